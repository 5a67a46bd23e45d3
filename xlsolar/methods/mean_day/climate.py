"""Sun, air, mains and room on each month's mean day. Arrays are months by half-hours of solar time."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...base.constants import DAYS_IN_MONTH, FIRST_DAY, SOLAR_CONSTANT
from ...base.types import Array
from ...design import Design
from ...loads import hot_water
from ...plant import optics, tank
from ...plant.optics import monthly_radiation
from ...weather import Climate, monthly_sun, sun

STEP = 0.5  # h
HOUR = np.arange(48) * STEP
KELVIN = 273.15

_ANGLE = 15 * (12 - HOUR)  # °, positive in the morning
_FIFTEENTH = FIRST_DAY + 15
_CORNELL_SUN = 1353.0  # W/m², the solar constant of its day


class Days(NamedTuple):
    incident: Array  # W/m² on the collectors
    passed: Array  # the same after the angle modifiers
    air: Array  # °C
    mains: Array  # °C, one a month
    draw: Array  # share of the day's draw in each half-hour


def mean_days(design: Design, climate: Climate) -> Days:
    return _days(design.only("site", "plane", "optics", "fchart", "draw", "mean_day"), climate)


def tank_room(design: Design, climate: Climate) -> Array:
    """Each month's temperature around the tanks [°C]."""
    if design.mean_day_climate == "cornell" and not design.is_set("tank_ambient_temp"):
        middle = _middle(climate)
        return 291 - KELVIN + (middle - middle.mean()) / 4  # D-9, a basement
    return np.full(12, design.tank_ambient_temp)


def store_surroundings(design: Design, climate: Climate) -> Array:
    """Each month's temperature around the solar store [°C]."""
    if design.tank_location == "room":
        return tank_room(design, climate)
    return tank.surroundings(design, climate.temp_mean, climate.temp_mean @ DAYS_IN_MONTH / 365)


def cold_stress(climate: Climate) -> Array:
    """Each month's part of Cornell's index of frost (D-45)."""
    return DAYS_IN_MONTH * np.maximum(277 - KELVIN - climate.temp_min, 0) ** 1.5


@lru_cache(maxsize=256)
def _days(design: Design, climate: Climate) -> Days:
    latitude, cornell = climate.place.latitude, design.mean_day_climate == "cornell"
    day = _FIFTEENTH if cornell else monthly_sun.MEAN_DAYS
    declination = monthly_sun.declination(day)
    sunrise = monthly_sun.sunset_angle(latitude, declination)
    incident, passed = (_cornell_sun if cornell else _standard_sun)(design, climate, declination)
    if cornell and design.mains_temp is None:
        middle = _middle(climate)
        mains = 0.60 * middle.mean() + 0.12 * middle + 0.28 * np.roll(middle, 1)  # D-8
    else:
        mains = hot_water.monthly_mains(design)
    air = _air(climate, day if latitude >= 0 else (day + 182) % 365, sunrise)
    return Days(incident, passed, air, mains, hot_water.draw_shares(design.draw_profile, len(HOUR)))


def _middle(climate: Climate) -> Array:
    return (climate.temp_min + climate.temp_max) / 2


def _air(climate: Climate, day: Array, sunrise: Array) -> Array:
    """Lowest at sunrise and highest in the afternoon (D-18 to D-20)."""
    rise = np.clip(sunrise, 15, 165)[:, None]  # polar days still need a night, and nights a day
    arc = np.radians(1800 / (13 + np.sin(np.radians(day / 2))))[:, None]
    night = np.sin(arc) * ((_ANGLE - rise) % 360) / (360 - 2 * rise)
    share = np.where(np.abs(_ANGLE) <= rise, np.sin(arc * (rise - _ANGLE) / (2 * rise)), night)
    return climate.temp_min[:, None] + (climate.temp_max - climate.temp_min)[:, None] * share


