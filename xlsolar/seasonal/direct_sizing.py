"""Drew and Selvage's direct sizing, as SERI/TR-721-907 gives it: no simulation, two balances."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.constants import WATER_WH_PER_LITRE_K
from ..base.errors import InputError, NoAnswer, raise_faults
from ..base.types import Array, Numeric
from ..design import Design
from ..engine.arrays import Plants
from ..methods.checks import unmodelled
from .search import least, resizable
from .start_up import check_below_top, season_start

# Gain and loss are found for the largest plant, and scaled down from it.
_LARGE = {"collector_area": 1e6, "tank_volume": 2e9}


class DirectSize(NamedTuple):
    collector_area: float  # m²
    tank_volume: float  # L
    solar_fraction: float


def drew_selvage(design: Design) -> DirectSize:
    """Size one store that follows a cosine from ``season_low_temp`` up to ``tank_max_temp`` and back.

    At those temperatures, summer's surplus and winter's deficit must each equal the heat that the
    store takes between the two. The solar fraction follows from the low temperature.

    Parameters
    ----------
    design : Design
        Needs ``site`` and ``hot_water_per_day`` [L/day; 0 for space heat alone]. ``season_low_temp`` [°C]
        must be below ``tank_max_temp``, and the collectors within 15° of facing the equator.

    Returns
    -------
    DirectSize
        The area [m²], the volume [L] and the solar fraction [-].

    Raises
    ------
    NoAnswer
        If no plant balances, as when summer leaves no surplus.

    References
    ----------
    Drew and Selvage, as given by Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> round(drew_selvage(district.replace(tank_max_temp=80)).collector_area, -2)
    2800.0
    """
    from ..engine import arrays as at
    from ..methods.hourly import checked_plants
    from ..methods.utilizability.method import half_months

    design.require("site", "hot_water_per_day")
    check_below_top(design, "season_low_temp")
    raise_faults(
        InputError(f"{name} is set, which Drew-Selvage sizing does not model; leave it blank.", name)
        for name in unmodelled(design, "two_tanks", "tank_layout", "tank_nodes", "pipe_ua")
    )
    design = resizable(design).replace_si(method="utilizability", **_LARGE)
    hours, steps = half_months(design)
    age = (np.arange(12) + 1 - season_start(design)) % 12
    swing = design.tank_max_temp - design.season_low_temp
    temps = design.season_low_temp + swing * (1 - np.cos(2 * np.pi * (age + 0.5) / 12)) / 2

    plant, load = checked_plants(design, hours)
    sums = _held_at(temps, steps, plant)
    served, summer = sums[:, at.TO_WATER] + sums[:, at.TO_SPACE], age < 6
    if served.sum() <= 0:
        raise NoAnswer("the store serves no load at these temperatures")
    # Wh in each month: collected by a square metre, and lost by a litre to the power 2/3.
    gain, loss = (
        sums[:, at.COLLECTED] / design.collector_area,
        sums[:, at.LOST] / design.tank_volume ** (2 / 3),
    )
    if gain.sum() <= 0:
        raise NoAnswer("the collectors gain no heat at these temperatures")

    def area(volume: Numeric) -> Numeric:
        return (served.sum() + loss.sum() * volume ** (2 / 3)) / gain.sum()

    def spare_room(volume: Numeric) -> Numeric:
        """What the store can take, less the summer's surplus [Wh]."""
        surplus = (
            area(volume) * gain[summer].sum() - served[summer].sum() - loss[summer].sum() * volume ** (2 / 3)
        )
        return volume * WATER_WH_PER_LITRE_K * swing - surplus

    if spare_room(0.0) >= 0:
        raise NoAnswer("no seasonal store is called for: summer leaves no surplus")
    volume = float(least(spare_room, 1e-3, design.tank_volume))
    if not area(volume) <= design.collector_area:
        raise NoAnswer("the plant would be larger than any that can be described")
    return DirectSize(float(area(volume)), volume, float(served.sum() / load))


def _held_at(temps: Array, steps: Array, plant: Plants) -> Array:
    """Each month's sums for a store that is held at that month's temperature."""
    from ..methods.utilizability.steps import long_steps

    held = plant.copy()
    held["capacity"] = 1e30
    months = (
        long_steps(steps, np.array([2 * i, 2 * i + 2]), held, np.full((1, 1), t)) for i, t in enumerate(temps)
    )
    return np.array([month[0, 0] for month in months])
