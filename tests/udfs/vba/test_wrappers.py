import re

import pytest
from openpyxl.utils import FORMULAE

from xlsolar.base import units as u
from xlsolar.design.kinds import Number
from xlsolar.design.settings import SETTINGS
from xlsolar_udfs.functions.registry import Function, functions
from xlsolar_udfs.vba.wrappers import RESERVED, argument_help, button_sub, literal, parameters


def signature(*args, rest=""):
    return ", ".join(map(str, parameters(Function("TRIAL", "Help.", args, print, (), rest, "The rest."))))


def test_reserved_names_are_changed():
    args = [Number(name, "Words.") for name in ("type", "trial", "lambda", "area")]
    assert signature(*args, Number("system", "Words.", default=1)) == (
        "type_value, trial_value, lambda_value, area, Optional system_value"
    )


def test_a_param_array_takes_in_the_optional_arguments():
    args = Number("cost", "Words."), Number("rise", "Words.", default=0)
    assert signature(*args, rest="settings") == "cost, ParamArray rise_then_settings()"


def test_help_gives_unit_and_default_however_long_the_meaning():
    words = argument_help(Number("temp", "Long words. " * 40, unit=u.TEMPERATURE, default=20))
    assert len(words) <= 255
    assert words.endswith("... In °C (US: °F). If left out: 20 °C.")


def test_literals_are_ascii():
    assert literal('a "b" °C') == '"a ""b"" " & ChrW(176) & "C"'


def test_a_button_s_sub():
    assert button_sub("fetch_weather") == "FetchWeatherButton"


@pytest.mark.parametrize("name", functions())
def test_a_function_s_name_means_nothing_else_to_excel(name):
    assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C?\d*|C\d*", name), "it is a cell's address"
    assert name not in FORMULAE
    assert name.lower() not in RESERVED
    assert name.lower() not in SETTINGS, "the input's defined name would hide the function"
    names = [parameter.name for parameter in parameters(functions()[name])]
    assert len(",".join(names)) < 255, "the function wizard would not show its arguments"
