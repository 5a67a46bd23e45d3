"""Worksheet functions that try many designs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from xlsolar import Design, NoAnswer, Result
from xlsolar.base import units as u
from xlsolar.base.types import Rows
from xlsolar.design.kinds import Table, Text
from xlsolar.design.quantities import QUANTITIES, find_quantity
from xlsolar.design.settings import SETTINGS, find_setting
from xlsolar.design.settings.explore import TARGET

from ..evaluate import heading
from ..registry import Figure, worksheet_function
from .simulation import EXAMPLE, QUANTITY, SYSTEM

FIGURES = ("solar_fraction", "installed_cost", "npv", "life_cycle_cost", "cost_of_heat")

_RANGES = Table(
    "ranges",
    "Rows of a setting's name, its low and its high; or, in a fourth column, a share either side of its "
    "value.",
    if_blank="none",
)
_SOME_RANGES = [["fuel_price", 0.12, 0.3, None], ["installed_cost", None, None, 0.15]]


def system_figures(result: Result) -> dict[str, Any]:
    """A design's sizes and `FIGURES` in SI, with words or None where there is no number."""
    from xlsolar.explore.ranges import present_value

    design = result.design
    found: dict[str, Any] = {"collector_area": design.collector_area}
    found["panels"] = design.panel_area and round(design.collector_area / design.panel_area, 6)
    for name in ("tank_volume", "tilt"):
        found[name] = present_value(result, name) if design.collector_area else None
    for name in FIGURES:
        try:
            found[name] = result[name] + 0.0  # never −0
        except NoAnswer as reason:
            found[name] = str(reason)
    return found


def _listed(result: Result, notes: Sequence[str]) -> list[Figure]:
    known: dict[str, Any] = SETTINGS | QUANTITIES
    rows = [
        Figure(n, value, known[n].unit if n in known else u.NONE)
        for n, value in system_figures(result).items()
    ]
    return [*rows, Figure("notes", " ".join(notes))]


@worksheet_function(
    "BEST_DESIGN",
    "The collector area, store and tilt with the best NPV, or another objective, within the settings "
    "roof_area, panel_area, min_fraction and the like. The area is 0 if no solar is best.",
    "site",
    "hot_water_per_day",
    settings=True,
    spills=True,
    example=("Boston, MA", 200, "fuel_price", 0.3, "panel_area", 2),
)
def best_design(design: Design) -> list[Figure]:
    from xlsolar import explore

    best = explore.best_design(design)
    return _listed(best.result, [best.verdict, *best.notes])


@worksheet_function(
    "SMALLEST_SYSTEM",
    "The least collector area that reaches a solar fraction, in whole panels if panel_area is set. The "
    "store is 75 L/m², or as collector_area and tank_volume in the settings have it.",
    TARGET,
    "site",
    "hot_water_per_day",
    settings=True,
    spills=True,
    example=(0.7, "Boston, MA", 200),
)
def smallest_system(design: Design, target: float) -> list[Figure]:
    from xlsolar import explore

    result = explore.smallest_system(design, target)
    return _listed(result, result.warnings)


@worksheet_function(
    "SOLAR_MAP",
    "A table of any annual figure over any two settings, numbers or choices. The rest of the design, its "
    "site included, goes in the settings.",
    QUANTITY,
    Text("down", "The name of the setting that changes from row to row."),
    Table("down_values", "Its values, in a row or a column."),
    Text("across", "The name of the setting that changes from column to column."),
    Table("across_values", "Its values, in a row or a column."),
    settings=True,
    spills=True,
    example=(
        *("npv", "collector_area", [[4], [6]], "backup_fuel", [["electricity", "gas"]]),
        *("site", "Boston, MA", "tank_volume", 300, "hot_water_per_day", 200),
    ),
)
def solar_map(
    design: Design, quantity: str, down: str, down_values: Rows, across: str, across_values: Rows
) -> list[list[Any]]:
    from xlsolar.explore import result_map

    found, units = find_quantity(quantity), design.units
    grid = result_map(design, quantity, **{down: down_values, across: across_values})
    side, head = (
        [float(f"{unit.from_si(v, units):.12g}") if isinstance(v, float) else v for v in values]
        for unit, values in ((find_setting(name).unit, values) for name, values in grid.axes.items())
    )
    rows = [
        [edge, *_figures(found.name, row, units)]
        for edge, row in zip(side, grid.values.tolist(), strict=True)
    ]
    return _with_notes([[heading(found.name, found.unit, units), *head], *rows], grid.notes)


@worksheet_function(
    "SOLAR_TORNADO",
    "How far each input, moved alone, moves an annual figure; the widest swing is first. The usual "
    "inputs move by about 10%, and those in ranges from their low to their high.",
    QUANTITY,
    *SYSTEM,
    _RANGES,
    settings=True,
    spills=True,
    example=("npv", *EXAMPLE, _SOME_RANGES),
)
def solar_tornado(design: Design, quantity: str, ranges: Rows | None) -> list[list[Any]]:
    from xlsolar.explore import tornado
    from xlsolar.explore.ranges import ranges_in_table

    found, units = find_quantity(quantity), design.units
    bars = tornado(design, quantity, ranges_in_table(ranges))
    places = ("at low", "as designed", "at high")
    rows: list[list[Any]] = [["input", "low", "high", "unit"]]
    rows[0] += [heading(f"{found.name} {place}", found.unit, units) for place in places]
    for swing in bars.swings:
        unit = SETTINGS[swing.name].unit
        ends = [unit.from_si(end, units) for end in (swing.low, swing.high)]
        figures = _figures(found.name, [swing.at_low, bars.base, swing.at_high], units)
        rows.append([swing.name, *ends, unit.label(units), *figures])
    return _with_notes(rows, bars.notes)


@worksheet_function(
    "SOLAR_RISK",
    "P10 (low), P50 and P90 (high) of a year's solar fraction and of the NPV, and the chance of a loss, "
    "from a seeded run over the ranges and over other years' sun.",
    *SYSTEM,
    _RANGES,
    settings=True,
    spills=True,
    example=(*EXAMPLE, _SOME_RANGES, "risk_draws", 250),
)
def solar_risk(design: Design, ranges: Rows | None) -> list[list[Any]]:
    from xlsolar.explore import risk
    from xlsolar.explore.ranges import ranges_in_table
    from xlsolar.explore.uncertainty import CONVENTION

    found = risk(design, ranges_in_table(ranges))
    rows: list[list[Any]] = [["figure", "P10", "P50", "P90"]]
    rows += [[name, *values.tolist()] for name, values in found.percentiles().items()]
    rows.append(["chance_of_loss", found.chance_of_loss, None, None])
    return _with_notes(rows, [CONVENTION, *found.notes])


def _figures(name: str, values: list[float], units: str) -> list[Any]:
    quantity = QUANTITIES[name]
    return [quantity.words_for_none if math.isnan(v) else quantity.unit.from_si(v, units) for v in values]


def _with_notes(rows: list[list[Any]], notes: Sequence[str]) -> list[list[Any]]:
    """One last row holds the notes, if there are any."""
    return rows + [[" ".join(notes), *[None] * (len(rows[0]) - 1)]] * bool(notes)
