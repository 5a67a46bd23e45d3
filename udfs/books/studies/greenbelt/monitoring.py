"""Oil burned at Greenbelt in 1977, against the control building next door (NASA TM 79612, section IV)."""

from __future__ import annotations

from dataclasses import replace

from xlsolar.base import units as u
from xlsolar.base.constants import MONTHS

from ....layout import Beside, Chart, Comparison, Field, Note, Plot, Published, Sheet, Table, Template
from ....layout import style as s

_GALLONS = u.Unit("gal")

# Table 9, January to August.
_CONTROL = (937.8, 574.5, 472.9, 320.2, 189.4, 157.8, 96.2, 99.7)
_SOLAR = (733.1, 417.0, 258.0, 131.5, 58.9, 12.9, 1.1, 1.9)
_FRACTIONS = (0.22, 0.27, 0.45, 0.59, 0.69, 0.92, 0.99, 0.98)

_METERED = "FUEL_COMPARISON(4392,2668.5,0.428)"
_CORRECTED = "FUEL_COMPARISON(4392,2668.5,0.428,47/4392)"
_FRACTION, _MONEY = 5, 6  # the columns of its table


def _share(label: str, value: float, formula: str, note: str) -> Published:
    return Published(Field("share", label, u.FRACTION), value, formula, note)


_SHEET = Sheet(
    "Measured",
    "Greenbelt: oil against the control building, 1977",
    [
        Comparison(
            "The year",
            [
                _share(
                    "Oil saved, as metered",
                    0.39,
                    f"=INDEX({_METERED},2,{_FRACTION})",
                    "4,392 gal against 2,668.5.",
                ),
                _share(
                    "Oil saved, corrected",
                    0.386,
                    f"=INDEX({_CORRECTED},2,{_FRACTION})",
                    "Less the report's 47 gal for the control's extra hot water.",
                ),
                _share(
                    "Solar fraction, predicted",
                    0.40,
                    "=year_run_solar_fraction",
                    "By the f-chart, for a normal year.",
                ),
                Published(
                    Field("saved", "Money saved", u.MONEY, s.HUNDREDTHS),
                    717.54,
                    f"=INDEX({_CORRECTED},2,{_MONEY})",
                    "At $0.428 a gallon.",
                ),
                _share(
                    "Electricity, of the saving",
                    0.30,
                    f"=12*18/INDEX({_CORRECTED},2,{_MONEY})",
                    "$18 a month.",
                ),
            ],
        ),
        Beside(
            Chart(
                "column",
                "Oil burned",
                "oil.month",
                [
                    Plot("oil.solar_building", "Solar building"),
                    Plot("oil.control", "Control", colour=s.SLATE),
                ],
            ),
            Chart(
                "column",
                "Measured beside predicted",
                "oil.month",
                [Plot("oil.measured", "Measured"), Plot("oil.predicted", "Predicted")],
                y_axis={"min": 0, "max": 1},
            ),
        ),
        Table(
            "oil",
            "Table 9, January to August",
            [
                Field("month", values=MONTHS[: len(_CONTROL)]),
                Field("control", "Control", _GALLONS, values=_CONTROL),
                Field("solar_building", "Solar building", _GALLONS, values=_SOLAR),
                Field("published", "Saved, published", u.FRACTION, "0%", values=_FRACTIONS),
                Field(
                    "measured",
                    "Saved, computed",
                    u.FRACTION,
                    formula=f"=INDEX(FUEL_COMPARISON([control],[solar_building]),2,{_FRACTION})",
                ),
                Field("predicted", "Predicted", u.FRACTION, formula="=[monthly.solar_fraction]"),
                Field(
                    "excess",
                    "Predicted less measured",
                    u.FRACTION,
                    "+0.0%;-0.0%;0.0%",
                    formula="=[predicted]-[measured]",
                ),
            ],
        ),
        Note(
            "The year's close agreement is partly luck: 1977 had about 5 % more sun and 5 % less need of "
            "heat than normal, which would raise the prediction to 43 %, and May is 30 points out. What "
            "was measured is a share of oil, not of heat. The year's totals include September to December.",
            "What these figures rest on",
        ),
    ],
    widths=(30, *[13] * 8),
    live=True,
    one_page=True,
)


def extend(study: Template) -> Template:
    cover, *rest = study.sheets
    return replace(study, sheets=(cover, _SHEET, *rest))
