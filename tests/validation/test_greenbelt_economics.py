"""Greenbelt's economics, within the tolerances of its specification."""

import pytest

from validation import tables
from validation.rows import gaps
from validation.run import recompute
from validation.tables import STUDIES


@pytest.fixture(scope="module")
def compare():
    ours = recompute(STUDIES / "greenbelt", "economics")
    return lambda name, column: gaps(STUDIES / "greenbelt", ours, name, column)


def test_the_cash_flow_pays_back_in_year_21(compare):
    cumulative = compare("cash_flow.csv", "cumulative_usd")
    assert cumulative.gap.abs().max(skipna=False) <= 100  # the report slips in its upkeep of year 5
    assert cumulative.year[cumulative.ours > 0].tolist() == ["21"]
    assert compare("cash_flow.csv", "fuel_savings_usd").gap.abs().max(skipna=False) < 1.5


def test_optimum_area_break_even_prices_and_the_rest(compare):
    rows = compare("published_results.csv", "published").dropna(subset="ours")
    assert len(rows) == 17
    assert rows.name[rows.gap.abs() > tables.numbers(rows.tolerance)].tolist() == []
