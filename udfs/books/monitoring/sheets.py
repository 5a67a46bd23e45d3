"""The monitoring template's result sheets. Charts come first, since the tables run as long as the log."""

from dataclasses import replace

from ...layout import Beside, Chart, Figures, Lines, Plot, Sheet, Table
from ...layout import style as s
from .summary import (
    INTERVAL,
    LINE_CHART,
    MEASURED_BESIDE,
    SHARE,
    SOLAR_CHART,
    SOURCES,
    by_month,
    dots,
    field,
    fields,
    line,
)


def _why_not(analysis: str) -> Lines:
    """Empty unless the log cannot support the analysis."""
    return Lines(f"{analysis}_note", style=s.WARNING)


_TOTALS = (
    "coverage incident collected into_store from_store solar_space solar_hot_water backup_space "
    "backup_hot_water load pump_electricity collector_efficiency solar_fraction"
)
_MORE_TOTALS = (
    "space_load hot_water_load space_fraction hot_water_fraction recirculation preheat stored_change "
    "draw_down fuel plant_effectiveness solar_effectiveness cop ambient_temp indoor_temp tank_temp"
)
_LINE = "points fr_ta fr_ta_low fr_ta_high fr_ul fr_ul_low fr_ul_high"
MONTHS, DAYS, HOURS = 401, 1_900, 4_000  # the most rows of each that a sheet shows
_GROUP, _GROUPS = field("period", "Points taken"), 14
_DAILY = [
    replace(each, format=s.TENTHS, format_us=s.WHOLE) if each.unit_label("SI") == "kWh" else each
    for each in fields(_TOTALS)
]

