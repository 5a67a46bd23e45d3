"""Estimates with 95 % confidence intervals. The intervals cover scatter, never a sensor's bias."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..base.errors import NoAnswer
from ..base.types import Array

FEWEST_GROUPS = 5  # whose own scatter says anything; our choice


class Estimate(NamedTuple):
    value: float
    margin: float  # half the width of the interval; NaN if there are too few points for one

    def named(self, name: str) -> dict[str, float]:
        low, high = self.value - self.margin, self.value + self.margin
        return {name: self.value, f"{name}_low": low, f"{name}_high": high}


class Fit(NamedTuple):
    coefficients: Array
    margins: Array
    covariance: Array
    variance: float  # of the residuals
    freedom: int
    r_squared: float

    def estimate(self, index: int) -> Estimate:
        return Estimate(float(self.coefficients[index]), float(self.margins[index]))


def student_t(freedom: int) -> float:
    """Standard errors each side of a 95 % interval."""
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.975)) if freedom > 0 else np.nan


def least_squares(terms: list[Array], measured: Array, groups: Any = None) -> Fit:
    """Ordinary least squares of `measured` on `terms`, with no constant but one among the terms.

    `groups` labels points whose errors may be alike. The intervals then allow for that and for uneven
    scatter (a sandwich estimator with residuals over 1 − leverage), where that makes them wider.
    """
    matrix = np.column_stack(terms)
    freedom = len(measured) - len(terms)
    if freedom < 1:
        raise NoAnswer(f"the fit needs at least {len(terms) + 1} points and has {len(measured)}")
    size = np.linalg.norm(matrix, axis=0)
    if not size.all() or np.linalg.matrix_rank(matrix / size, tol=1e-7) < len(terms):
        raise NoAnswer("the points are too much alike to fit a line")
    inverse = np.linalg.pinv(matrix / size) / size[:, None]
    coefficients = inverse @ measured
    residuals = measured - matrix @ coefficients
    squares = float(np.sum(residuals**2))
    spread = float(np.sum((measured - measured.mean()) ** 2))
    variance = squares / freedom
    explained = 1 - squares / spread if spread else np.nan
    covariance = variance * inverse @ inverse.T
    margins = student_t(freedom) * np.sqrt(np.diag(covariance))
    labels, group = np.unique(() if groups is None else groups, return_inverse=True)
    if len(labels) >= FEWEST_GROUPS:
        left_out = residuals / np.maximum(1 - np.sum(matrix * inverse.T, axis=1), 1e-9)
        pulls = np.array([np.bincount(group, row * left_out) for row in inverse])
        errors = np.sqrt(np.sum(pulls**2, axis=1) * len(labels) / (len(labels) - 1))
        margins = np.maximum(margins, student_t(len(labels) - 1) * errors)
    return Fit(coefficients, margins, covariance, variance, freedom, explained)


def ratio_of_sums(top: Any, bottom: Any) -> Estimate:
    """Σ top / Σ bottom, taking each pair as independent (Cochran's ratio estimator)."""
    count = len(top)
    if not count or bottom.sum() <= 0:
        return Estimate(np.nan, np.nan)
    value = float(top.sum() / bottom.sum())
    variance = np.sum((top - value * bottom) ** 2) / max(count - 1, 1) / count
    return Estimate(value, float(student_t(count - 1) * np.sqrt(variance) / bottom.mean()))
