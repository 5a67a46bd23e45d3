"""The published formats, and what each means by its time stamps.

pvlib reads TMY2 and EPW. Its readers take a file only as it was published, so a re-saved EPW and
the CSV formats, which users open and save again, go through `xlsolar.tabular`.
"""

from __future__ import annotations

import io
import math
import re
import tempfile
import warnings
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.text import is_blank, key, shown
from ...design import Design
from ...tabular import Table, table_from_rows
from ...tabular.rows import HEAD_ROWS, Row, head, is_data, sheets_in
from ...tabular.table import table_from_text
from .headings import fact_number, find_columns, recognise, site_columns, site_facts
from .readings import Records, Source, read_records

_EPW = re.compile(
    rb'^[ "]*LOCATION[ "]*[,;\t|].*\n(?:.*\n){0,30}?[ "]*(DESIGN COND|DATA PERIODS)', re.I | re.M
)
_TMY2 = re.compile(
    rb"^ *\d{5} +(.{1,22}?) +(\w\w) +([-+]?\d+) ([NS]) *(\d+) +(\d+) ([EW]) *(\d+) +(\d+) +(-?\d+)\s*$", re.M
)
_TMY2_WIDTH = 142
_EPW_COLUMNS = {"year": 0, "month": 1, "day": 2, "hour": 3, "temp_air": 6, "ghi": 13, "dni": 14, "dhi": 15}
_LIMITS = {"latitude": (-90, 90), "longitude": (-180, 360), "elevation": (-500, 9000)}


def is_weather_format(data: bytes) -> bool:
    """Whether a text starts as a published format does, however little follows."""
    top = head(data, 40)
    return bool(
        _EPW.search(top) or _TMY2.search(top) or re.search(rb"GHI source|time\(UTC\)|Location ID", top)
    )


def from_text(data: bytes, name: str, design: Design) -> Records:
    """The readings in a text file."""
    top = head(data, 40)
    # One site's files, joined end to end, repeat their header lines.
    for line in set(takewhile(re.compile(rb"[A-Za-z]{4}").search, top.split(b"\n")[:10])):
        start = data.index(line) + len(line)
        if data.find(b"\n%s\n" % line, start) >= 0:
            data = data[:start] + data[start:].replace(b"\n%s\n" % line, b"\n\n")
    if _EPW.search(top):
        return _published_epw(data, name) or from_rows(sheets_in(data, name)[""], name, design)
    if station := _TMY2.search(top):
        return _tmy2(station, data, name)
    return _headed(table_from_text(data, name, recognise), design)


def from_rows(rows: Sequence[Row], name: str, design: Design) -> Records:
    """The readings in rows of cells."""
    at = epw_start(rows)
    if at is None:
        return _headed(table_from_rows(rows, name, recognise), design)
    first = next(
        (i for i in range(at, len(rows)) if len(rows[i]) > 15 and all(map(is_data, rows[i][:4]))), len(rows)
    )
    names = {index: role for role, index in _EPW_COLUMNS.items()} | {4: "minute"}
    header = [names.get(index) for index in range(16)]
    table = table_from_rows([*[()] * (first - 1), header, *rows[first:]], name, recognise)
    return _epw(rows[at:first], table)


def epw_start(rows: Sequence[Row]) -> int | None:
    """The index of an EPW's LOCATION row, if these rows are one."""
    labels = [key(row[0]) if row and isinstance(row[0], str) else "" for row in rows[:HEAD_ROWS]]
    is_epw = "location" in labels and ("data_periods" in labels or "design_conditions" in labels)
    return labels.index("location") if is_epw else None


def _published_epw(data: bytes, name: str) -> Records | None:
    from pvlib.iotools import read_epw

    top = [line.split(",") for line in head(data, 9).decode(errors="replace").splitlines()]
    if (
        len(top) < 9
        or (top[0][0], top[7][0], len(top[8])) != ("LOCATION", "DATA PERIODS", 35)
        or b'"' in head(data, 1)
    ):
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            frame = read_epw(io.StringIO(data.decode(errors="replace")))[0]
        columns = tuple(
            frame.iloc[:, i].to_numpy(float) if i != 5 else np.zeros(len(frame)) for i in range(16)
        )
    except (ValueError, TypeError, KeyError, OverflowError):
        return None  # the slower way names the row at fault
    headers = tuple(frame.columns[:16])
    return _epw(top[:8], Table(name, (), headers, ("",) * 16, columns, np.arange(len(frame)) + 9, "."))


