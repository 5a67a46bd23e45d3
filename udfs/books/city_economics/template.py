"""Where does a solar water heater pay? The best system for each city, with an electric and a gas backup."""

from __future__ import annotations

from typing import Any

from xlsolar import Design, InputError
from xlsolar.base import units as u
from xlsolar.cities import Variations, compare_cities
from xlsolar.cities.optimiser import OPTIONS, offers
from xlsolar.cities.tables import CITIES, FUEL_TERMS, FUELS
from xlsolar.design.kinds import Number, Text
from xlsolar.design.records import Records

from ...layout import Inputs, InputTable, Macro, Sheet, Template
from ...macros import CHECK, Book
from ..common.inputs import ABOUT_INPUTS
from .results import MAX_CITIES, YEARLY, fill, result_sheets


def run(book: Book) -> str:
    cities = book.rows("cities")
    if not 0 < len(cities) <= MAX_CITIES:
        raise InputError(f"There are {len(cities)} cities; there must be 1 to {MAX_CITIES}.", "cities")
    given = book.inputs
    found = compare_cities(
        book.design,
        _table(CITIES, cities),
        _table(FUEL_TERMS, [row | {"backup_fuel": row["label"]} for row in book.rows("fuels")]),
        climates=book.cells("climates").cells,
        variations=Variations(
            given["later_years"],
            given["margin"],
            (given["low_gas_uplift"], given["high_gas_uplift"]),
            given["unsubsidised_cost"],
        ),
        progress=lambda share, city: book.progress(f"Optimising {city}", 0.9 * share),
    )
    book.progress("Writing the results", 0.9)
    book.warn(*found.warnings)
    book.warn(
        *(
            f"{o.city} has no longitude; the map puts it at 0°."
            for o in found.outcomes
            if not o.place.longitude
        )
    )
    fill(book, found)
    book.put("warnings", book.warnings or "None.")
    pays = (f"{len(found.viable(fuel))} of {len(found.ranked(fuel))}" for fuel in FUELS)
    return "Solar pays in {} cities with an electric backup, and in {} with gas.".format(*pays)


def _table(kind: Records, rows: list[Any]) -> list[Any]:
    return [kind.headings(), *([row.get(column.name) for column in kind.columns] for row in rows)]


RUN = Macro("run", "Run", run)

_STANDARD = Variations()
_INPUTS = Sheet(
    "Inputs",
    "Solar water heating, city by city",
    [
        Inputs(
            "Design",
            {
                "The household": ["hot_water_per_day", "hot_water_temp", "draw_profile"],
                "Rates": [
                    "years",
                    "discount_rate",
                    "inflation",
                    "escalation_basis",
                    "early_years",
                    "electricity_escalation",
                ],
                "Loan, tax and credit": [
                    "loan_rate",
                    "loan_years",
                    "down_payment",
                    "income_tax_rate",
                    "federal_credit",
                    "federal_credit_cap",
                    "property_tax",
                ],
                "Upkeep and ageing": ["upkeep_rate", "ageing_rate", "wear_model"],
                "Freeze rules": ["thermosyphon_min_temp", "draindown_min_temp", "antifreeze_where_mild"],
                "Calculation": ["units", "method"],
            },
            spare=6,
        ),
        Inputs(
            "Variations",
            {
                "Variations": [
                    Number(
                        "later_years",
                        "How long the purchase waits.",
                        label="Later purchase",
                        unit=u.YEARS,
                        low=1,
                        high=50,
                        whole=True,
                        default=_STANDARD.later_years,
                    ),
                    Number(
                        "margin",
                        "An allowance either way on the net saving.",
                        unit=YEARLY,
                        low=0,
                        above=True,
                        default=_STANDARD.margin,
                    ),
                    *(
                        Number(
                            f"{size}_gas_uplift",
                            "Rise in the worth of gas, were it priced at the cost of new supply.",
                            unit=u.FRACTION,
                            low=0,
                            high=2,
                            default=uplift,
                        )
                        for size, uplift in zip(("low", "high"), _STANDARD.gas_uplifts, strict=True)
                    ),
                    Number(
                        "unsubsidised_cost",
                        "In the gas cases without credits: the price as a share of today's.",
                        unit=u.FRACTION,
                        low=0.1,
                        high=1,
                        default=_STANDARD.unsubsidised_cost,
                    ),
                ]
            },
        ),
    ],
    about=f"{ABOUT_INPUTS} These hold for every city; go on to the Cities and Systems sheets, then press "
    "Run.",
    buttons=[RUN, CHECK],
    widths=(29, 22, 17, *[12.5] * 6),
)

