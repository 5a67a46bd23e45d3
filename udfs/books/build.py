"""Make workbook files: from a template or study, or as the record of a run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from xlsolar import InputError

from ..grid import Grid
from ..layout import InputTable, Template
from ..layout.plan import Plan, lay_out
from ..layout.starting_values import starting_values
from ..layout.writer import Writer
from ..macros import Book
from ..vba import Standalone
from . import saving
from .buttons import press
from .lookup import find_template


def prepare(
    template: Template | str,
    *,
    units: str | None = None,
    values: Mapping[str, Any] | None = None,
    buttons: Sequence[str] = (),
    path: Path | None = None,
) -> Plan:
    """Lay a workbook out in memory, and press its own buttons and `buttons`. ``.grid`` is its `Host`.

    `values` are inputs as they would be typed in `units`. Relative paths start beside `path`.
    """
    template = find_template(template) if isinstance(template, str) else template
    units = units or template.units
    plan = lay_out(template, units, starting_values(template, units, values or {}))
    plan.grid.path = path and path.absolute()
    for name in (*template.press, *buttons):
        press(name, plan.grid, template)
    return plan


def content(plan: Plan, *, standalone: Standalone | None = None) -> bytes:
    """The .xlsm file, with every formula's value worked out."""
    work_out(plan.grid)
    return Writer(plan, standalone=standalone).content()


def work_out(grid: Grid) -> None:
    """Give every formula the value that its file will store."""
    grid.recalculate(grid.sheet_names())
    for name in grid.sheet_names():
        sheet = grid.sheet(name)
        for cell in sheet.formulas.keys() - sheet.values.keys():
            formula = sheet.formulas[cell]
            raise RuntimeError(
                f"{formula.area.address()} has no value: {formula.text} uses something that udfs/grid lacks, "
                "or its result is not the size of its cells"
            )


def build(
    template: Template | str, path: str | Path, *, standalone: Standalone | None = None, **options: Any
) -> Path:
    """Write a new workbook, never over an existing file. The `options` are those of `prepare`."""
    path = Path(path)
    if path.suffix.lower() != ".xlsm":
        raise InputError(f"{path.name} must end in .xlsm, as the workbook holds macros.")
    saving.check_target(path, replace=False)
    saving.save(path, content(prepare(template, path=path, **options), standalone=standalone))
    return path


def record(source: Grid, books: Sequence[Book]) -> bytes:
    """An .xlsx of values alone: the inputs in `source`, and what these presses of its buttons gave."""
    template, units = books[0].template, books[0].units
    parts = {name: part for name, part in template.parts.items() if isinstance(part, InputTable)}
    tables = source.read([name for name in source.names() if name in parts])
    filled = {n: [row for row in b.cells if any(c is not None for c in row)] for n, b in tables.items()}
    # Empty rows make a table as long as the user has made it.
    sizes: dict[str, Any] = {n: [{}] * (len(rows) - 1) for n, rows in filled.items() if not parts[n].labels}
    typed = {name: value for book in books for name, value in book.typed.items()}
    plan = lay_out(template, units, typed | sizes, record=[book.macro.name for book in books])
    grid = plan.grid
    grid.path = source.path
    for name, rows in filled.items():
        area = grid.area(name)
        grid.define(
            name, area.sized(max(area.rows, len(rows)), max(area.columns, len(tables[name].cells[0])))
        )
    results = {name: cells for book in books for name, cells in book.results.items() if grid.meaning(name)}
    grid.write(filled | results)
    grid.recalculate(grid.sheet_names())
    return Writer(plan, as_record=True).content()
