"""Faults that other solar tools have had. Expected values are worked by hand, with water at 4182 J/kg K."""

import numpy as np
import pytest

from support.systems import BOSTON, FAMILY, assert_balance_closes
from xlsolar import Design, InputError, simulate
from xlsolar.base.units import convert
from xlsolar.design.settings import GROUPS
from xlsolar.engine import physics
from xlsolar.methods.hourly import run_measured
from xlsolar.plant.performance import with_ratios
from xlsolar_udfs import call


def dark_hours(hours, start, litres=0.0, mains=10.0, **settings):
    design = Design(collector_area=1, tank_ua=0).replace(**settings)
    return run_measured(
        design, np.zeros(hours), np.zeros(hours), np.full(hours, litres), mains, start_temp=start
    )


def test_water_hotter_than_asked_is_not_a_saving():
    hour = dark_hours(1, 80, litres=100, mains=15, tank_volume=1e7, hot_water_temp=55)
    assert hour["solar"][0] == pytest.approx(4.65, abs=0.005)
    assert -hour["stored_change"][0] * 3.6e6 / 4182 / (80 - 15) == pytest.approx(61.5, abs=0.05)  # kg drawn
    assert hour["solar_fraction"][0] == pytest.approx(1, abs=1e-12)


def test_a_draw_of_three_tanks_in_an_hour_stays_physical():
    hour = dark_hours(1, 60, litres=300, tank_volume=100, hot_water_temp=60)
    assert hour["solar"][0] == pytest.approx(5.52, abs=0.005)
    assert hour["tank_temp"][0] == pytest.approx(12.5, abs=0.05)


@pytest.mark.parametrize("nodes", [1, 2, 10])
def test_no_draw_cools_a_tank_below_the_mains(nodes):
    hours = dark_hours(3, 60, litres=3000, tank_volume=100, hot_water_temp=60, tank_nodes=nodes)
    assert hours["tank_temp"].min() >= 10 - 1e-9


