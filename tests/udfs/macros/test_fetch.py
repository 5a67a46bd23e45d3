"""The Fetch weather button, against a stand-in on the loopback."""

import pytest

from support import weather_files as made
from xlsolar import InputError
from xlsolar_udfs import call
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press


@pytest.fixture(autouse=True)
def service(monkeypatch):
    with made.pvgis_mock(monkeypatch) as server:
        yield server


def workbook(folder, **values):
    values = {"latitude": 42.4, "longitude": -71} | values
    return build.prepare("hot-water", values=values, path=folder / "design.xlsm").grid


def site(host):
    return host.read(["site"])["site"].cells[0][0]


@pytest.mark.parametrize("before", ["Boston, MA", None])
def test_the_year_goes_beside_the_workbook_and_runs(service, tmp_path, before):
    host = workbook(tmp_path, site=before)
    assert str(tmp_path) in press("Fetch weather", host).message
    assert [site(host)] == [path.name for path in tmp_path.iterdir()] == ["pvgis_42.400N_71.000W.csv"]
    assert press("run", host).result["horizontal"] == pytest.approx(made.year()["ghi"].sum() / 1000)
    assert len(service.asked) == 1


def test_a_failure_leaves_the_site(service, tmp_path):
    host, service.status = workbook(tmp_path), 503
    with pytest.raises(InputError, match="HTTP 503"):
        press("fetch_weather", host)
    assert site(host) == "Boston, MA"


def test_a_blank_longitude_is_pointed_at(service, tmp_path):
    with pytest.raises(InputError, match=r"Inputs!\w+: longitude is blank"):
        press("fetch_weather", workbook(tmp_path, longitude=None))
    assert not service.asked


def test_a_formula_never_fetches(service):
    with pytest.raises(ValueError, match="no such file"):
        call("SOLAR_FRACTION", "pvgis_42.400N_71.000W.csv", 6, 300, 200, "latitude", 42.4, "longitude", -71)
    assert not service.asked
