import re
import subprocess
import sys

import numpy as np
import pytest

from support.systems import BOSTON, FAMILY
from xlsolar import InputError, simulate
from xlsolar_udfs import call
from xlsolar_udfs.functions.registry import functions


@pytest.mark.parametrize("function", functions().values(), ids=functions())
def test_every_function_has_help_and_an_example_that_gives_cells(function):
    assert 10 < len(function.help) <= 255
    assert all(5 < len(arg.meaning) <= 255 for arg in function.args)
    assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*", function.name)
    result = call(function.name, *function.example)
    assert isinstance(result, list) == function.spills
    rows = result if function.spills else [[result]]
    assert len({len(row) for row in rows}) == 1
    assert {type(cell) for row in rows for cell in row} <= {float, int, str, bool}


def test_tank_loss():
    assert call("TANK_LOSS", 2.5, 60, 20) == pytest.approx(2.4)
    assert call("tank_loss", 2.5, "140 F", 20, 1) == pytest.approx(0.1)
    assert call("TANK_LOSS", 5, 140, 70, None, "US") == pytest.approx(8400)


def test_a_cell_and_python_give_the_same_number():
    assert call("SOLAR_FRACTION", *BOSTON) == simulate(FAMILY)["solar_fraction"]


def test_us_units_give_the_same_physical_answer():
    us = ("Boston, MA", 6 / 0.09290304, 300 / 3.785411784, 200 / 3.785411784, "units", "US")
    assert call("SOLAR_FRACTION", *us, "hot_water_temp", 131) == pytest.approx(
        call("SOLAR_FRACTION", *BOSTON)
    )
    assert call("SOLAR_RESULT", "solar", *us) == pytest.approx(
        call("SOLAR_RESULT", "solar", *BOSTON) * 3412.1416
    )
    assert call("SOLAR_RESULT", "mains_min", *us) == pytest.approx(
        call("SOLAR_RESULT", "mains_min", *BOSTON) * 1.8 + 32
    )
    assert call("SOLAR_MONTHLY", *us)[0][:3] == ["month", "solar_fraction", "load (Btu)"]


@pytest.mark.parametrize(
    "settings",
    [
        ("Tilt", 20, "tilt", 50, "hot water temp", "122 F"),
        ([["tilt", 50], ["hot_water_temp", 50]],),
        (
            [
                ["Setting", "Value", "Unit"],
                ["Collectors", None, None],
                ["tilt", "50", "°"],
                [None] * 3,
                ["hot_water_temp", 122, "°F"],
                ["fr_ul", None, "W/m²K"],
            ],
        ),
        ([["tilt", "hot_water_temp"], [50, 50]],),
        ([["tilt", 10], ["hot_water_temp", 50]], None, "tilt", [[50]], "azimuth", None),
        ([["tilt", 50], ["hot_water_temp", 50], ["collector_area", 99]],),
    ],
    ids=["pairs", "range", "headings and units", "across", "later wins", "arguments beat a range"],
)
def test_ways_of_giving_settings(settings):
    assert (
        call("SOLAR_FRACTION", *BOSTON, *settings)
        == simulate(FAMILY.replace(tilt=50, hot_water_temp=50))["solar_fraction"]
    )


def test_twelve_values_in_a_row_of_settings():
    row = [["mains_temp", *range(5, 17)], ["tilt", 30, *[None] * 11]]
    assert call("SOLAR_RESULT", "mains_max", *BOSTON, row) == 16


def test_a_column_and_a_row_spill_a_grid():
    grid = call(
        "SOLAR_RESULT", "solar", "Boston, MA", [[4], ["64 ft2"]], [[200, 300, 400]], 200, "tilt", [[30], [50]]
    )
    assert np.shape(grid) == (2, 3)
    assert grid[1][2] == pytest.approx(
        call("SOLAR_RESULT", "solar", "Boston, MA", "64 ft2", 400, 200, "tilt", 50)
    )
    assert call("TANK_LOSS", [[1], [2]], [[30, 70]], 20) == [
        pytest.approx([0.24, 1.2]),
        pytest.approx([0.48, 2.4]),
    ]


