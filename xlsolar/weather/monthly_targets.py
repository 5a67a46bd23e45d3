"""Arithmetic for meeting twelve monthly targets at once."""

from collections.abc import Callable

import numpy as np

from ..base.arithmetic import ratio_or_zero
from ..base.types import Array, Indices, Numeric


def total(group: Indices, values: Array, groups: int) -> Array:
    """The sum of `values` in each group; floats even when there are no values."""
    return np.bincount(group, values, groups).astype(float)


def solve(
    rising: Callable[[Array], Array], target: Array, low: Numeric, high: Numeric, steps: int = 40
) -> Array:
    """Where each element of a rising function meets its target, or else the nearer limit.

    Bisection, because importing scipy for it would take far longer than running it.
    """
    low, high = np.full(target.shape, low, float), np.full(target.shape, high, float)
    for _ in range(steps):
        middle = (low + high) / 2
        short = rising(middle) < target
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return (low + high) / 2


def fill(shape: Array, ceiling: Array, group: Indices, totals: Array) -> Array:
    """Scale `shape` so that each group has its total, as nearly as it can with nothing above `ceiling`."""
    full = np.zeros(len(shape), bool)
    while True:
        left = totals - np.bincount(group, ceiling * full, len(totals))
        scale = ratio_or_zero(np.maximum(left, 0), np.bincount(group, shape * ~full, len(totals)))
        values = np.where(full, ceiling, shape * scale[group])
        if not (over := values > ceiling).any():
            return values
        full |= over
