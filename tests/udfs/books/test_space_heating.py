import pytest

from support.workbooks import cell, column, idle_inputs
from xlsolar import InputError, simulate
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.layout.page import defined_name

NAME = "space-heating"
MONTHS = [3000, 2500, 2000, 1000, 300, 50, 0, 0, 200, 900, 1700, 2600]
KEYMARK = {"eta0_b": 0.56, "a1": 1.1, "a2": 0.004, "kd": 1.1}
TUBES = {
    "iam_table": [1, 1, 1, 1, 0.9, 0.8, 0.7, 0.4, 0],
    "iam_table_transverse": [1, 1, 1.1, 1.3, 1.4, 1.5, 1.3, 0.7, 0],
}


def pressed(button, **options):
    grid = build.prepare(NAME, **options).grid
    return grid, press(button, grid)


def test_a_run_fills_the_sheets_from_one_result():
    grid, book = pressed("run")
    result = simulate(book.design)
    assert (
        cell(grid, "year_run_solar_fraction")
        == cell(grid, "report_results_solar_fraction")
        == result["solar_fraction"]
    )
    assert sum(column(grid, "hourly_space_load")) == pytest.approx(result["space_load"])
    # By hand: walls 44.0, ceiling 20.8, windows 37.8, doors 6.4, floor 40.0 and air 62.9 W/K.
    assert cell(grid, "house_ua") == column(grid, "losses_ua")[-1] == pytest.approx(211.9, abs=0.1)
    # Eight panels at 1,140, the store at 3,750, and 1,380, 3,000 and 240 for the rest.
    assert column(grid, "groups_installed")[0] == cell(grid, "money_installed_cost") == pytest.approx(17_490)
    assert column(grid, "fuels_life_cycle_cost")[0] == result["life_cycle_cost"]
    assert cell(grid, "priced") is None


@pytest.mark.slow
def test_every_input_moves_a_result():
    table = [{"ghi": 3.5, "temp_mean": 5.0}] * 12
    walls = [("Walls", 100, 1, *[None] * 4, "a"), ("Walls", 100, 2, *[None] * 4, "b")]
    changes = {
        "site": "Denver, CO",
        "latitude": {"site": "table", "latitude": 30},
        "load_model": "degree_days",
        "building_ua": 300,
        "variant": "b",
        "design_outdoor_temp": -20,
        "thermal_mass": 9,
        "setback_temp": 16,
        **{name: {"overhang_depth": 0.8, name: 1} for name in ("window_height", "overhang_gap")},
        "emitter": "baseboard",
        "supply_temp": 45,
        "return_temp": 26,
        "load_hx_ratio": 1,
        "emitter_capacity": 3000,
        "collector": "evacuated_tube",
        **{name: {"collector": "arcon_htheatstore_35_10", name: value} for name, value in KEYMARK.items()},
        "azimuth": 150,
        "pump_power": 5,
        "tank_ua": 2,
        "mains_temp": 5,
        "tank_location": "outdoors",
        "backup_fuel": "oil",
        "other_fuel": "gas",
        "fuel_co2": 0.3,
        "other_fuel_efficiency": 2,
        "other_fuel_price": 0.3,
        "installed_cost": 9000,
        "fuel_price": 0.2,
        "electricity_price": 0.3,
        "method": "fchart",
        "longitude": -70,
    }
    values = {"climate_table": table, "latitude": 42, "envelope": walls, "variant": "a"}
    assert idle_inputs(NAME, changes, values=values) == ["longitude"]  # it is for a table of hours


@pytest.mark.parametrize(
    ("values", "load"),
    [({"monthly_heat_load": MONTHS}, sum(MONTHS)), ({"hourly_heat_load": [2000.0] * 8760}, 17_520)],
    ids=["monthly", "hourly"],
)
def test_own_loads_replace_the_house_only_when_chosen(values, load):
    grid = build.prepare(NAME, values=values).grid
    with pytest.raises(InputError, match="choose load_model yourself"):
        press("run", grid)
    grid.write({"load_model": [["own_loads"]]})
    assert press("run", grid).result["space_load"] == pytest.approx(load)


