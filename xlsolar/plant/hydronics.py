"""The water circuits: exchangers, baseboard, expansion tanks and standing losses."""

from __future__ import annotations

import math

import numpy as np

from ..base.errors import InputError

ATMOSPHERE = 101.325  # kPa
PIPE_EXPANSION = 17.1e-6  # 1/K, copper
BASEBOARD_EXPONENT = 1.4  # usual for finned tube; EN 442 radiators are near 1.3
# Still air with radiation, as Ehm (1984, appendix E) takes them: 1 and 2 Btu/h·ft²·°F.
JACKET_FILM = 5.678  # W/m²K
BARE_FILM = 11.357  # W/m²K

ARRANGEMENTS = ("counterflow", "parallel", "crossflow", "shell_and_tube")


def exchanger_effectiveness(ntu: float, capacity_ratio: float, arrangement: str = "counterflow") -> float:
    """Effectiveness [-] from NTU = UA / Cmin and Cmin / Cmax.

    Crossflow has both streams unmixed; shell and tube has one shell pass. A coil in a mixed
    tank has a capacity ratio of 0, at which all arrangements agree.

    >>> round(exchanger_effectiveness(5, 0.7), 9)
    0.920670369
    """
    if ntu * capacity_ratio < 1e-12:
        return -math.expm1(-ntu)
    if arrangement == "parallel":
        return -math.expm1(-ntu * (1 + capacity_ratio)) / (1 + capacity_ratio)
    if arrangement == "shell_and_tube":
        root = math.hypot(1, capacity_ratio)
        return 2 / (1 + capacity_ratio + root / math.tanh(ntu * root / 2))
    if arrangement == "crossflow":
        from scipy.special import gammainc

        terms = np.arange(1, int(2 * ntu) + 50)  # Mason's series
        return float(gammainc(terms, ntu) @ gammainc(terms, ntu * capacity_ratio) / (ntu * capacity_ratio))
    if capacity_ratio == 1:
        return ntu / (1 + ntu)
    gain = -math.expm1(-ntu * (1 - capacity_ratio))
    return gain / (1 - capacity_ratio + capacity_ratio * gain)


def baseboard_output(
    rating: float, water_temp: float | None, rated_water_temp: float | None, air_temp: float
) -> float:
    """Output per length [W/m] at a mean water temperature [°C]; with neither temperature, the `rating`."""
    if water_temp is None and rated_water_temp is None:
        return rating
    excess = []
    for name, temp in (("water_temp", water_temp), ("rated_water_temp", rated_water_temp)):
        if temp is None:
            raise InputError(f"{name} is blank; give both water temperatures, or neither.", name)
        if temp <= air_temp:
            raise InputError(f"{name} is no warmer than the air, so the baseboard gives no heat.", name)
        excess.append(temp - air_temp)
    return rating * (excess[0] / excess[1]) ** BASEBOARD_EXPONENT


def water_density(temp: float) -> float:
    """Density of liquid water [kg/m³] from 0 to 150 °C (Kell, J. Chem. Eng. Data 20, 1975)."""
    powers = (-280.54253e-12, 105.56302e-9, -46.170461e-6, -7.9870401e-3, 16.945176, 999.83952)
    return float(np.polyval(powers, temp)) / (1 + 16.879850e-3 * temp)


def expansion_volume(
    loop_volume: float,
    fill_temp: float,
    top_temp: float,
    fill_pressure: float,
    top_pressure: float,
    diaphragm: bool = True,
    expansion: float | None = None,
    vapour_volume: float = 0.0,
) -> float:
    """Least volume of an expansion tank [L], from temperatures [°C] and gauge pressures [kPa].

    The tank takes up ``loop_volume (expansion − 3 α ΔT) + vapour_volume``. A diaphragm tank is
    charged to the fill pressure; a plain one starts full of air at atmospheric pressure.
    `expansion` is the fluid's growth in volume [-], by default water's.
    """
    if top_temp <= fill_temp:
        raise InputError("top_temp is not above fill_temp; it must be.", "top_temp")
    if top_pressure <= fill_pressure:
        raise InputError("top_pressure is not above fill_pressure; it must be.", "top_pressure")
    if expansion is None:
        expansion = water_density(fill_temp) / water_density(top_temp) - 1
    taken_up = loop_volume * max(expansion - 3 * PIPE_EXPANSION * (top_temp - fill_temp), 0) + vapour_volume
    low, high = fill_pressure + ATMOSPHERE, top_pressure + ATMOSPHERE
    return taken_up / ((low if diaphragm else ATMOSPHERE) * (1 / low - 1 / high))


def pipe_ua(length: float, diameter: float, insulation: float, conductivity: float) -> float:
    """Loss of a pipe in still air [W/K], from its length, outer diameter and lagging [m] and [W/mK]."""
    outer = diameter + 2 * insulation
    film = JACKET_FILM if insulation else BARE_FILM
    return math.pi * length / (math.log(outer / diameter) / (2 * conductivity) + 1 / (film * outer))


def tank_ua(surface: float, insulation_r: float, bare_area: float = 0.0, pipes: float = 0.0) -> float:
    """Loss of a tank [W/K]: its insulated `surface` [m², m²K/W], bare fittings [m²] and hot pipes [W/K]."""
    shell = 1 / (insulation_r + 1 / JACKET_FILM) if insulation_r else BARE_FILM
    return surface * shell + bare_area * BARE_FILM + pipes
