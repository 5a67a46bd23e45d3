"""Arguments and results through xlwings' real COM server class and `call_udf`."""

import json
import subprocess
import sys

import pytest

from support import ROOT, SHARED
from support.plain_books import about
from xlsolar.design.kinds import as_rows, is_range
from xlsolar_udfs import call
from xlsolar_udfs.functions.registry import functions

OMITTED, DIV_0, SPILL = -2147352572, -2146826281, -2146826243  # as COM passes them
WEATHER = SHARED / "weather/madison_wi_726410_tmy1.epw.gz"

# Label: the function, its arguments from COM, and the answer.
CASES = {
    "omitted takes the default": ("TANK_LOSS", [2.5, 60.0, 20.0, OMITTED, OMITTED], 2.4),
    "blank takes the default": ("TANK_LOSS", [2.5, 60.0, 20.0, None, ""], 2.4),
    "blank is no zero": ("TANK_LOSS", [2.5, 60.0, None], "#VALUE!"),
    "error is no blank": ("TANK_LOSS", [2.5, 60.0, 20.0, DIV_0], "#VALUE!"),
    "error in a range": ("TANK_LOSS", [2.5, 60.0, [[20.0], [DIV_0]]], "#VALUE!"),
    "error among settings": (
        "NPV_SOLAR",
        [1.0, 1.0, 9.0, 0.0, None, [["fuel_escalation", DIV_0]]],
        "#VALUE!",
    ),
    "new error is no number": ("NPV_SOLAR", [1.0, SPILL, 9.0, 0.0], "#VALUE!"),
    "TRUE is no number": ("TANK_LOSS", [True, 60.0, 20.0], "#VALUE!"),
    "a fraction of a year": ("NPV_SOLAR", [1.0, 1.0, 12.7, 0.0], "#VALUE!"),
    "a column stays a column": ("TANK_LOSS", [[[1.0], [2.0]], 70.0, 20.0], [[1.2], [2.4]]),
    "a row stays a row": ("TANK_LOSS", [[[1.0, 2.0]], 70.0, 20.0], [1.2, 2.4]),
    "an array constant": ("TANK_LOSS", [[1.0, 2.0], 70.0, 20.0], [1.2, 2.4]),
    "a grid": ("TANK_LOSS", [[[1.0], [2.0]], [[70.0, 45.0]], 20.0], [[1.2, 0.6], [2.4, 1.2]]),
    "optional, then settings": ("NPV_SOLAR", [5.0, 1.0, 9.0, 0.0, OMITTED, "units", "US"], 4),
}


def from_com(value):
    if is_range(value):
        return [list(map(from_com, row)) for row in as_rows(value)]
    return float(value) if type(value) is int else value


@pytest.fixture(scope="module")
def served():
    calls = {label: [name, ["Book1", *args]] for label, (name, args, _) in CASES.items()}
    calls |= {f.name: [f.name, ["Book1", *map(from_com, f.example)]] for f in functions().values()}
    calls["relative"] = [
        "SOLAR_FRACTION",
        [str(WEATHER.with_name("job.xlsm")), WEATHER.name, 6.0, 300.0, 200.0],
    ]
    calls["reason"] = ["SOLAR_CHECK", ["Book1", "TANK_LOSS", SPILL, 60.0, 20.0]]
    script = ROOT / "tests/support/udf_server.py"
    output = subprocess.check_output(
        [sys.executable, "-P", script], input=json.dumps(list(calls.values())), text=True
    )
    served = json.loads(output)
    return served | {"answers": dict(zip(calls, served["answers"], strict=True))}


@pytest.mark.parametrize("label", CASES)
def test_arguments(served, label):
    assert served["answers"][label] == about(CASES[label][2])


@pytest.mark.parametrize("function", functions().values(), ids=functions())
def test_every_function_is_a_udf_with_help(served, function):
    found, expected = (
        as_rows(served["answers"][function.name]),
        as_rows(call(function.name, *function.example)),
    )
    for found_row, row in zip(found, expected, strict=True):
        for cell, wanted in zip(found_row, row, strict=True):
            if isinstance(wanted, str) and len(wanted) > 255:
                assert len(cell) <= 255
                assert wanted.startswith(cell.removesuffix("..."))
            else:
                assert cell == about(wanted)
    described = served["described"][function.name]
    assert described["category"] == "xlsolar"
    assert described["help"] == function.help  # so it is not cut
    assert all(0 < len(doc) <= 255 and "Positional" not in doc for doc in described["arguments"].values())
    assert f"Function {function.name}({next(iter(described['arguments']), '')}" in served["vba"].replace(
        "(Optional ", "("
    ).replace("(ParamArray ", "(")


def test_a_relative_path_starts_beside_the_workbook(served, shared):
    assert served["answers"]["relative"] == about(call("SOLAR_FRACTION", str(WEATHER), 6, 300, 200))


def test_the_reason_names_the_error(served):
    assert 'ua is "#SPILL!"' in served["answers"]["reason"]


def test_xlwings_ends_none_of_excel_s_processes_on_exit(served):
    assert not served["ends processes"]
