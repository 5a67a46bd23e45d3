import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from xlsolar import Design, InputError, simulate
from xlsolar.building import monthly_space_load, space_load
from xlsolar.building.degree_days import degree_days
from xlsolar.weather import load_climate, load_weather

SYSTEM = Design(site="Boston, MA", collector_area=30, tank_volume=2250, hot_water_per_day=200)
MONTHS = [3000, 2500, 2000, 1000, 300, 50, 20, 0, 200, 900, 1700, 2600]


def hourly(design):
    return space_load(design, load_weather(design))


def test_hot_water_alone_has_no_load_and_loads_nothing_heavy():
    code = (
        "import sys, xlsolar, xlsolar.building as b\n"
        "design = xlsolar.Design(site='Boston, MA')\n"
        "assert b.space_load(design, None) is None and b.monthly_space_load(design) is None\n"
        "assert b.monthly_space_load(design.replace(building_ua=100)).monthly[0] > 0\n"
        "assert not {'numba', 'pandas', 'pvlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    "settings",
    [
        {"building_ua": 250},
        {"building_ua": 250, "load_model": "degree_days", "internal_gains": 600, "degree_day_base": 20},
        {"building_ua": 250, "internal_gains": 600, "windows_south": 10, "setback_temp": 16},
        {"monthly_heat_load": MONTHS},
        {"hourly_heat_load": np.arange(8760.0)},
    ],
    ids=["degree-days", "with gains", "house", "own months", "own hours"],
)
def test_hourly_and_monthly_methods_see_the_same_load(settings):
    design = SYSTEM.replace(**settings)
    by_hour, by_month = (simulate(design.replace(method=method)) for method in ("hourly", "fchart"))
    assert by_hour.monthly["space_load"] == pytest.approx(by_month.monthly["space_load"], abs=1e-6)
    assert by_hour["space_load"] > 5000
    assert by_hour["load"] == pytest.approx(by_hour["solar"] + by_hour["auxiliary"])


def test_own_months_are_kept_with_dwellings_and_distribution_loss():
    design = SYSTEM.replace(monthly_heat_load=MONTHS, building_ua=150, dwellings=4, distribution_loss=0.1)
    load = hourly(design)
    assert load_weather(design).monthly_sum(load.hourly) == pytest.approx(4400 * np.array(MONTHS))
    assert load.ua == 600


def test_own_hours_of_a_leap_year_drop_29_february():
    days = np.repeat(np.arange(366.0), 24)
    assert hourly(SYSTEM.replace(hourly_heat_load=days)).hourly[24 * 58 :: 24][:3].tolist() == [58, 60, 61]


def test_own_hours_repeat_over_several_years_of_weather():
    design = SYSTEM.replace(hourly_heat_load=np.arange(8760.0))
    one = load_weather(design)
    leap = np.insert(one.month, 59 * 24, [1] * 24)
    two = replace(one, years=2, month=np.concatenate([leap, one.month]), temp_air=np.zeros(8784 + 8760))
    load = space_load(design, two).hourly
    assert load[59 * 24] == 58 * 24 and load[8783] == 8759 and load[8784:].tolist() == list(range(8760))


@pytest.mark.parametrize("base", [12, 15.5, 21])
def test_degree_days_to_another_base_match_a_count_of_real_days(shared, base):
    design = Design(site=str(min((shared / "weather").glob("*[Bb]oston*tmy3*"))))
    counted = np.maximum(base - load_weather(design).temp_air.reshape(-1, 24).mean(axis=1), 0).sum()
    assert degree_days(load_climate(design), base).sum() == pytest.approx(counted, rel=0.03)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"indoor_temp": 21}, "no heating load for indoor_temp"),
        ({"windows_south": 10, "dwellings": 2}, "dwellings, windows_south"),
        ({"emitter": "baseboard"}, "no heating load for emitter"),
        ({"heated_volume": 300, "air_changes": 1}, "envelope is blank"),
        ({"building_ua": 200, "degree_day_base": 15, "thermal_mass": 5}, "does not use thermal_mass"),
        ({"monthly_heat_load": MONTHS, "internal_gains": 400}, "does not use internal_gains"),
        ({"monthly_heat_load": MONTHS, "hourly_heat_load": [1] * 8760}, "both given"),
        ({"monthly_heat_load": MONTHS, "building_ua": 0}, "building_ua is 0"),
        ({"monthly_heat_load": MONTHS, "load_model": "house"}, "building_ua is blank: load_model is house"),
        ({"building_ua": 200, "load_model": "own_loads"}, "both blank"),
        ({"building_ua": 200, "design_outdoor_temp": 22}, "must be below indoor_temp"),
        ({"monthly_heat_load": [*MONTHS[:5], None, *MONTHS[6:]]}, "monthly_heat_load .* value 6 is blank"),
    ],
)
@pytest.mark.parametrize("method", ["hourly", "fchart"])
def test_inputs_without_a_use_are_refused(settings, words, method):
    with pytest.raises(InputError, match=words):
        simulate(SYSTEM.replace(method=method, **settings))


def test_a_chosen_model_says_what_it_passes_over():
    design = SYSTEM.replace(building_ua=200, load_model="degree_days", thermal_mass=5)
    assert "load_model degree_days does not use thermal_mass." in simulate(design).warnings


@pytest.mark.parametrize(
    ("ua", "words"), [(None, "Give building_ua"), (20, "far from"), (5000, "far from"), (220, "")]
)
def test_a_ua_that_does_not_suit_own_loads_draws_a_warning(ua, words):
    said = "".join(hourly(SYSTEM.replace(monthly_heat_load=MONTHS, building_ua=ua)).warnings)
    assert words in said and bool(said) == bool(words)


def test_a_thermostat_is_not_taken_for_a_degree_day_base():
    design = SYSTEM.replace(building_ua=200, load_model="degree_days", indoor_temp=22)
    assert "degree_day_base does" in monthly_space_load(design).warnings[0]


def test_a_ua_of_zero_switches_space_heating_off():
    assert monthly_space_load(SYSTEM.replace(building_ua=0, windows_south=10, emitter="baseboard")) is None


def test_a_changed_input_is_never_answered_from_the_cache():
    design = SYSTEM.replace(building_ua=200, windows_south=10)
    assert hourly(design) is hourly(design.replace(collector_area=5))
    changes = ({"albedo": 0.7}, {"window_shgc": 0.3}, {"site": "Denver, CO"}, {"temp_offset": 2}, {})
    assert len({hourly(design.replace(**change)).hourly.sum() for change in changes}) == len(changes)
