"""Keep compiled loops on disk, in the user's cache folder and never stale.

Numba's own cache is beside the source, which may be read-only, and an uninstall leaves it behind.
It also watches only one file, and so would go on serving a constant that had changed in another.
"""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar

from numba import config, njit
from numba.core.compiler_lock import global_compiler_lock
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., object])


def cached(**options: object) -> Callable[[F], F]:
    """Like ``njit(cache=True)``, for a function that is defined after all that it reads."""

    @global_compiler_lock
    def decorate(function: F) -> F:
        uncached, usual = njit(**options)(function), config.CACHE_DIR
        if config.DISABLE_JIT:
            return function
        try:
            folder = Path(usual or user_cache_path("xlsolar", appauthor=False), checksum(uncached))
            folder.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=folder).close()
            config.CACHE_DIR = str(folder)  # numba reads this as it decorates
            return njit(cache=True, **options)(function)
        except (OSError, RuntimeError):  # no folder, or no home; numba's next choice could be stale
            return uncached
        finally:
            config.CACHE_DIR = usual

    return decorate


@cache
def checksum(compiled: Any) -> str:
    """Of a compiled function, and of every function and constant that it reads, in whichever module."""
    function, package = getattr(compiled, "py_func", compiled), compiled.__module__.partition(".")[0]
    found: list[object] = [getattr(compiled, "targetoptions", None), function.__defaults__]
    codes, spaces = [function.__code__], [function.__globals__]
    for code in codes:  # grows by its comprehensions and inner functions
        codes += [each for each in code.co_consts if isinstance(each, CodeType)]
        found += [code.co_code, code.co_names, *(c for c in code.co_consts if not isinstance(c, CodeType))]
    values = [cell.cell_contents for cell in function.__closure__ or ()]
    for space in spaces:  # grows by those of our modules that are named
        named = [space[name] for code in codes for name in code.co_names if name in space]
        ours = [vars(m) for m in named if isinstance(m, ModuleType) and m.__name__.startswith(package)]
        spaces += [each for each in ours if not any(each is known for known in spaces)]
        values += named
    return f"{zlib.crc32(repr(found + [_in_words(value, package) for value in values]).encode()):08x}"


def _in_words(value: Any, package: str) -> object:
    """What stands for a value, in full and alike in every process."""
    if hasattr(value, "py_func") or (
        isinstance(value, FunctionType) and value.__module__.startswith(package)
    ):
        return checksum(value)
    if isinstance(value, ModuleType) or callable(value):
        return value.__name__, getattr(value, "_fields", ()), getattr(value, "_field_defaults", ())
    return value.tolist() if hasattr(value, "tolist") else value
