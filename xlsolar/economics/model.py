"""The cash-flow model. Row 0 is time zero; row k is the end of year k."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.types import Array, Numeric
from ..design import Design, Result
from . import prices, wear
from .case import Case
from .costs import Costs, read_replacements
from .factors import capital_recovery_factor, present_worth_factor
from .plant_costs import solar_costs

# The table's money columns, each shown as a positive sum, and the sign with which it enters the net flow.
SIGNS = {
    "fuel_saving": 1,
    "incentives": 1,
    "tax_saving": 1,
    "salvage": 1,
    "cash_payment": -1,
    "loan_payment": -1,
    "pump_cost": -1,
    "upkeep": -1,
    "replacements": -1,
    "sales_tax": -1,
    "property_tax": -1,
}
INCENTIVES = ("federal_credit", "state_credit", "utility_rebate")
_RUNNING = ("fuel_saving", "pump_cost", "upkeep", "replacements")


class Flow(NamedTuple):
    """Part of a column: an amount times a path through the years.

    They are kept apart so that a batch in which only sizes vary needs no table of years by designs.
    """

    column: str
    amount: Numeric
    path: Array


class CashFlow:
    """A solar plant's costs and savings through its life. Make one with `cash_flow`.

    Figures have one value a design, and tables one row a year and one column a design.
    """

    def __init__(self, case: Case, costs: Costs | None = None) -> None:
        if case.depreciation_years is not None and not case.business:
            raise InputError("depreciation_years is given, but business is no; change one.", "business")
        self.case = case
        self._costs = costs
        self.year: Array = np.arange(np.max(case.years) + 1.0)[:, None]
        self.in_life = (self.year >= 1) & (self.year <= case.years)
        self.discount = (1 + case.discount_rate) ** -self.year
        self.tax_rate = case.state_tax_rate + case.income_tax_rate * (1 - case.state_tax_rate)
        self.kept = 1 - self.tax_rate if case.business else 1.0  # of a running cost or saving, after tax

    @cached_property
    def costs(self) -> Costs:
        return self._costs or solar_costs(self.case)

    @property
    def first_year_saving(self) -> Numeric:
        """A new plant's yearly fuel saving at today's price, before sales tax."""
        if "first_year_saving" in self.case.annual:
            return self.case.figure("first_year_saving")
        return self.case.figure("fuel_saved") * prices.fuel_price(self.case)

    @property
    def pump_cost(self) -> Numeric:
        """A year's electricity at today's price, before sales tax."""
        case = self.case
        used = case.figure("pump_energy", 0.0)
        return case.given("pump_cost", used * prices.electricity_price(case) if np.any(used) else 0.0)

    @cached_property
    def output(self) -> Array:
        """Each year's output over a new plant's."""
        return wear.output_path(self.case, self.year) * self.in_life

    @cached_property
    def fuel_path(self) -> Array:
        """What is paid each year for fuel that costs 1 today, with its sales tax."""
        return prices.fuel_path(self.case, self.year) * (1 + self.case.fuel_sales_tax) * self.in_life

    @cached_property
    def loan(self) -> tuple[Numeric, Array, Array, Array]:
        """The share borrowed; and per unit borrowed, each year's opening balance, interest and payment."""
        case, year = self.case, self.year
        if case.loan_rate is None:
            if case.loan_years is not None or np.any(case.given("down_payment", 1) < 1):
                case.require("loan_years or down_payment asks for a loan", "loan_rate")
            return 0.0, 0 * year, 0 * year, 0 * year
        rate, term = case.loan_rate, case.given("loan_years", case.years)
        level = capital_recovery_factor(rate, term)
        balance = level * present_worth_factor(np.maximum(term - year + 1, 0), 0.0, rate) * self.in_life
        payment = level * (self.in_life & (year <= term))
        if case.repay_loan_at_end:
            payment = np.where(year == case.years, balance * (1 + rate), payment)
        return 1 - case.given("down_payment", 0.0), balance, rate * balance, payment

    @cached_property
    def flows(self) -> list[Flow]:
        flows = [flow for flow in (*self._capital(), *self._running()) if np.any(flow.amount)]
        return [*flows, *(self._income_tax(flows) if np.any(self.tax_rate) else ())]

    def _capital(self) -> Iterator[Flow]:
        case, year, cost = self.case, self.year, self.costs.installed
        borrowed, _, _, payment = self.loan
        at_purchase = 1.0 * (year == (case.capital_timing == "year_1"))
        yield Flow("cash_payment", cost * (1 - borrowed), at_purchase)
        yield Flow("loan_payment", cost * borrowed, payment)
        yield Flow("sales_tax", cost * case.sales_tax, at_purchase)
        earned = sum(np.minimum(cost * getattr(case, n), case.given(f"{n}_cap", np.inf)) for n in INCENTIVES)
        yield Flow("incentives", np.minimum(earned + case.grant * self._is_built, cost), 1.0 * (year == 1))
        yield Flow("salvage", cost * case.salvage_share, 1.0 * (year == case.years))

    def _running(self) -> Iterator[Flow]:
        case, year, cost = self.case, self.year, self.costs.installed
        general = prices.general_path(case, year) * self.in_life
        yield Flow("fuel_saving", self.first_year_saving, self.fuel_path * self.output)
        if np.any(pump_cost := self.pump_cost):
            tax = case.given("electricity_sales_tax", case.fuel_sales_tax * prices.is_electric(case))
            path = prices.electricity_path(case, year) * np.exp(case.pump_ageing * year) * self.in_life
            yield Flow("pump_cost", pump_cost * (1 + tax), path)
        upkeep = self.costs.upkeep + cost * case.upkeep_rate + case.upkeep_cost * self._is_built
        yield Flow("upkeep", upkeep, general)
        if case.wear_model == "stress":
            yield Flow("upkeep", cost, wear.stress_upkeep(case, year) * general)
        yield Flow("property_tax", cost * case.property_tax, general)
        typed = [
            item._replace(cost=item.cost * self._is_built) for item in read_replacements(case.replacements)
        ]
        for first, price, every in (*self.costs.replacements, *typed):
            due = year == first
            if every:  # a part that wears out as the plant's life ends is not renewed
                due = due | ((year > first) & ((year - first) % every == 0) & (year < case.years))
            yield Flow("replacements", price, due * general)

    @property
    def _is_built(self) -> Any:
        """False for a simulated design with no collectors, which has no solar plant to keep."""
        return np.asarray(self.case.given("collector_area", 1.0)) > 0 if "load" in self.case.annual else True

    def _income_tax(self, flows: list[Flow]) -> Iterator[Flow]:
        case, cost = self.case, self.costs.installed
        borrowed, _, interest, _ = self.loan
        yield Flow("tax_saving", self.tax_rate * cost * borrowed, interest)
        taxed = ("property_tax", *_RUNNING, "salvage") if case.business else ("property_tax",)
        for column, amount, path in flows:
            if column in taxed:
                yield Flow("tax_saving", -SIGNS[column] * self.tax_rate * amount, path)
        if case.business:
            span = case.given("depreciation_years", case.years)
            # What is not yet written off when the plant's life ends is written off then.
            left = np.maximum(1 - case.years / span, 0) * (self.year == case.years)
            path = (self.in_life & (self.year <= span)) / span + left
            yield Flow("tax_saving", self.tax_rate * cost * (1 + case.sales_tax), path)

    def worth(self, path: Array) -> Array:
        """Present worth of a path through the years."""
        return (path * self.discount).sum(axis=0)

    def present(self, *columns: str) -> Array:
        """Present worth of these columns together, with gains positive and costs negative."""
        chosen = (flow for flow in self.flows if flow.column in columns)
        return sum((SIGNS[f.column] * f.amount * self.worth(f.path) for f in chosen), np.zeros(1))

    def annualized(self, *columns: str) -> Array:
        """The level yearly sum that has the same present worth."""
        return self.present(*columns) * capital_recovery_factor(self.case.discount_rate, self.case.years)

    @property
    def npv(self) -> Array:
        return self.present(*SIGNS)

    def column(self, name: str) -> Array:
        return sum((f.amount * f.path for f in self.flows if f.column == name), 0 * self.year)

    @cached_property
    def net(self) -> Array:
        return sum((SIGNS[f.column] * f.amount * f.path for f in self.flows), 0 * self.year)

    def table(self) -> dict[str, Array]:
        """One design's yearly table, as columns. The loan's balance is that at the start of the year."""
        borrowed, balance, interest, _ = self.loan
        present = self.net * self.discount
        columns = {
            "year": self.year,
            "net": self.net,
            "present_value": present,
            "cumulative_present_value": present.cumsum(axis=0),
            **{name: self.column(name) for name in SIGNS},
            "loan_interest": self.costs.installed * borrowed * interest,
            "loan_balance": self.costs.installed * borrowed * balance,
        }
        return {name: values[:, 0] + 0.0 for name, values in columns.items()}


