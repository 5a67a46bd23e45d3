import pytest

from xlsolar import InputError
from xlsolar.monitoring import ANALYSES, FIGURES, example
from xlsolar_udfs import call

SETTINGS = [*example.DESIGN.items(), ("log_readings", "mean_starting")]
LOG = [["time", "fuel (kW)"], ["2024-01-01 00:00", 2], ["2024-01-01 01:00", 4]]


@pytest.fixture(scope="module")
def log():
    return example.example_log(days=30)


def column(table, header):
    return [row[table[0].index(header)] for row in table[1:]]


def test_the_example_log_gives_every_table(log):
    for analysis in ANALYSES:
        table = call("MONITOR_TABLE", analysis, log, example.COLUMNS, SETTINGS)
        assert len(table) > 1 and len(table[0]) > 2, (analysis, table)
    warnings = call("MONITOR_TABLE", "warnings", log, example.COLUMNS, SETTINGS)
    assert warnings[0][0].startswith("1 row repeated")


def test_the_example_log_gives_every_figure_that_it_has_sensors_for(log):
    words = {
        name
        for name in FIGURES
        if isinstance(call("MONITOR_RESULT", name, log, example.COLUMNS, SETTINGS), str)
    }
    assert words == {"from_store", "recirculation", "preheat", "fuel", "plant_effectiveness"}


def test_results_follow_the_units():
    assert call("MONITOR_RESULT", "Fuel", LOG) == pytest.approx(3)
    assert call("MONITOR_RESULT", "fuel", LOG, None, "units", "US") == pytest.approx(10_236.4, abs=0.1)
    assert call("MONITOR_TABLE", "daily", LOG) == [
        ["period", "coverage", "fuel (kWh)"],
        ["2024-01-01", 1 / 24, 3],
    ]


def test_a_log_that_cannot_answer_says_what_it_lacks():
    assert call("MONITOR_RESULT", "house_ua", LOG) == "needs a column for indoor_temp, and for ambient_temp"


@pytest.mark.parametrize(
    ("name", "args", "expected", "tolerance"),
    [
        ("FLOW_HEAT", (1, 60, 50, "units", "US"), 5005, 15),  # the rule of thumb: 500 × gal/min × °F
        ("FLOW_HEAT", (60, 32, 22, "collector_fluid", "glycol", "glycol_fraction", 0.3), 39_570, 200),
        ("TANK_UA_COOLDOWN", (500, 45, 35.23, 20, 24), 12, 0.01),
        # Boleyn's store, 31,280 Btu/°F: 3.6 times 25.5 Btu/h·°F for 720 h at 50 °F is 3,304,800 Btu.
        ("TANK_UA_BALANCE", (3750, 110, 120, 115, 65, 720, 5_617_600, 2e6, "US"), 91.8, 0.05),
        ("THERMOSYPHON_LOSS", (429, 0.63, 1.6, 155, "US"), 67_000, 500),
    ],
)
def test_single_figures(name, args, expected, tolerance):
    assert call(name, *args) == pytest.approx(expected, abs=tolerance)


def test_a_store_that_warms_is_no_cool_down():
    assert call("TANK_UA_COOLDOWN", 500, 45, 46, 20, 24).startswith("not a cool-down")


def test_collector_fit_in_us_units():
    found = call(
        "COLLECTOR_FIT",
        [[0.5516, 0.4744, 0.3972]],
        [[70, 90, 125]],
        [[50, 50, 50]],
        [[200, 200, 250]],
        None,
        "US",
    )
    found = {name: value for name, value, _ in found}
    assert (found["fr_ta"], found["fr_ul"]) == pytest.approx((0.6288, 0.772))


def test_house_balance_for_boleyns_january():
    settings = (
        "units",
        "US",
        "measured_ua",
        462,
        "basement_ua",
        143,
        "internal_gains",
        2000,
        "indoor_temp",
        70,
    )
    table = call("HOUSE_BALANCE", 31, 62, 38.4, 0.23e6, 4.7e6, *settings)
    assert column(table, "period") == [1, "Total"]
    assert column(table, "passive_gain (Btu)") == pytest.approx([1.653e6] * 2, abs=0.05e6)


def test_fuel_against_a_control():
    table = call("FUEL_COMPARISON", [[4392]], [[2668.5]], 0.428, 47 / 4392)
    assert table[-1] == ["Total", *map(pytest.approx, (4345, 2668.5, 1676.5, 1676.5 / 4345, 717.542))]


def test_fuel_before_and_after():
    before = [[560, 260, 60]], [[500, 200, 0]], [[30, 30, 30]]
    table = call("FUEL_BEFORE_AFTER", *before, [[300]], [[400]], [[30]], 2)
    assert [
        column(table, name)[-1] for name in ("saved_fuel", "saved_money ($)", "saved_fuel_low")
    ] == pytest.approx([160, 320, 160])


@pytest.mark.parametrize(
    ("name", "args", "message"),
    [
        ("FUEL_COMPARISON", ([[1, 2, 3]], [[1, 2]]), "control_fuel has 3, solar_fuel has 2"),
        ("FUEL_COMPARISON", ([[1, None, 3]], [[1, 2, 3]]), "control_fuel .* value 2 is blank"),
        ("MONITOR_RESULT", ("tankua", LOG), "Did you mean tank_ua"),
        ("HOUSE_BALANCE", (31, 20, 0, 100, 100), "measured_ua is blank"),
    ],
)
def test_bad_input(name, args, message):
    with pytest.raises(InputError, match=message):
        call(name, *args)
