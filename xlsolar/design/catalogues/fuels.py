"""Backup fuels: what they hold, emit and cost, and prices as they are quoted."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...base import units as u
from ...base.text import split_number
from ..kinds import Number, WithUnit

PRICE = u.Unit("$/kWh")  # in US units too: a bare 0.17 must never be read as $/MMBtu


class Fuel(NamedTuple):
    price: float  # $/kWh: our round figure for a US home in the mid-2020s
    co2: float  # kg/kWh burned, higher heating value; for electricity, about the US grid's mean
    heating_value: float | None = None  # kWh/L, higher


ELECTRICITY = Fuel(0.17, 0.37)
FUELS = {
    "electricity": ELECTRICITY,
    "heat_pump": ELECTRICITY,
    "gas": Fuel(0.05, 0.181, 0.01072),  # 1,036 Btu/ft³
    "propane": Fuel(0.10, 0.215, 7.084),  # 91,500 Btu/gal
    "oil": Fuel(0.09, 0.252, 10.723),  # 138,500 Btu/gal
}

_GAS_METER_FT3 = {"ccf": 100, "mcf": 1000}


@dataclass(frozen=True, eq=False, kw_only=True)
class Price(Number):
    """A price of energy, in money or in cents.

    With `by_volume`, a price per gallon, litre or cubic metre is allowed too. It is kept as text
    in $/L, because what it comes to per kWh depends on the fuel.
    """

    unit: u.Unit = PRICE
    low: float = 0.0
    high: float = 1e6
    by_volume: bool = False

    def _convert(self, value: float, unit: str) -> float:
        return u.convert(*_in_plain_units(value, unit), self.unit.si)

    def _read(self, raw: object, units: str) -> Any:
        per_litre = _per_litre(raw) if self.by_volume else None
        if per_litre is None:
            return super()._read(raw, units)
        if per_litre < 0:
            raise self.refuse(raw, units)
        return f"{per_litre:.13g} $/L"


def _in_plain_units(value: float, unit: str) -> tuple[float, str]:
    unit, cents = re.subn(r"^(?:¢|cents?|ct|c|p|pence)\s*(?=/|per )", "$ ", unit, flags=re.IGNORECASE)
    for name, size in _GAS_METER_FT3.items():
        if name in unit.lower():
            value, unit = value / size, unit.lower().replace(name, "ft3")
    return value / (100 if cents else 1), re.sub(r"^(?=per )", "$ ", unit)


def _per_litre(raw: object) -> float | None:
    value, unit = (raw.value, raw.unit) if isinstance(raw, WithUnit) else (raw, "")
    try:
        number, typed = split_number(value if isinstance(value, str) else repr(value))
        return u.convert(*_in_plain_units(number, typed or unit), "$/L") if typed or unit else None
    except ValueError:
        return None
