"""Which column is which, and where the site is, in the words that publishers and engineers use."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

from ...base.errors import InputError
from ...base.text import is_blank, key
from ...design.coordinates import read_angle
from ...tabular import Table, find_header, split_header, to_number
from ...tabular.rows import Row

_RAYS = r"(?:solar)?(?:irradiance|irradiation|radiation|insolation|rad|irr)?"
_FLAT = r"(?:(?:onthe|ona|on)?(?:horizontal|horiz|hor)(?:plane|surface)?)"
_TEMP = r"(?:temperature|temperatura|temperatur|temp)"
_OUTSIDE = r"(?:air|ambient|amb|outdoor|outside|out|external|ext|drybulb|dry|mean|average|avg|(?:at)?2m)"

# Matched against a whole heading, without its unit, spaces or punctuation.
_COLUMNS = {
    "ghi": rf"ghi|g|gh|ggh|globhor|globalstrahlung|allskysfcswdwn|shortwaveradiation|"
    rf"(?:global|total){_FLAT}?{_RAYS}{_FLAT}?|{_FLAT}(?:global|total)?{_RAYS}|(?=.){_RAYS}",
    "dni": rf"dni|dn|gbn|bn|allskysfcswdni|beam|(?:direct|beam|directbeam)normal{_RAYS}",
    "dhi": rf"dhi|df|dh|dif|gdh|diffhor|diffusstrahlung|allskysfcswdiff|"
    rf"(?:diffuse|diff){_FLAT}?{_RAYS}{_FLAT}?",
    "temp_air": rf"t|ta|db|dbt|oat|t2m|t{_OUTSIDE}|drybulb|ambient|(?:luft|aussen){_TEMP}|"
    rf"{_OUTSIDE}*{_TEMP}{_OUTSIDE}*",
    "stamp": r"(?:local|utc)?(?:datetime|dateandtime|timestamps?|time|zeit|uhrzeit|zeitstempel|"
    r"period(?:end|start))"
    r"(?:utc|gmt|local|lst)?|utc|hhmm",
    "date": r"date|datum|fecha",
    "year": r"year|yr|yyyy|jahr",
    "month": r"month|mo|mon|monat",
    "day": r"day|dy|dayofmonth|dayofyear|doy|tag",
    "hour": r"hours?|hr|hourofday|hourofyear|hoy|stunde|"
    r"hour(?:end|ending|start|starting|beginning)(?:lst|local|utc)?",
    "minute": r"minutes?|min",
}
# These count only where no heading says more.
_VAGUE = re.compile(rf"g|t|{_TEMP}|{_RAYS}|total|beam")
# A unit run on to a name, as programs write headings: ghi_w_m2, TempF.
_RUN_ON = re.compile(
    r"(?P<name>.+?)(?:(?:deg)?(?P<scale>[cfk])|(?P<energy>k?wh?|[km]j|btu)(?P<rate>hr?)?(?:per)?(?P<area>m2|ft2)"
    r"(?P<late_rate>hr?)?)"
)
_ENERGY = {unit.lower(): unit for unit in ("W", "kW", "Wh", "kWh", "kJ", "MJ", "Btu")}

_FACTS = {
    "latitude": "latitude|lat",
    "longitude": "longitude|lon|long|lng",
    "utc_offset": "timezone|tz|utcoffset",
    "utc_offset_seconds": "utcoffsetseconds",
    "local_offset": "localtimezone",
    "elevation": "elevation|elev|altitude",
    "sun_offset": "irradiancetimeoffset",
    "city": "city|site|station|location",
    "state": "state",
    "source": "source",
}
_STATED = re.compile(
    r"([A-Za-z][A-Za-z _]{0,30}(?:\([^)]*\))?)\s*[:= ]\s*"
    r"([-+−]?\d+(?:[.,]\d+)?(?:[\s°º'′\"″\d]{0,14}[NSEW](?:[a-z]{2}[th]{1,2})?\b)?)"
)


def _letters(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", key(text))


@lru_cache(maxsize=1024)
def recognise(heading: str) -> tuple[str, str | None] | None:
    """What a column holds, and its unit where `split_header` would miss or mistake it.

    >>> recognise("GHI (W/m²)"), recognise("G(h)"), recognise("t_ambient_f")
    (('ghi', None), ('ghi', ''), ('temp_air', '°F'))
    """
    if len(heading) > 100:
        return None
    whole, (name, unit) = _letters(heading), split_header(heading)
    if role := _role(whole):
        return role, "" if key(f"({unit})") in key(heading) else None
    if role := _role(_letters(name)):
        return role, None
    if not (match := _RUN_ON.fullmatch(whole)):
        return None
    role = _role(match["name"])
    if match["scale"]:
        return (role, f"°{match['scale'].upper()}".replace("°K", "K")) if role == "temp_air" else None
    per_hour = "/h" * bool(match["rate"] or match["late_rate"])
    return (
        (role, f"{_ENERGY[match['energy']]}/{match['area']}{per_hour}")
        if role in ("ghi", "dni", "dhi")
        else None
    )


def _role(letters: str) -> str | None:
    letters = letters.removesuffix("avg")  # as loggers end a mean's name
    return next((role for role, pattern in _COLUMNS.items() if re.fullmatch(pattern, letters)), None)


def weather_headings(rows: Sequence[Row]) -> set[str]:
    """The kinds of column that a table's header names."""
    at = find_header(rows, recognise)
    found = (recognise(cell) for cell in (() if at is None else rows[at]) if isinstance(cell, str))
    return {match[0] for match in found if match}


