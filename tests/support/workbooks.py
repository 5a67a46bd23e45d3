"""Checks that any template or study workbook can be put through."""

import io
import math
import re
import zipfile

from xlsolar import InputError
from xlsolar.design.kinds import Choice, Flag, Number, single
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.books.lookup import find_template
from xlsolar_udfs.grid.area import Area
from xlsolar_udfs.layout.inputs import as_typed
from xlsolar_udfs.layout.page import defined_name

_NUMBER = re.compile(rb"(?<=<v>)[-+.\deE]+(?=</v>)|(?<=<c:v>)[-+.\deE]+(?=</c:v>)")


def cell(host, name):
    """The value of the cell with this defined name."""
    return host.read([name])[name].cells[0][0]


def column(host, name):
    return [row[0] for row in host.read([name])[name].cells]


def parts(content):
    """A workbook's parts, by name. `content` is a path or bytes."""
    with zipfile.ZipFile(io.BytesIO(content) if isinstance(content, bytes) else content) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def differing_parts(one, other):
    """The parts in which two workbooks differ by more than the last digits of their numbers."""

    def same(a, b):
        if a == b:
            return True
        numbers = zip(_NUMBER.findall(a), _NUMBER.findall(b), strict=False)
        return _NUMBER.sub(b"", a) == _NUMBER.sub(b"", b) and all(
            math.isclose(float(x), float(y), rel_tol=1e-6, abs_tol=1e-4) for x, y in numbers
        )

    ours, theirs = parts(one), parts(other)
    return sorted(name for name in {*ours, *theirs} if not same(ours.get(name, b""), theirs.get(name, b"?")))


def _another(setting, value):
    """A different value that `setting` should take, or None if there is no telling."""
    value = single(as_typed(setting, setting.default, "SI")) if value is None else value
    if isinstance(setting, Flag):
        return "no" if value == "yes" else "yes"
    if options := setting.options if isinstance(setting, Choice) else getattr(setting, "names", ()):
        return next(option for option in options if option != value)
    if not isinstance(setting, Number) or not isinstance(value, float):
        return None
    step = 1 if setting.whole else abs(value) / 10 or min(setting.high / 50, 5)
    return value + step if value + step <= setting.high else value - step


def idle_inputs(template, changes=None, button="run", values=None):
    """Change each input cell in turn, and return the names of those that moved no result.

    An input is moved from its value or default. For one that has neither, `changes` gives a
    value; a dict there is several inputs, of which the others are set beforehand. `values` hold
    throughout. The report does not count, as it repeats the inputs.
    """
    template = find_template(template) if isinstance(template, str) else template
    grid = build.prepare(template, values=values).grid
    macro = template.macros.get(button) or template.main_macro
    settings = [s for part in template.inputs_of(macro) for s in getattr(part, "settings", ())]

    def results(inputs):
        before = {name: [[cell(grid, name)]] for name in map(defined_name, inputs)}
        grid.write({defined_name(name): [[value]] for name, value in inputs.items()})
        try:
            found = press(button, grid, template, write=False).results
        except InputError as error:
            raise AssertionError(f"{inputs} was refused; give another value in `changes`: {error}") from None
        grid.write(before)
        return {name: cells for name, cells in found.items() if not re.match("report_|.*warnings", name)}

    plain, idle = results({}), []
    for setting in settings:
        if setting.name in ("units", "project_name"):
            continue
        change = (changes or {}).get(setting.name, _another(setting, cell(grid, defined_name(setting.name))))
        assert change is not None, f"give a value for {setting.name} in `changes`"
        change = change if isinstance(change, dict) else {setting.name: change}
        others = {key: value for key, value in change.items() if key != setting.name}
        if results(change) == (results(others) if others else plain):
            idle.append(setting.name)
    return idle


def differences_in_calc(book, host):
    """Formula cells whose value in `book`, open in Calc, is not the one in `host`, as (Calc's, ours)."""
    found = {}
    for name in host.sheet_names():
        formulas = host.sheet(name).formulas
        if not formulas:
            continue
        host.recalculate([name])
        height, width = map(max, zip(*formulas, strict=True))
        whole = Area(name, 1, 1, height, width + 1)
        rows = book[whole.address()]
        for row, at in formulas:
            theirs, ours = rows[row - 1][at - 1], host.sheet(name).values.get((row, at))
            if isinstance(ours, float) and isinstance(theirs, float | int):
                agree = math.isclose(theirs, ours, rel_tol=1e-9, abs_tol=1e-9)
            else:
                agree = (theirs or "") == (ours or "")
            if not agree:
                found[whole.cell(row - 1, at - 1).address()] = theirs, ours
    return found
