"""The sun's position, and hourly radiation on a plane, through pvlib."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..base.constants import SOLAR_CONSTANT
from ..base.types import Array, Indices, Numeric
from ..design import Design
from .monthly_sun import declination, sunset_angle
from .types import Place, Weather

TYPICAL_YEAR = 2022  # midway between leap years


class Sun(NamedTuple):
    zenith: Array  # °
    azimuth: Array  # °, compass bearing
    dni_extra: Array  # W/m²


@dataclass(frozen=True, eq=False)
class Plane:
    """Hourly radiation on a plane [W/m²]. `total` is beam + sky + ground; `circumsolar` is part of `sky`."""

    tilt: float
    azimuth: float
    beam: Array
    sky: Array
    circumsolar: Array
    ground: Array
    total: Array
    cos_incidence: Array  # 0 when there is no light or the sun is behind the plane


def equation_of_time(day_of_year: Indices) -> Array:
    """Solar time less mean solar time [h]."""
    from pvlib.solarposition import equation_of_time_spencer71

    return equation_of_time_spencer71(day_of_year) / 60


def position(
    place: Place, day_of_year: Indices, hour: Numeric, *, span: float = 0.0, year: int = TYPICAL_YEAR
) -> Sun:
    """Where the sun is at `hour` of local standard time, by NREL's SPA (Reda and Andreas, 2004).

    With a `span` [h], an interval of that length centred on `hour` in which the sun rises or
    sets has the sun in the middle of its lit part, where its radiation came from.
    """
    import pandas as pd
    from pvlib import irradiance, solarposition

    day, hour = np.broadcast_arrays(np.atleast_1d(day_of_year), np.asarray(hour, float))
    if span:
        solar = hour - place.utc_offset + place.longitude / 15 + equation_of_time(day)
        from_noon = solar % 24 - 12
        half_day = sunset_angle(place.latitude, declination(day)) / 15
        start, end = np.maximum(from_noon - span / 2, -half_day), np.minimum(from_noon + span / 2, half_day)
        hour = hour + np.where((end > start) & (half_day < 12), (start + end) / 2 - from_noon, 0)
    seconds = np.round(((day - 1) * 24 + hour - place.utc_offset) * 3600).astype("timedelta64[s]")
    times = pd.DatetimeIndex(np.datetime64(f"{year}-01-01", "s") + seconds, tz="UTC")
    sun = solarposition.spa_python(times, place.latitude, place.longitude, place.elevation)
    extra = irradiance.get_extra_radiation(day, solar_constant=SOLAR_CONSTANT)
    return Sun(sun["zenith"].to_numpy(), sun["azimuth"].to_numpy(), np.asarray(extra, float))


def orientation(design: Design, latitude: float) -> tuple[float, float]:
    """Tilt and azimuth [°], by default tilted at the latitude and facing the equator."""
    tilt = abs(latitude) if design.tilt is None else design.tilt
    azimuth = (180.0 if latitude >= 0 else 0.0) if design.azimuth is None else design.azimuth
    return tilt, azimuth


def design_plane(design: Design, weather: Weather) -> Plane:
    """Radiation on the design's collectors."""
    return plane(weather, *orientation(design, weather.place.latitude), design.sky_model, design.albedo)


@lru_cache(maxsize=32)
def plane(
    weather: Weather,
    tilt: float,
    azimuth: float,
    sky_model: str = "hdkr",
    albedo: float | tuple[float, ...] = 0.2,
) -> Plane:
    """Transpose the weather to a plane. `albedo` is one value or twelve."""
    from pvlib import irradiance

    lit, zenith, sun_azimuth, ghi, dni, dhi, extra, month = _lit_hours(weather)
    cosine = np.maximum(irradiance.aoi_projection(tilt, azimuth, zenith, sun_azimuth), 0)
    if sky_model == "isotropic":
        sky, circumsolar = irradiance.isotropic(tilt, dhi), np.zeros_like(dhi)
    else:
        parts = _anisotropic(sky_model, tilt, azimuth, zenith, sun_azimuth, ghi, dni, dhi, extra)
        # Neither model is defined with the sun down; twilight is taken as an even sky.
        defined = (zenith < 90) & np.isfinite(parts["poa_sky_diffuse"])
        sky = np.where(defined, parts["poa_sky_diffuse"], irradiance.isotropic(tilt, dhi))
        circumsolar = np.where(defined, np.clip(parts["poa_circumsolar"], 0, sky), 0)
    ground = irradiance.get_ground_diffuse(tilt, ghi, np.resize(albedo, 12)[month])
    hours = np.zeros((6, len(weather.ghi)))
    for row, values in zip(
        hours, (dni * cosine, sky, circumsolar, ground, dni * cosine + sky + ground, cosine), strict=True
    ):
        row[lit] = values
    hours.flags.writeable = False
    return Plane(tilt, azimuth, *hours)


def _anisotropic(model: str, tilt: float, azimuth: float, *hours: Array) -> Any:
    from pvlib import atmosphere, irradiance

    zenith, sun_azimuth, ghi, dni, dhi, extra = hours
    with np.errstate(invalid="ignore", divide="ignore"):
        if model == "hdkr":
            return irradiance.reindl(
                tilt, azimuth, dhi, dni, ghi, extra, zenith, sun_azimuth, return_components=True
            )
        airmass = atmosphere.get_relative_airmass(zenith)
        return irradiance.perez(
            tilt, azimuth, dhi, dni, extra, zenith, sun_azimuth, airmass, return_components=True
        )


@lru_cache(maxsize=16)
def _lit_hours(weather: Weather) -> tuple[Any, ...]:
    lit = np.flatnonzero((weather.ghi > 0) | (weather.dni > 0) | (weather.dhi > 0))
    series = (
        weather.zenith,
        weather.sun_azimuth,
        weather.ghi,
        weather.dni,
        weather.dhi,
        weather.dni_extra,
        weather.month,
    )
    return lit, *(values[lit] for values in series)
