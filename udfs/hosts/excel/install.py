"""The add-in, and the settings through which its xlwings VBA finds Python."""

from __future__ import annotations

import csv
import io
import re
import shlex
import sys
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from xlsolar import InputError

from ...books.lookup import template_names
from ..machine import REINSTALL, Finding, Machine, replace_file, run
from .addin import PROJECT, addin
from .xlwings_link import xlwings_file, xlwings_settings

# VBA reads the settings in the system's code page.
_ENCODING = "mbcs" if sys.platform == "win32" else "mac_roman" if sys.platform == "darwin" else "cp1252"
_EXCEL_KEY = r"HKEY_LOCAL_MACHINE\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_SECURITY_KEYS = [
    rf"HKEY_CURRENT_USER\Software\{policies}Microsoft\Office\16.0\Excel\Security"
    for policies in ("Policies\\", "")
]
_SIGNED_ONLY, _NO_MACROS = 3, 4  # values of VBAWarnings
_INTERNET_ZONE = re.compile(rb"ZoneId=[34]")


def find_excel(machine: Machine) -> str | None:
    if machine.is_mac:
        program = Path("/Applications/Microsoft Excel.app")
        return str(program) if program.is_dir() else None
    return machine.registry(_EXCEL_KEY, "")


def addin_path(machine: Machine) -> Path:
    """In the user's startup folder, which Excel loads and trusts with nothing added to the registry."""
    if machine.is_windows:
        roaming = Path(machine.environ.get("APPDATA") or machine.home / "AppData/Roaming")
        folder = roaming / "Microsoft/Excel/XLSTART"
    elif machine.is_mac:
        office = machine.home / "Library/Group Containers/UBF8T346G9.Office"
        folder = office / "User Content.localized/Startup.localized/Excel"
    else:
        folder = machine.folder
    return folder / f"{PROJECT}.xlam"


def settings_path(machine: Machine) -> Path:
    """Where GetConfigFilePath, in xlwings' VBA, looks."""
    folder = "Library/Containers/com.microsoft.Excel/Data" if machine.is_mac else f".{PROJECT}"
    return machine.home / folder / f"{PROJECT}.conf"


def _applescript(machine: Machine) -> Path:
    folder = machine.home / "Library/Application Scripts/com.microsoft.Excel"
    return folder / f"xlwings-{version('xlwings')}.applescript"


def _launcher(machine: Machine) -> Path:
    """xlwings' AppleScript leaves the interpreter's path unquoted, so it is given one with no spaces."""
    return machine.home / f".{PROJECT}" / "python"


def _launcher_text(machine: Machine) -> bytes:
    return f'#!/bin/sh\nexec {shlex.quote(machine.python)} "$@"\n'.encode()


def _wanted_settings(machine: Machine) -> dict[str, str]:
    return dict(xlwings_settings(str(_launcher(machine)) if machine.is_mac else machine.python))


def _saved_settings(machine: Machine) -> dict[str, str]:
    path = settings_path(machine)
    lines = path.read_text(_ENCODING, errors="replace").splitlines() if path.is_file() else []
    return {row[0].upper(): row[1] for row in csv.reader(lines) if len(row) == 2}


def _built() -> bytes:
    return addin(template_names())


def install(machine: Machine) -> Iterator[Finding]:
    path = addin_path(machine)
    try:
        replace_file(path, _built())
    except InputError as error:
        yield Finding("Excel add-in", str(error), f"Close Excel. {REINSTALL}")
        return
    if not (machine.is_windows or machine.is_mac):
        yield Finding("Excel add-in", f"Built as {path}, though Excel does not run on this system.")
        return
    yield _hidden(path) or Finding("Excel add-in", f"Installed as {path}. Restart Excel.")
    if machine.is_mac:
        script = _applescript(machine)
        replace_file(script, xlwings_file(script.name).read_bytes())
        replace_file(_launcher(machine), _launcher_text(machine))
        _launcher(machine).chmod(0o755)
    yield _write_settings(machine)


def _hidden(path: Path) -> Finding | None:
    """Windows gives Python from the Microsoft Store a private copy of each new file under AppData."""
    if "LocalCache" not in path.resolve().parts:
        return None
    return Finding(
        "Excel add-in",
        f"Excel cannot see it: Python from the Microsoft Store writes to {path.resolve().parent}.",
        "Make the virtual environment with Python from python.org, and install xlsolar in that.",
    )


def _write_settings(machine: Machine) -> Finding:
    path, text = settings_path(machine), io.StringIO()
    rows = _saved_settings(machine) | _wanted_settings(machine)  # a user's other settings stay
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n" if machine.is_mac else "\r\n").writerows(
        rows.items()
    )
    try:
        replace_file(path, text.getvalue().encode(_ENCODING))
    except UnicodeEncodeError:
        return Finding(
            "Settings",
            f"Excel's VBA cannot read some of the letters in {machine.python}.",
            r"Install xlsolar in a virtual environment with a plain path, such as C:\xlsolar.",
        )
    except InputError as error:
        return Finding("Settings", str(error), f"Allow access to it. {REINSTALL}")
    return Finding("Settings", f"Written to {path}.")


