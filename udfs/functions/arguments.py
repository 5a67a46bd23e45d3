"""Turn the cells passed to a worksheet function into checked inputs."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlsolar.base.errors import InputError, raise_faults
from xlsolar.base.text import is_blank, key, shown
from xlsolar.base.types import Array, Values
from xlsolar.design import MAX_BATCH, Design
from xlsolar.design.kinds import Number, Series, Setting, WithUnit, as_rows, is_range, single
from xlsolar.design.settings import SETTINGS, find_setting

from .registry import Function

_STARTS_AS_NUMBER = re.compile(r"\s*[-+]?[.,]?\d(?!/)")  # but not the unit 1/h


@dataclass(frozen=True)
class Inputs:
    """A call's inputs in SI. Those given as ranges of numbers are in `grids`, as 2-D arrays."""

    design: Design
    values: Values
    grids: dict[str, Array]
    grid_settings: frozenset[str]  # which of the grids are settings

    @property
    def shape(self) -> tuple[int, ...]:
        try:
            shape = np.broadcast_shapes(*(grid.shape for grid in self.grids.values()))
        except ValueError:
            sizes = ", ".join(f"{name} is {len(g)} by {len(g[0])}" for name, g in self.grids.items())
            raise InputError(
                f"The ranges do not fit together: {sizes}. Use one shape, or a column and a row."
            ) from None
        if np.prod(shape) > MAX_BATCH:
            raise InputError(f"The ranges make {np.prod(shape):,} cases; the limit is {MAX_BATCH:,}.")
        return shape


def read_arguments(function: Function, cells: Sequence[Any]) -> Inputs:
    """Check every argument, and report all their faults together."""
    fixed, rest = cells[: len(function.args)], cells[len(function.args) :]
    if not function.rest and not all(map(is_blank, rest)):
        raise InputError(f"{function.name} was given {len(cells)} arguments; it takes {function.usage}.")
    own: dict[Setting, Any] = {}
    raw: Values = {}
    for index, arg in enumerate(function.args):
        cell = single(fixed[index]) if index < len(fixed) else None
        if SETTINGS.get(arg.name) is arg:
            raw[arg.name] = cell
        else:
            own[arg] = cell
    if function.rest == "settings":
        typed = {
            arg.name for arg, cell in zip(function.args, fixed, strict=False) if not is_blank(single(cell))
        }
        raw.update(read_settings(rest, typed))

    units = SETTINGS["units"].parse(raw.get("units"))
    faults: list[InputError] = []
    values: Values = {function.rest: rest} if function.rest not in ("", "settings") else {}
    grids: dict[str, Array] = {}
    grid_settings = frozenset(name for name, cell in raw.items() if _is_grid(function, SETTINGS[name], cell))
    for arg, cell in (own | {SETTINGS[name]: raw.pop(name) for name in sorted(grid_settings)}).items():
        try:
            if _is_grid(function, arg, cell) and isinstance(arg, Number):
                grids[arg.name] = arg.parse_array(as_rows(cell), units)
            else:
                values[arg.name] = arg.parse(cell, units)
        except InputError as error:
            faults.append(error)
    faults += [
        arg.refuse(None, units)
        for arg in function.args
        if arg.name in raw and arg not in own and is_blank(raw[arg.name]) and not arg.optional
    ]
    try:
        design = Design(raw)
    except InputError as error:
        faults.append(error)
    if faults:
        raise_faults(faults)
    return Inputs(design, values, grids, grid_settings)


def _is_grid(function: Function, arg: Setting, cell: Any) -> bool:
    return is_range(cell) and isinstance(arg, Number) and not isinstance(arg, Series) and not function.spills


def read_settings(cells: Sequence[Any], arguments: Container[str] = ()) -> Values:
    """Raw values by setting name, from pairs and name/value ranges. Later ones win; blanks give nothing.

    A range gives way to the call's own `arguments`, so that a whole design's range can be passed
    beside a column of trial areas.
    """
    found: Values = {}
    stream = iter(cells)
    for cell in stream:
        cell = single(cell)
        if is_range(cell):
            found.update(row for row in _settings_in_range(cell) if row[0] not in arguments)
        elif not is_blank(cell):
            name = find_setting(cell).name
            try:
                value = single(next(stream))
            except StopIteration:
                raise InputError(
                    f'{name} has no value after it; settings are "name", value pairs.', name
                ) from None
            if not is_blank(value):
                found[name] = value
    return found


def _settings_in_range(cells: Any) -> Iterator[tuple[str, Any]]:
    rows = as_rows(cells)
    if len(rows[0]) < 2:
        raise InputError(
            "A range of settings has one column; it needs names, values and, if you like, units."
        )
    if len(rows) in (2, 3) and all(isinstance(name, str) and key(name) in SETTINGS for name in rows[0]):
        rows = tuple(zip(*rows, strict=True))  # names across the top
    for name, *rest in rows:
        if len(rest) == 1 and type(rest[0]) in (float, int) and name in SETTINGS:  # the quick case
            yield str(name), rest[0]
            continue
        filled = [cell for cell in rest if not is_blank(cell)]
        if is_blank(rest[0]) and not any(map(_is_number, filled)):
            continue  # a heading, a gap, or a setting left at its default
        if is_blank(name):
            raise InputError(f"A range of settings has the value {shown(rest[0])} with no name beside it.")
        if isinstance(name, str) and key(name) in ("name", "setting", "input") and isinstance(rest[0], str):
            continue
        setting = find_setting(name)
        yield setting.name, _row_value(setting, rest, filled)


def _is_number(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(_STARTS_AS_NUMBER.match(cell))


def _row_value(setting: Setting, rest: list[Any], filled: list[Any]) -> Any:
    if isinstance(setting, Series) and len(filled) > 3:  # more than a value, its unit and a remark
        return rest
    if is_blank(rest[0]):
        raise InputError(
            f"{setting.name} has {shown(filled[0])} past an empty cell; its value goes beside its name.",
            setting.name,
        )
    if not isinstance(setting, Number) or len(rest) < 2 or is_blank(rest[1]):
        return rest[0]
    if not isinstance(rest[1], str):
        raise InputError(
            f"{setting.name} has {shown(rest[1])} beside its value; the third column is for units.",
            setting.name,
        )
    return WithUnit(rest[0], rest[1].strip())
