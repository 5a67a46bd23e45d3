"""Small workbooks for testing hosts, apart from any template."""

import io
from contextlib import contextmanager

import pytest
import xlsxwriter

from xlsolar_udfs import vba
from xlsolar_udfs.hosts.excel import xlwings_link


@contextmanager
def plain_book(path, sheets=("Cells",), standalone=False):
    link = xlwings_link.standalone() if standalone else None
    """An XlsxWriter workbook with our VBA and a Run button."""
    code_names = [f"Sheet{number}" for number in range(1, len(sheets) + 1)]
    with xlsxwriter.Workbook(path) as book:
        book.add_vba_project(io.BytesIO(vba.project(code_names, ["run"], link)), is_stream=True)
        book.set_vba_name("ThisWorkbook")
        for name, code_name in zip(sheets, code_names, strict=True):
            book.add_worksheet(name).set_vba_name(code_name)
        book.worksheets()[0].insert_button("Z1", {"macro": vba.button_sub("run"), "caption": "Run"})
        yield book


def about(expected):
    """Equal to the value or rows `expected`, but for rounding."""
    if isinstance(expected, list):
        return list(map(about, expected))
    return pytest.approx(expected, rel=1e-12) if isinstance(expected, float) else expected
