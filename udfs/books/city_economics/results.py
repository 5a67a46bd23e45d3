"""The result sheets of the city-economics template, and what fills them."""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import fmean
from typing import Any

from xlsolar.base import units as u
from xlsolar.cities import Comparison, Outcome
from xlsolar.cities.tables import FUELS, price_unit
from xlsolar.cities.variations import BASE
from xlsolar.design.quantities import QUANTITIES

from ...layout import Beside, Chart, Field, Figures, Headlines, Macro, Note, Plot, Sheet, Table
from ...layout import style as s
from ...layout.fields import as_fields
from ...macros import Book
from ..common.inputs import WARNINGS
from . import saving_map as city_map

MAX_CITIES = 120  # each is a series of the map, and Excel allows a chart 255

YEARLY = QUANTITIES["annualized_saving"].unit
_BACKUP = {"electricity": "Electric backup", "gas": "Gas backup"}
_CASES, _SWINGS, _LEADERS = 11, 8, 10


def fill(book: Book, found: Comparison) -> None:
    frame = city_map.Frame(found.outcomes)
    book.put("graticule", frame.lines())
    for fuel in FUELS:
        _put_fuel(book, found, fuel)
        book.put(f"{fuel}_map", frame.points(found.ranked(fuel)))
    book.put("overall", *(_overall(found, fuel) for fuel in FUELS))
    book.put("cases", _cases(found))


def _put_fuel(book: Book, found: Comparison, fuel: str) -> None:
    fields = _ranked_fields(fuel)
    rows = [_ranked_row(rank, outcome) for rank, outcome in enumerate(found.ranked(fuel), 1)]
    book.put(fuel, {field.key: [row[field.key] for row in rows] for field in fields})
    book.data[fuel] = [{f.key: f.cell(row[f.key], book.units) for f in fields} for row in rows]
    swings = found.tornado(fuel)
    lower, higher = ([ends[end] for ends in swings.values()] for end in (0, 1))
    book.put(f"{fuel}_swings", {"input": list(swings), "lower": lower, "higher": higher})


def _ranked_row(rank: int, outcome: Outcome) -> dict[str, Any]:
    # The first variations are always these, whatever their sizes make their names.
    varied = dict(zip(("base", "no_credits", "average", "later"), outcome.variations.values(), strict=False))
    where = {"rank": rank, "city": outcome.city, "weather": outcome.place.name}
    always = math.isnan(outcome.figures["break_even_fuel_price"]) and outcome.net_saving > 0
    return (
        where
        | outcome.system._asdict()
        | outcome.figures
        | varied
        | ({"break_even_fuel_price": "any"} if always else {})
    )


def _overall(found: Comparison, fuel: str) -> dict[str, Any]:
    ranked = found.ranked(fuel)
    counts = {"cities": len(ranked), "viable": len(found.viable(fuel))}
    if not ranked:
        return counts
    return counts | {
        "best": ranked[0].net_saving,
        "mean": fmean(o.net_saving for o in ranked),
        "worst": ranked[-1].net_saving,
        "solar_fraction": fmean(o.figures["solar_fraction"] for o in ranked),
        "installed_cost": fmean(o.system.installed_cost for o in ranked),
    }


def _cases(found: Comparison) -> dict[str, list[Any]]:
    names = list(dict.fromkeys(name for outcome in found.outcomes for name in outcome.variations))
    columns: dict[str, list[Any]] = {"case": names}
    for fuel in FUELS:
        ranked = found.ranked(fuel)
        tried = [name for name in names if ranked and name in ranked[0].variations]
        columns[f"{fuel}_viable"] = [len(found.viable(fuel, name)) for name in tried]
        columns[f"{fuel}_mean"] = [fmean(o.variations[name] for o in ranked) for name in tried]
        columns[f"{fuel}_changes"] = [
            _changes(found.viable(fuel, BASE), found.viable(fuel, name)) for name in tried
        ]
    return columns


def _changes(before: list[str], after: list[str]) -> str | None:
    def some(verb: str, cities: list[str]) -> str:
        names = ", ".join(city.partition(",")[0] for city in cities[:2])
        return f"{verb} {names}{f' and {len(cities) - 2} more' * (len(cities) > 2)}" if cities else ""

    gained, lost = [c for c in after if c not in before], [c for c in before if c not in after]
    return "; ".join(filter(None, (some("gains", gained), some("loses", lost)))) or None


def _yearly(key: str, label: str) -> Field:
    return Field(key, label, YEARLY, s.WHOLE)


def _ranked_fields(fuel: str) -> tuple[Field, ...]:
    price = price_unit(fuel)
    return as_fields(
        [
            Field("rank", format=s.WHOLE),
            Field("city", format=s.TEXT),
            Field("system_type", "Best system"),
            Field("collector_area", "Area"),
            "installed_cost",
            "solar_fraction",
            Field("conventional_fuel", "Fuel without solar", u.ENERGY),
            "fuel_saved",
            _yearly("annualized_fuel_saving", "Fuel saving"),
            _yearly("annualized_tax_saving", "Tax saving"),
            _yearly("annualized_capital", "Capital"),
            _yearly("annualized_upkeep", "Upkeep"),
            _yearly("annualized_pump_cost", "Pump"),
            _yearly("annualized_saving", "Net saving"),
            Field("npv", "NPV"),
            Field("break_even_fuel_price", "Break-even price", price, "0.000", no_answer="none"),
            _yearly("no_credits", "Net, no credits"),
            _yearly("average", "Net, average prices"),
            _yearly("later", "Net, bought later"),
            Field("weather", format=s.TEXT),
        ]
    )


