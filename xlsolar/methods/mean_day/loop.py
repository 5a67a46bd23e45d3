"""The compiled day. Temperatures are in °C, and heat in Wh for the half-hour."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numba import njit

from ...base.compiling import cached
from ...base.types import Array

COLUMNS = (
    *("plate_temp", "tank_temp", "backup_temp", "collector_u"),
    *("collector_loss", "gain", "pipe_loss", "water_load", "to_backup", "backup_heat"),
    *("store_loss", "backup_loss", "dumped", "stored_change", "pump_hours", "heat_stress"),
)
RATING, INLET, PLATE = range(3)

_FLOWS = COLUMNS.index("collector_loss")  # where the columns that add up over the day begin
_STORED = COLUMNS.index("stored_change")
_MAX_DAYS = 150
# Cornell's collector. The first two are not printed, and are fitted to its Appendix A.
_HEAT_REMOVAL, _BACK_LOSS, _TAU_ALPHA = 0.885, 1.06, 0.94 * 0.88


class Heater(NamedTuple):
    """A water heater, in numbers. Capacities are Wh/K and conductances W/K."""

    model: int  # RATING, INLET or PLATE
    area: float
    intercept: float  # of the loop's line, for RATING
    slope: float
    radiating: float  # the coefficient of D-27, for the others
    capacity_rate: float  # W/K of the loop's flow
    effectiveness: float
    pipe_ua: float
    store: float
    store_ua: float
    ceiling: float
    backup: float  # 0 with one tank
    backup_ua: float
    steady_loss: float  # W
    draw: float  # Wh/K a day
    set_temp: float
    substeps: int


@njit
def _day(
    h: Heater,
    sun: Array,
    air: Array,
    draw: Array,
    mains: float,
    around: float,
    room: float,
    state: Array,
    out: Array,
) -> None:
    """Run a day from `state`, which is left as the day ends. The order is that of D-21 to D-39."""
    t1, t2, plate, rise, pipe, was_on = state
    dt = 0.5 / h.substeps
    out[:] = 0
    for step in range(48):
        ta = air[step]
        for _ in range(h.substeps):
            before = h.store * t1 + h.backup * t2
            running = 1 + t1 + rise * (1 / h.effectiveness - 0.5) + pipe / (h.capacity_rate * dt)
            if h.model == RATING:
                u = h.slope
                lost, absorbed, removal = u * (t1 - ta), h.intercept * sun[step], 1.0 * (sun[step] > 0)
            else:
                kp, ka = plate + 273.15, ta + 273.15
                convecting = 310 / (14.8 + kp * max(plate - ta, 1.0) ** -0.31)
                u = _BACK_LOSS + convecting + h.radiating * (kp + ka) * (kp * kp + ka * ka)
                fluid = running if h.model == PLATE else t1 + rise * (1 / h.effectiveness - 1)
                lost, absorbed, removal = u * (fluid - ta), _TAU_ALPHA * sun[step], _HEAT_REMOVAL
            gain = max(0.0, removal * h.area * (absorbed - lost) * dt)
            on = 1.0 * (gain > 0)
            pipe = h.pipe_ua * (plate - 1 - (3 * room + ta) / 4) * dt * on * was_on
            plate, rise, was_on = running if on else ta + 0.1, (gain - pipe) / (h.capacity_rate * dt), on

            load = h.draw * draw[step] / h.substeps * (h.set_temp - mains)
            loss = h.store_ua * (t1 - around) * dt
            other = (h.steady_loss + h.backup_ua * (t2 - room)) * dt
            handed = load * max(t1 - mains, 0.0) / (t2 - mains) if h.backup else load + other
            t1 += (gain - pipe - handed - loss) / h.store
            dumped = max(t1 - h.ceiling, 0.0) * h.store
            t1 = min(t1, h.ceiling)
            if h.backup:
                t2 += (handed - load - other) / h.backup
                added = max(h.set_temp - t2, 0.0) * h.backup
                t2 = max(t2, h.set_temp)
            else:
                added = max(h.set_temp - t1, 0.0) * h.store
                t1 = max(t1, h.set_temp)

            stored = h.store * t1 + h.backup * t2 - before
            stress = max(0.0, plate + 273.15 - 340) ** 2 / (360 * 48 * h.substeps)  # D-46
            flows = (h.area * lost * dt * on, gain, pipe, load, handed, added, loss, other, dumped, stored)
            for column, value in enumerate((*flows, on * dt, stress)):
                out[step, _FLOWS + column] += value
        out[step, :_FLOWS] = plate, t1, t2, u
    state[:] = t1, t2, plate, rise, pipe, was_on


@cached()
def periodic_days(
    h: Heater, sun: Array, air: Array, draw: Array, mains: Array, around: Array, room: Array
) -> Array:
    """Each month's day once it ends as it began: months by half-hours by `COLUMNS`."""
    out = np.empty((12, 48, len(COLUMNS)))
    for month in range(12):
        coldest = min(mains[month], around[month]) if h.backup else h.set_temp
        state = np.array([max(around[month], coldest), h.set_temp, air[month, 0], 0.0, 0.0, 0.0])
        tolerance, last = 1e-5 * h.draw * (h.set_temp - mains[month]), math.nan
        for _ in range(_MAX_DAYS):
            start = state[0]
            _day(h, sun[month], air[month], draw, mains[month], around[month], room[month], state, out[month])
            moved = state[0] - start
            if max(abs(moved) * h.store, abs(out[month, :, _STORED].sum())) < tolerance:
                break
            # The drift shrinks by a steady ratio, so two days show where it will end (Aitken).
            ratio, last = moved / last if last else math.nan, moved
            if 0 < ratio < 1:
                state[0], last = (
                    min(max(state[0] + moved * ratio / (1 - ratio), coldest), h.ceiling),
                    math.nan,
                )
    return out
