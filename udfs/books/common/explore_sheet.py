"""The Explore sheet, which every design template has."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from xlsolar import Design
from xlsolar.base import units as u
from xlsolar.design.kinds import Choice, Text
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings.explore import SPREAD, TARGET

from ...functions.subjects.explore import FIGURES
from ...layout import (
    Beside,
    Chart,
    Field,
    Figures,
    Inputs,
    InputTable,
    Lines,
    Linked,
    Macro,
    Map,
    NewPage,
    Note,
    Plot,
    Sheet,
    Stack,
    Table,
    Template,
)
from ...layout import style as s
from ...macros import Book
from .explore_run import BARS, LEVELS, MAP_SHAPE, explore

_LETTERS = 150
_TITLES = ("map_title", "map_x", "map_y")  # of charts, which can take them only from cells
_UNSEEN: s.Style = {"num_format": ";;;"}
_SHOWN = (
    "npv", "solar_fraction", "life_cycle_cost", "cost_of_heat", "simple_payback", "solar", "auxiliary",
    "dumped", "efficiency", "co2_saved",
)  # fmt: skip


def _result(name: str, label: str) -> Choice:
    options = tuple(dict.fromkeys((*_SHOWN, *QUANTITIES)))
    return Choice(
        name,
        f"The result that the {label} shows.",
        label=f"Result in the {label}",
        options=options,
        default="npv",
    )


_TARGET = replace(
    TARGET,
    name="explore_target",
    meaning="The solar fraction that the smallest system must reach.",
    label="Target for the smallest",
    default=0.6,
)
_RANGE = (
    Text("setting", "A setting's name."),
    *(Text(end, "A number, with its unit if you like.", if_blank="by ±") for end in ("low", "high")),
    SPREAD,
)
_VALUES = Text(
    "values", "Numbers or choices, with semicolons between.", label="Or a list", if_blank="a range"
)

_DEFAULTS = {
    "explore_axes": [("collector_area", None, None, 0.8), ("tank_volume", None, None, 0.75)],
    "explore_ranges": [
        ("fuel_price", None, None, 0.3),
        ("installed_cost", None, None, 0.15),
        ("hot_water_per_day", None, None, 0.25),
        ("radiation_scale", None, None, 0.05),
    ],
}

_SYSTEMS = Figures(
    "explore_systems",
    "The best and the smallest",
    ["collector_area", Field("panels", format="#,##0.0"), "tank_volume", "tilt", *FIGURES],
    {
        "yours": "Your design",
        "best": "Best",
        "solar": "Best with solar",
        "smallest": "Smallest",
    },
)
_MAP = (
    Map("explore_map", "Map", *MAP_SHAPE),
    Chart(
        "curve",
        Linked("explore_map_title", "The map, with a line for each of its columns"),
        "explore_map.down",
        ["explore_map.*"],
        x_title=Linked("explore_map_x", "The setting down the map"),
        y_title=Linked("explore_map_y", "The map's result"),
        rows=16,
        y_axis={"num_format": "General"},
    ),
)
_TORNADO = NewPage(
    Stack(
        Lines("explore_tornado_title", "Tornado: each input moved alone", style={"font_color": s.GREY}),
        Table(
            "explore_tornado",
            "",
            [
                Field("input", "Input, from low to high", format=s.TEXT, span=2),
                Field("low", "Change at low", format=s.ANY_SIZE),
                Field("high", "Change at high", format=s.ANY_SIZE),
            ],
            BARS,
        ),
        gap=0,
    ),
    Chart(
        "tornado",
        Linked("explore_tornado_title", "Change in the result at each end of a range"),
        "explore_tornado.input",
        [
            Plot("explore_tornado.low", "At low", colour=s.BLUE),
            Plot("explore_tornado.high", "At high", colour=s.SUN),
        ],
        rows=BARS + 6,
    ),
)


def _spread(key: str, title: str) -> Chart:
    plot = Plot("explore_curve.level", x=f"explore_curve.{key}", colour=s.BLUE if key == "npv" else s.SUN)
    return Chart("curve", title, plot.x, [plot], rows=len(LEVELS) // 2 + 1, y_axis={"min": 0, "max": 1})


_RISK = NewPage(
    Figures(
        "explore_risk",
        "Risk",
        [
            Field("solar_fraction", "Solar fraction in any one year"),
            Field("npv", "NPV over the plant's life"),
        ],
        {"p10": "P10 (low)", "p50": "P50", "p90": "P90 (high)"},
    ),
    Figures("explore_loss", "", [Field("chance", "Chance of a loss (NPV below 0)", u.FRACTION)]),
    Note(
        "P10 is the low figure: 10% of cases fall below it. A lender's P90, met 90% of the time, is this "
        "P10. The weather varies in the order of its days and in the year's sun. Warmer or colder years, "
        "runs of poor years, a changing climate and breakdowns are not covered, and the inputs vary "
        "independently."
    ),
    Beside(
        Table(
            "explore_curve",
            "",
            [
                Field("level", "Share of cases below", u.FRACTION, "0%", values=LEVELS),
                "solar_fraction",
                "npv",
            ],
        ),
        Stack(
            _spread("npv", "Spread of the NPV"),
            _spread("solar_fraction", "Spread of the solar fraction"),
            gap=0,
        ),
    ),
)


def _sheet(template: Template, button: Macro) -> Sheet:
    # A template that prices panels has the row among its own inputs.
    panel = ["panel_area"] * ("panel_area" not in template.single_cells)
    limits = [
        "objective",
        "roof_area",
        *panel,
        "min_fraction",
        "min_volume",
        "max_volume",
        "min_tilt",
        "max_tilt",
    ]
    questions = Inputs(
        "Exploring",
        {
            "The best and the smallest": [*limits, _TARGET],
            "Map, tornado and risk": [
                *(_result(f"{part}_result", part) for part in ("map", "tornado")),
                *("sun_variation", "risk_draws", "risk_seed"),
            ],
        },
        hints={"panel_area": "Area of one collector, to search in whole panels. Blank: any area."},
    )
    axes = InputTable(
        "explore_axes", "The map's two settings", [*_RANGE, _VALUES], labels=("Axis", ("Down", "Across"))
    )
    ranges = InputTable(
        "explore_ranges",
        "Uncertain inputs, for the tornado and the risk",
        _RANGE,
        10,
        note="Any setting's name, then its low and high, or a share either side of your design's value. "
        "The ranges that start here are only examples; put in your own.",
    )
    return Sheet(
        "Explore",
        "Explore",
        [
            Lines("explore_answers", "Answers", 4, letters=_LETTERS, style={"bold": True}),
            questions,
            axes,
            ranges,
            NewPage(
                _SYSTEMS,
                Lines("explore_notes", "Notes and warnings", 10, letters=_LETTERS, style=s.WARNING),
                *_MAP,
            ),
            _TORNADO,
            _RISK,
            Stack(*(Lines(f"explore_{title}", style=_UNSEEN) for title in _TITLES), gap=0),
        ],
        about="Many designs about the one on the Inputs sheet, which is not changed. Set the questions, "
        "press Explore, and scroll down for the tables and charts.",
        buttons=[button],
        widths=(29, 17, 15, *(13,) * 6),
    )


def with_explore(
    template: Template, completed: Callable[[Design], Design] = lambda design: design
) -> Template:
    """The template with an Explore sheet before its last, the report.

    `completed` is whatever the template's Run does to the inputs before it simulates them.
    """

    def run(book: Book) -> str:
        book.design = completed(book.design)
        return explore(book)

    *sheets, report = template.sheets
    sheet = _sheet(template, Macro("explore", "Explore", run))
    return replace(template, sheets=(*sheets, sheet, report), defaults={**_DEFAULTS, **template.defaults})
