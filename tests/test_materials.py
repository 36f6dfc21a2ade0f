"""The laws against other programs' numbers. WBFL is WSDOT's Washington Bridge Foundation Libraries."""

import numpy as np
import pytest
from decks import beam
from pytest import approx

import creepframe
from creepframe.materials import magura
from creepframe.materials.constants import INCH, KSI
from creepframe.materials.dirichlet import series_for


def concrete(size=6.0, **keys):
    """In ksi, with V/S in inches."""
    deck = beam() | {"units": "US"}
    deck["materials"] = {"concrete": {"type": "concrete", "fc": 5} | keys}
    return creepframe.build(deck).materials["concrete"].behaviour(size * INCH)


AASHTO, ACI = {"model": "aashto-2010"}, {"model": "aci-209"}
MIX = {"slump": "100 mm", "fines": 50, "air": 8}


@pytest.mark.parametrize(
    ("keys", "loaded", "age", "expected", "within"),
    [
        (AASHTO | {"fci": 8, "humidity": 75, "size": 2.88}, 1, 121, 0.877805, 1e-5),  # WBFL
        (AASHTO | {"fci": 4, "humidity": 70}, 7, 372, 1.344438807, 1e-6),  # WBFL
        (AASHTO | {"humidity": 70}, 7, 17, 0.2745802795, 1e-6),  # WBFL, with fci = 0.8 fc = 4
        (AASHTO | {"fci": 6.5, "humidity": 45, "size": 2.5}, 28, 10028, 1.150043018, 1e-6),  # WBFL
        (ACI | {"humidity": 60}, 28, 58, 0.521005896, 1e-6),  # WBFL
        (ACI | {"humidity": 85, "size": 2.5, "steam": True}, 14, 10014, 1.203238543, 1e-6),  # WBFL
        (ACI | MIX | {"humidity": 70, "size": 100 / 25.4}, 28, 365, 1.177559557, 1e-3),  # creep_cal
    ],
)
def test_creep_coefficient(keys, loaded, age, expected, within):
    law, t0 = concrete(**keys), np.array(float(loaded))
    assert law.creep.strain(age - t0, t0) * law.modulus(t0) == approx(expected, rel=within)


@pytest.mark.parametrize(
    ("keys", "age", "expected"),
    [
        (AASHTO | {"fci": 4, "humidity": 70}, 372, -0.0004358634146),
        (AASHTO | {"fci": 6.5, "humidity": 45, "size": 2.5}, 17, -0.0001096),
        (ACI | {"humidity": 70, "size": 3.5, "curing": 3}, 128, -0.0003625592565),
        (ACI | {"humidity": 60, "curing": 10}, 10010, -0.0003470279036),
        (ACI | {"humidity": 85, "size": 2.5, "curing": 2, "steam": True}, 32, -0.0001101291651),
    ],
)
def test_shrinkage_against_wbfl(keys, age, expected):
    assert concrete(**keys).shrinkage.strain(np.array(float(age))) == approx(expected, rel=1e-6)


def test_early_drying_adds_a_fifth_only_when_asked_and_early():
    def strain(curing, early):
        law = concrete(**AASHTO, humidity=70, curing=curing, shrinkage=AASHTO | {"early_drying": early})
        return law.shrinkage.strain(np.array(100.0))

    assert strain(3, True) == approx(1.2 * strain(3, False))
    assert strain(7, True) == strain(7, False)


def test_modulus_against_wbfl():
    law = concrete(**AASHTO, humidity=70, density=0.155, strength_gain="none")
    assert law.modulus(np.array([3.0, 900.0])) / KSI == approx(4502.943412)


@pytest.mark.parametrize(("divisor", "expected"), [(40, 13.64974838), (10, 54.59899352)])
def test_magura_against_wbfl(divisor, expected):
    assert magura.loss(1396.186227050583, 1675.42602224031, divisor, 0, 24) == approx(expected)


def test_no_relaxation_below_its_threshold_or_in_the_first_hour():
    assert magura.loss(0.55 * 1674, 1674, 45, 0, 1e5) == approx(0, abs=1e-12)
    assert magura.loss(1400, 1674, 45, 0, 1) == 0


@pytest.mark.parametrize("model", [AASHTO, ACI], ids=str)
def test_series_follows_the_law_between_its_sample_points(model):
    law, loaded, durations = concrete(**model, humidity=50), np.geomspace(1, 1e4, 9), np.geomspace(0.01, 36500, 333)
    series = series_for(law, 36500)
    amplitudes, reported = series.fit(law, loaded)
    creep = law.creep.strain(durations, loaded[:, None])
    fitted = amplitudes @ -np.expm1(-durations / series.times[:, None])
    error = np.max(np.abs(fitted - creep) / (creep + 1 / law.modulus(loaded)[:, None]))
    assert error < 1e-3
    assert reported > error / 2
