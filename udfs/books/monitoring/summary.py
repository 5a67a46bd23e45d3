"""The monitoring template's summary, and the fields and charts that its other sheets share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from xlsolar.base import units as u
from xlsolar.monitoring import TERMS

from ...layout import Beside, Chart, Field, Figures, Headlines, Lines, Macro, Note, Plot, Sheet, Stack, Table
from ...layout import style as s

_FORMATS = {
    **dict.fromkeys(("period", "start", "channel", "column"), s.TEXT),
    **dict.fromkeys(
        ("points", "days", "readings", "missing", "out_of_range", "jumps", "stuck", "rows"), s.WHOLE
    ),
    **dict.fromkeys(("gaps", "imbalanced_hours", "checked_hours", "night_hours", "compared_hours"), s.WHOLE),
    **dict.fromkeys(("fr_ta", "r_squared", "correlation", "reduced_temp"), s.THOUSANDTHS),
    **dict.fromkeys(("house_ua", "design_house_ua", "house_ua_deviation", "cop"), s.TENTHS),
    "weather_fuel": s.THOUSANDTHS,
    **dict.fromkeys(("control_fuel", "solar_fuel", "saved_fuel", "fuel_used", "expected_fuel"), s.TENTHS),
}


def field(key: str, label: str = "", **options: Any) -> Field:
    shown = options.pop("format", _FORMATS.get(key.removesuffix("_low").removesuffix("_high"), ""))
    return Field(key, label or TERMS[key].label, TERMS[key].unit, shown, **options)


def fields(keys: str) -> list[Field]:
    return [field(key) for key in keys.split()]


def by_month(title: str, plots: Sequence[Plot | str], kind: str = "column", **options: Any) -> Chart:
    return Chart(kind, title, "latest.period", plots, **options)


def dots(y: str, name: str = "", **options: Any) -> Plot:
    return Plot(y, name, marker_size=4, **options)


def line(y: str, name: str, x: str, colour: str = s.NAVY, dashed: bool = False) -> Plot:
    return Plot(y, name, x=x, kind="curve", colour=colour, dashed=dashed)


SHARE = {"min": 0, "max": 1}
MEASURED_BESIDE = {
    name: [Plot(f"latest.measured_{name}", "Measured"), Plot(f"latest.predicted_{name}", "Predicted")]
    for name in ("collected", "solar", "fraction")
}
SOLAR_CHART = by_month("Solar heat delivered", MEASURED_BESIDE["solar"])
LINE_CHART = Chart(
    "scatter",
    "Collector efficiency",
    "points.reduced_temp",
    [
        dots("points.efficiency", "Hours"),
        line("guides.fitted", "Fitted", "guides.reduced_temp"),
        line("guides.maker", "Maker", "guides.reduced_temp", s.RED, dashed=True),
    ],
    x_axis={"min": 0},
    y_axis={"min": 0},
)
SOURCES = {"backup": s.SLATE, "solar": s.SUN, "basement": s.RED, "passive": s.GREEN, "internal": s.BLUE}
INTERVAL = "Low and high are the ends of a 95 % interval. It covers scatter, not a sensor's calibration."

# What the charts by month and the straight lines draw.
CHART_DATA = Sheet(
    "Chart data",
    "What the charts draw",
    [
        Table(
            "guides",
            "Straight lines",
            [
                field("reduced_temp"),
                *(Field(key, unit=u.FRACTION) for key in ("fitted", "maker")),
                field("rated_output"),
                Field("tank_excess", "Tank above its room", u.TEMPERATURE_DIFFERENCE),
                Field("tank_design", "Design tank loss", u.POWER),
                Field("house_excess", "Indoors above outdoors", u.TEMPERATURE_DIFFERENCE),
                Field("house_fitted", "House at measured UA", u.POWER),
                Field("house_design", "House at design UA", u.POWER),
            ],
            2,
        ),
        Table(
            "latest",
            "The log's last twelve months",
            fields(
                "period coverage collected solar_space solar_hot_water backup_space backup_hot_water "
                "collector_efficiency solar_fraction imbalance worst_imbalance tank_loss design_tank_loss "
                f"thermosyphon_loss {' '.join(f'useful_{name}' for name in SOURCES)} active_fraction "
                "coil_fraction " + " ".join(f"measured_{name} predicted_{name}" for name in MEASURED_BESIDE)
            ),
            12,
        ),
    ],
    widths=[12.5] * 27,
)


def summary(run: Macro) -> Sheet:
    compared = {"measured": "Measured", "low": "Low", "high": "High", "design": "Design"}
    return Sheet(
        "Summary",
        "The plant against its design",
        [
            Lines("log_span", style={"bold": True}),
            Headlines(
                field("coverage", "Of the time measured", formula="=whole_coverage"),
                field("solar_fraction", formula="=whole_solar_fraction"),
                field("collector_efficiency", formula="=whole_collector_efficiency"),
                field("solar_ratio", "Solar heat, of that predicted", formula="=whole_solar_ratio"),
                spans=(2, 4, 2, 2),
            ),
            Beside(
                Stack(
                    Figures(
                        "found",
                        "Measured and designed",
                        fields("fr_ta fr_ul tank_ua cooldown_ua house_ua"),
                        compared,
                    ),
                    Note(INTERVAL),
                    Figures(
                        "versus",
                        "Measured and predicted, over the same hours",
                        fields("collected solar load solar_fraction"),
                        {"measured": "Measured", "predicted": "Predicted"},
                    ),
                ),
                Figures(
                    "whole",
                    "Over the time measured",
                    fields(
                        "coverage collected solar solar_fraction collector_efficiency pump_electricity "
                        "solar_ratio output_ratio imbalance tank_loss_ratio thermosyphon_loss "
                        "active_fraction coil_fraction"
                    ),
                ),
            ),
            Beside(SOLAR_CHART, LINE_CHART),
            Lines("warnings", "Warnings", 14, letters=150, style=s.WARNING),
        ],
        buttons=[run],
        widths=(24, 10, 10, 10, 10, 12, 2, 30, 13, 13),
        one_page=True,
    )
