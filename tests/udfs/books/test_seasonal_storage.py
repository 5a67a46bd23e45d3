import re

import pytest

from support.workbooks import cell, column, differences_in_calc, idle_inputs, parts
from xlsolar import Design, InputError, simulate
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.hosts.closed.host import ClosedHost

NAME = "seasonal-storage"
DESIGN = Design(
    site="Boston, MA",
    collector_area=2400,
    tank_volume=6e6,
    hot_water_per_day=10_000,
    building_type="house_standard",
    dwellings=50,
    tank_location="buried",
)
LOADS = [5000, 4000, 3000, 1500, 500, 0, 0, 0, 200, 1000, 2500, 4500]  # kWh for one dwelling


def fraction(area, volume):
    return simulate(DESIGN.replace(collector_area=area, tank_volume=volume))["solar_fraction"]


@pytest.fixture(scope="module")
def grid():
    return build.prepare(NAME, buttons=["run", "size", "map"]).grid


def test_simulate_gives_the_cores_year_and_the_live_sheets_answers(grid):
    assert cell(grid, "year_solar_fraction") == fraction(2400, 6e6)
    assert column(grid, "monthly_collected")[:12] == pytest.approx(simulate(DESIGN).monthly["collected"])
    for name in ("unconstrained_volume", "diurnal_fraction", "net_added_energy", "trade_off"):
        assert cell(grid, f"answers_{name}") == pytest.approx(cell(grid, f"live_{name}"))
    assert cell(grid, "money_break_even_fuel_price") == pytest.approx(cell(grid, "live_break_even"))
    assert column(grid, "start_up_solar_fraction")[-1] == pytest.approx(fraction(2400, 6e6))


def test_sizes_meet_the_target_and_leave_the_inputs_alone(grid):
    sizes = zip(column(grid, "sized_collector_area"), column(grid, "sized_tank_volume"), strict=True)
    assert [fraction(*size) for size in sizes][1:4] == pytest.approx([0.9] * 3, abs=5e-4)
    assert (cell(grid, "collector_area"), cell(grid, "tank_volume")) == (2400, 6e6)


def test_the_maps_points_are_simulated_ones(grid):
    assert column(grid, "curve_fraction_50")[5] == pytest.approx(fraction(1200, 1.2e6))
    area, volume = column(grid, "isoquant_area_85")[8], column(grid, "isoquant_volume")[8]
    assert fraction(area, 1000 * volume) == pytest.approx(0.85, abs=1e-4)
    area, volume = column(grid, "cost_collector_area")[8], column(grid, "cost_volume")[8]
    assert column(grid, "cost_annual_fraction")[8] == pytest.approx(fraction(area, 1000 * volume))
    assert column(grid, "cost_diurnal_fraction")[8] == pytest.approx(fraction(area, 200 * area))
    assert cell(grid, "yours_your_cost") == pytest.approx(cell(grid, "money_cost_of_heat"))


def test_a_target_out_of_reach_is_said_and_the_other_rows_stand():
    grid = build.prepare(NAME, values={"collector_area": 500, "azimuth": 140}, buttons=["size"]).grid
    notes = " ".join(filter(None, column(grid, "size_notes")))
    assert "out of reach" in notes
    assert "azimuth is 140" in notes
    assert [area is not None for area in column(grid, "sized_collector_area")[:4]] == [
        True,
        True,
        True,
        False,
    ]


@pytest.mark.parametrize("method", ["hourly", "daily", "utilizability"])
def test_typed_months_of_climate_and_load(method):
    sun, air = [2, 3, 4, 5, 6, 6, 6, 5, 4, 3, 2, 1.5], [-2, -1, 3, 9, 14, 20, 23, 22, 18, 12, 7, 1]
    climate = [{"ghi": g, "temp_mean": t} for g, t in zip(sun, air, strict=True)]
    values = {"site": "table", "latitude": 42, "climate_table": climate, "method": method}
    values |= {"building_type": None, "monthly_heat_load": LOADS}
    grid = build.prepare(NAME, values=values, buttons=["run"]).grid
    assert cell(grid, "year_space_load") == pytest.approx(50 * 22_200)
    assert 0.75 < cell(grid, "year_solar_fraction") < 0.95


@pytest.mark.parametrize("button", ["run", "size", "map"])
@pytest.mark.parametrize(
    ("name", "value"), [("method", "fchart"), ("installed_cost", 2e6), ("collector_area", 0)]
)
def test_what_the_buttons_cannot_use_is_refused_with_its_cell(button, name, value):
    grid = build.prepare(NAME, values={name: value}, buttons=[]).grid
    with pytest.raises(InputError, match=rf"Inputs!\w+: {name}"):
        press(button, grid)


