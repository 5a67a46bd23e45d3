"""An hourly year from twelve months; docs/climate.md gives the equations and their sources."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base.arithmetic import ratio_or_zero
from ..base.constants import DAYS_IN_MONTH, MONTH_OF_DAY
from ..base.types import Array
from . import monthly_sun, sun
from .monthly_targets import fill, solve, total
from .sequences import CLEARNESS_PERSISTENCE, correlated, day_order, normals
from .temperature import hourly_temperature
from .types import Climate, Place, Weather

DULLEST_DAY = 0.05  # clearness index; Bendt, Collares-Pereira and Rabl (1981)
CLEAREST_DAY = 0.864  # Hollands and Huget (1983)
EDGE_OF_TROPICS = (20, 30)  # °; our choice of a band over which to blend, so that no result jumps
CLEAREST_HOUR = 0.9  # clearness index; Graham and Hollands (1990)
CLOUD_PERSISTENCE = 0.54  # correlation from one hour to the next; the same
CLEANEST_AIR = 2.0  # Linke turbidity; our choice of a limit for the beam

_DAY = np.repeat(np.arange(365), 24)
_MONTH = MONTH_OF_DAY[_DAY]


class _Sky(NamedTuple):
    """What a place's hours have in common, whatever their weather."""

    sun: sun.Sun
    solar_hour: Array  # 365 by 24
    height: Array  # sine of the sun's altitude, 0 at night
    lit: Array  # the share of the hour for which the sun is up
    top: Array  # W/m² on a horizontal plane above the atmosphere
    air_mass: Array
    brightest: Array  # W/m², the most that reaches the ground through that much air


def synthesize(climate: Climate, year: int = 0) -> Weather:
    """A year of hours that has the climate's monthly means. The same inputs always give the same year."""
    sky = _sky(climate.place)
    totals = climate.ghi * DAYS_IN_MONTH * 1000
    # An exceptionally bright month needs more room, up to the top of the atmosphere.
    room = np.maximum(ratio_or_zero(1.05 * totals, total(_MONTH, sky.brightest, 12)), 1)
    ceiling = np.minimum(sky.brightest * room[_MONTH], sky.top)
    top = total(_DAY, sky.top, 365)
    days = _daily_clearness(ratio_or_zero(totals, total(MONTH_OF_DAY, top, 12)), climate.place.latitude, year)
    clearness = ratio_or_zero(fill(days * top, total(_DAY, ceiling, 365), MONTH_OF_DAY, totals), top)
    ghi = fill(_hourly_clearness(clearness, sky, year) * sky.top, ceiling, _DAY, clearness * top)
    dhi = _hourly_diffuse(ghi, sky, climate)
    dni = ratio_or_zero(ghi - dhi, sky.height)
    temp = hourly_temperature(climate, clearness, sky.solar_hour, year)
    return Weather(climate.place, 1, _MONTH, _DAY + 1, ghi, dni, dhi, temp, *sky.sun, climate.warnings)


@lru_cache(maxsize=16)
def _sky(place: Place) -> _Sky:
    from pvlib import atmosphere, irradiance

    day, hour = _DAY + 1, np.tile(np.arange(24) + 0.5, 365)
    position = sun.position(place, day, hour, span=1)
    solar_hour = (hour - place.utc_offset + place.longitude / 15 + sun.equation_of_time(day)) % 24
    half_day = monthly_sun.sunset_angle(place.latitude, monthly_sun.declination(day)) / 15
    lit = np.clip(half_day + 0.5 - np.abs(solar_hour - 12), 0, np.minimum(2 * half_day, 1))
    lit = np.where(half_day > 11.99, 1.0, lit)
    height = np.maximum(np.cos(np.radians(position.zenith)), 0)
    top = position.dni_extra * height * lit
    mass = atmosphere.get_relative_airmass(np.minimum(position.zenith, 90)) * np.exp(-place.elevation / 8434)
    # Perez's (1990) factor makes a clearness index mean the same however low the sun is.
    brightest = top * CLEAREST_HOUR / irradiance.clearness_index_zenith_independent(1.0, mass, np.inf)
    return _Sky(position, solar_hour.reshape(365, 24), height, lit, top, mass, brightest)


