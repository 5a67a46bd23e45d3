"""One row of the table of results."""

from collections.abc import Mapping
from dataclasses import dataclass
from pkgutil import resolve_name

from ...base.errors import InputError
from ...base.types import Numeric
from ...base.units import Unit
from ..design import Design


@dataclass(frozen=True)
class Quantity:
    """A named figure.

    Attributes
    ----------
    derive : str
        For a figure worked out from a year's results only when asked for: ``"module:function"``.
        The function takes the name, the design and the annual figures. It works on a `Batch`
        and arrays as on one design and numbers, and gives NaN where there is no answer.
    no_answer : str
        The words that stand for such a NaN.
    """

    name: str
    label: str
    unit: Unit
    meaning: str
    derive: str = ""
    no_answer: str = ""

    @property
    def words_for_none(self) -> str:
        return self.no_answer or f"no {self.label.lower()}"

    def value(self, design: Design, annual: Mapping[str, Numeric]) -> Numeric:
        """This figure in SI, from a method's annual figures."""
        if self.name in annual:
            return annual[self.name]
        if self.derive:
            return resolve_name(self.derive)(self.name, design, annual)
        raise InputError(
            f"quantity is {self.name}, which the {design.method} method does not give for this design; "
            f"it gives {', '.join(annual)}.",
            "quantity",
        )
