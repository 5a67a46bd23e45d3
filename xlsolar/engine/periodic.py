"""Find the year that ends as it began, so that no result depends on a starting temperature."""

from __future__ import annotations

import numpy as np

from ..base.types import Array, Indices, Mask, Numeric
from . import arrays as at
from .arrays import Plants
from .lanes import FIRST_GUESS, WARM_UP

MAX_PASSES = 40
# A year is periodic when no temperature has moved by more than this, nor the stored heat by this share of
# the load.
TEMP_TOLERANCE, HEAT_TOLERANCE = 1e-3, 1e-5

_LONGEST_LEAP = 25.0  # K


def periodic_year(
    loop: at.Loop, table: Array, edges: Indices, plants: Plants, size: int, load: Numeric
) -> tuple[Array, Array, Mask]:
    """Sums for the periodic year, the temperatures that it starts from, and which plants never settled.

    `size` is the number of temperatures a plant has, and `load` its yearly load [Wh].
    """
    start = np.empty((len(plants), size))
    start.T[:] = np.minimum(plants["ceiling"], FIRST_GUESS)
    loop(table, np.array([max(edges[-1] - WARM_UP, 0), edges[-1]]), plants, start)
    end = start.copy()
    sums = loop(table, edges, plants, end)
    open_ = _unsettled(plants, start, end, load)
    if not open_.any():
        return sums, start, open_

    load, leap = np.broadcast_to(load, len(plants)), np.zeros(len(plants))
    coldest = table[[at.AIR, at.AROUND, at.MAINS]].min()
    for _ in range(MAX_PASSES):
        i = np.flatnonzero(open_)
        if not len(i):
            break
        these, old_start, old_end = plants[i], start[i], end[i]
        start[i] = np.clip(old_end + leap[i, None], coldest, these["ceiling"][:, None])
        temps = start[i]
        sums[i] = loop(table, edges, these, temps)
        end[i] = temps
        open_[i] = _unsettled(these, start[i], temps, load[i])
        # A large store keeps a share of any change in its start to the year's end; leap to where that leads.
        moved = _mean(these, start[i] - old_start)
        kept = np.clip(_mean(these, temps - old_end) / np.where(moved == 0, np.inf, moved), 0, 1 - 1e-7)
        leap[i] = np.clip(_mean(these, temps - start[i]) * kept / (1 - kept), -_LONGEST_LEAP, _LONGEST_LEAP)
    # Switching controls can keep a store from ever repeating exactly; only a drift that matters is reported.
    return sums, start, open_ & (np.abs(sums[:, :, at.STORED].sum(axis=1)) > 100 * HEAT_TOLERANCE * load)


def _mean(plants: Plants, temps: Array) -> Array:
    """The main store's mean temperature."""
    return temps[:, 0] if plants["small_capacity"][0] > 0 else temps.mean(axis=1)


def _unsettled(plants: Plants, start: Array, end: Array, load: Numeric) -> Mask:
    drift = np.abs(end - start).max(axis=1)
    return (drift > TEMP_TOLERANCE) | (drift * plants["capacity"] > HEAT_TOLERANCE * load)
