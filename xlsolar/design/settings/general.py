"""How a design is read and calculated."""

from ...base.discovery import submodules
from ..kinds import Choice

_PRESETS = {name: module.PRESET for name, module in submodules("xlsolar.design.presets").items()}

SETTINGS = (
    Choice("units", "The units of bare numbers and of results.", options=("SI", "US"), default="SI"),
    Choice(
        "method",
        "How the year is calculated.",
        options=("hourly", "fchart", "daily", "mean_day", "utilizability"),
        default="hourly",
    ),
    Choice(
        "time_step",
        "explicit takes a mixed store's and the house's flows at the start of each hour, as HAVO did. "
        "Less accurate.",
        options=("exact", "explicit"),
        default="exact",
    ),
    Choice(
        "preset",
        "A study's own conventions, mistakes included. Only for reproducing that study.",
        options=tuple(_PRESETS),
        implies=_PRESETS,
        if_blank="none",
    ),
)
