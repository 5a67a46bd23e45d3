"""Read a command-line word as the cell, range, setting or file that it stands for."""

import json
import math
from pathlib import Path
from typing import Any

from xlsolar import InputError
from xlsolar.base.text import key, shown
from xlsolar.design.kinds import is_range


def as_cell(word: str) -> Any:
    """A number if it looks like one, a range if it is a JSON array, and otherwise text.

    A station id with a leading zero stays text, as it is not a JSON number.
    """
    try:
        value = json.loads(word, parse_constant=str, parse_int=float)
    except (ValueError, RecursionError):
        if word.lstrip().startswith("["):
            raise InputError(
                f"{shown(word)} is not a JSON array. Write a row as [1, 2] and a column as [[1], [2]]."
            ) from None
        return word
    if not is_range(value):
        return word if isinstance(value, dict) or value in (math.inf, -math.inf) else value
    rows = value if any(map(is_range, value)) else [value]
    if not all(is_range(row) and row and not any(isinstance(c, list | dict) for c in row) for row in rows):
        raise InputError(f"{shown(word)} is not a range: it must be a list of values, or a list of rows.")
    return rows


def name_and_value(change: str) -> tuple[str, Any]:
    """What ``--set`` was given."""
    name, equals, value = change.partition("=")
    if not equals or not name.strip():
        raise InputError(f"--set is {shown(change)}; it must be NAME=VALUE, as in --set collector_area=8.")
    return key(name), as_cell(value)


def seen_from(workbook: Path, site: str) -> str:
    """A file named from the working folder, as the workbook must name it; anything else unchanged."""
    try:
        path, folder = Path(site).absolute(), workbook.absolute().parent
        if not path.is_file() or (folder / site).is_file():
            return site
    except (OSError, ValueError):
        return site
    return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else str(path)
