"""Plain plants stepped side by side, so that the compiler can vectorise the step.

A plain plant is one mixed preheat store with an ideal controller. Each lane holds one: a design
of a batch, or a month of a single design's year. All working rows share one array of fixed
shape, which shows the compiler that they do not overlap.
"""

from __future__ import annotations

import numpy as np
from numba import njit
from numpy.lib.stride_tricks import as_strided

from ..base.compiling import cached
from ..base.types import Array, Indices
from . import arrays as at
from .arrays import Plant, Plants
from .physics import OPTIONS, Sink, Store, inlined, longest_step, mixed_step, source_in, space_in, water_in

# Inlined by numba and not by LLVM, which would first optimise the function without its constants.
_pasted = njit(inline="always", **OPTIONS)

LANES = 64
FIRST_GUESS = 40.0  # °C
WARM_UP = 14 * 24  # h; enough for a household tank to forget where it started

_MONTHS, _MONTH_PASSES = 12, 3
# Months join when their ends differ by less than this share of the heat that the store gives out.
_JOIN_TOLERANCE = 1e-7

# Working rows: the hour's weather and loads, the sums, then these. _LIVE is 0 while a lane waits.
_SUMS = at.SPACE_LOAD
_TEMP, _START, _LIVE, _LEFT, _GAIN, _SLOPE, _CURVATURE, _BEND = (_SUMS + at.SUM_COLUMNS + i for i in range(8))
_CAPACITY, _UA, _CEILING, _LITRES, _SET, _APPROACH, _ROWS = range(_BEND + 1, _BEND + 8)


@_pasted
def _working_rows(count: int) -> Array:
    # The compiler can see a shape that is set this way, but not one set by np.zeros or reshape.
    return as_strided(np.zeros(_ROWS * count), (_ROWS, count), (8 * count, 8))


@inlined
def _load(w: Array, lane: int, plant: Plant, temp: float) -> None:
    for column in range(at.SUM_COLUMNS):
        w[_SUMS + column, lane] = 0.0
    w[_SUMS + at.TEMP_MIN, lane], w[_SUMS + at.TEMP_MAX, lane] = 1e9, -1e9
    w[_TEMP, lane], w[_START, lane], w[_LIVE, lane] = temp, temp, 1.0
    w[_GAIN, lane], w[_SLOPE, lane] = plant.gain, plant.slope
    w[_CURVATURE, lane], w[_BEND, lane] = plant.curvature, plant.bend
    w[_CAPACITY, lane], w[_UA, lane], w[_CEILING, lane] = plant.capacity, plant.ua, plant.ceiling
    w[_LITRES, lane], w[_SET, lane], w[_APPROACH, lane] = plant.litres, plant.set_temp, plant.approach


@inlined
def _unload(w: Array, lane: int, row: Array) -> None:
    for column in range(at.SUM_COLUMNS):
        row[column] = w[_SUMS + column, lane]
    row[at.STORED] = (w[_TEMP, lane] - w[_START, lane]) * w[_CAPACITY, lane]


@_pasted
def _hour(w: Array, count: int, now: Array, stride: int, lit: bool, extras: bool) -> None:
    """Advance every lane by an hour, whose weather and loads are column `stride` × lane of `now`.

    `lit` and `extras` are constants at each call, so the terms that they zero are compiled away.
    """
    nothing, on, more = Sink(0.0, 0.0, 0.0), 1.0 if lit else 0.0, 1.0 if extras else 0.0
    for i in range(count):
        w[_LEFT, i] = w[_LIVE, i]
    unfinished = 1
    while unfinished:
        unfinished = 0
        for i in range(count):
            j = i * stride
            store = Store(w[_CAPACITY, i], w[_UA, i], now[at.AROUND, j], at.NO_FLOOR, w[_CEILING, i])
            source = source_in(
                now, j, on * w[_GAIN, i], on * w[_SLOPE, i], more * w[_CURVATURE, i], w[_BEND, i]
            )
            water = water_in(now, j, w[_LITRES, i], w[_SET, i], more * w[_APPROACH, i])
            space = space_in(now, j) if extras else nothing
            # A lane that has finished the hour takes steps of no length.
            time = min(w[_LEFT, i], longest_step(store, source, water, space, nothing))
            step = mixed_step(w[_TEMP, i], time, store, source, water, space, nothing)
            w[_TEMP, i] = step.temp
            w[_LEFT, i] -= time
            w[_SUMS + at.COLLECTED, i] += step.collected
            w[_SUMS + at.LOST, i] += step.lost
            w[_SUMS + at.DUMPED, i] += step.dumped
            w[_SUMS + at.TO_WATER, i] += step.water
            w[_SUMS + at.TO_SPACE, i] += step.space
            w[_SUMS + at.PUMP_HOURS, i] += time if step.collected > 0 else 0.0
            unfinished += w[_LEFT, i] > 0
    for i in range(count):
        w[_SUMS + at.TEMP_SUM, i] += w[_TEMP, i] * w[_LIVE, i]
        w[_SUMS + at.TEMP_MIN, i] = min(w[_SUMS + at.TEMP_MIN, i], w[_TEMP, i] if w[_LIVE, i] else 1e9)
        w[_SUMS + at.TEMP_MAX, i] = max(w[_SUMS + at.TEMP_MAX, i], w[_TEMP, i] if w[_LIVE, i] else -1e9)


