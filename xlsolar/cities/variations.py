"""What if? The variations of the Cornell study, as changes to a city's settings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..base.types import Values
from ..design import Design
from ..economics.case import Case
from ..economics.prices import fuel_price

BASE = "Base case"

_NO_CREDITS = {"federal_credit": 0.0, "state_credit": 0.0}


class Change(NamedTuple):
    """SI settings to replace, and a sum [$/yr] to add to the annualized net saving."""

    settings: Values
    extra: float = 0.0


@dataclass(frozen=True)
class Variations:
    """The sizes of the variations. The defaults are those that the Cornell study tried.

    Attributes
    ----------
    later_years : int
        How long the purchase waits [yr].
    margin : float
        An allowance either way on the net saving [$/yr].
    gas_uplifts : tuple of float
        Rises in the worth of gas saved, were it priced at the cost of new supply [-].
    unsubsidised_cost : float
        The installed cost without credits, as a share of that with them, in those gas cases [-].
    """

    later_years: int = 5
    margin: float = 30.0
    gas_uplifts: tuple[float, ...] = (0.16, 0.58)
    unsubsidised_cost: float = 0.75

    def changes(self, design: Design, average_prices: Values) -> dict[str, Change]:
        """Each variation that applies to the design's fuel, by name."""
        later = f"{self.later_years:g} years later"
        delay = {"install_delay": design.install_delay + self.later_years}
        cases = {
            BASE: Change({}),
            "No credits": Change(_NO_CREDITS),
            "Average prices": Change(average_prices),
            f"Installed {later}": Change(delay),
            f"Installed {later}, no credits": Change(delay | _NO_CREDITS),
            f"{self.margin:g} a year more": Change({}, self.margin),
            f"{self.margin:g} a year less": Change({}, -self.margin),
        }
        if design.backup_fuel != "gas":
            return cases
        # Only credits that exist can have raised the price.
        cost = self.unsubsidised_cost if design.federal_credit or design.state_credit else 1.0
        for suffix, more in (("", {}), (", no credits", _NO_CREDITS | {"cost_factor": cost})):
            for uplift in self.gas_uplifts:
                worth = {"output_factor": design.output_factor * (1 + uplift)}
                name = f"Marginal-cost gas, +{100 * uplift:.3g} %{suffix}"
                cases[name] = Change(worth | more)
        return cases


HOT_WATER_SWING = 0.3  # Cornell tried 80 and 45 to 50 gallons a day against 61
HOT_WATER = f"Hot water ±{HOT_WATER_SWING * 100:.0f} %"


def swings(design: Design, sign: int) -> dict[str, Values]:
    """One input at a time, moved down (`sign` −1) or up (+1) by about as much as Cornell moved it."""
    rates = {"discount_rate": design.discount_rate + 0.03 * sign}
    if design.loan_rate is not None:
        rates["loan_rate"] = max(design.loan_rate + 0.03 * sign, 0.0)
    escalation = "fuel_escalation" if design.late_escalation is None else "late_escalation"
    return {
        "Loan and discount rate ±3 points": rates,
        "Inflation ±3 points": {"inflation": design.inflation + 0.03 * sign},
        "Long-run fuel escalation ±1.25 points": {escalation: getattr(design, escalation) + 0.0125 * sign},
        "Federal tax rate ± a third": {"income_tax_rate": min(design.income_tax_rate * (1 + sign / 3), 0.9)},
        "Fuel displaced ±10 %": {"output_factor": design.output_factor * (1 + 0.1 * sign)},
        "Fuel price ±20 %": {"fuel_price": fuel_price(Case(design, {})) * (1 + 0.2 * sign)},
        "Installed cost ±10 %": {"cost_factor": 1 + 0.1 * sign},
    }
