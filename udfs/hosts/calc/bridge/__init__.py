"""The LibreOffice extension that links a workbook's VBA to xlsolar's Python.

The other modules here run in LibreOffice's own Python, which may be as old as 3.8 and has only
the standard library and UNO. Nothing in xlsolar imports them.
"""

from __future__ import annotations

import io
import json
import os
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from xlsolar import __version__

IDENTIFIER = "org.xlsolar.bridge"
# Prefixed, because all extensions share one import path.
_HELPERS = ("xlsolar_buttons.py", "xlsolar_document.py", "xlsolar_gaps.py")


def extension(python: str, log: Path) -> bytes:
    """The .oxt file of a bridge that starts the interpreter `python` and sends its errors to `log`."""

    def text(name: str) -> str:
        return files(__package__).joinpath(name).read_text("utf-8")

    parts = {
        "description.xml": text("description.xml").replace("$version", __version__),
        "META-INF/manifest.xml": text("manifest.xml"),
        "component.py": text("component.py"),
        **{f"pythonpath/{name}": text(name) for name in _HELPERS},
        "settings.json": json.dumps({"python": python, "log": str(log)}),
    }
    built = io.BytesIO()
    with ZipFile(built, "w") as package:
        for name, content in parts.items():
            package.writestr(ZipInfo(name), content)  # undated, so that doctor can compare bytes
    return built.getvalue()


def office_environment(environ: Mapping[str, str]) -> dict[str, str]:
    """`environ`, made fit for starting LibreOffice's programs.

    Where LibreOffice embeds the system's Python, it takes the first python3 on the PATH for its
    home, and cannot find UNO from a virtual environment's.
    """
    kept = {name: value for name, value in environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")}
    if os.name == "posix":
        kept["PATH"] = os.pathsep.join(["/usr/bin", *os.get_exec_path(environ)])
    return kept
