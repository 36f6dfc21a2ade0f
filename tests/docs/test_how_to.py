"""The numbers that the how-to pages quote, from the input file on each page.

`says` ties a page's figure to our own run, so by itself it is a snapshot. A test that is named "by hand" also
compares the run with the closed form that the page gives.
"""

import re
import tomllib
from functools import cache
from math import atan, exp, pi
from pathlib import Path

import pytest
from pytest import approx

import creepframe

FOLDER = Path(__file__).parents[2] / "docs/how-to"
HINGE, SPANS, CLOSURE = "bearing-or-hinge", "continuous-spans", "closure-temperature"
STEPS, LAUNCH, COLUMN, DESIGN = "stressing-in-steps", "launching", "cracked-columns", "design-forces"


def text(page):
    return (FOLDER / f"{page}.md").read_text("utf-8")


def model(page, *overrides):
    return creepframe.build(tomllib.loads(re.search(r"```toml\n(.*?)```", text(page), re.S)[1]), overrides=overrides)


@cache
def run(page, *overrides):
    return creepframe.run(model(page, *overrides))


def says(page, *phrases):
    words = " ".join(text(page).replace("\N{MINUS SIGN}", "-").split())
    assert [phrase for phrase in phrases if phrase not in words] == []


@pytest.mark.parametrize("page", [HINGE, SPANS, CLOSURE, STEPS, LAUNCH, DESIGN])
def test_an_input_draws_no_warning(page):
    assert not run(page).warnings


def test_the_hinge_and_the_pad_by_hand():
    results = run(HINGE)
    carried, moment = results.support("hinge", "Ry")[-1], results.member("span", "M")[-1, -1]
    travel, shear = results.support("pad", "travel_x")[-1], results.support("pad", "Rx")[-1]
    assert (carried, moment, shear) == approx((125 * 24 / 2, -(1500 * 6 + 125 * 6**2 / 2), -6000 * travel))
    assert results.member("overhang", "M")[-1, -1] == approx(0, abs=1e-6)
    says(
        HINGE,
        f"carries {carried:,.0f} kN",
        f"pier is {moment:,.0f} kN m",
        f"travels {travel * 1000:.1f} mm and carries a shear of {shear:.0f} kN",
        f"opens by {results.joint('seat to end', 'opening')[-1] * 1000:.1f} mm",
    )


def test_the_restraint_moment():
    """A snapshot."""
    results = run(SPANS)
    total, creep, prestress = (results.probe("pier-moment", cause) for cause in ("total", "creep", "prestress"))
    assert total[:2] == approx(0, abs=1e-6)
    says(
        SPANS,
        f"and {total[-1]:.0f} kN m on day",
        f"adds {creep[-1]:.0f} kN m",
        f"takes away {-prestress[-1]:.0f} kN m",
        f"falls to {run(SPANS, 'stages[2].day=180').probe('pier-moment')[-1]:.0f} kN m",
    )


def test_the_page_says_how_far_the_age_adjusted_estimate_misses():
    """The formula is Trost and Bazant's. Its creep coefficients and tendon forces are our own output."""

    def phi(loaded, day):
        curves = creepframe.material(model(SPANS), "concrete", loading_age=loaded, durations=[day - loaded])
        ((value,),) = curves.values["phi"].values()
        return value

    _, locked, last = run(SPANS).probe("tendon-force")
    to_come, final = round(phi(28, 10_000) - phi(28, 60), 2), round(phi(60, 10_000), 2)
    elastic, loss = round(locked * 0.7 - 20 * 30**2 / 8), round(locked - last)
    estimate = elastic * to_come / (1 + 0.8 * final) - loss * 0.7
    says(
        SPANS,
        f"P = {locked:,.0f} kN",
        f"= {elastic:,} \u00d7 {to_come:.2f} / (1 + 0.8 \u00d7 {final:.2f}) - {loss} \u00d7 0.7 = {estimate:.0f} kN m",
        f"{100 * (1 - estimate / run(SPANS).probe('pier-moment')[-1]):.0f} % below",
    )