def test_without_a_building_or_a_bill_it_is_a_water_heater():
    grid, book = pressed(
        "run", values={"building_ua": 0, "bill": None, "other_fuel": None, "upkeep_rate": 0.01}
    )
    assert book.result["space_load"] == cell(grid, "house_ua") == 0
    assert column(grid, "groups_installed")[-1] == book.result["installed_cost"]
    assert column(grid, "groups_upkeep")[-1] == pytest.approx(book.result["installed_cost"] / 100)
    assert "round defaults" in cell(grid, "priced") and cell(grid, "priced") in book.warnings


def test_a_fault_in_a_table_names_its_sheet_and_row():
    with pytest.raises(InputError, match=r'Envelope!.*row 2 \("Roof"\): area is blank'):
        pressed("run", values={"envelope": [("Walls", 100, 0.3), ("Roof", None, 0.2)]})


def test_each_mark_stands_beside_its_own_row():
    rows = [
        {"name": "=small", "collector_area": 5},
        {},
        {"name": "odd", "variant": "none such"},
        {"name": "dear", "collector_area": 5, "installed_cost": 9e4},
    ]
    grid, book = pressed("compare", units="US", values={"scenarios": rows})
    assert column(grid, "marks_verdict") == ["unbeaten", None, "not run", "beaten by =small"]
    assert column(grid, "ranking_name") == ["=small", "odd", "dear"]
    assert column(grid, "points_unbeaten") == column(grid, "marks_life_cycle_cost")[:1]
    assert "2 of 3 designs were run" in book.message and "none such" in book.message
    assert book.data["scenarios"][0]["load"] == column(grid, "ranking_load")[0] > 1e7  # Btu


def test_designs_that_differ_only_in_size_make_one_line():
    grid, _ = pressed("compare")
    lines = [
        dict(zip(column(grid, "points_label"), column(grid, f"points_line_{i}"), strict=False))
        for i in range(3)
    ]
    drawn = sorted([name for name, cost in line.items() if cost] for line in lines)
    assert drawn == [
        [],
        *([f"{kind} {panels}" for panels in (0, 4, 8, 12)] for kind in ("Baseboard", "Floor")),
    ]


def test_a_certificate_for_tubes_is_typed_into_its_own_cells():
    grid = build.prepare(NAME).grid
    plain = press("run", grid).design
    grid.write({defined_name(name): [[value]] for name, value in KEYMARK.items()})
    grid.write({name: [[value] for value in values] for name, values in TUBES.items()})
    assert press("run", grid).result["solar"] == simulate(plain.replace(**KEYMARK, **TUBES))["solar"]
    assert cell(grid, "report_system_collector") == "its own rating"


def test_a_method_with_no_hours_says_so_until_one_with_hours_is_run():
    grid, _ = pressed("run", values={"method": "fchart"})
    assert "no hours" in cell(grid, "hourly_note") and "left empty" in column(grid, "station")[1]
    grid.write({"method": [["hourly"]]})
    press("run", grid)
    assert cell(grid, "hourly_note") is None and len(column(grid, "station")) == 1


@pytest.mark.parametrize(("count", "words"), [(0, "no scenarios"), (61, "this sheet takes 60")])
def test_too_few_or_too_many_scenarios_are_refused(count, words):
    with pytest.raises(InputError, match=words):
        pressed("compare", values={"scenarios": [{"collector_area": 5}] * count})


def test_buttons_and_formulas_work_in_calc(calc, tmp_path):
    values = {"collector_area": 30, "air_changes": 1.0, **KEYMARK, **TUBES}
    expected = build.prepare(NAME, values=values, buttons=["run", "compare"]).grid
    with calc.open(build.build(NAME, tmp_path / "house.xlsm")) as book:
        for name, value in (values | {"exchanger_ntu": 5, "exchanger_capacity_ratio": 0.7}).items():
            book[defined_name(name)] = [[each] for each in value] if name in TUBES else value
        assert book["live_envelope_ua"] == pytest.approx(cell(expected, "house_ua"))
        assert book["exchanger_gives_effectiveness"] == pytest.approx(0.920670368605)
        book.press("Run")
        book.press("Compare")
        for name in ("year_run_solar_fraction", "money_life_cycle_cost", "house_design_loss"):
            assert book[name] == pytest.approx(cell(expected, name))
        assert [row[0] for row in book["marks_verdict"][:8]] == column(expected, "marks_verdict")
        assert book["xlsolar_state_run"] == book["xlsolar_state_compare"] == 1
        assert book.errors() == {}