@_pasted
def _leanest_hour(w: Array, count: int, now: Array, stride: int, lit: bool, extras: bool) -> None:
    if extras:
        _hour(w, count, now, stride, True, True)
    elif lit:
        _hour(w, count, now, stride, True, False)
    else:
        _hour(w, count, now, stride, False, False)


@cached(**OPTIONS)
def designs(hours: Array, edges: Indices, plants: Plants, temps: Array) -> Array:
    """Many plants through one period."""
    sums = np.zeros((len(plants), len(edges) - 1, at.SUM_COLUMNS))
    w, now = _working_rows(LANES), np.zeros((at.SPACE_LOAD, 1))
    for first in range(0, len(plants), LANES):
        extras = False
        for lane in range(LANES):
            index = min(first + lane, len(plants) - 1)
            _load(w, lane, plants[index], temps[index, 0])
            extras |= plants[index].curvature > 0 or plants[index].approach > 0
        for hour in range(edges[0], edges[1]):
            for row in range(at.SPACE_LOAD):
                now[row, 0] = hours[row, hour]
            heating = now[at.SPACE_CONDUCTANCE, 0] > 0
            _leanest_hour(w, LANES, now, 0, now[at.SUN, 0] > 0, extras or heating)
        for lane in range(min(LANES, len(plants) - first)):
            _unload(w, lane, sums[first + lane, 0])
            temps[first + lane, 0] = w[_TEMP, lane]
    return sums


@cached(**OPTIONS)
def months(hours: Array, edges: Indices, plants: Plants, temps: Array) -> Array:
    """One plant's periodic year, with its twelve months run at once.

    A small store soon forgets its start, so each month can begin where a trial of the month
    before it ended. `temps` gets the year's start, or NO_FLOOR if the months would not join.
    """
    sums = np.zeros((len(plants), len(edges) - 1, at.SUM_COLUMNS))
    w, plant = _working_rows(_MONTHS), plants[0]
    heating = False
    for conductance in hours[at.SPACE_CONDUCTANCE]:
        heating |= conductance > 0
    extras = heating or plant.curvature > 0 or plant.approach > 0
    w[_TEMP] = min(FIRST_GUESS, plant.ceiling)
    temps[0, 0] = at.NO_FLOOR
    for attempt in range(1 + _MONTH_PASSES):
        start = w[_TEMP, _MONTHS - 1]
        for month in range(_MONTHS):
            end = w[_TEMP, month]
            _load(w, month, plant, start)
            start = end
        # The months end together, so a short one waits before it begins.
        for back in range(31 * 24 if attempt else WARM_UP, 0, -1):
            lit = False
            for month in range(_MONTHS):
                w[_LIVE, month] = edges[month + 1] - back >= edges[month]
                hour = np.uint64(max(edges[month + 1] - back, edges[month]))
                for row in range(at.SPACE):
                    w[row, month] = hours[row, hour]
                if heating:
                    for row in range(at.SPACE, at.SPACE_LOAD):
                        w[row, month] = hours[row, hour]
                lit |= w[at.SUN, month] > 0
            _leanest_hour(w, _MONTHS, w, 1, lit, extras)
        gaps = given = 0.0
        for month in range(_MONTHS):
            _unload(w, month, sums[0, month])
            gaps += abs(w[_TEMP, month] - w[_START, (month + 1) % _MONTHS]) * plant.capacity
            given += w[_SUMS + at.TO_WATER, month] + w[_SUMS + at.TO_SPACE, month]
        if attempt and gaps <= _JOIN_TOLERANCE * given:
            temps[0, 0] = w[_START, 0]
            break
    return sums
