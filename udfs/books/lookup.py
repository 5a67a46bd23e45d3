"""The workbooks by name. A folder is a template if it has ``template.py``, and a study if ``study.py``."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from xlsolar import InputError
from xlsolar.base.text import key, shown

if TYPE_CHECKING:
    from ..layout import Template

MACRO_FREE, SELF_TEST = "fchart", "self-test"  # as ``xlsolar new`` takes them
MACRO_FREE_FILE = "templates/fchart.xlsx"


@cache
def _modules(kind: str) -> dict[str, str]:
    here = Path(__file__).parent
    folders = sorted((path.parent for path in here.rglob(f"{kind}.py")), key=lambda folder: folder.name)
    return {f.name.replace("_", "-"): ".".join(("", *f.relative_to(here).parts, kind)) for f in folders}


def template_names() -> list[str]:
    """The templates that have buttons, as ``xlsolar new`` takes them."""
    return list(_modules("template"))


def new_names() -> list[str]:
    """What ``xlsolar new`` offers."""
    return [*template_names(), MACRO_FREE, SELF_TEST]


def study_names() -> list[str]:
    """The workbooks that come filled in."""
    return list(_modules("study"))


def find_template(name: str) -> Template:
    """A template or a study, by name."""
    wanted = key(name).replace("_", "-")
    for kind in ("template", "study"):
        if wanted in _modules(kind):
            return getattr(import_module(_modules(kind)[wanted], __package__), kind.upper())
    if wanted == MACRO_FREE:
        raise InputError("An fchart workbook has no buttons to press: Excel works it out as you type.")
    raise InputError(f"The template is {shown(name)}; it must be one of {', '.join(new_names())}.")


def committed_files() -> dict[str, str]:
    """Where the repository keeps each one's workbook."""
    folders = {"templates": template_names(), "workbooks": study_names()}
    return {name: f"{folder}/{name}.xlsm" for folder, names in folders.items() for name in names}
