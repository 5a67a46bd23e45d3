"""Lay a template out: each sheet's heading and parts, then the hidden sheet."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from .. import vba
from . import hidden_sheet
from . import style as s
from .page import FIRST_COLUMN, Canvas, Page
from .parts import Stack
from .template import Template

_RECORD = "A record of one run, as values. To change an input, go back to the workbook that it came from."


@dataclass(kw_only=True)
class Plan(Canvas):
    """A template, laid out."""

    template: Template


def lay_out(template: Template, units: str, values: Mapping[str, Any], record: Collection[str] = ()) -> Plan:
    """`record` names the macros whose results a workbook of values alone is to keep."""
    spare = {template.spare.name: template.without_cells(values)} if template.spare else {}
    plan = Plan(units, values, template.single_cells, spare, template=template)
    for sheet in template.sheets:
        page = Page(plan, sheet, template.macro_of(sheet))
        width = len(sheet.widths)
        page.put(1, FIRST_COLUMN, sheet.title, s.TITLE)
        page.heights[1] = 32
        row = 2
        if sheet.about:
            page.paragraph(row, FIRST_COLUMN, sheet.about, s.NOTE, width)
            row += 1
        row = _record_heading(page, row, record) if record else _live_heading(page, row, width)
        page.heights[row] = 8
        page.last_row = row + Stack(*sheet.parts).place(page, row + 1, FIRST_COLUMN, width)
    hidden_sheet.lay_out(plan, template, as_record=bool(record))
    for page in plan.pages:
        page.finish_formulas()
    return plan


def _record_heading(page: Page, row: int, record: Collection[str]) -> int:
    macro, has_inputs = page.macro, page.sheet.has_inputs
    page.hidden = bool(
        macro and macro.name not in record and not has_inputs and page is not page.canvas.pages[0]
    )
    if has_inputs:
        page.put(row, FIRST_COLUMN, _RECORD, s.WARNING)
    return row + has_inputs


def _live_heading(page: Page, row: int, width: int) -> int:
    sheet = page.sheet
    if sheet.buttons:
        page.buttons = [(page.area(row, FIRST_COLUMN), macro) for macro in sheet.buttons]
        page.heights[row] = 26
        row += 1
    if macro := page.macro:
        cell = page.paragraph(row, FIRST_COLUMN, None, {"indent": 1, "bg_color": s.PALE}, width)
        page.formula(cell, hidden_sheet.status_formula(macro))
        for value, look in ((1, s.CURRENT), (2, s.STALE)):
            page.conditions.append(
                (cell, {"type": "formula", "criteria": f"={macro.state}={value}", "format": look})
            )
        row += 1
    if sheet.live or (sheet.buttons and not any(other.buttons for other in page.canvas.pages[:-1])):
        cell = page.put(row, FIRST_COLUMN, None, s.ALARM)
        page.formula(cell, vba.LINK_NOTICE)
        row += 1
    return row
