"""Worksheet functions for money. All run the one cash-flow model, and take its settings."""

from __future__ import annotations

from dataclasses import replace
from inspect import Parameter, Signature
from typing import Any

import numpy as np

from xlsolar.base import units as u
from xlsolar.design import Batch, Design
from xlsolar.design.kinds import Number, Setting
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import SETTINGS
from xlsolar.economics import cash_flow, present_worth_factor
from xlsolar.economics.figures import ANNUALIZED, derive
from xlsolar.economics.measures import p1_p2

from ..registry import Column, Figure, Measure, worksheet_function

# These settings have defaults, but as arguments they are required: a blank cell is refused.
COST, YEARS, RATE = (
    replace(SETTINGS[name], default=None, if_blank="")
    for name in ("installed_cost", "years", "discount_rate")
)
SAVING = Number("first_year_saving", "Value of the fuel saved in year 1.", unit=u.MONEY, low=-1e13, high=1e13)
FUEL = Number("fuel_saved", "Fuel saved in a year.", unit=u.ENERGY, low=0)
HEAT = Number("solar", "Solar heat delivered in a year.", unit=u.ENERGY, low=0)

_PURCHASE = (COST, SAVING, YEARS, RATE, "fuel_escalation")
_UNDISCOUNTED = (COST, SAVING, YEARS, "fuel_escalation")
_EXAMPLE = (8000, 700, 20, 0.05, 0.03)


def _with(design: Design, **arguments: Any) -> Design:
    """The design with the arguments that are settings, unless a later setting overrides them."""
    return design.replace_si(**{name: value for name, value in arguments.items() if name not in design.given})


def _figure(name: str, design: Design, varied: dict[str, Any], arguments: dict[str, Any]) -> Measure:
    annual = {n: arguments.pop(n) for n in list(arguments) if n not in SETTINGS}
    if HEAT.name in annual:
        annual[SAVING.name] = 0.0
    if name == "break_even_cost":
        arguments[COST.name] = 0.0  # the unknown
    grids = {n: v for n, v in arguments.items() if np.ndim(v) and n not in design.given} | varied
    design = _with(design, **{n: v for n, v in arguments.items() if not np.ndim(v)})
    if shape := np.broadcast_shapes(*map(np.shape, (grids | annual).values())):
        design = Batch(design, {n: np.broadcast_to(v, shape).ravel() for n, v in grids.items()})
        annual = {n: np.broadcast_to(v, shape).ravel() for n, v in annual.items()}
    quantity = QUANTITIES[name]
    return Measure(np.reshape(derive(name, design, annual), shape), quantity.unit, quantity.no_answer)


def _add(
    name: str, quantity: str, help: str, *args: Setting | str, example: tuple[Any, ...] = _EXAMPLE
) -> None:
    """Add a function that gives one figure of the model, for one case or a grid of them."""

    def run(design: Design, varied: dict[str, Any] | None = None, **arguments: Any) -> Measure:
        return _figure(quantity, design, varied or {}, arguments)

    names = ["design", *(arg.name for arg in args if isinstance(arg, Setting))]
    run.__dict__["__signature__"] = Signature([Parameter(n, Parameter.KEYWORD_ONLY) for n in names])
    unit = QUANTITIES[quantity].unit
    worksheet_function(name, help, *args, example=example, settings=True, returns=unit, batch=run)(run)


_add(
    "NPV_SOLAR",
    "npv",
    "Net present value of a solar plant. The cost falls at time zero and savings at each year's end, the "
    "first not escalated. Settings add loans, taxes, incentives, upkeep and ageing.",
    *_PURCHASE,
)
_add(
    "SOLAR_PAYBACK",
    "simple_payback",
    'Years until the net cash flows add up to zero for good, or "never pays back in its life".',
    *_UNDISCOUNTED,
    example=(8000, 700, 20, 0.03),
)
_add(
    "SOLAR_DISCOUNTED_PAYBACK",
    "discounted_payback",
    'Years until the present values add up to zero for good, or "never pays back in its life".',
    *_PURCHASE,
)
_add(
    "SOLAR_IRR",
    "rate_of_return",
    'The discount rate at which the NPV is zero, or "no rate of return". With a loan, it is the return on '
    "the down payment.",
    *_UNDISCOUNTED,
    example=(8000, 700, 20, 0.03),
)
_add(
    "SOLAR_COST_OF_HEAT",
    "cost_of_heat",
    "The level price per kWh of solar heat delivered that pays for the plant and its running.",
    *(COST, HEAT, YEARS, RATE),
    example=(8000, 3000, 20, 0.05),
)
_add(
    "SOLAR_BREAK_EVEN_PRICE",
    "break_even_fuel_price",
    "Today's fuel price, per kWh of fuel, at which the NPV is zero.",
    *(COST, FUEL, YEARS, RATE, "fuel_escalation"),
    example=(8000, 3750, 20, 0.05, 0.03),
)
_add(
    "SOLAR_BREAK_EVEN_COST",
    "break_even_cost",
    "The most that the plant may cost: the installed cost at which the NPV is zero.",
    *_PURCHASE[1:],
    example=_EXAMPLE[1:],
)


@worksheet_function(
    "SOLAR_CASH_FLOW",
    "The yearly table behind NPV_SOLAR, from year 0. Its net column suits Excel's NPV (add year 0 to the "
    "NPV of the rest) and IRR.",
    *_PURCHASE,
    example=_EXAMPLE,
    settings=True,
    spills=True,
)
def solar_cash_flow(
    design: Design, installed_cost: float, first_year_saving: float, years: int, discount_rate: float
) -> list[Column]:
    design = _with(design, installed_cost=installed_cost, years=years, discount_rate=discount_rate)
    return [Column(name, values) for name, values in cash_flow(design, first_year_saving).table().items()]


@worksheet_function(
    "SOLAR_ANNUALIZED",
    "Savings and costs as level yearly sums: fuel, tax, capital, upkeep, pump electricity and net saving.",
    *_PURCHASE,
    example=_EXAMPLE,
    settings=True,
    spills=True,
)
def solar_annualized(
    design: Design, installed_cost: float, first_year_saving: float, years: int, discount_rate: float
) -> list[Figure]:
    design = _with(design, installed_cost=installed_cost, years=years, discount_rate=discount_rate)
    annual = {SAVING.name: first_year_saving}
    return [Figure(name, derive(name, design, annual), QUANTITIES[name].unit) for name in ANNUALIZED]


@worksheet_function(
    "SOLAR_P1_P2",
    "P1 and P2, side by side, such that NPV = P1 × first-year saving − P2 × installed cost.",
    *_PURCHASE[2:],
    example=_EXAMPLE[2:],
    settings=True,
    spills=True,
)
def solar_p1_p2(design: Design, years: int, discount_rate: float) -> list[list[float]]:
    return [list(p1_p2(_with(design, years=years, discount_rate=discount_rate)))]


@worksheet_function(
    "SOLAR_PWF",
    "Present worth factor: the worth today of payments at each year's end that start at 1 and then rise.",
    YEARS,
    RATE,
    replace(SETTINGS["fuel_escalation"], name="escalation", meaning="Yearly rise of the payments."),
    example=_EXAMPLE[2:],
)
def solar_pwf(years: int, discount_rate: float, escalation: float) -> float:
    return float(present_worth_factor(years, escalation, discount_rate))
