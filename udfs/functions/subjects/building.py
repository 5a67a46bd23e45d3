"""Worksheet functions for a building's heat loss and its space-heating load."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from xlsolar import Design, InputError, building
from xlsolar.base import units as u
from xlsolar.base.types import Array, Rows
from xlsolar.building import envelope as fabric
from xlsolar.building import windows
from xlsolar.building.load_models import design_outdoor_temp, dwelling_ua
from xlsolar.design.kinds import Number, Text
from xlsolar.design.settings import SETTINGS
from xlsolar.design.settings.envelope import FRAMING_SHARE
from xlsolar.design.settings.windows import FACADES
from xlsolar.weather import load_weather

from ..registry import Column, worksheet_function


def _required(name: str, **changes: Any) -> Any:
    """A setting as an argument for which a blank cell is refused."""
    return replace(SETTINGS[name], default=None, if_blank="", **changes)


UA = _required("building_ua", meaning="Heat loss of the building per degree, air leakage included.")
INDOOR, OUTDOOR = _required("indoor_temp"), _required("design_outdoor_temp")
GAINS = Number("gains", "Steady heat from people and appliances.", unit=u.POWER, low=0, default=0.0)
MONTH = Number(
    "month", "1 to 12; leave it out for the year.", low=1, high=12, whole=True, if_blank="the year"
)

_WALL = [["assembly", "layer", "r_value"], ["wall", "air films", 0.17], ["wall", "insulation", 3.3]]
_HOUSE = [["element", "area", "u_value"], ["walls", 140, 0.3], ["roof", 110, 0.2], ["windows", 22, 1.8]]
_LEAKS = ("heated_volume", 280, "air_changes", 0.5)


@worksheet_function(
    "ASSEMBLY_U",
    "U-value of a wall, roof or floor from its layers, with framing as a parallel path.",
    _required("layers"),
    Text("assembly", "Which assembly in the table.", if_blank="the table's only one"),
    FRAMING_SHARE,
    "units",
    example=(_WALL,),
    returns=u.U_VALUE,
)
def assembly_u(layers: Rows, assembly: str | None, framing_share: float | None) -> float:
    return fabric.assembly_u(layers, assembly, framing_share)


@worksheet_function(
    "INFILTRATION_UA",
    "Heat loss per degree by air leakage, at sea level. Give columns of rooms and SUM the result.",
    Number("volume", "Volume of air.", unit=u.SPACE, low=0, high=1e7),
    _required("air_changes", meaning="Air changes an hour."),
    "units",
    example=(280, 0.5),
    returns=u.CONDUCTANCE,
)
def infiltration_ua(volume: float, air_changes: float) -> float:
    return fabric.infiltration_ua(volume, air_changes)


@worksheet_function(
    "UNHEATED_SPACE_TEMP",
    "Steady temperature of an unheated basement, garage or attic between the house and outdoors.",
    Number("inner_ua", "UA between the house and the space.", unit=u.CONDUCTANCE, low=0, above=True),
    Number("outer_ua", "UA between the space and outdoors.", unit=u.CONDUCTANCE, low=0),
    INDOOR,
    Number("outdoor_temp", "Outdoor temperature.", unit=u.TEMPERATURE, low=-70, high=60),
    "units",
    example=(148, 149, 21, -9),
    returns=u.TEMPERATURE,
)
def unheated_space_temp(inner_ua: float, outer_ua: float, indoor_temp: float, outdoor_temp: float) -> float:
    return fabric.basement_temp(inner_ua, outer_ua, indoor_temp, outdoor_temp)


def _losses(design: Design) -> list[fabric.Loss]:
    if design.envelope is None:
        raise SETTINGS["envelope"].refuse(None)
    return fabric.losses(design)


@worksheet_function(
    "ENVELOPE_UA",
    "A building's heat loss per degree, from a table of surfaces. Air leakage counts if you give rooms, "
    "or the settings heated_volume and air_changes.",
    "envelope",
    "layers",
    "rooms",
    settings=True,
    example=(_HOUSE, None, None, *_LEAKS),
    returns=u.CONDUCTANCE,
)
def envelope_ua(design: Design) -> float:
    return sum(loss.ua for loss in _losses(design))


@worksheet_function(
    "ENVELOPE_LOSSES",
    "A table of each surface's U-value, UA and share of the loss; with design_outdoor_temp, its design loss.",
    "envelope",
    "layers",
    "rooms",
    settings=True,
    spills=True,
    example=(_HOUSE, None, None, *_LEAKS, "design_outdoor_temp", -12),
)
def envelope_losses(design: Design) -> list[Column]:
    return loss_table(design, _losses(design), design.design_outdoor_temp)


def loss_table(design: Design, losses: list[fabric.Loss], outdoor_temp: float | None) -> list[Column]:
    """The losses with their total, as columns."""
    rows = [*losses, fabric.Loss("Total", sum(loss.ua for loss in losses))]
    ua = np.array([row.ua for row in rows])
    columns = [
        Column("element", [row.element for row in rows]),
        Column("area", [row.area for row in rows], u.AREA),
        Column("u_value", [row.u_value for row in rows], u.U_VALUE),
        Column("ua", ua, u.CONDUCTANCE),
        Column("share", ua / (ua[-1] or np.nan), u.FRACTION),
    ]
    if outdoor_temp is None:
        return columns
    return [*columns, Column("design_loss", ua * _difference(design.indoor_temp, outdoor_temp), u.POWER)]


def _difference(indoor: float, outdoor: float) -> float:
    if outdoor >= indoor:
        raise InputError("design_outdoor_temp is not below indoor_temp; it must be.", "design_outdoor_temp")
    return indoor - outdoor


@worksheet_function(
    "DESIGN_HEAT_LOSS",
    "Heat needed on the design day: UA times the temperature difference, less any steady gains.",
    UA,
    INDOOR,
    OUTDOOR,
    GAINS,
    "units",
    example=(250, 20, -12),
    returns=u.POWER,
)
def design_heat_loss(
    building_ua: float, indoor_temp: float, design_outdoor_temp: float, gains: float
) -> float:
    return max(building_ua * _difference(indoor_temp, design_outdoor_temp) - gains, 0.0)


@worksheet_function(
    "DESIGN_HEAT_LOSS_AT",
    "Design heat loss of the building in the settings, without gains, at a site's 99 % outdoor temperature "
    "unless design_outdoor_temp is given.",
    "site",
    settings=True,
    example=("Boston, MA", "building_ua", 250),
    returns=u.POWER,
)
def design_heat_loss_at(design: Design) -> float:
    ua = dwelling_ua(design)
    if ua is None:
        raise SETTINGS["building_ua"].refuse(None, design.units, "there is no envelope table either")
    outdoor = design_outdoor_temp(design, load_weather(design))
    return ua * design.dwellings * _difference(design.indoor_temp, outdoor)


@worksheet_function(
    "DEGREE_DAY_LOAD",
    "Space-heating load of a period: UA times its degree-days, less any steady gains over its days.",
    UA,
    Number("degree_days", "Heating degree-days of the period.", unit=u.DEGREE_DAYS, low=0, high=1e6),
    GAINS,
    Number("days", "Length of the period, for the gains.", low=0, high=1e5, if_blank="no gains"),
    Number(
        "hours_per_day",
        "Hours of full heating a day; older handbooks take fewer than 24 to allow for setback and sun.",
        unit=u.HOURS,
        low=1,
        high=24,
        default=24.0,
    ),
    "units",
    example=(250, 3100),
    returns=u.ENERGY,
)
def degree_day_load(
    building_ua: float, degree_days: float, gains: float, days: float | None, hours_per_day: float
) -> float:
    if gains and days is None:
        raise InputError("days is blank; gains need the length of the period.", "days")
    return max(building_ua * degree_days * hours_per_day - gains * 24 * (days or 0), 0.0) / 1000


def _in(month: int | None, months: Array) -> float:
    return float(months.sum() if month is None else months[month - 1])


@worksheet_function(
    "HEATING_LOAD",
    "Space-heating load of the building in the settings, for a month or the year, as a simulation takes it.",
    "site",
    MONTH,
    settings=True,
    example=("Boston, MA", 1, "building_ua", 250),
    returns=u.ENERGY,
)
def heating_load(design: Design, month: int | None) -> float:
    load = building.monthly_space_load(design)
    if load is None and design.building_ua is None:
        raise InputError("building_ua is blank; give it, an envelope table or your own loads.", "building_ua")
    return 0.0 if load is None else _in(month, load.monthly)


@worksheet_function(
    "WINDOW_GAIN",
    "Solar heat through one dwelling's windows in a month or the year, under their overhangs, needed or not.",
    "site",
    MONTH,
    settings=True,
    example=("Boston, MA", 1, "windows_south", 10, "overhang_depth", 0.6),
    returns=u.ENERGY,
)
def window_gain(design: Design, month: int | None) -> float:
    areas = [f"windows_{side}" for side in FACADES]
    if not any(map(design.is_set, areas)):
        raise InputError(f"There are no windows; give one or more of {', '.join(areas)}.", areas[2])
    weather = load_weather(design)
    return _in(month, weather.monthly_sum(windows.window_gain(design, weather)) / 1000)
