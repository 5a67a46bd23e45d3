"""The HAVO, Greenbelt and Boleyn workbooks hold the studies' inputs, and their buttons work in Calc."""

from functools import cache

import numpy as np
import pytest

from support.workbooks import cell, column
from validation import boleyn_design, greenbelt_design, havo, tables
from validation.tables import STUDIES
from xlsolar import simulate
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.books.studies.havo import figures

prepared = cache(build.prepare)


def design_of(name):
    return press("run", prepared(name).grid, write=False).design


@pytest.mark.parametrize(("name", "proof"), [("greenbelt", greenbelt_design), ("boleyn", boleyn_design)])
def test_an_f_chart_workbook_gives_what_its_proof_gives(name, proof):
    expected = proof.Study(STUDIES / name).year
    months = column(prepared(name).grid, "monthly_solar_fraction")
    wanted = [*expected.monthly["solar_fraction"], expected["solar_fraction"]]
    assert months == pytest.approx(wanted, abs=0.001)


@pytest.mark.parametrize("variant", ["base", "insulated", "windows"])
@pytest.mark.parametrize("fuel", ["propane", "electricity"])
def test_on_the_same_weather_havo_gives_what_its_proof_gives(variant, fuel):
    ours = design_of("havo").replace(variant=variant, backup_fuel=fuel, fuel_price=0.1)
    site = dict.fromkeys(("latitude", "longitude", "utc_offset", "weather_stamp")) | ours.only("site").given
    theirs = study().design(70, variant, 4).replace(backup_fuel=fuel, fuel_price=0.1)
    expected, found = simulate(theirs.replace_si(**site | {"units": "US"})), simulate(ours)
    for name in ("solar_fraction", "space_load", "life_cycle_cost"):
        assert found[name] == pytest.approx(expected[name], rel=0.001)


@cache
def study():
    return havo.Study(STUDIES / "havo")


def test_havos_published_figures_are_the_reports():
    costs = tables.read(STUDIES / "havo", "lifecycle_cost.csv")
    listed = {(*map(str, row[:3]), row[3].removesuffix("_floor"), str(row[-1])) for row in figures.RESULTS}
    assert listed <= set(costs.iloc[:, :5].itertuples(index=False, name=None))


def test_havo_on_the_built_in_station_stays_within_the_tolerance_of_a_row():
    grid = prepared("havo").grid
    rows = zip(figures.RESULTS, column(grid, "havo_hourly"), strict=True)
    gaps = np.array([100 * ours - row[5] for row, ours in rows if row[1] != "base" and row[2]])
    assert len(gaps) == 20 and np.abs(gaps).max() <= 6
    assert cell(grid, "money_life_cycle_cost") == pytest.approx(25_187, rel=0.03)
    assert "Cheapest with solar: insulated 3bb" in column(grid, "picks")[1]  # as the report finds


@pytest.mark.parametrize("name", ["havo", "greenbelt", "boleyn"])
def test_the_buttons_work_in_calc(name, calc, tmp_path):
    changed = {"hot_water_per_day": 120}
    expected = build.prepare(name, values=changed)
    (tmp_path / "study.xlsm").write_bytes(build.content(prepared(name)))
    columns = ["monthly_solar_fraction", "marks_life_cycle_cost", *["havo_cost"] * (name == "havo")]
    with calc.open(tmp_path / "study.xlsm") as book:
        book["hot_water_per_day"] = 120
        for button in ("run", "compare", *["tables"] * (name == "havo")):
            assert book[f"xlsolar_state_{button}"] == 2
            book.press(button)
            assert book[f"xlsolar_state_{button}"] == 1
        for each in columns:
            wanted = column(expected.grid, each)
            assert [row[0] for row in book[each][: len(wanted)]] == pytest.approx(wanted)
        assert book.errors() == {}
