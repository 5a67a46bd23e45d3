"""A site's weather, as twelve months or as hours."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.types import Array, Indices


@dataclass(frozen=True)
class Place:
    """Where weather was taken. `name` is what results show; angles are degrees, north and east positive."""

    name: str
    latitude: float
    longitude: float
    utc_offset: float  # h, local standard time
    elevation: float = 0.0  # m


class _Shared:
    """Caches hand one instance to every caller, so its arrays cannot be written to."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False


@dataclass(frozen=True, eq=False)
class Climate(_Shared):
    """Monthly means. Every array has twelve values."""

    place: Place
    ghi: Array  # kWh/m² a day, global horizontal
    temp_mean: Array  # °C
    temp_min: Array  # °C, mean daily low
    temp_max: Array  # °C, mean daily high
    degree_days: Array  # K·day in the month, base 18.3 °C
    dhi: Array | None = None  # kWh/m² a day, diffuse horizontal, where known
    tilted: Array | None = None  # kWh/m² a day on the collector plane, where the user gave it
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Weather(_Shared):
    """Whole years of hours in local standard time, from 00:00 on 1 January; row i covers hour i % 24.

    The sun's position is the one that belongs to each hour's radiation. Instances are compared by identity.
    """

    place: Place
    years: int
    month: Indices  # 0 to 11
    day_of_year: Indices  # from 1
    ghi: Array  # W/m², mean of the hour
    dni: Array
    dhi: Array
    temp_air: Array  # °C
    zenith: Array  # °
    sun_azimuth: Array  # °, compass bearing
    dni_extra: Array  # W/m², above the atmosphere
    warnings: tuple[str, ...] = ()

    def monthly_sum(self, hourly: Array) -> Array:
        """Each month's total of an hourly series, in the mean year."""
        return np.bincount(self.month, hourly, 12) / self.years

    def monthly_mean(self, hourly: Array) -> Array:
        return np.bincount(self.month, hourly, 12) / np.bincount(self.month, minlength=12)
