"""What the Explore button does."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from xlsolar import InputError, NoAnswer, Result, simulate
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import find_setting
from xlsolar.explore import Tornado, best_design, risk, smallest_system, tornado
from xlsolar.explore.limits import describe
from xlsolar.explore.maps import axis_values, map_of
from xlsolar.explore.ranges import Range, bounds_in_row, numeric_setting, read_range

from ...functions.subjects.explore import system_figures
from ...layout import Field
from ...macros import Book

MAP_SHAPE = (9, 7)
BARS = 14
LEVELS = (0.01, *(step / 20 for step in range(1, 20)), 0.99)


def explore(book: Book) -> str:
    book.result = result = simulate(book.design)
    axes, ranges = _axes(book, result), _ranges(book, result)
    if axes is None or ranges is None:
        return ""  # the faults are reported, and nothing is written
    book.warn(*result.warnings)
    answers = _size(book, result)
    _map(book, axes)
    _tornado(book, ranges)
    answers.append(_risk(book, ranges))
    book.put("explore_answers", answers)
    book.put("explore_notes", book.warnings or "None.")
    book.data["explore"] = {name.removeprefix("explore_"): cells for name, cells in book.results.items()}
    return " ".join(answers)


def _range_in(result: Result, row: dict[str, Any]) -> Range:
    name = row["setting"]
    return read_range(result, name, bounds_in_row(name, row["low"], row["high"], row["spread"]))


def _ranges(book: Book, result: Result) -> dict[str, Range] | None:
    """The table of uncertain inputs; None if it has a fault."""
    rows, found = book.rows("explore_ranges"), {}
    for row in rows:
        with book.checking(row.where):
            span = _range_in(result, row)
            if span.setting.name in found:
                raise InputError(f"{span.setting.name} has a row already.")
            found[span.setting.name] = span
    return found if len(found) == len(rows) else None


def _axes(book: Book, result: Result) -> dict[str, list[Any]] | None:
    """The values down and across the map; None if they have a fault."""
    rows, found = book.rows("explore_axes"), {}
    if len(rows) != 2:
        raise InputError("The map needs one setting down and one across.", "explore_axes")
    for row, count in zip(rows, MAP_SHAPE, strict=True):
        with book.checking(row.where):
            setting = find_setting(row["setting"])
            if setting.name in found:
                raise InputError(f"{setting.name} is on both axes; the map needs two different settings.")
            if row["values"] is None:
                span = _range_in(result, row)
                steps = np.linspace(span.low, span.high, count)
                found[setting.name] = np.unique(steps.round() if span.setting.whole else steps).tolist()
                continue
            listed = row["values"].split(";")
            if len(listed) > count or any(row[cell] is not None for cell in ("low", "high", "spread")):
                raise InputError(
                    f"{setting.name} must have a range or a list of up to {count}, and not both."
                )
            found[setting.name] = axis_values(book.design, setting, listed)
    return found if len(found) == 2 else None


def _size(book: Book, result: Result) -> list[str]:
    book.progress("Looking for the best design", 0.1)
    years: list[Result | None] = [result, None, None, None]
    try:
        best = best_design(book.design)
        years[1:3], answers = (best.result, best.with_solar), [best.verdict]
        _add_notes(book, best.notes, "Best with solar: ")
    except NoAnswer as reason:
        answers = [str(reason)]
    target = book.inputs["explore_target"]
    try:
        years[3] = smallest = smallest_system(book.design, target)
        answers.append(f"The smallest system for {target * 100:.4g}% is {describe(smallest.design)}.")
        _add_notes(book, smallest.warnings, "Smallest: ")
    except NoAnswer as reason:
        answers.append(str(reason))
    book.put("explore_systems", *(year and system_figures(year) for year in years))
    return answers


def _add_notes(book: Book, notes: tuple[str, ...], about: str = "") -> None:
    """Those that have not been said already, under whatever heading."""
    new = [note for note in notes if not any(note.endswith(said) or note in said for said in book.warnings)]
    book.warn(*(about + note for note in new))


def _map(book: Book, axes: dict[str, list[Any]]) -> None:
    book.progress("Making the map", 0.4)
    quantity = QUANTITIES[book.inputs["map_result"]]
    with book.checking(book.where("explore_axes")):
        found = map_of(book.design, quantity, axes)
        down, across = (Field(name, find_setting(name).label, find_setting(name).unit) for name in axes)
        book.put("explore_map", (down, across, quantity.name), *axes.values(), found.values)
        book.put("explore_map_title", f"{quantity.label}, with lines by {across.header(book.units)}")
        book.put("explore_map_x", down.header(book.units))
        book.put("explore_map_y", Field(quantity.name).header(book.units))
        _add_notes(book, found.notes)


def _tornado(book: Book, ranges: dict[str, Range]) -> None:
    book.progress("Moving each input", 0.5)
    field = Field(book.inputs["tornado_result"])
    quantity = QUANTITIES[field.key]
    try:
        bars = tornado(book.design, field.key, ranges)
        shown = quantity.unit.from_si(bars.base, book.units)
        title = f"{field.header(book.units)}: change from {shown:,.{0 if abs(shown) >= 100 else 3}f}"
    except NoAnswer as reason:
        title = f"There is no tornado of {field.key} for this design: {reason}."
        bars = Tornado(field.key, math.nan, (), (title,))

    def change(value: float) -> float | str:
        step = replace(quantity.unit, absolute=False).from_si(value - bars.base, book.units)
        return quantity.words_for_none if math.isnan(value) else step

    swings = bars.swings[:BARS]
    columns = {
        "input": [Range(numeric_setting(s.name), s.low, s.high, None).words(book.units) for s in swings],
        "low": [change(swing.at_low) for swing in swings],
        "high": [change(swing.at_high) for swing in swings],
    }
    book.put("explore_tornado", columns)
    book.put("explore_tornado_title", title)
    _add_notes(book, bars.notes)


def _risk(book: Book, ranges: dict[str, Range]) -> str:
    found = risk(book.design, ranges, lambda share: book.progress("Drawing cases", 0.6 + 0.35 * share))
    levels = found.percentiles()
    book.put("explore_risk", *({name: values[at] for name, values in levels.items()} for at in range(3)))
    book.put("explore_loss", {"chance": found.chance_of_loss})
    book.put("explore_curve", found.percentiles(np.multiply(LEVELS, 100)))
    _add_notes(book, found.notes)
    low, _, high = levels["npv"]
    losses = int((found.npv < 0).sum())
    return (
        f"Your design makes a loss in {losses:,} of {len(found.npv):,} cases; its NPV runs from "
        f"{low:,.0f} (P10) to {high:,.0f} (P90)."
    )
