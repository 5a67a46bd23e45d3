"""A workbook's cells in memory, as a `Host` whose formulas follow what is written.

A workbook being built and a closed file are both held this way.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from xlsolar import InputError
from xlsolar.base.paths import relative_to

from .area import MAX_ROW, Area, Position
from .blocks import fitted, no_such_name, trimmed
from .calculator import Calculator
from .host import Block, Cells
from .syntax import Unsupported, tokens

NO_VALUE = "#NO_STORED_VALUE"  # stands for a formula that has none and cannot be worked out here
MAX_CELLS = 20_000_000  # our choice, for one range: about 1 GB as rows

_HIDDEN_REFERENCES = {"INDIRECT", "OFFSET", "_XLFN.ANCHORARRAY"}


@dataclass(frozen=True)
class Formula:
    """`area` is more than one cell for an array formula."""

    text: str
    area: Area
    is_array: bool = False


@dataclass
class SheetCells:
    """A formula's cell is in `values` only if it has a stored value."""

    values: dict[Position, Any] = field(default_factory=dict)
    formulas: dict[Position, Formula] = field(default_factory=dict)
    written: set[Position] = field(default_factory=set)  # changed by `write`
    recalculated: set[Position] = field(default_factory=set)


class Grid:
    """Sheets and defined names. A name means an `Area`, or a formula's text."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path
        self.on_progress: Callable[[str, float], None] | None = None
        self.calculator: type[Calculator] = Calculator
        self.refusals: dict[str, str] = {}  # why a cell shows an error, by address
        self._sheets: dict[str, SheetCells] = {}
        self._names: dict[str, tuple[str, Area | str]] = {}
        self._moved: dict[Formula | Area | str, bool] = {}
        self._settled: set[Formula] = set()

    def define(self, name: str, meaning: Area | str) -> None:
        self._names[name.casefold()] = name, meaning

    def meaning(self, name: str) -> Area | str | None:
        return self._names.get(name.casefold(), (name, None))[1]

    def definitions(self) -> dict[str, Area | str]:
        return dict(self._names.values())

    def sheet_names(self) -> list[str]:
        return list(self._sheets)

    def sheet(self, name: str) -> SheetCells:
        return self._sheets.setdefault(name, SheetCells())

    def names(self) -> list[str]:
        return [name for name, meaning in self._names.values() if isinstance(meaning, Area)]

    def read(self, names: Sequence[str]) -> dict[str, Block]:
        return {name: self._block(self.area(name)) for name in names}

    def read_sheet(self, sheet: str) -> Block | None:
        for name in self.sheet_names():
            if name.casefold() == sheet.casefold():
                cells = self.sheet(name)
                width = max((column for _, column in (*cells.values, *cells.formulas)), default=1)
                return self._block(Area(name, 1, 1, MAX_ROW, width))
        return None

    def write(self, blocks: Mapping[str, Cells]) -> None:
        areas = {name: self.area(name) for name in blocks}
        filled = {name: fitted(name, blocks[name], a.rows, a.columns) for name, a in areas.items()}
        for name, area in areas.items():
            sheet = self.sheet(area.sheet)
            new: dict[Position, Any] = dict.fromkeys(
                _within(area, sheet.values) + _within(area, sheet.formulas)
            )
            for row, cells in enumerate(filled[name], area.row):
                new.update(((row, column), cell) for column, cell in enumerate(cells, area.column))
            for cell, value in new.items():
                value = float(value) if type(value) is int else None if value == "" else value
                old = sheet.values.pop(cell, None)
                if sheet.formulas.pop(cell, None) or old != value or type(old) is not type(value):
                    sheet.written.add(cell)
                if value is not None:
                    sheet.values[cell] = value
        self._moved.clear()
        self._settled.clear()

    def progress(self, text: str, share: float) -> None:
        if self.on_progress:
            self.on_progress(text, share)

    def area(self, name: str) -> Area:
        meaning = self.meaning(name)
        if not isinstance(meaning, Area):
            raise no_such_name(name)
        return meaning

    def calculated(self, area: Area) -> list[list[Any]]:
        """An area's values, for a formula that refers to it."""
        rows = self._rows(area)
        if any(NO_VALUE in row for row in rows):
            raise Unsupported(area.address())
        return rows

    def recalculate(self, sheets: Iterable[str]) -> None:
        """Give every formula on these sheets its present value, or none if that cannot be worked out."""
        for name in sheets:
            for formula in self.sheet(name).formulas.values():
                self._settle(formula)

    def _block(self, area: Area) -> Block:
        sheet = self.sheet(area.sheet)
        last = max((row for row, _ in _within(area, sheet.values) + _within(area, sheet.formulas)), default=0)
        used = area.sized(max(last - area.row + 1, 1), area.columns)
        if used.size > MAX_CELLS:
            raise InputError(f"{used.address()} has more than {MAX_CELLS:,} cells, which is the limit.")
        return Block(area.sheet, area.row, area.column, trimmed(self._rows(used)))

    def _rows(self, area: Area) -> list[list[Any]]:
        if area.sheet not in self.sheet_names():
            raise Unsupported(area.address())
        sheet = self.sheet(area.sheet)
        if area.rows == MAX_ROW:
            used = zip((1, area.column), *sheet.values, *sheet.formulas, strict=True)
            height, right = map(max, used)
            area = area.sized(height, min(area.columns, right - area.column + 1))
        if area.size > MAX_CELLS:
            raise Unsupported(area.address())
        rows = range(area.row, area.last_row + 1)
        columns = range(area.column, area.last_column + 1)
        for cell in _within(area, sheet.formulas):
            self._settle(sheet.formulas[cell])
        values, formulas = sheet.values, sheet.formulas
        return [[values.get((r, c), NO_VALUE if (r, c) in formulas else None) for c in columns] for r in rows]

    def _settle(self, formula: Formula) -> None:
        if formula in self._settled:
            return
        self._settled.add(formula)
        area, sheet = formula.area, self.sheet(formula.area.sheet)
        if (area.row, area.column) in sheet.values and not self._has_moved(formula):
            return
        # Taken out first, so that a circular reference finds no value.
        for cell in area:
            sheet.values.pop(cell, None)
        sheet.recalculated.update(area)
        calculator = self.calculator(self, area.sheet)
        try:
            with relative_to(self.path.parent if self.path else None):
                rows = calculator.calculate(formula.text)
        except (Unsupported, RecursionError, TypeError, IndexError):  # the last two: a wrong argument count
            return
        if calculator.refusals:
            self.refusals[area.address()] = calculator.refusals[0]
        shape = len(rows), len(rows[0])
        # Spreadsheet programs differ over a result that does not fill its formula's cells.
        if shape in ((1, 1), (area.rows, area.columns)):
            for row, column in area:
                sheet.values[row, column] = rows[(row - area.row) % shape[0]][
                    (column - area.column) % shape[1]
                ]

    def _has_moved(self, source: Formula | Area | str) -> bool:
        """Whether a formula, an area or a name's formula may depend on a cell that was written."""
        if source not in self._moved:
            self._moved[source] = True  # the answer for a circular reference
            try:
                self._moved[source] = self._trace(source)
            except RecursionError:
                return True
        return self._moved[source]

    def _trace(self, source: Formula | Area | str) -> bool:
        if isinstance(source, Area):
            if source.sheet not in self.sheet_names():
                return True
            sheet = self.sheet(source.sheet)
            formulas = (sheet.formulas[cell] for cell in _within(source, sheet.formulas))
            return bool(_within(source, sheet.written)) or any(map(self._has_moved, formulas))
        text, home = (source, "") if isinstance(source, str) else (source.text, source.area.sheet)
        for kind, word in tokens(text):
            if kind == "other" or (kind == "call" and word.upper() in _HIDDEN_REFERENCES):
                return True
            if kind in ("address", "name") and word.upper() not in ("TRUE", "FALSE"):
                target = Area.parse(word, home) if kind == "address" else self.meaning(word)
                if target is None or self._has_moved(target):
                    return True
        return False


def _within(area: Area, cells: Collection[Position]) -> list[Position]:
    if area.size < len(cells):
        return [cell for cell in area if cell in cells]
    return [cell for cell in cells if area.holds(*cell)]
