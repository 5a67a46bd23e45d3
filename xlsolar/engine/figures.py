"""Turn the loops' sums into named figures, for a year, its months or its hours, or for many plants."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.arithmetic import ratio
from ..base.types import Array, Numeric
from ..design import Design
from ..loads import hot_water
from ..plant import tank
from ..plant.performance import with_ratios
from . import arrays as at
from .arrays import Plants

Columns = Sequence[float] | Array  # indexed by the names in `arrays`: a number or an array for each


def loads(design: Design, plant: Plants | np.void, hours: Columns) -> tuple[Numeric, Numeric]:
    """The hot-water load and, of that, a one-tank store's standby loss [Wh]. `hours` is row sums.

    A backup that heats the store would have that standby loss without any collector, so it
    counts as load, and only the loss beyond it as the solar store's.
    """
    standby = 0.0
    if design.tank_layout == "one_tank":
        standby = plant["ua"] * plant["heated_layers"] / design.tank_nodes * _held_above(plant, hours)
    heating = design.hot_water_per_day * (design.hot_water_temp * hours[at.DRAW] - hours[at.DRAW_BY_MAINS])
    return heating + hot_water.holding_loss(design) * hours[at.ONE] + standby, standby


def _held_above(plant: Plants | np.void, hours: Columns) -> Numeric:
    """Kelvin-hours by which the backup holds a one-tank store above its surroundings."""
    return plant["floor"] * hours[at.ONE] - hours[at.AROUND]


def figures(design: Design, plant: Plants | np.void, hours: Columns, sums: Columns) -> dict[str, Any]:
    """Named figures, which are numbers or arrays as the loop's `sums` and the row sums of the `hours` are."""
    water_load, standby = loads(design, plant, hours)
    # With no collector there is no solar plant, and so no store to pick up heat from its room.
    built = design.collector_area > 0
    kwh = built * 1e-3
    to_water, to_space = sums[at.TO_WATER] + standby, sums[at.TO_SPACE] + sums[at.RECOVERED]
    if design.tank_layout == "one_tank":
        backup_to_space = sums[at.BACKUP] * np.nan_to_num(ratio(to_space, to_water + to_space))
        to_water, to_space = to_water - sums[at.BACKUP] + backup_to_space, to_space - backup_to_space
        # Where the backup gave it all, rounding must not show as a fraction below 0.
        gave = abs(to_water + to_space) > 1e-10 * sums[at.BACKUP]
        to_water, to_space = to_water * gave + 0.0, to_space * gave + 0.0
    count = hours[at.ONE]
    basic: dict[str, Any] = {
        "collected": sums[at.COLLECTED] * kwh,
        "tank_loss": (sums[at.LOST] - standby - sums[at.RECOVERED]) * kwh,
        "dumped": sums[at.DUMPED] * kwh,
        "stored_change": sums[at.STORED] * kwh,
        "incident": hours[at.INCIDENT] / 1000,
        "horizontal": hours[at.HORIZONTAL] / 1000,
        "hot_water_load": water_load / 1000,
        "space_load": hours[at.SPACE_LOAD] / 1000,
        "hot_water_solar": to_water * kwh,
        "space_solar": to_space * kwh,
        "recovered_loss": sums[at.RECOVERED] * kwh,
        "unmet": (hours[at.SPACE_LOAD] - hours[at.SPACE]) / 1000,
        "pump_hours": sums[at.PUMP_HOURS] * built,
    }
    result = with_ratios(design, basic, count)
    if design.tank_layout == "one_tank":
        # Without solar there would be an ordinary heater, so meeting a larger store's loss saves no fuel.
        ordinary = tank.loss_coefficient(design, design.hot_water_per_day) * _held_above(plant, hours)
        extra = np.maximum(standby - ordinary, 0) * kwh
        result["fuel_saved"] = result["fuel_saved"] - extra / design.backup_efficiency
    there = (1.0 if built else math.nan) if isinstance(built, bool) else np.where(built, 1.0, np.nan)
    result["air_temp"], result["mains"] = hours[at.AIR] / count, hours[at.MAINS] / count
    result["tank_temp"] = sums[at.TEMP_SUM] / count * there
    result["tank_temp_min"], result["tank_temp_max"] = sums[at.TEMP_MIN] * there, sums[at.TEMP_MAX] * there
    if design.two_tanks != "none":
        result["small_tank_temp"] = sums[at.SMALL_SUM] / count * there
    elif design.tank_nodes > 1:
        result["tank_top_temp"] = sums[at.TOP_SUM] / count * there
    return result


def merged(sums: Array, axis: int, years: int) -> Array:
    """Add periods along `axis`, per year; the columns of the last axis that are extremes stay so."""
    total = np.add.reduce(sums, axis) / years
    total[..., at.TEMP_MIN] = np.minimum.reduce(sums[..., at.TEMP_MIN], axis)
    total[..., at.TEMP_MAX] = np.maximum.reduce(sums[..., at.TEMP_MAX], axis)
    return total
