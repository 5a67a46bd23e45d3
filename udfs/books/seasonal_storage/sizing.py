"""The seasonal-storage template's Size and Map buttons, and their sheets."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from xlsolar import Design, InputError, NoAnswer, seasonal
from xlsolar.base import units as u
from xlsolar.base.types import Array
from xlsolar.design.catalogues.fuels import PRICE
from xlsolar.seasonal import Size
from xlsolar.seasonal.costs import cost_warnings
from xlsolar.seasonal.sizing import given_area
from xlsolar.seasonal.trade_off_map import LEVELS, POINTS, at_sizes, cost_curves

from ...layout import Beside, Chart, Field, Lines, Macro, Note, Plot, Sheet, Table
from ...layout import style as s
from ...macros import Book

_BULK = u.Unit("m³", "gal")
_STORAGE = Field(
    "storage", "Store per collector area", u.Unit("m³/m²", "gal/ft²"), s.HUNDREDTHS, format_us=s.TENTHS
)
_AREA = Field("collector_area", format=s.WHOLE)
_VOLUME = Field("volume", "Store volume", _BULK, s.WHOLE)

_DIRECT = "Drew-Selvage direct sizing"
_WAYS = {
    "As entered": lambda d: Size(d.collector_area, d.tank_volume),
    "On target, nothing dumped": seasonal.unconstrained_size,
    "On target with your store": lambda d: Size(seasonal.area_for_fraction(d), d.tank_volume),
    "On target with your collectors": lambda d: Size(d.collector_area, seasonal.volume_for_fraction(d)),
    "Your collectors, nothing dumped": lambda d: Size(d.collector_area, seasonal.unconstrained_volume(d)),
    _DIRECT: lambda d: seasonal.drew_selvage(d.replace(two_tanks=None)),
}
_OUTCOME = ("solar_fraction", "space_fraction", "dumped", "installed_cost", "cost_of_heat", "npv")


def _sized(design: Design, way: str) -> tuple[dict[str, float], str]:
    """One row of the table of sizes, and anything to be said about it."""
    try:
        size = _WAYS[way](design)
    except NoAnswer as reason:
        return {}, f"{way}: {reason}."
    except InputError as error:
        # Direct sizing models less than the simulation does, and the other rows still stand.
        if way != _DIRECT:
            raise
        return {}, f"{way}: {error}"
    area, volume = size[:2]
    year = at_sizes(design, area, volume)
    row = {"collector_area": area, "tank_volume": volume, "storage": volume / 1000 / area}
    note = ""
    if isinstance(size, seasonal.DirectSize):
        note = f"{way}: for one tank it estimates {size.solar_fraction:.1%}; the table is simulated."
    return row | {name: float(year[name]) for name in _OUTCOME}, note


def size(book: Book) -> str:
    design, rows, notes = book.design, [], []
    book.warn(*at_sizes(design, given_area(design), design.tank_volume).warnings, *cost_warnings(design))
    for done, way in enumerate(_WAYS):
        book.progress(way, done / len(_WAYS))
        row, note = _sized(design, way)
        rows.append(row)
        notes += [note] * bool(note)
    keys = ("collector_area", "tank_volume", "storage", *_OUTCOME)
    load = "space heating" if design.seasonal_target_of == "space_heat" else "whole load"
    target = f"{design.seasonal_target:.1%} of the {load}"
    book.put("target", f"Target: {target}. Method: {design.method}.")
    book.put("sized", {key: [row.get(key) for row in rows] for key in keys})
    book.put("size_notes", [*notes, *book.warnings] or "None.")
    shown = {field.key: field for field in _SIZED.columns}
    book.data["sizes"] = {
        way: {key: shown[key].cell(value, book.units) for key, value in row.items()}
        for way, row in zip(_WAYS, rows, strict=True)
    }
    if not (best := rows[1]):
        return notes[0]
    area, volume = (
        f"{shown[key].cell(best[key], book.units):,.0f} {shown[key].unit_label(book.units)}"
        for key in keys[:2]
    )
    return f"For {target}: {area} of collector and a store of {volume}."


SIZE = Macro("size", "Size", size)

_SIZED = Table(
    "sized", "", [Field("way", "Sizing", values=list(_WAYS)), _AREA, "tank_volume", _STORAGE, *_OUTCOME]
)
SIZING = Sheet(
    "Size",
    "Sizes for the target",
    [
        Lines("target", style={"bold": True}),
        _SIZED,
        Note(
            "The solar fraction rises about in line with the store until nothing is dumped, and more "
            "slowly after that; compare the rows' costs of heat. Your inputs are not changed: "
            "to take a row, copy its area and volume to the Inputs sheet and press Simulate."
        ),
        Lines("size_notes", "Notes and warnings", 7, letters=150, style=s.WARNING),
    ],
    buttons=[SIZE],
    widths=(31, *[15] * 9),
)

_STORAGES = np.array([0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 5])  # m³/m²
_AREA_SHARES = (0.5, 0.75, 1.0, 1.25, 1.5)
_COST_SHARES = np.array([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.15, 1.3, 1.6])
_STEEPEST = 3.0  # times the usual unconstrained area, past which an isoquant would flatten the chart


def _key(prefix: str, share: float) -> str:
    return f"{prefix}_{round(100 * share)}"


def _isoquants(book: Book, area: float) -> float:
    """Fill the isoquants' tables, and give the area that the cost curves are centred on."""
    found = seasonal.isoquants(book.design)
    reached = found.unconstrained_areas[np.isfinite(found.unconstrained_areas)]
    usual = float(np.median(reached)) if len(reached) else area
    most = _STEEPEST * usual if len(reached) else np.inf
    curves = np.where(found.areas <= most, found.areas, np.nan)
    columns = {_key("area", level): curve for level, curve in zip(found.fractions, curves, strict=True)}
    book.put("isoquant", {"volume": found.volumes / 1000, **columns})
    book.put(
        "point", {"collector_area": found.unconstrained_areas, "volume": found.unconstrained_volumes / 1000}
    )
    return usual


