"""Named sets of costs for large collector fields and stores."""

from ...base.types import Values
from ..kinds import Choice


def _costs(fixed: float, area: float, volume: float, scale: float, exponent: float = 2 / 3) -> Values:
    """fixed + area × A + volume × V + scale × V^exponent, with A in m² and V in m³."""
    return {
        "fixed_cost": fixed,
        "cost_per_area": area,
        "cost_per_volume": volume / 1000,
        "tank_scale_cost": scale,
        "tank_scale_exponent": exponent,
    }


_SERI = {"small_tank_costed": False}
_COSTS = {
    # Our round figures for the mid-2020s: the field with its piping, and the report's store equation at
    # about four times its 1979 prices, which gives 130 $/m³ for 10,000 m³.
    "district": _costs(0.0, 500.0, 30.0, 2200.0),
    # Sillman, SERI/TR-721-907 (1981), in 1979 dollars. The last is the model of its Figures 3-7 and 3-9,
    # with the fixed sum for 50 standard houses.
    "seri_1979_flat_plate": _costs(0.0, 240.0, 7.2, 530.0) | _SERI,
    "seri_1979_evacuated_tube": _costs(0.0, 300.0, 7.2, 530.0) | _SERI,
    "seri_1979_figures": _costs(200_000.0, 140.0, 0.0, 385.0, 0.72) | _SERI,
}

SETTINGS = (
    Choice(
        "cost_basis",
        "A named set of costs for a large plant, used for any cost left blank.",
        label="Named costs",
        options=tuple(_COSTS),
        implies=_COSTS,
        if_blank="district in the seasonal-storage answers; elsewhere a household's costs",
    ),
)
