"""The manual."""

import re
import runpy
import shlex

import pytest

from support import ROOT
from xlsolar_udfs.cli import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_reference_pages_are_not_stale():
    for path, text in runpy.run_path(str(ROOT / "tools" / "write_reference.py"))["pages"]().items():
        assert path.read_text(encoding="utf-8") == text, "run python tools/write_reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_page_is_linked():
    linked = {
        (page.parent / link).resolve()
        for page in PAGES
        for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    }
    assert [page.name for page in PAGES[1:] if page not in linked] == []


@pytest.mark.slow
def test_the_tutorials_commands_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    commands = re.findall(r"^xlsolar ((?:new|run|call) .*)", text, re.MULTILINE)
    assert len(commands) >= 3
    assert [main(shlex.split(command)) for command in commands] == [0] * len(commands)
