"""The two-period load of Sillman, SERI/TR-721-907 (1981), appendix B.

Each date has a day (06:00 to 18:00) and a night (its other hours). A period's shell loss is met
by internal gains, by day the sun, and the heat held in the mass; a surplus goes into the mass.
"""

from __future__ import annotations

import numpy as np

from ..base.types import Array
from ..design import Design
from ..weather import Climate, Weather
from ..weather.sun import plane

USES = ("internal_gains", "building_type", "passive_area", "passive_storage")
GROUPS = ()

BY_DAY = (np.arange(24) >= 6) & (np.arange(24) < 18)
PERIOD = 12  # h
# The report names no plane for passive gain; this one comes nearest to its loads. It is fixed, so
# that turning the collectors does not change the building.
PASSIVE_TILT = 10.0  # ° steeper than the latitude


def hourly(design: Design, weather: Weather, climate: Climate, ua: float) -> Array:
    loss = ua * np.maximum(design.indoor_temp - period_means(weather.temp_air), 0)
    need = (loss - period_means(np.resize(design.internal_gains, weather.temp_air.size))) * PERIOD
    if design.passive_area:
        need[:, 0] -= design.passive_area * _daily_sun(weather)
    load = _after_storage(need.ravel(), (design.passive_storage or 0) * 1000).reshape(-1, 2)
    return np.where(BY_DAY, load[:, :1], load[:, 1:]).ravel() / PERIOD


def period_means(hours: Array) -> Array:
    """An hourly series as one row a date: its mean by day, then by night."""
    days = hours.reshape(-1, 24)
    return np.column_stack([days[:, BY_DAY].mean(axis=1), days[:, ~BY_DAY].mean(axis=1)])


def _daily_sun(weather: Weather) -> Array:
    latitude = weather.place.latitude
    tilt = min(abs(latitude) + PASSIVE_TILT, 90)
    sun = plane(weather, tilt, 180.0 if latitude >= 0 else 0.0, "isotropic")
    return sun.total.reshape(-1, 24).sum(axis=1)


def _after_storage(need: Array, capacity: float) -> Array:
    """What is left of each period's `need` [Wh] when surpluses are kept, up to `capacity`."""
    held, load = 0.0, []
    # The first pass only settles the heat held on 1 January.
    for heat in need.tolist() * 2:
        load.append(max(heat - held, 0.0))
        held = min(max(held - heat, 0.0), capacity)
    return np.array(load[need.size :])
