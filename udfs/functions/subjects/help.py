"""Help inside the sheet: why a cell shows an error, and what may be asked for."""

from typing import Any

from xlsolar import InputError
from xlsolar.design.kinds import Text
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import SETTINGS

from ..arguments import read_arguments
from ..evaluate import call
from ..registry import find_function, worksheet_function

_LONGEST_TEXT = 255  # Excel shows #VALUE! for longer text from some routes


@worksheet_function(
    "SOLAR_CHECK",
    'Why a formula shows an error, in words: put SOLAR_CHECK("NAME", in place of NAME( . With no error, '
    'it gives any warning about the inputs, or "OK".',
    Text("function_name", 'The function to check, such as "SOLAR_FRACTION".'),
    rest=("arguments", "That function's arguments."),
    example=("TANK_LOSS", -1, 60, 20),
)
def solar_check(function_name: str, arguments: tuple[Any, ...]) -> str:
    try:
        call(function_name, *arguments)
        text = " ".join(read_arguments(find_function(function_name), arguments).design.warnings) or "OK"
    except InputError as error:
        text = str(error)
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."


@worksheet_function(
    "SOLAR_SETTINGS",
    "Every setting, with its default, unit, meaning and range.",
    "units",
    spills=True,
    example=(),
)
def solar_settings(units: str) -> list[list[Any]]:
    rows = [
        [s.name, s.default_text(units), s.unit.label(units), s.meaning, s.allowed(units)[:_LONGEST_TEXT]]
        for s in SETTINGS.values()
    ]
    return [["setting", "if blank", "unit", "meaning", "allowed"], *rows]


@worksheet_function(
    "SOLAR_QUANTITIES",
    "Every figure that SOLAR_RESULT can give, with its unit and meaning.",
    "units",
    spills=True,
    example=(),
)
def solar_quantities(units: str) -> list[list[Any]]:
    return [
        ["quantity", "unit", "meaning"],
        *([q.name, q.unit.label(units), q.meaning] for q in QUANTITIES.values()),
    ]
