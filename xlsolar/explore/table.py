"""A long table of designs or sites, on this machine or on any executor."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..base import paths
from ..base.errors import InputError
from ..base.text import is_blank, shown
from ..design import Design
from ..design.kinds import as_rows
from ..design.quantities import find_quantity
from ..design.settings import SETTINGS
from ..scenarios import MAX_SCENARIOS, NAME_HEADINGS, Scenario, read_scenarios, run_scenario
from ..tabular import find_header, split_header

if TYPE_CHECKING:
    import pandas as pd

MAX_ROWS = MAX_SCENARIOS
USUAL_QUANTITIES = ("solar_fraction", "load", "solar", "auxiliary", "installed_cost", "npv")

_KNOWN = frozenset((*SETTINGS, *NAME_HEADINGS))
_TASK_SIZE = 50  # rows; about a second's work if each has a site of its own


def run_table(
    table: object,
    base: Design | None = None,
    quantities: Sequence[str] = USUAL_QUANTITIES,
    *,
    executor: Executor | None = None,
    progress: Callable[[float], None] | None = None,
) -> pd.DataFrame:
    """Run each row of a table whose headings are settings. A bad row has its reason, and the rest go on.

    Parameters
    ----------
    table : DataFrame or list of rows
        Up to 100,000 rows. A heading may carry a unit; ``name`` names the rows and ``note`` is not read.
    base : Design, optional
        What the rows have in common, and what a blank cell takes.
    quantities : sequence of str
        The names of the results wanted.
    executor : concurrent.futures.Executor, optional
        Carries the work, in tasks of 50 rows. Its workers must see any weather files at the same paths.
    progress : callable, optional
        Told the share [-] that is done after each task.

    Returns
    -------
    DataFrame
        ``name``, each quantity in SI (NaN where there is none), ``weather``, ``fuel``, ``warnings`` and
        ``error``. The index is the row's number as a sheet would show it, so the first is usually 2.

    Examples
    --------
    >>> common = Design(collector_area=6, tank_volume=300, hot_water_per_day=200)
    >>> run_table([["site"], ["Boston, MA"], ["Atlantis"]], common)["solar_fraction"].notna().to_dict()
    {2: True, 3: False}
    """
    import pandas as pd

    names = list(dict.fromkeys(find_quantity(name).name for name in quantities))
    scenarios, found = _read(table)
    # Rows at one site go together, so that its weather is made once.
    scenarios.sort(key=lambda scenario: str(scenario.changes.get("site")))
    tasks = [scenarios[at : at + _TASK_SIZE] for at in range(0, len(scenarios), _TASK_SIZE)]
    work = partial(_run_task, paths.resolve(""), base or Design(), names)
    for done, rows in enumerate((executor.map if executor else map)(work, tasks), 1):
        found |= rows
        if progress:
            progress(done / len(tasks))
    empty = (
        {"name": ""}
        | dict.fromkeys(names, math.nan)
        | dict.fromkeys(("weather", "fuel", "warnings", "error"), "")
    )
    numbers = pd.Index(sorted(found), name="row")
    return pd.DataFrame([empty | found[number] for number in numbers], numbers, list(empty))


def find_headings(rows: Sequence[Sequence[Any]]) -> int | None:
    """The index of the row that names settings, if there is one."""
    return find_header(rows, lambda text: split_header(text)[0] in _KNOWN)


def _read(table: object) -> tuple[list[Scenario], dict[int, dict[str, Any]]]:
    """The rows to run, numbered as in a sheet, and those that cannot be."""
    rows = as_rows(table)
    if (top := find_headings(rows)) is None:
        raise InputError(
            "The table has no row of headings that name settings, such as site or collector_area."
        )
    header, first, body = rows[top], top + 1, rows[top + 1 :]
    count = sum(not all(map(is_blank, row)) for row in body)
    if not 0 < count <= MAX_ROWS:
        raise InputError(f"The table has {count:,} rows under its headings; it must have 1 to {MAX_ROWS:,}.")
    # A stray separator puts the rest of its row under the wrong headings.
    width = max(at for at, cell in enumerate(header) if not is_blank(cell)) + 1
    faults = {
        number: {"error": f"{shown(stray)} is past the last heading. Put quotes round text that has a comma."}
        for number, row in enumerate(body, first + 1)
        for stray in row[width:]
        if not is_blank(stray)
    }
    sound = [() if number in faults else row[:width] for number, row in enumerate(body, first + 1)]
    return [
        Scenario(s.row + first, "" if s.name == f"Row {s.row}" else s.name, s.changes)
        for s in read_scenarios([header[:width], *sound])
    ], faults


def _run_task(
    folder: Path, base: Design, names: list[str], scenarios: list[Scenario]
) -> dict[int, dict[str, Any]]:
    rows = {}
    with paths.relative_to(folder):
        for scenario in scenarios:
            outcome = run_scenario(base, scenario, names)
            row: dict[str, Any] = {"name": scenario.name, "error": outcome.error}
            if result := outcome.result:
                row |= {name: value for name, value in outcome.figures.items() if not isinstance(value, str)}
                row |= {"weather": result.site, "fuel": result.design.backup_fuel}
                row["warnings"] = " ".join(result.warnings)
            rows[scenario.row] = row
    return rows