def test_no_answer_is_said_in_words():
    args = ("space_fraction", "Boston, MA")
    assert call("SOLAR_RESULT", *args, 6, 300, 200) == "no space-heating fraction"
    assert call("SOLAR_RESULT", *args, [[4, 6]], 300, 200) == [["no space-heating fraction"] * 2]


def test_the_monthly_table_adds_up_to_the_year():
    header, *months = call("SOLAR_MONTHLY", *BOSTON)
    assert [row[0] for row in months[::11]] == ["Jan", "Dec"]
    assert sum(row[header.index("solar (kWh)")] for row in months) == pytest.approx(
        call("SOLAR_RESULT", "solar", *BOSTON)
    )


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (("FCHART", None, 1), "X is blank"),
        (("FCHART", "", 1), "X is blank"),
        (("FCHART", 4), "Y is blank"),
        (("FCHART", "#DIV/0!", 1), "shows an error"),
        (("FCHART", [[1], [None]], 1), "X is blank"),
        (("FCHART", -1, "x"), r"X is -1.*Y is \"x\""),
        (("FCHART", [[1], [2]], [[1], [2], [3]]), "X is 2 by 1, Y is 3 by 1"),
        (("FCHART", [[1]] * 2000, [[1] * 2000]), "the limit is 1,000,000"),
        (("FCHART", 4, 1, "liquid", 2), "given 4 arguments"),
        (("F_CHART", 4, 1), "Did you mean FCHART"),
        (("SOLAR_FRACTION", *BOSTON, "tilt"), "tilt has no value after it"),
        (("SOLAR_FRACTION", *BOSTON, 45), "45 is not the name of a setting"),
        (("SOLAR_FRACTION", *BOSTON, "tilt", "#N/A"), "shows an error"),
        (("SOLAR_FRACTION", *BOSTON, [[None, 45], ["tilt", 3]]), "45 with no name"),
        (("SOLAR_FRACTION", *BOSTON, [["tilt", 45, 50], ["fr_ul", 3, 4]]), "third column is for units"),
        (("SOLAR_FRACTION", *BOSTON, [["tilt"], ["azimuth"]]), "has one column"),
        (("SOLAR_MONTHLY", "Boston, MA", [[4], [6]], 300, 200), "collector_area is a range"),
        (("SOLAR_RESULT", "auxilary", *BOSTON), "Did you mean auxiliary"),
    ],
)
def test_bad_calls_are_errors_with_a_reason_for_the_sheet(args, message):
    with pytest.raises(InputError, match=message):
        call(*args)
    assert re.search(message, call("SOLAR_CHECK", *args))


def test_check_and_warnings_when_all_is_well():
    assert call("SOLAR_CHECK", "FCHART", 4, 1) == "OK"
    assert [line[0].split()[0] for line in call("SOLAR_WARNINGS", *BOSTON)] == ["Weather:", "No"]


def test_the_closed_form_functions_load_nothing_heavy():
    code = (
        "import sys, xlsolar_udfs as x; x.call('FCHART', 4, 1); x.call('TANK_LOSS', 2, 60, 20);"
        "x.call('NPV_SOLAR', 1000, 100, 20, 0.05);"
        "print(*{'pvlib', 'numba', 'pandas', 'scipy', 'pint', 'xlwings', 'openpyxl'} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
        == "\n"
    )


def test_a_range_of_settings_may_have_a_column_of_remarks():
    rows = [["tilt", None, "°", "Blank: the latitude"], ["mains_temp", 50, "°F", "measured"]]
    assert call("SOLAR_FRACTION", *BOSTON, rows) == call("SOLAR_FRACTION", *BOSTON, "mains_temp", 10)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["tilt", None, 10]], "tilt has 10 past an empty cell"),
        ([["tilt", None, "10 deg"]], "past an empty cell"),
        ([["mains_temp", 10, 10, None, *[10] * 9]], "value 3 is blank"),
    ],
)
def test_a_gap_in_a_range_of_settings_is_refused(rows, words):
    with pytest.raises(InputError, match=words):
        call("SOLAR_FRACTION", *BOSTON, rows)


def test_a_divisor_that_rounds_to_zero_is_an_error_cell_and_not_a_fault():
    with pytest.raises(InputError, match="no finite result"):
        call("EXPANSION_TANK", 120, 10, 90, 0, 1e-300)
