"""A space-heating load, by the hour or by the month."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.types import Array


@dataclass(frozen=True, eq=False)
class SpaceLoad:
    """The load in each hour of the weather. Instances are shared through caches, so are never changed."""

    hourly: Array  # W
    ua: float  # W/K
    indoor_temp: float  # °C
    design_outdoor_temp: float  # °C, always below indoor_temp
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class MonthlySpaceLoad:
    """The load in each month."""

    monthly: Array  # kWh
    ua: float  # W/K
    warnings: tuple[str, ...] = ()
