"""The space-heating template's bill of materials, and what it and the backup fuel cost."""

from __future__ import annotations

from xlsolar import Result
from xlsolar.base import units as u
from xlsolar.design.settings.economics_bill import BILL, GROUPS
from xlsolar.economics.bill import bill_lines
from xlsolar.economics.case import Case
from xlsolar.economics.fuel_choice import with_other_fuel

from ...functions.registry import by_header
from ...functions.subjects.comparisons import fuel_table
from ...layout import Beside, Chart, Field, Lines, Note, Plot, Sheet, Table
from ...layout import style as s
from ...macros import Book
from .building import records_table

BILL_SHEET = Sheet(
    "Bill",
    "Bill of materials",
    [
        records_table(
            BILL,
            "",
            40,
            "solar rows are the solar plant; other groups count in the life-cycle cost alone. Per repeats "
            "a row, with its labour, for each panel or each unit of collector area or tank volume. Life is "
            "the years after which it is bought again. Only with names the backup fuels or emitters that "
            "need it. With no solar rows, the plant is priced by fixed_cost, cost_per_area and "
            "cost_per_volume.",
        )
    ],
    about="Today's prices. The labour rate and the area of a panel are on the Inputs sheet.",
    widths=(32, 12, 10, 10, 9, 9, 9, 7, 22, 20, 9, 26),
    status=None,
)

_PRICES = ("installed_cost", "fixed_cost", "cost_per_area", "cost_per_volume")
_SUMS = ("material", "labour", "installed", "upkeep")

COSTS_SHEET = Sheet(
    "Costs",
    "Costs and the backup fuel",
    [
        Lines("priced", style=s.WARNING),
        Table(
            "groups",
            "The bill, for this design",
            [
                Field("group", values=[name.replace("_", " ").capitalize() for name in GROUPS]),
                *(Field(name, unit=u.MONEY) for name in _SUMS[:3]),
                Field("upkeep", "Upkeep, a year", u.MONEY),
            ],
            total="Total",
        ),
        Table(
            "fuels",
            "Backup fuels, each with its own plant",
            [
                Field("fuel", format=s.TEXT),
                "life_cycle_cost",
                Field("fuel_cost", "Fuel cost, a year"),
                Field("co2", "CO2, a year"),
                Field("fuel_quantity", "Fuel, a year", format=s.WHOLE),
                Field("unit", format=s.TEXT),
            ],
            2,
        ),
        Lines("cheaper", style={"bold": True}),
        Beside(
            Chart(
                "stacked",
                "Installed cost",
                "groups.group",
                [Plot("groups.material", colour=s.BLUE), Plot("groups.labour", colour=s.SLATE)],
            ),
            Chart("column", "Life-cycle cost", "fuels.fuel", ["fuels.life_cycle_cost"], y_axis={"min": 0}),
        ),
        Note("BILL_COSTS lists the bill row by row."),
    ],
    widths=(24, 15, 15, 15, 15, 10, 24),
)


def fill_costs(book: Book, result: Result) -> None:
    sums = {name: [0.0] * len(GROUPS) for name in _SUMS}
    for line in bill_lines(Case(result.design, {})):
        for name, value in zip(
            _SUMS, (line.material, line.labour, line.material + line.labour, line.upkeep), strict=True
        ):
            sums[name][GROUPS.index(line.group)] += float(value)
    notes = []
    if abs(sums["installed"][0] - result["installed_cost"]) > 0.005:  # the solar plant is priced another way
        if not any(map(result.design.is_set, _PRICES)):
            notes = [
                "The solar plant's price comes from xlsolar's round defaults. Give a bill or installed_cost."
            ]
        sums["installed"][0], sums["material"][0], sums["labour"][0] = (
            result["installed_cost"],
            result["installed_cost"],
            0.0,
        )
    design = result.design
    sums["upkeep"][0] += result["installed_cost"] * design.upkeep_rate + design.upkeep_cost * (
        design.collector_area > 0
    )
    book.warn(*notes)
    book.put("priced", notes)
    book.put("groups", sums, total={name: sum(values) for name, values in sums.items()})
    if result.design.other_fuel is None:
        book.put("fuels", by_header(fuel_table([result])))
        book.put("cheaper", "Give other_fuel on the Inputs sheet to compare two fuels.")
        return
    years = [result, with_other_fuel(result)]
    book.put("fuels", by_header(fuel_table(years)))
    cheaper, dearer = sorted(years, key=lambda year: year["life_cycle_cost"])
    saving = dearer["life_cycle_cost"] - cheaper["life_cycle_cost"]
    fuel = cheaper.design.backup_fuel.replace("_", " ")
    book.put("cheaper", f"The cheaper backup is {fuel}, by ${saving:,.0f} over the plant's life.")
