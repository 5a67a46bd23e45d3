"""The degree-day load: UA times each month's degree-days, less steady internal gains."""

from __future__ import annotations

import numpy as np

from ..base.arithmetic import ratio_or_zero
from ..base.constants import DAYS_IN_MONTH
from ..base.types import Array
from ..design import Design
from ..weather import Climate, Weather, temperature

USES = ("degree_day_base", "internal_gains")
GROUPS = ()

MOST_SCALING = 1.5  # our choice: how far the hours of a month may be scaled up to meet its total


def degree_days(climate: Climate, base: float) -> Array:
    """Each month's heating degree-days [K·day] below `base` [°C].

    The climate's own figures are moved to another base by the change in Erbs, Klein and
    Beckman's (1983) estimate from monthly mean temperatures.
    """
    if base == temperature.BASE:
        return climate.degree_days
    before, after = (temperature.degree_days(climate.temp_mean, at) for at in (temperature.BASE, base))
    return temperature.moved_degree_days(climate.degree_days, before, after)


def monthly(design: Design, climate: Climate, ua: float) -> Array:
    loss = ua * degree_days(climate, design.degree_day_base)
    return np.maximum(loss - np.mean(design.internal_gains) * DAYS_IN_MONTH, 0) * 24 / 1000


def hourly(design: Design, weather: Weather, climate: Climate, ua: float) -> Array:
    gains = np.resize(design.internal_gains, weather.temp_air.size)
    return spread(
        monthly(design, climate, ua), ua * (design.degree_day_base - weather.temp_air) - gains, weather
    )


def spread(months: Array, need: Array, weather: Weather) -> Array:
    """Share monthly totals [kWh] among the hours [W] in proportion to `need`, where that is positive.

    A month with more load than need has the rest spread evenly, so that a few cool hours in a
    mild month are not handed all of it.
    """
    need = np.maximum(need, 0)
    wanted, needed = months * 1000, weather.monthly_sum(need)
    scale = np.minimum(ratio_or_zero(wanted, needed, least=0), MOST_SCALING)
    even = np.maximum(wanted - scale * needed, 0) / weather.monthly_sum(np.ones_like(need))
    return need * scale[weather.month] + even[weather.month]