@pytest.mark.parametrize(("scale_cost", "warned"), [(None, True), (0, False)])
def test_a_rate_for_the_store_with_the_named_scale_cost_on_top_is_pointed_out(scale_cost, warned):
    values = {"cost_per_volume": 0.1, "tank_scale_cost": scale_cost}
    grid = build.prepare(NAME, values=values, buttons=["run"]).grid
    assert ("set tank_scale_cost to 0" in str(column(grid, "warnings"))) == warned


def test_a_figure_with_no_answer_has_its_reason_among_the_warnings():
    grid = build.prepare(NAME, values={"tank_volume": 300_000}, buttons=["run"]).grid
    assert cell(grid, "answers_net_added_energy") == column(grid, "tests_value")[1] == "see Warnings"
    assert "Net added energy: the store is no larger than the diurnal one" in str(column(grid, "warnings"))


@pytest.mark.slow
def test_every_input_moves_a_result():
    changes = {
        "site": "Madison, WI",
        "latitude": 42,
        "longitude": -70,
        "collector": "evacuated_tube",
        "building_ua": 250,
        "passive_area": 5,
        "passive_storage": 20,
        "internal_gains": 100,
        "load_hx_ratio": 4,
        "supply_temp": {"emitter": "baseboard", "supply_temp": 80},
        "return_temp": {"emitter": "baseboard", "return_temp": 35},
        "mains_temp": 5,
        "tilt": 60,
        "azimuth": 150,
        "pump_power": 100,
        "ground_temp": 5,
        "season_start": 7,
        "fuel_price": 0.3,
        "method": "daily",
        "small_tank_volume": {"two_tanks": "dual_use", "small_tank_volume": 50_000},
    }
    idle = set(idle_inputs(NAME, changes)) - {"latitude", "longitude"}  # those are for a typed table
    assert idle == {"seasonal_target", "seasonal_target_of", "season_low_temp"}
    before = build.prepare(NAME, buttons=["size"]).grid
    for name, value in (
        ("seasonal_target", 0.8),
        ("seasonal_target_of", "space_heat"),
        ("season_low_temp", 40),
    ):
        after = build.prepare(NAME, values={name: value}, buttons=["size"]).grid
        assert column(after, "sized_collector_area") != column(before, "sized_collector_area")


def test_the_buttons_and_formulas_in_calc(calc, tmp_path):
    path = tmp_path / "district.xlsm"
    build.build(NAME, path)
    charts = b"".join(part for name, part in parts(path).items() if name.startswith("xl/charts/")).decode()
    for title in (
        "Load against collection",
        "Tank temperatures",
        "against storage",
        "Isoquants",
        "Cost of heat",
    ):
        assert title in charts
    with calc.open(path) as book:
        book["tank_volume"], book["dwellings"] = "4000 m3", 40
        expected = simulate(DESIGN.replace(tank_volume=4e6, dwellings=40))["solar_fraction"]
        assert book["live_solar_fraction"] == pytest.approx(expected)
        assert book.press("Simulate").startswith(f"Solar fraction {expected:.1%}")
        assert book["year_solar_fraction"] == pytest.approx(expected)
        assert re.match(r"For 90.0% of the whole load: [\d,]+ m²", book.press("Size"))
        assert book["sized_solar_fraction"][1][0] == pytest.approx(0.9, abs=5e-4)
        book.press("Map trade-off")
        assert book["yours_your_fraction"] == pytest.approx(expected)
        assert book.errors() == {}


def test_the_seri_workbook_in_calc(calc, tmp_path):
    path = tmp_path / "seri.xlsm"
    build.build("seri", path)
    stored = ClosedHost(path)
    # Appendix C's row, within the specification's tolerances for any one row.
    for name, published, within in (
        ("year_solar_fraction", 0.925, 0.05),
        ("answers_diurnal_fraction", 0.717, 0.09),
        ("year_efficiency", 0.230, 0.035),
        ("answers_unconstrained_volume", 8.88e6, 0.4 * 8.88e6),
    ):
        assert cell(stored, name) == pytest.approx(published, abs=within)
    with calc.open(path) as book:
        book.recalculate()
        assert book.errors() == {}
        assert differences_in_calc(book, stored) == {}
        book["collector_area"] = 3000
        book.press("Simulate")
        assert book["year_solar_fraction"] < cell(stored, "year_solar_fraction") - 0.05
