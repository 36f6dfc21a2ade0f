"""A `materials` table of concrete, and the laws that it chooses."""

import math
import re
from functools import partial
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    BeforeValidator,
    StrictBool,
    ValidationInfo,
    model_validator,
)

from creepframe.arrays import Floats
from creepframe.errors import BadKeys, unknown
from creepframe.materials import early_strength, en_strengths, flexural_strength, limits
from creepframe.materials.catalogue import CODES, LAWS, WITH_MATURITY
from creepframe.materials.concrete import en_1992_2004
from creepframe.materials.constants import KG_PER_M3, MPA, PCF
from creepframe.materials.laws import Behaviour, Creep, OfAge, Shrinkage, constant
from creepframe.materials.mix import NORMAL, CementSpeed, Mix
from creepframe.materials.scaling import creep_giving, scaled_creep, scaled_shrinkage, shrinkage_giving
from creepframe.model.laws import CreepLaw, FixedModulus, GainLaw, Law, ModulusLaw, OwnCompliance, ShrinkageLaw
from creepframe.model.stress_limits import StressLimits
from creepframe.model.values import units, usual
from creepframe.model.values.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Days,
    Expansion,
    InputTable,
    Length,
    Number,
    Percent,
    Poisson,
    Stress,
    UnitWeight,
    keyword,
    outline_of,
    rule,
)
from creepframe.reuse import reused
from creepframe.warning.of_input import InputCode
from creepframe.warning.typed import BridgeWarning

SIZE_FACTORS = ("creep_factor", "shrinkage_factor")
NORMAL_DENSITY = 145 * PCF
LIGHTEST = 30 * PCF  # a smaller unit weight is a device, or a mistake

Strength = Annotated[
    Stress, rule(lambda fc: fc <= 300 * MPA, "is beyond any concrete; a bare number is MPa or ksi, not psi")
]
Humidity = Annotated[Percent, rule(lambda h: h > 1, "is in percent, not a fraction: write 60 for 60 %, not 0.6")]
Density = Annotated[
    UnitWeight,
    rule(
        lambda w: 30 * PCF <= w <= 400 * PCF,
        'is beyond any concrete; a bare number is kN/m^3 or kip/ft^3, or write "2400 kg/m^3" or "145 pcf"',
    ),
]


def _spells(value: object, info: ValidationInfo) -> object:
    """One temperature for the concrete's whole life, or a list of [days, temperature]."""
    spells = value if isinstance(value, list) else [[1e8, value]]
    if not all(isinstance(spell, list) and len(spell) == 2 for spell in spells):
        raise ValueError("must be a temperature, or a list of [days, temperature]")
    return [(days, units.to_celsius(degrees, outline_of(info).system)) for days, degrees in spells]


Celsius = Annotated[float, rule(lambda t: -10 <= t <= 90, "must be from -10 to 90 degC (14 to 194 degF)")]
Factor = Annotated[Number, rule(lambda factor: 0 <= factor <= 100, "must be from 0 to 100")]
TimeFactor = Annotated[Number, rule(lambda factor: 1e-3 <= factor <= 1e3, "must be from 0.001 to 1,000")]


