"""What the cash-flow model reads: a design's settings and its year's figures, for one design or many."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..base.errors import InputError, raise_faults
from ..design import Design
from ..design.settings import SETTINGS


@dataclass(frozen=True, eq=False)
class Case:
    """Settings read as attributes, each a number or one value a design.

    Attributes
    ----------
    annual : mapping
        A year's figures by quantity name. ``first_year_saving`` may stand in for ``fuel_saved``.
    changes : mapping
        Checked SI values that replace the design's.
    part : slice
        The designs of a batch that are in view.
    """

    design: Design
    annual: Mapping[str, Any]
    changes: Mapping[str, Any] = field(default_factory=dict)
    part: slice = field(default_factory=lambda: slice(None))

    def __getattr__(self, name: str) -> Any:
        if name not in SETTINGS:
            raise AttributeError(f"{name} is not a setting")
        value = self.changes[name] if name in self.changes else self._in_view(getattr(self.design, name))
        self.__dict__[name] = value  # the model reads each setting many times
        return value

    def _in_view(self, value: Any) -> Any:
        return value[self.part] if isinstance(value, np.ndarray) and value.size > 1 else value

    def but(self, **changes: Any) -> Case:
        return replace(self, changes={**self.changes, **changes})

    def given(self, name: str, otherwise: Any) -> Any:
        """A setting, or `otherwise` if it is blank."""
        value = getattr(self, name)
        return otherwise if value is None else value

    def series(self, name: str) -> list[Any]:
        """A list setting's items. A batch varies one as a list of a single item."""
        value = self.given(name, ())
        return [value] if isinstance(value, np.ndarray) else list(value)

    def figure(self, name: str, otherwise: float | None = None) -> Any:
        """One of the year's figures."""
        if name in self.annual:
            return self._in_view(self.annual[name])
        if otherwise is None:
            raise InputError(f"This figure needs {name}, which the {self.method} method does not give.")
        return otherwise

    def require(self, reason: str, *names: str) -> None:
        """Refuse the case if any of these settings is blank."""
        blank = (name for name in names if getattr(self, name) is None)
        raise_faults(SETTINGS[name].refuse(None, self.units, reason) for name in blank)
