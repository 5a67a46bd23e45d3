"""install, uninstall and doctor, in temporary homes and with a pretend registry."""

import os
import subprocess
import sys
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import pytest

from support.plain_books import plain_book
from xlsolar_udfs import cli
from xlsolar_udfs.hosts import interpreter, machine
from xlsolar_udfs.hosts.calc import install as bridge
from xlsolar_udfs.hosts.excel import install as excel
from xlsolar_udfs.hosts.machine import Machine

XLWINGS = version("xlwings")
POLICY = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0\Excel\Security"
OWN_CHOICE = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0\Excel\Security"


def pretend(system, home, registry=None):
    python = home / "My Environments/solar é/Scripts/python.exe"
    python.parent.mkdir(parents=True)
    for bits in (32, 64):
        (python.parents[1] / f"xlwings{bits}-{XLWINGS}.dll").touch()
    environ = {"PATH": "", "APPDATA": str(home / "Roaming")}
    return Machine(system, home, home / "data", str(python), environ, lambda *at: (registry or {}).get(at))


@pytest.fixture(scope="module")
def addin():
    return excel._built()


@pytest.fixture(autouse=True)
def quick_and_contained(monkeypatch, addin):
    monkeypatch.setattr(excel, "_built", lambda: addin)
    monkeypatch.setattr(excel, "run", lambda *_: (True, ""))  # importing xlwings' half for that system


def faults(findings):
    return {finding.link: f"{finding.state} {finding.remedy}" for finding in findings if finding.remedy}


def files(home):
    return {path.relative_to(home).as_posix() for path in home.rglob("*") if path.is_file()}


@pytest.fixture
def windows(tmp_path):
    here = pretend("win32", tmp_path)
    assert faults(excel.install(here)) == {}
    return here


def test_windows(tmp_path):
    here = pretend("win32", tmp_path)
    before = files(tmp_path)
    assert set(faults(excel.check(here))) == {"Excel add-in", "Settings"}
    assert faults(excel.install(here)) == faults(excel.check(here)) == {}
    assert files(tmp_path) - before == {
        "Roaming/Microsoft/Excel/XLSTART/xlsolar.xlam",
        ".xlsolar/xlsolar.conf",
    }
    written = (tmp_path / ".xlsolar/xlsolar.conf").read_bytes()
    assert f'"INTERPRETER_WIN","{here.python}"\r\n'.encode(excel._ENCODING) in written
    assert b'"ADD_WORKBOOK_TO_PYTHONPATH","False"\r\n' in written
    assert faults(excel.uninstall(here)) == {}
    assert files(tmp_path) == before
    assert list(excel.uninstall(here)) == []


@pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
def test_macos_starts_a_python_whose_path_has_spaces(tmp_path):
    here = pretend("darwin", tmp_path)
    Path(here.python).symlink_to("/bin/echo")
    assert set(faults(excel.check(here))) == {"AppleScript", "Excel add-in", "Settings"}
    assert faults(excel.install(here)) == faults(excel.check(here)) == {}
    assert files(tmp_path) >= {
        "Library/Group Containers/UBF8T346G9.Office/User Content.localized/Startup.localized/"
        "Excel/xlsolar.xlam",
        f"Library/Application Scripts/com.microsoft.Excel/xlwings-{XLWINGS}.applescript",
        "Library/Containers/com.microsoft.Excel/Data/xlsolar.conf",
    }
    # Unquoted, as xlwings' AppleScript has it.
    command = excel._saved_settings(here)["INTERPRETER_MAC"] + ' -c "a b"'
    assert subprocess.check_output(command, shell=True) == b"-c a b\n"
    assert "does not start" in faults(excel.check(replace(here, python="/other/python")))["Settings"]


def test_installing_again_keeps_the_user_s_own_settings(windows):
    with excel.settings_path(windows).open("a") as file:
        file.write('"ONEDRIVE_CONSUMER_WIN","D:\\Cloud"\n')
    moved = replace(windows, python=windows.python.replace("python.exe", "pythonw.exe"))
    assert "another Python" in faults(excel.check(moved))["Settings"]
    assert faults(excel.install(moved)) == faults(excel.check(moved)) == {}
    assert excel._saved_settings(moved)["ONEDRIVE_CONSUMER_WIN"] == "D:\\Cloud"


