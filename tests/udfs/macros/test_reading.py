"""Inputs as users leave them."""

import numpy as np
import pytest

from support.workbooks import cell
from xlsolar import Design, InputError, simulate
from xlsolar.base.constants import DAYS_IN_MONTH
from xlsolar.weather import load_weather
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.grid.area import Area

BOSTON = {"site": "Boston, MA", "collector_area": 6, "tank_volume": 300, "hot_water_per_day": 200}


@pytest.fixture
def grid():
    return build.prepare("hot-water").grid


def type_in(grid, **values):
    grid.write({name: value if isinstance(value, list) else [[value]] for name, value in values.items()})


def beside(grid, name, offset, value):
    grid.define("there", grid.area(name).cell(0, offset))
    type_in(grid, there=value)


def faults(grid, macro="run"):
    before = {name: dict(grid.sheet(name).values) for name in ("Summary", "Monthly")}
    with pytest.raises(InputError) as caught:
        press(macro, grid)
    assert before == {name: grid.sheet(name).values for name in before}
    return dict(
        line.split(": ", 1) if ": " in line else ("", line) for line in str(caught.value).splitlines()
    )


def design_of(grid):
    return press("run", grid, write=False).design


def test_numbers_as_people_type_them(grid):
    type_in(
        grid,
        collector_area=" 6,5 ",
        tank_volume="80 gal",
        discount_rate="13%",
        tilt="45\u00a0",
        tank_layout=" Preheat",
    )
    type_in(grid, Design_spare=[["Tank U", "0,5", None], ["a1", 0.5, "Btu/h ft2 F"], ["eta0_b", 0.7, None]])
    beside(grid, "hot_water_temp", 1, "°F")
    type_in(grid, hot_water_temp=140)
    design = design_of(grid)
    found = [
        getattr(design, n)
        for n in ("collector_area", "tank_volume", "discount_rate", "tilt", "tank_u", "a1", "hot_water_temp")
    ]
    assert found == pytest.approx([6.5, 302.833, 0.13, 45, 0.5, 2.8391, 60], rel=1e-4)


@pytest.mark.parametrize("macro", ["run", "check"])
def test_all_faults_come_at_once_each_with_its_cell(grid, macro):
    type_in(grid, site="Xyzzy", collector_area=None, fr_ta=68.9, discount_rate=13, tilt="#DIV/0!")
    type_in(grid, Design_spare=[["tlit", 3, None]], albedo_values=[[0.2]] * 4 + [["snow"]] + [[0.2]] * 7)
    found = faults(grid, macro)
    expected = {
        grid.area("site"): "Xyzzy",
        grid.area("collector_area"): "blank",
        grid.area("fr_ta"): "68.9",
        grid.area("discount_rate"): "0.13",
        grid.area("tilt"): "error",
        grid.area("Design_spare").cell(): "Did you mean tilt",
        grid.area("albedo_values").cell(4): "snow",
    }
    assert found.keys() == {area.address() for area in expected}
    assert all(words in found[area.address()] for area, words in expected.items())


@pytest.mark.parametrize(
    ("values", "at", "words"),
    [
        ({"units": "US"}, "units", "laid out in SI"),
        ({"site": "table"}, "site", "is empty"),
        ({"site": None}, "site", "blank"),
        ({"hot_water_temp": 25, "mains_temp": 30}, "hot_water_temp", "above the mains"),
        ({"mains_temp": 10, "mains_temp_values": [[10]] * 12}, "mains_temp_values", "also given"),
    ],
)
@pytest.mark.parametrize("macro", ["run", "check"])
def test_refused(grid, values, at, words, macro):
    type_in(grid, **values)
    assert words in faults(grid, macro)[grid.area(at).cell().address()]


def test_a_button_is_stopped_only_by_the_inputs_that_it_needs(grid):
    type_in(grid, site=None, collector_area=-1, latitude=100)
    assert list(faults(grid, "fetch_weather")) == [grid.area("latitude").address()]


