"""The parts of the water circuits."""

from __future__ import annotations

from functools import partial

from xlsolar.base import units as u
from xlsolar.design.kinds import Choice, Number
from xlsolar.design.settings.envelope import CONDUCTIVITY
from xlsolar.plant import hydronics, tank

from ..registry import worksheet_function

_PRESSURE = partial(Number, unit=u.Unit("kPa", "psi"), low=0, high=2500)
_WATER_TEMP = partial(Number, unit=u.TEMPERATURE, low=0, high=150)


@worksheet_function(
    "BASEBOARD_LENGTH",
    "Length of baseboard for a room's design heat loss. Two water temperatures move the rating to yours.",
    Number("heat_loss", "The room's design heat loss.", unit=u.POWER, low=0),
    Number("rating", "Output per length.", unit=u.Unit("W/m", "Btu/h·ft"), low=10, high=1e4),
    _WATER_TEMP("water_temp", "Mean water temperature in use.", if_blank="as rated"),
    _WATER_TEMP("rated_water_temp", "Mean water temperature of the rating.", if_blank="as in use"),
    Number(
        "air_temp",
        "Temperature of the air entering it, in use and as rated; I=B=R ratings take 65 °F.",
        unit=u.TEMPERATURE,
        low=0,
        high=35,
        default=55 / 3,
    ),
    "units",
    example=(1200, 560, 50, 82),
    returns=u.LENGTH,
)
def baseboard_length(
    heat_loss: float, rating: float, water_temp: float | None, rated_water_temp: float | None, air_temp: float
) -> float:
    return heat_loss / hydronics.baseboard_output(rating, water_temp, rated_water_temp, air_temp)


@worksheet_function(
    "EXPANSION_TANK",
    "Least volume of the expansion tank of a closed loop. Pressures are gauge, at the tank.",
    Number("loop_volume", "Volume of fluid in the loop.", unit=u.VOLUME, low=0, high=2e9),
    _WATER_TEMP("fill_temp", "Temperature of the fluid when filled."),
    _WATER_TEMP("top_temp", "Highest mean temperature of the fluid."),
    _PRESSURE("fill_pressure", "Pressure when filled."),
    _PRESSURE("top_pressure", "Highest pressure, a margin below the relief valve's setting."),
    Choice(
        "tank_type",
        "diaphragm, charged to the fill pressure; or plain, with air over the water.",
        options=("diaphragm", "plain"),
        default="diaphragm",
    ),
    Number(
        "expansion",
        "The fluid's growth in volume over that range. Glycol grows more than water: see its data sheet.",
        unit=u.FRACTION,
        low=0,
        high=0.4,
        if_blank="water's",
    ),
    Number(
        "vapour_volume",
        "Fluid that steam drives out of idle collectors and their pipes.",
        unit=u.VOLUME,
        low=0,
        default=0.0,
    ),
    "units",
    example=(120, 10, 90, 100, 270),
    returns=u.VOLUME,
)
def expansion_tank(
    loop_volume: float,
    fill_temp: float,
    top_temp: float,
    fill_pressure: float,
    top_pressure: float,
    tank_type: str,
    expansion: float | None,
    vapour_volume: float,
) -> float:
    diaphragm = tank_type == "diaphragm"
    return hydronics.expansion_volume(
        loop_volume, fill_temp, top_temp, fill_pressure, top_pressure, diaphragm, expansion, vapour_volume
    )


worksheet_function(
    "EXCHANGER_EFFECTIVENESS",
    "Effectiveness of a heat exchanger, from its NTU and the ratio of its two capacity rates.",
    Number("ntu", "The exchanger's UA over the lesser capacity rate.", label="NTU", low=0, high=1000),
    Number(
        "capacity_ratio", "The lesser capacity rate over the greater; 0 for a coil in a tank.", low=0, high=1
    ),
    Choice(
        "arrangement",
        "counterflow, parallel, crossflow (both streams unmixed) or shell_and_tube (one shell pass).",
        options=hydronics.ARRANGEMENTS,
        default="counterflow",
    ),
    example=(5, 0.7),
)(hydronics.exchanger_effectiveness)


@worksheet_function(
    "PIPE_LOSS_UA",
    "Heat loss per degree of a bare or lagged pipe in still air.",
    Number("length", "Length of the pipe.", unit=u.LENGTH, low=0, high=1e6),
    Number("diameter", "Outer diameter of the bare pipe.", unit=u.THICKNESS, low=3, high=2000),
    Number("insulation", "Thickness of the lagging; 0 for a bare pipe.", unit=u.THICKNESS, low=0, high=1000),
    Number(
        "conductivity", "Conductivity of the lagging.", unit=CONDUCTIVITY, low=0.002, high=1, default=0.04
    ),
    "units",
    example=(20, 22, 19),
    returns=u.CONDUCTANCE,
)
def pipe_loss_ua(length: float, diameter: float, insulation: float, conductivity: float) -> float:
    return hydronics.pipe_ua(length, diameter / 1000, insulation / 1000, conductivity)


@worksheet_function(
    "TANK_PARTS_UA",
    "Heat loss per degree of an upright tank from its insulation, bare parts and hot pipes, for tank_ua.",
    "tank_volume",
    Number(
        "insulation_r",
        "R-value of the insulation; 0 for a bare tank.",
        label="Insulation R-value",
        unit=u.R_VALUE,
        low=0,
        high=40,
    ),
    Number("bare_area", "Area of bare flanges, legs and fittings.", unit=u.AREA, low=0, default=0.0),
    Number(
        "pipes_ua",
        "Loss of the pipes that stay hot, as from PIPE_LOSS_UA.",
        label="Hot pipes, UA",
        unit=u.CONDUCTANCE,
        low=0,
        default=0.0,
    ),
    "tank_aspect",
    "units",
    example=(1500, 2.5, 0.1, 1.2),
    returns=u.CONDUCTANCE,
)
def tank_parts_ua(
    tank_volume: float, insulation_r: float, bare_area: float, pipes_ua: float, tank_aspect: float
) -> float:
    return hydronics.tank_ua(float(tank.surface(tank_volume, tank_aspect)), insulation_r, bare_area, pipes_ua)