_CITIES = Sheet(
    "Cities",
    "Cities",
    [
        InputTable(
            "cities",
            "",
            CITIES.columns,
            MAX_CITIES,
            note="Only the city and its electricity price are needed. Site: a place, station id or weather "
            "file, if the city's name is not enough; or type its months on the Climates sheet. "
            'Prices are what one more unit costs, and may carry a unit ("1.50 $/therm"). A city with '
            "no gas price has no gas result. A blank pump or average price is the main price. Allowed "
            'systems replaces the freeze rules: types with commas between, or "all".',
        )
    ],
    about="One row a city. The prices in a new workbook are round examples: put in your own.",
    buttons=[RUN],
    widths=(20, 14, *[11] * 13, 24),
)

_SYSTEMS = Sheet(
    "Systems",
    "Backup fuels and solar systems",
    [
        InputTable(
            "fuels",
            "Backup fuels",
            FUEL_TERMS.columns[1:],
            labels=("Fuel", FUELS),
            note="Escalation changes to the late rate after early_years. With a national price, local prices "
            "converge on it.",
        ),
        InputTable(
            OPTIONS.name,
            "Systems on offer",
            OPTIONS.columns,
            40,
            headers=[column.label for column in OPTIONS.columns],
            note="Each city gets the one with the highest NPV among those that its frosts allow. The "
            "prices in a new workbook are round examples: put in your quotes, and clear what is not "
            "on offer.",
        ),
    ],
    buttons=[RUN],
    widths=(20, *[17] * 5),
)

_CLIMATES = Sheet(
    "Climates",
    "Your own climates",
    [
        InputTable(
            "climates",
            "",
            [
                Text("city", "As on the Cities sheet.", if_blank="the one above"),
                *(
                    Number(name, label, label=label, unit=unit, if_blank="not known")
                    for name, label, unit in (
                        ("month", "Month", u.NONE),
                        ("latitude", "Latitude", u.ANGLE),
                        ("longitude", "Longitude", u.ANGLE),
                        ("ghi", "Horizontal radiation", u.DAILY_IRRADIATION),
                        ("temp_min", "Low temperature", u.TEMPERATURE),
                        ("temp_max", "High temperature", u.TEMPERATURE),
                    )
                ),
            ],
            60,
            raw=True,
            note="Twelve rows for each city that is not in the station table; leave its site blank. Lows "
            "and highs are the month's mean daily ones. Insert rows for more cities.",
        )
    ],
    about="Optional.",
    buttons=[RUN],
    widths=(20, *[15] * 6),
)


# Round examples of today's prices [$/kWh], not quotations.
_EXAMPLES = (
    ("Honolulu, HI", 0.42, 0.17),
    ("San Diego, CA", 0.40, 0.075),
    ("Boston, MA", 0.30, 0.08),
    ("New York, NY", 0.28, 0.065),
    ("Chicago, IL", 0.17, 0.035),
    ("Miami, FL", 0.15, 0.075),
    ("Phoenix, AZ", 0.15, 0.06),
    ("Denver, CO", 0.15, 0.035),
    ("Houston, TX", 0.15, 0.055),
    ("Seattle, WA", 0.13, 0.055),
)

TEMPLATE = Template(
    "city-economics",
    "Solar water heating, city by city",
    [_INPUTS, _CITIES, _SYSTEMS, _CLIMATES, *result_sheets(RUN)],
    defaults={
        "hot_water_per_day": 200.0,
        "upkeep_rate": 0.01,
        "ageing_rate": 0.005,
        "cities": [
            dict(zip(("city", "electricity_price", "gas_price"), row, strict=True)) for row in _EXAMPLES
        ],
        "fuels": [[1.0, 0.0], [0.8, 0.0]],
        OPTIONS.name: [
            offer._replace(installed_cost=round(offer.installed_cost / 50) * 50) for offer in offers(Design())
        ],
    },
)
