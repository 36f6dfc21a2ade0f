"""The concrete laws against outside numbers, and in the two integrators."""

import tomllib
from pathlib import Path

import numpy as np
import pytest
from decks import PIN, A, L, beam, load, run
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from structuralcodes.codes import ec2_2004, mc2010

import creepframe
from creepframe.materials.catalogue import CODES
from creepframe.materials.dirichlet import series_for

CASES = tomllib.loads((Path(__file__).parent / "concrete_values.toml").read_text())["case"]
MIX = {"fc": 35, "humidity": 60, "cement_content": "400 kg/m^3", "water_cement": 0.45, "aggregate_cement": 4.5}
ON_28_DAYS = {"ceb-fip-1990": 1.0, "fib-mc2010": 1.0, "gl2000": 1.0, "en-1992-2004": 1.05}


def coded(report=(10,), **keys):
    return beam(report=report, **{"modulus": None, "creep": None, "shrinkage": None} | keys)


def concrete(size=100.0, **keys):
    """In MPa, with V/S in mm."""
    return creepframe.build(coded(**keys)).materials["concrete"].behaviour(size / 1000)


def measure(law, model, quantity, loaded, age):
    t0, t = np.array(float(loaded)), np.array(float(age))
    if quantity in ("modulus", "ageing"):
        return law.modulus(t) / (1000 if quantity == "modulus" else law.modulus(np.array(28.0)))
    if quantity == "shrinkage":
        return law.shrinkage.strain(t)
    if quantity == "J":
        return 1000 * (1 / law.modulus(t0) + law.creep.strain(t - t0, t0))
    return law.creep.strain(t - t0, t0) * (
        ON_28_DAYS[model] * law.modulus(np.array(28.0)) if model in ON_28_DAYS else law.modulus(t0)
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['concrete']['model']}: {case['source'][:20]}")
def test_quoted_values(case):
    keys = {"humidity": 70} | ({} if "fcm" in case["concrete"] else {"fc": 35}) | case["concrete"]
    law = concrete(case["size"], **keys)
    # With a constant modulus, phi needs no thought about the age at which the maturity is 28 days.
    for quantity, loaded, age, expected, within in case["values"]:
        used = concrete(case["size"], **keys | {"strength_gain": "none"}) if quantity == "phi" else law
        assert measure(used, keys["model"], quantity, loaded, age) == approx(expected, rel=within, abs=0)


RANDOM = (st.floats(21, 97), st.floats(41, 98), st.floats(60, 1200), st.floats(1, 500), st.floats(0.1, 36500))


@given(*RANDOM, st.sampled_from(list(CODES["fib-mc2010"].CEMENTS)))
def test_mc2010_against_structuralcodes(fcm, humidity, h, t0, duration, cement):
    law, t, m = concrete(h / 2, model="fib-mc2010", fcm=fcm, humidity=humidity, cement=cement), t0 + duration, mc2010
    adjusted = m.t0_adj(t0, cement)
    growth = m.beta_dc_t(t, t0, m.beta_h(h, m.alpha_fcm(fcm)), m.gamma_t0(adjusted))
    phi = m.phi_bc(m.beta_bc_fcm(fcm), m.beta_bc_t(t, t0, adjusted))
    phi += m.phi_dc(m.beta_dc_fcm(fcm), m.beta_dc_RH(humidity, h), m.beta_dc_t0(adjusted), growth)
    drying = m.eps_cds(m.eps_cds0(fcm, cement), m.beta_ds(t + 7, 7, h), m.beta_RH(humidity, m.beta_s1(fcm)))
    assert measure(law, "fib-mc2010", "phi", t0, t) == approx(phi)
    assert law.shrinkage.strain(np.array(t + 7)) == approx(
        drying + m.eps_cbs(m.eps_cbs0(fcm, cement), m.beta_bs(t + 7))
    )
    assert law.modulus(np.array(t0)) / 1000 == approx(m.Eci_t(m.beta_e(m.beta_cc(t0, fcm, cement)), m.Eci(fcm)))