def _ranked_sheet(fuel: str, name: str) -> Sheet:
    return Sheet(
        name,
        f"{_BACKUP[fuel]}: cities by net saving",
        [Table(fuel, "", _ranked_fields(fuel), MAX_CITIES)],
        about="Level yearly sums over the life. Net saving = fuel saving + tax saving − capital − upkeep − "
        "pump.",
        widths=(6, 19, 16, 7, 9.5, 9, 11, 11, *[8.5] * 7, 10, 9, 9, 9, 36),
    )


_SUMMARY = Sheet(
    "Summary",
    "Where solar water heating pays",
    [
        Headlines(
            Field("cities", format=s.WHOLE, formula="=overall_electricity_cities"),
            Field(
                "electricity",
                "Pay against electricity",
                format=s.WHOLE,
                formula="=overall_electricity_viable",
            ),
            Field("gas", "Pay against gas", format=s.WHOLE, formula="=overall_gas_viable"),
            spans=(1, 3, 3),
        ),
        Figures(
            "overall",
            "Over all the cities",
            [
                Field("cities", format=s.WHOLE),
                Field("viable", "Cities where solar pays", format=s.WHOLE),
                *(_yearly(key, f"{key.capitalize()} net saving") for key in ("best", "mean", "worst")),
                Field("solar_fraction", "Mean solar fraction"),
                Field("installed_cost", "Mean installed cost"),
            ],
            _BACKUP,
        ),
        Beside(
            *(
                Chart(
                    "bar",
                    f"{backup}: the best cities' net saving",
                    f"{fuel}.city",
                    [Plot(f"{fuel}.annualized_saving", colour=colour)],
                    rows=16,
                    window=(0, _LEADERS),
                )
                for (fuel, backup), colour in zip(_BACKUP.items(), (s.SUN, s.BLUE), strict=True)
            )
        ),
        WARNINGS,
    ],
    widths=(34, 15, 15, 8, 8, 24, 24),
)

_MAPS = [
    Sheet(
        f"{backup.split()[0]} map",
        f"{backup}: map of net saving",
        [city_map.chart(fuel)],
        about="Net saving a year. Each city is drawn where its weather was taken.",
        widths=(24,) * 10,
    )
    for fuel, backup in _BACKUP.items()
]


def _case_columns(fuel: str) -> list[Field]:
    name = _BACKUP[fuel].split()[0]
    return [
        Field(f"{fuel}_viable", f"{name}: cities that pay", format=s.WHOLE),
        _yearly(f"{fuel}_mean", "Mean net saving"),
        Field(
            f"{fuel}_changes", "Against the base case", format=s.TEXT, span=2 if fuel == "electricity" else 1
        ),
    ]


_VARIATIONS = Sheet(
    "Variations",
    "What if?",
    [
        Table(
            "cases",
            "",
            [Field("case", format=s.TEXT), *_case_columns("electricity"), *_case_columns("gas")],
            _CASES,
        ),
        Note(
            "Each case above chooses every city's system afresh. It equals the base case if no credit, "
            "average price or escalation is given for it to act on. Below, one input moves at a time and "
            "each city keeps its system; the figures are the change in net saving, averaged over the cities."
        ),
        *(
            Beside(
                Table(
                    f"{fuel}_swings",
                    backup,
                    [Field("input", format=s.TEXT), _yearly("lower", "Lower"), _yearly("higher", "Higher")],
                    _SWINGS,
                ),
                Chart(
                    "tornado",
                    f"{backup}: change in net saving",
                    f"{fuel}_swings.input",
                    [
                        Plot(f"{fuel}_swings.lower", "Input lower", colour=s.BLUE),
                        Plot(f"{fuel}_swings.higher", "Input higher", colour=s.SUN),
                    ],
                    rows=11,
                ),
            )
            for fuel, backup in _BACKUP.items()
        ),
    ],
    widths=(37, 11, 11, 4, 38, 11, 11, 42),
    one_page=True,
)

_MAP_POINTS = Sheet(
    "Map points",
    "What the maps are drawn from",
    [Beside(*(city_map.points_table(fuel, MAX_CITIES) for fuel in FUELS), city_map.LINES_TABLE)],
    about="Positions on the charts, not degrees.",
    widths=(*(22, *[9] * 7, 2) * 2, 10, 9, 9),
)


def result_sheets(run: Macro) -> list[Sheet]:
    ranked = [_ranked_sheet("electricity", "Electric"), _ranked_sheet("gas", "Gas")]
    return [replace(_SUMMARY, buttons=[run]), *ranked, *_MAPS, _VARIATIONS, _MAP_POINTS]
