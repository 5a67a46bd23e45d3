"""A workbook that is open in LibreOffice Calc."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import Any

from ...grid import Block, Cells
from ...grid.blocks import fitted, no_such_name, protected, trimmed


class CalcHost:
    """The `Host` for Calc. `ask(method, *args)` calls a method of the bridge's `Document`."""

    def __init__(self, ask: Callable[..., Any]) -> None:
        self._ask = ask

    @property
    def path(self) -> Path | None:
        path = self._ask("path")
        return Path(path) if path else None

    def names(self) -> list[str]:
        return self._ask("names")

    def read(self, names: Sequence[str]) -> dict[str, Block]:
        found = self._each("read", names)
        return {name: _block(*found[name]) for name in names}

    def read_sheet(self, sheet: str) -> Block | None:
        found = self._ask("read_sheet", sheet)
        return found and _block(*found)

    def write(self, blocks: Mapping[str, Cells]) -> None:
        ready = {}
        for name, (sheet, height, width, editable) in self._each("extents", list(blocks)).items():
            if not editable:
                raise protected(sheet)
            ready[name] = [list(map(_for_json, row)) for row in fitted(name, blocks[name], height, width)]
        self._ask("write", ready)

    def progress(self, text: str, share: float) -> None:
        if self._ask("progress", text, float(share)) == "cancel":
            raise KeyboardInterrupt

    def _each(self, method: str, names: Sequence[str]) -> dict[str, Any]:
        found = self._ask(method, list(names))
        for name in names:
            if name not in found:
                raise no_such_name(name)
        return found


def _block(sheet: str, row: int, column: int, rows: list[list[Any]]) -> Block:
    cells = [[datetime.fromisoformat(c["date"]) if isinstance(c, dict) else c for c in line] for line in rows]
    return Block(sheet, row, column, trimmed(cells))


def _for_json(cell: Any) -> Any:
    return {"date": cell.isoformat()} if isinstance(cell, date) else cell
