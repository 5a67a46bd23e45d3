"""Excel: its `Host`, add-in and installer, and here what RunPython calls.

xlwings is imported only when called, so that ``xlsolar doctor`` works where it is broken.
"""

import re
from pathlib import Path

from xlsolar import InputError

from ..answers import button_message


def press(macro: str) -> None:
    """Run a macro on the workbook that called RunPython, and show what it says."""
    from .host import ExcelHost, calling_book

    book = calling_book()
    try:
        message = button_message(macro, ExcelHost(book))
    finally:
        book.app.status_bar = False
    if message:
        book.app.alert(message, "xlsolar")


def new(template: str, target_in_hex: str) -> None:
    """Make a workbook from a template, and open it. The path comes as UTF-16 in hexadecimal."""
    from ...books.build import build
    from .host import calling_book

    app = calling_book().app
    target = bytes.fromhex(target_in_hex).decode("utf-16-be")
    try:
        if "://" in target:
            raise InputError("Choose a folder on this computer; the workbook can be moved afterwards.")
        # With no file filter, as on macOS, the dialogue may add an extension of its own.
        path = Path(re.sub(r"(?i)(\.xls[xm])+$", "", target) + ".xlsm")
        if path.name.casefold() in (book.name.casefold() for book in app.books):
            raise InputError(f"A workbook named {path.name} is already open. Choose another name.")
        build(template, path)
    except InputError as error:
        app.alert(str(error), "xlsolar")
    else:
        app.books.open(str(path))
