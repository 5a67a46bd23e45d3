"""The design answers for one system. Each follows the design's method, and its `seasonal_target`."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError, NoAnswer
from ..design import Design, quote
from ..plant.tank import DIURNAL_STORAGE
from ..simulation import simulate
from .search import Search, check_method, least, resizable

FULL = 1 - 1e-6  # the fraction at which the whole load counts as met
_TRIALS = 48


class Size(NamedTuple):
    collector_area: float  # m²
    tank_volume: float  # L

    def applied_to(self, design: Design) -> Design:
        """The design at this size, its store built the same way."""
        return resizable(design).replace_si(**self._asdict())


def given_area(design: Design) -> float:
    design.require("collector_area")
    if design.collector_area == 0:
        raise InputError("collector_area is 0; it must be above 0 to size a store for it.", "collector_area")
    return design.collector_area


def _out_of_reach(design: Design, best: float, where: str) -> NoAnswer:
    # Rounded down, so that the best never reads as the target itself.
    best = math.floor(best * 1000) / 1000
    return NoAnswer(f"{design.seasonal_target:.1%} is out of reach; the best is {best:.1%}, {where}")


def unconstrained_volume(design: Design) -> float:
    """The least store that dumps no heat, and so just touches its top temperature.

    Parameters
    ----------
    design : Design
        Needs ``site``, ``hot_water_per_day`` [L/day; 0 for space heat alone] and a ``collector_area`` [m²]
        above 0. Its ``method`` must be hourly, daily or utilizability.

    Returns
    -------
    float
        The volume [L], to 0.01 %. It rests on a few hot weeks, so is less certain than a solar fraction.

    Raises
    ------
    NoAnswer
        If heat is dumped at every volume that is searched, or at none.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> round(unconstrained_volume(district.replace(collector_area=2400)), -5)
    7200000.0
    """
    search, area = Search(design, "solar_fraction"), given_area(design)
    low, high = search.volume_range(area)
    volume = float(search.unconstrained_volumes(area))
    if math.isnan(volume):
        raise NoAnswer(f"heat is dumped even with {quote(design, 'tank_volume', high)}")
    if math.isclose(volume, low):
        raise NoAnswer(f"nothing is dumped even with {quote(design, 'tank_volume', low)}")
    return volume


def unconstrained_size(design: Design) -> Size:
    """The system that meets a target and just dumps nothing. Its store is at least 200 L/m².

    Parameters
    ----------
    design : Design
        Needs ``site`` and ``hot_water_per_day`` [L/day; 0 for space heat alone]. The target is its
        ``seasonal_target`` [-], from 0.05 to 0.999. Its ``method`` must be hourly, daily or utilizability.

    Returns
    -------
    Size
        The area [m²] and the volume [L].

    Raises
    ------
    NoAnswer
        If the target is out of reach. The message gives the best that can be had.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981), appendix C.

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> size = unconstrained_size(district.replace(seasonal_target=0.9))
    >>> year = simulate(size.applied_to(district))
    >>> round(year["solar_fraction"], 2), round(year["dumped"])
    (0.9, 0)
    """
    search = Search(design)
    area, volume = map(float, search.unconstrained_sizes(design.seasonal_target))
    if not math.isnan(area):
        return Size(area, volume)
    areas = np.geomspace(search.most_area / 200, search.most_area, _TRIALS)
    areas = areas[np.isfinite(search.unconstrained_volumes(areas))]
    if not len(areas):
        raise NoAnswer("heat is dumped at every size")
    where = f"with {quote(design, 'collector_area', areas[-1])} and nothing dumped"
    raise _out_of_reach(design, float(search.seasonal_fraction(areas[-1])), where)


def area_for_fraction(design: Design) -> float:
    """The least collector area that meets a target with the design's store.

    Parameters
    ----------
    design : Design
        Needs ``site``, ``hot_water_per_day`` [L/day; 0 for space heat alone] and ``tank_volume`` [L].
        ``seasonal_target`` [-] is from 0.05 to 0.999. Its ``method`` must be hourly, daily or
        utilizability.

    Returns
    -------
    float
        The area [m²], to 0.01 % and on the side that meets the target.

    Raises
    ------
    NoAnswer
        If the target is out of reach, or is met with no collectors.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> area = area_for_fraction(district.replace(tank_volume="6000 m3", seasonal_target=0.8))
    >>> round(simulate(Size(area, 6e6).applied_to(district))["solar_fraction"], 3)
    0.8
    """
    design.require("tank_volume")
    search = Search(design)
    area = float(search.areas(design.seasonal_target, design.tank_volume))
    if math.isnan(area):
        most = float(search.largest_area(design.tank_volume))
        where = f"with {quote(design, 'collector_area', most)}"
        raise _out_of_reach(design, float(search.fraction(most, design.tank_volume)), where)
    if math.isclose(area, search.least_area):
        raise NoAnswer("the store's surroundings meet the target with no collectors")
    return area


def volume_for_fraction(design: Design) -> float:
    """The least store that meets a target with the design's collectors.

    Parameters
    ----------
    design : Design
        Needs ``site``, ``hot_water_per_day`` [L/day; 0 for space heat alone] and a ``collector_area`` [m²]
        above 0. ``seasonal_target`` [-] is from 0.05 to 0.999. Its ``method`` must be hourly, daily or
        utilizability.

    Returns
    -------
    float
        The volume [L], to 0.01 % and on the side that meets the target.

    Raises
    ------
    NoAnswer
        If the target is out of reach, or is met by the smallest store that is searched.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> volume = volume_for_fraction(district.replace(collector_area=2400, seasonal_target=0.8))
    >>> round(simulate(Size(2400, volume).applied_to(district))["solar_fraction"], 3)
    0.8
    """
    search, area, target = Search(design), given_area(design), design.seasonal_target
    # Past some volume its loss outweighs what it stores, so the fraction has a peak to be found first.
    volumes = np.geomspace(*search.volume_range(area), _TRIALS)
    fractions = search.fraction(area, volumes)
    if fractions[0] >= target:
        raise NoAnswer(f"the target is met even with {quote(design, 'tank_volume', volumes[0])}")
    if fractions.max() < target:
        near = volumes[np.clip(fractions.argmax() + np.array([-1, 1]), 0, len(volumes) - 1)]
        volumes = np.geomspace(near[0], near[1], _TRIALS)
        fractions = search.fraction(area, volumes)
    if fractions.max() < target:
        where = f"with {quote(design, 'tank_volume', volumes[fractions.argmax()])}"
        raise _out_of_reach(design, fractions.max(), where)
    first = int(np.argmax(fractions >= target))
    return float(
        least(lambda volume: search.fraction(area, volume) - target, volumes[first - 1], volumes[first])
    )


def diurnal_design(design: Design) -> Design:
    """The system that annual storage is compared with: the same collectors on 200 L/m²."""
    area = given_area(design)
    check_method(design)
    return Size(area, area * DIURNAL_STORAGE).applied_to(design)


def diurnal_fraction(design: Design) -> float:
    """The solar fraction of the same collectors on a store of 200 L/m², which holds only days of heat.

    Parameters
    ----------
    design : Design
        Needs ``site``, ``hot_water_per_day`` [L/day; 0 for space heat alone] and a ``collector_area`` [m²]
        above 0. Its ``method`` must be hourly, daily or utilizability.

    Returns
    -------
    float
        The share of the whole load [-].

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> round(diurnal_fraction(district.replace(collector_area=2400)), 2)
    0.69
    """
    return simulate(diurnal_design(design))["solar_fraction"]


def net_added_energy(design: Design) -> float:
    """The solar heat that a seasonal store adds to the diurnal system's, for each m³ added.

    (solar at V − solar at V₀) / (V − V₀), where V₀ is 200 L for each m² of collector.

    Parameters
    ----------
    design : Design
        Needs ``site``, ``hot_water_per_day`` [L/day; 0 for space heat alone], ``tank_volume`` [L] and a
        ``collector_area`` [m²] above 0. Its ``method`` must be hourly, daily or utilizability.

    Returns
    -------
    float
        [kWh/m³ a year]; negative if the larger store loses more than it adds.

    Raises
    ------
    NoAnswer
        If the store is no larger than V₀.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> round(net_added_energy(district.replace(collector_area=2400, tank_volume="6000 m3")))
    48
    """
    design.require("tank_volume")
    diurnal = diurnal_design(design)
    if design.tank_volume <= diurnal.tank_volume * 1.001:
        volume = quote(design, "tank_volume", diurnal.tank_volume)
        raise NoAnswer(f"the store is no larger than the diurnal one, {volume}")
    added = (design.tank_volume - diurnal.tank_volume) / 1000
    return (simulate(design)["solar"] - simulate(diurnal)["solar"]) / added


def trade_off_rate(design: Design) -> float:
    """The collector area that each m³ of store replaces, at an equal solar fraction.

    (A at V/2 − A) / (V/2). The report gives no interval; halving the store is our choice.

    Parameters
    ----------
    design : Design
        Needs ``site``, ``hot_water_per_day`` [L/day; 0 for space heat alone], ``tank_volume`` [L] and a
        ``collector_area`` [m²] above 0. Its ``method`` must be hourly, daily or utilizability.

    Returns
    -------
    float
        [m²/m³].

    Raises
    ------
    NoAnswer
        If the whole load is met, or no area makes up for halving the store.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981).

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> round(trade_off_rate(district.replace(collector_area=2400, tank_volume="6000 m3")), 1)
    0.4
    """
    design.require("tank_volume")
    search, area, half = Search(design, "solar_fraction"), given_area(design), design.tank_volume / 2
    fraction = float(search.fraction(area, design.tank_volume))
    if fraction >= FULL:
        raise NoAnswer("the whole load is met, so area and volume no longer trade")
    needed = float(search.areas(fraction, half))
    if math.isnan(needed):
        raise NoAnswer("no area makes up for halving the store")
    return (needed - area) / (half / 1000)
