"""The bridge, which LibreOffice's own unopkg installs as an extension."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from ..machine import REINSTALL, Finding, Machine, replace_file, run
from .bridge import IDENTIFIER, extension, office_environment

_LINK = "Calc bridge"
_ABSENT = Finding(_LINK, "Not needed: LibreOffice was not found.")


def find_unopkg(machine: Machine) -> str | None:
    folders: list[str | Path] = [*os.get_exec_path(machine.environ)]
    if machine.is_windows:
        roots = filter(None, map(machine.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)")))
        folders += [Path(root, "LibreOffice/program") for root in roots]
    elif machine.is_mac:
        folders += [
            root / "Applications/LibreOffice.app/Contents/MacOS" for root in (Path("/"), machine.home)
        ]
    else:
        folders += sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    # unopkg.com is the one that prints to a terminal.
    return shutil.which(
        "unopkg.com" if machine.is_windows else "unopkg", path=os.pathsep.join(map(str, folders))
    )


def _package(machine: Machine) -> Path:
    return machine.folder / "xlsolar.oxt"


def _log(machine: Machine) -> Path:
    return machine.folder / "calc.log"


def _built(machine: Machine) -> bytes:
    return extension(machine.python, _log(machine))


def _unopkg(machine: Machine, program: str, *args: str | Path) -> tuple[bool, str]:
    return run([program, *args], office_environment(machine.environ))


def _is_registered(machine: Machine, program: str) -> bool:
    listed, said = _unopkg(machine, program, "list", IDENTIFIER)
    return listed and "is registered: no" not in said


def _as_root(machine: Machine, program: str) -> Finding:
    return Finding(
        _LINK,
        "LibreOffice keeps no extensions for root.",
        'Run "xlsolar install" as the user who will run Calc. Or, for every user, follow it as root with: '
        f'{program} add --shared --force "{_package(machine)}"',
    )


def _caution(machine: Machine) -> str:
    """See `office_environment`."""
    if machine.is_windows or machine.is_mac or "VIRTUAL_ENV" not in machine.environ:
        return ""
    return " Start it from the desktop: its own Python fails while a virtual environment is active."


def install(machine: Machine) -> Iterator[Finding]:
    program = find_unopkg(machine)
    if program is None:
        yield _ABSENT
        return
    replace_file(_package(machine), _built(machine))
    if machine.is_root:
        yield _as_root(machine, program)
        return
    added, said = _unopkg(machine, program, "add", "--force", _package(machine))
    if added:
        yield Finding(_LINK, f"Installed. Restart LibreOffice.{_caution(machine)}")
        return
    _package(machine).unlink()  # so that doctor does not take an older extension for this one
    yield Finding(
        _LINK,
        f"unopkg refused it: {said}",
        f"Close LibreOffice, and see that it has Python scripting (on Debian, python3-uno). {REINSTALL}",
    )


def uninstall(machine: Machine) -> Iterator[Finding]:
    program = find_unopkg(machine)
    if program and not machine.is_root and _unopkg(machine, program, "list", IDENTIFIER)[0]:
        removed, said = _unopkg(machine, program, "remove", IDENTIFIER)
        if not removed:
            yield Finding(_LINK, f"unopkg could not remove it: {said}", "Close LibreOffice, then try again.")
            return
        yield Finding(_LINK, "Removed.")
    _package(machine).unlink(missing_ok=True)
    _log(machine).unlink(missing_ok=True)


def check(machine: Machine) -> Iterator[Finding]:
    program, package = find_unopkg(machine), _package(machine)
    if program is None:
        yield _ABSENT
    elif machine.is_root:
        yield _as_root(machine, program)
    elif not _is_registered(machine, program):
        yield Finding(_LINK, "LibreOffice does not have it.", REINSTALL)
    elif not package.is_file() or package.read_bytes() != _built(machine):
        yield Finding(_LINK, "It is from another release of xlsolar, or names another Python.", REINSTALL)
    else:
        yield Finding(_LINK, f"Installed; its log is {_log(machine)}.{_caution(machine)}")
