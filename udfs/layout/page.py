"""A workbook as it is being laid out: what parts draw on, and what the writer turns into a file."""

from __future__ import annotations

import math
import re
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from xlsolar.design.kinds import Setting

from ..functions.registry import functions
from ..grid import Formula, Grid
from ..grid.area import Area, Position
from . import style as s
from .macro import Macro

FIRST_COLUMN = 2  # column A is a margin
MARGIN = 2.0
INPUT_WIDTHS = (29.0, 19.0, 19.0, *(12.5,) * 6)
WIDTHS = (31.0, *(12.5,) * 9)

_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|[rc]|r\d*c\d*", re.IGNORECASE)
_REFERENCE = re.compile(r'"[^"]*"|\[(?P<key>\w+(?:\.\w+)*)(?P<whole>:)?(?P<shift>[-+]\d+)?\]')


def defined_name(name: str) -> str:
    """The defined name for a setting: its own, but for ``a1`` and ``a2``, which are cell addresses."""
    return f"{name}_" if _LIKE_A_CELL.fullmatch(name) else name


class Part:
    """Something on a sheet. Parts are stacked from the top, a blank row apart."""

    name = ""
    is_input = False

    def place(self, page: Page, row: int, column: int, width: int) -> int:
        """Draw from this cell, within `width` columns, and return the number of rows taken."""
        raise NotImplementedError

    @property
    def width(self) -> int | None:
        """The columns that it needs beside another part; None if it takes what is left."""
        return None

    def walk(self) -> Iterator[Part]:
        yield self


@dataclass(frozen=True, eq=False)
class Sheet:
    """A sheet: a title, a line about it, its buttons, and its parts from the top down.

    Attributes
    ----------
    widths : sequence of float
        Of the columns from B on, in characters. Notes and charts fill them.
    status : str or None
        The macro whose results are here, for the line that says whether they are current: by
        default the sheet's first button, else the workbook's. None for no such line.
    live : bool
        Whether it calls our worksheet functions, and so must say when they cannot be reached.
    """

    name: str
    title: str
    parts: Sequence[Part]
    _: KW_ONLY
    about: str = ""
    buttons: Sequence[Macro] = ()
    widths: Sequence[float] = WIDTHS
    status: str | None = ""
    live: bool = False
    one_page: bool = False

    def walk(self) -> Iterator[Part]:
        for part in self.parts:
            yield from part.walk()

    @property
    def has_inputs(self) -> bool:
        return any(part.is_input for part in self.walk())


@dataclass(frozen=True)
class Column:
    """A table's column, as formulas and charts refer to it."""

    cells: Area
    header: Area | None = None
    label: str = ""
    unit: str = ""
    format: str = s.TEXT


@dataclass
class Canvas:
    """What the pages of one workbook share. `values` are the inputs to fill in, as they would be typed."""

    units: str
    values: Mapping[str, Any]
    single_cells: Mapping[str, Setting]  # the inputs that have a row of their own
    spare_values: Mapping[str, Mapping[str, Any]]  # the values that have none, by the part that takes them
    grid: Grid = field(default_factory=Grid)
    pages: list[Page] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)
    lists: list[tuple[dict[str, Any], Sequence[str]]] = field(default_factory=list)  # too long for a rule
    settings: list[str] = field(default_factory=list)  # the arguments that [settings] stands for

    def define(self, name: str, meaning: Area | str) -> None:
        if self.grid.meaning(name) or name.upper() in functions() or _LIKE_A_CELL.fullmatch(name):
            raise RuntimeError(f"the name {name} is used twice, or is a function's name or a cell's address")
        self.grid.define(name, meaning)