def _through_the_day(
    design: Design, latitude: float, declination: Array, tilt: float, diffuse: Array, albedo: Array
) -> tuple[Array, Array]:
    """Incident and passed light for each unit of clearness times the solar constant (D-14 to D-16)."""
    lat, dec, angle = np.radians(latitude), np.radians(declination)[:, None], np.radians(_ANGLE)
    up = np.sin(lat) * np.sin(dec) + np.cos(lat) * np.cos(dec) * np.cos(angle)
    north = np.cos(lat) * np.sin(dec) - np.sin(lat) * np.cos(dec) * np.cos(angle)
    east = np.cos(dec) * np.sin(angle)
    azimuth = sun.orientation(design, latitude)[1]
    slope, bearing = np.radians(tilt), np.radians(azimuth)
    facing = up * np.cos(slope) + (north * np.cos(bearing) + east * np.sin(bearing)) * np.sin(slope)
    beam = (1 - diffuse[:, None]) * np.maximum(facing, 0) * (up > 0)
    sky = np.maximum(up, 0) * diffuse[:, None] * np.cos(slope / 2) ** 2
    view = np.cos(slope / 2) if design.ground_view == "cos2" else np.sin(slope / 2)
    ground = np.maximum(up, 0) * albedo[:, None] * view**2
    zenith, sun_azimuth = np.degrees(np.arccos(np.clip(up, -1, 1))), np.degrees(np.arctan2(east, north))
    k_beam = optics.modifier_towards(design, tilt, azimuth, zenith, sun_azimuth)
    k_sky, k_ground = optics.diffuse_modifiers(design, tilt)
    return beam + sky + ground, k_beam * beam + k_sky * sky + k_ground * ground


def _clearness(climate: Climate) -> Array:
    return np.minimum(climate.ghi / np.maximum(monthly_sun.extraterrestrial(climate.place.latitude), 1e-9), 1)


def _cornell_sun(design: Design, climate: Climate, declination: Array) -> tuple[Array, Array]:
    latitude = climate.place.latitude
    tilt = 5.0 * np.floor(abs(latitude) / 5 + 0.5) if design.tilt is None else design.tilt
    # The report's reflectances are lost. Ours rise from 0.25 to 0.5 with the chance of snow.
    snow = 0.25 + 0.25 * np.clip((277 - KELVIN - _middle(climate)) / 16, 0, 1)
    albedo = np.resize(design.albedo, 12) if design.is_set("albedo") else snow
    clearness = _clearness(climate) * SOLAR_CONSTANT / _CORNELL_SUN
    diffuse = monthly_sun.diffuse_share(clearness, 90, "liu_jordan")
    normal = (_CORNELL_SUN * (1 + 0.034 * np.cos(2 * np.pi * _FIFTEENTH / 365)) * clearness)[:, None]
    incident, passed = _through_the_day(design, latitude, declination, tilt, diffuse, albedo)
    return incident * normal, passed * normal


def _standard_sun(design: Design, climate: Climate, declination: Array) -> tuple[Array, Array]:
    """The f-chart's daily totals, peaked at noon as Collares-Pereira and Rabl (1979) found."""
    latitude = climate.place.latitude
    tilt, albedo = sun.orientation(design, latitude)[0], np.resize(design.albedo, 12)
    sunset = monthly_sun.sunset_angle(latitude, declination)
    diffuse = monthly_sun.diffuse_share(_clearness(climate), sunset)
    total, factor = monthly_radiation(design)
    if design.ground_view == "cos2":
        total = total + climate.ghi * albedo * np.cos(np.radians(tilt))
    length = np.sin(np.radians(sunset - 60))[:, None]
    peak = np.maximum(0.409 + 0.5016 * length + (0.6609 - 0.4767 * length) * np.cos(np.radians(_ANGLE)), 0)

    def scaled(shape: Array, daily: Array) -> Array:
        shape = shape * peak + 1e-12 * (np.abs(_ANGLE) < 30)  # twilight, where the sun does not rise
        return shape * (1000 * daily / STEP / shape.sum(axis=1))[:, None]

    incident, passed = _through_the_day(design, latitude, declination, tilt, diffuse, albedo)
    return scaled(incident, total), scaled(passed, total * factor)
