"""Find the modules of a package, so that adding a subject to a table is adding one file."""

from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType


def submodules(package: str) -> dict[str, ModuleType]:
    """Import every module of `package` whose name has no leading underscore, in name order."""
    names = sorted(found.name for found in iter_modules(import_module(package).__path__))
    return {name: import_module(f"{package}.{name}") for name in names if not name.startswith("_")}
