"""The backup heater."""

from ..kinds import Choice, Number

# Our round figures for seasonal efficiency on the higher heating value; for a heat pump, its COP.
_EFFICIENCY = {"electricity": 1.0, "gas": 0.8, "propane": 0.8, "oil": 0.75, "heat_pump": 2.5}

SETTINGS = (
    Choice(
        "backup_fuel",
        "What the backup heater runs on.",
        options=tuple(_EFFICIENCY),
        default="electricity",
        implies={fuel: {"backup_efficiency": value} for fuel, value in _EFFICIENCY.items()},
    ),
    Number(
        "backup_efficiency",
        "Heat out over fuel in; a heat pump's COP. Left blank, it follows backup_fuel.",
        low=0.1,
        high=6,
        default=1.0,
        advice='An efficiency of 80 % is 0.8 or "80%".',
    ),
)
