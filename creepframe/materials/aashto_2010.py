"""AASHTO LRFD Bridge Design Specifications, 2005 to 2014 editions, Article 5.4.2."""

import numpy as np

from creepframe.arrays import Floats
from creepframe.errors import BadKeys
from creepframe.materials.constants import INCH, KCF, KSI
from creepframe.materials.laws import Creep, Mix, OfAge, Shrinkage, hyperbola

NAME = "aashto-2010"


def modulus(mix: Mix, gain: OfAge, *, k1: float = 1.0) -> OfAge:
    """E = 33000 K1 w^1.5 sqrt(f'c) in ksi and kip/ft3, with the strength at that age."""
    (fc,) = mix.need(NAME, "fc")
    if not 0.090 <= round(mix.density / KCF, 6) <= 0.155:
        mix.cautions["density"] = f"outside the range of {NAME}, 90 to 155 pcf"
    if fc > 15 * KSI:
        mix.cautions["fc"] = f"above the range of {NAME}, 15 ksi (103 MPa)"
    scale: float = 33000 * k1 * (mix.density / KCF) ** 1.5 * KSI
    return lambda age: scale * np.sqrt(fc * gain(age) / KSI)


def creep(mix: Mix, modulus: OfAge) -> Creep:
    """phi = 1.9 ks khc kf ktd t0^-0.118, on the modulus at loading."""
    humidity, size_and_strength, half_time = _factors(mix)
    ultimate = 1.9 * (1.56 - 0.008 * humidity) * size_and_strength

    def strain(duration: Floats, loading_age: Floats) -> Floats:
        return ultimate * loading_age**-0.118 / modulus(loading_age) * hyperbola(duration, half_time)

    return Creep(strain)


def shrinkage(mix: Mix, *, early_drying: bool | None = None) -> Shrinkage:
    """eps = -0.48e-3 ks khs kf ktd. `early_drying` adds the code's 20 % for curing of under 5 days."""
    humidity, size_and_strength, half_time = _factors(mix)
    ultimate = -0.48e-3 * (2.00 - 0.014 * humidity) * size_and_strength
    if mix.curing < 5 and early_drying:
        ultimate *= 1.2
    elif mix.curing < 5 and early_drying is None:
        mix.cautions["curing"] = (
            "AASHTO adds 20 % to shrinkage when drying starts before 5 days, and this run does not; "
            f'choose with shrinkage = {{ model = "{NAME}", early_drying = true }} or false'
        )
    return Shrinkage(lambda age: ultimate * hyperbola(age - mix.curing, half_time), (mix.curing,))


def _factors(mix: Mix) -> tuple[float, float, float]:
    """The humidity, ks kf, and the half-time of ktd."""
    fci, humidity, size = mix.need(NAME, "fci", "humidity", "volume_to_surface")
    half_time = 61 - 4 * fci / KSI
    if half_time <= 0:
        raise BadKeys({"fci": f"{NAME} has no meaning from 15.25 ksi (105 MPa) up; check the unit"})
    return humidity, max(1.0, 1.45 - 0.13 * size / INCH) * 5 / (1 + fci / KSI), half_time
