"""The water heaters that the optimiser chooses among, and its freeze rules."""

from ...base import units as u
from ..catalogues.system_types import SYSTEM_TYPES
from ..kinds import Choice, Flag, Number, Text
from ..records import Records

_COLDEST = "the coldest month's mean daily low is at least this."

SETTINGS = (
    Records(
        "system_options",
        "The systems on offer: a table of system_type, collector_area, tank_volume and installed_cost.",
        columns=(
            Choice("system_type", "The kind of water heater.", options=tuple(SYSTEM_TYPES)),
            Number("collector_area", "Its collectors' area.", unit=u.AREA, low=0, above=True, high=1e6),
            Number("tank_volume", "Its store's volume.", unit=u.VOLUME, low=0, above=True, high=2e9),
            Number("installed_cost", "Its price, installed.", unit=u.MONEY, low=0, high=1e13),
        ),
        if_blank="every type in four or five sizes, priced from the fixed, area and volume costs",
    ),
    Number(
        "thermosyphon_min_temp",
        f"A thermosyphon is allowed where {_COLDEST}",
        label="Thermosyphon needs a low of",
        unit=u.TEMPERATURE,
        low=-90,
        high=60,
        default=4.0,
    ),
    Number(
        "draindown_min_temp",
        f"A draindown system is allowed where {_COLDEST}",
        label="Draindown needs a low of",
        unit=u.TEMPERATURE,
        low=-90,
        high=60,
        default=-1.0,
    ),
    Flag(
        "antifreeze_where_mild",
        "Whether glycol and silicone are considered where a thermosyphon is allowed.",
        default=True,
    ),
    Text(
        "allowed_systems",
        'The types to consider, in place of the freeze rules: "draindown, silicone", or "all".',
        if_blank="by the freeze rules",
    ),
)
