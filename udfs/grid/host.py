"""What a macro sees of a workbook, whichever program has it open."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

Cells = Sequence[Sequence[Any]]


@dataclass(frozen=True)
class Block:
    """Cells read from a sheet; `row` and `column` place the first, counting from 1.

    A cell is a float, text, a bool, a datetime, None if empty, or an error's English text ("#N/A").
    """

    sheet: str
    row: int
    column: int
    cells: list[list[Any]]


class Host(Protocol):
    """A workbook. Macros find cells by defined name, so users may insert rows and rename sheets."""

    @property
    def path(self) -> Path | None:
        """Where the workbook is saved, if it is in a local folder."""

    def names(self) -> list[str]:
        """The workbook's defined names that refer to cells."""

    def read(self, names: Sequence[str]) -> dict[str, Block]:
        """The values under each name. Empty rows at the end of a range are left off, down to one row."""

    def read_sheet(self, sheet: str) -> Block | None:
        """All of a sheet's values from A1, or None if there is no such sheet."""

    def write(self, blocks: Mapping[str, Cells]) -> None:
        """Put each block at the top left of its name's range and empty the rest of that range.

        Text stays text, formats stay, and either every block is written or none is. A block
        larger than its range is refused.
        """

    def progress(self, text: str, share: float) -> None:
        """Show how far a macro has come, from 0 to 1."""
