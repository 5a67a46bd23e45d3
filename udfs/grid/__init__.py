"""Cells, ranges and formulas: the `Host` that any workbook presents, and a `Grid` that is one in memory."""

from .cells import NO_VALUE, Formula, Grid, SheetCells
from .host import Block, Cells, Host
