"""The one look of every workbook: colours, cell styles and number formats."""

from typing import Any

from xlsolar.base import units as u

Style = dict[str, Any]  # the properties of an XlsxWriter format

NAVY, INK, GREY, RULE, PALE = "#1F3A5F", "#222B36", "#66717F", "#D5DBE3", "#EAF0F7"
SUN, BLUE, SLATE, GREEN, RED = "#F0A020", "#2F6DB5", "#9AA7B8", "#3F9668", "#C6503F"
SERIES_COLOURS = (SUN, BLUE, GREEN, RED, SLATE, "#7D5BA6", "#2BA3B5", NAVY, "#A9793D", "#D17BA5")
SCALE_COLOURS = ("#FFFFFF", "#F7C566")

ROW_HEIGHT = 18.0  # points
LINE_HEIGHT = 12.5  # points, for each line of wrapped text

BASE: Style = {"font_name": "Calibri", "font_size": 10, "font_color": INK, "valign": "vcenter"}
TITLE: Style = {"font_size": 18, "bold": True, "font_color": NAVY}
NOTE: Style = {"font_color": GREY, "text_wrap": True, "valign": "top"}
HEADING: Style = {"font_size": 12, "bold": True, "font_color": NAVY, "bottom": 2, "bottom_color": SUN}
HEADER: Style = {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True, "align": "right"}
LABEL: Style = {"bottom": 1, "bottom_color": RULE, "align": "left"}
ASIDE: Style = LABEL | {"font_color": GREY, "font_size": 9, "indent": 1}
# Shrinking keeps a district's Btu from showing as ####.
VALUE: Style = LABEL | {"align": "right", "shrink": True}
TOTAL: Style = {"bold": True, "bg_color": PALE, "top": 1, "top_color": NAVY}
INPUT: Style = {
    "font_color": "#1440B0",
    "bg_color": "#FFF9E5",
    "border": 1,
    "border_color": "#E3CF94",
    "align": "right",
    "shrink": True,
    "locked": False,
}
_TILE: Style = {"bg_color": PALE, "align": "center", "shrink": True, "right": 5, "right_color": "#FFFFFF"}
HEADLINE: Style = _TILE | {"font_size": 20, "bold": True, "font_color": NAVY, "valign": "bottom"}
CAPTION: Style = _TILE | {"font_color": GREY, "valign": "top"}
WARNING: Style = {"font_color": "#9A4A00"}
ALARM: Style = {"font_color": "#B3261E", "bold": True}

# For conditional formats.
CURRENT: Style = {"font_color": "#1E6B41", "bg_color": "#E5F4EB"}
STALE: Style = {"font_color": "#B3261E", "bg_color": "#FCE4E1", "bold": True}
UNSEEN: Style = {"font_color": "#FFFFFF"}
FADED: Style = {"font_color": "#A8B0BA", "italic": True}

TEXT = "General"
WHOLE, TENTHS, HUNDREDTHS, THOUSANDTHS, PERCENT = "#,##0", "#,##0.0", "#,##0.00", "0.000", "0.0%"
ANY_SIZE = "#,##0.000"  # suits shares, prices and thousands alike, with `Page.round_when_large`

_FORMATS = {
    u.FRACTION: (PERCENT, PERCENT),
    u.NONE: (HUNDREDTHS, HUNDREDTHS),
    u.DAILY_IRRADIATION: (HUNDREDTHS, WHOLE),
    u.U_VALUE: (HUNDREDTHS, THOUSANDTHS),
    u.U_VALUE_PER_DEGREE: ("0.0000", "0.00000"),
    u.CONDUCTANCE: (HUNDREDTHS, HUNDREDTHS),
    u.R_VALUE: (HUNDREDTHS, TENTHS),
    u.FLOW_PER_AREA: (THOUSANDTHS, TENTHS),
    u.IRRADIATION: (TENTHS, WHOLE),
} | dict.fromkeys(
    (
        *(u.ENERGY, u.ELECTRICITY, u.MONEY, u.HOURS, u.POWER, u.ELECTRIC_POWER, u.IRRADIANCE),
        *(u.VOLUME, u.DAILY_VOLUME, u.DEGREE_DAYS, u.MASS, u.SPACE),
    ),
    (WHOLE, WHOLE),
)


def number_format(unit: u.Unit, units: str) -> str:
    """How a result in this unit is shown."""
    return _FORMATS.get(unit, (THOUSANDTHS if "$/" in unit.si else TENTHS,) * 2)[units == "US"]


def input_format(unit: u.Unit, value: Any) -> str:
    """An input shows as it was typed, except that a converted default is not spelled out to ten figures."""
    if unit == u.FRACTION:
        return "0.0#%"
    if isinstance(value, float) and abs(value) >= 1e5:
        return WHOLE
    if isinstance(value, float) and float(f"{value:.6g}") != value:
        return "0.0#" if abs(value) >= 1 else "0.0####"
    return TEXT


def unit_label(unit: u.Unit, units: str) -> str:
    return unit.label(units).strip("-")
