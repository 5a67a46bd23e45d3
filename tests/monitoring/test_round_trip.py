"""Log a simulated plant with noise and gaps, and get back what it was given."""

import datetime as dt

import numpy as np
import pytest

from support.logs import log_rows
from xlsolar import Design, NoAnswer, simulate
from xlsolar.monitoring import analyse, analyse_all, example
from xlsolar.weather import load_weather, sun


def noisy_plant(seed, days=60):
    """The example plant at ten-minute steps, with its faults, and one row in a hundred lost."""
    header, *rows = example.example_log(dt.datetime(2025, 3, 1), days, steps_a_row=1, seed=seed)
    kept = np.random.default_rng(seed).random(len(rows)) > 0.01
    data = [header, *(row for row, keep in zip(rows, kept, strict=True) if keep)]
    return Design(
        example.DESIGN,
        log_data=data,
        log_columns=example.COLUMNS,
        log_readings="mean_starting",
        fit_angles=True,
    )


@pytest.mark.parametrize(
    ("analysis", "name", "built", "widest"),
    [
        ("collector_line", "fr_ta", 0.66, 0.01),
        ("collector_line", "fr_ul", 4.4, 0.2),
        ("tank_balance", "tank_ua", 9.0, 0.5),
        ("tank_cooldown", "cooldown_ua", 9.0, 1.0),
    ],
)
def test_what_was_built_lies_within_narrow_intervals(logs, analysis, name, built, widest):
    found = [log[analysis] for log in logs]
    # A 95 % interval misses now and then; four misses in ten would be a fault.
    assert sum(each[f"{name}_low"] < built < each[f"{name}_high"] for each in found) >= 7
    assert max(each[f"{name}_high"] - each[name] for each in found) < widest
    assert np.mean([each[name] for each in found]) == pytest.approx(built, rel=0.02)


@pytest.fixture(scope="module")
def logs():
    analyses = ("collector_line", "tank_balance", "tank_cooldown")
    return [
        {name: analyse(plant, name).figures for name in analyses} for plant in map(noisy_plant, range(10))
    ]


SYSTEM = {
    "site": "Madison, WI",
    "collector_area": 30,
    "tank_volume": 2000,
    "hot_water_per_day": 250,
    "tilt": 55,
}
HOUSE = {"building_ua": 200, "indoor_temp": 20, "internal_gains": 400}


def engines_log(settings, hours):
    """The hourly engine's own year, as a logger with only a plane pyranometer would see it."""
    design = Design(settings)
    weather, result = load_weather(design), simulate(design, hourly=True)
    heat = {"into_store": result.hourly["collected"] - result.hourly["dumped"]}
    for use in ("space", "hot_water"):
        heat |= {f"solar_{use}": result.hourly[f"{use}_solar"], f"{use}_load": result.hourly[f"{use}_load"]}
    rows = log_rows(
        hours * 60,
        dt.datetime(2023, 1, 1),
        irradiance=("W/m2", sun.design_plane(design, weather).total[hours]),
        ambient_temp=("C", weather.temp_air[hours]),
        tank_temp=("C", result.hourly["tank_temp"][hours]),
        **{f"{name}_heat": ("kW", values[hours]) for name, values in heat.items()},
    )
    return design.replace(log_data=rows, log_readings="mean_starting")


@pytest.mark.parametrize("loads", ["design", "measured"])
def test_a_plant_that_does_as_designed_matches_in_part_months_with_gaps(loads):
    hours = np.r_[1000:1500, 1510:1900, 2950:3500]  # ten hours lost, and then all of April
    found = analyse(engines_log(SYSTEM | HOUSE, hours).replace(compare_loads=loads), "against_design")
    assert found.table["period"] == ["2023-02", "2023-03", "2023-04", "2023-05"]
    assert found.figures["compared_hours"] == len(hours)
    for name in ("collected_ratio", "solar_ratio"):
        assert found.table[name] == pytest.approx([1, 1, np.nan, 1], abs=0.02, nan_ok=True)
    assert "10 unmeasured hours" in found.warnings[0]


@pytest.mark.parametrize("building", [HOUSE, {"building_ua": 200}], ids=["house", "degree-days"])
def test_the_designs_load_follows_the_measured_weather_and_not_the_sites(building):
    design = engines_log(SYSTEM | building | {"temp_offset": -5}, np.arange(744)).replace(temp_offset=None)
    found = analyse(design, "against_design").figures
    # Five degrees are worth 15 % of the load. The station's own degree-days are 2 % above those of its hours.
    assert found["predicted_load"] == pytest.approx(found["measured_load"], rel=0.03)


def test_a_plant_with_half_its_collectors_is_found_out():
    design = engines_log(SYSTEM | HOUSE | {"collector_area": 15}, np.arange(744)).replace(collector_area=30)
    assert 0.5 < analyse(design, "against_design").figures["collected_ratio"] < 0.65


def test_the_prediction_says_what_it_lacks():
    with pytest.raises(NoAnswer, match="needs hot_water_per_day or a building"):
        analyse(engines_log(SYSTEM, np.arange(48)).replace(hot_water_per_day=None), "against_design")


def test_daily_means_give_totals_but_no_hourly_analysis():
    data = example.example_log(steps_a_row=144)
    found = analyse_all(
        Design(example.DESIGN, log_data=data, log_columns=example.COLUMNS, log_readings="mean_starting")
    )
    made = {name for name, each in found.items() if not isinstance(each, NoAnswer)}
    assert made == {"screening", "coverage", "monthly", "daily", "tank_balance"}


def test_a_log_across_a_new_year_and_a_leap_day():
    header, *rows = example.example_log()
    moved = [[row[0] - dt.timedelta(days=400), *row[1:]] for row in rows]
    design = Design(
        example.DESIGN, log_data=[header, *moved], log_columns=example.COLUMNS, log_readings="mean_starting"
    )
    table = analyse(design, "against_design").table
    assert table["period"] == ["2023-12", "2024-01", "2024-02", "2024-03"]
    assert table["compared_hours"][2] == 27 * 24  # less the outage
    # The example's house also has some sun through its windows, which the design leaves out.
    assert table["predicted_load"] / table["measured_load"] == pytest.approx([1.15] * 4, abs=0.15)
