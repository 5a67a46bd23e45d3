"""The self-test: every function and button, through the spreadsheet, against Python's own answers."""

from __future__ import annotations

from datetime import datetime

from xlsolar import InputError, __version__
from xlsolar.base.errors import fault

from ...grid import Grid
from ...layout import Macro, Sheet, Template
from ...macros import Book
from ..lookup import SELF_TEST
from .checks import outcome
from .sheets import BLANK, BUTTONS, PRESSED, RETURNED, SENT, STARTED, Checks, Data


def run(book: Book) -> str:
    """Press the buttons that the sheet lists, and write the time, which sets its formulas going."""
    if isinstance(book.host, Grid):
        raise InputError(
            "The self-test tries the link from a spreadsheet to Python. Open it in Excel or Calc, and press "
            "Run self-test."
        )
    read = book.host.read([SENT, BUTTONS])
    book.write(RETURNED, [[BLANK if cell is None else cell] for cell, _ in read[SENT].cells])
    buttons, found = read[BUTTONS].cells, []
    grids: dict[str, Grid] = {}
    for index, (template, macro) in enumerate(buttons):
        book.progress(f"Self-test: {template}, {macro}", index / len(buttons))
        try:
            found.append([outcome(str(template), str(macro), grids)])
        except Exception as error:  # one broken button must not hide the others
            found.append([str(error) if isinstance(error, InputError) else fault(error)])
    book.write(PRESSED, found)
    book.write(STARTED, [[f"{datetime.now():%Y-%m-%d at %H:%M:%S}"]])
    return "The self-test has run. Its verdict is at the top of the sheet."


STUDY = Template(
    SELF_TEST,
    "xlsolar self-test",
    [
        Sheet(
            "Self-test",
            "Does xlsolar work on this computer?",
            [Checks()],
            about="Press the button, and allow up to a minute. The expected values are regression pins: what "
            f"xlsolar {__version__} gave in Python, with no spreadsheet, when this workbook was made. A "
            "pass shows that the link to Python carries every function and button faithfully. It is no "
            "evidence about the physics, for which see the manual's validation pages. A button's figure is "
            "the sum of its results.",
            buttons=[Macro("run", "Run self-test", run, keeps_results=False)],
            widths=(27, 37, 19, 19, 7, 38),
            status=None,
        ),
        Sheet(
            "Data",
            "Cells for the checks",
            [Data()],
            about="Leave these as they are. One cell shows an error on purpose.",
            widths=(38, *(12,) * 10),
            status=None,
        ),
    ],
)
