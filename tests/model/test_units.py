"""Quantities with their units. Expected values follow from the definitions of the inch and the pound."""

import math

import pytest

from creepframe.model.values import units

LBF = 4.4482216152605e-3


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("10 mm", units.LENGTH, 0.01),
        ("170'-6\"", units.LENGTH, 170.5 * 0.3048),
        ("-2' 3 1/2\"", units.LENGTH, -27.5 * 0.0254),
        ('3/8"', units.LENGTH, 0.375 * 0.0254),
        ('11/16"', units.LENGTH, 11 / 16 * 0.0254),
        ("12'", units.LENGTH, 12 * 0.3048),
        ("2 ft 6 in", units.LENGTH, 30 * 0.0254),
        ("3/8 in", units.LENGTH, 0.375 * 0.0254),
        ("5 k-ft", units.MOMENT, 5000 * LBF * 0.3048),
        ("560 in^2", units.AREA, 560 * 0.0254**2),
        ("2 m²", units.AREA, 2),
        ("3e6 cm4", units.INERTIA, 0.03),
        ("150 pcf", units.UNIT_WEIGHT, 150 * LBF / 0.3048**3),
        ("2400 kg/m^3", units.UNIT_WEIGHT, 2.4 * 9.80665),
        ("500 lb", units.FORCE, 500 * LBF),
        ("2 kips", units.FORCE, 2000 * LBF),
        ("5 kip-ft", units.MOMENT, 5000 * LBF * 0.3048),
        ("5 kN·m", units.MOMENT, 5),
        ("5 kNm/rad", units.MOMENT, 5),
        ("1 kN*m/deg", units.MOMENT, 180 / math.pi),
        ("4000 psi", units.STRESS, 4000 * LBF / 0.0254**2),
        ("35 N/mm2", units.STRESS, 35000),
        ("36 degF", units.TEMPERATURE, 20),
        ("-20 °C", units.TEMPERATURE, -20),
        ("6e-6 /°F", units.EXPANSION, 10.8e-6),
        ("2e-4 1/ft", units.PER_LENGTH, 2e-4 / 0.3048),
        ("2e-4 per ft", units.PER_LENGTH, 2e-4 / 0.3048),
        ("1.5 deg", units.ANGLE, math.radians(1.5)),
        ("60 %", units.PERCENT, 60),
        ("2 years", units.TIME, 730.5),
        ("18 hours", units.TIME, 0.75),
    ],
)
@pytest.mark.parametrize("system", units.SYSTEMS)
def test_quantity(text, kind, expected, system):
    assert units.to_internal(text, kind, system) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("value", "kind", "message"),
    [
        ("10 kN", units.LENGTH, "not a unit of length"),
        ("10 m", units.AREA, "not a unit of area"),
        ("60 deg", units.PERCENT, "not a unit of percentage"),
        ("10 furlongz", units.LENGTH, "cannot read the unit"),
        ("3 ton", units.FORCE, "cannot read the unit"),
        ("1 m**9**9**9", units.LENGTH, "cannot read the unit"),
        ("1,5 m", units.LENGTH, "comma"),
        ("10", units.LENGTH, "no unit"),
        ("nan m", units.LENGTH, "not a number"),
        ("1e999 m", units.LENGTH, "finite"),
        (math.nan, units.LENGTH, "finite"),
        (10**400, units.LENGTH, "finite"),
        (True, units.LENGTH, "must be a number"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refused(value, kind, message):
    with pytest.raises(ValueError, match=message):
        units.to_internal(value, kind, "SI")


@pytest.mark.parametrize(
    ("typed", "plain", "kind"),
    [
        ("\u221220 kN", "-20 kN", units.FORCE),
        ("3 KN", "3 kN", units.FORCE),
        ("5 KSI", "5 ksi", units.STRESS),
        ("40 Mpa", "40 MPa", units.STRESS),
        ("400 MM", "0.4 m", units.LENGTH),
        ("31.5 in.", "31.5 in", units.LENGTH),
        ("31-1/2 in", "31.5 in", units.LENGTH),
        ("2\u2019-7\u201d", "31 in", units.LENGTH),
        ("2'-7\u00bd\"", "31.5 in", units.LENGTH),
        ("5 in.^2", "5 in^2", units.AREA),
    ],
)
def test_as_people_type_them(typed, plain, kind):
    assert units.to_internal(typed, kind, "SI") == pytest.approx(units.to_internal(plain, kind, "SI"))


@pytest.mark.parametrize(("unit", "kind"), units.COMMONEST)
def test_the_commonest_units_are_as_pint_has_them(unit, kind):
    """In capitals they go through pint."""
    by_pint = units.to_internal(f"7 {unit.upper()}", kind, "US")
    assert units.to_internal(f"7 {unit}", kind, "US") == pytest.approx(by_pint, rel=1e-14, abs=0)