def _epw(top: Sequence[Row], table: Table) -> Records:
    location = [*top[0], *[None] * 10]
    source = Source(table.name, _title(location[1], location[2], location[3]), mark="end")
    _locate(
        source, dict(zip(("latitude", "longitude", "utc_offset", "elevation"), location[6:], strict=False))
    )
    comments = site_facts([row[1:] for row in top[1:] if row and key(str(row[0])).startswith("comments")])
    if "sun_offset" in comments or (not source.title and "ECMWF" in str(location[4]).upper()):
        _as_pvgis(source, comments.get("sun_offset", -1.0))
    # The 1978 TMY is in solar time, though its EPW copies do not say so.
    source.solar_time = bool(re.match(r"TMY--?\d", str(location[4]).strip().upper()))
    columns = dict(_EPW_COLUMNS)
    hours, minutes = (table.numbers(index, strict=False) for index in (3, 4))
    # An hourly file has 0 or 60 for its minutes. In a finer one they count up to 60 within the hour.
    if len(np.unique(minutes[minutes > 0])) > 1 and (np.diff(hours) == 0).mean() > 0.4:
        cells = list(table.columns)
        cells[3] = hours - 1 + np.where(minutes > 0, minutes, 60) / 60
        table = Table(
            table.name, (), table.headers, table.units, tuple(cells), table.row_numbers, table.decimal_mark
        )
    return read_records(table, columns, source)


def _tmy2(station: re.Match[bytes], data: bytes, name: str) -> Records:
    from pvlib.iotools import read_tmy2

    city, state, zone, north, *numbers = (part.decode(errors="replace") for part in station.groups())
    lat_deg, lat_min, east, lon_deg, lon_min, elevation = numbers
    source = Source(name, _title(city, state), mark="end")
    latitude = (int(lat_deg) + int(lat_min) / 60) * (1 if north == "N" else -1)
    longitude = (int(lon_deg) + int(lon_min) / 60) * (1 if east == "E" else -1)
    _locate(
        source, {"latitude": latitude, "longitude": longitude, "utc_offset": zone, "elevation": elevation}
    )
    lines = enumerate(data[station.end() :].split(b"\n"), data[: station.end()].count(b"\n") + 1)
    rows = {number: line.strip() for number, line in lines if line.strip()}
    for number, line in rows.items():
        if len(line) != _TMY2_WIDTH - 1 or not line.isascii():
            raise InputError(f"{name} is damaged or cut short: line {number} is not a whole TMY2 record.")
    # pvlib needs a file on disk, a station name of one word, and dates that exist in the first row's year.
    text = b" 00000 X XX 0 N 0 0 E 0 0 0\n" + b"".join(b" 88%s\n" % line[2:] for line in rows.values())
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "weather.tm2")
        path.write_bytes(text)
        try:
            frame = read_tmy2(path)[0]
        except Exception:  # pvlib raises a bare Exception for a field that it cannot read
            raise InputError(
                f"{name} is damaged or cut short: it does not hold whole TMY2 records."
            ) from None
    headers = ("month", "day", "hour", "GHI", "DNI", "DHI", "DryBulb")
    columns = [frame[header].to_numpy(float) for header in headers]
    columns[-1] = columns[-1] / 10
    table = Table(name, (), headers, ("",) * 7, tuple(columns), np.array(list(rows)), ".")
    return read_records(table, find_columns(table), source)


