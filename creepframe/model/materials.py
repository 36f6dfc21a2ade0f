"""The `materials` tables."""

import inspect
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    StrictBool,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from creepframe.arrays import Floats
from creepframe.errors import BadKeys, unknown
from creepframe.materials import limits, magura
from creepframe.materials.catalogue import CODES, LAWS
from creepframe.materials.constants import MPA, PCF
from creepframe.materials.laws import Behaviour, Mix, OfAge, constant
from creepframe.model import units
from creepframe.model.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Days,
    Length,
    Number,
    Percent,
    Stress,
    Table,
    UnitWeight,
    keyword,
    outline_of,
    quantity,
    rule,
)

STEEL_EXPANSION = 11.7e-6

Expansion = Annotated[
    float, quantity(units.EXPANSION), rule(lambda alpha: 0 <= alpha < 1e-3, "is a strain per degree, as in 10e-6")
]
Poisson = Annotated[Number, rule(lambda nu: 0 <= nu < 0.5, "must be from 0 to less than 0.5")]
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


class Law(Table):
    """A law by name, with the options of any law; `_law_for` keeps each to its own."""

    model: str
    ultimate: Number | None = None
    phi: tuple[Annotated[Number, NOT_NEGATIVE], ...] | None = None
    tau: tuple[Annotated[Days, POSITIVE], ...] | None = None
    age: tuple[Annotated[Days, NOT_NEGATIVE], ...] | None = None
    strain: tuple[Number, ...] | None = None
    k1: Annotated[Number, POSITIVE] | None = None
    early_drying: StrictBool | None = None

    @property
    def options(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in sorted(self.model_fields_set - {"model"})}


def _law_for(role: str) -> AfterValidator:
    def check(law: Law) -> Law:
        if law.model not in LAWS[role]:
            raise ValueError(unknown(f"{role} model", law.model, LAWS[role]))
        parameters = inspect.signature(LAWS[role][law.model]).parameters.values()
        own = {p.name: p.default is p.empty for p in parameters if p.kind is p.KEYWORD_ONLY}
        faults = {key: f"{law.model} {role} has no such key; remove it" for key in law.options if key not in own}
        for key, required in own.items():
            if required and key not in law.options:
                faults[key] = f'missing; write {{ model = "{law.model}", {key} = ... }}'
        if faults:
            raise BadKeys(faults)
        return law

    return AfterValidator(check)


class FixedModulus(Law):
    """A number in place of a law."""

    value: float


def _number_or_law(modulus: object, law: ValidatorFunctionWrapHandler, info: ValidationInfo) -> object:
    if isinstance(modulus, Mapping) or (isinstance(modulus, str) and modulus[:1].isalpha()):
        return law(modulus)
    value = units.to_internal(modulus, units.STRESS, outline_of(info).system)
    if value <= 1 / units.LARGEST:
        raise ValueError("must be greater than zero")
    return FixedModulus(model="fixed", value=value)


NamedLaw = Annotated[Law, BeforeValidator(lambda law: {"model": law} if isinstance(law, str) else law)]