def test_the_closure_by_hand():
    """A portal with fixed feet, in series with the girder's axial stiffness."""
    results = run(CLOSURE)
    gap, (closed, cooled, last) = -results.probe("gap")[0], -results.probe("pier-shear")
    shortening, k = 10e-6 * 12 * 80, (16 / 80) / (4 / 25)
    portal = 3 * 35e6 * 4 * shortening * (2 * k + 1) / (25**3 * (k + 2))
    assert gap == approx(10e-6 * 12 * 78)
    assert closed == approx(0, abs=1e-6)
    assert cooled == approx(1 / (1 / portal + 80 / (35e6 * 8 * shortening)))
    assert -results.probe("pier-shear", "temperature")[-1] == approx(cooled)
    says(CLOSURE, f"by {gap * 1000:.2f} mm", f"of {cooled:.0f} kN", f"to {last:.0f} kN", f"= {portal:.0f} kN")


def test_each_step_of_stressing_by_hand():
    results = run(STEPS)
    first, waited, second, last = results.probe("force")
    left = exp(-(0.2 * atan(2 * 0.9 / 18) + 0.001 * 18))
    assert (first, second) == approx((4000 * left, 7500 * left))
    says(
        STEPS,
        f"leaves {first:,.0f} kN",
        f"falls to {waited:,.0f} kN",
        f"it is {second:,.0f} kN",
        f"ends at {last:,.0f} kN",
        f"elongation, {results.tendon('main', 'elongation_start') * 1000:.1f} mm",
        f"= {first * 36 / (195e6 * 0.0054) * 1000:.0f} mm",
    )


def test_the_launch_by_hand():
    """Statics for the overhang. With no creep or ageing, a levelled girder forgets how it came."""
    overhang = -(125 * 15**2 / 2 + 10 * 15 * 22.5)
    elastic = run(LAUNCH, "materials.concrete.creep=none", "materials.concrete.modulus=36000")
    assert run(LAUNCH).probe("M45")[1] == approx(overhang)
    assert elastic.probe("M30")[-1] == approx(-125 * 30**2 / 8)
    says(LAUNCH, f"is {overhang:,.0f} kN m")


def test_the_rest_of_the_launch():
    """A snapshot."""
    results, envelope = run(LAUNCH), creepframe.envelope(model(LAUNCH))
    unlevelled = run(LAUNCH, *(f"supports.at{x}.level=false" for x in range(0, 76, 15)))
    assert not unlevelled.warnings
    assert results.probe("tip")[2] == approx(0, abs=1e-9)
    says(
        LAUNCH,
        f"arrives {-results.probe('tip')[1] * 1000:.0f} mm low",
        f"has {results.probe('M30')[-1]:,.0f} kN m",
        f"gives {unlevelled.probe('M30')[-1]:,.0f} kN m",
        f"compression is {-envelope.top[envelope.x < 60].max():.2f} MPa",
    )


def test_the_column_by_hand():
    """Statics, and a cantilever's stiffness less its geometric stiffness, with EN 1992's Ecm."""
    shear, moment = run(COLUMN).probe("shear")[0], run(COLUMN).support("foot", "Mz")[0]
    bending = 3 * 22e6 * 4.8**0.3 * pi * 1.5**4 / 64 * 0.03 / 10**3
    assert moment == approx(shear * 10 + 4000 * 0.03)
    uncracked = run(COLUMN, "members.pier.cracking=false").probe("shear")[0]
    assert uncracked == approx(bending - 1.2 * 4000 * 0.03 / 10, rel=1e-4)
    says(COLUMN, f"is {moment:,.0f} kN m", f"= {shear:.1f} ", f"= {bending:.1f} - 14.4 = {uncracked:.0f} kN")


def test_the_columns_cracks_shears_and_warning():
    """A snapshot."""
    results, linear = run(COLUMN), "members.pier.cracking=false"
    models = results, run(COLUMN, linear), run(COLUMN, linear, "members.pier.stiffness_factor=auto")
    (warning,) = results.warnings
    assert "0.45" in warning
    says(
        COLUMN,
        f"on day {results.crack('pier', 'first_day'):.0f},",
        f"over the lower {results.crack('pier', 'extent') * 100:.0f} %",
        f"reach {results.crack('pier', 'bar_stress'):.0f} MPa",
        f"is {results.crack('pier', 'crack_width') * 1000:.2f} mm",
        *(f"| {each.probe('shear')[0]:.0f} | {each.probe('shear')[-1]:.0f} |" for each in models),
    )