def test_an_add_in_that_excel_holds_open_is_left_whole(windows, monkeypatch):
    def locked(*_):
        raise PermissionError

    before = files(windows.home)
    monkeypatch.setattr(os, "replace", locked)
    assert "Close Excel" in faults(excel.install(windows))["Excel add-in"]
    assert files(windows.home) == before


def test_python_from_the_microsoft_store_hides_the_add_in(tmp_path):
    private = tmp_path / "Packages/PythonSoftwareFoundation.Python.3.12/LocalCache/Roaming"
    here = replace(pretend("win32", tmp_path), environ={"APPDATA": str(private)})
    for step in (excel.install, excel.check):
        assert "python.org" in faults(step(here))["Excel add-in"]


def test_a_path_that_vba_cannot_read(windows, monkeypatch):
    monkeypatch.setattr(excel, "_ENCODING", "cp1252")
    assert "plain path" in faults(excel.install(replace(windows, python=r"C:\太陽\python.exe")))["Settings"]


def test_doctor_finds_each_broken_link(windows, monkeypatch):
    next(windows.home.rglob("xlwings32*.dll")).unlink()
    excel.addin_path(windows).write_bytes(b"an older build")
    monkeypatch.setattr(excel, "run", lambda *_: (False, "Couldn't find 'pywin32'."))
    found = faults(excel.check(windows))
    assert set(found) == {"xlwings", "xlwings DLL", "Excel add-in"}
    assert "pywin32" in found["xlwings"]
    assert "--force-reinstall xlwings" in found["xlwings DLL"]
    assert "xlsolar install" in found["Excel add-in"]


@pytest.mark.parametrize(
    ("levels", "refused"),
    [({OWN_CHOICE: 2}, False), ({OWN_CHOICE: 4}, True), ({POLICY: 3, OWN_CHOICE: 1}, True)],
)
def test_doctor_reads_the_macro_policy(windows, levels, refused):
    here = replace(windows, registry=lambda key, name: levels.get(key) if name == "VBAWarnings" else None)
    assert ("Macros" in faults(excel.check(here))) == refused


def test_doctor_finds_a_blocked_download(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(machine, "this_machine", lambda: pretend("linux", tmp_path))
    monkeypatch.setattr(interpreter, "check", lambda _: [])
    (tmp_path / "job.xlsm").touch()
    (tmp_path / "job.xlsm:Zone.Identifier").write_text("[ZoneTransfer]\nZoneId=3\n")
    assert cli.main(["doctor", str(tmp_path / "job.xlsm")]) == 1
    assert "Unblock" in capsys.readouterr().out


def test_doctor_finds_a_python_that_has_gone(tmp_path):
    assert "could not simulate" in faults(interpreter.check(pretend("linux", tmp_path)))["Python"]


def test_root_is_told_how_to_install_the_bridge(tmp_path, monkeypatch):
    monkeypatch.setattr(bridge, "find_unopkg", lambda _: "unopkg")
    monkeypatch.setattr(bridge, "run", None)  # nothing may be started
    here = replace(pretend("linux", tmp_path), is_root=True)
    assert "unopkg add --shared" in faults(bridge.install(here))["Calc bridge"]
    assert (here.folder / "xlsolar.oxt").is_file()


def test_the_three_commands_with_real_libreoffice(new_calc, tmp_path):
    with plain_book(tmp_path / "blank.xlsm"):
        pass
    office = new_calc(python=None)

    def xlsolar(command):
        user = office.as_user()
        user["env"]["PATH"] = f"{Path(sys.executable).parent}:{user['env']['PATH']}"  # as if activated
        user["env"]["VIRTUAL_ENV"] = sys.prefix
        done = subprocess.run(
            [sys.executable, "-m", "xlsolar_udfs", command], capture_output=True, text=True, **user
        )
        return done.returncode, done.stdout + done.stderr

    status, said = xlsolar("install")
    assert (status, "from the desktop" in said) == (0, True), said
    status, said = xlsolar("doctor")
    assert (status, "Calc bridge   Installed" in said) == (0, True), said
    with office:
        with office.open(tmp_path / "blank.xlsm") as book:
            assert book.formula("Cells!A1", "=TANK_LOSS(2.5,60,20)") == pytest.approx(2.4)
        office.stop()
        assert xlsolar("uninstall")[0] == 0
        assert files(office.folder / ".local/share/xlsolar") == set()
        status, said = xlsolar("doctor")
        assert (status, "LibreOffice does not have it" in said) == (1, True), said
