"""The one-page printable report of a design template."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from xlsolar import Result, __version__
from xlsolar.base import units as u
from xlsolar.design.kinds import Number, single
from xlsolar.design.settings import SETTINGS
from xlsolar.economics import prices
from xlsolar.economics.case import Case
from xlsolar.plant import collector, tank
from xlsolar.weather import load_climate, sun

from ...layout import Beside, Chart, Field, Figures, Lines, Sheet, Stack
from ...layout import style as s
from ...layout.hidden_sheet import FORMAT
from ...layout.outputs import figure
from ...macros import Book

_LETTERS = 135


def report_sheet(
    title: str,
    *,
    system: Sequence[Field | str],
    assumptions: Sequence[Field | str],
    results: Sequence[Field | str],
    charts: Sequence[Chart],
    other_rows: int = 3,
) -> Sheet:
    """`system` and `assumptions` are settings, and `results` quantities. `fill_report` fills it."""
    return Sheet(
        "Report",
        title,
        [
            Lines("report_heading", rows=2, letters=_LETTERS, style={"bold": True, "font_size": 11}),
            Beside(
                Stack(
                    Figures("report_system", "System", system),
                    Figures("report_assumptions", "Assumptions", assumptions),
                ),
                Figures("report_results", "Results", results),
            ),
            Beside(*charts),
            Lines("report_other", "Other settings", other_rows, letters=_LETTERS),
            Lines("report_warnings", "Warnings", 9, letters=_LETTERS, style=s.WARNING),
            Lines("report_version", letters=_LETTERS, style={"font_color": s.GREY, "font_size": 9}),
        ],
        widths=(28, 15, 12, 2, 28, 15, 12),
        one_page=True,
    )


def fill_report(book: Book, result: Result, more: Mapping[str, Any] | None = None) -> None:
    """Call it last, once the warnings are in. `more` has SI values for rows that are the template's own."""
    design, more = result.design, more or {}
    values = _as_used(result) | dict(more)
    listed = {"site", "units", "method"}
    for name in ("report_system", "report_assumptions"):
        book.put(name, values)
        listed |= {field.key for field in book.template.parts[name].rows}  # type: ignore[attr-defined]
    rows = book.template.parts["report_results"].rows  # type: ignore[attr-defined]
    book.put("report_results", {field.key: more.get(field.key, figure(result, field.key)) for field in rows})
    other = [
        f"{SETTINGS[name].label}: {_words(name, value, book.units)}"
        for name, value in design.given.items()
        if name not in listed and value != SETTINGS[name].default
    ]
    book.put("report_heading", [*filter(None, [book.inputs.get("project_name")]), f"Weather: {result.site}"])
    book.put("report_other", "; ".join(other) + "." if other else "All at their defaults.")
    book.put("report_warnings", book.warnings or "None.")
    book.put(
        "report_version",
        f"Calculated by xlsolar {__version__} with the {design.method} method, in {book.units} units. "
        f"Template {book.template.name}, format {FORMAT}.",
    )


def _as_used(result: Result) -> dict[str, Any]:
    """Every setting, with what a blank came to where that is a single figure."""
    design = result.design
    values = {n: st.if_blank if (v := getattr(design, n)) is None else v for n, st in SETTINGS.items()}
    values["tilt"], values["azimuth"] = sun.orientation(design, load_climate(design).place.latitude)
    values["fuel_price"] = float(prices.fuel_price(Case(design, {})))
    if design.collector_area is not None:
        values |= {"pump_power": collector.pump_power(design), "installed_cost": result["installed_cost"]}
    if design.tank_volume is not None:
        values["tank_ua"] = tank.loss_coefficient(design)
    if design.collector is None and (design.is_set("fr_ta") or design.is_set("eta0_b")):
        values["collector"] = "its own rating"
    if design.eta0_b is not None:
        values |= dict.fromkeys(("fr_ta", "fr_ul", "fr_ul2"), "ISO 9806 rating")
    if design.iam_table is not None:
        values["iam_b0"] = "from a table"
    return values


def _words(name: str, value: Any, units: str) -> str:
    setting, value = SETTINGS[name], single(value)
    if isinstance(value, tuple):
        return "as a table"
    if setting.unit == u.FRACTION:
        return f"{value * 100:.4g}%"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (
        setting.quote(value, units)
        if isinstance(setting, Number) and not isinstance(value, str)
        else str(value)
    )
