import pytest

from xlsolar import InputError
from xlsolar_udfs import call

HOUSE = [["element", "area", "u_value"], ["walls", 100, 0.3], ["roof", 50, 0.2]]
SYSTEM = ("Boston, MA", 30, 2000, 200)


def test_the_table_of_losses_ends_in_its_total():
    table = call("ENVELOPE_LOSSES", HOUSE, None, None, "design_outdoor_temp", -10)
    assert table[0][-1] == "design_loss (W)"
    assert table[1:] == [
        ["walls", 100, 0.3, 30, 0.75, 900],
        ["roof", 50, 0.2, 10, 0.25, 300],
        ["Total", "", "", 40, 1, 1200],
    ]


def test_rooms_broadcast():
    assert call("INFILTRATION_UA", [[1000], [2000]], [[1], [0.25]], "US") == [
        [pytest.approx(18, rel=1e-4)],
        [pytest.approx(9, rel=1e-4)],
    ]


def test_the_load_is_the_one_that_a_simulation_meets():
    settings = ("envelope", HOUSE, "heated_volume", 300, "air_changes", 1, "windows_south", 8)
    months = call("HEATING_LOAD", "Boston, MA", [list(range(1, 13))], *settings)[0]
    assert sum(months) == pytest.approx(call("HEATING_LOAD", "Boston, MA", None, *settings))
    assert sum(months) == pytest.approx(call("SOLAR_RESULT", "space_load", *SYSTEM, *settings))


def test_us_units_describe_the_same_house():
    si = ("building_ua", 263.764, "indoor_temp", 20, "thermal_mass", 5.27528, "windows_south", 9.290304)
    us = ("building_ua", 500, "indoor_temp", 68, "thermal_mass", 10_000, "windows_south", 100, "units", "US")
    assert call("SOLAR_FRACTION", "Boston, MA", "30 m2", "2000 L", "200 L", *us) == pytest.approx(
        call("SOLAR_FRACTION", *SYSTEM, *si), rel=1e-5
    )


def test_the_design_day_comes_from_the_weather(shared):
    site = str(shared / "weather" / "boston_ma_725090_tmy3.csv.gz")
    outdoor = 20 - call("DESIGN_HEAT_LOSS_AT", site, "building_ua", 100) / 100
    assert -14 < outdoor < -9  # Boston's usual design temperatures


def test_scenarios_spill_a_verdict_for_each_row():
    rows = [
        ["name", "collector_area", "tank_ua"],
        ["none", 0, None],
        ["good", 6, None],
        ["leaky", 6, 30],
        ["odd", "x", None],
    ]
    base = ("site", "Boston, MA", "tank_volume", 300, "hot_water_per_day", 200, "backup_fuel", "gas")
    table = call("SOLAR_SCENARIOS", rows, *base)
    assert [row[1] for row in table[1:]] == ["unbeaten", "unbeaten", "beaten by good", "not run"]
    assert table[4][2] == "" and 'collector_area is "x"' in table[4][-1]


def test_fuels_are_compared_by_quantity_and_co2():
    fuels = (
        "backup_fuel",
        "gas",
        "backup_efficiency",
        0.5,
        "fuel_co2",
        0.2,
        "other_fuel",
        "heat_pump",
        "units",
        "US",
    )
    args = ("Boston, MA", 0, 80, 50, *fuels)
    heat = call("SOLAR_RESULT", "load", *args)  # Btu
    _, gas, pump = call("COMPARE_FUELS", *args)
    assert gas[3:5] == [pytest.approx(heat / 0.5 / 1e5), "therm"]
    assert pump[3:5] == [pytest.approx(heat / 2.5 / 3412.14, rel=1e-5), "kWh"]
    assert call("CHEAPER_FUEL", *args) == ("gas" if gas[1] < pump[1] else "heat_pump")


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("DESIGN_HEAT_LOSS", 250, None, -10), "indoor_temp is blank"),
        (("DESIGN_HEAT_LOSS", 250, 20, 22), "not below indoor_temp"),
        (("DEGREE_DAY_LOAD", 250, 400, 500), "days is blank"),
        (("HEATING_LOAD", "Boston, MA"), "building_ua is blank"),
        (("WINDOW_GAIN", "Boston, MA"), "no windows"),
        (("ENVELOPE_UA", [HOUSE[0]]), "envelope is blank"),
        (("CHEAPER_FUEL", *SYSTEM), "other_fuel is blank"),
    ],
)
def test_bad_input_is_named(args, words):
    with pytest.raises(InputError, match=words):
        call(*args)
