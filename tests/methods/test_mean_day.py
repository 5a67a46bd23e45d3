"""The mean-day method with its own defaults. The Cornell preset is proved in tests/validation."""

import numpy as np
import pytest

from xlsolar import Design, InputError, simulate, simulate_batch
from xlsolar.design.catalogues.system_types import SYSTEM_TYPES
from xlsolar.methods.mean_day.method import day
from xlsolar_udfs import call

HOUSE = Design(site="Boston, MA", method="mean_day", collector_area=4, tank_volume=300, hot_water_per_day=230)


def fraction(design=HOUSE, **changes):
    return simulate(design.replace(**changes))["solar_fraction"]


def random_design(seed):
    pick = np.random.default_rng(seed)
    return HOUSE.replace(
        site=pick.choice(["Boston, MA", "Miami, FL", "Barrow, AK", "Sydney", "Singapore", "Tucson, AZ"]),
        preset=pick.choice([None, "cornell"]),
        system_type=pick.choice(list(SYSTEM_TYPES)),
        collector_area=10 ** pick.uniform(0, 1.6),
        tank_volume=10 ** pick.uniform(1.3, 4),
        hot_water_per_day=10 ** pick.uniform(1.5, 3.3),
        draw_profile=pick.choice(["morning", "flat", "household"]),
        tank_layout=pick.choice(["preheat", "one_tank"]),
        backup_tank_ua=pick.uniform(0, 2),
        recirculation_loss=pick.choice([0, 50]),
        tank_max_temp=pick.uniform(60, 95),
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_balance_closes_and_the_day_repeats(seed):
    result = simulate(random_design(seed))
    for figures in (result.annual, result.monthly):
        spent = figures["solar"] + figures["tank_loss"] + figures["dumped"] + figures["stored_change"]
        assert figures["collected"] == pytest.approx(spent, abs=1e-6 * result["load"])
        assert figures["load"] == pytest.approx(figures["solar"] + figures["auxiliary"])
    assert 0 <= result["solar_fraction"] <= 0.85 + 1e-12
    assert abs(result["stored_change"]) < 0.005 * result["load"]
    assert day(result.design, 7)["tank_temp"].max() <= result.design.tank_max_temp


@pytest.mark.parametrize("system_type", SYSTEM_TYPES)
@pytest.mark.parametrize("site", ["Boston, MA", "Tucson, AZ", "Sydney"])
def test_underated_it_is_near_the_hourly_engine(system_type, site):
    design = HOUSE.replace(site=site, system_type=system_type, cloud_derating=1)
    mean_day, hourly = simulate(design), simulate(design.replace(method="hourly"))
    assert mean_day["load"] == pytest.approx(hourly["load"], rel=1e-3)
    assert mean_day["incident"] == pytest.approx(hourly["incident"], rel=0.05)
    assert mean_day["solar_fraction"] == pytest.approx(hourly["solar_fraction"], abs=0.07)


@pytest.mark.parametrize("method", ["mean_day", "hourly"])
def test_the_types_differ_as_their_hardware_does(method):
    years = {name: simulate(HOUSE.replace(method=method, system_type=name)) for name in SYSTEM_TYPES}
    assert years["drainback"]["solar"] < years["draindown"]["solar"]  # an exchanger
    assert years["glycol_regular"]["solar"] < years["glycol_selective"]["solar"]
    assert years["thermosyphon"]["pump_energy"] == pytest.approx(43.8)  # 5 W all year


def test_the_ground_reflection_is_right_unless_asked():
    """A level collector sees no ground, but Cornell's formula gives it all of it."""
    for climate in ("standard", "cornell"):
        level = HOUSE.replace(tilt=0, albedo=0.25, mean_day_climate=climate)
        right, wrong = simulate(level), simulate(level.replace(ground_view="cos2"))
        assert right["incident"] == pytest.approx(right["horizontal"], rel=0.01)
        assert wrong["incident"] == pytest.approx(1.25 * right["incident"])


def test_scaling_everything_changes_nothing():
    large = {"collector_area": 400, "tank_volume": 30_000, "hot_water_per_day": 23_000, "tank_ua": 200}
    assert fraction(**large) == pytest.approx(fraction(tank_ua=2))


def test_no_collectors_give_nothing():
    year = simulate(HOUSE.replace(collector_area=0, system_type="silicone"))
    assert (year["solar"], year["pump_energy"], year["npv"]) == (0, 0, 0)


@pytest.mark.parametrize(
    "change",
    [
        *({"tilt": 80}, {"azimuth": 100}, {"albedo": 0}, {"sky_model": "isotropic"}, {"iam_b0": 0.3}),
        *({"fr_ta": 0.5}, {"fr_ul": 8}, {"hx_effectiveness": 0.3}, {"pipe_ua": 5}, {"collector_flow": 0.003}),
        *({"tank_ua": 8}, {"tank_ambient_temp": 5}, {"tank_location": "outdoors"}, {"tank_max_temp": 40}),
        *(
            {"tank_layout": "one_tank"},
            {"hot_water_temp": 70},
            {"recirculation_loss": 100},
            {"backup_tank_ua": 2},
        ),
        *({"cloud_derating": 0.75}, {"radiation_scale": 0.8}),
    ],
    ids=str,
)
def test_each_of_these_lowers_the_fraction(change):
    assert fraction(**change) < fraction() - 0.002


def test_the_plate_variant_collects_less_than_the_inlet_one():
    study = HOUSE.replace(preset="cornell", system_type="thermosyphon")
    # The specification measures 8 % for thermosyphons.
    assert fraction(study) / fraction(study, mean_day_collector="plate") == pytest.approx(1.08, abs=0.04)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"tank_nodes": 3}, "tank_nodes is 3"),
        ({"building_ua": 200}, "hot water only"),
        ({"hot_water_per_day": 0}, "hot_water_per_day is 0"),
        ({"tank_volume": 0.1}, "tank_volume is 0.1 L, far too small"),
        ({"mains_temp": 30, "hot_water_temp": 25}, "above the mains"),
        ({"tank_layout": "one_tank", "tank_max_temp": 50}, "tank_max_temp is 50"),
        ({"preset": "cornell", "fr_ta": 0.6}, "fr_ta is given"),
        ({"preset": "cornell", "hx_effectiveness": 0.05}, "too low for Cornell's"),
        ({"mean_day_collector": "inlet"}, "system_type is blank"),
    ],
)
def test_what_it_cannot_model_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        fraction(**change)


def test_a_batch_carries_the_stress_into_the_money():
    study = HOUSE.replace(preset="cornell", site="Tucson, AZ")
    apart = [simulate(study.replace(collector_area=area))["npv"] for area in (3, 6)]
    assert simulate_batch(study, collector_area=[3, 6])["npv"] == pytest.approx(apart)


def test_the_day_in_a_sheet():
    header, *rows = call("SOLAR_MEAN_DAY", 3, "Boston, MA", 40, 80, 60, "units", "US", "mains_temp", 50)
    columns = dict(zip(header, np.array(rows).T, strict=True))
    assert columns["draw (gal)"].sum() == pytest.approx(60)
    assert columns["water_load (Btu)"].sum() == pytest.approx(60 * 8.345 * (131 - 50), rel=2e-3)
