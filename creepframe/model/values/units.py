"""The two systems of bare units, and quantities written with their own."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from creepframe.materials.constants import FOOT, INCH, KCF, KIP, KSI, MPA

SYSTEMS = ("SI", "US")
LARGEST = 1e30  # far beyond any stiff spring, and far enough below overflow for products


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity: its internal unit, and the label and size of its bare unit in each system."""

    name: str
    internal: str
    si: str
    us: str
    si_size: float = 1.0
    us_size: float = 1.0

    def label(self, system: str) -> str:
        return self.us if system == "US" else self.si

    def size(self, system: str) -> float:
        return self.us_size if system == "US" else self.si_size

    def show(self, value: float, system: str, digits: int = 4) -> str:
        rounded = float(f"{value / self.size(system):.{digits}g}")
        return f"{rounded:.12g} {self.label(system)}".rstrip()


NUMBER = Dimension("plain number", "", "", "")
PERCENT = Dimension("percentage", "percent", "%", "%")
ANGLE = Dimension("angle", "rad", "rad", "rad")
TIME = Dimension("time", "day", "day", "day")
LENGTH = Dimension("length", "m", "m", "ft", us_size=FOOT)
AREA = Dimension("area", "m^2", "m^2", "ft^2", us_size=FOOT**2)
INERTIA = Dimension("second moment of area", "m^4", "m^4", "ft^4", us_size=FOOT**4)
PER_LENGTH = Dimension("rate per length", "1/m", "/m", "/ft", us_size=1 / FOOT)
FORCE = Dimension("force", "kN", "kN", "kip", us_size=KIP)
MOMENT = Dimension("moment", "kN*m", "kN m", "kip ft", us_size=KIP * FOOT)
LINE_FORCE = Dimension("force per length", "kN/m", "kN/m", "kip/ft", us_size=KIP / FOOT)
AREA_LOAD = Dimension("load on an area", "kPa", "kPa", "psf", us_size=KIP / 1000 / FOOT**2)
SOIL_STIFFNESS = Dimension("stiffness per length", "kPa", "kN/m^2", "kip/ft^2", us_size=KIP / FOOT**2)
SUBGRADE_MODULUS = Dimension("modulus of subgrade reaction", "kN/m^3", "kN/m^3", "kip/ft^3", us_size=KCF)
UNIT_WEIGHT = Dimension("weight per volume", "kN/m^3", "kN/m^3", "kip/ft^3", us_size=KCF)
STRESS = Dimension("stress", "kPa", "MPa", "ksi", si_size=MPA, us_size=KSI)
TEMPERATURE = Dimension("temperature change", "kelvin", "degC", "degF", us_size=5 / 9)
EXPANSION = Dimension("strain per degree", "1/kelvin", "/degC", "/degF", us_size=9 / 5)
# As a section's sizes are written on plans. These are for showing: no bare number in an input has them.
SMALL_LENGTH = Dimension("size in a section", "m", "mm", "in", si_size=1e-3, us_size=INCH)
SMALL_AREA = Dimension("area in a section", "m^2", "mm^2", "in^2", si_size=1e-6, us_size=INCH**2)
SMALL_MODULUS = Dimension("section modulus", "m^3", "mm^3", "in^3", si_size=1e-9, us_size=INCH**3)
STEEL_PER_LENGTH = Dimension("area per length", "m", "mm^2/m", "in^2/ft", si_size=1e-6, us_size=INCH**2 / FOOT)
TONS = Dimension("weight of a vehicle", "kN", "t", "tons", si_size=9.80665, us_size=2 * KIP)
DEGREES_OF_ARC = Dimension("angle in degrees", "rad", "deg", "deg", si_size=math.pi / 180, us_size=math.pi / 180)

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_QUANTITY = re.compile(rf"([-+]?{_DECIMAL}(?:[eE][-+]?\d+)?)\s*(.*)")
_FEET_INCHES = re.compile(
    rf"""([-+]?)(?:({_DECIMAL})\s*'\s*-?\s*)?(?:({_DECIMAL}(?![\d/]))?(?:-(?=\d+/))?\s*(?:(\d+)/([1-9]\d*))?\s*")?"""
)
_FACTOR = re.compile(r"\s*([/*·.-]?)\s*([^\W\d²³⁴]+|[%°][CF]?)(?:(?:\^|\*\*)(-?\d)|([1-4²³⁴]))?")
_SPELLINGS = {
    # Degrees are always differences, so they take the scales that have no offset.
    **dict.fromkeys(("C", "°C", "degC"), "kelvin"),
    **dict.fromkeys(("F", "°F", "degF"), "rankine"),
    "°": "degree",
    "%": "percent",
    "k": "kip",
    "Nm": "(N*m)",
    "kNm": "(kN*m)",
    "MNm": "(MN*m)",
    "pcf": "(lbf/ft^3)",
    "kcf": "(kip/ft^3)",
    "pci": "(lbf/in^3)",
    "psf": "(lbf/ft^2)",
    "ksf": "(kip/ft^2)",
    "plf": "(lbf/ft)",
    "klf": "(kip/ft)",
}