def find_columns(table: Table) -> dict[str, int]:
    """The index of each kind of column that the table has."""
    found: dict[str, list[int]] = {}
    for index, heading in enumerate(table.headers):
        if match := recognise(heading):
            found.setdefault(match[0], []).append(index)
    for role, indices in found.items():
        exact = [i for i in indices if not _VAGUE.fullmatch(_letters(table.names[i]))] or indices
        if len(exact) > 1 and role in ("ghi", "dni", "dhi", "temp_air"):
            both = " and ".join(f'"{table.headers[i]}"' for i in exact)
            raise InputError(f"{table.name} has more than one column for {role}: {both}. Rename all but one.")
        found[role] = exact
    if len(found.get("stamp", ())) > 1 and "date" not in found and table.names[found["stamp"][1]] == "time":
        found["date"] = [found["stamp"].pop(0)]
    return {role: indices[0] for role, indices in found.items()}


def site_facts(preamble: Sequence[Row]) -> dict[str, Any]:
    """What the rows above a header say of the site: labels over values, or label and value."""
    rows = [row for row in preamble if not all(map(is_blank, row))]
    facts: dict[str, Any] = {}
    for row, below in zip(rows, [*rows[1:], ()], strict=False):
        labels = [_fact(cell) for cell in row]
        across = any(a and b for a, b in pairwise(labels))
        for label, value in zip(labels, below if across else row[1:], strict=False):
            if label and not is_blank(value):
                facts.setdefault(label, value)
        # A re-save may have split "Latitude: 45,5" at its comma.
        line = ",".join(f"{c:.10g}" if isinstance(c, float) else str(c) for c in row if not is_blank(c))
        for text, value in _STATED.findall(line):
            if label := _fact(text):
                facts.setdefault(label, value.replace(",", "."))
    return facts


def site_columns(table: Table) -> dict[str, Any]:
    """The same, from columns that repeat the site's position in every row."""
    named = ((_fact(heading), cells) for heading, cells in zip(table.headers, table.columns, strict=True))
    return {
        fact: cells[0]
        for fact, cells in named
        if fact in ("latitude", "longitude") and len(cells) and cells[0] == cells[0] and cells[0] is not None
    }


def fact_number(value: Any) -> float:
    """A number from above the header, which may be written "71.0 W" or "UTC-5"; ValueError if it is none."""
    if not isinstance(value, str):
        return to_number(value)
    if (angle := read_angle(value)) is not None:
        return angle
    text = re.sub(r"^(UTC|GMT)\s*|\s*m$", "", value.strip())
    if clock := re.fullmatch(r"([-+]?)(\d\d?):(\d\d)", text):
        return (int(clock[2]) + int(clock[3]) / 60) * (-1 if clock[1] == "-" else 1)
    return to_number((text or "0").replace(",", "."), ".")


def _fact(cell: Any) -> str | None:
    name = _letters(split_header(cell)[0]) if isinstance(cell, str) and len(cell) < 100 else ""
    return next((fact for fact, pattern in _FACTS.items() if re.fullmatch(pattern, name)), None)