def _headed(table: Table, design: Design) -> Records:
    """A table with headings: TMY3, PVGIS, NSRDB, SAM, or the user's own."""
    columns, facts, source = (
        find_columns(table),
        site_columns(table) | site_facts(table.preamble),
        Source(table.name),
    )
    clock = " ".join(
        f"{table.headers[i]} {table.units[i]}" for r, i in columns.items() if r in ("stamp", "date", "hour")
    )
    station = next((row for row in table.preamble if _is_tmy3_station(row)), None)
    source.title = _title(facts.get("city"), facts.get("state"))
    if station:
        source.title, source.mark = _title(station[1], station[2]), "end"
        _locate(
            source, dict(zip(("utc_offset", "latitude", "longitude", "elevation"), station[3:], strict=False))
        )
        return read_records(table, columns, source)
    _locate(source, facts)
    if "ghi" in columns and key(table.headers[columns["ghi"]]) == "g(h)":
        _as_pvgis(source, facts.get("sun_offset", 0.0))
    elif {"source", "latitude", "utc_offset"} <= facts.keys() and {"month", "day", "hour"} <= columns.keys():
        # NSRDB and SAM: the stamp is the instant sampled, or with no minutes the start of the hour.
        sampled = "minute" in columns and "nsrdb" in str(facts["source"]).lower()
        source.mark = "middle" if sampled else None if "minute" in columns else "start"
    else:
        source.units, source.mark = design.units, design.weather_stamp
        source.mark = source.mark or (
            "end" if re.search(r"end(ing)?(?![a-z])", clock, re.IGNORECASE) else None
        )
        source.solar_time = design.weather_clock == "solar"
        zone = re.search(r"(?:UTC|GMT) ?([-+]\d\d?(?::\d\d)?)?", clock, re.IGNORECASE)
        if design.weather_clock == "utc":
            source.row_offset = 0.0
        elif zone and not design.weather_clock:
            source.row_offset = fact_number(zone[1] or "0")
    return read_records(table, columns, source)


def _is_tmy3_station(row: Row) -> bool:
    """An id, a name, a state, then the time zone, latitude, longitude and elevation."""
    return [is_data(cell) for cell in row if not is_blank(cell)] == [True, False, False, *[True] * 4]


def _as_pvgis(source: Source, sun_offset: Any) -> None:
    """PVGIS rows are in UTC whatever time zone the file names, and sample the sun at a stated offset."""
    source.utc_offset, source.row_offset, source.mark = None, 0.0, source.mark or "start"
    source.sun_offset = _number(source, "the irradiance time offset", sun_offset, -2, 2)
    source.title = (
        f"PVGIS {source.latitude:g}, {source.longitude:g}"
        if None not in (source.latitude, source.longitude)
        else ""
    )


def _locate(source: Source, facts: dict[str, Any]) -> None:
    for name, (low, high) in _LIMITS.items():
        if not is_blank(facts.get(name)):
            try:
                setattr(source, name, _number(source, f"the {name}", facts[name], low, high))
            except InputError:
                if name != "elevation":  # which hardly moves the sun, and is often a code
                    raise
    if source.longitude is not None and source.longitude > 180:
        source.longitude -= 360
    if "utc_offset_seconds" in facts:
        source.row_offset = (
            _number(source, "the UTC offset", facts["utc_offset_seconds"], -43_200, 50_400) / 3600
        )
    elif re.search(r"\d|^(UTC|GMT)$", str(facts.get("utc_offset"))):  # a zone's name is left to the settings
        zone = _number(source, "the time zone", facts["utc_offset"], -12, 14)
        if "local_offset" in facts:
            source.utc_offset = _number(source, "the local time zone", facts["local_offset"], -12, 14)
        # Zero far from Greenwich says that the rows are in UTC, not that local time is.
        elif zone or abs(source.longitude or 0) < 30:
            source.utc_offset = zone
        source.row_offset = zone if zone != source.utc_offset else None


def _number(source: Source, what: str, value: Any, low: float, high: float) -> float:
    try:
        number = fact_number(value)
    except ValueError:
        number = math.nan
    if not low <= number <= high:
        raise InputError(
            f"{source.name} gives {what} as {shown(value)}; it must be a number from {low} to {high}."
        )
    return number


def _title(*parts: Any) -> str:
    words = (part.strip() for part in parts if isinstance(part, str))
    known = [word for word in words if word.strip("-") and word.lower() != "unknown"][:2]
    return ", ".join(known)
