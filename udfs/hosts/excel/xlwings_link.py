"""The VBA and settings that reach Python through xlwings, for the add-in and for a standalone workbook."""

import sys
from importlib.util import find_spec
from pathlib import Path

from ...vba.projects import Standalone, source
from ...vba.wrappers import help_table


def excel_modules() -> dict[str, str]:
    """The modules that stand between the wrappers and xlwings' own VBA."""
    return {"SolarExcel": source(__package__, "SolarExcel.bas"), "SolarHelp": help_table()}


def xlwings_file(name: str) -> Path:
    """A file of the installed xlwings, found without the cost of importing it."""
    spec = find_spec("xlwings")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("xlwings is not installed", name="xlwings")
    return Path(spec.origin).with_name(name)


def xlwings_settings(python: str) -> list[tuple[str, str]]:
    """xlwings' settings for the interpreter `python`.

    The flags are spelt out in English because VBA would otherwise make its own, such as "Faux".
    """
    flags = ("ADD_WORKBOOK_TO_PYTHONPATH", "USE UDF SERVER", "DEBUG UDFS", "SHOW CONSOLE")
    return [("INTERPRETER_WIN", python), ("INTERPRETER_MAC", python), *((flag, "False") for flag in flags)]


def standalone() -> Standalone:
    """What a workbook carries to run this Python with no add-in. Such a workbook is for Excel only."""
    from pyopenvba import ExcelFile

    with ExcelFile(xlwings_file("quickstart_standalone.xlsm")) as stock:
        modules = excel_modules() | {name: stock.get_module(name) for name in ("xlwings", "Dictionary")}
    return Standalone(modules, "xlwings.conf", xlwings_settings(sys.executable))
