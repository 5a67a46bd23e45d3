"""What the design templates share: their first inputs, the climate table and the usual sections."""

from __future__ import annotations

from xlsolar.base import units as u
from xlsolar.base.constants import MONTHS
from xlsolar.design.kinds import Number, Text

from ...layout import Field, Inputs, InputTable, Lines, Stack
from ...layout.hidden_sheet import CLIMATE_TABLE, USE_TABLE
from ...layout.style import WARNING

ABOUT_INPUTS = "Type in the yellow cells. A blank takes what its hint says."

_SITE_HINT = (
    f'A place ("Boston, MA"), a station id, a weather file, a sheet of hours, or "{USE_TABLE}" for the '
    "monthly table below."
)
_NAME = Text("project_name", "A title for the report.", label="Project", if_blank="none")
PROJECT = Stack(
    Inputs("Project", {"Project": [_NAME, "site"]}, hints={"site": _SITE_HINT}),
    Inputs(
        "Location",
        {"": ["latitude", "longitude"]},
        hints={
            "latitude": "North positive. Only for a table of your own, or for Fetch weather.",
            "longitude": "East positive. Only for a table of hours, or for Fetch weather.",
        },
    ),
    gap=0,
)
# Apart from the other settings, so that a formula can take those and give its own sizes.
SIZES = Inputs("Sizes", {"System": ["collector_area", "tank_volume", "hot_water_per_day"]})

ARRAY = ("collector", "fr_ta", "fr_ul", "iam_b0", "tilt", "azimuth", "hx_effectiveness")
COLLECTOR = (*ARRAY, "pipe_ua", "pump_power")
COSTS = ("installed_cost", "fixed_cost", "cost_per_area", "cost_per_volume", "grant", "upkeep_rate")
MONEY = ("fuel_price", "fuel_escalation", "discount_rate", "years")
CALCULATION = ("units", "method", "sky_model", "albedo")


def _column(name: str, label: str, unit: u.Unit) -> Number:
    return Number(name, label, label=label, unit=unit, if_blank="not known")


CLIMATE = InputTable(
    CLIMATE_TABLE,
    "Monthly climate",
    [
        _column("ghi", "Horizontal radiation", u.DAILY_IRRADIATION),
        _column("tilted", "Tilted radiation", u.DAILY_IRRADIATION),
        _column("clearness", "Clearness index", u.NONE),
        _column("temp_mean", "Mean temperature", u.TEMPERATURE),
        _column("temp_min", "Low temperature", u.TEMPERATURE),
        _column("temp_max", "High temperature", u.TEMPERATURE),
        _column("degree_days", "Degree-days", u.DEGREE_DAYS),
        _column("dhi", "Diffuse radiation", u.DAILY_IRRADIATION),
    ],
    labels=("Month", MONTHS),
    raw=True,
    note=f'Used when site is "{USE_TABLE}"; give the latitude too. Fill one of the first three columns, '
    "and the mean temperature, the low and high, or the degree-days. Diffuse is optional. A header's "
    "unit may be changed, as to MJ/m²·day.",
)

MONTH = Field("month", values=MONTHS)
WARNINGS = Lines("warnings", "Warnings", 12, letters=150, style=WARNING)
