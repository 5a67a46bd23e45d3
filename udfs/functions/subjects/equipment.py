"""A tank or a collector by itself."""

from typing import Any

from xlsolar import Design
from xlsolar.base import units as u
from xlsolar.design.kinds import Number
from xlsolar.plant import collector, tank

from ..registry import worksheet_function

_AMBIENT = Number("ambient_temp", "Temperature of the surroundings.", unit=u.TEMPERATURE, low=-70, high=70)


@worksheet_function(
    "TANK_LOSS",
    'Heat lost by a tank held at one temperature, in kWh. With "US", in Btu from Btu/h·°F and °F.',
    Number("ua", "The tank's loss per degree.", unit=u.CONDUCTANCE, low=0, high=1e6),
    Number("tank_temp", "Temperature of the water.", unit=u.TEMPERATURE, low=-30, high=200),
    _AMBIENT,
    Number("hours", "The time that the loss covers.", unit=u.HOURS, low=0, high=1e6, default=24.0),
    "units",
    returns=u.ENERGY,
    example=(2.5, 60, 20),
)
def tank_loss(ua: float, tank_temp: float, ambient_temp: float, hours: float) -> Any:
    return tank.standing_loss(ua, tank_temp, ambient_temp, hours)


@worksheet_function(
    "TANK_UA_ESTIMATE",
    "The loss per degree that xlsolar gives a tank when tank_ua is blank, in W/K (Btu/h·°F with US "
    "units): tank_u times its surface.",
    "tank_volume",
    settings=True,
    returns=u.CONDUCTANCE,
    example=(300,),
)
def tank_ua_estimate(design: Design) -> Any:
    return tank.loss_coefficient(design.replace(tank_ua=None))


@worksheet_function(
    "COLLECTOR_EFFICIENCY",
    "A collector's rated efficiency at normal incidence; 0 past stagnation. Give its rating as settings: "
    "fr_ta and fr_ul, eta0_b, a1 and a2, or collector.",
    Number(
        "fluid_temp",
        "The inlet temperature for an SRCC rating; the mean fluid temperature for ISO 9806.",
        unit=u.TEMPERATURE,
        low=-50,
        high=300,
    ),
    _AMBIENT,
    Number("irradiance", "Sun on the collector.", unit=u.IRRADIANCE, low=0, above=True, high=1600),
    settings=True,
    returns=u.FRACTION,
    example=(60, 20, 800, "fr_ta", 0.718, "fr_ul", 2.2906),
)
def collector_efficiency(fluid_temp: float, ambient_temp: float, irradiance: float, design: Design) -> Any:
    return max(collector.efficiency(design, fluid_temp - ambient_temp, irradiance), 0.0)