# In any letter case these can mean only one thing on a bridge.
_ANY_CASE = {
    word.lower(): word
    for word in (
        *("m", "mm", "cm", "in", "ft", "N", "kN", "MN", "kg", "lb", "lbs", "lbf", "kip", "kips", "kNm", "MNm"),
        *("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "pcf", "kcf", "psf", "ksf", "plf", "klf", "degC", "degF"),
        *("deg", "rad", "day", "days", "hours", "weeks", "months", "years"),
    )
}
_TWO_MEANINGS = {
    **dict.fromkeys(("ton", "tons"), 'a short, a long or a metric ton; write "kip", "kN" or, for the tonne, "t"'),
    "mt": 'a metric ton or a thousandth of one; write "t"',
}
# Most inputs, and the codes' limits, have no other, and are then spared the half second that pint takes to start.
COMMONEST = {("mm", LENGTH): 1e-3, ("/mm", PER_LENGTH): 1e3, ("ksi", STRESS): KSI}
_TYPESET = str.maketrans(
    dict.fromkeys("\u2212\u2013\u2010\u2011", "-")
    | dict.fromkeys("\u2018\u2019\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u00a0\u2009\u202f", " ")
    | {"\u00bd": " 1/2", "\u00bc": " 1/4", "\u00be": " 3/4", "\u00ba": "°", "\u2103": "°C", "\u2109": "°F"}
)


class MarkedNumber(float):
    """Stands in an input for a number, and notes what kind of quantity its key reads it as."""

    dimension: Dimension | None = None
    on_thermometer = False

    def __deepcopy__(self, _: object) -> "MarkedNumber":
        return self


def plain_marks(text: str) -> str:
    """Without the minus signs, quotes, spaces and fractions that a word processor puts in."""
    return text.translate(_TYPESET).replace("''", '"').strip()


def to_internal(value: object, kind: Dimension, system: str) -> float:
    """A bare number, or a string with its unit, in internal units. Raises ValueError with the mend."""
    if isinstance(value, MarkedNumber):
        value.dimension = kind
    if isinstance(value, str):
        number = _from_text(plain_marks(value), kind, system)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = value * kind.size(system) if abs(value) < LARGEST else math.inf
    else:
        raise ValueError(f"must be a number{_example(kind, system)}")
    if not abs(number) < LARGEST:
        raise ValueError(f"{value} is not a finite number of workable size; give a real value")
    return float(number)


def to_celsius(value: object, system: str) -> float:
    """A temperature on the thermometer, where every other one is a change."""
    if isinstance(value, MarkedNumber):
        value.on_thermometer = True
    text = plain_marks(value).upper() if isinstance(value, str) else ""
    if text and text[-1] not in "CF":
        raise ValueError(f'"{value}" is not a temperature; write "20 degC" or "68 degF"')
    fahrenheit = text.endswith("F") if text else system == "US"
    above_its_zero = to_internal(value, TEMPERATURE, system)
    return above_its_zero - 32 * 5 / 9 if fahrenheit else above_its_zero


def from_celsius(degrees: float, system: str) -> float:
    return 32 + 1.8 * degrees if system == "US" else degrees


def _example(kind: Dimension, system: str) -> str:
    return f', bare or with its unit as in "2.5 {kind.label(system)}"' if kind.si else ""


def _from_feet_and_inches(text: str) -> float | None:
    """A length such as 5'-3 1/2" or "5 ft 3 in", or None if it is not written so."""
    marked = re.sub(r"(?i)\s*ft\b\.?", "'", text)
    marked = re.sub(r"(?i)\s*in\.?$", '"', marked)
    match = _FEET_INCHES.fullmatch(marked)
    if not match or not any(match.groups()[1:]):
        return None
    sign, feet, inches, top, bottom = match.groups()
    number = float(feet or 0) * 12 + float(inches or 0) + float(top or 0) / float(bottom or 1)
    return (-number if sign == "-" else number) * INCH


def _from_text(text: str, kind: Dimension, system: str) -> float:
    if kind is LENGTH and (length := _from_feet_and_inches(text)) is not None:
        return length
    if not (match := _QUANTITY.fullmatch(text)):
        raise ValueError(f'"{text}" is not a number; write one{_example(kind, system)}')
    if not match[2]:
        raise ValueError(f'"{text}" has quotes but no unit; drop the quotes or add the unit')
    if match[2].startswith(","):
        raise ValueError(f'"{text}" has a comma; use a decimal point and no thousands separator')
    return float(match[1]) * _unit_size(match[2], kind, system)


@cache
def _unit_size(unit: str, kind: Dimension, system: str) -> float:
    if (unit, kind) in COMMONEST:
        return COMMONEST[unit, kind]
    given = _parse_unit(unit)
    if given is None:
        raise ValueError(f'cannot read the unit "{unit}"; write a number{_example(kind, system)}')
    wanted = _registry().Quantity(1.0, kind.internal)
    # Engineers give weights as masses: lb, t/m, kg/m^3.
    for candidate in (given, given * _registry().Quantity(1.0, "standard_gravity")):
        if (candidate / wanted).to_root_units().unitless or _per_radian(candidate / wanted, kind):
            return float((candidate / wanted).to("").magnitude)
    raise ValueError(f'"{unit}" is not a unit of {kind.name}; write a number{_example(kind, system)}')


def _per_radian(ratio: Any, kind: Dimension) -> bool:
    """A rotational spring is a moment per angle, and wobble an angle per length."""
    return kind in (MOMENT, PER_LENGTH) and bool(ratio.dimensionless)


def _parse_unit(unit: str) -> Any:
    """One unit as a pint quantity, or None. pint evaluates arithmetic, so it is given single words only."""
    import pint

    product, position, dividing = _registry().Quantity(1.0), 0, False
    unit = re.sub(r"^1\s*/|\bper\s", "/", re.sub(r"(?i)(?<=in|ft|lb)\.(?![^\W\d])", "", unit))
    while position < len(unit):
        if not (match := _FACTOR.match(unit, position)):
            return None
        joint, word, power, suffix = match.groups()
        exponent = int(power or {"²": 2, "³": 3, "⁴": 4}.get(suffix, suffix) or 1)
        if word.lower() in _TWO_MEANINGS:
            raise ValueError(f'cannot read the unit "{word}", which could be {_TWO_MEANINGS[word.lower()]}')
        if dividing and joint != "/":  # "kN/m m" could be read two ways
            return None
        word = _ANY_CASE.get(word.lower(), word)
        dividing, position = joint == "/", match.end()
        try:
            factor = _registry().Quantity(1.0, _SPELLINGS.get(word, word))
            product = product * factor ** (-exponent if dividing else exponent)
        except (pint.PintError, ValueError):
            return None
    return product


@cache
def _registry() -> Any:
    import pint  # slow to load, and most decks never need it

    return pint.UnitRegistry()
