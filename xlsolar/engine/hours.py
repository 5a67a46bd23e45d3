"""The table of hours that drives the engine: weather and loads, whatever the plant."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..base.constants import DAYS_IN_MONTH, FIRST_DAY, WATER_WH_PER_LITRE_K
from ..base.types import Array, Indices, Numeric
from ..building import SpaceLoad, space_load
from ..design import Design
from ..loads import hot_water
from ..plant import emitter, optics, tank
from ..weather import sun, weather_and_climate
from ..weather.types import Climate, Weather
from . import arrays as at


@dataclass(frozen=True, eq=False)
class Hours:
    """`table` has the rows that `arrays` names; `edges` are the hours at which its months begin and end."""

    table: Array
    edges: Indices
    years: int = 1
    site: str = ""
    warnings: tuple[str, ...] = ()

    @cached_property
    def by_period(self) -> Array:
        """Each row's sum in each period."""
        return np.add.reduceat(self.table, self.edges[:-1], axis=1)

    @cached_property
    def mean_year(self) -> list[float]:
        """Each row's sum in the mean year."""
        return (self.by_period.sum(axis=1) / self.years).tolist()

    @cached_property
    def peaks(self) -> list[float]:
        return self.table[: at.SPACE_LOAD].max(axis=1).tolist()

    @cached_property
    def coldest_mains(self) -> float:
        return float(self.table[at.MAINS].min())


def hours_for(design: Design) -> Hours:
    """The design's hours; cached, so that a new plant on the same plane costs nothing here."""
    weather, climate = weather_and_climate(design)
    around = design.tank_location, design.tank_ambient_temp, design.ground_temp
    key = design.only("plane", "optics", "draw", "emitter")
    return _hours(key, around, weather, climate, space_load(design, weather, climate))


@lru_cache(maxsize=24)
def _hours(
    design: Design, around: tuple[object, ...], weather: Weather, climate: Climate, space: SpaceLoad | None
) -> Hours:
    rest = _without_sun(design.only("draw", "emitter"), around, weather, climate, space)
    table = rest.table.copy()
    table[at.SUN], table[at.INCIDENT] = (
        optics.transmitted(design, weather),
        sun.design_plane(design, weather).total,
    )
    warnings = (*rest.warnings, *optics.warnings(design, weather.place.latitude))
    return Hours(table, rest.edges, rest.years, rest.site, warnings)


@lru_cache(maxsize=8)
def _without_sun(
    design: Design, around: tuple[object, ...], weather: Weather, climate: Climate, space: SpaceLoad | None
) -> Hours:
    edges = np.concatenate([[0], np.flatnonzero(np.diff(weather.month)) + 1, [len(weather.month)]])
    # Counted within the month, so that 29 February takes the 28th's mains and later days keep their own.
    day = (np.arange(edges[-1]) - np.repeat(edges[:-1], np.diff(edges))) // 24
    day = FIRST_DAY[weather.month] + np.minimum(day, DAYS_IN_MONTH[weather.month] - 1)
    location = Design(dict(zip(("tank_location", "tank_ambient_temp", "ground_temp"), around, strict=True)))
    table = make_table(
        design,
        weather.temp_air,
        tank.surroundings(location, weather.temp_air, float(weather.temp_air.mean())),
        hot_water.daily_mains(design, climate)[day],
        np.resize(hot_water.draw_shares(design.draw_profile), edges[-1]),
        space,
    )
    table[at.HORIZONTAL] = weather.ghi
    warnings = (*weather.warnings, *(space.warnings if space else ()))
    return Hours(table, edges.astype(np.int64), weather.years, weather.place.name, warnings)


def make_table(
    design: Design,
    temp_air: Array,
    around: Numeric,
    mains: Numeric,
    draw: Numeric,
    space: SpaceLoad | None = None,
) -> Array:
    """A table of hours with no sun yet. `draw` is each hour's share of the design's daily hot water."""
    table = np.zeros((at.HOUR_ROWS, len(temp_air)))
    table[at.AIR], table[at.AROUND], table[at.MAINS], table[at.ONE] = temp_air, around, mains, 1
    table[at.DRAW] = draw * WATER_WH_PER_LITRE_K
    table[at.DRAW_BY_MAINS] = table[at.DRAW] * mains
    if space is not None:
        table[at.SPACE : at.SPACE_LOAD] = emitter.coupling(design, space, temp_air)
        table[at.SPACE_LOAD] = space.hourly
    return table