def test_a_gap_in_a_column_of_months_is_not_passed_over(grid):
    type_in(grid, mains_temp_values=[[10]] * 11)
    assert list(faults(grid)) == [grid.area("mains_temp_values").cell(11).address()]


def test_a_renamed_row_is_refused_as_formulas_would_read_it_differently(grid):
    type_in(grid, fr_ta=0.8)
    beside(grid, "fr_ta", -1, "eta0_b")
    assert "put back fr_ta" in faults(grid)[grid.area("fr_ta").address()]


def test_inputs_that_are_not_used_draw_a_warning(grid):
    header = grid.read(["climate_table"])["climate_table"].cells[0]
    type_in(grid, climate_table=[header, ["Jan", 2.0]], Design_spare=[[None, 5, None]])
    type_in(grid, collector="unglazed", fr_ta=0.7)
    said = press("check", grid).message
    assert all(
        words in said for words in ("climate table at Inputs!", "no setting's name", "overrides the fr_ta")
    )
    assert cell(grid, "xlsolar_state_run") == 0


def test_results_go_stale_and_come_back(grid):
    press("run", grid)
    for name, value, back in (
        ("tilt", 0, None),
        ("site", "Denver", "Boston, MA"),
        ("albedo_values", 0.3, None),
    ):
        type_in(grid, **{name: value})
        assert cell(grid, "xlsolar_state_run") == 2
        assert any("STALE" in str(row[1]) for row in grid.read_sheet("Report").cells)
        type_in(grid, **{name: back})
        assert cell(grid, "xlsolar_state_run") == 1


@pytest.fixture(scope="module")
def hours():
    weather = load_weather(Design(site="Boston, MA"))
    days = np.concatenate([np.arange(1, n + 1) for n in DAYS_IN_MONTH]).repeat(24)
    columns = weather.month + 1, days, np.arange(8760) % 24, weather.ghi, weather.dhi, weather.temp_air
    return [["month", "day", "hour", "ghi", "dhi", "temp_air"], *np.column_stack(columns).round(2).tolist()]


WHERE = {"latitude": 42.37, "longitude": -71.02, "utc_offset": -5}


def test_site_may_be_a_sheet_of_hours(hours):
    plan = build.prepare("hot-water", values={"site": "my weather", "radiation_scale": 0.9, **WHERE})
    grid = plan.grid
    grid.define("data", Area("My Weather", 1, 1, 8761, 6))
    type_in(grid, data=hours)
    press("run", grid)
    expected = simulate(Design(BOSTON | WHERE, site=hours, radiation_scale=0.9))["solar_fraction"]
    assert cell(grid, "year_run_solar_fraction") == pytest.approx(expected)
    ((live,),) = grid.calculated(plan.columns["live.solar_fraction.total"].cells)
    assert live == pytest.approx(cell(grid, "year_fchart_solar_fraction"), abs=0.02)
    assert cell(grid, "xlsolar_state_run") == 1
    grid.define("one", Area("My Weather", 4000, 6))
    type_in(grid, one=3.21)
    assert cell(grid, "xlsolar_state_run") == 2


def test_site_may_be_a_file_beside_the_workbook(hours, tmp_path):
    (tmp_path / "hours.csv").write_text("\n".join(",".join(map(str, row)) for row in hours))
    grid = build.prepare("hot-water", values={"site": "hours.csv", **WHERE}, path=tmp_path / "a.xlsm").grid
    expected = simulate(Design(BOSTON | WHERE, site=hours))["solar_fraction"]
    assert press("run", grid, write=False).result["solar_fraction"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("values", "macro", "words"),
    [
        ({"xlsolar_format": 2}, "run", "format 2.*Upgrade xlsolar"),
        ({"xlsolar_template": "wind"}, "run", "one of .*hot-water"),
        ({"xlsolar_units": None}, "run", "hidden sheet"),
        ({}, "launch", 'no button "launch"; it has check, run'),
    ],
)
def test_a_workbook_or_button_that_this_release_does_not_know(grid, values, macro, words):
    type_in(grid, **values)
    with pytest.raises(InputError, match=words):
        press(macro, grid)
