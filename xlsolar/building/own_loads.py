"""The user's own space-heating load, by the month or by the hour."""

from __future__ import annotations

import numpy as np

from ..base.constants import DAYS_IN_MONTH, FIRST_DAY
from ..base.errors import InputError
from ..base.types import Array
from ..design import Design
from ..weather import Climate, Weather
from .degree_days import spread

USES = ("monthly_heat_load", "hourly_heat_load", "degree_day_base")
GROUPS = ()

_LEAP_DAY = 59


def _days(design: Design) -> Array | None:
    """The hourly loads as 365 days of 24, or None if the loads are monthly."""
    if (design.monthly_heat_load is None) == (design.hourly_heat_load is None):
        state = "blank" if design.monthly_heat_load is None else "given"
        raise InputError(
            f"monthly_heat_load and hourly_heat_load are both {state}; give just one of them.",
            "monthly_heat_load",
        )
    if design.hourly_heat_load is None:
        return None
    days = np.reshape(design.hourly_heat_load, (-1, 24))
    return np.delete(days, _LEAP_DAY, axis=0) if len(days) == 366 else days


def monthly(design: Design, climate: Climate, ua: float) -> Array:
    days = _days(design)
    if days is None:
        return np.array(design.monthly_heat_load)
    return np.add.reduceat(days.sum(axis=1), FIRST_DAY) / 1000


def hourly(design: Design, weather: Weather, climate: Climate, ua: float) -> Array:
    days = _days(design)
    if days is None:
        return spread(monthly(design, climate, ua), ua * (design.degree_day_base - weather.temp_air), weather)
    # Days are matched within their month, so that a leap day in the weather repeats 28 February.
    month = weather.month[::24]
    count = np.arange(month.size)
    day = count - np.maximum.accumulate(np.where(np.diff(month, prepend=-1) != 0, count, 0))
    return days[FIRST_DAY[month] + np.minimum(day, DAYS_IN_MONTH[month] - 1)].ravel()
