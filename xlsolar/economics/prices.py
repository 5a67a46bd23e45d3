"""Today's energy prices, and their paths through the years.

A path is each year's price over today's. `year` is a column of year numbers, so that a path has
one row a year and, where a setting varies, one column a design.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.types import Array, Numeric
from ..design.catalogues.fuels import ELECTRICITY, FUELS
from ..design.settings import SETTINGS
from .case import Case

_LAG = {"start": 1.0, "middle": 0.5, "end": 0.0}


def is_electric(case: Case) -> bool:
    return FUELS[case.backup_fuel] is ELECTRICITY


def heating_value(case: Case) -> Any:
    """Heat in the fuel [kWh/L]; None for electricity."""
    return (
        None if is_electric(case) else case.given("fuel_heating_value", FUELS[case.backup_fuel].heating_value)
    )


def fuel_price(case: Case) -> Numeric:
    """Today's price of the backup fuel [$/kWh], before sales tax."""
    if listed := case.series("fuel_price_by_year"):
        return listed[0]
    if isinstance(case.fuel_price, str):
        if is_electric(case):
            why = f"that is a price by volume, but backup_fuel is {case.backup_fuel}"
            raise SETTINGS["fuel_price"].refuse(case.fuel_price, case.units, why)
        return float(case.fuel_price.split()[0]) / heating_value(case)
    usual = FUELS[case.backup_fuel].price
    return case.given("fuel_price", case.given("electricity_price", usual) if is_electric(case) else usual)


def electricity_price(case: Case) -> Numeric:
    """Today's price of the pump's electricity [$/kWh], before sales tax."""
    return case.given("electricity_price", fuel_price(case) if is_electric(case) else ELECTRICITY.price)


def general_path(case: Case, year: Array) -> Array:
    """Prices of upkeep and parts."""
    return (1 + case.inflation) ** (year - _LAG[case.price_timing])


def fuel_path(case: Case, year: Array) -> Array:
    """The backup fuel's price: listed year by year, or escalated in one or two stages."""
    if case.late_escalation is not None:
        case.require("late_escalation is given", "early_years")
    stages = case.fuel_escalation, case.given("late_escalation", case.fuel_escalation)
    if listed := case.series("fuel_price_by_year"):
        if np.any(case.install_delay) or case.national_fuel_price is not None:
            why = "it cannot go with install_delay or national_fuel_price, which also shape the path"
            raise SETTINGS["fuel_price_by_year"].refuse(case.fuel_price_by_year, case.units, why)
        last = np.full((1, 1), float(len(listed)))
        path = listed[-1] / listed[0] * _growth(case, year, *stages) / _growth(case, last, *stages)
        for number, price in enumerate(listed, start=1):
            path = np.where(year == number, price / listed[0], path)
        return path
    growth = _growth(case, year, *stages)
    if case.national_fuel_price is None:
        return growth
    if case.electricity_price is None or not is_electric(case):
        case.require("national_fuel_price is given", "fuel_price")
    # Heinze Fry 1984, equation 11.
    ratio = case.national_fuel_price / np.maximum(fuel_price(case), 1e-12)
    weight = np.sqrt(ratio) if case.price_convergence == "geometric" else ratio
    return np.maximum(1 + weight * (growth - 1), 0)


def electricity_path(case: Case, year: Array) -> Array:
    """The price of the pump's electricity."""
    rate = case.electricity_escalation
    if rate is not None:
        growth = _growth(case, year, rate, rate)
    elif not is_electric(case):
        growth = general_path(case, year)
    elif case.national_electricity_price is None:
        return fuel_path(case, year)
    else:
        growth = fuel_path(case.but(national_fuel_price=None), year)
    if case.national_electricity_price is None:
        return growth
    # Heinze Fry 1984, equation 7.
    ratio = case.national_electricity_price / np.maximum(electricity_price(case), 1e-12)
    return np.maximum(1, 1 - ratio + np.sqrt(ratio) * growth)


def _growth(case: Case, year: Array, early_rate: Numeric, late_rate: Numeric) -> Array:
    (early, early_real), (late, late_real) = _factors(case, early_rate), _factors(case, late_rate)
    early_years, delay = case.given("early_years", 0), case.install_delay
    waited = np.minimum(delay, early_years)
    elapsed = year - _LAG[case.price_timing]
    first_stage = np.minimum(elapsed, early_years - waited)
    at_purchase = early_real**waited * late_real ** (delay - waited)
    return at_purchase * early**first_stage * late ** (elapsed - first_stage)


def _factors(case: Case, rate: Numeric) -> tuple[Numeric, Numeric]:
    """A year's nominal and real growth."""
    if case.escalation_basis == "nominal":
        return 1 + rate, (1 + rate) / (1 + case.inflation)
    if case.escalation_basis == "real":
        return (1 + rate) * (1 + case.inflation), 1 + rate
    return 1 + rate + case.inflation, 1 + rate
