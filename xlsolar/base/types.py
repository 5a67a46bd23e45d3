"""Names for the kinds of value that pass between the rooms."""

from datetime import date, time, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]
Times = NDArray[np.datetime64]
Numeric = float | Array  # one number, or one for each design of a batch, each month or each hour
Cell = float | str | bool | date | time | timedelta | None  # None is a blank; an error is its English text
Rows = tuple[tuple[Cell, ...], ...]
Values = dict[str, Any]  # inputs by name; each one's type is known only to its row in a table of settings