def _costs(prefix: str, year: Any) -> dict[str, Array]:
    return {f"{prefix}_fraction": year["solar_fraction"], f"{prefix}_cost": year["cost_of_heat"]}


def map_trade_off(book: Book) -> str:
    design = book.design
    area = given_area(design)
    yours = at_sizes(design, [area], design.tank_volume)
    book.progress("Varying the store", 0.05)
    areas = area * np.array(_AREA_SHARES)[:, None]
    fractions = at_sizes(design, areas, areas * _STORAGES * 1000)["solar_fraction"]
    book.put("curve", dict(zip((_key("fraction", share) for share in _AREA_SHARES), fractions, strict=True)))
    book.progress("Tracing the isoquants", 0.2)
    areas = _isoquants(book, area) * _COST_SHARES
    book.progress("Pricing the heat", 0.8)
    annual, diurnal = cost_curves(design, areas)
    sizes = {"collector_area": areas, "volume": annual.designs.tank_volume / 1000}
    book.put("cost", sizes | _costs("annual", annual) | _costs("diurnal", diurnal))
    book.put(
        "yours", {"collector_area": [area], "volume": [design.tank_volume / 1000]} | _costs("your", yours)
    )
    book.warn(*yours.warnings, *cost_warnings(design))
    book.put("map_notes", book.warnings or "None.")
    return "The Trade-off sheet has the curves."


MAP = Macro("map", "Map trade-off", map_trade_off)

_LEVEL_KEYS = [_key("area", level) for level in LEVELS.default]
_YOURS: dict[str, Any] = {"kind": "scatter", "colour": "#D6187F", "marker": "diamond", "marker_size": 11}


def _cost_fields(prefix: str, name: str) -> list[Field]:
    return [
        Field(f"{prefix}_fraction", f"{name}: solar fraction", u.FRACTION),
        Field(f"{prefix}_cost", f"{name}: cost of heat", PRICE),
    ]


TRADE_OFF_SHEET = Sheet(
    "Trade-off",
    "Collectors against storage",
    [
        Beside(
            Chart(
                "curve",
                "Solar fraction against storage",
                "curve.storage",
                [f"curve.{_key('fraction', share)}" for share in _AREA_SHARES],
                y_title="Solar fraction",
                y_axis={"max": 1},
                rows=18,
            ),
            Chart(
                "curve",
                "Isoquants: collector area for each fraction",
                "isoquant.volume",
                [
                    *(
                        Plot(f"isoquant.{key}", f"{level:.0%}")
                        for key, level in zip(_LEVEL_KEYS, LEVELS.default, strict=True)
                    ),
                    Plot(
                        "point.collector_area",
                        "Unconstrained",
                        x="point.volume",
                        kind="scatter",
                        colour=s.INK,
                        marker_size=6,
                    ),
                    Plot("yours.collector_area", "Your design", x="yours.volume", **_YOURS),
                ],
                rows=18,
            ),
        ),
        Chart(
            "curve",
            "Cost of heat against solar fraction",
            "cost.annual_fraction",
            [
                Plot("cost.annual_cost", "Annual storage, nothing dumped"),
                Plot("cost.diurnal_cost", "Diurnal storage", x="cost.diurnal_fraction"),
                Plot("yours.your_cost", "Your design", x="yours.your_fraction", **_YOURS),
            ],
            x_title="Solar fraction",
            x_axis={"max": 1},
        ),
        Table(
            "curve",
            "Solar fraction against storage",
            [
                replace(_STORAGE, values=_STORAGES.tolist()),
                *(
                    Field(_key("fraction", share), f"{share:g} × your area", u.FRACTION)
                    for share in _AREA_SHARES
                ),
            ],
        ),
        Table(
            "isoquant",
            "Isoquants",
            [
                _VOLUME,
                *(
                    Field(key, f"Area for {level:.0%}", u.AREA, s.WHOLE)
                    for key, level in zip(_LEVEL_KEYS, LEVELS.default, strict=True)
                ),
            ],
            POINTS,
        ),
        Note(
            f"An empty cell is out of reach, or needs over {_STEEPEST:g} times the usual unconstrained area."
        ),
        Table(
            "point",
            "Unconstrained points: the sizes that just dump nothing",
            [
                Field("solar_fraction", "Fraction", values=LEVELS.default),
                _AREA,
                _VOLUME,
            ],
        ),
        Table(
            "cost",
            "Cost of heat",
            [
                _AREA,
                _VOLUME,
                *_cost_fields("annual", "Annual store"),
                *_cost_fields("diurnal", "Diurnal store"),
            ],
            len(_COST_SHARES),
        ),
        Table("yours", "Your design", [_AREA, _VOLUME, *_cost_fields("your", "Yours")], 1),
        Lines("map_notes", "Warnings", 4, letters=150, style=s.WARNING),
    ],
    about="The isoquants' fractions are of the same load as the target; all others are of the whole load.",
    buttons=[MAP],
    widths=(16,) * 9,
)
