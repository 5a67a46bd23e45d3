"""The Cornell study of 69 cities (Heinze Fry, 1984), with its figures beside ours."""

from __future__ import annotations

from xlsolar import Design
from xlsolar.base import units as u
from xlsolar.cities import us_1984
from xlsolar.cities.tables import CITIES, FUEL_TERMS
from xlsolar.design.kinds import Number
from xlsolar.design.presets.cornell import PRESET
from xlsolar.economics import cash_flow

from ....layout import Beside, Chart, Comparison, Field, Inputs, Macro, Note, Plot, Published, Sheet, Table
from ....layout import style as s
from ....macros import Book
from ...city_economics.template import TEMPLATE
from ...common.cash_flow import cash_flow_chart, cash_flow_table
from . import figures as published

_YEARLY = u.Unit("$/yr")


def _count(label: str, fuel: str, case: int, count: int, note: str = "") -> Published:
    ours = f"INDEX(cases_{fuel}_viable,{case})"
    return Published(Field("count", label, format=s.WHOLE), count, f'=IF({ours}="","",{ours})', note)


def _beside_ours(fuel: str, name: str, first: int) -> list[Field]:
    def ours(column: str) -> str:
        return f'=IFERROR(INDEX({fuel}_{column},MATCH([city],{fuel}_city,0)),"")'

    system, net = ([row[first + place] for row in published.CITIES.values()] for place in (0, 1))
    return [
        Field(f"{fuel}_system", f"{name}: published system", values=system),
        Field(f"{fuel}_our_system", "Our system", format=s.TEXT, formula=ours("system_type")),
        Field(f"{fuel}_net", "Published net saving", _YEARLY, s.WHOLE, values=net),
        Field(f"{fuel}_our_net", "Our net saving", _YEARLY, s.WHOLE, formula=ours("annualized_saving")),
    ]


_STUDY = Sheet(
    "Study",
    "The economics of home solar water heating in 69 cities, 1984",
    [
        Note(
            "Heinze Fry, Cornell A.E. Res. 84-12 (1984). Every price, rate and tax here is of 1984, and "
            "the preset repeats the report's conventions, its overstated ground reflection included. For a "
            "decision today, start from the city-economics template."
        ),
        Note(
            "The report prints no climate, so TMY3 stations stand in, and several constants that it leaves "
            "out are fitted to its tables. Agreement shows that the report is reproduced, not that it "
            "predicts real systems."
        ),
        Comparison(
            "Cities where solar pays",
            [
                _count("Electric backup", "electricity", 1, 44),
                _count("Gas backup", "gas", 1, 5),
                _count("Electric, average prices", "electricity", 3, 51, "Not reproduced."),
                _count("Gas, average prices", "gas", 3, 7),
                _count("Electric, installed in 1989", "electricity", 4, 51, "The report says about 51."),
                _count("Gas, installed in 1989", "gas", 4, 8, "The report says 8 or 9."),
                _count("Electric, $30 a year more", "electricity", 6, 54),
                _count("Gas, $30 a year more", "gas", 6, 15),
                _count("Electric, $30 a year less", "electricity", 7, 34),
                _count("Gas, $30 a year less", "gas", 7, 1),
                _count("Marginal-cost gas, +16 %", "gas", 8, 9),
                _count("Marginal-cost gas, +58 %", "gas", 9, 32),
                _count(
                    "Gas +16 %, no credits",
                    "gas",
                    10,
                    1,
                    "Our cheaper system also has less interest to deduct.",
                ),
                _count("Gas +58 %, no credits", "gas", 11, 4),
            ],
        ),
    ],
    widths=(31, 12, 12, 12, 4, 30, 30),
)

_BY_CITY = Sheet(
    "Published",
    "City by city, published beside computed",
    [
        Beside(
            *(
                Chart(
                    "scatter",
                    f"{name}: net saving",
                    f"listed.{fuel}_net",
                    [Plot(f"listed.{fuel}_our_net", colour=colour)],
                )
                for fuel, name, colour in (
                    ("electricity", "Electric backup", s.SUN),
                    ("gas", "Gas backup", s.BLUE),
                )
            )
        ),
        Table(
            "listed",
            "",
            [
                Field("city", values=list(published.CITIES)),
                *_beside_ours("electricity", "Electric", 0),
                *_beside_ours("gas", "Gas", 2),
            ],
        ),
    ],
    about="48 of the report's 69 cities (Appendix C). Ours are from the stand-in climate and our own "
    "optimiser.",
    widths=(20, *(17, 17, 12, 12) * 2),
)

