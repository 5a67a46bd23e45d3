"""A workbook described: its sheets, its buttons and what its inputs start as."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any

from xlsolar.design.kinds import Setting
from xlsolar.design.settings import SETTINGS

from .inputs import Input, Inputs
from .macro import Macro
from .page import Part, Sheet


@dataclass(frozen=True, eq=False)
class Template:
    """A template, or a study made from one by `extended`.

    Attributes
    ----------
    defaults : mapping
        What inputs start as, in SI, by the name of a setting or an `InputTable`; None keeps one blank.
    values : mapping
        A study's inputs, over the defaults, as they would be typed in a workbook in `units`.
    press : sequence of str
        The macros that are run as the workbook is built.
    """

    name: str
    title: str
    sheets: Sequence[Sheet]
    _: KW_ONLY
    defaults: Mapping[str, Any] = field(default_factory=dict)
    units: str = "SI"
    values: Mapping[str, Any] = field(default_factory=dict)
    press: Sequence[str] = ()

    def extended(
        self,
        *sheets: Sheet,
        first: Sequence[Sheet] = (),
        defaults: Mapping[str, Any] | None = None,
        values: Mapping[str, Any] | None = None,
        press: Sequence[str] = (),
        **changes: Any,
    ) -> Template:
        """A copy with more sheets (`first` go in front), inputs and presses, and any other `changes`."""
        return replace(
            self,
            sheets=(*first, *self.sheets, *sheets),
            defaults={**self.defaults, **(defaults or {})},
            values={**self.values, **(values or {})},
            press=(*self.press, *press),
            **changes,
        )

    @cached_property
    def macros(self) -> dict[str, Macro]:
        """By name."""
        found: dict[str, Macro] = {}
        for macro in (macro for sheet in self.sheets for macro in sheet.buttons):
            if found.setdefault(macro.name, macro) != macro:
                raise RuntimeError(f"{self.name} has two macros named {macro.name}")
        return found

    @property
    def main_macro(self) -> Macro | None:
        """What ``run`` means: the macro of that name, or else the first that gives results."""
        return self.macros.get("run") or next((m for m in self.macros.values() if m.keeps_results), None)

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.name: part for sheet in self.sheets for part in sheet.walk() if part.name}

    @cached_property
    def single_cells(self) -> dict[str, Setting]:
        """The inputs that have a row of their own."""
        blocks = (part for part in self.parts.values() if isinstance(part, Inputs))
        return {setting.name: setting for block in blocks for setting in block.settings}

    @cached_property
    def spare(self) -> Inputs | None:
        """The block whose spare rows take the settings that have no row of their own."""
        return next((part for part in self.parts.values() if isinstance(part, Inputs) and part.spare), None)

    def without_cells(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Those of `values` that need a spare row."""
        placed = {*self.single_cells, *self.parts}
        return {n: v for n, v in values.items() if n in SETTINGS and n not in placed and v is not None}

    def macro_of(self, sheet: Sheet) -> Macro | None:
        """The macro whose results a sheet shows."""
        if sheet.status is None:
            return None
        if sheet.status:
            return self.macros[sheet.status]
        return next((macro for macro in sheet.buttons if macro.keeps_results), self.main_macro)

    def inputs_of(self, macro: Macro) -> list[Input]:
        """What a macro reads: the first sheet of inputs, sheets with its button and sheets with none.

        ``check`` reads them all.
        """
        found: list[Input] = []
        for sheet in self.sheets:
            if not found or macro.name == "check" or not sheet.buttons or macro in sheet.buttons:
                found += [part for part in sheet.walk() if isinstance(part, Input)]
        return found