def cash_flow(source: Result | Design, first_year_saving: float | None = None) -> CashFlow:
    """A plant's costs and savings in each year of its life.

    Parameters
    ----------
    source : Result or Design
        A simulated year; or a design alone, with `first_year_saving`. Its settings give the finance.
    first_year_saving : float, optional
        A new plant's fuel saving at today's price [$/yr], in place of a simulated one.

    Returns
    -------
    CashFlow
        In the currency of the inputs. Year 0 is the day of purchase, and all else falls at a year's end.

    Notes
    -----
    With no loan, tax or upkeep, NPV = −cost + Σ saving (1 + e)^(k − 1) / (1 + d)^k. docs/economics.md
    has the rest.

    References
    ----------
    Kalogirou, Solar Energy Engineering, Academic Press, chapter 12.
    Heinze Fry, Cornell A.E. Res. 84-12 (1984): price paths, taxes and wear.

    Examples
    --------
    >>> flow = cash_flow(Design(installed_cost=1000, years=2, discount_rate=0.1), first_year_saving=605)
    >>> flow.table()["present_value"].round(2).tolist()
    [-1000.0, 550.0, 500.0]
    """
    design, annual = (source.design, dict(source.annual)) if isinstance(source, Result) else (source, {})
    if first_year_saving is not None:
        annual["first_year_saving"] = first_year_saving
    if not annual:
        raise InputError("first_year_saving is blank; give it, or a simulated result.", "first_year_saving")
    return CashFlow(Case(design, annual))
