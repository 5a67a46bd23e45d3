"""The cache of compiled loops: where it is, and that it is never stale."""

import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import xlsolar
from support import ROOT
from xlsolar.base.compiling import checksum

FILES = {
    "__init__.py": "",
    "figures.py": "import numpy as np\nDROP = 5.0\nSCALE = 2.0\nTABLE = np.arange(2000.0)\nUNUSED = 1.0\n",
    "physics.py": """
from typing import NamedTuple
from numba import njit
from numba.extending import register_jitable
from .figures import DROP

class Pair(NamedTuple):
    first: float
    second: float

@register_jitable
def nothing():
    return 0.0

@njit
def lift(x, more=0.0):
    return sum([x + DROP + more + nothing() for _ in range(1)])
""",
    "loop.py": """
from xlsolar.base.compiling import cached
from . import figures
from .physics import Pair, lift

@cached()
def run(x):
    return lift(Pair(x, 100.0).first) * figures.SCALE + figures.TABLE[1000]
""",
}
LOOPS = [
    "engine.lanes:months",
    "engine.lanes:designs",
    "engine.any_plant:run",
    "building.house:heat_needed",
    "building.house:_stepped",
    "methods.mean_day.loop:periodic_days",
    "methods.utilizability.steps:long_steps",
]


def python(code, folder=None, **environ):
    command = [sys.executable, "-B", "-c", code]
    done = subprocess.run(command, cwd=folder, env=os.environ | environ, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.fixture
def toy(tmp_path):
    """Runs a small package in a new process: its result, and whether that came from the cache."""
    (tmp_path / "toy").mkdir()
    for name, text in FILES.items():
        (tmp_path / "toy" / name).write_text(text)

    def run(cache="cache"):
        code = "from toy.loop import run; print(run(1.0), bool(run.stats.cache_hits))"
        return python(code, tmp_path, NUMBA_CACHE_DIR=str(tmp_path / cache))

    return run


@pytest.mark.slow
def test_any_change_that_a_loop_reads_compiles_it_again_and_no_other_does(toy, tmp_path):
    assert [toy(), toy()] == ["1012.0 False", "1012.0 True"]  # (1 + 5) × 2 + 1000
    for file, old, new, expected in [
        ("figures.py", "UNUSED = 1.0", "UNUSED = 9.0", "1012.0 True"),
        ("figures.py", "DROP = 5.0", "DROP = 6.0", "1014.0 False"),
        ("figures.py", "SCALE = 2.0", "SCALE = 3.0", "1021.0 False"),
        ("figures.py", "UNUSED = 9.0", "TABLE[1000] = 0", "21.0 False"),
        ("physics.py", "more=0.0", "more=1.0", "24.0 False"),
        ("physics.py", "x + DROP", "x - DROP", "-12.0 False"),
        ("physics.py", "first: float\n    second", "second: float\n    first", "285.0 False"),
        ("physics.py", "return 0.0", "return 5.0", "300.0 False"),
    ]:
        path = tmp_path / "toy" / file
        path.write_text(path.read_text().replace(old, new))
        assert toy() == expected, new
    assert sorted(path.name for path in (tmp_path / "toy").iterdir()) == sorted(FILES)


def test_with_no_folder_to_write_to_a_loop_runs_and_nothing_is_kept(toy, tmp_path):
    (tmp_path / "file").touch()
    assert toy(cache="file") == "1012.0 False"
    assert list(tmp_path.rglob("*.nb?")) == []


def test_with_no_home_a_loop_runs(toy, tmp_path):
    homeless = (
        "import unittest.mock as m; m.patch('platformdirs.user_cache_path', side_effect=RuntimeError).start()"
    )
    code = f"{homeless}; from toy.loop import run; print(run(1.0), run.stats.cache_path)"
    assert python(code, tmp_path, NUMBA_CACHE_DIR="") == "1012.0 None"


def test_every_loop_is_kept_away_from_the_source_under_a_checksum_of_all_that_it_reads():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "xlsolar").rglob("*.py"))
    assert (source.count("\n@cached("), source.count("@njit(cache")) == (len(LOOPS), 0)
    checksum.cache_clear()  # and so work them out again, now that each module is whole
    sums = []
    for module, name in (each.split(":") for each in LOOPS):
        loop = getattr(import_module(f"xlsolar.{module}"), name)
        folder = Path(loop.stats.cache_path)
        assert not folder.is_relative_to(Path(xlsolar.__file__).parent)
        assert folder.parent.name == checksum(loop), f"{name} must come after all that it reads"
        sums.append(checksum(loop))
    code = (
        "from pkgutil import resolve_name; from xlsolar.base.compiling import checksum;"
        f"print(*(checksum(resolve_name('xlsolar.' + each)) for each in {LOOPS}))"
    )
    assert python(code, PYTHONHASHSEED="1").split() == sums