@given(*RANDOM, st.sampled_from("SNR"))
def test_en_1992_against_structuralcodes(fcm, humidity, h, t0, duration, cement):
    pytest.importorskip("numpy", minversion="2", reason="structuralcodes calls numpy.pow")
    law, t, e = (
        concrete(h / 2, model="en-1992-2004", fcm=fcm, humidity=humidity, cement=cement),
        t0 + duration,
        ec2_2004,
    )
    notional = e.phi_0(
        e.phi_RH(h, fcm, humidity, e.alpha_1(fcm), e.alpha_2(fcm)),
        e.beta_fcm(fcm),
        e.beta_t0(e.t0_adj(t0, e.alpha_cement(cement))),
    )
    basic = e.eps_cd_0(e.alpha_ds1(cement), e.alpha_ds2(cement), fcm, e.beta_RH(humidity))
    shrinkage = e.eps_cs(
        e.eps_cd(e.beta_ds(t + 7, 7, h), e.k_h(h), basic), e.eps_ca(e.beta_as(t + 7), e.eps_ca_inf(fcm - 8))
    )
    modulus = e.Ecm_time(fcm, e.fcm_time(fcm, e.beta_cc(t0, e.s_time_development(cement))), e.Ecm(fcm))
    assert measure(law, "en-1992-2004", "phi", t0, t) == approx(
        e.phi(notional, e.beta_c(t0, t, e.beta_H(h, fcm, humidity, e.alpha_3(fcm))))
    )
    assert law.shrinkage.strain(np.array(t + 7)) == approx(-shrinkage)
    assert law.modulus(np.array(t0)) / 1000 == approx(modulus)


@pytest.mark.parametrize("model", CODES)
@pytest.mark.parametrize(("size", "humidity"), [(25, 40), (100, 60), (600, 90)])
def test_series_is_within_a_thousandth_of_j(model, size, humidity):
    law = concrete(size, model=model, **MIX | {"humidity": humidity, "curing": 1})
    loaded, durations, series = np.geomspace(1, 1e4, 17), np.geomspace(0.01, 36525, 333), series_for(law, 36525)
    fit = series.fit(law, loaded)
    amplitudes, reported = fit.amplitudes, fit.error()
    creep = law.creep.strain(durations, loaded[:, None])
    fitted = amplitudes @ -np.expm1(-durations / series.times[:, None])
    error = np.max(np.abs(fitted - creep) / (creep + 1 / law.modulus(loaded)[:, None]))
    assert error / 2 < reported < 1e-3
    assert error < 1e-3


@pytest.mark.parametrize("model", CODES)
def test_every_model_in_both_integrators(model):
    """Free, it follows J and the shrinkage law. Held, the integrators agree with each other and with finer steps."""
    days, law = np.array([10, 11, 100, 20000.0]), concrete(1000 * A / 3.4, model=model, **MIX)
    free = load(coded(days, model=model, **MIX), 10, type="point", node="B", fx=-3000)
    strain = -3000 / A * np.array([measure(law, model, "J", 10, day) for day in days]) / 1000
    strain += law.shrinkage.strain(days) - law.shrinkage.strain(days[0])
    held = load(
        free
        | {"supports": free["supports"] | {"B": {"node": "B", "fix": PIN}}, "loads": {}, "stages": free["stages"][:2]},
        10,
        type="settlement",
        support="B",
        ux=-0.01,
    )
    converged = run(held, "analysis.steps_per_decade=200").support("B", "Rx")
    for method in ("analysis.method=dirichlet", "analysis.method=history"):
        assert run(free, method).node("B", "ux") == approx(strain * L, rel=1e-3)
        assert run(held, method).support("B", "Rx") == approx(converged, abs=2e-3 * np.abs(converged).max())


def test_printed_wsdot_law_is_for_the_direct_sum_only():
    deck = coded([10.5, 110], model="wsdot-2020", creep={"model": "wsdot-2020", "printed": True}, **MIX)
    load(deck, 10, type="point", node="B", fx=-3000)
    with pytest.raises(creepframe.DeckError, match='use method = "history"'):
        run(deck)
    printed = run(deck, "analysis.method=history").node("B", "ux", "creep")
    assert printed[0] == 0
    assert run(deck, "materials.concrete.creep.printed=false").node("B", "ux", "creep")[1] == approx(
        1.002 * printed[1], rel=3e-4
    )


