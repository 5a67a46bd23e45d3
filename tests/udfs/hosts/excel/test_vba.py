"""The VBA that only Excel runs, in pyOpenVBA's interpreter with stand-ins for xlwings' VBA."""

import pytest
from pyopenvba.apps.excel import ExcelApplication

from xlsolar_udfs.hosts.excel.xlwings_link import excel_modules
from xlsolar_udfs.vba.projects import source
from xlsolar_udfs.vba.wrappers import function_wrappers

SERVER = """
Public Function CallUDF(moduleName, functionName, args)
    asked = args
    If failures > 0 Then
        failures = failures - 1
        Err.Raise 1000, , "The server has gone."
    End If
    CallUDF = reply
End Function
"""
XLWINGS = """
Public asked, reply, failures, starts, cannotStart, pythonCommand, cancelKey, noCaller
Function XLPy()
    starts = starts + 1
    If cannotStart Then Err.Raise 1000, , "No DLL."
    Set XLPy = New FakeServer
End Function
Function RunPython(text As String)
    pythonCommand = text
    Application.Calculation = xlCalculationManual
    Application.EnableEvents = False
    If failures > 0 Then Err.Raise 1000, , "No shell."
End Function
"""
# Members of Excel that the interpreter lacks.
STAND_INS = {"Application.Caller": "noCaller", "Application.EnableCancelKey": "cancelKey"}
MADE_PUBLIC = {"Private Function AsHex": "Function AsHex", "Private startFailure": "Public startFailure"}


@pytest.fixture
def excel():
    app = ExcelApplication()
    app.add_workbook()
    app.add_module(SERVER, name="FakeServer", kind="class")
    app.add_module(XLWINGS, name="xlwings")
    modules = {
        "SolarFunctions": function_wrappers(),
        "SolarRibbon": source("xlsolar_udfs.hosts.excel", "SolarRibbon.bas"),
        **excel_modules(),
    }
    for name, text in modules.items():
        for old, new in (STAND_INS | MADE_PUBLIC).items():
            text = text.replace(old, new)
        app.add_module(text, name=name)
    return app


def result(excel, *lines):
    """Run some lines of VBA, the last of which is an expression."""
    excel.add_module(
        "\n".join(["Function Trial()", *lines[:-1], f"Trial = {lines[-1]}", "End Function"]), name="M"
    )
    return excel.run("Trial")


def test_arguments_reach_python_as_unrounded_values(excel):
    assert result(
        excel,
        'Range("A1").Value = 0.123456: Range("A1").NumberFormat = "$0.00": Range("B2").Value = "x"',
        "reply = 7",
        'answer = NPV_SOLAR(Range("A1"), Range("A1:B2"), 3, 4, , "units", "US")',
        'answer & "|" & UBound(asked) & "|" & asked(0) & "|" & asked(1) & "|" & asked(2)(2, 2) & "|" '
        '& IsEmpty(asked(5)) & "|" & asked(7)',
    ) == ("7|7|Book1|0.123456|x|True|US")


def test_whole_columns_end_with_the_last_used_row(excel):
    assert result(excel, 'Range("B7").Value = 1', 'x = FCHART(Range("A:B"), 1)', "UBound(asked(1), 1)") == 7


@pytest.mark.parametrize(
    ("setup", "formula", "error"),
    [
        ('reply = "#VALUE!"', "FCHART(1, 2)", 2015),
        ("reply = 1", 'FCHART(Range("A1,C3"), 2)', 2015),
        ("failures = 9", "FCHART(1, 2)", 2042),
    ],
    ids=["refused", "two areas", "no Python"],
)
def test_failures_are_real_errors(excel, setup, formula, error):
    assert result(excel, setup, f"CStr({formula})") == f"Error {error}"


def test_the_reason_for_no_python(excel):
    said = result(excel, "failures = 9", 'SOLAR_CHECK("FCHART", 1, 2)')
    assert "xlsolar doctor" in said
    assert "The server has gone." in said


def test_the_server_is_kept_and_one_that_died_is_replaced(excel):
    lines = (
        "reply = 1",
        "x = FCHART(1, 2) + FCHART(1, 2)",
        "failures = 1",
        'FCHART(1, 2) & " after " & starts',
    )
    assert result(excel, *lines) == "1 after 2"


def test_a_server_that_cannot_start_is_not_tried_for_every_cell(excel):
    lines = (
        "cannotStart = True",
        "x = FCHART(1, 2)",
        'CStr(FCHART(1, 2)) & SOLAR_CHECK("FCHART", 1, 2) & starts',
    )
    said = result(excel, *lines)
    assert said.startswith("Error 2042")
    assert said.endswith("No DLL.1")


def test_it_is_tried_again_after_a_pause(excel):
    lines = "cannotStart = True", "x = FCHART(1, 2)", "cannotStart = False: reply = 5"
    assert result(excel, *lines, "startFailedAt = startFailedAt - 31 / 86400", "FCHART(1, 2)") == 5


@pytest.mark.parametrize("failures", [0, 1])
def test_a_macro_leaves_excel_s_settings_as_they_were(excel, failures):
    state = "(Application.Calculation = xlCalculationAutomatic) & Application.EnableEvents & cancelKey"
    state += ' & "|" & pythonCommand'
    assert result(excel, f"failures = {failures}: cancelKey = 1", 'SolarMacro "run"', state) == (
        "TrueTrue1|from xlsolar_udfs.hosts import excel; excel.press('run')"
    )
    assert ["No shell." in str(dialog) for dialog in excel.dialogs] == [True] * failures


def test_a_path_is_sent_as_python_reads_it(excel):
    assert (
        result(excel, 'AsHex("a&" & ChrW(233) & ChrW(-1))') == "a&é\uffff".encode("utf-16-be").hex().upper()
    )


def test_help_keeps_its_symbols(excel):
    words = result(
        excel,
        "For Each entry In SolarFunctionHelp()",
        'If entry(0) = "TANK_LOSS" Then found = entry(1) & entry(3)(1)',
        "Next",
        "found",
    )
    assert words.startswith("TANK_LOSS(ua, ")
    assert "°C" in words