class Concrete(Table):
    type: Literal["concrete"]
    model: Annotated[str, keyword("model", CODES)] | None = None
    modulus: Annotated[Annotated[NamedLaw, _law_for("modulus")], WrapValidator(_number_or_law)] | None = None
    creep: Annotated[NamedLaw, _law_for("creep")] | None = None
    shrinkage: Annotated[NamedLaw, _law_for("shrinkage")] | None = None
    strength_gain: Annotated[NamedLaw, _law_for("strength_gain")] | None = None
    fc: Strength | None = None
    fcm: Strength | None = None
    fci: Strength | None = None
    humidity: Humidity | None = None
    curing: Annotated[Days, NOT_NEGATIVE] = 7.0
    steam: StrictBool = False
    cement: str | None = None
    slump: Annotated[Length, rule(lambda s: 0 <= s <= 0.31, 'must be 0 to 12 in, as in "75 mm"')] | None = None
    fines: Percent | None = None
    air: Percent | None = None
    cement_content: Annotated[UnitWeight, rule(lambda c: c < 15, 'needs its unit: "400 kg/m^3"')] | None = None
    density: Density = 145 * PCF
    unit_weight: UnitWeight | None = None
    thermal_expansion: Expansion = 10.8e-6
    poisson: Poisson = 0.2
    cracking_stress: Stress | None = None

    @model_validator(mode="after")
    def _laws_have_their_inputs(self) -> Self:
        self.cautions()
        return self

    def cautions(self) -> dict[str, str]:
        """Inputs outside a law's range, by key. Raises BadKeys for all that the laws cannot do without."""
        mix, faults = self._mix(volume_to_surface=0.1), dict[str, str]()
        for role, earlier in (("strength_gain", 0), ("modulus", 1), ("creep", 1), ("shrinkage", 0)):
            try:
                self._law(role, mix, *[constant(1.0)] * earlier)
            except BadKeys as error:
                faults |= error.messages
        if self.unit_weight and not 30 * PCF <= self.unit_weight <= 400 * PCF:
            mix.cautions["unit_weight"] = "is unusual for concrete; a bare number is kN/m^3 or kip/ft^3"
        if "fc" in faults:
            faults.pop("fci", None)
        if faults:
            raise BadKeys(faults)
        return mix.cautions

    def behaviour(self, volume_to_surface: float | None) -> Behaviour:
        mix = self._mix(volume_to_surface)
        gain = self._law("strength_gain", mix)
        modulus = self._law("modulus", mix, gain)

        def strength(age: Floats) -> Floats:
            return limits.strength_from_modulus(modulus(age)) if mix.fc is None else mix.fc * gain(age)

        def cracking(age: Floats) -> Floats:
            return limits.cracking_stress(strength(age))

        return Behaviour(
            modulus,
            self._law("creep", mix, modulus),
            self._law("shrinkage", mix),
            cracking if self.cracking_stress is None else constant(self.cracking_stress),
            lambda age: limits.LINEAR_CREEP_RATIO * strength(age),
        )

    @property
    def strength(self) -> float:
        """The specified strength, or 0. AASHTO and ACI 209 have one strength, with no margin to the mean."""
        return self.fc or self.fcm or 0.0

    def _mix(self, volume_to_surface: float | None) -> Mix:
        fc = self.strength or None
        return Mix(
            fc=fc,
            fci=self.fci or (0.8 * fc if fc else None),
            volume_to_surface=volume_to_surface,
            **{key: getattr(self, key) for key in _MIX_KEYS},
        )

    def _law(self, role: str, mix: Mix, *earlier: OfAge) -> Any:
        law: Law | None = getattr(self, role)
        if isinstance(law, FixedModulus):
            if not 3_000 * MPA <= law.value <= 100_000 * MPA:
                mix.cautions[role] = "is unusual for concrete; a bare number is MPa or ksi"
            return constant(law.value)
        name = law.model if law else "aci-209" if role == "strength_gain" else self.model
        if name is None:
            other = "a number" if role == "modulus" else '"none"'
            raise BadKeys({role: f'missing; name a code with model = "aashto-2010", or give a law or {other}'})
        return LAWS[role][name](mix, *earlier, **(law.options if law else {}))


_MIX_KEYS = ("density", "humidity", "curing", "steam", "cement", "slump", "fines", "air", "cement_content")


class Metal(Table):
    modulus: Stress
    unit_weight: UnitWeight = 490 * PCF
    poisson: Poisson = 0.3

    def cautions(self) -> dict[str, str]:
        return {"modulus": "is low for steel; a bare number is MPa or ksi"} if self.modulus < 1e4 * MPA else {}

    def behaviour(self, volume_to_surface: float | None) -> Behaviour:
        return Behaviour(constant(self.modulus))


class Steel(Metal):
    type: Literal["steel"]
    thermal_expansion: Expansion = STEEL_EXPANSION


class Strand(Metal):
    type: Literal["strand"]
    fpu: Annotated[Stress, rule(lambda f: f < 1e4 * MPA, "is beyond any strand; a bare number is MPa or ksi")]
    fpy: Stress | None = None
    relaxation: Annotated[str, keyword("relaxation law", ["none", *magura.DIVISORS])] | None = None
    thermal_expansion: Expansion | None = None  # by default that of the concrete round it

    @model_validator(mode="after")
    def _yields_before_it_breaks(self) -> Self:
        if self.yield_stress > self.fpu:
            raise BadKeys({"fpy": "is above fpu; the yield stress is the lower of the two"})
        return self

    @property
    def yield_stress(self) -> float:
        return self.fpy or (0.85 if self.relaxation == "magura-10" else 0.90) * self.fpu

    def cautions(self) -> dict[str, str]:
        unsaid = {"relaxation": 'not given, so this strand does not relax; write "magura-45" or "none"'}
        return super().cautions() | (unsaid if self.relaxation is None else {})


Material = Concrete | Steel | Strand
MATERIALS: dict[str, type[Material]] = {"concrete": Concrete, "steel": Steel, "strand": Strand}
