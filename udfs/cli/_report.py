"""What a press of a button found, as text or JSON, and how far a command has got."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from xlsolar.design.quantities import QUANTITIES

if TYPE_CHECKING:
    from ..layout import Field
    from ..macros import Book


def as_data(books: Sequence[Book], units: str) -> dict[str, Any]:
    """What these presses found, later over earlier; always with annual, monthly and warnings."""
    data: dict[str, Any] = {"annual": {}, "monthly": []}
    for book in books:
        data |= _result_data(book, units) | book.data
    warnings = dict.fromkeys(warning for book in books for warning in book.warnings)
    return data | {"warnings": list(warnings), "message": " ".join(book.message for book in books)}


def _result_data(book: Book, units: str) -> dict[str, Any]:
    """The main result, with those of its derived figures that the sheets show."""
    from ..layout.outputs import figure

    if not (result := book.result):
        return {}
    annual = dict(result.annual)
    for part, sources in book.figures:
        for name in (field.key for field in part.rows if sources[0] is result):
            if name in QUANTITIES and (value := figure(result, name)) is not None:
                annual[name] = math.nan if isinstance(value, str) else value
    return replace(result, annual=annual, design=result.design.replace(units=units)).to_dict()


def as_text(book: Book, units: str) -> str:
    """The lists of figures that the macro filled, but for the report's, which repeat them."""
    from ..layout.outputs import figure

    lines = [book.message]
    for part, sources in book.figures:
        if part.name.startswith("report_"):
            continue
        headings = book.results.get(f"{part.name}_headings", [part.columns.values()])[0]
        title = f"{part.title:<36}{''.join(f'{heading:>16}' for heading in headings)}".rstrip()
        rows = []
        for field in part.rows:
            cells = [field.cell(figure(source, field.key), units) for source in sources]
            if any(cell is not None for cell in cells):
                unit = field.unit_label(units) if any(isinstance(cell, float) for cell in cells) else ""
                values = "".join(f"{_formatted(cell, field, units):>16}" for cell in cells)
                rows.append(f"  {field.label:<34}{values}  {unit}".rstrip())
        lines += ["", title, *rows] if rows else []
    unsaid = [warning for warning in book.warnings if warning not in book.message]
    return "\n".join(lines + [""] * bool(unsaid) + [f"Warning: {warning}" for warning in unsaid])


def _formatted(cell: Any, field: Field, units: str) -> str:
    if not isinstance(cell, float):
        return str(cell or "")
    shown = field.number_format(units)
    if "0" not in shown:
        return f"{cell:.6g}"
    decimals = shown.partition(";")[0].partition(".")[2].count("0")
    return f"{cell:z,.{decimals}{'%' if '%' in shown else 'f'}}"


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Reading", total=1)
        yield lambda text, share: bar.update(task, description=text, completed=share)
