"""Write docs/functions.md and docs/settings.md from the tables of functions, settings and results."""

import sys
from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from xlsolar.base.units import Unit
from xlsolar.design.kinds import Setting
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import GROUPS
from xlsolar_udfs import call
from xlsolar_udfs.functions.registry import Function, functions

DOCS = Path(__file__).resolve().parents[1] / "docs"
GENERATED = "<!-- Written by tools/write_reference.py from the tables in the source; edit those. -->"
LONGEST_ARRAY = 90  # characters; a longer range in an example is described, not printed


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> Iterator[str]:
    header = list(header)
    for row in (header, ["---"] * len(header), *rows):
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |"
    yield ""


def title(module: str) -> str:
    """A module's first sentence, as a heading."""
    sentence = str(import_module(module).__doc__).splitlines()[0].rstrip(".").split(". ")[0]
    sentence = sentence.removeprefix("Worksheet functions for ").replace("Worksheet functions", "Functions")
    return sentence[0].upper() + sentence[1:]


def units(unit: Unit) -> str:
    return f"{unit.si} ({unit.us})" if unit.us else unit.si


def setting_row(setting: Setting) -> list[str]:
    return [
        f"`{setting.name}`",
        setting.meaning,
        units(setting.unit),
        setting.default_text(),
        setting.allowed(),
    ]


def typed(value: Any) -> str:
    """An argument as it is typed in a formula."""
    if isinstance(value, list | tuple):
        rows = [row if isinstance(row, list | tuple) else [row] for row in value]
        text = "{" + "; ".join(", ".join(map(typed, row)) for row in rows) + "}"
        return text if len(text) <= LONGEST_ARRAY else f"<{len(rows)} rows from {typed(rows[:1])[:60]}>"
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else f'"{value}"' if isinstance(value, str) else f"{value:.10g}"


def outcome(result: Any) -> str:
    if isinstance(result, list):
        return f"spills {len(result)} rows of {len(result[0])}"
    return f"gives {typed(float(f'{result:.3g}') if isinstance(result, float) else result)}"


def function_entry(function: Function) -> Iterator[str]:
    yield from (f"### {function.name}", "", f"`{function.usage}`", "", function.help, "")
    rows = [setting_row(arg)[:4] for arg in function.args]
    if rows:
        yield from table(("Argument", "Meaning", "Unit (US)", "If blank"), rows)
    example = f"={function.name}({', '.join(map(typed, function.example))})"
    yield from (f"`{example}` {outcome(call(function.name, *function.example))}", "")


def functions_page() -> Iterator[str]:
    yield from ("# Worksheet functions", "", GENERATED, "")
    yield "[Using the functions](cells.md) explains `settings...`, units, grids and errors."
    yield "The tests run each example."
    yield ""
    groups = sorted(
        {function.group for function in functions().values()}, key=lambda g: (g != "simulation", g)
    )
    members = {group: [f for f in functions().values() if f.group == group] for group in groups}
    titles = {group: title(f"xlsolar_udfs.functions.subjects.{group}") for group in groups}
    index = ([titles[g], ", ".join(f"[{f.name}](#{f.name.lower()})" for f in members[g])] for g in groups)
    yield from table(("Subject", "Functions"), index)
    for group in groups:
        yield from (f"## {titles[group]}", "")
        for function in members[group]:
            yield from function_entry(function)


def settings_page() -> Iterator[str]:
    yield from ("# Settings and results", "", GENERATED, "")
    yield "The same names serve cells, template inputs, `--set` and Python. Defaults and limits are in SI."
    yield ""
    for group in sorted(GROUPS, key=lambda group: (group not in ("general", "site", "plane"), group)):
        yield from (f"## {title(f'xlsolar.design.settings.{group}')}", "")
        yield from table(
            ("Setting", "Meaning", "Unit (US)", "If blank", "Allowed"), map(setting_row, GROUPS[group])
        )
    yield from ("## Results", "", "The names that `SOLAR_RESULT` and a Python `Result` take.", "")
    rows = ([f"`{q.name}`", q.meaning, units(q.unit)] for q in QUANTITIES.values())
    yield from table(("Quantity", "Meaning", "Unit (US)"), rows)


def pages() -> dict[Path, str]:
    return {
        DOCS / "functions.md": "\n".join(functions_page()),
        DOCS / "settings.md": "\n".join(settings_page()),
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
        sys.stdout.write(f"{path}\n")
