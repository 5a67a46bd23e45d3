"""The sun on each month's mean day: radiation on a plane from monthly figures, without an hourly year."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arithmetic import mean_by_month, ratio_or_zero
from ..base.constants import SOLAR_CONSTANT
from ..base.types import Array, Indices, Numeric

MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])  # Klein, 1977

_STEPS = 96  # from sunrise to sunset; gives the closed-form beam ratio to three decimals


def declination(day_of_year: Indices) -> Array:
    """Cooper's declination [°]."""
    return 23.45 * np.sin(2 * np.pi * (284 + np.asarray(day_of_year)) / 365)


def sunset_angle(latitude: float, declination: Numeric) -> Array:
    """The hour angle of sunset [°]: 0 in polar night and 180 under the midnight sun."""
    return np.degrees(
        np.arccos(np.clip(-np.tan(np.radians(latitude)) * np.tan(np.radians(declination)), -1, 1))
    )


def daily_extraterrestrial(latitude: float, day_of_year: Indices) -> Array:
    """A day's radiation on a horizontal plane above the atmosphere [kWh/m²]."""
    degrees = declination(day_of_year)
    lat, dec, sunset = np.radians(latitude), np.radians(degrees), np.radians(sunset_angle(latitude, degrees))
    normal = SOLAR_CONSTANT / 1000 * (1 + 0.033 * np.cos(2 * np.pi * np.asarray(day_of_year) / 365))
    return (
        24
        / np.pi
        * normal
        * (np.cos(lat) * np.cos(dec) * np.sin(sunset) + sunset * np.sin(lat) * np.sin(dec))
    )


def extraterrestrial(latitude: float) -> Array:
    """Each month's mean of `daily_extraterrestrial` [kWh/m² a day]."""
    return mean_by_month(daily_extraterrestrial(latitude, np.arange(1, 366)))


def diffuse_share(clearness: Numeric, sunset_angle: Numeric, model: str = "erbs") -> Array:
    """A month's diffuse over global radiation, from its clearness index.

    The cubics of Erbs, Klein and Duffie (1982) and of Liu and Jordan (1960) are held at the ends
    of their range, 0.3 to 0.8. Page's (1961) is a straight line.
    """
    k = np.clip(clearness, 0.3, 0.8)
    if model == "page":
        share = 1 - 1.13 * np.asarray(clearness)
    elif model == "liu_jordan":
        share = 1.390 - 4.027 * k + 5.531 * k**2 - 3.108 * k**3
    else:
        winter = 1.391 - 3.560 * k + 4.189 * k**2 - 2.137 * k**3
        share = np.where(
            np.asarray(sunset_angle) <= 81.4, winter, 1.311 - 3.022 * k + 3.427 * k**2 - 1.821 * k**3
        )
    return np.clip(share, 0, 1)


@dataclass(frozen=True, eq=False)
class MeanDayPlane:
    """Radiation on a plane [kWh/m² a day] for twelve months.

    `direct` (beam and circumsolar light) and the sun's place have a column for each step of the day.
    """

    direct: Array
    sky: Array
    ground: Array
    zenith: Array  # °
    sun_azimuth: Array  # °

    @property
    def total(self) -> Array:
        return self.direct.sum(axis=1) + self.sky + self.ground


def mean_day_plane(
    latitude: float,
    ghi: Array,
    dhi: Array | None,
    tilt: float,
    azimuth: float,
    sky_model: str = "isotropic",
    albedo: float | tuple[float, ...] = 0.2,
    diffuse_model: str = "erbs",
) -> MeanDayPlane:
    """Transpose monthly radiation [kWh/m² a day] by the method of Liu and Jordan as extended by Klein (1977).

    The beam is spread over the day as it is above the atmosphere, and summed numerically so
    that any azimuth works. Any sky but ``isotropic`` adds the HDKR terms with the day's totals.
    """
    sunset = sunset_angle(latitude, declination(MEAN_DAYS))
    top = daily_extraterrestrial(latitude, MEAN_DAYS)
    if dhi is None:
        dhi = ghi * diffuse_share(_ratio(ghi, top), sunset, diffuse_model)
    # Near polar night the mean day has little or no sun, and what light there is counts as diffuse.
    beam = np.clip(ghi - dhi, 0, 0.7 * top)
    diffuse = ghi - beam

    lat, dec = np.radians(latitude), np.radians(declination(MEAN_DAYS))[:, None]
    angle = np.radians(sunset)[:, None] * ((np.arange(_STEPS) + 0.5) * 2 / _STEPS - 1)
    up = np.sin(lat) * np.sin(dec) + np.cos(lat) * np.cos(dec) * np.cos(angle)
    north = np.cos(lat) * np.sin(dec) - np.sin(lat) * np.cos(dec) * np.cos(angle)
    east = -np.cos(dec) * np.sin(angle)
    slope, bearing = np.radians(tilt), np.radians(azimuth)
    facing = up * np.cos(slope) + (north * np.cos(bearing) + east * np.sin(bearing)) * np.sin(slope)
    beam_ratio = _ratio(np.maximum(facing, 0), np.maximum(up, 0).sum(axis=1, keepdims=True))

    anisotropic = sky_model != "isotropic"
    circumsolar = diffuse * _ratio(beam, top) * anisotropic
    horizon = 1 + np.sqrt(_ratio(beam, ghi)) * np.sin(slope / 2) ** 3 * anisotropic
    return MeanDayPlane(
        direct=(beam + circumsolar)[:, None] * beam_ratio,
        sky=(diffuse - circumsolar) * (1 + np.cos(slope)) / 2 * horizon,
        ground=ghi * np.resize(albedo, 12) * (1 - np.cos(slope)) / 2,
        zenith=np.degrees(np.arccos(np.clip(up, -1, 1))),
        sun_azimuth=np.degrees(np.arctan2(east, north)) % 360,
    )


def _ratio(top: Numeric, bottom: Numeric) -> Array:
    return ratio_or_zero(top, bottom, least=1e-9)
