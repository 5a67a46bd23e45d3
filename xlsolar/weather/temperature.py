"""Air temperature and degree-days from monthly means, after Erbs, Klein and Beckman (1983)."""

from __future__ import annotations

from functools import partial
from statistics import NormalDist

import numpy as np

from ..base.arithmetic import mean_by_month, ratio_or_zero
from ..base.constants import DAYS_IN_MONTH, FIRST_DAY, MONTH_OF_DAY
from ..base.types import Array
from .monthly_targets import solve
from .sequences import TEMPERATURE_PERSISTENCE, day_order
from .types import Climate

BASE = 18.3  # °C, the base of `Climate.degree_days`; about 65 °F

_LOGISTIC = 3.396  # Erbs' distribution is F = 1 / (1 + exp(-3.396 h))
_WAVE = ((0.4632, 3.805), (0.0984, 0.360), (0.0168, 0.822), (0.0138, 3.513))  # amplitude and phase
_SPREADS = np.linspace(0.3, 1.6, 27)  # multiples of Erbs' spread that a month's degree-days may choose from


def degree_days(temp_mean: Array, base: float = BASE) -> Array:
    """Each month's heating degree-days [K·day] from the twelve mean temperatures [°C].

    Erbs' relation: ``N s ln(1 + exp(3.396 h)) / 3.396`` with ``h = (base - mean) / s``, where
    ``s = √N (1.45 - 0.0290 mean + 0.0664 σ)`` and σ is the standard deviation of the twelve means.
    """
    return _degree_days(temp_mean, base, temp_mean.std())


def _width(temp_mean: Array, seasons: float) -> Array:
    return np.maximum(1.45 - 0.0290 * temp_mean + 0.0664 * seasons, 0.2) * np.sqrt(DAYS_IN_MONTH)


def _degree_days(temp_mean: Array, base: float, seasons: float) -> Array:
    width = _width(temp_mean, seasons) / _LOGISTIC
    return DAYS_IN_MONTH * width * np.logaddexp(0, (base - temp_mean) / width)


def moved_degree_days(known: Array, before: Array, after: Array) -> Array:
    """Degree-days that were `known` where Erbs' relation gave `before`, now that it gives `after`."""
    return np.where(after < before, known * ratio_or_zero(after, before), known + after - before)


def from_degree_days(known: Array, base: float) -> Array:
    """Monthly mean temperatures [°C] that would give these degree-days [K·day].

    A month with next to none says only that it is warm. Such months continue the yearly wave
    through the others, up to 10 K above the base.
    """
    least = 0.25 * DAYS_IN_MONTH
    telling = known > least
    angle = 2 * np.pi * np.arange(12) / 12
    wave = np.column_stack([np.ones(12), np.cos(angle), np.sin(angle)])
    temp = base - known / DAYS_IN_MONTH
    for _ in range(5):  # the spread of the days depends a little on the answer
        fewer = partial(_shortfall, base=base, seasons=temp.std())
        temp = solve(fewer, -np.maximum(known, least), -100, base + 15)
        if telling.sum() >= 5:
            fitted = wave @ np.linalg.lstsq(wave[telling], temp[telling])[0]
            temp = np.where(telling, temp, np.maximum(temp, np.minimum(fitted, base + 10)))
    return temp


def _shortfall(temp_mean: Array, base: float, seasons: float) -> Array:
    return -_degree_days(temp_mean, base, seasons)


def daily_range(clearness: Array) -> Array:
    """Erbs' mean difference between a day's high and low [K], held to at least 3 K."""
    return np.maximum(25.8 * np.minimum(clearness, 0.8) - 5.21, 3.0)


def hourly_temperature(climate: Climate, clearness: Array, solar_hour: Array, year: int) -> Array:
    """A year of hours [°C] with the climate's monthly means and daily ranges.

    `clearness` has a value for each day, and `solar_hour` a row of 24 for each day.
    """
    # Erbs counts from the hour that ends at 1 o'clock.
    angle = 2 * np.pi * (solar_hour - 0.5) / 24
    wave = sum(size * np.cos(order * angle - phase) for order, (size, phase) in enumerate(_WAVE, 1))
    swing = daily_range(clearness)  # a clear day swings further than a dull one
    wave = wave * (swing / mean_by_month(swing)[MONTH_OF_DAY])[:, None]

    days = _daily_means(climate, year)
    drift = np.interp(np.arange(8760) + 0.5, np.arange(365) * 24 + 12, days, period=8760).reshape(365, 24)

    def with_wave(size: Array) -> Array:
        return drift + size[MONTH_OF_DAY, None] * wave

    # The drift from one day to the next supplies part of the range.
    wanted = climate.temp_max - climate.temp_min
    size = solve(lambda size: mean_by_month(np.ptp(with_wave(size), axis=1)), wanted, 0, 1.5 * wanted, 20)
    hours = with_wave(size)
    return (hours + (climate.temp_mean - mean_by_month(hours.mean(axis=1)))[MONTH_OF_DAY, None]).ravel()


def _daily_means(climate: Climate, year: int) -> Array:
    """The season's smooth course, with warm and cold spells whose size suits the degree-days."""
    mean = climate.temp_mean
    middles, knots = FIRST_DAY + DAYS_IN_MONTH / 2, mean
    for _ in range(12):
        course = np.interp(np.arange(365) + 0.5, middles, knots, period=365)
        knots = knots + mean - mean_by_month(course)

    inverse = NormalDist().inv_cdf
    spells = np.array([inverse(share) for share in day_order("temperature", TEMPERATURE_PERSISTENCE, year)])
    spells *= (_width(mean, mean.std()) * np.pi / np.sqrt(3) / _LOGISTIC)[MONTH_OF_DAY]

    # Degree-days count from the midpoint of each day's low and high. They say nothing of the spread in a
    # month that is far from the base, so there a small penalty keeps to Erbs' own.
    midpoints = course + ((climate.temp_min + climate.temp_max) / 2 - mean)[MONTH_OF_DAY]
    tried = np.array([mean_by_month(np.maximum(BASE - midpoints - k * spells, 0)) for k in _SPREADS])
    misfit = np.abs(tried - climate.degree_days / DAYS_IN_MONTH) + 0.05 * (_SPREADS[:, None] - 1) ** 2
    return course + _SPREADS[misfit.argmin(axis=0)][MONTH_OF_DAY] * spells
