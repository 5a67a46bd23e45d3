"""Whatever has been released keeps working: public_surface.txt may gain lines, and never lose one.

To pin additions: python tests/test_public_surface.py
"""

import inspect
from importlib import import_module
from pathlib import Path

import typer

from xlsolar.base.discovery import submodules
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import SETTINGS
from xlsolar_udfs import cli
from xlsolar_udfs.books.lookup import new_names
from xlsolar_udfs.books.macro_free.lambdas import LAMBDAS
from xlsolar_udfs.functions.registry import functions

PINS = Path(__file__).with_name("public_surface.txt")
PACKAGES = (
    "xlsolar",
    "xlsolar.weather",
    "xlsolar.building",
    "xlsolar.economics",
    "xlsolar.seasonal",
    "xlsolar.monitoring",
    "xlsolar.explore",
    "xlsolar.cities",
    "xlsolar_udfs",
)


def sheet_surface():
    for function in functions().values():
        yield f"function {function.name} {function.returns.si} {function.returns.us}"
        for place, arg in enumerate(function.args, 1):
            yield f"function {function.name} argument {place} {arg.name} {arg.unit.si} {arg.unit.us}"
            if function.is_optional(arg):
                yield f"function {function.name} may omit {arg.name}"
        if function.rest:
            yield f"function {function.name} argument {len(function.args) + 1} {function.rest}..."
    for setting in SETTINGS.values():
        yield f"setting {setting.name} {setting.unit.si} {setting.unit.us}"
        if setting.default is not None:
            yield f"setting {setting.name} defaults to {setting.default_text()}"
        for option in getattr(setting, "options", getattr(setting, "names", ())):
            yield f"setting {setting.name} takes {option}"
    for quantity in QUANTITIES.values():
        yield f"quantity {quantity.name} {quantity.unit.si} {quantity.unit.us}"
    yield from (f"template {name}" for name in new_names())
    yield from (f"lambda {function.usage}" for function in LAMBDAS.values())


def command_surface(command, path):
    yield f"command {path}"
    yield from (f"command {path} {flag}" for param in command.params for flag in param.opts)
    for name, below in getattr(command, "commands", {}).items():
        yield from command_surface(below, f"{path} {name}")


def python_surface(path, thing):
    yield f"python {path}"
    if inspect.isclass(thing):
        for name, member in vars(thing).items():
            if not name.startswith("_") and name not in SETTINGS:
                yield from python_surface(f"{path}.{name}", member)
        yield from (
            f"python {path}.{name}" for name in inspect.get_annotations(thing) if not name.startswith("_")
        )
    elif inspect.isfunction(inspect.unwrap(thing)):
        for place, parameter in enumerate(inspect.signature(thing).parameters.values(), 1):
            position = "keyword" if parameter.kind >= parameter.KEYWORD_ONLY else place
            yield f"python {path} {position} {parameter.name}"


def surface():
    submodules(cli.__name__)
    lines = [*sheet_surface(), *command_surface(typer.main.get_command(cli.app), "xlsolar")]
    for package in map(import_module, PACKAGES):
        for name in package.__all__:
            lines += python_surface(f"{package.__name__}.{name}", getattr(package, name))
    return {" ".join(line.split()) for line in lines}


def pinned():
    return set(PINS.read_text(encoding="utf-8").splitlines())


def test_nothing_released_has_gone_or_changed():
    assert sorted(pinned() - surface()) == []


def test_everything_public_is_pinned():
    assert sorted(surface() - pinned()) == []


if __name__ == "__main__":
    PINS.write_text("\n".join(sorted(pinned() | surface())) + "\n", encoding="utf-8", newline="\n")
