"""What each input cell of a new workbook holds."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from xlsolar.design.kinds import Number, Series, Setting, is_range
from xlsolar.design.settings import SETTINGS

from .inputs import InputTable, SeriesInputs, as_typed, implied_by, supplied_by
from .template import Template


def starting_values(template: Template, units: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Cells by input name: the settings' defaults, then the template's, its study's values, and `given`."""
    layers = [(template.defaults, "SI"), (template.values, template.units), (given, units)]
    chosen = {name: (value, typed_in) for layer, typed_in in layers for name, value in layer.items()}
    rows = template.single_cells
    supplied = supplied_by({name: value for name, (value, _) in chosen.items()})
    series = {
        column.name: (column, part.rows)
        for part in template.parts.values()
        if isinstance(part, SeriesInputs)
        for column in part.columns
    }
    values = {
        name: as_typed(setting, setting.default, units)
        for name, setting in rows.items()
        # A filled cell would override what a choice supplies, or clash with a column of values.
        if not (name in supplied or implied_by(name, rows) or name in series or is_range(setting.default))
    }
    for name, (value, typed_in) in chosen.items():
        if isinstance(table := template.parts.get(name), InputTable):
            columns = SETTINGS | {column.name: column for column in table.columns}
            filled = table.by_column(value or ())
            values[name] = [
                {n: _cell(columns[n], v, typed_in, units) for n, v in row.items()} for row in filled
            ]
            continue
        setting = template.single_cells.get(name) or (series[name][0] if name in series else SETTINGS[name])
        cell = _cell(setting, value, typed_in, units)
        if name in series and name not in template.single_cells and isinstance(cell, float):
            cell = [cell] * series[name][1]
        in_column = name in series and isinstance(cell, list) and len(cell) == series[name][1]
        values[f"{name}_values" if in_column else name] = cell
    return values


def _cell(setting: Setting, value: Any, typed_in: str, units: str) -> Any:
    if value is None or not isinstance(setting, Number):
        return as_typed(setting, value, units)
    if is_range(value) and not isinstance(setting, Series):
        raise setting.refuse(value, typed_in)
    checked = setting.parse(value, typed_in)
    if isinstance(value, str) and isinstance(checked, str):
        return value  # it has its own unit, as a price by the gallon does
    if type(value) in (int, float) and typed_in == units:
        return float(value)
    return as_typed(setting, checked, units)