@pytest.mark.parametrize("model", CODES)
def test_factors_scale_any_model(model):
    plain = concrete(model=model, **MIX)
    scaled = concrete(
        model=model, **MIX, creep_factor=1.5, shrinkage_factor=0.5, creep_time_factor=2, shrinkage_time_factor=3
    )
    age = np.array(28.0)
    assert scaled.creep.strain(np.array(200.0), age) == approx(
        1.5 * plain.creep.strain(np.array(100.0), age), rel=1e-14, abs=0
    )
    assert scaled.shrinkage.strain(np.array(307.0)) == approx(0.5 * plain.shrinkage.strain(np.array(107.0)))


def test_either_strength_gives_the_other_by_the_models_rule():
    for model, fcm in {"ceb-fip-1990": 43, "gl2000": 43.5, "b3": 35 + 1.2 * 6.894757, "aci-209": 35}.items():
        by_fc, by_fcm = concrete(model=model, **MIX), concrete(model=model, **MIX | {"fc": None, "fcm": fcm})
        assert by_fcm.modulus(np.array(9.0)) == approx(by_fc.modulus(np.array(9.0)))
        assert by_fcm.strength(np.array(9.0)) == approx(by_fc.strength(np.array(9.0)))


def test_cement_class_keeps_the_meaning_of_its_own_code():
    def creep(**keys):
        return concrete(**MIX, modulus=30000, creep="en-1992-2004", **keys).creep.strain(np.array(99.0), np.array(3.0))

    assert creep(model="ceb-fip-1990", cement="R") == creep(model="en-1992-2004", cement="N")
    assert creep(model="aci-209", cement="III") == creep(model="en-1992-2004", cement="R")
    assert creep(model="fib-mc2010", cement="42.5r") == creep(model="en-1992-2004", cement="R")


def test_temperature_is_on_the_thermometer_and_leaves_the_reference_modulus():
    warm, same = (concrete(model="fib-mc2010", **MIX, temperature=t) for t in (30, "86 degF"))
    faster = np.exp(13.65 - 4000 / 303)
    plain, d = concrete(model="fib-mc2010", **MIX), np.array(100.0)
    assert same.modulus(np.array(3.0)) == approx(warm.modulus(np.array(3.0))) == plain.modulus(np.array(3 * faster))
    cured_warm = concrete(model="fib-mc2010", **MIX, temperature=[[3, 30]])
    assert cured_warm.creep.strain(d, np.array(3.0)) == approx(plain.creep.strain(d, np.array(3 * faster)), abs=0)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"model": "ceb-fip-1990", "fc": 90}, "fc: outside the range of ceb-fip-1990, 12 to 80 MPa"),
        ({"model": "b3", "water_cement": 0.3}, "water_cement: outside the range of b3, 0.35 to 0.85"),
        ({"model": "gl2000", "curing": 14}, "from an age of 10 days; its law's range starts at 14"),
        ({"model": "wsdot-2020", "creep": {"model": "wsdot-2020", "notional": 4}}, "1.6 to 3.5"),
        ({"model": "aci-209", "temperature": 40}, "does nothing here"),
    ],
)
def test_outside_a_range_is_a_warning(keys, message):
    assert any(message in warning for warning in run(coded(**MIX | keys)).warnings)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"model": "b3", "water_cement": None}, "water_cement: missing; b3 needs"),
        ({"model": "huo-2001", "fc": 130}, "fc: huo-2001 has no meaning"),
        ({"model": "aashto-2010", "fci": 110}, "fci: is so high"),
        ({"model": "fib-mc2010", "cement": "45 N"}, 'did you mean "42.5 N"'),
        ({"model": "aci-209", "cement": "R"}, 'unknown cement "R"'),
        ({"model": "en-1992-2004", "fc": None, "fcm": 5}, "fcm: is less than"),
    ],
)
def test_meaningless_or_missing_is_an_error(keys, message):
    with pytest.raises(creepframe.DeckError, match=message):
        run(coded(**MIX | keys))
