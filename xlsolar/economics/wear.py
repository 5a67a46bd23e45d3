"""How output falls and upkeep grows as the plant ages.

The stress model is that of Heinze Fry, Cornell A.E. Res. 84-12 (1984), equations 5 and 10.
"""

from __future__ import annotations

import numpy as np

from ..base.types import Array, Numeric
from .case import Case


def output_path(case: Case, year: Array) -> Array:
    """Each year's output over that of a new, faultless plant."""
    path = case.output_factor * (1 - case.ageing_rate) ** (year - 1)
    for number, lost in enumerate(case.series("early_derating"), start=1):
        path = path * (1 - lost * (year == number))
    if case.wear_model == "none":
        return path
    heat, _ = _stresses(case)
    frailty = case.heat_susceptibility + case.cold_susceptibility
    later = np.where(year == 2, 0.98 - 0.01 * frailty, np.exp(-0.005 * year * (1 + 0.01 * heat)))
    return path * np.where(year == 1, 0.90 - 0.03 * frailty, later)


def stress_upkeep(case: Case, year: Array) -> Array:
    """Each year's upkeep in the stress model, as a share of the installed cost at today's prices."""
    heat, cold = _stresses(case)
    first = 0.02 * (1 + 0.005 * heat + 0.00035 * cold)
    return np.where(year == 1, first, 0.01 * (1 + 0.0025 * heat + 0.00015 * cold) * np.exp(0.02 * year))


def _stresses(case: Case) -> tuple[Numeric, Numeric]:
    """Heat and cold stress, each times the system's susceptibility to it."""
    names = ("heat_stress", "cold_stress")
    case = case.but(**{name: case.given(name, case.figure(name)) for name in names if name in case.annual})
    case.require("wear_model is stress", *names, "heat_susceptibility", "cold_susceptibility")
    return case.heat_susceptibility * case.heat_stress, case.cold_susceptibility * case.cold_stress
