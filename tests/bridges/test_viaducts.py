"""Box-girder bridges of several frames, on bearings, and with sloping webs."""

import numpy as np
import pytest
from decks import example, run
from pytest import approx

import creepframe
from creepframe.model.geometry import shapes, widths
from creepframe.model.sections import Part

STILL = {"modulus": 30_000, "creep": "none", "shrinkage": "none", "unit_weight": 25, "thermal_expansion": 1e-5}
AREA, INERTIA = 6.0, 4.0


def two_frames(**keys):
    """On bearings it is a Gerber beam, but for one redundant in the frame that has the seat."""
    return {
        "format": 1,
        "bridge": "box-frame",
        "units": "SI",
        "spans": [30, 40, 30],
        "hinges": [{"span": 2, "at": 8}],
        "box": {"width": 10, "depth": 2, "deck_thickness": 0.2, "area": AREA, "inertia": INERTIA, "centroid": 1.1}
        | {"volume_to_surface": 0.12},
        "columns": {"shape": "circle", "diameter": 2, "height": 6, "bearing": "fixed"},
        "bents": {"B2": {}, "B3": {}},
        "prestress": {"force": 20_000, "low_point": 0.4, "high_point": 0.4},
        "schedule": {"stems": 30, "deck": 40, "stress": 60},
        "materials": {"girder": dict(STILL), "column": dict(STILL), "strand": {"relaxation": "none"}},
    } | keys


def probed(deck, **probes):
    return run(deck | {"probes": probes})


@pytest.mark.parametrize(("at", "seat", "suspended"), [(8, None, 32), (32, None, 32), (8, "end", 8)])
def test_hinge_takes_the_end_reaction_of_the_suspended_side(at, seat, suspended):
    """The three-moment equation for spans a and b under their weight, on supports that do not sink."""
    deck = two_frames(hinges=[{"span": 2, "at": at} | ({"seat": seat} if seat else {})])
    deck["materials"]["column"]["modulus"] = 3e8
    a, b, w = suspended, 30, 25 * AREA
    over_the_bent = w * (a**3 + b**3) / (8 * (a + b))
    taken = run(deck).probe("hinge1-load", "load")[-1]
    # The seat has bent under its own weight before it is loaded, and then gives under the load.
    flexibility = a**2 * (a + b) / 3
    seat_gives = (40 - a) ** 2 * (40 - a + 30) / 3
    assert taken == approx((w * a / 2 - over_the_bent / a) * flexibility / (flexibility + seat_gives), rel=2e-3)


def test_each_frame_keeps_its_own_prestress_and_days():
    frames = [{"prestress": {"force": 15_000}}, {"schedule": {"stems": 130, "deck": 140, "stress": 160}}]
    model = creepframe.build(two_frames(frames=frames))
    assert [tendon.force for tendon in model.tendons.values()] == [15_000, 20_000]
    days = {stage.name: stage.day for stage in model.stages}
    assert (days["frame1 stress"], days["frame2 stress"], days["load hinge1"]) == (60, 160, 160)


def test_shared_list_of_low_points_runs_through_the_whole_bridge():
    deck = two_frames()
    deck["prestress"]["low_point"] = [0.3, 0.4, 0.5]
    lows = [y for tendon in creepframe.build(deck).tendons.values() for _, y, flat in tendon.profile if flat and y < 0]
    assert lows == approx([0.3 - 1.1, 0.4 - 1.1, 0.5 - 1.1])


def test_cooling_opens_the_hinge_by_the_length_between_the_fixed_bearings():
    cold = {"type": "temperature", "on": ["girder"], "change": -20}
    results = run(two_frames(loads={"Cold": cold}, stages=[{"day": 100, "apply": ["Cold"]}]))
    assert results.probe("hinge1-travel", "temperature")[-1] == approx(1e-5 * 20 * 40)


def test_pad_and_column_act_in_series():
    """A girder fixed at its start and cooled: the pad and the cantilever column share its shortening."""
    deck = two_frames(spans=[30, 30], hinges=[], bents={"B2": {"bearing": {"stiffness": 5000}}})
    deck |= {"abutments": {"start": "fixed"}, "stages": [{"day": 100, "apply": ["cold"]}]}
    deck["loads"] = {"cold": {"type": "temperature", "on": ["girder"], "change": -20}}
    column = 6**3 / (3 * 30e6 * np.pi * 2**4 / 64)
    girder = 30 / (30e6 * AREA) + 30 * 1.1**2 / (30e6 * INERTIA)  # at most: continuity makes it stiffer
    shear = run(deck).probe("B2-shear", "temperature")[-1]
    assert 6e-3 / (1 / 5000 + column + girder) < shear < 6e-3 / (1 / 5000 + column)


