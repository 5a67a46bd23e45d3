"""Which of two backup fuels costs less over the plant's life."""

from __future__ import annotations

from dataclasses import replace

from ..base.errors import InputError
from ..design import Result
from . import prices
from .case import Case

# What describes the first fuel alone, and has no counterpart for the second.
_CLEARED = ("fuel_heating_value", "fuel_price_by_year", "national_fuel_price")
_PER_EFFICIENCY = ("fuel_used", "fuel_saved")


def with_other_fuel(result: Result) -> Result:
    """The same year with ``other_fuel`` as the backup. The heat does not depend on the fuel."""
    design = result.design
    if design.other_fuel is None:
        raise InputError("other_fuel is blank; name the fuel to compare with backup_fuel.", "other_fuel")
    case = Case(design, {})
    # The pump's electricity stays as it was, even where it was taken from an electric backup.
    kept = {"electricity_price": prices.electricity_price(case)}
    if prices.is_electric(case):
        kept["electricity_co2"] = case.given("electricity_co2", design.fuel_co2)
    other = design.replace_si(
        backup_fuel=design.other_fuel,
        backup_efficiency=design.other_fuel_efficiency,
        fuel_price=design.other_fuel_price,
        fuel_co2=design.other_fuel_co2,
        **dict.fromkeys(_CLEARED),
        **kept,
    )
    ratio = design.backup_efficiency / other.backup_efficiency
    annual, monthly = (
        {**figures, **{name: figures[name] * ratio for name in _PER_EFFICIENCY if name in figures}}
        for figures in (result.annual, result.monthly)
    )
    return replace(result, design=other, annual=annual, monthly=monthly)


def with_cheaper_fuel(result: Result) -> Result:
    """The year with whichever backup has the lower life-cycle cost; `result` itself if there is only one."""
    if result.design.other_fuel is None:
        return result
    return min(result, with_other_fuel(result), key=lambda year: year["life_cycle_cost"])