class Concrete(InputTable):
    """A concrete: its strength, its mix, its climate, and the laws of its modulus, creep and shrinkage."""

    type: Literal["concrete"]
    model: Annotated[str, keyword("model", CODES)] | None = None
    modulus: ModulusLaw | None = None
    creep: CreepLaw | None = None
    shrinkage: ShrinkageLaw | None = None
    strength_gain: GainLaw | None = None
    creep_factor: Factor = 1.0
    shrinkage_factor: Factor = 1.0
    creep_time_factor: TimeFactor = 1.0
    shrinkage_time_factor: TimeFactor = 1.0
    fc: Strength | None = None
    fcm: Strength | None = None
    fci: Strength | None = None
    humidity: Humidity | None = None
    curing: Annotated[Days, NOT_NEGATIVE] = 7.0
    steam: StrictBool = False
    sealed: StrictBool = False
    temperature: Annotated[
        tuple[tuple[Annotated[Days, POSITIVE], Celsius], ...],
        BeforeValidator(_spells, json_schema_input_type=float | str | list[list[float | str]]),
    ] = ()
    cement: str | None = None
    slump: Annotated[Length, rule(lambda s: 0 <= s <= 0.31, 'must be 0 to 12 in, as in "75 mm"')] | None = None
    fines: Percent | None = None
    air: Percent | None = None
    cement_content: Annotated[UnitWeight, rule(lambda c: 0 < c < 15, 'needs its unit: "400 kg/m^3"')] | None = None
    water_cement: Annotated[Number, rule(lambda r: 0.1 <= r <= 2, "is a ratio, as in 0.45")] | None = None
    aggregate_cement: Annotated[Number, rule(lambda r: 0.1 <= r <= 30, "is a ratio, as in 5.5")] | None = None
    shape_factor: Annotated[Number, rule(lambda k: 1 <= k <= 1.55, "must be from 1 (slab) to 1.55 (cube)")] = 1.0
    density: Density | None = None
    unit_weight: UnitWeight | None = None
    thermal_expansion: Expansion = 10.8e-6
    poisson: Poisson = 0.2
    cracking_stress: Stress | None = None
    stress_limits: StressLimits | None = None

    RANGES: ClassVar[usual.Ranges] = {
        "modulus": usual.megapascals(8000, 70_000),
        **dict.fromkeys(SIZE_FACTORS, usual.SCALE),
        **dict.fromkeys(("creep_time_factor", "shrinkage_time_factor"), usual.TIME_SCALE),
        **dict.fromkeys(("fc", "fcm"), usual.STRENGTH),
        "fci": usual.megapascals(8, 150),
        "cracking_stress": usual.megapascals(0.5, 15),
        "humidity": usual.Interval(units.PERCENT, 15, 100),
        "curing": usual.days(0, 120),
        "fines": usual.Interval(units.PERCENT, 15, 80),
        "air": usual.Interval(units.PERCENT, 0.5, 12),
        "cement_content": usual.Interval(units.UNIT_WEIGHT, 120 * KG_PER_M3, 1000 * KG_PER_M3),
        "water_cement": usual.number(0.15, 1),
        **dict.fromkeys(("density", "unit_weight"), usual.CONCRETE_WEIGHT),
        "thermal_expansion": usual.Interval(units.EXPANSION, 5e-6, 15e-6),
        **dict.fromkeys(("temperature", "slump", "aggregate_cement", "shape_factor", "poisson"), usual.BOUNDED),
    }

    @model_validator(mode="after")
    def _laws_have_their_inputs(self) -> Self:
        self.warnings()
        return self

    def warnings(self, name: str = "", volume_to_surface: float | None = None) -> list[BridgeWarning]:
        """Of inputs outside a law's range. Raises BadKeys for all that the laws cannot do without."""
        return list(self.unfactored()._warnings(name, volume_to_surface))

    @reused
    def unfactored(self) -> Self:
        """Without its factors on the size of creep and shrinkage."""
        return self.model_copy(update=dict.fromkeys(SIZE_FACTORS, 1.0))

    @reused
    def _warnings(self, name: str, volume_to_surface: float | None) -> list[BridgeWarning]:
        mix = self._mix(volume_to_surface or 0.1)
        if faults := self._try_laws(mix):
            raise BadKeys(faults)
        if self.density is None and "density" in mix.beyond_range:
            mix.beyond_range["unit_weight"] = mix.beyond_range.pop("density")
        if self.temperature and not set(self._codes) & set(WITH_MATURITY):
            mix.unusual["temperature"] = f"does nothing here; only {', '.join(WITH_MATURITY)} use it"
        found = {InputCode.LAW_OUT_OF_RANGE: mix.beyond_range, InputCode.MATERIAL_KEY: mix.unusual}
        return [
            code.at(("materials", name, key), text) for code, by_key in found.items() for key, text in by_key.items()
        ]

    def _try_laws(self, mix: Mix) -> dict[str, str]:
        """Make every law, which notes in `mix` what is beyond its range. Gives the faults by key."""
        faults: dict[str, str] = {}
        stand_in = constant(1.0)  # for the law that one builds on: the modulus on the gain, and creep on the modulus
        builds_on = {"strength_gain": [], "modulus": [stand_in], "creep": [stand_in], "shrinkage": []}
        for role, earlier in builds_on.items():
            try:
                self._law(role, mix, *earlier)
            except BadKeys as error:
                faults |= error.messages
        if self.stress_limits and not self.strength:
            faults["fc"] = "missing; stress_limits need the strength"
        if "fci" in faults and (self.fci is None or "fc" in faults):  # it is then 0.8 fc
            given = "fcm" if self.fcm and not self.fc else "fc"
            faults.setdefault(given, faults.pop("fci"))
        if not faults:
            self._try_scaling(mix)
        return faults

    def _try_scaling(self, mix: Mix) -> None:
        """A law's size needs its true modulus, and no stand-in."""
        if self.creep and self.creep.given:
            self._creep(mix, self._law("modulus", mix, self._law("strength_gain", mix)))
        if self.shrinkage and self.shrinkage.given:
            self._shrinkage(mix)

    def _creep(self, mix: Mix, modulus: OfAge) -> Creep:
        law = self._law("creep", mix, modulus)
        if self.creep and self.creep.given:
            law = creep_giving(self.creep.given, law, modulus, mix)
        return scaled_creep(law, self.creep_factor, self.creep_time_factor)

    def _shrinkage(self, mix: Mix) -> Shrinkage:
        law = self._law("shrinkage", mix)
        if self.shrinkage and self.shrinkage.given:
            law = shrinkage_giving(self.shrinkage.given, law, mix)
        return scaled_shrinkage(law, self.shrinkage_factor, self.shrinkage_time_factor, self.curing)

    def too_thick(self, volume_to_surface: float | None) -> str | None:
        """What its laws say of a part that is thicker than those they were made for."""
        found = self.warnings("", volume_to_surface)
        return next((each.message for each in found if each.key[-1] == "volume_to_surface"), None)

    def behaviour(self, volume_to_surface: float | None, transfer_age: float | None = None) -> Behaviour:
        """`transfer_age` is its age when it is first prestressed, by which it has `fci`."""
        mix = self._mix(volume_to_surface)
        gain, early_share = self._law("strength_gain", mix), 1.0
        if self.fci and mix.fc and transfer_age is not None:
            early_share = self.fci / mix.fc
            gain = early_strength.through_transfer(gain, transfer_age, min(early_share, 1.0))
        modulus = self._law("modulus", mix, gain)
        counted_on = early_strength.specified(gain, transfer_age, early_share)

        def strength(age: Floats) -> Floats:
            if mix.fc is None:
                return limits.strength_from_modulus(modulus(age))
            return mix.fc * counted_on(age)

        creep, shrinkage = self._creep(mix, modulus), self._shrinkage(mix)
        return Behaviour(
            modulus, creep, shrinkage, strength, self._limits(), gain, self._tension(strength, transfer_age)
        )

    def flexural_ratio(self, depth: float) -> float:
        """The stress at which a member this deep cracks in bending, over `Behaviour.tension`."""
        return flexural_strength.FLEXURAL_RATIOS[self._codes[0]](depth) if self._has_fctm else 1.0

    @property
    def _has_fctm(self) -> bool:
        """Whether it takes its tensile strength from a European code."""
        is_european = bool(self._codes) and self._codes[0] in flexural_strength.FLEXURAL_RATIOS
        return is_european and self.cracking_stress is None and self.strength > 0

    def _tension(self, strength: OfAge, transfer_age: float | None) -> OfAge:
        """As a design has it. Like fct,eff of EN 1992-1-1 7.3.2, it gains nothing after 28 days."""
        if self.cracking_stress is not None:
            return constant(self.cracking_stress)
        if self._has_fctm:
            beta_cc = self.en_gain(transfer_age)
            return lambda age: en_strengths.tensile(self.strength, beta_cc(age), self.plain_density)
        return lambda age: limits.cracking_stress(strength(age), self.plain_density)

    def en_gain(self, transfer_age: float | None) -> OfAge:
        """EN 1992's beta_cc, as far as a check may count on it. Only `strength_gain` and `fci` change its curve."""
        mix = self._mix(None)
        if mix.fc is None:
            return constant(1.0)
        gain = self._law("strength_gain", mix) if self.strength_gain else en_1992_2004.strength_gain(mix)
        if not self.fci or transfer_age is None:
            return early_strength.specified(gain, None, 1.0)
        at_transfer = min(en_strengths.gain_at(self.fci, mix.fc), 1.0)
        lifted = early_strength.through_transfer(gain, transfer_age, at_transfer)
        return early_strength.specified(lifted, transfer_age, at_transfer)

    @property
    def plain_density(self) -> float:
        """Without its bars. It cannot be more than its unit weight."""
        if self.density is not None:
            return self.density
        weighs = self.unit_weight or 0.0
        return weighs if LIGHTEST <= weighs < NORMAL_DENSITY else NORMAL_DENSITY

    def _limits(self) -> tuple[OfAge, ...]:
        """As `Behaviour.limits`."""
        if self.stress_limits is None:
            return (limits.linear_creep,)
        lightness = limits.density_factor(self.plain_density)
        own = (self.stress_limits.tension, self.stress_limits.compression)
        allowed = [partial(limit.at, lightness=lightness) if limit else constant(math.inf) for limit in own]
        return limits.linear_creep, *allowed

    def by_code(self, name: str) -> Self:
        """The same concrete, with every law from this code. A strength gain that is turned off stays off."""
        laws = dict.fromkeys(LAWS, Law.model_construct(model=name))
        if self.strength_gain is not None and self.strength_gain.model == "none":
            del laws["strength_gain"]
        return self.with_laws(**laws)

    def with_laws(self, **laws: Law) -> Self:
        """Other laws, by role. The deck's factors were fitted to the laws that these replace, and so go with them."""
        scaled = laws.keys() & {"creep", "shrinkage"}
        factors = {f"{role}_{factor}": 1.0 for role in scaled for factor in ("factor", "time_factor")}
        return self.model_copy(update={**laws, **factors})

    def law_name(self, role: str) -> str | None:
        law: Law | None = getattr(self, role)
        if law:
            return law.model
        if role != "strength_gain":
            return self.model
        # The modulus is what uses the strength gain, so it chooses the code.
        return next(name for name in (self.law_name("modulus"), *self._codes, "aci-209") if name in CODES)

    @property
    def strength(self) -> float:
        """The specified strength, or 0 if there is none."""
        if self.fc or not self.fcm:
            return self.fc or 0.0
        fc: float = CODES[self._codes[0]].MARGIN.specified(self.fcm) if self._codes else self.fcm
        if fc <= 0:
            raise BadKeys({"fcm": "is less than the code's margin over fc; check the unit"})
        return fc

    @property
    def _codes(self) -> list[str]:
        """Those named, with the one that speaks for the concrete as a whole first."""
        laws = (self.modulus, self.creep, self.shrinkage, self.strength_gain)
        return [name for name in (self.model, *(law.model for law in laws if law)) if name and name in CODES]

    def _mix(self, volume_to_surface: float | None) -> Mix:
        fc = self.strength or None
        cement = self.cement
        if cement:
            cement = re.sub(r"(\d) ?([NR])$", r"\1 \2", cement.upper())  # "42.5n" is "42.5 N"
        return Mix(
            density=self.plain_density,
            fc=fc,
            fci=self.fci or (0.8 * fc if fc else None),
            volume_to_surface=volume_to_surface,
            cement=cement,
            cement_speed=NORMAL if cement is None else self._cement_speed(cement),
            temperatures=self.temperature,
            **{key: getattr(self, key) for key in _MIX_KEYS},
        )

    def _cement_speed(self, cement: str) -> CementSpeed:
        """One code's class serves the others by how fast it hardens. Only "R" means two things."""
        own = [CODES[name].CEMENTS[cement] for name in self._codes if cement in CODES[name].CEMENTS]
        speeds = own[:1] or list({code.CEMENTS[cement] for code in CODES.values() if cement in code.CEMENTS})
        if len(speeds) != 1:
            first_code = self._codes[0] if self._codes else "b3"
            raise BadKeys({"cement": unknown("cement", self.cement, CODES[first_code].CEMENTS)})
        return CementSpeed(speeds[0])

    def _law(self, role: str, mix: Mix, *earlier: OfAge) -> Any:
        law: Law | None = getattr(self, role)
        if isinstance(law, FixedModulus):
            return constant(law.value)
        if isinstance(law, OwnCompliance):
            compliance = law.function
            if role == "creep":
                return Creep(lambda duration, age: compliance(age + duration, age) - compliance(age, age))
            return lambda age: 1 / compliance(age, age)
        if (name := self.law_name(role)) is None:
            other = "a number" if role == "modulus" else '"none"'
            raise BadKeys({role: f'missing; name a code with model = "aashto-2010", or give a law or {other}'})
        return LAWS[role][name](mix, *earlier, **(law.options if law else {}))


_MIX_KEYS = (
    *("fcm", "humidity", "curing", "steam", "sealed", "slump", "fines", "air"),
    *("cement_content", "water_cement", "aggregate_cement", "shape_factor"),
)
