"""Parts made of live formulas, beyond the formula columns of a `Table`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from . import style as s
from .fields import Field, as_fields
from .page import Column, Page, Part


class Spill(Part):
    """One formula that spills exactly `rows` rows, after a header row of its own if it has one.

    The fields give each column's format, and its key for charts and other formulas.
    """

    def __init__(
        self,
        name: str,
        title: str,
        formula: str,
        columns: Sequence[Field | str],
        rows: int,
        header: bool = True,
    ) -> None:
        self.name, self.title, self.formula, self.rows, self.header = name, title, formula, rows, header
        self.columns = as_fields(columns)

    @property
    def width(self) -> int:
        return len(self.columns)

    def place(self, page: Page, row: int, column: int, width: int) -> int:
        top = page.heading(row, column, self.title, self.width)
        for at, field in enumerate(self.columns, column):
            if self.header:
                page.put(top, at, None, s.HEADER)
                page.heights[top] = 3 * s.LINE_HEIGHT + 4
            cells = page.area(top + self.header, at, self.rows)
            for cell in cells:
                page.put(*cell, None, field.style(page.units))
            shown = field.label, field.unit_label(page.units), field.number_format(page.units)
            page.canvas.columns[f"{self.name}.{field.key}"] = Column(cells, None, *shown)
        whole = page.area(top, column, self.rows + self.header, self.width)
        page.formula(whole, self.formula, is_array=True)
        return top - row + whole.rows


class Headlines(Part):
    """A row of large figures. Each field's formula is just the name of the cell that it repeats."""

    def __init__(self, *fields: Field, spans: Sequence[int]) -> None:
        self.fields, self.spans = fields, spans

    def place(self, page: Page, row: int, column: int, width: int) -> int:
        page.fade_when_stale(page.area(row, column, 2, sum(self.spans)))
        for field, span in zip(self.fields, self.spans, strict=True):
            shown = s.HEADLINE | {"num_format": field.number_format(page.units)}
            source = field.formula.removeprefix("=")
            page.formula(page.put(row, column, None, shown, span), f'=IF({source}="","–",{source})')
            page.put(row + 1, column, field.header(page.units), s.CAPTION, span)
            page.merges += [page.area(at, column, 1, span) for at in (row, row + 1) if span > 1]
            column += span
        page.heights[row] = 36
        return 2


@dataclass(frozen=True)
class Published:
    """A published figure beside ours. `value` is in SI, as `field` has it; `computed` is a formula."""

    field: Field
    value: float | str
    computed: str
    note: str = ""


@dataclass(frozen=True)
class Comparison(Part):
    """Label, published, computed, their difference, unit and note. The note takes the rest of the sheet."""

    title: str
    rows: Sequence[Published]

    def place(self, page: Page, row: int, column: int, width: int) -> int:
        top, span = page.heading(row, column, self.title, width), max(width - 5, 1)
        for offset, text in enumerate(("", "Published", "Computed", "Difference", "")):
            page.put(top, column + offset, text, s.HEADER)
        page.put(top, column + 5, "Note", s.HEADER | {"align": "left", "indent": 1}, span)
        for at, item in enumerate(self.rows, top + 1):
            field = item.field
            shown = field.number_format(page.units)
            style = s.VALUE | {"num_format": shown}
            page.paragraph(at, column, field.label, s.LABEL)
            theirs = page.put(at, column + 1, field.cell(item.value, page.units), style)
            ours = page.put(at, column + 2, None, style)
            page.formula(ours, item.computed)
            signed = shown if ";" in shown or shown == s.TEXT else f"+{shown};-{shown};{shown}"
            a, b = (cell.address(seen_from=page.name) for cell in (ours, theirs))
            difference = page.put(at, column + 3, None, style | {"num_format": signed})
            page.formula(difference, f'=IF(COUNT({a},{b})=2,{a}-{b},"")')
            page.put(at, column + 4, field.unit_label(page.units), s.ASIDE)
            page.paragraph(at, column + 5, item.note, s.ASIDE, span)
        page.fade_when_stale(page.area(top + 1, column + 2, len(self.rows), 2))
        return top - row + len(self.rows) + 1
