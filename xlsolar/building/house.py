"""The hourly house: one node with a heat capacity, gains and a thermostat."""

from __future__ import annotations

import math

import numpy as np

from ..base.compiling import cached
from ..base.errors import InputError
from ..base.types import Array
from ..design import Design
from ..design.settings import GROUP_OF
from ..design.settings.windows import FACADES
from ..weather import Climate, Weather
from .load_models import design_outdoor_temp
from .windows import window_gain

_SETBACK_HOURS = ("setback_start", "setback_end")
_WINDOW_FORM = ("building_rotation", "window_shgc", "window_height", "overhang_depth", "overhang_gap")
USES = (
    *("internal_gains", "thermal_mass", "venting_margin", "setback_temp", *_SETBACK_HOURS),
    *(name for name, group in GROUP_OF.items() if group == "windows"),
)
GROUPS = ("plane", "emitter", "general")

LIGHT_BUILDING_HOURS = 20.0  # our choice: 110 kJ/K and 1.5 W/K for each m² of floor
RECOVERY_MARGIN = 1.25  # our choice: a heater's size over the design loss
WARM_UP_HOURS = 30 * 24


def hourly(design: Design, weather: Weather, climate: Climate, ua: float) -> Array:
    _refuse_idle(design)
    hours = weather.temp_air.size
    gains = np.resize(design.internal_gains, hours) + window_gain(design, weather)
    capacity = ua * LIGHT_BUILDING_HOURS if design.thermal_mass is None else design.thermal_mass * 1000
    free, thermostat = weather.temp_air + gains / ua, np.resize(_thermostat(design), hours)
    ceiling = design.indoor_temp + design.venting_margin
    if design.time_step == "explicit":
        if capacity < ua:
            raise InputError(
                "time_step is explicit, which overshoots in a house whose thermal_mass is less than an "
                "hour of its loss; use exact.",
                "time_step",
            )
        return _stepped(free, thermostat, ua, capacity / ua, ceiling)
    if design.emitter_capacity is None:
        heater = RECOVERY_MARGIN * ua * (design.indoor_temp - design_outdoor_temp(design, weather))
    else:
        heater = design.emitter_capacity / (design.dwellings * (1 + design.distribution_loss))
    return heat_needed(free, thermostat, ua, capacity / ua, ceiling, heater / ua)


@cached()
def _stepped(free: Array, thermostat: Array, ua: float, tau: float, ceiling: float) -> Array:
    """As `heat_needed`, by the HAVO study's one explicit step an hour."""
    heat, temp = np.zeros(free.size), thermostat[0]
    for step in range(free.size):
        temp = min(temp + (free[step] - temp) / tau, ceiling)
        heat[step] = ua * tau * max(thermostat[step] - temp, 0.0)
        temp = max(temp, thermostat[step])
    return heat


def _refuse_idle(design: Design) -> None:
    """Refuse settings that describe a setback or windows that the house does not have."""
    changed = [name for name in USES if design.is_changed(name)]
    if design.setback_temp is None and (idle := [name for name in changed if name in _SETBACK_HOURS]):
        raise InputError(f"setback_temp is blank, so {idle[0]} has nothing to act on.", "setback_temp")
    glazed = any(design.is_set(f"windows_{side}") for side in FACADES)
    if not glazed and (idle := [name for name in changed if name in _WINDOW_FORM]):
        raise InputError(
            f"{idle[0]} is given, but there are no windows; give windows_south or another.", idle[0]
        )


def _thermostat(design: Design) -> Array:
    """The setting in each hour of the day."""
    if design.setback_temp is None:
        return np.full(24, design.indoor_temp)
    if design.setback_temp > design.indoor_temp:
        raise InputError(
            "setback_temp is above indoor_temp; a setback lowers the thermostat.", "setback_temp"
        )
    length = (design.setback_end - design.setback_start) % 24
    if length == 0:
        raise InputError("setback_start and setback_end are the same hour; they must differ.", "setback_end")
    back = (np.arange(24) - design.setback_start) % 24 < length
    return np.where(back, design.setback_temp, design.indoor_temp)


@cached()
def heat_needed(free: Array, thermostat: Array, ua: float, tau: float, ceiling: float, lift: float) -> Array:
    """Mean heating power in each hour [W], solved exactly within the hour.

    `free` is the temperature at which the unheated house would settle [°C], `tau` its time
    constant [h], `ceiling` the temperature at which it vents, and `lift` the heater's power over
    `ua` [K]. The heater limits only how fast the house warms up after a setback: the heat to hold
    the setting is always asked for, so that any shortfall is reported as unmet.
    """
    hours = free.size
    heat = np.zeros(hours)
    decay = math.exp(-1 / tau) if tau > 0 else 0.0
    temp = thermostat[0]
    for step in range(-min(WARM_UP_HOURS, hours), hours):
        setting = thermostat[step]
        hold = max(setting - free[step], 0.0)
        push = max(lift, hold) if temp < setting else 0.0
        goal = free[step] + push
        end = goal + (temp - goal) * decay
        if goal != setting and (end - setting) * (temp - setting) <= 0:
            reached = min(tau * math.log((temp - goal) / (setting - goal)), 1.0)
            heat[step] = ua * (push * reached + hold * (1 - reached))
            end = setting
            if hold == 0 and reached < 1:
                end = free[step] + (setting - free[step]) * decay ** (1 - reached)
        else:
            heat[step] = ua * push
        temp = min(end, ceiling)
    return heat
