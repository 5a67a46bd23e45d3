"""A design's equipment as the record that the compiled loops read."""

from __future__ import annotations

import numpy as np

from ..base.constants import WATER_WH_PER_LITRE_K
from ..base.errors import InputError
from ..design import Batch, Design, quote
from ..design.settings import GROUPS
from ..plant import collector, tank
from .arrays import NO_FLOOR, PLANT, Plants

# The settings that reach the loops only through the record, so that plants which differ in them share
# their hours.
PLANT_SETTINGS = frozenset(
    setting.name
    for group in ("collector", "tank", "hot_water", "backup")
    for setting in GROUPS[group]
    if setting.name not in ("tank_nodes", "tank_ambient_temp", "ground_temp")
)
_NOT_PLAIN = ("controller_on", "controller_off", "tank_loss_to_house", "recirculation_loss")


def is_plain(design: Design) -> bool:
    """Whether the design is one mixed preheat store with nothing that the fast loops leave out."""
    simple = design.tank_nodes == 1 and design.tank_layout == "preheat" and design.two_tanks == "none"
    simple = simple and design.time_step == "exact"
    return simple and not any(design.is_set(name) and np.any(getattr(design, name)) for name in _NOT_PLAIN)


def state_size(design: Design) -> int:
    """How many temperatures describe the store."""
    return design.tank_nodes if design.two_tanks == "none" else 2


def plants(design: Design) -> Plants:
    """One record for a `Design`, or one for each design of a `Batch`."""
    loop, one_tank, two = collector.loop(design), design.tank_layout == "one_tank", design.two_tanks != "none"
    _check(design, one_tank, two)
    area, small = loop.area, tank.small_volume(design) if two else 0.0
    fields = (
        area * loop.intercept,
        area * loop.slope,
        area * loop.curvature,
        loop.bend,
        area * loop.capacity_rate,
        design.controller_on,
        design.controller_off * design.hx_effectiveness * area * loop.capacity_rate,
        design.tank_volume * WATER_WH_PER_LITRE_K,
        tank.loss_coefficient(design),
        design.tank_max_temp,
        design.hot_water_temp + design.hot_water_approach if one_tank else NO_FLOOR,
        np.maximum(np.round(design.backup_share * design.tank_nodes), 1) if one_tank else 0,
        design.tank_loss_to_house,
        design.hot_water_per_day,
        design.hot_water_temp,
        design.hot_water_approach,
        design.recirculation_loss,
        design.emitter == "air_coil",
        small * WATER_WH_PER_LITRE_K,
        tank.loss_coefficient(design, small) if two else 0.0,
        design.dual_use_below if design.two_tanks == "dual_use" else NO_FLOOR,
        design.small_tank_target,
        design.time_step == "explicit",
    )
    if not isinstance(design, Batch):
        return np.array([fields], PLANT)
    return np.column_stack([np.broadcast_to(field, design.size) for field in fields]).view(PLANT)[:, 0]


def _check(design: Design, one_tank: bool, two: bool) -> None:
    if design.system != "liquid":
        raise InputError(
            'system is "air", which only the fchart method covers; it must be liquid here.', "system"
        )
    if two and (one_tank or design.tank_nodes > 1):
        raise InputError(
            f'two_tanks is "{design.two_tanks}", which needs mixed preheat stores: '
            "tank_nodes must be 1 and tank_layout preheat.",
            "two_tanks",
        )
    if one_tank and np.any(design.hot_water_temp + design.hot_water_approach >= design.tank_max_temp):
        top = quote(design, "tank_max_temp", np.min(design.tank_max_temp))
        raise InputError(
            f"tank_max_temp is {top}; in a one_tank layout "
            "it must be above hot_water_temp plus hot_water_approach.",
            "tank_max_temp",
        )
    if design.is_set("controller_off") and np.any(design.controller_off > design.controller_on):
        raise InputError(
            f"controller_off is {np.max(design.controller_off):g} K; it must be no more than controller_on, "
            f"{np.min(design.controller_on):g} K.",
            "controller_off",
        )
