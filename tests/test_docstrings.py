"""Every public function says what it takes and gives, and has an example.

pytest runs the core's examples itself. A simulated figure in one is a regression pin.
"""

import doctest
import inspect
import re
from importlib import import_module

import pytest

from support import ROOT
from xlsolar_udfs import call

MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in (ROOT / "xlsolar").rglob("*.py")
    if "\n__all__" in path.read_text("utf-8")
]
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in map(import_module, sorted([*MODULES, "xlsolar_udfs"]))
    for name in module.__all__
    if inspect.isfunction(getattr(module, name))
}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_function_is_documented(name):
    _, *parts = re.split(r"\n\n(\w+)\n-+\n", inspect.getdoc(PUBLIC[name]))
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    headed = re.findall(r"^\**(\w[\w, ]*?)(?: :.*)?$", sections.get("Parameters", ""), re.MULTILINE)
    assert [each for line in headed for each in line.split(", ")] == list(
        inspect.signature(PUBLIC[name]).parameters
    )
    assert "Returns" in sections
    assert f"{PUBLIC[name].__name__}(" in sections["Examples"]


def test_the_add_ins_example_runs():
    (example,) = doctest.DocTestFinder().find(call)
    assert doctest.DocTestRunner().run(example) == (0, 1)
