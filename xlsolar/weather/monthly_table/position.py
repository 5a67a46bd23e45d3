"""The site's position, wherever a monthly table states it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ...base.text import is_blank, key, shown
from ...base.types import Cell
from ...design.coordinates import ANGLE, SIDE, read_angle
from ...tabular import to_number
from .cells import Grid, TableFault, is_numeral, is_text
from .headings import read_heading

_PAIR = r"[\d\s.°º'′\"″]*"
_SIDES = {"latitude": "ns", "longitude": "ew"}
_LABELS = {
    "latitude": "lat|latitude",
    "longitude": "lon|long|lng|longitude",
    "utc_offset": "utc_offset|time_?zone|tz",
    "elevation": "elevation|elev|altitude",
}


def position_label(cell: Cell) -> str:
    """Which part of the site's position a cell names, if it names one and nothing else."""
    if not isinstance(cell, str):
        return ""
    text = "_".join(re.findall(r"[a-z]+", key(cell[:60])))
    unit = r"(_(deg\w*|decimal|[nsewmh]|north|south|east|west|positive|ft|feet|meters|metres|hours))*"
    return next(
        (name for name, words in _LABELS.items() if re.fullmatch(f"(site_)?({words}){unit}", text)), ""
    )


def is_position_row(row: tuple[Cell, ...]) -> bool:
    return any(map(position_label, row)) and not any(
        is_text(cell) and not position_label(cell) and read_heading(cell).kind for cell in row
    )


def read_position(grid: Grid, month_rows: list[int], mark: str) -> Iterator[tuple[str, float]]:
    """Latitude and the like: within a title, beside a label, or under a heading."""
    header = min(month_rows) - 1
    for down, row in enumerate(grid):
        for across, cell in enumerate(row):
            # "Radiation at latitude +15" is a plane and not a place.
            if not isinstance(cell, str) or (down == header and read_heading(cell).kind == "tilted"):
                continue
            if stated := list(_in_words(cell[:300].casefold())):
                yield from stated
            elif name := position_label(cell):
                values = _beside(row[across + 1 :], name) or _under(grid, down, across, month_rows)
                figures = {_coordinate(name, value, cell, mark) for value in values}
                if len(figures) > 1:
                    raise TableFault(f"has more than one {name}. It must be for one site.")
                yield from ((name, figure) for figure in figures)


def _in_words(text: str) -> Iterator[tuple[str, float]]:
    """The position in a title: "lat. 42.4", or "42.4°N, 71°W"."""
    if re.search(r"(tilt|slope)\W+(\w+\W+)?lat|lat\w*\W+\d+\W*(tilt|slope)", text):
        return
    stated = re.findall(r"\b(lat|lon)(?:itude|gitude|g)?\b\.?[\s:=]*(?=(.+))", text)
    if not stated and (pair := re.search(rf"(?<![\d.,])(\d{_PAIR}[ns])[\s,/]+(\d{_PAIR}[ew])\b", text)):
        stated = [("lat", pair[1]), ("lon", pair[2])]
    for word, rest in stated:
        if angle := re.match(ANGLE, rest):
            name = "latitude" if word == "lat" else "longitude"
            yield name, _coordinate(name, angle[0], "", ".")


def _beside(cells: tuple[Cell, ...], name: str) -> list[Cell]:
    """The figure after a label, with the minutes and the side that may have cells of their own."""
    filled = [cell for cell in cells[:4] if not is_blank(cell)]
    if not filled or not _is_figure(filled[0]):
        return []
    sides = _SIDES.get(name, "")
    for count in range(2, len(filled) + 1) if sides else ():
        text = " ".join(f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in filled[:count])
        if re.search(f"{SIDE}$", text.strip().casefold()) and read_angle(text, sides) is not None:
            return [text]
    return filled[:1]


def _is_figure(cell: Cell) -> bool:
    return is_numeral(cell) or (isinstance(cell, str) and read_angle(cell) is not None)


def _under(grid: Grid, down: int, across: int, month_rows: list[int]) -> list[Cell]:
    below = [row[across] for row in grid[down + 1 :]]
    if down < min(month_rows) and not is_position_row(grid[down]):
        return [grid[row][across] for row in month_rows if not is_blank(grid[row][across])]
    return [cell for cell in below[:1] if _is_figure(cell)]


def _coordinate(name: str, cell: Cell, label: str, mark: str) -> float:
    """A figure such as -33.9, "33°52'S" or "1,200 ft". Its `label` may give its side or unit."""
    words = set(re.findall(r"[a-z]+", f"{label} {cell}".casefold()))
    value = read_angle(cell, _SIDES[name]) if name in _SIDES and isinstance(cell, str) else None
    if value is None:
        try:
            value = to_number(re.sub(r"\s*(m|ft|h)\s*$", "", cell) if isinstance(cell, str) else cell, mark)
        except ValueError:
            value = math.nan
    if math.isnan(value):
        raise TableFault(f"gives the {name} as {shown(cell)}. It must be a number.")
    if name == "elevation":
        return value * (0.3048 if words & {"ft", "feet"} else 1)
    negative = words & {"s", "w", "south", "west"} and not words & {"n", "e", "north", "east"}
    return -abs(value) if negative else value
