"""What a method gives back."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..base.errors import NoAnswer
from ..base.types import Array
from .design import Design
from .quantities import QUANTITIES, find_quantity


class Deferred(Mapping[str, Array]):
    """Figures that are worked out when first read, since most runs need only the year's."""

    def __init__(self, work: Callable[[], dict[str, Array]]) -> None:
        self._work = work

    @cached_property
    def _figures(self) -> dict[str, Array]:
        return self._work()

    def __getitem__(self, name: str) -> Array:
        return self._figures[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __repr__(self) -> str:
        return repr(self._figures)


@dataclass(frozen=True, eq=False)
class Result:
    """A calculated year, in SI. Keys are the names of quantities.

    ``result["npv"]`` gives any annual figure, including those worked out only on request.

    Attributes
    ----------
    site : str
        The station, file or table that supplied the weather.
    annual : dict of float
        Totals for the year; for several years of weather, the mean year.
    monthly : dict of ndarray
        Twelve values each.
    hourly : dict of ndarray
        One value an hour, from the hourly method when asked for; otherwise empty.
    """

    design: Design
    site: str
    annual: Mapping[str, float]
    monthly: Mapping[str, Array]
    warnings: tuple[str, ...] = ()
    hourly: Mapping[str, Array] = field(default_factory=dict, repr=False)

    def __getitem__(self, name: str) -> float:
        quantity = find_quantity(name)
        value = float(quantity.value(self.design, self.annual))
        if math.isnan(value):
            raise NoAnswer(quantity.words_for_none)
        return value

    def to_dict(self) -> dict[str, Any]:
        """Plain numbers and text for JSON, in the design's units, which ``"units"`` spells out."""
        units = self.design.units

        def plain(name: str, value: float) -> float | None:
            return None if math.isnan(value) else float(QUANTITIES[name].unit.from_si(value, units))

        return {
            "site": self.site,
            "method": self.design.method,
            "annual": {name: plain(name, value) for name, value in self.annual.items()},
            "monthly": [
                {"month": month + 1}
                | {name: plain(name, values[month]) for name, values in self.monthly.items()}
                for month in range(12)
            ],
            "units": {name: QUANTITIES[name].unit.label(units) for name in {**self.annual, **self.monthly}},
            "warnings": list(self.warnings),
        }
