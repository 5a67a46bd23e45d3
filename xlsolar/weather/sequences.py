"""The chance in a synthetic year: the order of its days, and the passing clouds of its hours.

Everything comes from `random.Random.random`, the one generator that Python promises will give
the same numbers for the same seed in every version.
"""

from __future__ import annotations

from functools import lru_cache
from random import Random
from statistics import NormalDist

import numpy as np

from ..base.constants import DAYS_IN_MONTH
from ..base.types import Array

# Correlation from one day to the next.
CLEARNESS_PERSISTENCE = 0.3  # Knight, Klein and Duffie (1991)
TEMPERATURE_PERSISTENCE = 0.6  # our choice, usual for daily temperature in middle latitudes
_CANDIDATES = 60  # orders drawn for each month of the standard year


def normals(seed: str, count: int) -> Array:
    """Independent standard normal numbers."""
    draw, inverse = Random(seed).random, NormalDist().inv_cdf
    return np.array([inverse(draw() or 0.5) for _ in range(count)])


def correlated(noise: Array, persistence: float | Array) -> Array:
    """A first-order autoregressive series of unit variance along each row of `noise`."""
    series = noise.copy()
    for step in range(1, noise.shape[1]):
        series[:, step] = persistence * series[:, step - 1] + np.sqrt(1 - persistence**2) * noise[:, step]
    return series


@lru_cache(maxsize=16)
def day_order(subject: str, persistence: float, year: int) -> Array:
    """Each day's place in its month's distribution, from 0 to 1, in runs of high and low.

    Every month has the whole distribution, as in Knight's method. The standard year, 0, takes the
    most typical of many orders; any other year takes the first that chance gives it.
    """
    count = _CANDIDATES if year == 0 else 1
    # A month is so short that it shows less correlation than it was drawn with, by about (1 + 4ρ) / days.
    drawn = persistence + (year > 0) * (1 + 4 * persistence) / 30
    months = []
    for month, days in enumerate(DAYS_IN_MONTH):
        series = correlated(normals(f"{subject} {year} {month}", count * days).reshape(count, days), drawn)
        shares = (series.argsort(axis=1).argsort(axis=1) + 0.5) / days
        months.append(shares[np.argmin(_oddness(shares, persistence))])
    return np.concatenate(months)


def _oddness(shares: Array, persistence: float) -> Array:
    """How far each row is from the expected correlations, and from having no drift through the month."""
    centred = shares - 0.5
    variance = (centred**2).mean(axis=1)
    errors = [
        (centred[:, lag:] * centred[:, :-lag]).mean(axis=1) / variance - persistence**lag for lag in (1, 2, 3)
    ]
    drift = (centred * np.linspace(-0.5, 0.5, shares.shape[1])).mean(axis=1) / variance
    return np.square([*errors, drift]).sum(axis=0)
