"""A whole year in a cell."""

from typing import Any

from xlsolar import Design, simulate, simulate_batch
from xlsolar.base import units as u
from xlsolar.base.constants import MONTHS
from xlsolar.design.kinds import Text
from xlsolar.design.quantities import QUANTITIES, find_quantity

from ..registry import Column, Measure, worksheet_function

SYSTEM = ("site", "collector_area", "tank_volume", "hot_water_per_day")
EXAMPLE = ("Boston, MA", 6, 300, 200)
QUANTITY = Text(
    "quantity", 'The name of an annual figure, such as "solar" or "npv". SOLAR_QUANTITIES() lists them.'
)

_MONTHLY = (
    "solar_fraction", "load", "solar", "auxiliary", "collected", "tank_loss", "dumped", "stored_change",
    "incident", "horizontal", "hot_water_load", "space_load", "air_temp", "mains", "tank_temp",
    "fchart_x", "fchart_y",
)  # fmt: skip


def _results(quantity: str, design: Design, varied: dict[str, Any]) -> Measure:
    found = find_quantity(quantity)
    return Measure(simulate_batch(design, **varied)[found.name], found.unit, found.words_for_none)


@worksheet_function(
    "SOLAR_FRACTION",
    "The share of a year's heating load that solar meets, 1 − auxiliary / load, by hourly simulation "
    "unless a method is set. A column of areas and a row of volumes give a grid.",
    *SYSTEM,
    settings=True,
    returns=u.FRACTION,
    example=EXAMPLE,
    batch=lambda design, varied: _results("solar_fraction", design, varied),
)
def solar_fraction(design: Design) -> float:
    return simulate(design)["solar_fraction"]


@worksheet_function(
    "SOLAR_RESULT",
    "Any annual figure of a simulated year, by name. Energies are in kWh, or Btu with US units.",
    QUANTITY,
    *SYSTEM,
    settings=True,
    example=("solar", *EXAMPLE),
    batch=_results,
)
def solar_result(quantity: str, design: Design) -> Measure:
    found = find_quantity(quantity)
    return Measure(simulate(design)[found.name], found.unit)


@worksheet_function(
    "SOLAR_MONTHLY",
    "A simulated year month by month, as a table with headers: fraction, loads, where the heat went, sun "
    "and temperatures.",
    *SYSTEM,
    settings=True,
    spills=True,
    example=EXAMPLE,
)
def solar_monthly(design: Design) -> list[Column]:
    monthly = simulate(design).monthly
    columns = [Column(name, monthly[name], QUANTITIES[name].unit) for name in _MONTHLY if name in monthly]
    return [Column("month", MONTHS), *columns]


@worksheet_function(
    "SOLAR_WARNINGS",
    "The weather that a design uses and, below it, each warning about the design or its simulated year.",
    *SYSTEM,
    settings=True,
    spills=True,
    example=EXAMPLE,
)
def solar_warnings(design: Design) -> list[list[str]]:
    result = simulate(design)
    return [[line] for line in (f"Weather: {result.site}", *(result.warnings or ("No warnings.",)))]
