import pytest

from support.workbooks import cell, column, differences_in_calc, idle_inputs
from xlsolar import Design, simulate
from xlsolar.weather import load_climate
from xlsolar_udfs import call
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.books.lookup import find_template
from xlsolar_udfs.hosts.closed.host import ClosedHost

BOSTON = {"site": "Boston, MA", "collector_area": 6, "tank_volume": 300, "hot_water_per_day": 200}
GHI = [1.9, 2.7, 3.7, 4.7, 5.6, 6.0, 6.1, 5.4, 4.3, 3.0, 1.9, 1.5]  # kWh/m² a day
AIR = [-2, -1, 3, 9, 14, 20, 23, 22, 18, 12, 7, 1]  # °C
TYPED = {
    "site": "table",
    "latitude": 42,
    "climate_table": [{"ghi": g, "temp_mean": t} for g, t in zip(GHI, AIR, strict=True)],
}
MAINS = [5, 5, 6, 8, 11, 14, 17, 18, 16, 13, 10, 7]


@pytest.fixture(scope="module")
def ran():
    return build.prepare("hot-water", buttons=["run"])


def live(plan, key):
    return [row[0] for row in plan.grid.calculated(plan.columns[f"live.{key}"].cells)]


def test_untouched_defaults_give_the_bare_function(ran):
    assert cell(ran.grid, "year_run_solar_fraction") == call("SOLAR_FRACTION", *BOSTON.values())
    assert cell(ran.grid, "money_npv") == call("SOLAR_RESULT", "npv", *BOSTON.values(), "upkeep_rate", 0.01)
    assert "Boston Logan" in cell(ran.grid, "station")


@pytest.mark.parametrize("name", ["load", "solar", "auxiliary", "collected", "tank_loss"])
def test_hours_add_up_to_months_and_months_to_the_year(ran, name):
    *months, year = column(ran.grid, f"monthly_{name}")
    hours = list(zip(column(ran.grid, "hourly_month"), column(ran.grid, f"hourly_{name}"), strict=True))
    assert len(hours) == 8760
    assert [sum(heat for month, heat in hours if month == m) for m in range(1, 13)] == pytest.approx(months)
    assert sum(months) == pytest.approx(year)


def test_hours_are_dated(ran):
    clock = list(zip(*(column(ran.grid, f"hourly_{key}") for key in ("month", "day", "hour")), strict=True))
    assert (clock[0], clock[59 * 24 + 13], clock[-1]) == ((1, 1, 0), (3, 1, 13), (12, 31, 23))


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize(
    "values",
    [
        {},
        {
            "site": "Sydney",
            "collector": "evacuated_tube",
            "azimuth": 30,
            "hx_effectiveness": 0.6,
            "pipe_ua": 2,
        },
        {"mains_temp": "10 C", "recirculation_loss": 40, "eta0_b": 0.75, "a1": "3.5 W/m2K"},
        {"mains_temp": [f"{t} C" for t in MAINS], "albedo": [0.6] * 3 + [0.2] * 9},
    ],
    ids=["defaults", "south", "spare rows", "by month"],
)
def test_live_formulas_agree_with_the_fchart_method(values, units):
    plan = build.prepare("hot-water", units=units, values=values)
    sizes = {"collector_area": "6 m2", "tank_volume": "300 L", "hot_water_per_day": "200 L"}
    expected = simulate(Design(BOSTON | sizes | values, method="fchart", units=units))
    assert live(plan, "solar_fraction") == pytest.approx(expected.monthly["solar_fraction"])
    assert live(plan, "solar_fraction.total") == pytest.approx([expected["solar_fraction"]])


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize(
    ("columns", "field"),
    [
        ({"ghi": GHI, "temp_min": [t - 4 for t in AIR], "temp_max": [t + 4 for t in AIR]}, "temp_max"),
        ({"tilted": [4.0] * 12, "temp_mean": AIR}, "tilted"),
        ({"clearness": [0.5] * 12, "degree_days": [31 * (18.3 - t) + 200 for t in AIR]}, "degree_days"),
    ],
)
def test_each_column_of_the_climate_table_is_understood(columns, field, units):
    rows = [dict(zip(columns, month, strict=True)) for month in zip(*columns.values(), strict=True)]
    template = find_template("hot-water").extended(
        defaults=TYPED | {"climate_table": rows, "method": "fchart"}
    )
    design = press("run", build.prepare(template, units=units).grid, write=False).design
    assert getattr(load_climate(design), field) == pytest.approx(columns[field])


def test_a_climate_table_pasted_as_text_in_other_units():
    grid = build.prepare("hot-water", values=TYPED).grid
    header, *months = grid.read(["climate_table"])["climate_table"].cells
    header[1] = header[1].replace("kWh", "MJ")
    for row in months:
        row[1] = f" {row[1] * 3.6:.2f}".replace(".", ",")
    grid.write({"climate_table": [header, *months]})
    assert load_climate(press("run", grid, write=False).design).ghi == pytest.approx(GHI)


def test_a_typed_table_is_the_site_of_both_methods():
    plan = build.prepare("hot-water", values=TYPED, buttons=["run"])
    table = [["month", "ghi", "temp_mean"], *zip(range(1, 13), GHI, AIR, strict=True)]
    design = Design(BOSTON, site=table, latitude=42)
    assert cell(plan.grid, "year_run_solar_fraction") == pytest.approx(simulate(design)["solar_fraction"])
    by_fchart = simulate(design.replace(method="fchart"))["solar_fraction"]
    assert live(plan, "solar_fraction.total") == pytest.approx([by_fchart])


