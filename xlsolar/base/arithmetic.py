"""Quotients that may have no divisor, and monthly means."""

import math
from typing import Any

import numpy as np

from .constants import DAYS_IN_MONTH, MONTH_OF_DAY
from .types import Array, Indices, Numeric


def ratio(part: Numeric, whole: Numeric) -> Any:
    """`part` over `whole`; NaN where `whole` is not above zero."""
    if isinstance(part + whole, float):
        return part / whole if whole > 0 else math.nan
    return np.divide(part, whole, out=np.full(np.broadcast(part, whole).shape, np.nan), where=whole > 0)


def ratio_or_zero(part: Numeric, whole: Numeric | Indices, least: float = 1e-12) -> Array:
    """`part` over `whole`; 0 where `whole` is not above `least`."""
    return np.divide(part, whole, out=np.zeros(np.broadcast(part, whole).shape), where=whole > least)


def mean_by_month(daily: Array) -> Array:
    """The twelve means of a value for each of 365 days."""
    return np.bincount(MONTH_OF_DAY, daily) / DAYS_IN_MONTH
