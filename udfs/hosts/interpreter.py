"""The interpreter that the spreadsheet programs start, and the compiled engine."""

from __future__ import annotations

import json
import platform
from collections.abc import Iterator

from xlsolar import __version__
from xlsolar.simulation import compile_ahead

from .machine import Finding, Machine, run


def install() -> Iterator[Finding]:
    compile_ahead()
    yield Finding("Engine", "Compiled, so that the first simulation need not wait.")


def check(machine: Machine) -> Iterator[Finding]:
    """Ask a new process for a simulated year, as a spreadsheet would: from elsewhere, with no PYTHONPATH."""
    request = json.dumps({"ask": "function", "args": ["", "SOLAR_FRACTION", "Boston, MA", 6, 300, 200]})
    works, said = run([machine.python, "-E", "-P", "-m", "xlsolar_udfs.hosts.calc"], machine.environ, request)
    if works and '{"value": 0.' in said:
        yield Finding("Python", f"{machine.python} ({platform.python_version()}) runs xlsolar {__version__}.")
    else:
        yield Finding(
            "Python",
            f"{machine.python} could not simulate a year: {said.strip()}",
            'Install xlsolar into it again with pip; "xlsolar demo" may show what is wrong.',
        )
