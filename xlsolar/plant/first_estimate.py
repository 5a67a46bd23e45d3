"""A first sizing from one day's load and sun (Hymowitz and others, NASA TM 79612, 1978, section II.B)."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..base.constants import WATER_WH_PER_LITRE_K


class FirstEstimate(NamedTuple):
    load: float  # kWh a day
    collected: float  # kWh a day
    share: float  # the most that the sun could supply
    full_area: float  # m² that would collect the whole load; NaN with no sun
    storage: float  # L that hold a day's collection


def first_estimate(
    building_ua: float,
    degree_days: float,
    hot_water_load: float,
    radiation: float,
    collector_area: float,
    efficiency: float,
    swing: float,
) -> FirstEstimate:
    """Size for one mean day at a fixed collection `efficiency`.

    The units are W/K, K·day a day, kWh a day, kWh/m² a day on the collectors, m², and K for the
    store's `swing`. No heat is lost or left over, so the share is an upper limit.
    """
    load = building_ua * degree_days * 24 / 1000 + hot_water_load
    per_area = efficiency * radiation
    collected = per_area * collector_area
    return FirstEstimate(
        load,
        collected,
        min(collected / load, 1.0) if load else math.nan,
        load / per_area if per_area else math.nan,
        collected * 1000 / (WATER_WH_PER_LITRE_K * swing),
    )