@pytest.fixture(scope="module")
def design():
    return creepframe.design(model(DESIGN))


def test_the_design_moments_by_hand(design):
    cases = ("DC", "DW", "PS", "LL", "Strength I")
    dc, dw, ps, ll, strength = least = [design.probe("pier-moment", case).min.value for case in cases]
    assert (dc, dw) == approx((-9 * 120**2 / 8, -1.2 * 120**2 / 8))
    braking = design.probe("pier-moment", "BR").min.value  # prints as 0
    assert strength == approx(1.25 * dc + 1.5 * dw + ps + 1.75 * (ll + braking))
    says(DESIGN, *(f"| {case} | {value:,.0f} |" for case, value in zip(cases, least, strict=True)))


def test_the_two_trucks_by_hand(design):
    """The influence line of two equal spans, which is exact once the tendon is made slight."""
    least = design.probe("pier-moment", "LL").min
    places = [(min(x, 240 - x), weight) for (x, _), weight in zip(least.placing.axles, [8, 32, 32] * 2, strict=True)]
    axles = sum(weight * a * (120**2 - a**2) / (4 * 120**2) for a, weight in places)
    hand = -2 * 0.9 * (1.33 * axles + 0.64 * 120**2 / 8)
    slight = creepframe.design(model(DESIGN, "tendons.main.area=0.001 in^2", "tendons.main.force=0.2"))
    assert slight.probe("pier-moment", "LL").min.value == approx(hand, rel=1e-3)
    says(DESIGN, f"sum to {axles:,.0f} kip ft", f"= {hand:,.0f} |", f"{100 * (1 - least.value / hand):.1f} % lower")


def test_the_stress_checks(design):
    """A snapshot."""
    (check,) = (check for check in design.checks if check.combination == "Service III")
    assert design.passed
    assert not design.warnings
    assert (check.face, check.x) == ("top", approx(120))
    says(DESIGN, f"keeps {-check.stress:.3f} ksi of compression where {check.limit:.3f} ksi")


def test_the_verdict_of_the_two_spans(design):
    """A snapshot."""
    verdict = creepframe.tables(design)["verdict"]
    printed = [" ".join(map(str, row[1:])) for row in verdict.rows if row[0] == "ok"]
    assert verdict.title == (
        "PASSES. All 12 stress checks are met. The worst is stress at anchors, at 96 % of its limit. Strength is not "
        "checked, since the input lacks what it needs. This leaves out 11 other checks of the code."
    )
    assert len(printed) == len(design.checks)
    assert sorted(printed) == [
        "Fatigue I compression span1, bottom 31 % -0.611 -2.000 120.0 10,000",
        "Permanent compression span1, bottom 44 % -0.987 -2.250 120.0 10,000",
        "Service I compression span1, bottom 48 % -1.447 -3.000 120.0 10,000",
        "Service I tendon stress tendon main 93 % 179.972 194.400 138.0 90",
        "Service III tension span1, top no tension -0.077 0.425 120.0 10,000",
        "construction compression span1, bottom 30 % -0.968 -3.250 120.0 90",
        "construction tension span1, top no tension -0.415 0.425 120.0 90",
        "stress along the tendon tendon main 95 % 190.770 199.800 141.0 28",
        "stress at anchors tendon main 96 % 181.968 189.000 0.0 28",
        "stress before seating tendon main 91 % 200.000 218.700 0.0 28",
        "transfer compression span1, top 25 % -0.827 -3.250 111.0 28",
        "transfer tension span1, bottom no tension -0.534 0.200 111.0 28",
    ]


def test_where_the_page_for_other_programs_says_that_primary_prestress_is():
    """By hand: w L² / 8 in the member, and -P and -P e besides in its concrete."""
    results = run(SPANS)
    middle = abs(results.member("span1", "at") - 0.5).argmin()
    member, part = ([of("span1", force)[0, middle] for force in "NM"] for of in (results.member, results.part))
    assert member == approx([0, 20 * 30**2 / 8], abs=1e-6)
    assert part == approx([-5000, 2250 - 5000 * 0.7])
    assert results.member("span1", "V")[0, 0] == approx(20 * 30 / 2)
    says(
        "../first-steps/from-other-programs",
        f"| 0 | {member[1]:,.0f} |",
        f"| {part[0]:,.0f} | {part[1]:,.0f} |",
    )
