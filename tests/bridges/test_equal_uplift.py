"""A box frame's tendon, laid out to lift every span equally."""

import tomllib
from pathlib import Path

import numpy as np
import pytest
from decks import example, run
from pytest import approx

import creepframe
from creepframe import examples

ON = "prestress.equal_uplift=true"
FORCE, DEPTH, CENTROID, COVER = 30_000, 2.0, 1.1, 0.3
HIGH, LOW = DEPTH - COVER - CENTROID, COVER - CENTROID  # from the centroid
DECK_Y, STEM_Y = 0.8, -0.8 * 2.4 / 3.6  # the centroids of 2.4 m^2 of deck and 3.6 m^2 of stem


def frame(spans, **prestress):
    """A box on pinned column tops, whose tendon loses nothing."""
    concrete = {"modulus": 30_000, "creep": "none", "shrinkage": "none"}
    return {
        "format": 1,
        "bridge": "box-frame",
        "units": "SI",
        "spans": spans,
        "box": {"width": 12, "depth": DEPTH, "deck_thickness": 0.2}
        | {"area": 6, "inertia": 3.6, "centroid": CENTROID, "volume_to_surface": 0.12},
        "columns": {"shape": "circle", "diameter": 1.5, "top": "pinned"},
        "bents": {f"B{number}": {"height": 8} for number in range(2, len(spans) + 1)},
        "prestress": {"force": FORCE, "low_point": COVER, "high_point": COVER} | prestress,
        "materials": {"girder": concrete, "column": concrete, "strand": {"relaxation": "none"}},
        "schedule": {"stems": 30, "deck": 40, "stress": 60},
    }


def profile(deck, *overrides, tendon="main"):
    return tomllib.loads(creepframe.expand(creepframe.build(deck, overrides=overrides)))["tendons"][tendon]["profile"]


def uplifts(points):
    """8 e / L^2 for each span, from a profile that runs support, low point, support. The anchors count as supports."""
    marks = [points[0], *(point for point in points[1:-1] if "flat" in point), points[-1]]
    return [
        8 * (np.interp(low[0], (left[0], right[0]), (left[1], right[1])) - low[1]) / (right[0] - left[0]) ** 2
        for left, low, right in zip(marks[::2], marks[1::2], marks[2::2], strict=False)
    ]


def test_it_is_off_unless_asked_for():
    lows = [point[1] for point in profile(frame([25, 50, 25])) if "flat" in point][::2]
    assert lows == approx([LOW] * 3)


def test_inner_spans_carry_the_equivalent_load_of_the_longest():
    """Closed form: w = 8 P e / L^2, with e and L taken between the inflections, which cut both to 0.8."""
    results = run(frame([30, 50, 35, 42, 30]), ON)
    expected = 8 * FORCE * 0.8 * (HIGH - LOW) / (0.8 * 50) ** 2
    for span in ("span2", "span3", "span4"):
        at, x = results.member(span, "at"), results.member(span, "x")
        moment = sum(results.part(f"{span}.{part}", "M", "prestress")[0] for part in ("stem", "deck"))
        moment -= results.part(f"{span}.stem", "N", "prestress")[0] * STEM_Y
        moment -= results.part(f"{span}.deck", "N", "prestress")[0] * DECK_Y
        between = (at > 0.11) & (at < 0.89)
        assert 2 * np.polyfit(x[between], moment[between], 2)[0] == approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("spans", "keys", "expected"),
    [
        ([25, 50, 40, 10], {}, 8 * (HIGH - LOW) / 50**2),
        ([48, 50, 30], {}, 8 * (0.4 * HIGH - LOW) / 48**2),
        ([48, 50, 30], {"anchor_height": 0.9, "end_low_point_at": 0.3}, 8 * (0.3 * HIGH - 0.7 * 0.2 - LOW) / 48**2),
        ([25, 50, 25], {"low_point": [0.3, 0.3, 1.2]}, 8 * (0.4 * HIGH - 0.1) / 25**2),
        ([25, 50, 25], {"high_point": [0.3, 0.7]}, 8 * (HIGH - 0.2 - LOW) / 50**2),
    ],
    ids=["longest", "end span", "low anchor", "own low point", "sloping chord"],
)
def test_the_span_that_is_lifted_least_governs(spans, keys, expected):
    """Closed form: 8 e / L^2 of that span, with e below its chord."""
    assert uplifts(profile(frame(spans, **keys), ON)) == approx([expected] * len(spans))


def test_overhang_takes_no_part():
    deck = example("box-frame")
    full, equal = profile(deck), profile(deck, ON)
    assert equal[-1] == full[-1]
    assert uplifts(equal[:-1]) == approx([min(uplifts(full[:-1]))] * 3)


def test_haunched_spans_keep_their_tendon_above_the_soffit():
    deck = example("frame-b3") | {"spans": [88, 91.4, 50]}
    full, equal = (profile(deck, f"prestress.equal_uplift={on}") for on in ("false", "true"))
    assert uplifts(equal) == approx([min(uplifts(full))] * 3)
    assert min(after[1] - before[1] for before, after in zip(full, equal, strict=True)) == approx(0, abs=1e-9)


def test_each_frame_has_its_own_uplift_and_a_suspended_end_is_an_end_span():
    """Closed form: 8 e / L^2 of each frame's longest span. The hinge leaves 10 m of seat and 30 m suspended."""
    deck = frame([25, 50, 40, 45, 25]) | {"hinges": [{"span": 3, "at": 10}]}
    assert uplifts(profile(deck, ON, tendon="frame1")[:-1]) == approx([8 * (HIGH - LOW) / 50**2] * 2)
    assert uplifts(profile(deck, ON, tendon="frame2")) == approx([8 * (HIGH - LOW) / 45**2] * 3)
    one = deck | {"frames": [{}, {"prestress": {"equal_uplift": True}}]}
    assert profile(one, tendon="frame1") == profile(deck, tendon="frame1")
    assert profile(one, tendon="frame2") == profile(deck, ON, tendon="frame2")


def test_frame_of_two_overhangs_has_nothing_to_match():
    deck = frame([25, 50, 50, 25]) | {"hinges": [{"span": 2, "at": 40}, {"span": 3, "at": 10}]}
    assert profile(deck, ON, tendon="frame2") == profile(deck, tendon="frame2")


def test_span_with_no_drape_is_refused(command):
    text = examples.text("frame-b1").replace("low_point = 0.35 ", "low_point = [0.35, 0.35, 2.1] ")
    Path("frame.toml").write_text(text)
    outcome = command("run", "frame.toml")
    assert outcome.status == 2
    assert "prestress.low_point: leaves the tendon no drape in span3" in outcome.err
