"""The manual's page on PGSuper shows what the runs give, and the reasons given for the misses hold."""

import re
import tomllib
from importlib.resources import files
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import creepframe

PAGE = (Path(__file__).parents[2] / "docs/theory/pgsuper.md").read_text("utf-8")
SUBJECTS = {
    "The girder's section": "Area|Height|Inertia",
    "Dead loads": "Moment of",
    "Distribution factors": "Distribution",
    "HL-93": "HL-93",
    "Strength I forces": "[MV]u at",
    "Stresses and loss at release": ".* at release",
    "Later losses": "Final loss|Loss on day",
    "Camber": "Camber",
    "Resistance in bending": "φMn",
    "Resistance in shear, and under the deck": "φVn|Least φVni",
    "Rating in bending": ".* rating, (bending|sagging|hogging)",
    "Rating in shear": ".* rating, shear",
    "Rating in Service III": ".* rating, Service",
}


def deck_of(bridge):
    return tomllib.loads((files("creepframe.verification") / f"inputs/pgsuper-{bridge}.toml").read_text("utf-8"))


def cases_of(subject, bridge, cases):
    return [case for case in cases if re.match(f"{bridge}: ({SUBJECTS[subject]})", case.name)]


def spread(percents, form):
    return " to ".join(dict.fromkeys(format(each, form) for each in (min(percents), max(percents))))


def summary_rows(cases):
    for subject in SUBJECTS:
        groups = [cases_of(subject, bridge, cases) for bridge in ("WF66G", "Spliced")]
        cells = [subject, spread([100 * each.tolerance / abs(each.published) for own in groups for each in own], ".2g")]
        for own in groups:
            if own:
                met = sum(each.status == "met" for each in own)
                cells += [
                    spread([100 * (each.ours / each.published - 1) for each in own], "+z.1f"),
                    f"{met} of {len(own)}",
                ]
            else:
                cells += ["", ""]
        yield f"| {' | '.join(cells)} |"


def test_the_table_is_that_of_the_runs():
    cases = creepframe.verify(["pgsuper"]).cases
    assert sum(len(cases_of(subject, ".*", cases)) for subject in SUBJECTS) == len(cases)
    assert "\n".join(summary_rows(cases)) in PAGE


# The spliced girder's first segment at 20.4 m, by hand, in N, mm and MPa. Nothing here comes from creepframe.
AREA, CENTROID, INERTIA, PERIMETER = 541_289, 928.42, 240.159e9, 6524
DUCTS = [(4560, 293.8), (4560, 192.2), (4560, 90.6)]
STRANDS, HEIGHT, EP, E28, IN_THE_BED = 2961.28, 86.36, 196_500, 34_971, 7.45
MOMENT = 12.755 * 20_421.6 * (40_995.6 - 20_421.6) / 2
THICKNESS = 2 * AREA / PERIMETER
FINE_STEPS, PGSUPERS_STEPS = [1, *(1 + np.geomspace(1e-3, 27, 100))], [1, 3, 7, 15, 28]


def modulus(age):
    return E28 * np.exp(0.25 * (1 - (28 / age) ** 0.5)) ** 0.5


def phi(age, loaded):
    notional = (1 + 0.25 / (0.46 * (THICKNESS / 100) ** (1 / 3))) * 5.3 / 4.8263**0.5 / (0.1 + loaded**0.2)
    under_load = max(age - loaded, 0)
    return notional * (under_load / (1.5 * THICKNESS * (1 + 0.9**18) + 250 + under_load)) ** 0.3


def shrinkage(age):
    return 368.7e-6 * 1.55 * (1 - 0.75**3) * ((age - 1) / (0.035 * THICKNESS**2 + age - 1)) ** 0.5


def at_release(holes):
    """The compression at the strands, and how much it falls for each MPa that they lose."""
    sizes, heights = np.array([(AREA, CENTROID), *((-size, height) for size, height in holes)]).T
    centroid = np.average(heights, weights=sizes)
    inertia, e = INERTIA + sizes @ (heights - centroid) ** 2, centroid - HEIGHT
    per_loss = STRANDS * (1 / sizes.sum() + e**2 / inertia)
    return (1388.74 * per_loss - MOMENT * e / inertia) / (1 + EP / modulus(1) * per_loss), per_loss


