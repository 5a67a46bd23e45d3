"""``xlsolar install``, ``uninstall`` and ``doctor``."""

from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from ..hosts import interpreter, machine
from . import app


@app.command()
def install() -> None:
    """Install the Excel add-in and, if LibreOffice is present, the Calc bridge. Repeat after an upgrade."""
    from ..hosts.calc import install as calc
    from ..hosts.excel import install as excel

    here = machine.this_machine()
    _report(chain(excel.install(here), calc.install(here), interpreter.install()))


@app.command()
def uninstall() -> None:
    """Remove the Excel add-in and the Calc bridge. Workbooks and the Python package stay."""
    from ..hosts.calc import install as calc
    from ..hosts.excel import install as excel

    here = machine.this_machine()
    _report(chain(excel.uninstall(here), calc.uninstall(here)))


@app.command()
def doctor(
    workbook: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]", exists=True, dir_okay=False, help="A workbook whose macros do not run."
        ),
    ] = None,
) -> None:
    """Check each link between the spreadsheet programs and xlsolar, and say how to mend it."""
    from ..hosts.calc import install as calc
    from ..hosts.excel import install as excel

    here = machine.this_machine()
    downloads = [excel.check_download(workbook)] if workbook else []
    _report(chain(interpreter.check(here), excel.check(here), downloads, calc.check(here)))


def _report(findings: Iterable[machine.Finding]) -> None:
    """Print each finding as it comes; exit with 1 if any needs a remedy."""
    remedies = []
    for finding in findings:
        typer.echo(f"{'FAULT' if finding.remedy else 'ok':<6}{finding.link:<14}{finding.state}")
        if finding.remedy:
            typer.echo(f"{'':<20}{finding.remedy}")
        remedies.append(finding.remedy)
    if not remedies:
        typer.echo("Nothing was installed.")
    if any(remedies):
        raise typer.Exit(1)
