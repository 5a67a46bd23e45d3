"""The engine's stores driven through steps of days, for the daily and utilizability methods.

Within a step the weather and loads are steady, and the collector gives its utilizable share of
the sun. The stores, loads and controls are the hourly engine's own.
"""

from __future__ import annotations

import numpy as np

from ...base.compiling import cached
from ...base.types import Array, Indices
from ...engine import arrays as at
from ...engine.arrays import Plant, Plants
from ...engine.physics import (
    OPTIONS,
    Source,
    Store,
    inlined,
    longest_step,
    mixed_step,
    recirculation_of,
    space_in,
    store_in,
    water_in,
)
from ...engine.stores import two_tank_step
from . import correlation

# A table of steps has the means of the engine's rows, and then these. A clearness of 0 marks a half-sine day.
LENGTH, PEAK, CLEARNESS, NOON_RATIO, STEP_ROWS = range(at.HOUR_ROWS, at.HOUR_ROWS + 5)

# Of the engine's longest step, because the collector's curve is taken as straight within one.
_STEP_SHARE = 0.5

_klein, _half_sine = inlined(correlation.klein), inlined(correlation.half_sine)


@inlined
def _collector_at(steps: Array, step: int, plant: Plant, temp: float) -> tuple[float, float, float]:
    """Mean gain [W] from a store at `temp`, its fall as that warms [W/K], and the share of time running."""
    sun, peak = steps[at.SUN, step], steps[PEAK, step]
    if plant.gain <= 0 or sun <= 0:
        return 0.0, 0.0, 0.0
    rise = max(temp - steps[at.AIR, step], 0.0)
    level = (plant.slope + plant.curvature * rise) * rise / (plant.gain * peak)
    if steps[CLEARNESS, step] > 0:
        share, fall = _klein(level, steps[CLEARNESS, step], steps[NOON_RATIO, step])
    else:
        share, fall = _half_sine(level)
    running, penalty = fall * sun / peak, 1 + plant.bend * rise
    slope = (plant.slope + 2 * plant.curvature * rise) * running if rise > 0 else 0.0
    return plant.gain * sun * share / penalty, slope / penalty, min(running, 1.0)


@inlined
def _collector_line(steps: Array, step: int, plant: Plant, temps: Array) -> tuple[Source, float]:
    """The collector as a straight line that is right at each store's present temperature."""
    main, small = temps[0], temps[len(temps) - 1]
    gain, slope, running = _collector_at(steps, step, plant, main)
    if abs(small - main) > 0.01:
        other, _, other_running = _collector_at(steps, step, plant, small)
        slope, running = (gain - other) / (small - main), (running + other_running) / 2
    return Source(gain, main, slope, 0.0, 0.0), running


@inlined
def _one_step(steps: Array, step: int, plant: Plant, temps: Array, row: Array) -> None:
    two, last = plant.small_capacity > 0, len(temps) - 1
    store, recirculation = store_in(steps, step, plant), recirculation_of(plant)
    water, space = water_in(steps, step, plant.litres, plant.set_temp, plant.approach), space_in(steps, step)
    by_day = Source(0.0, 0.0, plant.slope / 2, plant.curvature / 2, 0.0)
    longest = longest_step(store, by_day, water, space, recirculation)
    if two:
        small = Store(plant.small_capacity, plant.small_ua, store.around, store.floor, store.ceiling)
        longest = min(longest, longest_step(small, by_day, water, space, recirculation))

    left = steps[LENGTH, step]
    while left > 0:
        time = min(left, longest * _STEP_SHARE)
        source, running = _collector_line(steps, step, plant, temps)
        main_before, small_before = temps[0], temps[last]
        if two:
            moved = two_tank_step(temps, time, plant, store, source, water, space, recirculation)
        else:
            moved = mixed_step(temps[0], time, store, source, water, space, recirculation)
            temps[0] = moved.temp
        left -= time
        row[at.COLLECTED] += moved.collected
        row[at.LOST] += moved.lost
        row[at.DUMPED] += moved.dumped
        row[at.TO_WATER] += moved.water + moved.recirculated
        row[at.TO_SPACE] += moved.space
        row[at.BACKUP] += moved.backup
        row[at.PUMP_HOURS] += running * time
        row[at.STORED] += plant.capacity * (temps[0] - main_before)
        row[at.STORED] += plant.small_capacity * (temps[last] - small_before)
        row[at.TEMP_SUM] += (main_before + temps[0]) / 2 * time
        row[at.SMALL_SUM] += (small_before + temps[last]) / 2 * time
        row[at.TEMP_MIN], row[at.TEMP_MAX] = min(row[at.TEMP_MIN], temps[0]), max(row[at.TEMP_MAX], temps[0])


@cached(**OPTIONS)
def long_steps(steps: Array, edges: Indices, plants: Plants, temps: Array) -> Array:
    """The engine's `Loop` for a table of steps."""
    sums = np.zeros((len(plants), len(edges) - 1, at.SUM_COLUMNS))
    for index in range(len(plants)):
        for period in range(len(edges) - 1):
            row = sums[index, period]
            row[at.TEMP_MIN], row[at.TEMP_MAX] = 1e9, -1e9
            for step in range(edges[period], edges[period + 1]):
                _one_step(steps, step, plants[index], temps[index], row)
    return sums


def steps_of(hours: Array, starts: Indices) -> Array:
    """A table of steps, with the collector's own rows still empty, from the engine's table of hours."""
    length = np.diff(starts, append=hours.shape[1])
    steps = np.zeros((STEP_ROWS, len(starts)))
    steps[: at.HOUR_ROWS], steps[LENGTH] = np.add.reduceat(hours, starts, axis=1) / length, length
    conductance = steps[at.SPACE_CONDUCTANCE] * length
    weighted = np.add.reduceat(hours[at.SPACE_CONDUCTANCE] * hours[at.SPACE_THRESHOLD], starts)
    np.divide(weighted, conductance, out=steps[at.SPACE_THRESHOLD], where=conductance > 0)
    return steps
