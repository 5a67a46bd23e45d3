"""Each LAMBDA, as the file stores it and IronCalc works it out, against the Python that it copies."""

from itertools import product

import numpy as np
import pytest

from support import ROOT
from xlsolar import Design, InputError
from xlsolar.design.kinds import Choice, Series
from xlsolar.loads import hot_water
from xlsolar.plant import collector, optics
from xlsolar.weather import load_climate, monthly_sun, temperature
from xlsolar_udfs import call
from xlsolar_udfs.books.macro_free.lambdas import LAMBDAS
from xlsolar_udfs.functions.registry import functions

TEMPS = [-8, -5.2, 1, 7.8, 14.5, 19.8, 21.9, 20.4, 15.9, 9.6, 2.3, -5.1]
CLIMATES = {
    "temperate": (43, TEMPS),
    "southern": (-35, TEMPS[6:] + TEMPS[:6]),
    "arctic": (71, [t - 20 for t in TEMPS]),
    "tropical": (0, [27 + t / 20 for t in TEMPS]),
}

TWIN_CASES = {
    "FCHART": [*product((0, 0.4, 4, 18, 25, 400), (0, 0.2, 1, 3, 4.5, 30), (None, "liquid", "Air")), (4, 1)],
    "TANK_LOSS": [*product((0, 2.5), (10, 140), (20, -5), (None, 0, 744), (None, "US", "si")), (2.5, 60, 20)],
    "TANK_UA_ESTIMATE": [(1,), (300,), (5e6,)],
    "DEGREE_DAY_LOAD": [*product((0, 250), (0, 600), (None, 900), (None, 31), (None, 16), (None, "US"))],
    "SOLAR_PWF": [*product((1, 20, 100), (-0.02, 0, 0.05, 1), (None, -0.5, 0.05, 0.05 + 1e-13))],
    "NPV_SOLAR": [
        *product((0, 8000), (-50, 700), (1, 25), (0, 0.05), (None, 0.05, 0.12)),
        (8000, 700, 20, 0.05),
    ],
}


def close(expected):
    if isinstance(expected, list):
        return [close(value) for value in expected]
    return expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-9, abs=1e-9)


def add_in(name, *args):
    try:
        return call(name, *args)
    except InputError:
        return "#VALUE!"


def example(function):
    args = [TEMPS if arg is ... else arg for arg in function.example]
    return args + [None] * (len(function.args) - len(args))


def test_the_shared_names_are_those_tested_as_twins():
    assert LAMBDAS.keys() & functions().keys() == TWIN_CASES.keys()


def test_the_manual_lists_every_function():
    page = (ROOT / "docs" / "no-install.md").read_text(encoding="utf-8")
    assert [name for name in LAMBDAS if f"`{name}`" not in page] == []


@pytest.mark.parametrize("name", TWIN_CASES)
def test_a_shared_name_gives_the_add_ins_number(name, iron):
    cases = TWIN_CASES[name]
    assert iron.calls(name, cases) == close([add_in(name, *case) for case in cases])


def test_published_values(iron):
    # Kalogirou, Solar Energy Engineering, chapter 12.
    assert iron.formula("=SOLAR_PWF(10,10%,3%)") == pytest.approx(6.88374, abs=5e-6)
    # 2.5 W/K for 40 K and a day is 2.4 kWh.
    assert iron.formula('=TANK_LOSS(2.5,60,20,,"SI")') == close(2.4)


def test_x_and_y(iron):
    cases = [*product((5, 350), (-20, 38), (28,), (0, 6), (100, 5000), (3.1,), (None, 2, 20), (45, 70))]
    expected = [call("FCHART_X", *c[:5], c[6], "fr_ul", c[5], "hot_water_temp", c[7]) for c in cases]
    assert iron.calls("MONTH_X", cases) == close(expected)
    cases = [*product((5, 350), (0, 3.2), (30,), (0, 6), (0.45, 0.8), (0.9, 1.1))]
    assert iron.calls("MONTH_Y", cases) == close(
        [call("FCHART_Y", *c[:4], c[5], "fr_ta", c[4]) for c in cases]
    )


def test_hot_water_heat_and_efficiency(iron):
    cases = [*product((0, 200), (4, 44), (40, 60), (None, 31))]
    expected = [add_in("WATER_HEATING_LOAD", c[0], c[1], c[3], "hot_water_temp", c[2]) for c in cases]
    assert iron.calls("HOT_WATER_HEAT", cases) == close(expected)
    cases = [*product((5, 60, 250), (20,), (150, 1000), (0.75,), (3.5,), (None, 0.015))]
    expected = [call("COLLECTOR_EFFICIENCY", *c[:3], "eta0_b", c[3], "a1", c[4], "a2", c[5]) for c in cases]
    assert iron.calls("RATED_EFFICIENCY", cases) == close(expected)


def test_loop_factor(iron):
    cases = [*product((0, 1.2, 8), (0.4, 1), (None, 0.004), ("inlet", "mean"), (None, 0.02))]
    expected = []
    for slope, effectiveness, flow, rating, curvature in cases:
        names = ("eta0_b", "a1", "a2") if rating == "mean" else ("fr_ta", "fr_ul", "fr_ul2")
        rated = dict(zip(names, (1, slope, curvature), strict=True))
        design = Design(rated, collector_area=1, hx_effectiveness=effectiveness, test_flow=flow)
        expected.append(collector.loop(design).effective_intercept)
    assert iron.calls("LOOP_FACTOR", cases) == pytest.approx(expected, rel=1e-6)
    assert iron.calls("LOOP_FACTOR", [(8, 1, 0.001)]) == ["#VALUE!"]


