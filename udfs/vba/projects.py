"""Assemble VBA modules into the binary project that a workbook carries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from zipfile import ZipFile

from .wrappers import button_subs, function_wrappers

_ON_OPEN = "Private Sub Workbook_Open()\n    SolarOpened\nEnd Sub\n"


class Standalone(NamedTuple):
    """VBA `modules` that take the place of the link to the add-in, and a sheet of their settings."""

    modules: Mapping[str, str]
    sheet: str
    settings: Sequence[Sequence[str]]


def project(sheets: Sequence[str], macros: Iterable[str], standalone: Standalone | None = None) -> bytes:
    """The vbaProject.bin of a workbook, the same bytes every time.

    Parameters
    ----------
    sheets : sequence of str
        The sheets' code names. The workbook's own is ``ThisWorkbook``.
    macros : iterable of str
        The macros that its buttons call; `button_sub` gives each one's Sub.
    """
    modules = {"SolarFunctions": function_wrappers(), "SolarButtons": button_subs(macros)}
    if standalone:
        modules |= standalone.modules
    else:
        modules |= {name: source(__package__, f"{name}.bas") for name in ("SolarLink", "SolarCalc")}
    return _compiled(tuple(sheets), tuple(modules.items()))


def source(package: str, name: str) -> str:
    """One of the source files beside the modules of `package`."""
    return files(package).joinpath(name).read_text("ascii")


def add_modules(file: Any, modules: Mapping[str, str]) -> None:
    """Add `modules` to an open pyOpenVBA file, and have it call `SolarOpened` on opening."""
    from pyopenvba import VBAModuleKind

    for name, text in modules.items():
        kind = VBAModuleKind.other if "Attribute VB_Base" in text else VBAModuleKind.standard
        file.vba_project().add_module(name, crlf(text), kind=kind)
    file.set_module("ThisWorkbook", file.get_module("ThisWorkbook") + crlf(_ON_OPEN))


def crlf(text: str) -> str:
    """`text` with the line ends that VBA expects."""
    return text.replace("\r\n", "\n").replace("\n", "\r\n")


@lru_cache(maxsize=8)
def _compiled(sheets: tuple[str, ...], modules: tuple[tuple[str, str], ...]) -> bytes:
    import xlsxwriter
    from pyopenvba import ExcelFile

    # pyOpenVBA makes a project only inside a file, with a module for each of its sheets.
    with TemporaryDirectory() as folder:
        seed = Path(folder, "seed.xlsm")
        with xlsxwriter.Workbook(seed) as book:
            book.set_vba_name("ThisWorkbook")
            for name in sheets:
                book.add_worksheet().set_vba_name(name)
        with ExcelFile(seed) as file:
            file.add_vba_project()
            add_modules(file, dict(modules))
            file.save()
        with ZipFile(seed) as package:
            return package.read("xl/vbaProject.bin")
