"""Payback, rate of return and break-even points. Each gives one value a design, NaN for no answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.types import Array
from ..design import Design
from .case import Case
from .costs import Costs
from .model import INCENTIVES, SIGNS, CashFlow
from .prices import fuel_price

# Rates at which the present worth is sampled to find its zeros: −99 % to 10⁶, closest around zero.
_LOG_RATES = 0.05 * np.sinh(np.linspace(np.arcsinh(-4.6 / 0.05), np.arcsinh(13.9 / 0.05), 160))


def payback(flows: Array) -> Array:
    """Years until the running total of `flows` stops being negative, interpolated within the year."""
    total = flows.cumsum(axis=0)
    behind = total < -1e-12 * np.abs(flows).sum(axis=0)
    last = len(flows) - 1 - behind[::-1].argmax(axis=0)
    design = np.arange(flows.shape[1])
    gain = flows[np.minimum(last + 1, len(flows) - 1), design]
    years = last - total[last, design] / np.where(gain > 0, gain, 1.0)
    return np.where(behind[-1], np.nan, np.where(behind.any(axis=0), years, 0.0))


def rate_of_return(flows: Array) -> Array:
    """The discount rate at which `flows` are worth nothing, and above which they are a loss.

    There is none if money comes in before any goes out, or if several positive rates give zero.
    """
    year = np.arange(len(flows))
    worth = np.exp(-np.outer(_LOG_RATES, year)) @ flows
    gain = worth > 0
    crossing = gain[:-1] != gain[1:]
    last = len(crossing) - 1 - crossing[::-1].argmax(axis=0)
    opening = flows[(flows != 0).argmax(axis=0), np.arange(flows.shape[1])]
    sound = (opening < 0) & ~gain[-1] & crossing.any(axis=0) & (crossing[_LOG_RATES[1:] > 0].sum(axis=0) < 2)

    def at(log_rate: Array) -> Array:
        return np.asarray(np.polynomial.polynomial.polyval(np.exp(-log_rate), flows, tensor=False), float)

    return np.where(sound, np.expm1(_root(at, _LOG_RATES[last], _LOG_RATES[last + 1])), np.nan)


def cost_of_heat(flow: CashFlow) -> Array:
    """The level price [$/kWh] at which the solar heat delivered just pays for the plant."""
    heat = flow.case.figure("solar") * flow.worth(flow.output) * flow.kept
    earned = flow.present("fuel_saving") * flow.kept
    return (earned - flow.present(*SIGNS)) / np.where(heat > 0, heat, np.nan)


def break_even_fuel_price(flow: CashFlow) -> Array:
    """Today's fuel price [$/kWh] at which the NPV is zero."""
    case = flow.case
    listed = [price / fuel_price(case) for price in case.series("fuel_price_by_year")]

    def npv(price: Array) -> Array:
        by_year = tuple(price * ratio for ratio in listed) or None
        return CashFlow(case.but(fuel_price=price, fuel_price_by_year=by_year), flow.costs).npv

    return _root(npv, np.full(1, 1e-12), np.full(1, 1e6))


def break_even_cost(flow: CashFlow) -> Array:
    """The installed cost [$] at which the NPV is zero, with all that is a share of it following."""

    def npv(cost: Array) -> Array:
        return CashFlow(flow.case, replace(flow.costs, installed=cost)).npv

    return _root(npv, np.zeros(1), np.full(1, 1e13))


def p1_p2(design: Design) -> tuple[float, float]:
    """P1 and P2 of NPV = P1 × first-year saving − P2 × installed cost.

    Fixed sums and caps make P2 depend on the cost, so they need ``installed_cost``.
    """
    case = Case(design, {"first_year_saving": 0.0})
    sums = ("grant", "upkeep_cost", "pump_cost", "replacements", *(f"{name}_cap" for name in INCENTIVES))
    if fixed := [name for name in sums if getattr(case, name) not in (None, 0)]:
        case.require(f"P2 depends on it when {fixed[0]} is given", "installed_cost")
    cost = case.given("installed_cost", 1.0)
    if not cost:
        raise InputError("installed_cost is 0; P2 is a share of it, so it must be above 0.", "installed_cost")
    flow = CashFlow(case, Costs(cost))
    return (flow.worth(flow.fuel_path * flow.output) * flow.kept).item(), -flow.npv.item() / cost


def _root(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Zeros between `low` and `high` by the Illinois method, which solves a straight line in one step.

    SciPy's array root finder is not used because importing it costs a cell half a second.
    """
    a, b, fa, fb = np.broadcast_arrays(low, high, function(low), function(high))
    found = np.sign(fa) != np.sign(fb)
    for _ in range(200):
        active = found & (fb != 0) & (fa != fb)
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            x = np.where(active, a * (fb / (fb - fa)) - b * (fa / (fb - fa)), b)
        if np.all(np.abs(x - b) <= 1e-13 * np.abs(x) + 1e-16):
            break
        fx = function(x)
        crossed = np.sign(fx) != np.sign(fb)
        a, fa, b, fb = np.where(crossed, b, a), np.where(crossed, fb, fa / 2), x, fx
    return np.where(found, b, np.nan)