def _daily_clearness(mean: Array, latitude: float, year: int) -> Array:
    """Each day's clearness index, from the distribution of Saunier, Reddy and Kumar (1987).

    Its density is ``x (1 - x) exp(slope x)``, as x runs from 0 on the dullest day to 1 on the clearest.
    """
    typical = np.clip(mean, 0.15, 0.8)  # beyond these the distribution has no room; its shape is kept
    span = _clearest_day(typical, latitude) - DULLEST_DAY
    edges = np.linspace(0, 1, 201)
    x = (edges[1:] + edges[:-1]) / 2

    def weights(slope: Array) -> Array:
        density = x * (1 - x) * np.exp(slope[:, None] * x)
        return density / density.sum(axis=1, keepdims=True)

    slope = solve(lambda slope: (weights(slope) * x).sum(axis=1), (typical - DULLEST_DAY) / span, -60, 60)
    below = np.pad(weights(slope).cumsum(axis=1), ((0, 0), (1, 0)))
    order = day_order("clearness", CLEARNESS_PERSISTENCE, year)
    return DULLEST_DAY + np.concatenate(
        [span[m] * np.interp(order[m == MONTH_OF_DAY], below[m], edges) for m in range(12)]
    )


def _clearest_day(mean: Array, latitude: float) -> Array:
    """Saunier's limit in the tropics, where days are more alike, and Hollands and Huget's elsewhere."""
    tropical = 0.362 + 0.597 * mean
    return tropical + (CLEAREST_DAY - tropical) * np.interp(abs(latitude), EDGE_OF_TROPICS, (0, 1))


def _hourly_clearness(clearness: Array, sky: _Sky, year: int) -> Array:
    """Graham and Hollands' (1990) hourly clearness index, for days of this clearness."""
    from scipy.special import betaincinv

    day = np.flatnonzero(sky.top > 0)
    k = np.clip(clearness, 0.01, CLEAREST_HOUR - 0.03)[_DAY[day]]
    mean = k - 1.167 * k**3 * (1 - k) + 0.979 * (1 - k) * np.exp(-1.141 * (1 - k) / k / sky.height[day])
    spread = 0.16 * np.sin(np.pi * k / CLEAREST_HOUR)
    low, high = np.maximum(mean - 4 * spread, 0), np.minimum(mean + 4 * spread, CLEAREST_HOUR)
    # A beta distribution between those limits, with that mean and spread.
    middle = (mean - low) / (high - low)
    weight = middle * (1 - middle) * ((high - low) / spread) ** 2 - 1
    hours = low + (high - low) * betaincinv(middle * weight, (1 - middle) * weight, _clouds(year)[day])
    return total(day, np.maximum(hours, 1e-3), 8760)


@lru_cache(maxsize=4)
def _clouds(year: int) -> Array:
    """Each hour's place in its distribution, from 0 to 1."""
    from scipy.special import ndtr

    noise = normals(f"clouds {year}", 8760).reshape(365, 24)
    # Days of like clearness are paired with opposite clouds, so that luck favours neither east nor west.
    ranked = np.lexsort((day_order("clearness", CLEARNESS_PERSISTENCE, year), MONTH_OF_DAY))
    noise[ranked[1::2]] = -noise[ranked[:-1:2]]
    return ndtr(correlated(noise, CLOUD_PERSISTENCE)).ravel()


def _hourly_diffuse(ghi: Array, sky: _Sky, climate: Climate) -> Array:
    """Erbs' hourly diffuse share, raised to the power that gives the month's diffuse where that is known."""
    from pvlib import irradiance

    day = np.flatnonzero(ghi > 0)
    light, month, zenith = ghi[day], _MONTH[day], sky.sun.zenith[day]
    share = irradiance.erbs(light / sky.lit[day], zenith, _DAY[day] + 1, min_cos_zenith=1e-3, max_zenith=90)
    share = np.clip(share["dhi"] * sky.lit[day] / light, 0, 1)
    # No beam is stronger than through very clean air (Kasten's pyrheliometric formula).
    mass = sky.air_mass[day]
    least = light - sky.top[day] * np.exp(-CLEANEST_AIR * mass / (9.4 + 0.9 * mass))

    def diffuse(haze: Array) -> Array:
        return np.maximum(light * share ** np.exp(-haze)[month], least)

    haze = np.zeros(12)
    if climate.dhi is not None:
        wanted = climate.dhi * DAYS_IN_MONTH * 1000
        haze = solve(lambda haze: total(month, diffuse(haze), 12), wanted, -8, 24)
    return total(day, diffuse(haze), 8760)