def uninstall(machine: Machine) -> Iterator[Finding]:
    # The AppleScript stays, because other xlwings workbooks share it.
    for link, path in {
        "Excel add-in": addin_path(machine),
        "Settings": settings_path(machine),
        "Launcher": _launcher(machine),
    }.items():
        if path.is_file():
            try:
                path.unlink()
            except PermissionError:
                yield Finding(link, f"{path} could not be removed.", "Close Excel, then try again.")
            else:
                yield Finding(link, f"Removed {path}.")


def check(machine: Machine) -> Iterator[Finding]:
    if machine.is_windows:
        # Office from the Microsoft Store has no such key, so its absence proves nothing.
        yield Finding("Excel", find_excel(machine) or "Not found in the registry.")
        yield _check_xlwings(machine, "xlwings.com_server")
        yield _check_dlls(machine)
        yield _check_macro_policy(machine)
    elif machine.is_mac:
        yield Finding("Excel", "On macOS the buttons work, but not the worksheet functions.")
        yield _check_xlwings(machine, "xlwings._xlmac")
        script = _applescript(machine)
        yield Finding("AppleScript", str(script)) if script.is_file() else _missing("AppleScript", script)
    else:
        yield Finding("Excel", "Does not run on this system.")
        return
    yield _check_addin(machine)
    yield _check_settings(machine)


def _missing(link: str, path: Path) -> Finding:
    return Finding(link, f"{path} is missing.", REINSTALL)


def _repair_xlwings(machine: Machine) -> str:
    return f'Run "{machine.python}" -m pip install --force-reinstall xlwings=={version("xlwings")}'


def _check_xlwings(machine: Machine, module: str) -> Finding:
    # Our module comes first, as it stops xlwings from ending Excel's other processes.
    works, said = run(
        [machine.python, "-c", f"import xlsolar_udfs.hosts.excel.host, {module}"], machine.environ
    )
    if works:
        return Finding("xlwings", f"Version {version('xlwings')}.")
    return Finding("xlwings", f"It cannot talk to Excel: {said}", _repair_xlwings(machine))


def _check_dlls(machine: Machine) -> Finding:
    """Excel's bitness picks the DLL, whatever Python's is. XLPyLoadDLL looks in these two folders."""
    folders = Path(machine.python).parents[:2]
    for bits in (32, 64):
        name = f"xlwings{bits}-{version('xlwings')}.dll"
        if not any((folder / name).is_file() for folder in folders):
            return Finding(
                "xlwings DLL",
                f"{name} is in neither {' nor '.join(map(str, folders))}, so functions will show #N/A.",
                f"{_repair_xlwings(machine)} (in a virtual environment, not with --user).",
            )
    return Finding("xlwings DLL", "Present for 32-bit and 64-bit Excel.")


def _check_macro_policy(machine: Machine) -> Finding:
    levels = (machine.registry(key, "VBAWarnings") for key in _SECURITY_KEYS)
    if next((level for level in levels if level is not None), None) not in (_SIGNED_ONLY, _NO_MACROS):
        return Finding("Macros", "Excel may run them.")
    return Finding(
        "Macros",
        "Excel is set to refuse unsigned macros without asking.",
        "Change Macro Settings in Excel's Trust Center, keep your workbooks in a Trusted Location, "
        'or use "xlsolar run", which needs no macros.',
    )


def _check_addin(machine: Machine) -> Finding:
    path = addin_path(machine)
    if not path.is_file():
        return _missing("Excel add-in", path)
    if path.read_bytes() != _built():
        return Finding("Excel add-in", f"{path} is from another release of xlsolar or xlwings.", REINSTALL)
    return check_download(path) if _is_blocked(path) else _hidden(path) or Finding("Excel add-in", str(path))


def _check_settings(machine: Machine) -> Finding:
    path, launcher = settings_path(machine), _launcher(machine)
    if not path.is_file():
        return _missing("Settings", path)
    key = "INTERPRETER_MAC" if machine.is_mac else "INTERPRETER_WIN"
    saved = _saved_settings(machine).get(key)
    if saved != _wanted_settings(machine)[key]:
        return Finding("Settings", f"{path} names another Python: {saved or 'none'}.", REINSTALL)
    if machine.is_mac and not (launcher.is_file() and launcher.read_bytes() == _launcher_text(machine)):
        return Finding("Settings", f"{launcher} does not start this Python.", REINSTALL)
    return Finding("Settings", str(path))


def _is_blocked(path: Path) -> bool:
    """Windows keeps a file's origin in a second stream of that file."""
    try:
        return bool(_INTERNET_ZONE.search(Path(f"{path}:Zone.Identifier").read_bytes()))
    except OSError:
        return False


def check_download(path: Path) -> Finding:
    if not _is_blocked(path):
        return Finding("Download", f"{path} is not blocked.")
    return Finding(
        "Download",
        f"{path} is marked as downloaded, so Excel blocks its macros.",
        "If you trust it, close it, right-click it, choose Properties and tick Unblock.",
    )
