"""The compiled time loops, as Python calls them.

Each takes the table of hours, the hours at which periods start and end, the plants and their
temperatures, which it advances. It gives sums by plant, period and column.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numba import njit

from ..base.constants import Array
from . import any_plant as _general
from . import arrays as at
from . import lanes
from .physics import OPTIONS

Loop = Callable[[Array, Any, Any, Array], Array]

# Numba's disk cache watches only the file of the function that it caches, so it would go on
# serving old physics. It does key on a closure's values, and so each loop closes over this.
SOURCE = zlib.crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


def _compiled(name: str) -> Loop:
    source = SOURCE

    def loop(hours: Array, edges: Any, plants: Any, temps: Array) -> Array:
        sums = np.zeros((len(plants), len(edges) - 1, at.SUM_COLUMNS + 0 * source))
        if name == "months":
            lanes.months(hours, edges, plants, temps, sums)
        elif name == "designs":
            lanes.designs(hours, edges, plants, temps, sums)
        else:
            _general.run(hours, edges, plants, temps, sums)
        return sums

    loop.__qualname__ = name
    return njit(cache=True, **OPTIONS)(loop)


months, designs, general = map(_compiled, ("months", "designs", "general"))
