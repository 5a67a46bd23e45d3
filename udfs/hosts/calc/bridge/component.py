"""The UNO service that a workbook's VBA calls. It keeps one xlsolar process and relays to it."""

from __future__ import annotations

import json
import os
import struct
import subprocess
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.task import XJob
from xlsolar_buttons import restore_buttons_once
from xlsolar_document import Document, argument_cells
from xlsolar_gaps import with_gaps

SERVICE = "org.xlsolar.Bridge"
SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text("utf-8"))
UNLINKED = (
    f'Calc could not reach xlsolar through {SETTINGS["python"]}. Run "xlsolar doctor" in a terminal; '
    f"{SETTINGS['log']} may say more."
)


def _error(code: int) -> float:
    """Calc keeps an error in the low bits of a NaN."""
    return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | code))[0]


VALUE_ERROR, NOT_AVAILABLE = _error(519), _error(32767)


class Child:
    """xlsolar's own Python; `xlsolar_udfs.hosts.calc` describes the protocol."""

    def __init__(self) -> None:
        self._process: Any = None
        self.in_macro = False

    def ask(self, request: str, args: list[Any], document: Document) -> Any:
        """Raises OSError if the process cannot start or dies; the next request starts another."""
        if self._process is None or self._process.poll() is not None:
            self._process = self._start()
        process = self._process  # a nested request may replace it
        _send(process, {"ask": request, "args": [document.path(), *args]})
        while True:
            line = process.stdout.readline()
            if not line:
                process.wait()
                raise OSError("xlsolar's process has ended")
            if not line.startswith(b'{"'):
                continue  # printed by something as Python started
            message = json.loads(line)
            if "ask" not in message:
                return message["value"]
            try:
                reply = {"value": getattr(document, message["ask"])(*message["args"])}
            except Exception as error:
                reply = {"error": f"{type(error).__name__}: {error}"}
            _send(process, reply)

    @staticmethod
    def _start() -> Any:
        # Installed for all users, the log is in another's folder.
        log = SETTINGS["log"] if os.access(Path(SETTINGS["log"]).parent, os.W_OK) else os.devnull
        with open(log, "wb") as errors:
            return subprocess.Popen(
                # -E ignores the PYTHONHOME of LibreOffice's own Python; -P, the working folder.
                [SETTINGS["python"], "-E", "-P", "-m", "xlsolar_udfs.hosts.calc"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )


def _send(process: Any, message: dict[str, Any]) -> None:
    process.stdin.write(json.dumps(message).encode("ascii") + b"\n")
    process.stdin.flush()


CHILD = Child()


class Bridge(unohelper.Base, XJob):
    def __init__(self, context: Any) -> None:
        self._context = context

    def execute(self, values: Any) -> Any:
        """Answer ("function" or "macro", its name and arguments), ("document", the workbook)."""
        job, book = values
        name, *args = job.Value
        document = Document(book.Value)
        restore_buttons_once(self._context, book.Value)
        return _function(name, args, document) if job.Name == "function" else _macro(name, document)


def _function(name: str, args: list[Any], document: Document) -> Any:
    cells = [argument_cells(arg) for arg in args]
    while cells and args[len(cells) - 1] is None:  # optional arguments that were left off
        cells.pop()
    if 0 in cells:
        cells = with_gaps(name, cells, document.formulas())
    try:
        value = CHILD.ask("function", [name, *cells], document)
    except OSError:
        return UNLINKED if name == "SOLAR_CHECK" else NOT_AVAILABLE
    if isinstance(value, list):
        return tuple(tuple(map(_cell, row)) for row in value)
    return VALUE_ERROR if value == "#VALUE!" else _cell(value)


def _cell(value: Any) -> Any:
    # Basic would make a 64-bit integer of a large whole number, and Calc takes those for text.
    return float(value) if type(value) is int else value


def _macro(name: str, document: Document) -> str:
    if CHILD.in_macro:
        return "xlsolar is still working. Wait for it to finish, or press Esc."
    CHILD.in_macro = True
    try:
        with document.showing_progress():
            return CHILD.ask("macro", [name], document)
    except OSError:
        return UNLINKED
    finally:
        CHILD.in_macro = False


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Bridge, SERVICE, (SERVICE,))