@pytest.mark.parametrize("minutes", [60, 30, 5])
def test_result_does_not_depend_on_the_step(minutes):
    from numba import njit

    @njit
    def cool(steps, hours):
        temp, idle = 45.0, physics.Sink(0.0, 0.0, 0.0)
        store = physics.Store(500 * 4182 / 3600, 12.0, 20.0, -1000.0, 100.0)
        for _ in range(steps):
            temp = physics.mixed_step(
                temp, hours, store, physics.Source(0.0, 0.0, 0.0, 0.0, 0.0), idle, idle, idle
            ).temp
        return temp

    assert cool(24 * 60 // minutes, minutes / 60) == pytest.approx(35.23, abs=0.01)


@pytest.mark.parametrize("area", [6, 18])
def test_energy_balance_closes(area):
    result = simulate(FAMILY.replace(collector_area=area), hourly=True)
    for figures in (result.annual, result.monthly, result.hourly):
        assert_balance_closes(figures)
    assert result["tank_temp_max"] <= 90
    assert area == 6 or result["dumped"] > 0.2 * result["load"]


def test_heat_is_not_mistaken_for_fuel():
    sums = {"solar": 2400.0, "hot_water_load": 3000.0, "space_load": 0.0, "incident": 1500.0}
    fuel = with_ratios(FAMILY.replace(backup_efficiency=0.6), sums, 8760)["fuel_saved"]
    assert (fuel, convert(fuel, "kWh", "GJ")) == pytest.approx((4000, 14.4))
    assert convert(fuel, "kWh", "therms") == pytest.approx(136.5, abs=0.05)


ISO = {"eta0_b": 0.75, "a1": 3.5}
HOUSE = {"building_ua": 150}
LOOP = HOUSE | {"emitter": "baseboard"}
TUBES = {
    "iam_table": [1, 1, 0.99, 0.97, 0.9, 0.8, 0.6, 0.3, 0],
    "iam_table_transverse": [1, 1, 1.1, 1.2, 1.4, 1.5, 1.3, 0.7, 0],
}
DUAL = {"two_tanks": "dual_use"}
AIR = HOUSE | {"method": "fchart", "system": "air"}

# A value for each setting, and what else must be set for it to matter.
CHANGES = {
    "tilt": (20, {}), "azimuth": (120, {}), "sky_model": ("perez", {}), "albedo": (0.6, {}),
    "collector_area": (5, {}), "collector": ("evacuated_tube", {}), "fr_ta": (0.6, {}), "fr_ul": (6, {}),
    "fr_ul2": (0.02, {}), "eta0_b": (0.8, ISO), "a1": (2, ISO), "a2": (0.02, ISO),
    "rating_basis": ("aperture", {"area_basis": "gross", "aperture_ratio": 0.9}),
    "area_basis": ("aperture", {"aperture_ratio": 0.9}),
    "aperture_ratio": (0.8, {"area_basis": "aperture", "aperture_ratio": 0.9}),
    "test_flow": (0.01, {"collector_flow": 0.02}), "test_fluid": ("glycol", {"collector_fluid": "water"}),
    "collector_flow": (0.005, {}), "collector_fluid": ("glycol", {}), "hx_effectiveness": (0.6, {}),
    "pipe_ua": (5, {}), "controller_on": (10, {"controller_on": 5, "controller_off": 2}),
    "controller_off": (3, {"controller_on": 8}), "pump_power": (90, {}), "controller_power": (5, {}),
    "iam_b0": (0.2, {}), "iam_b1": (0.1, {}), "iam_table": (TUBES["iam_table"], {}),
    "iam_table_transverse": ([1] * 7, TUBES), "tube_direction": ("horizontal", TUBES), "kd": (0.8, {}),
    "iam_on_total": (True, {}),
    "tank_volume": (200, {}), "tank_ua": (1, {}), "tank_u": (0.5, {}), "tank_aspect": (4, {}),
    "tank_location": ("outdoors", {}), "tank_ambient_temp": (10, {}),
    "ground_temp": (5, {"tank_location": "buried"}), "tank_loss_to_house": (1, HOUSE),
    "tank_max_temp": (65, {}), "tank_nodes": (4, {}), "tank_layout": ("one_tank", {}),
    "backup_share": (0.7, {"tank_layout": "one_tank", "tank_nodes": 6}), "two_tanks": ("single_use", {}),
    "small_tank_volume": (100, DUAL), "dual_use_below": (30, DUAL), "small_tank_target": (45, DUAL),
    "hot_water_per_day": (150, {}), "hot_water_temp": (45, {}), "hot_water_approach": (5, {}),
    "recirculation_loss": (50, {}), "backup_tank_ua": (1.5, {}), "mains_temp": (8, {}),
    "draw_profile": ("morning", {}), "emitter": ("radiant_floor", HOUSE), "supply_temp": (70, LOOP),
    "return_temp": (35, LOOP), "outdoor_reset": (True, LOOP), "load_hx_ratio": (0.7, HOUSE),
    "load_hx_approach": (4, LOOP), "emitter_capacity": (1500, HOUSE), "backup_fuel": ("gas", {}),
    "backup_efficiency": (0.6, {}), "system": ("air", HOUSE | {"method": "fchart"}), "air_flow": (18, AIR),
    "pebble_bed": (0.6, AIR), "incidence_factor": (0.85, {"method": "fchart"}),
    "storage_correction": (False, {"method": "fchart"}), "diffuse_model": ("page", {"method": "fchart"}),
}  # fmt: skip
PLANT_GROUPS = ("plane", "collector", "optics", "tank", "hot_water", "draw", "emitter", "backup", "fchart")


@pytest.mark.parametrize("name", [setting.name for group in PLANT_GROUPS for setting in GROUPS[group]])
def test_no_setting_of_the_plant_is_ignored(name):
    value, others = CHANGES[name]
    base = FAMILY.replace(**others)
    before, after = simulate(base), simulate(base.replace(**{name: value}))
    assert any(
        abs(after[figure] - before[figure]) > 0.05 for figure in ("fuel_used", "fuel_saved", "pump_energy")
    )


def test_a_misspelt_setting_is_refused_by_name():
    with pytest.raises(InputError, match=r'"tlit" is not the name of a setting\. Did you mean tilt'):
        call("SOLAR_FRACTION", *BOSTON, "tlit", 40)


def test_a_modifier_typed_as_b0_draws_a_warning():
    assert "iam_b0 is 0.95" in simulate(FAMILY.replace(iam_b0=0.95)).warnings[0]
    assert "not the modifier" in call("SOLAR_CHECK", "SOLAR_FRACTION", *BOSTON, "iam_b0", 0.95)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (("Boston, MA", None, 300, 200), "collector_area is blank; it must be a number from 0 to"),
        ((*BOSTON, "fr_ta", 68.9), r"fr_ta is 68.9: if that is a percentage, type 0.689.*up to 1"),
        ((*BOSTON, "fr_ul", 60), "fr_ul is 60; it must be a number from 0 to 30 W/m²K"),
    ],
)
def test_nonsense_in_is_not_a_plausible_number_out(args, message):
    with pytest.raises(InputError, match=message):
        call("SOLAR_FRACTION", *args)


def test_certificate_sign_and_units():
    for slope in (2.2906, "0.4034 Btu/h ft² °F"):
        assert call("COLLECTOR_EFFICIENCY", 60, 20, 800, "fr_ta", 0.718, "fr_ul", slope) == pytest.approx(
            0.603, abs=5e-4
        )
    with pytest.raises(InputError, match="minus sign"):
        call("COLLECTOR_EFFICIENCY", 60, 20, 800, "fr_ta", 0.718, "fr_ul", -2.2906)


@pytest.mark.parametrize("method", ["hourly", "fchart"])
def test_the_year_weights_its_months_by_load(method):
    result = simulate(FAMILY.replace(building_ua=200, collector_area=15, tank_volume=1000, method=method))
    fractions, loads = result.monthly["solar_fraction"], result.monthly["load"]
    assert result["solar_fraction"] == pytest.approx(np.average(fractions, weights=loads))
    assert fractions.mean() > result["solar_fraction"] + 0.1


def test_loads_of_90_and_10_give_028():
    sums = {"solar": 0.2 * 90 + 1.0 * 10, "hot_water_load": 100.0, "space_load": 0.0, "incident": 1.0}
    assert with_ratios(FAMILY, sums, 8760)["solar_fraction"] == pytest.approx(0.28)


@pytest.mark.parametrize("system", ["liquid", "air"])
def test_the_fit_is_not_used_past_its_range(system):
    assert [call("FCHART", x, y, system) for x, y in ((1, 3), (10, 0.3), (60, 0), (5, 6))] == [1, 0, 0, 1]
