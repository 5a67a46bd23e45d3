"""The daily and utilizability methods, and two tanks under all three."""

import numpy as np
import pytest

from support.districts import DISTRICT, HOUSEHOLD, imbalance
from xlsolar import InputError, simulate, simulate_batch
from xlsolar.methods.daily import sunlit_hours

METHODS = ["daily", "utilizability"]
DESIGNS = {
    "district": DISTRICT,
    "dumping": DISTRICT.replace(collector_area=12_000),
    "vast store": DISTRICT.replace(tank_volume=4e8),
    "space only": DISTRICT.replace(hot_water_per_day=0),
    "radiant floor": DISTRICT.replace(emitter="radiant_floor"),
    "household": HOUSEHOLD,
    "tiny tank": HOUSEHOLD.replace(tank_volume=20),
    "one tank": HOUSEHOLD.replace(tank_layout="one_tank", recirculation_loss=50),
    "keymark": HOUSEHOLD.replace(collector="arcon_htheatstore_35_10", hx_effectiveness=0.6, pipe_ua=3),
    "polar": HOUSEHOLD.replace(site="Barrow, AK", tank_volume=3000),
    "south": HOUSEHOLD.replace(site="Sydney", collector_area=3),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", DESIGNS)
def test_the_year_repeats_and_its_balance_closes(method, name):
    design = DESIGNS[name].replace(method=method)
    result = simulate(design)
    assert imbalance(result.annual) < 1e-9
    assert imbalance({**result.monthly, "load": result["load"]}).max() < 1e-9
    assert abs(result["stored_change"]) < 1e-4 * result["load"]
    assert 0 < result["solar_fraction"] <= 1
    assert 0 < result["tank_temp_min"] <= result["tank_temp_max"] <= design.tank_max_temp
    assert result.annual.keys() == simulate(DESIGNS[name]).annual.keys()


@pytest.mark.parametrize(("method", "within"), [("daily", 0.055), ("utilizability", 0.085)])
@pytest.mark.parametrize("name", [n for n in DESIGNS if n != "tiny tank"])
def test_they_are_near_the_hourly_method(method, within, name):
    hourly, stepped = (simulate(DESIGNS[name].replace(method=each)) for each in ("hourly", method))
    assert stepped["solar_fraction"] == pytest.approx(hourly["solar_fraction"], abs=within)
    assert stepped["load"] == pytest.approx(hourly["load"], rel=1e-3)
    assert stepped["pump_hours"] == pytest.approx(hourly["pump_hours"], rel=0.3)


@pytest.mark.parametrize("method", ["hourly", "daily"])
@pytest.mark.parametrize("control", ["single_use", "dual_use"])
@pytest.mark.parametrize("name", ["district", "dumping", "space only", "radiant floor", "household"])
def test_the_balance_closes_with_two_tanks(method, control, name):
    result = simulate(DESIGNS[name].replace(method=method, two_tanks=control))
    assert imbalance(result.annual) < 1e-6
    assert imbalance({**result.monthly, "load": result["load"]}).max() < 1e-6
    assert result.monthly["small_tank_temp"].max() <= result.design.tank_max_temp


@pytest.mark.parametrize("method", ["hourly", "daily"])
def test_dual_use_favours_hot_water(method):
    one, single, dual = (
        simulate(DISTRICT.replace(method=method, collector_area=3000, two_tanks=control))
        for control in ("none", "single_use", "dual_use")
    )
    assert one["hot_water_fraction"] < single["hot_water_fraction"] < dual["hot_water_fraction"]
    assert one["solar_fraction"] < single["solar_fraction"]


@pytest.mark.parametrize(
    ("method", "name", "value"),
    [
        *((method, "tank_nodes", 4) for method in METHODS),
        *((method, "draw_profile", "evening") for method in METHODS),
        *((method, "controller_on", 5) for method in METHODS),
        *((method, "tank_loss_to_house", 0.5) for method in METHODS),
        *((method, "system", "air") for method in METHODS),
        ("utilizability", "two_tanks", "dual_use"),
        ("utilizability", "emitter_capacity", 1e5),
        ("utilizability", "azimuth", 120),
    ],
)
def test_what_they_cannot_model_is_refused_by_name(method, name, value):
    with pytest.raises(InputError, match=name):
        simulate(DISTRICT.replace(method=method, **{name: value}))


def test_utilizability_warns_outside_its_range():
    def said(design):
        return " ".join(simulate(design.replace(method="utilizability")).warnings)

    assert "too small" in said(HOUSEHOLD)
    assert "more than 20 K" in said(DISTRICT.replace(tank_volume=2e6))
    assert said(DISTRICT.replace(tank_volume=2e7)) == ""


@pytest.mark.parametrize("method", METHODS)
def test_a_batch_with_no_collectors_in_it(method):
    design = HOUSEHOLD.replace(method=method)
    fractions = simulate_batch(design, collector_area=[0, 6])["solar_fraction"]
    assert fractions.tolist() == [0, simulate(design)["solar_fraction"]]


def test_daily_runs_through_a_leap_year(shared):
    design = HOUSEHOLD.replace(site=shared / "weather/golden_co_2012_leap_measured.epw.gz")
    daily, hourly = simulate(design.replace(method="daily")), simulate(design)
    assert daily["solar_fraction"] == pytest.approx(hourly["solar_fraction"], abs=0.03)
    assert imbalance(daily.annual) < 1e-9


@pytest.mark.parametrize(
    ("latitude", "tilt", "azimuth", "expected"),
    [  # at midsummer in the north, from the sunset angles of the ground and of the plane
        (40, 0, 180, 14.85),
        (40, 40, 180, 12.0),
        (40, 90, 90, 7.42),
        (-40, 40, 0, 9.15),
        (-80, 80, 0, 1.0),
    ],
)
def test_time_for_which_the_sun_is_on_a_plane(latitude, tilt, azimuth, expected):
    assert sunlit_hours(latitude, np.array([172]), tilt, azimuth) == pytest.approx([expected], abs=0.1)