# Table 11 follows the printed equations, where the preset follows Appendix C.
_AS_PRINTED = {"output_factor": 1, "price_convergence": "geometric", "pump_ageing": 0}
_MMBTU = u.Unit("MMBtu")
_EXAMPLE = Inputs(
    "Example",
    {
        "The example's inputs": [
            Number(
                "example_cost",
                "3.8 m², glycol, selective surface.",
                label="Installed cost",
                unit=u.MONEY,
                low=0,
                default=3000.0,
            ),
            Number(
                "example_fuel",
                "Not printed; inferred from the table.",
                label="Gas displaced",
                unit=_MMBTU,
                low=0,
                default=12.0,
            ),
            Number("example_pump", "In a year.", label="Pump electricity", unit=_MMBTU, low=0, default=0.972),
            Number("example_cold", "As printed.", label="Cold stress", low=0, high=1e6, default=1515.0),
            Number("example_heat", "As printed.", label="Heat stress", low=0, high=1e6, default=7.9),
        ]
    },
)


def worked_example(book: Book) -> str:
    given, kwh = book.inputs, u.convert(1.0, "MMBtu", "kWh")
    design = Design(us_1984.city_settings("New York", "gas") | _AS_PRINTED, preset="cornell")
    design = design.replace(
        installed_cost=given["example_cost"],
        pump_cost=given["example_pump"] * kwh * design.electricity_price,
        cold_stress=given["example_cold"],
        heat_stress=given["example_heat"],
    )
    flow = cash_flow(design, given["example_fuel"] * kwh * design.fuel_price)
    book.put("new_york", flow.table())
    return f"The net present value is {flow.npv.item():,.0f}."


_NEW_YORK = Sheet(
    "New York",
    "The worked cash flow: New York, on gas",
    [
        _EXAMPLE,
        Comparison(
            "Table 11",
            [
                Published(
                    Field("npv"),
                    -415,
                    "=NPV(0.13,new_york_net)*1.13",
                    "The spreadsheet's own NPV of the net column.",
                ),
                *(
                    Published(
                        Field("net", f"Net saving, year {year}", u.MONEY),
                        net,
                        f"=INDEX(new_york_net,{year + 1})",
                    )
                    for year, net in published.NEW_YORK.items()
                ),
            ],
        ),
        cash_flow_chart("new_york"),
        cash_flow_table(
            "new_york",
            (
                "loan_balance",
                "loan_interest",
                "fuel_saving",
                "incentives",
                "tax_saving",
                "sales_tax",
                "loan_payment",
                "pump_cost",
                "upkeep",
            ),
            20,
        ),
    ],
    about="By the equations as printed, with the 1984 prices and taxes. The Inputs sheet does not change it.",
    buttons=[Macro("example", "Work it out", worked_example, needs=tuple(s.name for s in _EXAMPLE.settings))],
    widths=(22, 13, *[12] * 11),
)

_SHOWN = ("method", "hot_water_per_day", "hot_water_temp", "wear_model", "antifreeze_where_mild")
_COMMON = us_1984.settings()

STUDY = TEMPLATE.extended(
    _BY_CITY,
    _NEW_YORK,
    first=[_STUDY],
    name="cornell",
    title="Cornell 1984: solar water heating in 69 cities",
    values={
        "preset": "cornell",
        **{name: PRESET[name] for name in _SHOWN},
        **_COMMON,
        "upkeep_rate": 0,
        "ageing_rate": 0,
        "system_options": _COMMON["system_options"][1:],
        "cities": CITIES.records(CITIES.parse(us_1984.cities())),
        "fuels": [row[1:] for row in FUEL_TERMS.parse(us_1984.fuels())[1:]],
    },
    press=["run", "example"],
)
