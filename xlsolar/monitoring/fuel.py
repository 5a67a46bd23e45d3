"""Savings from fuel records alone. Fuel may be in any one unit."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.arithmetic import ratio
from ..base.types import Array
from .findings import Findings, numbered
from .statistics import Estimate, least_squares, student_t

LEAST_R_SQUARED = 0.75  # of a baseline that draws no warning; our choice


def against_control(
    control_fuel: Array,
    solar_fuel: Array,
    price: float | None = None,
    control_excess: float = 0.0,
    labels: Sequence[Any] | None = None,
) -> Findings:
    """Fuel saved against a like building with no solar plant: control (1 − excess) − solar.

    Parameters
    ----------
    control_fuel, solar_fuel : ndarray
        Each building's fuel in the same periods, in any one unit.
    price : float, optional
        Money per unit of fuel.
    control_excess : float
        The share of the control's fuel that is due to its heavier use [-], from 0 to under 1.
    labels : sequence, optional
        The periods' names; by default, numbers from 1.

    Returns
    -------
    Findings
        ``saved_fuel``, ``saved_fraction`` [-] and, with a price, ``saved_money``, by period and in all.

    References
    ----------
    Hymowitz and others, NASA TM 79612 (1978), section IV.

    Examples
    --------
    The report's gallons of oil for 1977:

    >>> year = against_control(np.array([4392.0]), np.array([2668.5]))
    >>> round(float(year.figures["saved_fraction"]), 2)
    0.39
    """
    control = control_fuel * (1 - control_excess)

    def savings(control: Any, solar: Any) -> dict[str, Any]:
        found = {"control_fuel": control, "solar_fuel": solar, "saved_fuel": control - solar}
        found["saved_fraction"] = ratio(control - solar, control)
        return found if price is None else found | {"saved_money": (control - solar) * price}

    table = {"period": labels or numbered(control)} | savings(control, solar_fuel)
    return Findings(table, savings(control.sum(), solar_fuel.sum()))


def before_after(
    before: Array, after: Array, price: float | None = None, labels: Sequence[Any] | None = None
) -> Findings:
    """Fuel saved against what the building would have used, in the same weather, before the plant was built.

    The baseline, fuel = base · days + rate · degree-days, is fitted to `before` by least squares.

    Parameters
    ----------
    before, after : ndarray
        A row for each period: fuel in any one unit, degree-days [K·day] to one base, and days.
    price : float, optional
        Money per unit of fuel.
    labels : sequence, optional
        The later periods' names; by default, numbers from 1.

    Returns
    -------
    Findings
        ``expected_fuel``, ``saved_fuel`` and ``saved_fraction`` [-], by period and in all. The whole
        saving's 95 % interval allows for the baseline's error and for the scatter of the later periods.

    Raises
    ------
    NoAnswer
        With fewer than three earlier periods, or ones that are too much alike.

    Examples
    --------
    Before, the building used 1 a day and 0.5 a degree-day:

    >>> before = np.array([[330.0, 600, 30], [180, 300, 30], [30, 0, 30]])
    >>> round(before_after(before, np.array([[150.0, 400, 30]])).figures["saved_fuel"])
    80
    """
    fit = least_squares([before[:, 2], before[:, 1]], before[:, 0])
    used, degree_days, days = after.T
    # A line fitted to cold months can fall below zero in mild ones.
    expected = np.maximum(after[:, [2, 1]] @ fit.coefficients, 0)
    sums = np.array([days.sum(), degree_days.sum()])
    margin = student_t(fit.freedom) * np.sqrt(sums @ fit.covariance @ sums + len(after) * fit.variance)

    def savings(expected: Any, used: Any, degree_days: Any) -> dict[str, Any]:
        found = {"degree_days": degree_days, "expected_fuel": expected, "fuel_used": used}
        found |= {"saved_fuel": expected - used, "saved_fraction": ratio(expected - used, expected)}
        return found if price is None else found | {"saved_money": (expected - used) * price}

    figures = savings(expected.sum(), used.sum(), degree_days.sum())
    figures |= Estimate(figures["saved_fuel"], float(margin)).named("saved_fuel")
    figures |= {
        "base_fuel": fit.coefficients[0],
        "weather_fuel": fit.coefficients[1],
        "r_squared": fit.r_squared,
    }
    warnings = []
    if not fit.r_squared >= LEAST_R_SQUARED:
        warnings.append("Degree-days explain little of the fuel used before, so the saving is uncertain.")
    daily, seen = degree_days / days, before[:, 1] / before[:, 2]
    if daily.max() > 1.25 * seen.max() or daily.min() < seen.min() - 0.25 * np.ptp(seen):
        warnings.append(
            "Some later periods are much colder or milder than any before; the baseline is extrapolated."
        )
    table = {"period": labels or numbered(after)} | savings(expected, used, degree_days)
    return Findings(table, figures, tuple(warnings))