RESULTS = (
    Sheet(
        "Screening",
        "What was measured, and what was dropped",
        [
            by_month("Share of each month measured", ["latest.coverage"], y_axis=SHARE, rows=11),
            Beside(
                Table(
                    "dropped",
                    "Readings",
                    fields("channel column readings missing out_of_range jumps stuck"),
                    MONTHS,
                ),
                Table(
                    "covered",
                    "Coverage",
                    [
                        field("period", "Month"),
                        field("coverage", "Least"),
                        field("channel", "In the channel"),
                    ],
                    MONTHS,
                ),
            ),
        ],
        widths=(22, 18, 10, 10, 10, 10, 10, 2, 10, 10, 22),
    ),
    Sheet(
        "Monthly",
        "Month by month",
        [
            Beside(
                by_month(
                    "Heat delivered",
                    [
                        "latest.solar_space",
                        Plot("latest.solar_hot_water", colour=s.RED),
                        Plot("latest.backup_space", colour=s.SLATE),
                        Plot("latest.backup_hot_water", colour=s.BLUE),
                    ],
                    "stacked",
                ),
                by_month(
                    "Efficiency and solar fraction",
                    ["latest.solar_fraction", "latest.collector_efficiency"],
                    y_axis=SHARE,
                ),
            ),
            Table("monthly", "", fields(f"period {_TOTALS}"), MONTHS),
        ],
        about="Totals are for the measured time alone. Coverage is that of the least covered column.",
        widths=[11.5] * 14,
    ),
    Sheet(
        "Monthly detail",
        "Month by month: loads, store and effectiveness",
        [Table("detail", "", fields(f"period {_MORE_TOTALS}"), MONTHS)],
        about="An empty column needs a channel that the log does not have.",
        widths=[12.5] * 16,
    ),
    Sheet(
        "Daily",
        "Day by day",
        [
            Beside(
                Chart(
                    "curve",
                    "Heat by day",
                    "daily.period",
                    ["daily.collected", "daily.load"],
                    x_axis={"num_format": "d mmm yy"},
                ),
                Chart("scatter", "Heat collected against sun", "daily.incident", [dots("daily.collected")]),
            ),
            Table("daily", "", [field("period", "Day", format="yyyy-mm-dd"), *_DAILY], DAYS),
        ],
        about="A day that is not wholly measured shows only what was.",
        widths=[11.5] * 14,
    ),
    Sheet(
        "Collector line",
        "The collectors' efficiency line",
        [
            _why_not("collector_line"),
            LINE_CHART,
            Table(
                "lines",
                "η = FR(τα) − FR·UL (inlet − ambient) / irradiance",
                [_GROUP, *fields(f"{_LINE} r_squared")],
                _GROUPS,
            ),
            Table(
                "curves",
                "With a second-order loss",
                [_GROUP, *fields(f"{_LINE} fr_ul2 fr_ul2_low fr_ul2_high")],
                _GROUPS,
            ),
        ],
        about=f"Fitted to hours of unbroken collection near noon. {INTERVAL}",
        widths=(18, 7, *[10.5] * 9),
        one_page=True,
    ),
    Sheet(
        "Collector points",
        "The hours behind the line",
        [
            Table(
                "points",
                "",
                fields("start irradiance temp_difference reduced_temp efficiency rated_efficiency"),
                HOURS,
            )
        ],
        widths=(18, *[15] * 5),
    ),
    Sheet(
        "Certificate",
        "Output against the maker's rating",
        [
            _why_not("certificate"),
            Beside(
                Figures(
                    "rating",
                    "Against the rating",
                    fields("output_ratio output_rmse correlation checked_hours"),
                ),
                Chart(
                    "scatter",
                    "Measured against rated output",
                    "rated.rated_output",
                    [
                        dots("rated.measured_output", "Hours"),
                        line("guides.rated_output", "As rated", "guides.rated_output"),
                    ],
                ),
            ),
            Table(
                "rated",
                "Unshaded hours of unbroken flow",
                fields("start rated_output measured_output"),
                HOURS,
            ),
        ],
        widths=(26, 13, 13, 2, 55),
    ),
    Sheet(
        "Exchanger",
        "The two sides of the collector loop's exchanger",
        [
            _why_not("exchanger"),
            by_month(
                "Tank side over collector side",
                [Plot("latest.imbalance", "Whole month"), Plot("latest.worst_imbalance", "Worst hour")],
                rows=12,
            ),
            Table(
                "sides",
                "",
                fields("period hours collected into_store imbalance worst_imbalance imbalanced_hours"),
                MONTHS,
            ),
        ],
        about="In hours of unbroken flow. If they differ, a meter, a sensor or the fluid is wrong.",
        widths=[16] * 7,
    ),
    Sheet(
        "Tank",
        "The store's heat loss",
        [
            _why_not("tank_balance"),
            _why_not("tank_cooldown"),
            Beside(
                by_month(
                    "Loss by energy balance",
                    [Plot("latest.tank_loss", "Measured"), Plot("latest.design_tank_loss", "Design")],
                ),
                Chart(
                    "scatter",
                    "Loss while idle",
                    "idle.temp_difference",
                    [
                        dots("idle.heat_rate", "Spells"),
                        line("guides.tank_design", "Design", "guides.tank_excess"),
                    ],
                ),
            ),
            Beside(
                Table(
                    "losses",
                    "By energy balance",
                    fields(
                        "period days tank_loss design_tank_loss tank_loss_ratio tank_ua tank_ua_low "
                        "tank_ua_high"
                    ),
                    MONTHS,
                ),
                Table(
                    "idle", "By cool-down", fields("start hours temp_difference heat_rate cooldown_ua"), DAYS
                ),
            ),
        ],
        about=INTERVAL,
        widths=(9, 7, *[11.5] * 6, 2, 17, 9, 13, 12, 13),
    ),
    Sheet(
        "Thermosyphon",
        "Reverse flow at night",
        [
            _why_not("thermosyphon"),
            Beside(
                Table(
                    "reverse",
                    "",
                    [
                        *fields("period hours"),
                        field("temp_difference", "Plate above air"),
                        field("thermosyphon_loss"),
                    ],
                    MONTHS,
                ),
                by_month("Loss from midnight to 5 a.m.", ["latest.thermosyphon_loss"], y_axis={"min": 0}),
            ),
        ],
        about="A plate that stays warmer than the night air is being fed from the store.",
        widths=(10, 10, 12, 15, 2, 35, 35),
    ),
    Sheet(
        "House UA",
        "The house's heat loss",
        [
            _why_not("house_ua"),
            Beside(
                Figures(
                    "night",
                    "House UA",
                    fields(
                        "house_ua house_ua_low house_ua_high house_ua_deviation night_hours design_house_ua"
                    ),
                ),
                Chart(
                    "scatter",
                    "Heat delivered at night",
                    "nights.temp_difference",
                    [
                        dots("nights.heat_rate", "Hours"),
                        line("guides.house_fitted", "Measured", "guides.house_excess"),
                        line("guides.house_design", "Design", "guides.house_excess", s.RED, dashed=True),
                    ],
                ),
            ),
            Table("nights", "Screened night hours", fields("start temp_difference heat_rate house_ua"), DAYS),
        ],
        about="It is net of the night's internal gains, and of any floor loss that the store prevents.",
        widths=(28, 13, 12, 12, 52),
    ),
    Sheet(
        "House balance",
        "Where the house's heat came from",
        [
            _why_not("house_balance"),
            Beside(
                by_month(
                    "Useful heat",
                    [
                        Plot(f"latest.useful_{name}", name.capitalize(), colour=c)
                        for name, c in SOURCES.items()
                    ],
                    "stacked",
                ),
                by_month(
                    "Active solar fraction",
                    [
                        Plot("latest.active_fraction", "With basement credit"),
                        Plot("latest.coil_fraction", "Coil heat alone"),
                    ],
                    y_axis=SHARE,
                ),
            ),
            Table(
                "sources",
                "",
                fields(
                    "period coverage degree_days heat_loss requirement useful_backup useful_solar "
                    "useful_internal useful_passive useful_basement active_fraction coil_fraction "
                    "setback_saving"
                ),
                MONTHS,
            ),
        ],
        about="Solar and backup heat are metered. Basement gain is calculated; passive gain is what is left.",
        widths=[12] * 13,
    ),
    Sheet(
        "Predicted",
        "Measured beside predicted",
        [
            _why_not("against_design"),
            Beside(
                by_month("Heat collected", MEASURED_BESIDE["collected"]),
                SOLAR_CHART,
                by_month("Solar fraction", MEASURED_BESIDE["fraction"], y_axis=SHARE),
            ),
            Table(
                "beside",
                "",
                fields(
                    "period coverage measured_collected predicted_collected collected_ratio measured_solar "
                    "predicted_solar solar_ratio measured_load predicted_load measured_fraction "
                    "predicted_fraction"
                ),
                MONTHS,
            ),
        ],
        about="The design is simulated on the measured weather. Both sides cover only the measured time.",
        widths=[14] * 12,
    ),
)
