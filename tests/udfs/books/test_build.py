"""What holds for every template and study."""

import io
from functools import cache

import openpyxl
import pytest

from support import ROOT
from support.workbooks import cell, differences_in_calc, differing_parts
from xlsolar import InputError
from xlsolar.base.text import is_cell_error
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.books.lookup import committed_files, template_names
from xlsolar_udfs.layout.page import defined_name

pytestmark = pytest.mark.slow

FILES = committed_files()


@cache
def built(name):
    plan = build.prepare(name)
    return plan, build.content(plan)


@pytest.mark.parametrize("name", FILES)
def test_the_committed_workbook_is_not_stale(name):
    path = ROOT / FILES[name]
    stale = differing_parts(path, built(name)[1]) if path.exists() else ["the whole file"]
    assert stale == [], "run python tools/build_workbooks.py and commit the result"


def test_no_committed_workbook_has_lost_its_source():
    found = {
        path.relative_to(ROOT).as_posix()
        for f in ("templates", "workbooks")
        for path in (ROOT / f).glob("*.xlsm")
    }
    assert found <= set(FILES.values())


def test_builds_repeat_exactly_and_only_last_digits_may_differ():
    def made(**values):
        return build.content(build.prepare("hot-water", values=values))

    assert made() == built("hot-water")[1]
    plain = made(tilt=30.1234567)
    assert differing_parts(plain, made(tilt=30.12345671)) == []
    assert differing_parts(plain, made(tilt=30.2234567))
    assert differing_parts(plain, made(tilt=30.1234567, project_name="x"))


@pytest.mark.parametrize("name", FILES)
def test_every_formula_has_a_sound_stored_value(name):
    plan = built(name)[0]
    sheets = {sheet: plan.grid.sheet(sheet) for sheet in plan.grid.sheet_names()}
    errors = [
        c.formulas[at].area.address()
        for c in sheets.values()
        for at in c.formulas
        if is_cell_error(c.values[at])
    ]
    assert errors == [], plan.grid.refusals
    for macro in plan.template.press:
        if plan.template.macros[macro].keeps_results:
            assert cell(plan.grid, plan.template.macros[macro].state) == 1


@pytest.mark.parametrize("name", template_names())
def test_each_input_cell_is_named_marked_and_validated(name):
    plan, content = built(name)
    book = openpyxl.load_workbook(io.BytesIO(content))
    for setting in plan.template.single_cells:
        ((title, address),) = book.defined_names[defined_name(setting)].destinations
        sheet, address = book[title], address.replace("$", "")
        assert sheet[address].offset(0, -1).value == setting
        assert sheet[address].protection.locked == (setting == "units")
        assert any(address in rule.sqref for rule in sheet.data_validations.dataValidation)


@pytest.mark.parametrize("name", template_names())
def test_a_us_template_holds_the_same_design(name):
    si, us = (press("run", build.prepare(name, units=units).grid, write=False) for units in ("SI", "US"))
    assert us.design.given.keys() == si.design.given.keys()
    for setting, value in (si.design.given | si.inputs).items():
        if isinstance(value, float):
            assert (us.design.given | us.inputs)[setting] == pytest.approx(value, rel=1e-9), setting
    if si.result:
        assert dict(us.result.annual) == pytest.approx(
            dict(si.result.annual), rel=1e-6, abs=1e-3, nan_ok=True
        )
    assert si.results.keys() == us.results.keys()


@pytest.mark.parametrize("name", FILES)
def test_calc_recalculates_to_the_stored_values(name, calc, tmp_path):
    plan, content = built(name)
    (tmp_path / "book.xlsm").write_bytes(content)
    with calc.open(tmp_path / "book.xlsm") as book:
        book.recalculate()
        assert differences_in_calc(book, plan.grid) == {}
        assert set(book.buttons()) == {macro.caption for macro in plan.template.macros.values()}


def test_a_workbook_is_never_built_over_a_file(tmp_path):
    (tmp_path / "mine.xlsm").write_text("mine")
    with pytest.raises(InputError, match="already exists"):
        build.build("hot-water", tmp_path / "mine.xlsm")
    assert (tmp_path / "mine.xlsm").read_text() == "mine"
