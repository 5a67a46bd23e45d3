"""A kind of solar water heater, which fills in its collector, loop and pump."""

from ..catalogues.system_types import SYSTEM_TYPES
from ..kinds import Choice

SETTINGS = (
    Choice(
        "system_type",
        "A kind of water heater, whose collector, fluid, flow, exchanger and pump fill any blanks.",
        options=tuple(SYSTEM_TYPES),
        implies={name: kind.settings for name, kind in SYSTEM_TYPES.items()},
        if_blank="none",
    ),
)
