"""Greenbelt's economics (Appendix D): the cash flow as installed, and savings against collector area."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from xlsolar import Design, InputError, simulate, simulate_batch
from xlsolar.base import units as u
from xlsolar.building.load_models import GROUPS
from xlsolar.design.catalogues.fuels import Price
from xlsolar.design.kinds import Flag, Number
from xlsolar.design.settings import GROUP_OF, SETTINGS
from xlsolar.economics import cash_flow

from ....layout import (
    Beside,
    Chart,
    Comparison,
    Field,
    Figures,
    Inputs,
    InputTable,
    Macro,
    Note,
    Plot,
    Published,
    Sheet,
    Table,
    Template,
)
from ....layout import style as s
from ....macros import Book
from ...common.cash_flow import MONEY, cash_flow_chart, cash_flow_table

_YEARS, _STEPS = 25, 60
_PER_HEAT = u.Unit("$/GJ", "$/MMBtu")
_KWH_PER_GJ = 1 / 0.0036
_CASES = {
    "installed": "As installed",
    "cash": "Cash purchase",
    "cooperative": "Cooperative",
    "water": "Hot water only",
}
_CURVES = tuple(_CASES)[1:]
_TERMS = (
    "fuel_escalation",
    "inflation",
    "discount_rate",
    "upkeep_rate",
    "property_tax",
    "down_payment",
    "loan_rate",
)


def _design(book: Book, case: dict[str, Any]) -> Design:
    """The workbook's system with this case's money alone. The report prices heat, and counts no pumps."""
    dropped = ("economics", *(() if case["space_heating"] else (*GROUPS, "emitter")))
    cleared = {name: None for name in book.design.given if GROUP_OF[name].startswith(dropped)}
    money = {name: value for name, value in case.items() if name in SETTINGS}
    money |= {"fuel_price": case["heat_price"] / _KWH_PER_GJ, "years": case["life"]}
    return book.design.replace_si(
        **cleared | money | {"cost_per_volume": 0, "backup_efficiency": 1, "pump_cost": 0}
    )


def economics(book: Book) -> str:
    rows = book.rows("money_cases")
    if len(rows) != len(_CASES):
        raise InputError(
            f"There are {len(rows)} cases; all {len(_CASES)} rows must be filled.", "money_cases"
        )
    designs = {key: _design(book, row) for key, row in zip(_CASES, rows, strict=True)}
    installed = simulate(designs["installed"])
    book.put("installed_flow", cash_flow(installed).table())
    book.put("installed", installed)

    area = np.linspace(0, book.inputs["largest_area"], _STEPS + 1)[1:]
    curves, best = {"collector_area": area}, []
    for number, key in enumerate(_CURVES):
        book.progress(f"Savings against area: {_CASES[key]}", number / len(_CURVES))
        sweep = simulate_batch(designs[key], collector_area=area)
        npv, price = sweep["npv"], sweep["break_even_fuel_price"] * _KWH_PER_GJ
        curves |= {f"{key}_fraction": sweep["solar_fraction"], f"{key}_npv": npv, f"{key}_price": price}
        pays, cheapest = area[npv > 0].tolist() or ["none"], np.nan_to_num(price, nan=np.inf).argmin()
        best.append(
            {"area": area[npv.argmax()], "npv": npv.max(), "smallest": pays[0], "largest": pays[-1]}
            | {"price": price[cheapest], "price_area": area[cheapest]}
        )
    book.put("by_area", curves)
    book.put("optimum", *best)
    return f"As installed, the net present value is {installed['npv']:,.0f}."


ECONOMICS = Macro("economics", "Work out the economics", economics)

_CASH_FLOW = Sheet(
    "Cash flow",
    "Life-cycle economics",
    [
        InputTable(
            "money_cases",
            "The report's four cases",
            [
                *("fixed_cost", "cost_per_area"),
                Price(
                    "heat_price",
                    "Cost of heat delivered by the boiler.",
                    label="Cost of heat",
                    unit=_PER_HEAT,
                ),
                replace(SETTINGS["years"], name="life", high=_YEARS),  # type: ignore[call-arg]
                *_TERMS,
                Flag("space_heating", "Whether the plant heats the rooms too.", default=True),
            ],
            labels=("Case", tuple(_CASES.values())),
            note="1978 dollars. Payments fall at each year's end, the first not escalated, and loans run "
            "for the life. The report's text gives 7.5 $/GJ as installed, but its table follows 6.75.",
        ),
        Beside(
            Figures(
                "installed",
                "As installed",
                [
                    "installed_cost",
                    "solar_fraction",
                    "first_year_saving",
                    "npv",
                    "simple_payback",
                    "discounted_payback",
                    "rate_of_return",
                    "cost_of_heat",
                ],
            ),
            cash_flow_chart("installed_flow"),
        ),
        Comparison(
            "Table D.1",
            [
                Published(
                    Field("first_year_saving"),
                    1041,
                    "=installed_first_year_saving",
                    "The report rounds the fraction to 0.40.",
                ),
                Published(
                    Field("year", "Pays back in year", format=s.WHOLE),
                    21,
                    "=IF(ISNUMBER(installed_discounted_payback),ROUND(installed_discounted_payback+0.4999,"
                    "0),installed_discounted_payback)",
                ),
                Published(
                    Field("npv"),
                    1126,
                    "=installed_npv",
                    "The report's upkeep slips from year 5, which costs it 96.",
                ),
            ],
        ),
        cash_flow_table(
            "installed_flow",
            ("cash_payment", "loan_payment", "fuel_saving", "upkeep", "property_tax"),
            _YEARS,
        ),
    ],
    buttons=[ECONOMICS],
    widths=(24, *[11.5] * 12),
)


def _curve(title: str, suffix: str) -> Chart:
    plots = [Plot(f"by_area.{key}_{suffix}", _CASES[key]) for key in _CURVES]
    return Chart(
        "curve",
        title,
        "by_area.collector_area",
        plots,
        rows=17,
        y_axis={"min": 0, "max": 20} if suffix == "price" else {},
    )


def _area(key: str, label: str) -> Field:
    return Field(key, label, u.AREA, s.WHOLE)


_PRICE = Field("price", "Lowest break-even cost of heat", _PER_HEAT, s.HUNDREDTHS)
_SUMMARY = (
    _area("area", "Area with the greatest saving"),
    Field("npv", "That saving"),
    _area("smallest", "Smallest area that pays"),
    _area("largest", "Largest area that pays"),
    _PRICE,
    _area("price_area", "Area at that cost"),
)

_BY_AREA = Sheet(
    "Savings by area",
    "Savings against collector area",
    [
        Inputs(
            "Areas",
            {
                "Areas": [
                    Number(
                        "largest_area",
                        f"The curves go up to this, in {_STEPS} steps.",
                        unit=u.AREA,
                        low=1,
                        high=1e5,
                        default=120.0,
                    )
                ]
            },
        ),
        Beside(
            _curve("Net present value", "npv"), _curve("Cost of heat at which solar breaks even", "price")
        ),
        Figures("optimum", "Best areas", _SUMMARY, {key: _CASES[key] for key in _CURVES}),
        Comparison(
            "Appendix D",
            [
                Published(_area("area", "Cash: best area"), 48, "=optimum_cash_area", "The optimum is flat."),
                Published(_area("area", "Cash: smallest that pays"), 11, "=optimum_cash_smallest"),
                Published(
                    _area("area", "Cash: largest that pays"),
                    100,
                    "=optimum_cash_largest",
                    "The report stops at 100 m².",
                ),
                Published(
                    replace(_PRICE, label="Cooperative: break-even cost"), 7.75, "=optimum_cooperative_price"
                ),
                Published(
                    replace(_PRICE, label="Hot water only: break-even cost"), 7.50, "=optimum_water_price"
                ),
            ],
        ),
        Note(
            "Each area keeps the design's store, as in the report, whose f-chart has no storage correction."
        ),
        Table(
            "by_area",
            "",
            [
                "collector_area",
                *(
                    field
                    for key in _CURVES
                    for field in (
                        Field(f"{key}_fraction", f"{_CASES[key]}: fraction", u.FRACTION),
                        Field(f"{key}_npv", "Net present value", u.MONEY, MONEY),
                        Field(f"{key}_price", "Break-even cost", _PER_HEAT, s.HUNDREDTHS),
                    )
                ),
            ],
            _STEPS,
        ),
    ],
    about="The cases are on the Cash flow sheet.",
    buttons=[ECONOMICS],
    widths=(30, *[14] * 9),
)


def extend(study: Template) -> Template:
    rates, loan = (0.10, 0.06, 0.08, 0.01), (0.025, 0.20, 0.09)
    cases = [
        [20000, 0, "6.75 $/GJ", 21, *rates, 0, 1, None, True],
        [2000, "200 $/m2", "6.75 $/GJ", 20, *rates, 0, 1, None, True],
        [2000, "200 $/m2", "5.6 $/GJ", 20, *rates, *loan, True],
        [1000, "175 $/m2", "5.6 $/GJ", 20, *rates, *loan, False],
    ]
    return study.extended(_CASH_FLOW, _BY_AREA, values={"money_cases": cases}, press=["economics"])
