"""Greenbelt's design figures against the published ones, within the specification's tolerances."""

import pytest

from validation import tables
from validation.rows import gaps
from validation.run import recompute
from validation.tables import STUDIES


@pytest.fixture(scope="module")
def compare():
    ours = recompute(STUDIES / "greenbelt", "design")
    return lambda name, column: gaps(STUDIES / "greenbelt", ours, name, column)


@pytest.mark.parametrize(
    ("name", "column", "tolerance"),
    [
        ("envelope.csv", "UA_Btu_h_F", 1),
        ("first_estimate.csv", "max_solar_percent", 2),
        ("fchart_inputs.csv", "space_load_GJ", 0.02),
        ("fchart_inputs.csv", "dhw_load_GJ", 0.02),
        ("fchart_results.csv", "total_load_GJ", 0.02),
        ("fchart_results.csv", "incident_GJ", 0.005),
        ("fchart_results.csv", "f", 0.012),
        ("fchart_results.csv", "solar_delivered_GJ", 0.35),
        ("fchart_results.csv", "system_efficiency", 0.01),  # 0.35 GJ of the least month's sun
    ],
)
def test_tables(compare, name, column, tolerance):
    assert (compare(name, column)["gap"].abs() <= tolerance).all()


def test_single_figures(compare):
    rows = compare("published_results.csv", "published").dropna()
    assert len(rows) == 8 and "annual_solar_fraction" in set(rows["name"])
    assert rows.loc[rows["gap"].abs() > tables.numbers(rows["tolerance"]), "name"].tolist() == []
