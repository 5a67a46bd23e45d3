"""The Cornell study, within the tolerances of its specification."""

import shutil

import numpy as np
import pandas as pd
import pytest

from validation import cornell, tables
from validation.run import recompute
from validation.tables import STUDIES
from xlsolar import Design
from xlsolar.cities import us_1984

FUELS = ("electric", "gas")


@pytest.fixture(scope="module")
def ours():
    return recompute(STUDIES / "cornell")


@pytest.fixture(scope="module")
def folder():
    return STUDIES / "cornell"


@pytest.fixture(scope="module")
def pair(ours, folder):
    """Our column and the published one, by the table's first column."""

    def columns(name, column):
        published = tables.read(folder, name)
        return [
            tables.numbers(frame[column]).set_axis(published.iloc[:, 0]) for frame in (ours[name], published)
        ]

    return columns


@pytest.fixture(scope="module")
def gap(pair):
    def absolute(name, column, relative=False):
        computed, published = pair(name, column)
        assert computed.notna().all()
        return (computed / published - 1 if relative else computed - published).abs()

    return absolute


def test_new_york_cash_flow(pair, gap, ours):
    name = "ex_new_york_cash_flow.csv"
    assert pair(name, "cumulative_pv_usd")[0].iloc[-1] == pytest.approx(-415, abs=0.5)
    limits = {"fuel_displaced_MMBtu": 0.01, "net_saving_usd": 2, "cumulative_pv_usd": 2}
    for column in ours[name].columns[1:-2]:
        assert gap(name, column).max() <= limits.get(column, 1), column


def test_worked_examples(gap):
    assert gap("ex_finance_equations.csv", "value", relative=True).max() < 0.001
    assert gap("ex_present_value.csv", "pv_net_saving_usd").drop("4").max() <= 0.01  # year 4 is misprinted
    assert gap("ex_conventional_gas_heater.csv", "end_use_MMBtu", relative=True).max() < 0.01


def test_bakersfield_day(gap, ours):
    name = "ex_bakersfield_march_day.csv"
    limits = {
        "collected_Wh": 5,
        "collector_U_W_per_m2K": 0.05,
        "preheat_to_backup_Wh": 20,
        "backup_heat_added_Wh": 20,
    }
    for column in ours[name].columns[1:-2]:
        assert gap(name, column).max() <= limits.get(column, 5 if column.endswith("Wh") else 0.5), column


def test_one_tank_and_two(gap, ours):
    name = "ex_tanks_and_set_point.csv"
    table = ours[name]
    assert gap(name, "conventional_MMBtu_per_yr", relative=True).max() < 0.02
    limit = np.where(table.tanks == "2", 0.10, 0.20)
    assert (gap(name, "gross_displaced_MMBtu_per_yr", relative=True) < limit).all()
    net = table.query("set_temperature_F == '116' and city != 'Albuquerque'").set_index(["tanks", "city"])
    assert (net.net_displaced_MMBtu_per_yr["2"] > net.net_displaced_MMBtu_per_yr["1"]).all()


def test_energy_from_climate(gap):
    electric, gas = (f"out_energy_{fuel}.csv" for fuel in FUELS)
    assert gap(electric, "conventional_fuel_kWh_per_yr", relative=True).max() < 0.05
    assert gap(electric, "net_solar_fraction_pct").max() < 10
    net = gap(electric, "net_fuel_displaced_kWh_per_yr", relative=True)
    assert net.median() < 0.06 and net.max() < 0.17
    net = gap(gas, "net_fuel_displaced_MMBtu_per_yr", relative=True).drop("Amarillo", errors="ignore")
    assert net.median() < 0.07 and net.max() < 0.18


