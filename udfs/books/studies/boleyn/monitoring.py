"""What was measured at the Boleyn house (Ehm 1984, chapters 4 and 5), in the thesis's US units."""

from __future__ import annotations

from dataclasses import replace

from xlsolar.base import units as u
from xlsolar.base.constants import DAYS_IN_MONTH

from ....layout import Beside, Chart, Comparison, Field, Note, Plot, Published, Sheet, Spill, Table, Template
from ....layout import style as s
from ..cover_sheet import MONTH

_MMBTU, _BTU, _FAHRENHEIT = u.Unit("MMBtu"), u.Unit("Btu"), u.Unit("°F")

# fmt: off
# Table 4.1: a year spliced from 1977, 1978 and 1980.
_INDOOR = (62.0, 63.2, 64.8, 70.0, 68.7, 72.1, 73.5, 78.7, 70.0, 68.5, 65.0, 64.5)
_OUTDOOR = (38.4, 39.0, 46.3, 52.8, 51.2, 61.0, 65.4, 69.0, 60.9, 50.3, 37.9, 35.3)
_SOLAR = (0.23, 2.51, 1.84, 2.3, 1.75, 0.27, 0.21, 0.15, 0.2, 0.55, 3.46, 2.03)
_BACKUP = (4.7, 1.35, 0, 0, 0, 0, 0, 0, 0, 0, 1.56, 4.32)
_PASSIVE = (1.653, 2.311, 3.055, 1.979, 2.767, 2.112, 1.179, 1.816, 1.475, 4.34, 2.507, 2.188)
# Table 5.3: the legible months of 1977.
_MONTHS = ("Feb", "Mar", "May", "Jun", "Jul", "Aug or Sep", "Sep or Oct", "Nov")
_DESIGN_LOSS = (170e3, 550e3, 770e3, 890e3, 940e3, 930e3, 770e3, 230e3)
_MEASURED_LOSS = (470e3, 1.5e6, 3.8e6, 4.1e6, 2.8e6, 3.5e6, 3.0e6, 370e3)
_RATIOS = (2.75, 2.67, 4.88, 4.64, 2.97, 2.74, 4.30, 1.65)
# The columns that HOUSE_BALANCE spills.
_SPILLED = (
    "period", "hours", "degree_days", "heat_loss", "internal_gain", "basement_gain", "passive_gain",
    "requirement", "useful_backup", "useful_solar", "useful_internal", "useful_passive", "useful_basement",
    "setback_saving", "active_fraction", "coil_fraction",
)
# fmt: on
_LINES = {"1978": (0.6108, 0.768), "1980": (0.5833, 0.636), "Maker": (0.6288, 0.772)}  # table 5.1
_SOURCES = {"backup": s.SLATE, "solar": s.SUN, "basement": s.RED, "passive": s.GREEN, "internal": s.BLUE}


def _year(key: str) -> str:
    return f"INDEX([sources.{key}:],13)"


def _fraction(label: str, value: float | str, formula: str, note: str = "") -> Published:
    return Published(Field("share", label, u.FRACTION), value, formula, note)


def _energy(label: str, value: float, btu: str, note: str = "") -> Published:
    return Published(Field("energy", label, _MMBTU, s.HUNDREDTHS), value, f"={btu}/1000000", note)


def _heat(key: str, label: str, values: tuple[float, ...] | None = None, spilled: str = "") -> Field:
    formula = f"=[sources.{spilled}]/1000000" if spilled else ""
    return Field(key, label, _MMBTU, s.HUNDREDTHS, values=values, formula=formula, total=f"=SUM([{key}:])")


_WINTER_SETBACK = "+".join(f"INDEX([sources.setback_saving:],{month})" for month in (1, 2, 3, 11, 12))

