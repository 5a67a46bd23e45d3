"""How much of a space-heating load a store at a given temperature can meet."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.types import Array
from ..building import SpaceLoad
from ..design import Design, quote

STANDARD_LOAD_HX = 2.0  # εCmin / UA of the f-chart's standard system, and of SERI's
_LEAST_RESET = 0.1  # of the design rise above the room. Our choice: a loop at room temperature gives no heat.


class Coupling(NamedTuple):
    """At temperature T the store gives min(servable, conductance × max(T − threshold, 0))."""

    servable: Array  # W
    conductance: Array  # W/K
    threshold: Array  # °C


def coupling(design: Design, space: SpaceLoad, temp_air: Array) -> Coupling:
    """The coupling in each hour of `space`.

    An air coil warms room air. A water loop cycles to meet the load, and the store lifts its
    return as far towards the supply temperature as it can; a colder store is bypassed.
    """
    load = (
        space.hourly if design.emitter_capacity is None else np.minimum(space.hourly, design.emitter_capacity)
    )
    room, ones = space.indoor_temp, np.ones(len(load))
    if design.emitter == "air_coil":
        for name in ("supply_temp", "return_temp", "outdoor_reset"):
            if getattr(design, name):
                raise InputError(
                    f"{name} is set, but emitter is air_coil; it needs baseboard or radiant_floor.", name
                )
        conductance = np.where(load > 0, (design.load_hx_ratio or STANDARD_LOAD_HX) * space.ua, 0.0)
        return Coupling(load, conductance, (room + design.load_hx_approach) * ones)

    supply, back = design.supply_temp * ones, design.return_temp * ones
    if not room < design.return_temp < design.supply_temp:
        raise InputError(
            f"return_temp is {quote(design, 'return_temp')}; it must be above the room's "
            f"{quote(design, 'return_temp', room)} and below supply_temp, {quote(design, 'supply_temp')}.",
            "return_temp",
        )
    if design.outdoor_reset:
        share = np.clip((room - temp_air) / max(room - space.design_outdoor_temp, 1.0), _LEAST_RESET, 1)
        supply, back = room + (supply - room) * share, room + (back - room) * share
    conductance = load / (supply - back)
    if design.load_hx_ratio is not None:
        conductance = np.minimum(conductance, design.load_hx_ratio * space.ua)
    return Coupling(load, conductance, back + design.load_hx_approach)
