"""Root-finding on collector area and store volume, for many cases in each batch."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ..base.constants import WATER_WH_PER_LITRE_K
from ..base.errors import InputError
from ..base.types import Array, Numeric
from ..design import Design
from ..design.settings import SETTINGS
from ..plant import collector, tank
from ..plant.tank import DIURNAL_STORAGE
from ..simulation import simulate, simulate_batch

# The ends of every search, all our choices. Past them an answer would be no plant that anyone builds.
STORAGE_RANGE = (10.0, 50_000.0)  # L per m² of collector
MOST_AREA = 20.0  # times the area that would meet the load with no heat loss at all
_THINNEST = 1.0  # L per m², when the store is given and the area sought
_LEAST_SWING = 20.0  # K; a store holds at least an hour's mean load over this
_TOLERANCE = 1e-4  # relative

_LARGEST = {name: SETTINGS[name].high for name in ("collector_area", "tank_volume")}  # type: ignore[attr-defined]


def resizable(design: Design) -> Design:
    """The design with its tank loss per area of surface, so that the loss follows the volume."""
    if design.tank_ua is None:
        return design
    if design.tank_volume is None:
        raise InputError(
            "tank_ua is given, but the store's size is not; give tank_u instead, so that the loss can "
            "follow the volume.",
            "tank_ua",
        )
    surface = tank.surface(design.tank_volume, design.tank_aspect)
    return design.replace_si(tank_ua=None, tank_u=design.tank_ua / surface)


def check_method(design: Design) -> None:
    if design.method in ("fchart", "mean_day"):
        raise InputError(
            f"method is {design.method}, which does not carry heat from month to month; it must be "
            "hourly, daily or utilizability here.",
            "method",
        )


class Search:
    """A design whose area and volume are free. `quantity` is the fraction that targets refer to."""

    def __init__(self, design: Design, quantity: str | None = None) -> None:
        self.design = resizable(design)
        of_space = design.seasonal_target_of == "space_heat"
        self.quantity = quantity or ("space_fraction" if of_space else "solar_fraction")
        check_method(design)
        probe = self.design.replace_si(
            collector_area=1, tank_volume=_LARGEST["tank_volume"], two_tanks="none"
        )
        year = simulate(probe.replace_si(pipe_ua=None, small_tank_volume=None)).annual
        self.load = year["load"]
        if self.quantity == "space_fraction" and year["space_load"] <= 0:
            raise InputError(
                "seasonal_target_of is space_heat, but the design has no space-heating load.",
                "seasonal_target_of",
            )
        lossless = self.load / max(year["incident"] * collector.rating(design)[0], 1e-9)
        self.most_area = min(MOST_AREA * lossless, _LARGEST["collector_area"])
        self.least_area = self.most_area / 1e5
        share = year["space_load"] / self.load if self.quantity == "space_fraction" else 1.0
        self._lossless_area = share * self.most_area / MOST_AREA
        self.least_volume = self.load / 8.76 / (_LEAST_SWING * WATER_WH_PER_LITRE_K)

    def fraction(self, area: Numeric, volume: Numeric) -> Array:
        return simulate_batch(self.design, collector_area=area, tank_volume=volume)[self.quantity]

    def volume_range(self, area: Numeric) -> tuple[Array, Array]:
        thinnest, deepest = STORAGE_RANGE
        if self.design.method == "utilizability":
            thinnest = DIURNAL_STORAGE  # it flatters a smaller store, which would then seem the best
        low, high = (np.minimum(area * storage, _LARGEST["tank_volume"]) for storage in (thinnest, deepest))
        low = np.maximum(low, self.least_volume)
        return low, np.maximum(high, low)

    def largest_area(self, volume: Numeric) -> Array:
        return np.clip(volume / _THINNEST, self.least_area, self.most_area)

    def areas(self, target: Numeric, volume: Numeric) -> Array:
        """The least area that reaches each `target` with each `volume`; NaN where none does."""
        return self._least_area(self.fraction, target, self.largest_area(volume), volume)

    def _least_area(
        self, fraction: Callable[..., Array], target: Numeric, high: Numeric, *args: Any
    ) -> Array:
        def surplus(area: Array, wanted: Array, *more: Array) -> Array:
            return fraction(area, *more) - wanted

        # Less than this area meets the target only with heat from the surroundings, and is slow to simulate.
        low = np.clip(target * self._lossless_area / 2, self.least_area, high)
        area = least(surplus, low, high, target, *args)
        if np.isclose(area, low).any():
            return least(surplus, self.least_area, high, target, *args)
        return area

    def unconstrained_volumes(self, area: Numeric, low: Numeric | None = None) -> Array:
        """The least volume from `low` up that dumps nothing, for each `area`; NaN where all do."""
        smallest, largest = self.volume_range(area)
        low = smallest if low is None else np.clip(low, smallest, largest)
        return least(self._headroom, low, largest, area)

    def unconstrained_sizes(self, target: Numeric) -> tuple[Array, Array]:
        """Area and volume that reach each `target` and just dump nothing; NaN where none do."""
        area = self._least_area(self.seasonal_fraction, target, self.most_area)
        found = np.isfinite(area)
        volume = np.full(area.shape, np.nan)
        if found.any():
            volume[found] = self.unconstrained_volumes(area[found], area[found] * DIURNAL_STORAGE)
        return np.where(np.isfinite(volume), area, np.nan), volume

    def seasonal_volumes(self, area: Numeric) -> Array:
        """The unconstrained volume, held between the diurnal store and the largest."""
        volume = self.unconstrained_volumes(area, area * DIURNAL_STORAGE)
        return np.where(np.isnan(volume), self.volume_range(area)[1], volume)

    def seasonal_fraction(self, area: Numeric) -> Array:
        return self.fraction(area, self.seasonal_volumes(area))

    def _headroom(self, volume: Array, area: Array) -> Array:
        """Kelvin by which the store stays under its top temperature; negative by what it dumps."""
        year = simulate_batch(self.design, collector_area=area, tank_volume=volume)
        over = year["dumped"] * 1000 / (volume * WATER_WH_PER_LITRE_K)
        return np.where(
            over > 0, -np.log1p(over), np.log1p(self.design.tank_max_temp - year["tank_temp_max"])
        )


def least(surplus: Callable[..., Numeric], low: Numeric, high: Numeric, *args: Any) -> Array:
    """The least x from `low` to `high` at which a rising `surplus(x, *args)` is not negative, or NaN."""
    from scipy.optimize.elementwise import find_root

    low, high, *rest = (np.asarray(each, float) for each in np.broadcast_arrays(low, high, *args))

    def in_logs(log: Array, top: Array, *more: Array) -> Numeric:
        return surplus(np.minimum(np.exp(log), top), *more)

    found = find_root(
        in_logs, (np.log(low), np.log(high)), args=(high, *rest), tolerances={"xatol": _TOLERANCE, "xrtol": 0}
    )
    (left, right), (at_left, at_right) = found.bracket, found.f_bracket
    # The end of the bracket that meets the target, so that an answer never falls just short of it.
    log = np.where(at_left >= 0, left, np.where(at_right >= 0, right, np.nan))
    return np.minimum(np.exp(log), high)