_HOUSE = Sheet(
    "Measured house",
    "Boleyn: where the heat came from",
    [
        Comparison(
            "The measured year, chapter 4",
            [
                _fraction(
                    "Active solar fraction",
                    0.745,
                    f"={_year('active_fraction')}",
                    "With the basement credit.",
                ),
                _fraction(
                    "By coil heat alone",
                    "–",
                    f"={_year('coil_fraction')}",
                    "Metered heat only; the thesis does not give it.",
                ),
                _energy("Heating requirement", 87.85, _year("requirement")),
                _energy("Useful internal gain", 16.39, _year("useful_internal")),
                _energy("Useful passive gain", 24.85, _year("useful_passive"), "What is left of the loss."),
                _energy("Useful basement gain", 19.31, _year("useful_basement"), "Calculated, not metered."),
                _energy(
                    "Setback saving, November to March",
                    10.4,
                    f"({_WINTER_SETBACK})",
                    "Not reproduced; a UA of 462 in place of 605 gives 10.2.",
                ),
            ],
        ),
        Beside(
            Chart(
                "stacked",
                "Useful heat",
                "metered.month",
                [
                    Plot(f"metered.useful_{name}", name.capitalize(), colour=colour)
                    for name, colour in _SOURCES.items()
                ],
            ),
            Chart(
                "column",
                "Passive gain",
                "metered.month",
                [
                    Plot("metered.published", "Published", colour=s.SLATE),
                    Plot("metered.passive", "Computed", colour=s.SUN),
                ],
            ),
        ),
        Table(
            "metered",
            "Table 4.1, and what follows from it",
            [
                MONTH,
                Field("days", format=s.WHOLE, values=DAYS_IN_MONTH.tolist(), total="=SUM([days:])"),
                Field("indoors", unit=_FAHRENHEIT, values=_INDOOR),
                Field("outdoors", unit=_FAHRENHEIT, values=_OUTDOOR),
                _heat("coil", "Solar by coil", _SOLAR),
                _heat("backup", "Backup", _BACKUP),
                _heat("published", "Passive, published", _PASSIVE),
                _heat("passive", "Passive, computed", spilled="passive_gain"),
                *(_heat(f"useful_{name}", f"Useful {name}", spilled=f"useful_{name}") for name in _SOURCES),
            ],
            total="Year",
        ),
        Note(
            "More than half of the 74.5 % is heat that leaks from the store and keeps the basement warm. "
            "It cannot be set against the F-chart's 66.3 %, which is half hot water and has about half the "
            "measured UA.",
            "What these figures rest on",
        ),
    ],
    about="The night hours gave a UA of 462 Btu/h·°F; the floor adds 143, and internal gains are 2,000 "
    "Btu/h.",
    widths=(32, *[10.5] * 12),
    status=None,
    live=True,
    one_page=True,
)

_WORKING = Sheet(
    "Measured working",
    "Boleyn: the five-source balance in full",
    [
        Spill(
            "sources",
            "",
            "=HOUSE_BALANCE([metered.days:],[metered.indoors:],[metered.outdoors:],[metered.coil:]*1000000,"
            '[metered.backup:]*1000000,"units","US","measured_ua",462,"basement_ua",143,'
            '"internal_gains",2000,"indoor_temp",70,"degree_day_base",65)',
            [Field(key, format=s.PERCENT if key.endswith("fraction") else s.WHOLE) for key in _SPILLED],
            13,
        )
    ],
    about="One HOUSE_BALANCE formula, on the readings of the Measured house sheet.",
    widths=(8, 8, *[15] * 14),
    status=None,
    live=True,
)

_BACKUP_TANK = 'TANK_LOSS(0.18*180,120,65,744,"US")'
_PLANT = Sheet(
    "Measured plant",
    "Boleyn: the store's losses and the collector line",
    [
        Comparison(
            "Chapter 5",
            [
                Published(
                    Field("ratio", "Tank loss over design"),
                    3.6,
                    "=SUM([tank_months.measured:])/SUM([tank_months.design:])",
                    "From the eight months that are legible.",
                ),
                Published(
                    Field("loss", "Thermosyphon loss, January 1978", _BTU, s.WHOLE),
                    67_000,
                    '=THERMOSYPHON_LOSS(429,0.63,1.6,155,"US")',
                    "None once a check valve was fitted.",
                ),
                _energy("Backup tank loss, January 1978", 1.3, _BACKUP_TANK),
                _fraction(
                    "Backup tank efficiency", 0.72, f"=1-{_BACKUP_TANK}/1000000/INDEX([metered.backup:],1)"
                ),
            ],
        ),
        Beside(
            Chart(
                "column",
                "Tank loss, 1977",
                "tank_months.month",
                [Plot("tank_months.measured", "Measured"), Plot("tank_months.design", "Design")],
            ),
            Chart(
                "curve",
                "Collector lines",
                "ageing.reduced",
                [f"ageing.line_{name.lower()}" for name in _LINES],
            ),
        ),
        Table(
            "tank_months",
            "Tank loss, table 5.3",
            [
                Field("month", values=_MONTHS),
                Field("design", "Design", _BTU, s.WHOLE, values=_DESIGN_LOSS),
                Field("measured", "Measured", _BTU, s.WHOLE, values=_MEASURED_LOSS),
                Field("printed", "Ratio, published", values=_RATIOS),
                Field("ratio", "Ratio, computed", formula="=[measured]/[design]"),
            ],
        ),
        Table(
            "ageing",
            "Efficiency by the lines of table 5.1",
            [
                Field(
                    "reduced",
                    "(Inlet − ambient) / irradiance",
                    u.Unit("h·ft²·°F/Btu"),
                    values=(0, 0.25, 0.5),
                    format=s.HUNDREDTHS,
                ),
                *(
                    Field(f"line_{name.lower()}", name, u.FRACTION, formula=f"={intercept}-{slope}*[reduced]")
                    for name, (intercept, slope) in _LINES.items()
                ),
            ],
        ),
        Note(
            "The thesis prints neither the temperatures behind its tank losses nor the points behind its "
            "lines, so those are as published. Two of its ratios do not follow from their own rows.",
            "What these figures rest on",
        ),
    ],
    widths=(34, *[13] * 8),
    status=None,
    live=True,
    one_page=True,
)


def extend(study: Template) -> Template:
    cover, *rest = study.sheets
    return replace(study, sheets=(cover, _HOUSE, _PLANT, *rest, _WORKING))
