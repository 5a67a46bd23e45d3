"""Users' files from earlier releases keep working. The files in frozen/ are never rebuilt."""

from pathlib import Path

import pytest

from support.workbooks import cell
from xlsolar.design.settings import SETTINGS
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.books.lookup import template_names
from xlsolar_udfs.hosts.closed.host import ClosedHost
from xlsolar_udfs.layout.hidden_sheet import FORMAT

FROZEN = Path(__file__).with_name("frozen")


def test_each_template_has_a_frozen_copy_in_the_present_format():
    missing = [name for name in template_names() if not (FROZEN / f"{name}-{FORMAT}.xlsm").exists()]
    assert missing == [], "run python tools/build_workbooks.py --freeze and commit the result"


@pytest.mark.parametrize("path", sorted(FROZEN.glob("*.xlsm")), ids=lambda path: path.stem)
def test_a_frozen_workbook_is_read_in_full_and_runs(path):
    host = ClosedHost(path)
    book = press("run", host)
    assert cell(host, book.macro.state) == 1
    assert book.results.keys() & set(host.names())
    first_sheet = host.sheet_names()[0]
    filled = {
        n
        for n in host.names()
        if n in SETTINGS
        and host.area(n).sheet == first_sheet
        and host.area(n).size == 1
        and cell(host, n) is not None
    }
    assert filled <= book.design.given.keys()
