"""Where a relative path points: beside the workbook that holds it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path

_FOLDER: ContextVar[Path | None] = ContextVar("folder", default=None)


@contextmanager
def relative_to(folder: str | Path | None) -> Iterator[None]:
    """Within the block, relative paths start from `folder` (the working folder if None)."""
    token = _FOLDER.set(Path(folder) if folder else None)
    try:
        yield
    finally:
        _FOLDER.reset(token)


def resolve(path: str | Path) -> Path:
    """The absolute form of a path that a user typed."""
    return _joined(os.getcwd(), _FOLDER.get() or "", path)


@lru_cache(maxsize=256)  # building a Path costs as much as a month of simulation
def _joined(working: str, folder: str | Path, path: str | Path) -> Path:
    return Path(working, folder, Path(path).expanduser())
