"""What a seasonal system costs, and the report's three tests of whether annual storage pays.

Money goes through the one cash-flow model, so upkeep, pump electricity and incentives count if set.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..base import units as u
from ..base.errors import InputError, NoAnswer, raise_faults
from ..base.types import Numeric
from ..design import Design
from ..design.catalogues.fuels import PRICE
from ..economics import capital_recovery_factor
from ..economics.case import Case
from ..economics.plant_costs import solar_costs
from ..economics.prices import fuel_price
from ..simulation import simulate
from .sizing import FULL, Size, diurnal_design, net_added_energy, trade_off_rate

TRADE_OFF = u.Unit("m²/m³", "ft²/gal")
ADDED_ENERGY = u.Unit("kWh/m³", "Btu/gal")


class StorageTest(NamedTuple):
    """One test: `value` against `limit`. Where a value has no answer it is None, and `note` says why."""

    name: str
    value: float | None
    limit: float
    unit: u.Unit
    passed: bool
    note: str = ""


def priced(design: Design) -> Design:
    """The design with a large plant's costs for any that it leaves blank."""
    if "cost_basis" in design.given:
        return design
    if design.preset == "seri":
        tubes = design.collector == "seri_evacuated_tube"
        return design.replace(cost_basis="seri_1979_evacuated_tube") if tubes else design
    if "cost_per_volume" in design.given and "tank_scale_cost" not in design.given:
        # No named costs were asked for, so the user's own rate is the whole price of the store.
        design = design.replace(tank_scale_cost=0)
    return design.replace(cost_basis="district")


def cost_warnings(design: Design) -> list[str]:
    """Say so if the user's own rate for the store has the named costs' scale term on top of it."""
    if "cost_per_volume" in design.given and "tank_scale_cost" not in design.given and design.tank_scale_cost:
        return [
            f"The store costs your cost_per_volume plus the tank_scale_cost of {design.cost_basis}. "
            "If your rate is its whole price, set tank_scale_cost to 0."
        ]
    return []


def check_costs_follow_size(design: Design) -> None:
    """Refuse a lump sum where systems of different sizes are compared."""
    raise_faults(
        InputError(
            f"{name} is given, but systems of other sizes must be priced too; leave it blank and give "
            "the costs per area and per volume.",
            name,
        )
        for name in ("installed_cost", "bill")
        if getattr(design, name) is not None
    )


def capital_cost(design: Design) -> float:
    """The installed cost of a large plant.

    fixed_cost + cost_per_area A + cost_per_volume V + tank_scale_cost (V in m³)^tank_scale_exponent

    Parameters
    ----------
    design : Design
        Needs ``collector_area`` [m²] and ``tank_volume`` [L]. Blank costs come from its ``cost_basis``,
        or else from ``district``, which is our round figures; but a ``cost_per_volume`` with no
        ``cost_basis`` is the store's whole price. An ``installed_cost`` or a ``bill`` replaces the sum.

    Returns
    -------
    float
        The cost [$].

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    Boston's standard district in the report's Table 4-1, in 1979 dollars:

    >>> plant = Design(collector_area=3550, tank_volume="7840 m3", cost_basis="seri_1979_flat_plate")
    >>> round(capital_cost(plant))
    1117612
    """
    design.require("collector_area", "tank_volume")
    return float(solar_costs(Case(priced(design), {})).installed)


def break_even_price(design: Design) -> float:
    """Today's fuel price at which the whole system just pays.

    With only capital to pay, a steady price and a backup efficiency of 1, it is capital × CRF / solar heat.

    Parameters
    ----------
    design : Design
        One that `simulate` can run. It is priced as in `capital_cost`.

    Returns
    -------
    float
        The price [$/kWh of fuel].

    Raises
    ------
    NoAnswer
        If the system pays at every price, or at none.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981), Table 4-1, which divides by the whole load and so is too low.

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> round(break_even_price(district.replace(collector_area=2400, tank_volume="6000 m3")), 2)
    0.12
    """
    return simulate(priced(design))["break_even_fuel_price"]