@pytest.mark.parametrize(
    ("values", "words"),
    [({}, "Weather: Boston"), ({"system": "air"}, "Do not use"), ({"site": "Xyzzy"}, "Xyzzy")],
)
def test_the_live_sheet_says_when_it_does_not_apply(values, words):
    cells = build.prepare("hot-water", values=values).grid.read_sheet("f-chart").cells
    assert any(words in str(row[1]) for row in cells)


def test_months_past_the_fits_range_are_marked():
    plan = build.prepare("hot-water", values={"collector_area": 9})
    assert (live(plan, "range")[0], live(plan, "range")[6]) == ("in range", "OUT OF RANGE")  # Y: 1.9 and 3.8


def test_us_units_give_the_same_physical_answer(ran):
    us = build.prepare("hot-water", units="US", buttons=["run"]).grid
    assert cell(us, "collector_area") == pytest.approx(64.5835, abs=1e-4)
    assert cell(us, "hot_water_temp") == 131
    for name, factor in (("year_run_solar_fraction", 1), ("money_npv", 1), ("heat_solar", 3412.14)):
        assert cell(us, name) == pytest.approx(cell(ran.grid, name) * factor, rel=1e-6)
    assert cell(us, "hourly_tank_temp") == pytest.approx(cell(ran.grid, "hourly_tank_temp") * 1.8 + 32)


def test_a_named_collector_and_fuel_are_not_overridden_by_the_template():
    choices = {"collector": "evacuated_tube", "backup_fuel": "gas"}
    grid = build.prepare("hot-water").grid
    grid.write({name: [[value]] for name, value in choices.items()})
    assert (
        press("run", grid, write=False).result["fuel_saved"]
        == simulate(Design(BOSTON | choices))["fuel_saved"]
    )


@pytest.mark.slow
def test_each_input_moves_a_result():
    changes = {
        "site": "Denver, CO",
        "collector": "unglazed",
        "tilt": 20,
        "azimuth": 120,
        "pump_power": 80,
        "tank_ua": 5,
        "mains_temp": 8,
        "installed_cost": 5000,
        "fuel_price": 0.3,
        "method": "fchart",
        "longitude": -60,
    }
    assert idle_inputs("hot-water", changes, values=TYPED) == []


def test_another_method_is_named_and_empties_the_hours():
    grid = build.prepare("hot-water", buttons=["run"]).grid
    grid.write({"method": [["fchart"]]})
    press("run", grid)
    assert cell(grid, "year_headings") == "f-chart"
    assert column(grid, "hourly_solar") == [None]
    assert cell(grid, "heat_collected") is None


def test_the_report_gives_what_was_used():
    values = {
        "project_name": "=Maple St",
        "eta0_b": 0.75,
        "a1": 3.5,
        "fuel_price": "1.2 $/therm",
        "iam_b0": 0.95,
    }
    grid = build.prepare("hot-water", values=values, buttons=["run"]).grid
    assert cell(grid, "report_heading") == "=Maple St"
    assert cell(grid, "report_system_tilt") == pytest.approx(42.37, abs=0.01)  # the station's latitude
    assert cell(grid, "report_system_fr_ta") == "ISO 9806 rating"
    assert cell(grid, "report_assumptions_fuel_price") == pytest.approx(1.2 / 29.3071)
    assert "a1: 3.5 W/m²K" in " ".join(column(grid, "report_other"))
    assert "iam_b0 is 0.95" in cell(grid, "report_warnings")


def test_in_calc(calc, tmp_path):
    changes = {"site": "Denver, CO", "collector_area": "86 ft2", "tilt": 55, "backup_fuel": "gas"}
    design = Design(BOSTON | changes, upkeep_rate=0.01)
    plan = build.prepare("hot-water")
    path = tmp_path / "design.xlsm"
    path.write_bytes(build.content(plan))
    total = plan.columns["live.solar_fraction.total"].cells.address()
    with calc.open(path) as book:
        assert book["xlsolar_state_run"] == 0
        for name, value in changes.items():
            book[name] = value
        assert book[total] == pytest.approx(simulate(design.replace(method="fchart"))["solar_fraction"])

        assert "Denver" in book.press("Run")
        result = simulate(design, hourly=True)
        assert book["year_run_solar_fraction"] == pytest.approx(result["solar_fraction"])
        assert book["money_npv"] == pytest.approx(result["npv"])
        hours = [row[0] for row in book["hourly_tank_temp"]]
        assert hours[:8760] == pytest.approx(result.hourly["tank_temp"])
        assert book["xlsolar_state_run"] == 1
        book.save(tmp_path / "resaved.xlsm")

        # A zero is not a blank.
        for value, state in ((0, 2), (None, 1)):
            book["pump_power"] = value
            assert book["xlsolar_state_run"] == state

        book["tank_volume"], book["discount_rate"] = -5, "thirteen"
        faults = book.press("Run").splitlines()
        places = [plan.grid.area(name).address() for name in ("tank_volume", "discount_rate")]
        assert sorted(fault.split(":")[0] for fault in faults) == places
        assert book["money_npv"] == pytest.approx(result["npv"])

    resaved = ClosedHost(tmp_path / "resaved.xlsm")
    assert press("run", resaved, write=False).result["npv"] == pytest.approx(result["npv"])
    resaved.write({"site": [["table"]], "latitude": [[42]], "mains_temp_values": [[t] for t in MAINS]})
    header = resaved.read(["climate_table"])["climate_table"].cells[0]
    resaved.write({"climate_table": [header, *([m + 1, GHI[m], None, None, AIR[m]] for m in range(12))]})
    press("run", resaved)
    with calc.open(resaved.save(tmp_path / "patched.xlsm")) as book:
        book.recalculate()
        assert differences_in_calc(book, ClosedHost(tmp_path / "patched.xlsm")) == {}
        assert book["xlsolar_state_run"] == 1
        assert book[total] == pytest.approx(book["year_fchart_solar_fraction"])