def by_hand(steps, at_loading=False, enlarged=False, relaxes=True, holes=(*DUCTS, (STRANDS, HEIGHT))):
    """The losses to day 28 by superposition. Relaxation grows as t^0.19, as in CEB-FIP."""

    def creep(age, loaded):
        return phi(age, loaded) / (modulus(loaded) if at_loading else E28)

    stress, per_loss = at_release(holes)
    history, free, lost = [(1, stress)], np.zeros(3), 0.0
    for start, end in pairwise(steps):
        middle = (start + end) / 2
        stretch = EP * (1 + phi(end, middle)) if enlarged else EP
        crept = [stretch * change * (creep(end, day) - creep(start, day)) for day, change in history]
        shrunk = stretch * (shrinkage(end) - shrinkage(start))
        relaxed = IN_THE_BED * (end**0.19 - start**0.19) if relaxes else 0.0
        loss = (sum(crept) + shrunk + relaxed) / (1 + EP * (1 / modulus(middle) + creep(end, middle)) * per_loss)
        history.append((middle, -loss * per_loss))
        free, lost = free + np.array([crept[0], shrunk, relaxed]), lost + loss
    elastic = EP / modulus(1) * stress
    return {
        "Relaxation in the bed": IN_THE_BED,
        "Elastic shortening": elastic,
        "Creep under the stress at release": free[0],
        "Shrinkage": free[1],
        "Relaxation": free[2],
        "Regained as the concrete is unloaded": lost - free.sum(),
        "Total": IN_THE_BED + elastic + lost,
    }


def test_pgsupers_loss_follows_by_hand_from_its_two_rules():
    """Its ids 55001 and 55005."""
    theirs = by_hand(PGSUPERS_STEPS, at_loading=True, enlarged=True)
    assert theirs["Elastic shortening"] == approx(93.45, abs=0.02)
    assert theirs["Total"] == approx(258.83, rel=0.01)
    written, first, both = (each["Total"] for each in (by_hand(FINE_STEPS), by_hand(FINE_STEPS, True), theirs))
    assert f"{written:.1f} MPa by CEB-FIP as written, {first:.1f} with the first rule and {both:.1f} with both" in PAGE


def test_our_loss_follows_by_hand_from_ceb_fip():
    """Without relaxation, and with no concrete taken out for the strands, as in a run."""
    deck = deck_of("spliced")
    del deck["design"]
    deck["materials"]["strand"]["relaxation"] = "none"
    deck["probes"] = {f"{n}": {"tendon": f"strands{n}-segment1", "s": 20.4216, "quantity": "stress"} for n in (1, 2, 3)}
    with creepframe.run(creepframe.build(deck)) as results:
        day = results.days.tolist().index(28)
        stress = np.average([results.probe(name)[day] for name in deck["probes"]], weights=[12, 6, 12])
    assert 1388.74 + IN_THE_BED - stress == approx(by_hand(FINE_STEPS, relaxes=False, holes=DUCTS)["Total"], rel=0.003)


@pytest.fixture(scope="module")
def without_deck_shrinkage():
    deck = deck_of("pretensioned")
    deck["materials"]["deck"]["shrinkage"] = "none"
    deck["design"]["rating"]["vehicles"] = ["hl-93"]
    del deck["surfacing"]
    return creepframe.design(creepframe.build(deck))


def test_the_rating_in_service_is_pgsupers_if_the_deck_does_not_shrink(without_deck_shrinkage):
    assert without_deck_shrinkage.ratings[0].by_check["Service III"] == approx(1.57, rel=0.02)


def test_the_rating_in_shear_is_pgsupers_if_the_resistance_is_kept(without_deck_shrinkage):
    checks = without_deck_shrinkage.section_checks
    (shear,) = (each for each in checks if (each.kind, each.combination) == ("shear", "Strength I"))
    assert (shear.resistance - shear.by_case["DC"]) / shear.by_case["LL"] == approx(2.18, rel=0.02)
