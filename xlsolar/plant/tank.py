"""The store's size, standing loss and surroundings. Every function takes a `Batch` as well as a `Design`."""

from __future__ import annotations

import math

import numpy as np

from ..base.types import Array, Numeric
from ..design import Design

STANDARD_STORAGE = 75.0  # L per m² of collector: the f-chart's standard, and SERI's small tank
DIURNAL_STORAGE = 200.0  # L per m² of collector: the system that SERI compares annual storage with


def surface(volume: Numeric, aspect: Numeric) -> Numeric:
    """Whole surface [m²] of an upright cylinder of `volume` litres and height `aspect` times its diameter.

    >>> round(surface(100.4, 1.5), 2)  # Faiman, Hazan and Laufer, Solar Energy 71 (2001)
    1.22
    """
    diameter = (volume / 1000 * 4 / math.pi / aspect) ** (1 / 3)
    return math.pi * diameter**2 * (aspect + 0.5)


def loss_coefficient(design: Design, volume: Numeric | None = None) -> Numeric:
    """UA [W/K] of the store, or of another of `volume` litres built the same way."""
    if design.tank_ua is None:
        return design.tank_u * surface(design.tank_volume if volume is None else volume, design.tank_aspect)
    return design.tank_ua if volume is None else design.tank_ua * (volume / design.tank_volume) ** (2 / 3)


def small_volume(design: Design) -> Numeric:
    """Volume [L] of a two-tank system's second store."""
    if design.small_tank_volume is not None:
        return design.small_tank_volume
    return STANDARD_STORAGE * np.where(design.collector_area > 0, design.collector_area, 1.0)


def surroundings(design: Design, temp_air: Array, annual_mean: float) -> Array:
    """The temperature [°C] that the store loses heat to, for each value of `temp_air`."""
    if design.tank_location == "outdoors":
        return temp_air
    ground = annual_mean if design.ground_temp is None else design.ground_temp
    return np.full(len(temp_air), ground if design.tank_location == "buried" else design.tank_ambient_temp)


def standing_loss(ua: Numeric, tank_temp: Numeric, ambient_temp: Numeric, hours: Numeric = 24.0) -> Numeric:
    """Heat [kWh] lost by a tank held at `tank_temp`; negative if it gains."""
    return ua * (tank_temp - ambient_temp) * hours / 1000