@pytest.mark.parametrize(
    ("fuel", "limit", "suspect"),
    [("electric", 35, ["Tulsa"]), ("gas", 6, ["Amarillo", "Madison", "Memphis"])],
)
def test_annualized_from_the_published_energy(gap, pair, fuel, limit, suspect):
    name = f"out_annualized_{fuel}.csv"
    for column in ("capital_cost", "maintenance_cost", "tax_saving"):
        assert (gap(name, f"{column}_usd_per_yr") <= 1.5).mean() >= 0.85, column
    assert gap(name, "operation_cost_usd_per_yr").max() <= 5
    assert gap(name, "net_saving_usd_per_yr").drop(suspect, errors="ignore").max() <= limit
    computed, published = pair(name, "net_saving_usd_per_yr")
    assert ((computed > 0) == (published > 0)).all()


def test_the_smaller_tables(gap, pair):
    shares = gap("out_tax_share_by_state.csv", "pv_tax_saving_pct_of_cost")
    assert shares.drop(["New York", "Oklahoma", "Tennessee"]).max() <= 1
    for fuel in FUELS:
        assert gap("out_conventional_heater_cost.csv", f"{fuel}_heater_usd_per_yr", relative=True).max() < 0.2
    computed, published = pair("out_temperature_stress.csv", "cold_stress_index")
    assert computed.corr(published, method="spearman") > 0.9


@pytest.mark.parametrize("fuel", FUELS)
def test_the_optimiser(ours, folder, fuel):
    published = pd.read_csv(folder / f"out_energy_{fuel}.csv", index_col="city")
    chosen = (
        ours["optimiser_choices.csv"].query("backup_fuel == @fuel").set_index("city").loc[published.index]
    )
    assert (chosen.informed_system_type == published.system_type).mean() >= 0.8
    net = pd.read_csv(folder / f"out_annualized_{fuel}.csv", index_col="city").net_saving_usd_per_yr
    assert (chosen.net_saving_usd_per_yr - net).abs().median() <= 15
    assert ((chosen.net_saving_usd_per_yr > 0) == (net > 0)).mean() >= 0.9


def test_viable_cities(ours):
    """A regression pin, for the figures in the manual; the report has 44 and 5."""
    assert ours["viable_cities.csv"].query("case == 'Base case'").viable_cities.tolist() == [42, 3]


def test_the_packaged_1984_data_is_the_reports(folder):
    study = cornell.study_in(folder)
    for city in study.prices.index:
        for fuel, name in cornell.FUELS.items():
            packaged, read = (
                Design(us_1984.city_settings(city, name), preset="cornell"),
                study.priced(city, fuel),
            )
            assert packaged.system_options == read.system_options
            for setting in read.given.keys() - {"system_options"}:
                assert getattr(packaged, setting) == pytest.approx(getattr(read, setting)), (city, setting)


def test_other_rows_with_no_results_in_them(folder, ours, tmp_path):
    """A city that no published table holds, with every result cell empty."""
    copy = shutil.copytree(folder, tmp_path / "cornell", copy_function=shutil.copyfile)
    prices = tables.read(folder, "in_fuel_prices.csv")
    prices[prices.city == "Tucson"].to_csv(copy / "in_fuel_prices.csv", index=False)
    given = {"city": "Tucson", "state": "AZ", "state_name": "Arizona", "backup_fuel": "gas"}
    for path in folder.glob("out_*.csv"):
        row = {column: given.get(column, "") for column in tables.read(folder, path.name)}
        pd.DataFrame([row]).to_csv(copy / path.name, index=False)
    found = cornell.run(copy, None)
    for name in (path.name for path in folder.glob("out_*.csv") if "claims" not in path.name):
        assert list(found[name].columns) == list(ours[name].columns)
        assert (found[name].drop(columns=["source", "note"]) != "").all(axis=None), name
    chosen = ours["optimiser_choices.csv"].query("city == 'Tucson' and backup_fuel == 'gas'")
    net = found["out_annualized_gas.csv"].net_saving_usd_per_yr
    assert net.item() == pytest.approx(chosen.net_saving_usd_per_yr.item())