def test_coupled_spring_reaches_the_foundation():
    spring = {"x": 5e5, "rz": 1e7, "x_rz": 1e6}
    deck = two_frames()
    deck["columns"]["spring"] = spring
    assert creepframe.build(deck).supports["B2"].spring.model_dump() == spring | {"y": 0}


def test_tendons_jacked_in_turn_lose_the_share_that_aashto_gives():
    """AASHTO LRFD 5.9.3.2.3b: (N - 1) / 2N times the modular ratio times the concrete's stress at the tendon."""
    deck = two_frames(spans=[30, 30], hinges=[], bents={"B2": {}})
    deck["materials"]["girder"]["unit_weight"] = deck["materials"]["column"]["unit_weight"] = 1e-6
    deck["prestress"] |= {"low_point": 1.1, "high_point": 0.9, "in_turn": 10}
    stress = probed(deck, s={"tendon": "main", "s": 10, "quantity": "stress"}).probe("s")[-1]
    lost = 0.75 * 270 * 6.894757 - stress
    assert lost == approx(9 / 20 * 196_500 / 30_000 * 20 / AREA, rel=0.01)


def test_sloping_box_is_the_polygon_that_it_stands_for():
    slope, across = 0.5, 0.3 * np.hypot(1, 0.5)
    right = [(3, 0), (3 + slope * 1.8, 1.8), (6, 1.8), (6, 2)]
    cell = [(0.15, 0.25), (3 + slope * 0.25 - across, 0.25), (3 + slope * 1.8 - across, 1.8), (0.15, 1.8)]
    points, holes = right + [(-x, y) for x, y in right[::-1]], [cell, [(-x, y) for x, y in cell]]
    sizes = {"width": 12, "depth": 2, "deck_thickness": 0.2, "soffit_thickness": 0.25, "web_thickness": 0.3}
    sizes |= {"soffit_width": 6, "cells": 2, "web_slope": slope}
    assert vars(shapes.box(**sizes)) == approx(vars(shapes.polygon(points, holes)))
    heights = np.array([-1.1, 0.0, 0.7])
    drawn = widths.widths(Part.model_construct(shape="polygon", points=points, holes=holes), heights)
    assert widths.widths(Part.model_construct(shape="box", **sizes), heights) == approx(drawn)


def test_haunch_runs_through_a_hinge_as_one_parabola():
    deck = example("viaduct")
    deck["box"]["depth_at_bents"] = 3.0
    model = creepframe.build(deck)
    for member, start, length in (("span3-a", 0, 9), ("span3-b", 9, 39)):
        for at in (0.0, 0.7, 1.0):
            stem, x = model.parts_at(member, at)["stem"], start + at * length
            assert stem.depth + 0.21 == approx(2 + ((x - 24) / 24) ** 2, abs=0.015)
            assert stem.width + stem.depth == approx(7.5 + 2 - 0.21)  # the webs meet the deck at one width


@pytest.mark.parametrize(
    ("keys", "where", "words"),
    [
        ({"hinges": [{"span": 1, "at": 8}]}, ("hinges", 0, "span"), "between two bents"),
        ({"hinges": [{"span": 2, "at": 45}]}, ("hinges", 0, "at"), "well within its 40 m"),
        ({"hinges": [{"span": 2, "at": 8}, {"span": 2, "at": 32}]}, ("hinges", 1, "span"), "one to a span"),
        ({"frames": [{}]}, ("frames",), "the hinges make 2"),
        ({"frames": [{}, {"prestress": {"force": -1}}]}, ("frames", 1, "prestress", "force"), ""),
        ({"frames": [{}, {"schedule": {"stress": 35}}]}, ("frames", 1, "schedule", "stress"), "(frame2)"),
        ({"bents": {"B2": {}, "B3": {"bearing": "sliding"}}}, ("bents",), "nothing restrains frame2"),
        ({"bents": {"B2": {}, "B3": {"bearing": "roller"}}}, ("bents", "B3", "bearing"), '"sliding"'),
        ({"bents": {"B2": {}, "B3": {"bearing": {}, "base": "pinned"}}}, ("bents", "B3", "bearing"), "fall over"),
        ({"abutments": {"end": {"fixed": True, "gap": 0.1}}}, ("abutments", "end", "gap"), "does not move"),
    ],
)
def test_bad_input_names_its_key_and_the_mend(keys, where, words):
    with pytest.raises(creepframe.DeckError) as caught:
        creepframe.build(two_frames(**keys))
    assert [(problem.key, words in problem.message) for problem in caught.value.problems] == [(where, True)]


