"""The daily method of SERI/TR-721-907: each day's totals, with its sun shaped as half a sine."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ..base.types import Array, Indices
from ..building.day_night import period_means
from ..design import Design, Result
from ..engine import arrays as at
from ..engine.hours import Hours, hours_for
from ..weather import Weather, load_weather, sun
from ..weather.monthly_sun import declination, sunset_angle
from .utilizability.stepped_year import refuse_hourly_settings, stepped_year
from .utilizability.steps import PEAK, steps_of

_SAMPLES = 240  # from sunrise to sunset


def run(design: Design) -> Result:
    """Calculate the periodic year day by day."""
    design.require("site", "collector_area", "tank_volume", "hot_water_per_day")
    refuse_hourly_settings(design)
    hours, weather = hours_for(design), load_weather(design)
    days = _days(hours, weather, *sun.orientation(design, weather.place.latitude))
    return stepped_year(design, hours, days, hours.edges // 24)


@lru_cache(maxsize=24)
def _days(hours: Hours, weather: Weather, tilt: float, azimuth: float) -> Array:
    days = steps_of(hours.table, np.arange(0, hours.edges[-1], 24))
    length = sunlit_hours(weather.place.latitude, weather.day_of_year[::24], tilt, azimuth)
    days[PEAK] = np.pi / 2 * days[at.SUN] * 24 / length
    days[at.AIR] = period_means(hours.table[at.AIR])[:, 0]
    return days


def sunlit_hours(latitude: float, day_of_year: Indices, tilt: float, azimuth: float) -> Array:
    """For how long the sun is on a plane each day [h].

    It is never under half the day, since the sky lights a plane that the sun hardly faces, nor an hour.
    """
    from pvlib import irradiance, solarposition

    degrees = declination(day_of_year)[:, None]
    sunset = sunset_angle(latitude, degrees)
    lat, dec = np.radians(latitude), np.radians(degrees)
    angle = np.radians(sunset) * ((np.arange(_SAMPLES) + 0.5) * 2 / _SAMPLES - 1)
    zenith = solarposition.solar_zenith_analytical(lat, angle, dec)
    bearing = solarposition.solar_azimuth_analytical(lat, angle, dec, zenith)
    facing = irradiance.aoi_projection(tilt, azimuth, np.degrees(zenith), np.degrees(bearing)) > 0
    return np.maximum(sunset[:, 0] / 7.5 * np.maximum(facing.mean(axis=1), 0.5), 1)
