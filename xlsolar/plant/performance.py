"""A plant's solar fraction, efficiency, pump electricity and fuel, from the heat that it moved."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np

from ..base.arithmetic import ratio
from ..base.types import Array, Indices
from ..design import Design
from . import collector

Alike = TypeVar("Alike", float, Array)


def with_ratios(
    design: Design, sums: Mapping[str, Alike], hours: float | Array | Indices
) -> dict[str, Alike]:
    """Add the figures that follow from a method's sums, which may be numbers or arrays.

    `sums` holds hot_water_load, space_load, incident, and either solar or both hot_water_solar
    and space_solar; with pump_hours it gains pump_energy. `hours` is the time that they cover.
    """
    load = sums["hot_water_load"] + sums["space_load"]
    solar = sums["solar"] if "solar" in sums else sums["hot_water_solar"] + sums["space_solar"]
    # Rounding must not show as a fraction above 1.
    solar = min(solar, load) if isinstance(solar + load, float) else np.minimum(solar, load)
    figures = {"solar_fraction": ratio(solar, load), "load": load, "solar": solar, "auxiliary": load - solar}
    figures |= {name: value for name, value in sums.items() if name != "solar"}
    if "space_solar" in sums:
        figures["hot_water_fraction"] = ratio(sums["hot_water_solar"], sums["hot_water_load"])
        figures["space_fraction"] = ratio(sums["space_solar"], sums["space_load"])
    figures["efficiency"] = ratio(solar, design.collector_area * sums["incident"])
    if "pump_hours" in sums:
        controller = design.controller_power * hours * (design.collector_area > 0)
        figures["pump_energy"] = (collector.pump_power(design) * sums["pump_hours"] + controller) / 1000
    figures["fuel_used"] = figures["auxiliary"] / design.backup_efficiency
    figures["fuel_saved"] = solar / design.backup_efficiency
    return figures
