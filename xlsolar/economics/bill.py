"""Price a bill of materials for a design."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError, suggest
from ..base.text import key, shown
from ..base.types import Numeric, Values
from ..design.settings import SETTINGS
from ..design.settings.economics_bill import BILL
from ..design.settings.envelope import ENVELOPE, ROOMS
from ..design.settings.variant import variants
from .case import Case
from .costs import Costs, Replacement

_SIZED_COSTS = ("fixed_cost", "cost_per_area", "cost_per_volume")
_SIZES = {
    "m2": ("collector_area", 1.0),
    "ft2": ("collector_area", 0.09290304),
    "litre": ("tank_volume", 1.0),
    "gallon": ("tank_volume", 3.785411784),
    "dwelling": ("dwellings", 1.0),
}


class Line(NamedTuple):
    """A row of the bill as one design needs it. Amounts are numbers, or one value a design."""

    item: str
    group: str
    quantity: Numeric
    material: Numeric  # $
    labour: Numeric  # $
    upkeep: Numeric  # $ a year
    life: int | None  # years


def bill_lines(case: Case) -> list[Line]:
    """The rows that the design's fuel, emitter and variant call for, priced."""
    rows = BILL.records(case.bill)
    variant = _variant(case) if rows else ""
    return [
        _priced(row, case)
        for row in rows
        if _suits(row, case)
        and row["include"]
        and (not row["variant"] or variant in variants(row["variant"]))
    ]


def bill_costs(case: Case, solar: bool) -> Costs | None:
    """The cost of the bill's solar rows, or of all the others; None if it has no such rows."""
    if not any((row["group"] == "solar") == solar for row in BILL.records(case.bill)):
        return None
    lines = [line for line in bill_lines(case) if (line.group == "solar") == solar]
    installed = sum(line.material + line.labour for line in lines)
    if solar:
        for name in _SIZED_COSTS:
            if np.any(getattr(case, name) != SETTINGS[name].default):
                raise InputError(
                    f"{name} is given, but the bill's solar rows take its place; clear it.", name
                )
        installed = case.given("installed_cost", installed)
    late = case.capital_timing == "year_1"  # a first purchase booked a year late takes the later ones with it
    renewals = tuple(
        Replacement(line.life + late, (line.material + line.labour) * (line.life < case.years), line.life)
        for line in lines
        if line.life
    )
    return Costs(installed, sum(line.upkeep for line in lines), renewals)


def _variant(case: Case) -> str:
    known = {
        name
        for table in (BILL, ENVELOPE, ROOMS)
        for row in table.records(getattr(case, table.name))
        for name in variants(row["variant"])
    }
    wanted = key(case.variant or "")
    if wanted and wanted not in known:
        hint = suggest(wanted, known)
        raise InputError(f"variant is {shown(case.variant)}, which no row of any table has.{hint}", "variant")
    return wanted


def _suits(row: Values, case: Case) -> bool:
    """Whether the design has one of the row's fuels, if it names any, and one of its emitters."""
    words, suits, known = variants(row["only_with"]), True, set()
    for name in ("backup_fuel", "emitter"):
        options = set(getattr(SETTINGS[name], "options", ()))
        suits &= not words & options or getattr(case, name) in words
        known |= options
    if unknown := sorted(words - known):
        raise InputError(
            f"In bill, {shown(row['item'])} has {unknown[0]} under only_with; "
            f"it must be from {', '.join(sorted(known))}.",
            "bill",
        )
    return suits


def _priced(row: Values, case: Case) -> Line:
    times = _times(row, case)
    hours = 0.0 if row["group"] == case.labour_left_out else row["labour_hours"]
    if hours:
        case.require("the bill has labour hours", "labour_rate")
    material = times * row["quantity"] * row["unit_cost"]
    labour = times * hours * case.given("labour_rate", 0.0)
    upkeep = row["upkeep"] * (material + labour)
    return Line(row["item"], row["group"], times * row["quantity"], material, labour, upkeep, row["life"])


def _times(row: Values, case: Case) -> Any:
    """How many times over the design needs a row. Part of a panel costs that part of one."""
    built = np.asarray(case.given("collector_area", 1.0)) > 0 if row["group"] == "solar" else True
    why = f"the bill has rows per {row['per']}"
    if row["per"] == "system":
        return 1.0 * built
    if row["per"] == "panel":
        case.require(why, "collector_area", "panel_area")
        return case.collector_area / case.panel_area
    name, size = _SIZES[row["per"]]
    case.require(why, name)
    return getattr(case, name) / size * built
