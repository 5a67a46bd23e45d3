"""Make the f-chart workbook's file."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

from xlsolar import Design, InputError
from xlsolar.weather import load_climate
from xlsolar.weather.types import Climate

from ...grid.syntax import tokens
from ...layout.plan import Plan
from ...layout.writer import Writer
from .. import build, saving
from .calculator import LambdaCalculator
from .lambdas import LAMBDAS
from .sheets import TEMPLATE

SITE = "Boston, MA"


class _MacroFreeWriter(Writer):
    def _add_macros(self) -> None:
        pass


def prepare(site: str | None = None, units: str | None = None, **values: Any) -> Plan:
    """Lay the workbook out with a site's climate. `values` are inputs as they would be typed in `units`."""
    template = TEMPLATE.extended(defaults=_site_inputs(_climate(site, units)))
    plan = build.prepare(template, units=units, values=values)
    plan.grid.calculator = LambdaCalculator
    for function in LAMBDAS.values():
        plan.grid.define(function.name, f"={function.stored}")
    # As Excel stores a call to a LAMBDA. It would show a plain formula with an @ before the name.
    for page in plan.pages:
        for cell, formula in page.cells.formulas.items():
            if any(kind == "call" and word in LAMBDAS for kind, word in tokens(formula.text)):
                page.cells.formulas[cell] = replace(formula, is_array=True)
    return plan


def _climate(site: str | None, units: str | None) -> Climate:
    return load_climate(Design(site=SITE if site is None else site, units=units))


def _site_inputs(climate: Climate) -> Mapping[str, Any]:
    columns = {
        "ghi": (climate.ghi, 3),
        "temp_mean": (climate.temp_mean, 1),
        "degree_days": (climate.degree_days, 0),
    }
    if climate.dhi is not None:
        columns["dhi"] = climate.dhi, 3
    rows = [
        {name: round(float(of[month]), digits) for name, (of, digits) in columns.items()}
        for month in range(12)
    ]
    return {"place": climate.place.name, "latitude": round(climate.place.latitude, 3), "climate": rows}


def content(plan: Plan) -> bytes:
    """The .xlsx file, with every formula's value worked out."""
    build.work_out(plan.grid)
    return _with_help(_MacroFreeWriter(plan).content())


def _with_help(workbook: bytes) -> bytes:
    """Give each name the comment that Excel shows while it is typed, which XlsxWriter cannot write."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(result, "w") as target:
        for entry in source.infolist():
            part = source.read(entry)
            for function in LAMBDAS.values() if entry.filename == "xl/workbook.xml" else ():
                tag = f'<definedName name="{function.name}"'
                part = part.replace(tag.encode(), f"{tag} comment={quoteattr(function.help)}".encode())
            target.writestr(entry, part)
    return result.getvalue()


def make(path: Path, site: str | None = None, units: str | None = None) -> tuple[str, ...]:
    """Write a new workbook, never over an existing file. Returns the warnings about the site's climate."""
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path.name} must end in .xlsx, as this workbook holds no macros.")
    saving.check_target(path, replace=False)
    saving.save(path, content(prepare(site, units)))
    return _climate(site, units).warnings