@pytest.mark.parametrize(("latitude", "temps"), CLIMATES.values(), ids=CLIMATES)
def test_mains_and_degree_days(latitude, temps, iron):
    ghi = monthly_sun.extraterrestrial(latitude) / 2
    table = [["month", "ghi", "temp_mean"], *zip(range(1, 13), ghi.tolist(), temps, strict=True)]
    expected = hot_water.monthly_mains(Design(site=table, latitude=latitude))
    assert iron.calls("MONTH_MAINS", [(m, latitude, temps) for m in range(1, 13)]) == close(expected.tolist())
    for base in (None, 12):
        expected = temperature.degree_days(np.array(temps), base or 18.3)
        assert iron.calls("MONTH_DEGREE_DAYS", [(m, temps, base) for m in range(1, 13)]) == close(
            expected.tolist()
        )


@pytest.mark.parametrize("latitude", [-78, -34, 0, 12, 43, 69, 90])
def test_radiation_on_any_plane(latitude, iron):
    top = monthly_sun.daily_extraterrestrial(latitude, monthly_sun.MEAN_DAYS)
    assert iron.calls("MONTH_EXTRATERRESTRIAL", [(m, latitude) for m in range(1, 13)]) == close(top.tolist())
    ghi = top * np.resize([0.2, 0.45, 0.6, 0.85, 0.5], 12) + 0.01
    planes = [
        (None, None, None, "hdkr", 0, False),
        (90, 75, 0.6, "isotropic", 0.2, True),
        (0, 180, 0.2, "hdkr", 0.1, True),
        (35, 350, 0, "hdkr", 0.35, False),
    ]
    cases, expected = [], []
    for tilt, azimuth, albedo, sky, b0, knows_diffuse in planes:
        dhi = ghi * 0.4 if knows_diffuse else None
        cases += [
            (m + 1, latitude, ghi[m], dhi[m] if knows_diffuse else None, tilt, azimuth, albedo, sky, b0)
            for m in range(12)
        ]
        if tilt is None:
            tilt, azimuth, albedo = abs(latitude), 0 if latitude < 0 else 180, 0.2
        design = Design(iam_b0=b0)
        day = monthly_sun.mean_day_plane(latitude, ghi, dhi, tilt, azimuth, sky, albedo)
        beam = optics.modifier_towards(design, tilt, azimuth, day.zenith, day.sun_azimuth)
        from_sky, from_ground = optics.diffuse_modifiers(design, tilt)
        expected += list((beam * day.direct).sum(axis=1) + from_sky * day.sky + from_ground * day.ground)
    assert iron.calls("MONTH_RADIATION", cases) == close(expected)


def test_radiation_that_cannot_be_is_refused(iron):
    miami = load_climate(Design(site="Miami, FL")).ghi[0]
    cases = [(1, 60, miami), (6, -45, 6), (6, 43, 14), (6, 43, 5, 5.5)]
    assert iron.calls("MONTH_RADIATION", cases) == ["#VALUE!"] * 4


@pytest.mark.parametrize("name", [n for n, f in LAMBDAS.items() if f.args[-1].name == "units"])
def test_us_units_give_the_same_answer(name, iron):
    function = LAMBDAS[name]
    si = example(function)[:-1]
    si = [
        0.01 if arg.name in ("curvature", "test_flow") else v
        for arg, v in zip(function.args, si, strict=False)
    ]
    us = [
        v if v is None else np.array(arg.unit.from_si(np.array(v), "US")).tolist()
        for arg, v in zip(function.args, si, strict=False)
    ]
    in_si, in_us = iron.calls(name, [si, [*us, "US"]])
    assert in_us == close(function.returns.from_si(in_si, "US"))


@pytest.mark.parametrize("name", LAMBDAS)
def test_bad_input_gives_an_error_value(name, iron):
    function = LAMBDAS[name]
    good, cases = example(function), []
    for index, arg in enumerate(function.args):
        wrong = ["six", "=1/0", "TRUE", *[None] * (not arg.optional)]
        if isinstance(arg, Series):
            wrong = [[*TEMPS[:11], last] for last in (*wrong, 80, -99)] + [TEMPS[:11], [*TEMPS, 5], 10]
        elif isinstance(arg, Choice):
            wrong += [[arg.default] * 2]
        else:
            wrong += [[good[index] or arg.low + 0.001] * 2, *[arg.low] * arg.above, *[1.5] * arg.whole]
            wrong += [limit for limit in (arg.low - 0.01, arg.high + 0.01) if abs(limit) < 1e12]
        cases += [[*good[:index], value, *good[index + 1 :]] for value in wrong]
    sound, *results = iron.calls(name, [good, *cases])
    assert isinstance(sound, float)
    assert [(c, r) for c, r in zip(cases, results, strict=True) if r not in ("#VALUE!", "#DIV/0!")] == []
