"""Heat carried by a flow of water or glycol."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.types import Array, Numeric
from ..design import Design

_TEMPS = np.arange(-60.0, 221.0, 2.0)  # °C


@dataclass(frozen=True, eq=False)
class Fluid:
    """Density [kg/L] and specific heat [J/kg K] at each of `_TEMPS`."""

    densities: Array
    specific_heats: Array

    def density(self, temp: Numeric) -> Numeric:
        return np.interp(temp, _TEMPS, self.densities)

    def specific_heat(self, temp: Numeric) -> Numeric:
        return np.interp(temp, _TEMPS, self.specific_heats)

    def heat(
        self, flow: Numeric, hot: Numeric, cold: Numeric, *, by_mass: bool = False, meter_hot: bool = False
    ) -> Any:
        """Heat [W] in `flow` [L/s, or kg/s] between `cold` and `hot` [°C].

        The density is that at the meter, and the specific heat that at the mean temperature.
        """
        mass = flow if by_mass else flow * self.density(hot if meter_hot else cold)
        return mass * self.specific_heat((hot + cold) / 2) * (hot - cold)


@lru_cache(maxsize=16)
def fluid(name: str = "water", glycol_fraction: float = 0.0) -> Fluid:
    """Water (CRC Handbook) or a glycol mixture by mass (Melinder, 2010), from SecondaryCoolantProps.

    The correlations run from freezing to 100 °C; beyond, each goes on along its last slope.
    """
    from scp.ethylene_glycol import EthyleneGlycol
    from scp.propylene_glycol import PropyleneGlycol
    from scp.water import Water

    glycols = {"propylene": PropyleneGlycol, "ethylene": EthyleneGlycol}
    liquid = glycols[name](glycol_fraction) if name in glycols else Water()
    temps = _TEMPS[(liquid.t_min <= _TEMPS) & (liquid.t_max >= _TEMPS)]
    density, specific_heat = (
        np.array([of(t) for t in temps]) for of in (liquid.density, liquid.specific_heat)
    )
    return Fluid(_extended(temps, density / 1000), _extended(temps, specific_heat))


def loop_fluid(design: Design) -> Fluid:
    """The fluid in the collector loop, with the maker's own figures where they are given."""
    name = design.collector_fluid or design.test_fluid
    density, specific_heat = design.fluid_density, design.fluid_specific_heat
    if name != "glycol" and design.glycol_fraction:
        raise InputError(
            f"glycol_fraction is given but collector_fluid is {name}; set it to glycol, or clear the "
            "fraction.",
            "collector_fluid",
        )
    if name != "water" and None in (density, specific_heat):
        design.require(
            *(["glycol_fraction"] if name == "glycol" else ["fluid_density", "fluid_specific_heat"])
        )
    usual = fluid(design.glycol, design.glycol_fraction) if design.glycol_fraction else fluid()
    return Fluid(
        usual.densities if density is None else np.full(len(_TEMPS), density / 1000),
        usual.specific_heats if specific_heat is None else np.full(len(_TEMPS), specific_heat),
    )


def _extended(temps: Array, values: Array) -> Array:
    below, above = np.diff(values)[[0, -1]] / np.diff(temps)[[0, -1]]
    beyond = below * np.minimum(_TEMPS - temps[0], 0) + above * np.maximum(_TEMPS - temps[-1], 0)
    return np.interp(_TEMPS, temps, values) + beyond
