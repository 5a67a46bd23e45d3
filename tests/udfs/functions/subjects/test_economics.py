"""The money functions, called as a cell calls them."""

import subprocess
import sys

import pytest

from xlsolar import InputError
from xlsolar_udfs import call

LOAN = [["loan_rate", "4%"], ["loan_years", 5], ["down_payment", 0.25]]


@pytest.mark.parametrize(
    ("args", "npv"),
    [
        ((1000, 100, 20, 0), 1000),
        ((1000, 100, 20, 0.05), 246.22),  # annuity tables: 12.4622
        ((1000, 100, 20, 0.05, None), 246.22),
        ((1000, 105, 20, 0.05, 0.05), 1000),
        ((0, 924, 20, 0.07, 0.10), 22746),  # Greenbelt's justifiable outlay
        ((8000, 1587.2, 10, 0.1, 0.03, LOAN), 3816.80),
        ((1000, 100, 5, 0, 0, "years", 20), 1000),  # a later pair wins
        ((1000, 100, 20, 0, 0, [["years", 5], ["grant", 7]]), 1007),  # a range gives way to the arguments
        (("$1,000", 100, "20 years", "5%", None, "units", "US"), 246.22),
    ],
)
def test_npv(args, npv):
    assert call("NPV_SOLAR", *args) == pytest.approx(npv, rel=3e-5)


@pytest.mark.parametrize("position", range(4))
@pytest.mark.parametrize("cell", [None, "#REF!", "lots"])
def test_a_blank_or_bad_argument_is_refused(position, cell):
    args = [1000, 100, 20, 0.05]
    args[position] = cell
    with pytest.raises(
        InputError, match=("installed_cost", "first_year", "years", "discount_rate")[position]
    ):
        call("NPV_SOLAR", *args)


def test_ranges_spill_a_grid():
    assert call("NPV_SOLAR", [[1000], [500]], 100, [[10, 20]], 0) == [[0, 1000], [500, 1500]]
    assert call("NPV_SOLAR", 1000, [[100, 200]], 10, 0, 0, "grant", [[0], [5]]) == [[0, 1000], [5, 1005]]
    assert call("SOLAR_PAYBACK", 1000, [[10, 400]], 20) == [["never pays back in its life", 2.5]]


def test_no_answer_is_said_in_words():
    assert call("SOLAR_DISCOUNTED_PAYBACK", 1000, 100, 100, 0.11) == "never pays back in its life"
    assert call("SOLAR_IRR", 1000, 0, 20) == "no rate of return"
    assert call("SOLAR_BREAK_EVEN_PRICE", 1000, 0, 20, 0.05) == "no break-even price"
    assert call("SOLAR_COST_OF_HEAT", 1000, 0, 20, 0.05) == "no solar heat"


def test_the_published_course_problem():
    terms = (10, 0.1, 0.03, LOAN)
    assert call("SOLAR_P1_P2", *terms)[0] == pytest.approx([6.88374, 0.88864], abs=5e-6)
    assert call("SOLAR_PWF", *terms[:3]) == pytest.approx(6.88374, abs=5e-6)
    assert call("SOLAR_BREAK_EVEN_COST", 1587.2, *terms) == pytest.approx(
        1587.2 * 6.88374 / 0.88864, rel=1e-5
    )
    header, *rows = call("SOLAR_CASH_FLOW", 8000, 1587.2, *terms)
    assert [row[header.index("net")] for row in rows[:2]] == pytest.approx([-2000, 239.44], abs=0.005)
    assert call("SOLAR_ANNUALIZED", 8000, 1587.2, *terms)[-1] == [
        "annualized_saving",
        pytest.approx(621.17, abs=0.01),
        "$/yr",
    ]


def test_p2_needs_the_cost_when_a_sum_is_fixed():
    with pytest.raises(InputError, match="installed_cost is blank"):
        call("SOLAR_P1_P2", 10, 0, 0, "grant", 100)
    assert call("SOLAR_P1_P2", 10, 0, 0, "grant", 100, "installed_cost", 1000) == [[10, 0.9]]


def test_energy_follows_the_units_and_prices_stay_per_kwh():
    assert call("SOLAR_COST_OF_HEAT", 1000, 500, 20, 0) == pytest.approx(0.1)
    assert call("SOLAR_BREAK_EVEN_PRICE", 1000, 1_706_071, 20, 0, 0, "units", "US") == pytest.approx(0.1)


def test_npv_loads_nothing_heavy():
    code = (
        "import sys, xlsolar_udfs; xlsolar_udfs.call('NPV_SOLAR', 1000, 100, 20, 0.05);"
        "assert not {'pandas', 'scipy', 'numba', 'pvlib', 'pint'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
