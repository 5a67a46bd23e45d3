"""The ways to calculate a year. Each ``method`` option has a module with ``run(design) -> Result``."""

from functools import cache
from importlib import import_module
from types import ModuleType


@cache
def find_method(name: str) -> ModuleType:
    """The module `name`, or the ``method`` in the folder `name`. Most load numba, so none is loaded early."""
    found = import_module(f"{__name__}.{name}")
    return found if hasattr(found, "run") else import_module(f"{found.__name__}.method")
