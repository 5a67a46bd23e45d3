"""Any plant, hour by hour, one at a time."""

from __future__ import annotations

import numpy as np

from ..base.compiling import cached
from ..base.types import Array, Indices
from . import arrays as at
from .arrays import Plant, Plants
from .physics import (
    OPTIONS,
    STEP_LIMIT,
    Sink,
    Store,
    controlled,
    inlined,
    longest_step,
    mixed_step,
    recirculation_of,
    source_in,
    space_in,
    store_in,
    water_in,
)
from .stores import LAYERED_STEP_SHARE, explicit_step, layered_step, two_tank_step


@inlined
def _main_temp(plant: Plant, temps: Array) -> float:
    count, total = 1 if plant.small_capacity > 0 else len(temps), 0.0
    for i in range(count):
        total += temps[i]
    return total / count


@inlined
def _heat_held(plant: Plant, temps: Array) -> float:
    return plant.capacity * _main_temp(plant, temps) + plant.small_capacity * temps[len(temps) - 1]


@inlined
def _hour(hours: Array, hour: int, plant: Plant, temps: Array, running: bool, row: Array) -> bool:
    two, last = plant.small_capacity > 0, len(temps) - 1
    store, recirculation = store_in(hours, hour, plant), recirculation_of(plant)
    sunlit = source_in(hours, hour, plant.gain, plant.slope, plant.curvature, plant.bend)
    water, space = water_in(hours, hour, plant.litres, plant.set_temp, plant.approach), space_in(hours, hour)

    recovered = 0.0
    if plant.house_share > 0:
        loss = store.ua * (_main_temp(plant, temps) - store.around) + plant.small_ua * (
            temps[last] - store.around
        )
        recovered = min(max(plant.house_share * loss, 0.0), hours[at.SPACE_LOAD, hour])
        rest = min(space.load, hours[at.SPACE_LOAD, hour] - recovered)
        # A water loop that has less to do runs for less of the hour.
        running_share = 1.0 if plant.air_coil > 0 else rest / (space.load + 1e-300)
        space = Sink(rest, space.conductance * running_share, space.threshold)

    longest = longest_step(store, sunlit, water, space, recirculation)
    if two:
        small = Store(plant.small_capacity, plant.small_ua, store.around, store.floor, store.ceiling)
        longest = min(longest, longest_step(small, sunlit, water, space, recirculation))
    left, lost = 1.0, 0.0
    while left > 0:
        sensed = min(temps[0], temps[1]) if two else temps[last]
        source, running = controlled(sunlit, sensed, running, plant)
        time = min(left, longest)
        if two:
            step = two_tank_step(temps, time, plant, store, source, water, space, recirculation)
        elif last > 0:
            step, time = layered_step(
                temps,
                min(left, longest * LAYERED_STEP_SHARE),
                plant,
                store,
                source,
                water,
                space,
                recirculation,
            )
        elif plant.explicit > 0:
            time = min(left, longest / STEP_LIMIT)  # any longer, and it would overshoot
            step = explicit_step(temps[0], time, store, source, water, space, recirculation)
            temps[0] = step.temp
        else:
            step = mixed_step(temps[0], time, store, source, water, space, recirculation)
            temps[0] = step.temp
        left, lost = left - time, lost + step.lost
        row[at.COLLECTED] += step.collected
        row[at.DUMPED] += step.dumped
        row[at.TO_WATER] += step.water + step.recirculated
        row[at.TO_SPACE] += step.space
        row[at.BACKUP] += step.backup
        row[at.PUMP_HOURS] += time if step.collected > 0 else 0.0
    row[at.LOST] += lost
    row[at.RECOVERED] += min(recovered, max(plant.house_share * lost, 0.0))
    return running


@cached(**OPTIONS)
def run(hours: Array, edges: Indices, plants: Plants, temps: Array) -> Array:
    """The `Loop` for any plants."""
    sums = np.zeros((len(plants), len(edges) - 1, at.SUM_COLUMNS))
    for index in range(len(plants)):
        plant, state, running = plants[index], temps[index], False
        for period in range(len(edges) - 1):
            row = sums[index, period]
            row[at.TEMP_MIN], row[at.TEMP_MAX], before = 1e9, -1e9, _heat_held(plant, state)
            for hour in range(edges[period], edges[period + 1]):
                running = _hour(hours, hour, plant, state, running, row)
                temp = _main_temp(plant, state)
                row[at.TEMP_SUM] += temp
                row[at.TOP_SUM] += state[0]
                row[at.SMALL_SUM] += state[len(state) - 1]
                row[at.TEMP_MIN], row[at.TEMP_MAX] = min(row[at.TEMP_MIN], temp), max(row[at.TEMP_MAX], temp)
            row[at.STORED] = _heat_held(plant, state) - before
    return sums