class Page:
    """One sheet. `macro` is the one whose results it shows."""

    def __init__(self, canvas: Canvas, sheet: Sheet, macro: Macro | None = None) -> None:
        self.canvas, self.sheet, self.name, self.units = canvas, sheet, sheet.name, canvas.units
        self.macro, self.cells = macro, canvas.grid.sheet(sheet.name)
        self.widths = dict(enumerate((MARGIN, *sheet.widths), 1))
        self.styles: dict[Position, s.Style] = {}
        self.column_styles: dict[int, s.Style] = {}
        self.heights: dict[int, float] = {}
        self.merges: list[Area] = []
        self.rules: list[tuple[Area, dict[str, Any]]] = []  # cell validation
        self.conditions: list[tuple[Area, dict[str, Any]]] = []  # conditional formats
        self.charts: list[tuple[Area, object, Callable[..., Any]]] = []  # with its title and `Chart.draw`
        self.buttons: list[tuple[Area, Macro]] = []
        self.header_row = 0  # of a long table: frozen, and repeated in print
        self.headings: list[int] = []
        self.breaks: list[int] = []  # rows that start a printed page
        self.last_row = 1
        self.hidden = False
        self._drafts: list[tuple[Formula, str, int]] = []
        canvas.pages.append(self)

    def area(self, row: int, column: int, rows: int = 1, columns: int = 1) -> Area:
        return Area(self.name, row, column, rows, columns)

    def width_of(self, column: int, count: int = 1) -> float:
        """In characters. A table that runs past the sheet's columns repeats the last width."""
        return sum(self.widths.setdefault(c, self.sheet.widths[-1]) for c in range(column, column + count))

    def put(self, row: int, column: int, value: Any, style: s.Style, span: int = 1) -> Area:
        """Set a cell, and give its style to `span` cells."""
        if value is not None and value != "":
            self.cells.values[row, column] = float(value) if type(value) is int else value
        self.styles |= dict.fromkeys(self.area(row, column, 1, span), style)
        self.width_of(column, span)
        return self.area(row, column)

    def paragraph(self, row: int, column: int, text: str | None, style: s.Style, span: int = 1) -> Area:
        """Wrapped text across `span` merged cells, in a row tall enough for it."""
        if span > 1:
            self.merges.append(self.area(row, column, 1, span))
        # Column widths count digits of 11-point type; our text is smaller, and narrower than digits.
        letters = self.width_of(column, span) * 12.2 / style.get("font_size", 10) - 2 * style.get("indent", 0)
        lines = sum(len(textwrap.wrap(line, math.floor(letters))) or 1 for line in (text or "").split("\n"))
        self.heights[row] = max(self.heights.get(row, s.ROW_HEIGHT), lines * s.LINE_HEIGHT + 4)
        return self.put(row, column, text, style | {"text_wrap": True, "shrink": False}, span)

    def heading(self, row: int, column: int, text: str, span: int) -> int:
        """A part's title, if it has one. Returns the next free row."""
        if not text:
            return row
        self.put(row, column, text, s.HEADING, span)
        self.heights[row] = 21
        self.headings.append(row)
        return row + 1

    def formula(self, area: Area, text: str, table: str = "", index: int = 0, is_array: bool = False) -> None:
        """Enter a formula, whose references in brackets are looked up once every sheet is laid out."""
        self._drafts.append((Formula(text, area, is_array), table, index))

    def finish_formulas(self) -> None:
        for draft, table, index in self._drafts:

            def address(match: re.Match[str], table: str = table, index: int = index) -> str:
                if not match["key"]:
                    return match[0]
                if match["key"] == "settings":
                    return ",".join(self.canvas.settings)
                cells = self.canvas.columns[
                    match["key"] if "." in match["key"] else f"{table}.{match['key']}"
                ].cells
                if match["whole"] or cells.size == 1 or not table:  # outside a table there is no "this row"
                    return cells.address(fixed=True, seen_from=self.name)
                return cells.cell(index + int(match["shift"] or 0)).address(seen_from=self.name)

            formula = Formula(_REFERENCE.sub(address, draft.text), draft.area, draft.is_array)
            self.cells.formulas |= dict.fromkeys(draft.area, formula)

    def round_when_large(self, area: Area) -> None:
        """Hide the decimals if any figure is in the thousands.

        A number format with conditions would do it cell by cell, but Calc then drops some minus signs.
        """
        cells = area.address(fixed=True, seen_from=self.name)
        large, whole = f"MAX(MAX({cells}),-MIN({cells}))>=1000", {"num_format": s.WHOLE}
        # Calc applies only the first rule that holds.
        rules = {f"=AND({large},{self.macro.state}=2)": whole | s.FADED} if self.macro else {}
        for test, style in (rules | {f"={large}": whole}).items():
            self.conditions.append((area, {"type": "formula", "criteria": test, "format": style}))

    def fade_when_stale(self, area: Area) -> None:
        if macro := self.macro:
            rule = {"type": "formula", "criteria": f"={macro.state}=2", "format": s.FADED}
            self.conditions.append((area, rule))
