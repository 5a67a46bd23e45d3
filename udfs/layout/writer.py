"""Turn a laid-out workbook into a file, with XlsxWriter."""

from __future__ import annotations

import io
from datetime import UTC, date, datetime
from itertools import accumulate, pairwise
from typing import Any

import xlsxwriter

from xlsolar import __version__

from .. import vba
from ..grid.area import Area, Position
from ..grid.calculator import serial
from . import style as s
from .outputs import LONG
from .page import Page
from .plan import Plan

_CREATED = datetime(2026, 1, 1, tzinfo=UTC)  # fixed, so that one source gives one file
# Excel 2019's. It recalculates a file from an older engine on opening, which with macros off
# would put #NAME? over the stored values.
_ENGINE = 191029
_PORTRAIT_WIDTH = 150  # characters; a wider sheet prints in landscape
_PRINTED_ROWS = 168  # of a long table: a week of hours
_BUTTON = (116, 26)  # pixels


class Writer:
    """A record is the workbook's values alone, with no macros or formulas."""

    def __init__(
        self, plan: Plan, *, as_record: bool = False, standalone: vba.Standalone | None = None
    ) -> None:
        self._plan, self._as_record, self._standalone = plan, as_record, standalone
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._formats: dict[frozenset[Any], Any] = {}

    def content(self) -> bytes:
        book, plan = self._book, self._plan
        book.set_properties({"title": plan.template.title, "author": "xlsolar", "created": _CREATED})
        book.set_calc_mode("auto", _ENGINE)
        book.calc_on_load = False
        book.set_size(2000, 1300)
        for page in plan.pages:
            self._write_page(page)
        for name, meaning in plan.grid.definitions().items():
            book.define_name(
                name, f"={meaning.address(fixed=True)}" if isinstance(meaning, Area) else meaning
            )
        if not self._as_record:
            self._add_macros()
        book.close()
        return self._file.getvalue()

    def _add_macros(self) -> None:
        if self._standalone:
            sheet = self._book.add_worksheet(self._standalone.sheet)
            sheet.set_column(0, 1, 40)
            for row, cells in enumerate(self._standalone.settings):
                for column, text in enumerate(cells):
                    sheet.write_string(row, column, text)
        self._book.set_vba_name("ThisWorkbook")
        code_names = [f"Sheet{number}" for number in range(1, len(self._book.worksheets()) + 1)]
        for sheet, name in zip(self._book.worksheets(), code_names, strict=True):
            sheet.set_vba_name(name)
        project = vba.project(code_names, list(self._plan.template.macros), self._standalone)
        self._book.add_vba_project(io.BytesIO(project), is_stream=True)

    def _format(self, style: s.Style, base: s.Style = s.BASE) -> Any:
        key = frozenset((base | style).items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(base | style)
        return self._formats[key]

    def _write_page(self, page: Page) -> None:
        sheet = self._book.add_worksheet(page.name)
        if page.hidden:
            sheet.hide()
        sheet.hide_gridlines(2)
        sheet.set_default_row(s.ROW_HEIGHT)
        sheet.set_tab_color(s.SUN if page.sheet.has_inputs else s.NAVY)
        column_formats = {column: self._format(style) for column, style in page.column_styles.items()}
        for column, width in page.widths.items():
            sheet.set_column(column - 1, column - 1, width, column_formats.get(column))
        for row, height in page.heights.items():
            sheet.set_row(row - 1, height)
        for area in page.merges:
            sheet.merge_range(*area.corners, "", self._format(page.styles[area.row, area.column]))
        # A column's format would otherwise run up through the title.
        above: dict[Position, s.Style] = {
            (row, column): {} for column in column_formats for row in range(1, page.header_row)
        }
        styles = above | page.styles
        for cell in sorted({*styles, *page.cells.values, *page.cells.formulas}):
            shown = self._format(styles[cell]) if cell in styles else column_formats.get(cell[1])
            self._write_cell(sheet, page, cell, shown)
        for area, rule in page.conditions:
            more = {"format": self._format(rule["format"], {})} if "format" in rule else {}
            sheet.conditional_format(*area.corners, rule | more)
        for area, title, draw in page.charts:
            drawn = draw(self._book, self._plan)
            width = sum(round(page.width_of(c) * 7) + 5 for c in range(area.column, area.last_column + 1))
            drawn.set_size({"width": width - 8, "height": area.rows * s.ROW_HEIGHT * 4 / 3 - 4})
            sheet.insert_chart(*area.corners[:2], drawn, {"x_offset": 2, "description": title})
        if not self._as_record:
            self._add_controls(sheet, page)
        if page.header_row:
            sheet.freeze_panes(page.header_row, 0)
            sheet.repeat_rows(page.header_row - 1)
        if not page.hidden:  # Calc prints a hidden sheet that has a print area
            self._set_up_printing(sheet, page)

    def _write_cell(self, sheet: Any, page: Page, cell: Position, shown: Any) -> None:
        row, column, value = cell[0] - 1, cell[1] - 1, page.cells.values.get(cell)
        formula = None if self._as_record else page.cells.formulas.get(cell)
        if formula and (formula.area.row, formula.area.column) == cell:
            if formula.is_array:
                sheet.write_dynamic_array_formula(*formula.area.corners, formula.text, shown, value)
            else:
                sheet.write_formula(row, column, formula.text, shown, value)
        elif value is None or value == "":
            sheet.write_blank(row, column, None, shown)
        elif isinstance(value, str):
            sheet.write_string(row, column, value, shown)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value, shown)
        else:
            style = page.styles.get(cell) or page.column_styles.get(cell[1], {})
            if isinstance(value, date) and style.get("num_format", s.TEXT) == s.TEXT:
                shown = self._format(style | {"num_format": "yyyy-mm-dd hh:mm"})
            sheet.write_number(row, column, serial(value), shown)

    def _add_controls(self, sheet: Any, page: Page) -> None:
        for area, rule in page.rules:
            sheet.data_validation(*area.corners, dict(rule))
        width, height = _BUTTON
        for index, (cell, macro) in enumerate(page.buttons):
            options = {
                "macro": vba.button_sub(macro.name),
                "caption": macro.caption,
                "description": macro.caption,
            }
            place = {"width": width, "height": height, "x_offset": index * (width + 8), "y_offset": 3}
            sheet.insert_button(*cell.corners[:2], options | place)

    def _set_up_printing(self, sheet: Any, page: Page) -> None:
        width = sum(page.widths.values())
        landscape = width > _PORTRAIT_WIDTH
        if landscape:
            sheet.set_landscape()
        sheet.set_paper(1 if page.units == "US" else 9)  # Letter or A4
        sheet.set_margins(0.5, 0.5, 0.55, 0.7)
        sheet.center_horizontally()
        sheet.set_footer(f"&L&8xlsolar {__version__}&C&8&F: &A&R&8Page &P of &N")
        long = page.header_row and page.last_row > LONG
        last_row = page.header_row + _PRINTED_ROWS if long else page.last_row
        sheet.print_area(0, 0, last_row - 1, max(page.widths) - 1)
        # A sheet that would spill a little onto a second page is shrunk onto one.
        tops = [0, 0, *accumulate(page.heights.get(row, s.ROW_HEIGHT) for row in range(1, last_row + 1))]
        room = width * 5.6 * (0.68 if landscape else 1.42)  # points of sheet on a page
        one_page = page.sheet.one_page or tops[-1] < 1.15 * room
        sheet.fit_to_pages(1, int(one_page))
        breaks = page.breaks
        if page.sheet.has_inputs and not (breaks or one_page or page.header_row):
            breaks = _between_sections(page.headings, tops, 0.9 * room)  # Letter is shorter than A4
        sheet.set_h_pagebreaks([row - 1 for row in breaks])


def _between_sections(headings: list[int], tops: list[float], room: float) -> list[int]:
    """The headings that must start a page, so that no section is split. `tops` is each row's offset."""
    breaks = [1]
    for row, following in pairwise([*sorted(set(headings)), len(tops) - 1]):
        if tops[following] - tops[breaks[-1]] > room >= tops[following] - tops[row]:
            breaks.append(row)
    return breaks[1:]
