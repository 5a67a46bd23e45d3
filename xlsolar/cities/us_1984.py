"""Prices, taxes and installed costs of 69 US cities in **1984**. They are no guide to today's.

From Heinze Fry, Cornell A.E. Res. 84-12 (1984), Tables 9 and 10 and Appendix B. The report prints
no climate; each city's site is a TMY3 station that stands in for it.
"""

from __future__ import annotations

import csv
from importlib.resources import files
from typing import Any

from ..base.errors import InputError, suggest
from ..base.text import key, shown
from ..base.types import Values
from ..economics import present_worth_factor
from . import tables
from .optimiser import OPTIONS, standard_sizes

__all__ = ["cities", "city_settings", "fuels", "marginal_gas_uplift", "settings"]

# Table 9, in the order of standard_sizes.
_COSTS = (
    *(2000, 2150, 2300, 2450, 2750),
    *(2300, 2550, 2800, 3300),
    *(2600, 2800, 3000, 3400),
    *(2650, 2850, 3050, 3450),
    *(2800, 3000, 3200, 3600),
    *(3000, 3250, 3550, 4200),
)


def settings() -> Values:
    """What every city shares: the finance, and the 25 systems with their costs.

    Returns
    -------
    dict
        Settings for a `Design`, which read the same in either system of units.

    Examples
    --------
    >>> settings()["discount_rate"]
    0.13
    """
    return {
        "years": 20,
        "discount_rate": 0.13,
        "loan_rate": 0.13,
        "inflation": 0.07,
        "escalation_basis": "real_added",
        "early_years": 3,
        "electricity_escalation": 0.015,
        "national_electricity_price": "19.56 $/MMBtu",
        "federal_credit": 0.40,
        "income_tax_rate": 0.33,
        "system_options": [
            list(OPTIONS.headings()),
            *([*size, cost] for size, cost in zip(standard_sizes(), _COSTS, strict=True)),
        ],
    }


def fuels() -> list[list[Any]]:
    """The table of fuels, for `compare_cities`.

    Returns
    -------
    list of rows
        Headings, then each fuel's efficiency [-], escalation [-] and national prices [$/MMBtu].
        Escalation is real, and is added to inflation.

    Examples
    --------
    >>> fuels()[2][:2]
    ['gas', 0.75]
    """
    prices = [f"national_{kind}_price ($/MMBtu)" for kind in ("fuel", "average")]
    return [
        ["backup_fuel", "backup_efficiency", "fuel_escalation", "late_escalation", *prices],
        ["electricity", 1.0, 0.03, 0.012, 17.90, 20.74],
        ["gas", 0.75, 0.09, 0.02, 5.82, 6.37],
    ]


def cities() -> list[list[Any]]:
    """The table of cities, for `compare_cities`.

    Returns
    -------
    list of rows
        Headings, with their units, then each city's site, prices, taxes and incentives.

    Examples
    --------
    >>> len(cities()) - 1
    69
    """
    headings, *rows = csv.reader(files(__package__).joinpath("us_1984.csv").read_text("utf-8").splitlines())
    return [
        list(headings),
        *([*row[:2], *(float(cell) if cell else None for cell in row[2:])] for row in rows),
    ]


def city_settings(city: str, backup_fuel: str = "electricity") -> Values:
    """One city's site, prices, taxes and finance.

    Parameters
    ----------
    city : str
        One of the 69, with or without its state.
    backup_fuel : str
        ``"electricity"`` or ``"gas"``.

    Returns
    -------
    dict
        SI settings for a `Design`.

    Examples
    --------
    >>> city_settings("New York", "gas")["state_credit"]
    0.15
    """
    fuel = tables.FUEL_TERMS.columns[0].parse(backup_fuel)
    rows = tables.CITIES.records(tables.CITIES.parse(cities()))
    named = {key(name): row for row in rows for name in (row["city"], row["city"].partition(",")[0])}
    if key(city) not in named:
        hint = suggest(city.title(), (row["city"] for row in rows))
        raise InputError(f"city is {shown(city)}, which is not among the 69 of the 1984 data.{hint}", "city")
    terms = tables.FUEL_TERMS.records(tables.FUEL_TERMS.parse(fuels()))[tables.FUELS.index(fuel)]
    row = named[key(city)]
    return tables.site_settings(row) | settings() | tables.money_settings(row, fuel, terms)


def marginal_gas_uplift(new_supply_price: float) -> float:
    """The rise in the worth of gas saved, were it priced at the cost of new supply.

    The gap over the average wellhead price, 2.66, is added to the national 5.82 and grows at 2 %.
    That is set against the base path, 9 % for three years and then 2 %, both discounted at 6 %.

    Parameters
    ----------
    new_supply_price : float
        At the wellhead [1984 $/MMBtu].

    Returns
    -------
    float
        The rise [-], for `Variations.gas_uplifts`.

    References
    ----------
    Heinze Fry, Cornell A.E. Res. 84-12 (1984).

    Examples
    --------
    >>> round(marginal_gas_uplift(5), 3)
    0.164
    """

    def worth(years: int, growth: float) -> float:
        return float((1 + growth) * present_worth_factor(years, growth, 0.06))

    base = worth(3, 0.09) + (1.09 / 1.06) ** 3 * worth(17, 0.02)
    return (5.82 + new_supply_price - 2.66) / 5.82 * worth(20, 0.02) / base - 1