def test_traffic_crosses_a_hinge():
    """The worst place for the truck is with its last axle at the hinge, on the suspended side."""
    deck = two_frames(hinges=[{"span": 2, "at": 12}], stages=[{"day": 100, "apply": ["truck"]}])
    truck = {"type": "live", "on": ["girder"], "probe": "hinge1-load", "worst": "max", "vehicle": "truck"}
    deck["loads"] = {"truck": truck | {"lane": False, "impact": 0}}
    deck["materials"]["column"]["modulus"] = 3e8
    deck["analysis"] = {"report": [99, 100]}
    before, after = run(deck).probe("hinge1-load")[-2:]
    a, b, seat = 28, 30, 12**2 * (12 + 30) / 3

    def share(x):
        """Of a load x beyond the hinge, by Mueller-Breslau's principle, with the seat as a spring."""
        propped = 1 - x / a - x * (a**2 - x**2) / (2 * a**2 * (a + b))
        return propped / (1 + seat / (a**2 * (a + b) / 3))

    axles = [(32, 0), (32, 14 * 0.3048), (8, 28 * 0.3048)]
    assert after - before == approx(sum(4.448222 * kips * share(x) for kips, x in axles), rel=2e-3)


def test_pad_on_an_abutment_is_listed_as_a_bearing(command):
    command("example", "viaduct")
    table = command("run", "viaduct.toml").out.split("Bearings on day")[1].split("\n\n")[0]
    assert [line.split()[0] for line in table.splitlines()[3:]] == ["B5-bearing", "start", "end", "hinge1"]


def test_simplified_methods_are_not_set_beside_a_change_of_temperature():
    cold, plain = example("viaduct"), example("viaduct")
    cold["columns"]["cracking"] = plain["columns"]["cracking"] = False
    plain["loads"]["cold"]["change"] = 0
    with_cold, without = (creepframe.simplified(creepframe.build(deck)).estimates for deck in (cold, plain))
    first_frame = [(one, other) for one, other in zip(with_cold, without, strict=True) if one.column == "B3"]
    assert [one.step_shear for one, _ in first_frame] == approx(
        [other.step_shear for _, other in first_frame], rel=0.01
    )


def test_symmetric_bridge_with_two_fixed_hinges_stays_symmetric():
    hinges = [{"span": 2, "at": 8, "bearing": "fixed"}, {"span": 4, "at": 32, "bearing": "fixed"}]
    deck = two_frames(spans=[30, 40, 40, 40, 30], hinges=hinges, bents={f"B{n}": {} for n in range(2, 6)})
    deck["columns"] = {"shape": "circle", "diameter": 2, "height": 6}
    results = run(deck)
    assert [results.probe(f"B{n}-shear")[-1] for n in (2, 3)] == approx(
        [-results.probe(f"B{n}-shear")[-1] for n in (5, 4)]
    )


def test_bearing_that_holds_the_girder_down_draws_a_warning_and_may_lift_off():
    deck = two_frames(spans=[6, 60, 6], hinges=[], abutments={"start": {}, "end": {}})
    assert [text[:31] for text in run(deck).warnings if "lift_off" in text] == [
        'support "start" holds the girde',
        'support "end" holds the girder ',
    ]
    deck["abutments"] = {end: {"lift_off": True} for end in ("start", "end")}
    results = probed(deck, R={"support": "start", "quantity": "Ry"})
    assert results.probe("R")[-1] == approx(0, abs=1e-6)
    assert not [text for text in results.warnings if "lift_off" in text]


def test_anchor_height_is_from_the_soffit_at_a_hinge_in_a_haunch():
    deck = example("viaduct")
    deck["box"]["depth_at_bents"], deck["prestress"]["anchor_height"] = 3.0, 1.0
    model = creepframe.build(deck)
    assert model.tendons["frame2"].profile[0][1] - model.parts_at("span3-b", 0.0)["stem"].faces[0] == approx(1.0)


def test_bent_with_its_own_top_is_built_in_among_bents_on_bearings():
    supports = creepframe.build(two_frames(bents={"B2": {"top": "fixed"}, "B3": {}})).supports
    assert ("B2-bearing" in supports, "B3-bearing" in supports) == (False, True)
