import zipfile

import pytest

from support.workbooks import cell, column
from xlsolar import InputError, simulate
from xlsolar.explore import best_design
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.books.lookup import committed_files, find_template

pytestmark = pytest.mark.slow

DESIGNS = ("hot-water", "space-heating", "seasonal-storage")
QUICK = {"risk_draws": 250}


def explored(name="hot-water", units="SI", **values):
    grid = build.prepare(name, units=units, values=QUICK | values).grid
    return grid, press("explore", grid)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_sheet_explores_the_design_that_run_runs(name):
    # With no named costs, the seasonal template still prices a district as one.
    grid, book = explored(name, "US", **({"cost_basis": None} if name == "seasonal-storage" else {}))
    ran = press("run", grid, write=False).result
    assert cell(grid, "explore_systems_yours_npv") == pytest.approx(ran["npv"])
    assert grid.read(["explore_map"])["explore_map"].cells[5][4] == pytest.approx(ran["npv"], rel=1e-6)
    assert cell(grid, "explore_systems_best_npv") >= max(ran["npv"], 0)
    assert cell(grid, "explore_systems_smallest_solar_fraction") >= 0.6
    assert cell(grid, "explore_risk_p10_npv") < ran["npv"] < cell(grid, "explore_risk_p90_npv")
    cost = column(grid, "explore_tornado_input").index(
        next(label for label in column(grid, "explore_tornado_input") if label.startswith("Installed cost"))
    )
    assert column(grid, "explore_tornado_low")[cost] >= 0.1499 * ran["installed_cost"]
    assert book.warnings == []


def test_explore_reads_every_input_that_run_does_and_run_reads_none_of_its_own():
    templates = [t for t in map(find_template, committed_files()) if "explore" in t.macros]
    assert set(DESIGNS) <= {template.name for template in templates}
    for template in templates:
        ours, runs = ({p.name for p in template.inputs_of(template.macros[m])} for m in ("explore", "run"))
        assert runs <= ours and ours - runs == {"Exploring", "explore_axes", "explore_ranges"}


def test_the_questions_reach_the_answers_in_the_workbooks_units():
    axes = [("hot_water_temp", "110", "150"), {"setting": "sky_model", "values": "isotropic; perez"}]
    grid, book = explored(
        units="US",
        fuel_price=0.35,
        roof_area=45,
        panel_area=20,
        explore_target=0.9,
        explore_axes=axes,
        map_result="solar",
        tornado_result="tank_temp_max",
        explore_ranges=[("tank_max_temp", "150", "194")],
    )
    assert (
        cell(grid, "explore_systems_best_collector_area"),
        cell(grid, "explore_systems_best_panels"),
    ) == pytest.approx((40, 2))
    assert cell(grid, "explore_systems_best_npv") == best_design(book.design).result["npv"]
    assert "out of reach" in book.message and cell(grid, "explore_systems_smallest_npv") is None
    head, first, *_ = grid.read(["explore_map"])["explore_map"].cells
    alone = simulate(book.design.replace(hot_water_temp=110, sky_model="perez"))
    assert (head[1:3], first[0]) == (["isotropic", "perez"], 110)
    assert first[2] == pytest.approx(alone["solar"] * 3412.14, rel=1e-5)
    assert column(grid, "explore_tornado_low")[0] == pytest.approx(150 - 194)  # a difference, in °F


def test_an_outright_cost_stops_only_the_search():
    grid, book = explored(installed_cost=5000, tornado_result="simple_payback", fuel_price=0.01)
    assert "There is no best size" in book.message and cell(grid, "explore_systems_best_npv") is None
    assert cell(grid, "explore_loss_chance") == 1
    assert any("no tornado" in warning for warning in book.warnings)


def test_each_bad_row_is_given_with_its_cell_and_nothing_is_written():
    ranges = [
        ("fuel_prize", None, None, 0.1),
        ("tilt", "50", "20"),
        ("years", "10", "30"),
        ("years", "5", "9"),
    ]
    grid = build.prepare("hot-water", values={"explore_ranges": ranges}).grid
    with pytest.raises(InputError) as refused:
        press("explore", grid)
    lines = str(refused.value).splitlines()
    assert len(lines) == 3 and all(line.startswith("Explore!B") for line in lines)
    assert cell(grid, "explore_answers") is None


def test_the_button_works_in_calc_and_its_results_go_stale_by_themselves(calc, tmp_path):
    build.build("hot-water", tmp_path / "book.xlsm", values=QUICK | {"fuel_price": 0.35})
    grid, ours = explored(fuel_price=0.35)
    with calc.open(tmp_path / "book.xlsm") as book:
        book.press("Run")
        assert book.press("Explore") == ours.message
        for name in ("explore_systems_best_npv", "explore_risk_p10_solar_fraction", "explore_loss_chance"):
            assert book[name] == pytest.approx(cell(grid, name))
        assert book.errors() == {}

        def states():
            return book["xlsolar_state_run"], book["xlsolar_state_explore"]

        assert states() == (1, 1)
        book["roof_area"] = 4
        assert states() == (1, 2)
        book["roof_area"] = None
        book["collector_area"] = 8
        assert states() == (2, 2)


def test_charts_have_titles_before_the_button_is_pressed(tmp_path):
    # Calc shows the stored words for ever, as it cannot follow a cell.
    build.build("hot-water", tmp_path / "book.xlsm")
    with zipfile.ZipFile(tmp_path / "book.xlsm") as book:
        charts = "".join(book.read(name).decode() for name in book.namelist() if "charts/chart" in name)
    assert "The setting down the map" in charts and "Change in the result at each end" in charts