def stored_heat_price(cost: Numeric, added_energy: Numeric, rate: Numeric, years: Numeric) -> Numeric:
    """The level price [$/kWh] of heat from a store that costs `cost` [$/m³] and adds `added_energy` [kWh/m³].

    >>> round(float(stored_heat_price(30, 50, 0.10, 30)), 3)  # the report's 6.4 cents
    0.064
    """
    return cost * capital_recovery_factor(rate, years) / added_energy


def storage_tests(design: Design) -> tuple[StorageTest, StorageTest, StorageTest]:
    """The three tests that annual storage must all pass to pay.

    1. A cubic metre of store replaces more collector than its price would buy [m²/m³].
    2. The heat that the store adds to the diurnal system's costs less than fuel [$/kWh].
    3. The whole system's heat costs less than fuel [$/kWh].

    Parameters
    ----------
    design : Design
        One that `simulate` can run by the hourly, daily or utilizability method. It is priced by its
        sizes: ``installed_cost`` and ``bill`` are refused.

    Returns
    -------
    tuple of StorageTest
        Each test's value, limit and verdict.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> plant = district.replace(collector_area=2400, tank_volume="6000 m3", fuel_price=0.3)
    >>> [test.passed for test in storage_tests(plant)]
    [True, True, True]
    """
    design = priced(design)
    check_costs_follow_size(design)
    fuel = float(fuel_price(Case(design, {})))
    return (
        _trade_off_test(design),
        _price_test("Added storage beats fuel", lambda: _added_price(design), fuel),
        _price_test("Whole system beats fuel", lambda: break_even_price(design), fuel),
    )


def verdict_rows(tests: Sequence[StorageTest], units: str) -> list[list[Any]]:
    """Name, value, limit, unit and yes or no for each test, in the system `units`; then the verdict."""
    rows = [
        [
            test.name,
            test.note if test.value is None else test.unit.from_si(test.value, units),
            test.unit.from_si(test.limit, units),
            test.unit.label(units),
            "yes" if test.passed else "no",
        ]
        for test in tests
    ]
    return [*rows, ["Annual storage pays", "", "", "", "yes" if all(test.passed for test in tests) else "no"]]


def _trade_off_test(design: Design) -> StorageTest:
    name, whole = "Storage beats collectors", capital_cost(design)
    area, volume = design.collector_area, design.tank_volume
    per_volume = (whole - capital_cost(Size(area, volume / 2).applied_to(design))) / (volume / 2000)
    per_area = (capital_cost(Size(area * 1.01, volume).applied_to(design)) - whole) / max(area / 100, 1e-12)
    if area > 0 and per_area <= 0:
        raise InputError(
            "cost_per_area is 0; it must be above 0 to weigh storage against collectors.", "cost_per_area"
        )
    try:
        rate = trade_off_rate(design)
    except NoAnswer as reason:
        # If collectors cannot stand in for the store at any price, the store is the cheaper way.
        irreplaceable = simulate(design)["solar_fraction"] < FULL
        return StorageTest(name, None, per_volume / per_area, TRADE_OFF, irreplaceable, str(reason))
    return StorageTest(name, rate, per_volume / per_area, TRADE_OFF, rate > per_volume / per_area)


def _added_price(design: Design) -> float:
    """The fuel price at which the step up from the diurnal system just pays."""
    if net_added_energy(design) <= 0:
        raise NoAnswer("the larger store adds no heat")
    years = simulate(design), simulate(diurnal_design(design))
    annual, diurnal = (year["break_even_fuel_price"] * year["solar"] for year in years)
    return (annual - diurnal) / (years[0]["solar"] - years[1]["solar"])


def _price_test(name: str, find: Callable[[], float], fuel: float) -> StorageTest:
    try:
        price = find()
    except NoAnswer as reason:
        return StorageTest(name, None, fuel, PRICE, False, str(reason))
    return StorageTest(name, price, fuel, PRICE, price < fuel)
