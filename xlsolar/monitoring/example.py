"""A made-up log of a made-up plant, with noise and faults. It is not a measurement of anything."""

from __future__ import annotations

import datetime as dt
import random
from functools import lru_cache
from typing import Any

import numpy as np

from ..base.constants import WATER_CP
from ..base.types import Array
from ..design import Design
from ..plant import optics
from ..weather import load_weather, sun
from .fluids import fluid

STEP = 600  # s

# The plant as it was designed, in SI, and where the one that was built falls short.
DESIGN: dict[str, Any] = {
    "site": "Boston, MA",
    "collector_area": 20,
    "tilt": 50,
    "fr_ta": 0.70,
    "fr_ul": 4.0,
    "iam_b0": 0.10,
    "collector_fluid": "glycol",
    "glycol_fraction": 0.4,
    "tank_volume": 1500,
    "tank_ua": 4.5,
    "tank_ambient_temp": 15,
    "hot_water_per_day": 200,
    "mains_temp": 8,
    "building_ua": 130,
    "indoor_temp": 20,
    "internal_gains": 300,
}
BUILT = {"fr_ta": 0.66, "fr_ul": 4.4, "tank_ua": 9.0}

# Channel, heading, unit, the sensor's random error in one reading, and the decimals that it logs.
SENSORS = (
    ("irradiance", "Sun", "W/m²", 6, 0),
    ("ambient_temp", "T outdoors", "°C", 0.2, 1),
    ("indoor_temp", "T room", "°C", 0.2, 1),
    ("tank_temp", "T tank", "°C", 0.05, 2),
    ("tank_ambient_temp", "T cellar", "°C", 0.2, 1),
    ("plate_temp", "T plate", "°C", 0.3, 1),
    ("collector_flow", "Flow", "L/min", 0.3, 2),
    ("collector_inlet", "T in", "°C", 0.1, 2),
    ("collector_outlet", "T out", "°C", 0.1, 2),
    ("into_store_heat", "Q store", "W", 100, 0),
    ("solar_space_heat", "Q solar rooms", "W", 30, 0),
    ("backup_space_heat", "Q backup rooms", "W", 30, 0),
    ("solar_hot_water_heat", "Q solar water", "W", 20, 0),
    ("backup_hot_water_heat", "Q backup water", "W", 20, 0),
    ("pump_electricity", "Pump", "W", 1, 0),
)
COLUMNS = (("time", "Time", None), *(sensor[:3] for sensor in SENSORS))

_FLOW = 20.0  # L/min
_DRAW_HOURS = (7, 8, 18, 19, 20)
_COIL = 220.0  # W/K from the store to the rooms
_LOWEST_USEFUL = 28.0  # °C, below which the coil is off


def example_log(
    first: dt.datetime = dt.datetime(2025, 2, 1), days: int = 89, steps_a_row: int = 6, seed: int = 1
) -> list[list[Any]]:
    """A header and rows. Each row is the mean of the ten-minute steps that start at its time.

    It has an outage of two days, a stuck outdoor sensor, a spike, a fill code and a repeated row.
    """
    exact = _run_plant((first - dt.datetime(first.year, 1, 1)).days * 24, days * 24)
    chance = random.Random(seed)
    errors = np.array([chance.gauss() for _ in range(exact.size)]).reshape(exact.shape)
    noisy = exact + errors * [sensor[3] for sensor in SENSORS] * (exact != 0)
    means = noisy.reshape(-1, steps_a_row, len(SENSORS)).mean(axis=1)
    a_day = len(means) // days
    means[9 * a_day : 10 * a_day + a_day // 4, 1] = means[9 * a_day, 1]
    means[15 * a_day + a_day // 2, 3] += 45
    means[17 * a_day + a_day // 2, 0] = -9999
    rows = [
        [first + dt.timedelta(seconds=index * steps_a_row * STEP)]
        + [round(value, sensor[4]) + 0.0 for value, sensor in zip(row, SENSORS, strict=True)]
        for index, row in enumerate(means.tolist())
    ]
    del rows[days // 2 * a_day : (days // 2 + 2) * a_day]
    rows.insert(5 * a_day, rows[5 * a_day])
    return [["Time", *(sensor[1] for sensor in SENSORS)], *rows]


@lru_cache(maxsize=1)
def _run_plant(first_hour: int, hours: int) -> Array:
    """True values at each step, in the order of `SENSORS`: one mixed store, stepped forward in time."""
    design = Design(DESIGN | BUILT)
    weather, glycol = load_weather(design), fluid(design.glycol, design.glycol_fraction)
    incident, light = sun.design_plane(design, weather).total, optics.transmitted(design, weather)
    store, rows = 35.0, []
    for step in range(hours * 3600 // STEP):
        hour = first_hour + step * STEP // 3600
        air, room, cellar = weather.temp_air[hour], design.indoor_temp, design.tank_ambient_temp
        stagnant = air + design.fr_ta * light[hour] / design.fr_ul
        gain = design.collector_area * design.fr_ul * (stagnant - store)
        running = gain > 300 and store < design.tank_max_temp
        gain *= running
        carried = _FLOW / 60 * glycol.density(store) * glycol.specific_heat(store + 4)
        outlet = store + gain / carried
        # At night a leaking check valve keeps the plate a little warm.
        plate = outlet if running else stagnant + 0.03 * (store - air)
        rooms = max(design.building_ua * (room - air) - design.internal_gains[0] - 2 * incident[hour], 0)
        to_rooms = min(rooms, _COIL * (store - room)) * (store > _LOWEST_USEFUL)
        draw = design.hot_water_per_day / len(_DRAW_HOURS) / 3600 * WATER_CP * (hour % 24 in _DRAW_HOURS)
        to_water = draw * (min(store, design.hot_water_temp) - design.mains_temp[0])
        water = draw * (design.hot_water_temp - design.mains_temp[0])
        rise = (
            (gain - to_rooms - to_water - design.tank_ua * (store - cellar))
            * STEP
            / (design.tank_volume * WATER_CP)
        )
        temps = (air, room, store + rise / 2, cellar, plate)
        heats = (gain, to_rooms, rooms - to_rooms, to_water, water - to_water)
        rows.append((incident[hour], *temps, _FLOW * running, store, outlet, *heats, 4 + 85 * running))
        store += rise
    return np.array(rows)
