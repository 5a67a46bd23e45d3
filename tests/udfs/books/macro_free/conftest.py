import pytest

from support.iron import IronBook
from xlsolar_udfs.books.macro_free import workbook


@pytest.fixture(scope="session")
def fchart_books(tmp_path_factory):
    """The plan and the file of the workbook as shipped, by units."""
    found = {}
    for units in ("SI", "US"):
        plan, path = workbook.prepare(units=units), tmp_path_factory.mktemp("native") / "fchart.xlsx"
        path.write_bytes(workbook.content(plan))
        found[units] = plan, path
    return found


@pytest.fixture
def iron(fchart_books):
    return IronBook(fchart_books["SI"][1])
