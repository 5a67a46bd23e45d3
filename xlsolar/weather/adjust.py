"""Move a site to local temperatures, scale its radiation, or put its real days in another order."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.arithmetic import ratio_or_zero
from ..base.constants import DAYS_IN_MONTH, MONTHS
from ..base.errors import InputError
from ..base.types import Array
from ..design import Design
from . import monthly_sun
from .monthly_targets import fill
from .sequences import CLEARNESS_PERSISTENCE, correlated, normals
from .temperature import BASE, degree_days, moved_degree_days
from .types import Climate, Weather

ADJUSTMENTS = ("local_temp", "local_temp_range", "temp_offset", "radiation_scale")


def monthly_means(weather: Weather) -> Climate:
    """The climate that these hours make, defined as in the station table."""
    hours, month = weather.temp_air.reshape(-1, 24), weather.month[::24]
    low, high = hours.min(axis=1), hours.max(axis=1)
    days = np.bincount(month, minlength=12)
    return Climate(
        weather.place,
        ghi=weather.monthly_mean(weather.ghi) * 24 / 1000,
        temp_mean=weather.monthly_mean(weather.temp_air),
        temp_min=np.bincount(month, low) / days,
        temp_max=np.bincount(month, high) / days,
        degree_days=np.bincount(month, np.maximum(BASE - (low + high) / 2, 0)) / weather.years,
        dhi=weather.monthly_mean(weather.dhi) * 24 / 1000,
        warnings=weather.warnings,
    )


def adjust_climate(climate: Climate, design: Design) -> Climate:
    """The monthly means after the design's adjustments."""
    if not any(map(design.is_set, ADJUSTMENTS)):
        return climate
    mean, stretch, scale = _changes(climate, design)
    return replace(
        climate,
        ghi=climate.ghi * scale,
        dhi=None if climate.dhi is None else climate.dhi * scale,
        tilted=None if climate.tilted is None else climate.tilted * scale,
        temp_mean=mean,
        temp_min=mean + (climate.temp_min - climate.temp_mean) * stretch,
        temp_max=mean + (climate.temp_max - climate.temp_mean) * stretch,
        degree_days=moved_degree_days(climate.degree_days, degree_days(climate.temp_mean), degree_days(mean)),
    )


def adjust_weather(weather: Weather, design: Design) -> Weather:
    """The hours after the design's adjustments."""
    if not any(map(design.is_set, ADJUSTMENTS)):
        return weather
    climate, month = monthly_means(weather), weather.month
    mean, stretch, scale = _changes(climate, design)
    factor = _radiation_factors(weather, scale)
    return replace(
        weather,
        temp_air=mean[month] + (weather.temp_air - climate.temp_mean[month]) * stretch[month],
        ghi=weather.ghi * factor,
        dni=weather.dni * factor,
        dhi=weather.dhi * factor,
    )


def _changes(climate: Climate, design: Design) -> tuple[Array, Array, Array]:
    """Each month's new mean temperature, its factor on departures from the mean, and on radiation."""
    mean = climate.temp_mean if design.local_temp is None else np.array(design.local_temp)
    stretch = np.ones(12)
    if (wanted := design.local_temp_range) is not None:
        present = climate.temp_max - climate.temp_min
        if len(wanted) == 1:
            present = np.full(12, np.average(present, weights=DAYS_IN_MONTH))
        if present.min() < 0.5:
            raise InputError(
                "local_temp_range cannot be used: the site's temperature hardly varies through the day, so "
                "there is no daily swing to stretch.",
                "local_temp_range",
            )
        stretch = np.array(wanted) / present
    scale = np.resize(design.radiation_scale, 12)
    clearness = ratio_or_zero(climate.ghi * scale, monthly_sun.extraterrestrial(climate.place.latitude))
    # Twilight can put a month at the edge of polar night past the limit; that is not the scale's fault.
    if (too_much := (clearness > 1) & (clearness < scale) & (climate.ghi > 0.1)).any():
        month = int(too_much.argmax())
        raise InputError(
            f"radiation_scale is {scale[month]:g}, which gives {MONTHS[month]} more sun than reaches the "
            f"top of the atmosphere; here it must be under {scale[month] / clearness[month]:.2f}.",
            "radiation_scale",
        )
    return mean + np.array(design.temp_offset), stretch, scale


def _radiation_factors(weather: Weather, scale: Array) -> Array:
    """Each hour's factor: its month's, but what would pass the top of the atmosphere goes to other hours."""
    factor = scale[weather.month]
    top = weather.dni_extra * np.maximum(np.cos(np.radians(weather.zenith)), 0)
    brightness = np.maximum(ratio_or_zero(weather.ghi, top), weather.dni / weather.dni_extra)
    # Real files have twilight and sunrise hours that are past the limit already.
    limited = (brightness > 0) & (brightness <= 1)
    if (factor * brightness)[limited].max(initial=0) <= 1:
        return factor
    ceiling = weather.ghi * np.where(limited, ratio_or_zero(1, brightness), factor)
    ghi = fill(weather.ghi, ceiling, weather.month, np.bincount(weather.month, weather.ghi) * scale)
    return np.where(weather.ghi > 0, ratio_or_zero(ghi, weather.ghi), np.minimum(factor, 1))


def reshuffle(weather: Weather, year: int) -> Weather:
    """The same real days, each with its own sun, in other runs of clear and dull within each month."""
    month = weather.month[::24]
    top = weather.dni_extra * np.maximum(np.cos(np.radians(weather.zenith)), 0)
    clearness = ratio_or_zero(weather.ghi.reshape(-1, 24).sum(axis=1), top.reshape(-1, 24).sum(axis=1))
    source = np.arange(len(month))
    for index, days in enumerate(np.split(source.copy(), np.flatnonzero(np.diff(month)) + 1)):
        chance = correlated(normals(f"real {year} {index}", len(days))[None], CLEARNESS_PERSISTENCE)[0]
        source[days[chance.argsort()]] = days[clearness[days].argsort(kind="stable")]
    moved = {
        name: getattr(weather, name).reshape(-1, 24)[source].ravel()
        for name in ("ghi", "dni", "dhi", "temp_air", "zenith", "sun_azimuth", "dni_extra")
    }
    warning = (
        f"weather_year is {year}: the real days of each month were put in another order. Monthly totals are "
        "the same, and warm or cold spells are broken up; leave it at 0 for the weather as recorded."
    )
    return replace(weather, **moved, warnings=(*weather.warnings, warning))
