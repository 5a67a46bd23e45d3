"""The collector's rating, and what flow, pipes and an exchanger make of it.

Equations are those of Duffie and Beckman, *Solar Engineering of Thermal Processes*. Every
function takes a `Batch` as well as a `Design`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.constants import WATER_CP
from ..base.errors import InputError
from ..base.types import Numeric
from ..design import Design
from .optics import beam_modifier, diffuse_modifiers

# J/kg K; SAM's glycol, Cornell's silicone.
FLUID_CP = {"water": WATER_CP, "glycol": 3400.0, "silicone": 1700.0}

# A curved rating is straightened through this temperature rise where a method needs a line. Our choice.
SECANT_RISE = 50.0  # K

_INLET_RATING = ("fr_ta", "fr_ul", "fr_ul2")
_MEAN_RATING = ("eta0_b", "a1", "a2")


class Loop(NamedTuple):
    """The collector loop as the tank sees it. With d the tank's temperature above the air's, it gives

    area × (intercept × G − slope × d − curvature × d²) / (1 + bend × d)
    """

    area: Numeric  # m², of the kind that the rating refers to
    intercept: Numeric
    slope: Numeric  # W/m²K
    curvature: Numeric  # W/m²K²
    bend: Numeric  # 1/K
    capacity_rate: Numeric  # W/K per m²

    @property
    def effective_intercept(self) -> Numeric:
        """F'R(τα), for methods that need a straight line."""
        return self.intercept / (1 + self.bend * SECANT_RISE)

    @property
    def effective_slope(self) -> Numeric:
        """F'R·UL [W/m²K], for methods that need a straight line."""
        return (self.slope + self.curvature * SECANT_RISE) / (1 + self.bend * SECANT_RISE)


def rating(design: Design) -> tuple[Numeric, Numeric, Numeric, bool]:
    """Intercept, first- and second-order loss, and whether they are against mean fluid temperature."""
    given = design.given
    inlet = [name for name in _INLET_RATING if name in given]
    mean = [name for name in _MEAN_RATING if name in given]
    if not mean and not design.is_set("eta0_b"):
        return design.fr_ta, design.fr_ul, design.fr_ul2, False
    if inlet:
        raise InputError(
            f"{inlet[0]} is given, but so is {mean[0] if mean else 'a collector rated by ISO 9806'}. Rate "
            "the collector either by fr_ta and fr_ul (SRCC) or by eta0_b, a1 and a2 (ISO 9806), and leave "
            "the others blank.",
            inlet[0],
        )
    design.require("eta0_b", "a1")
    return design.eta0_b, design.a1, design.a2, True


def efficiency(design: Design, rise: Numeric, irradiance: Numeric) -> Numeric:
    """Rated efficiency at normal incidence, the fluid `rise` K above the air; negative past stagnation."""
    intercept, slope, curvature, _ = rating(design)
    return intercept - (slope + curvature * np.abs(rise)) * rise / irradiance


def rated_output(
    design: Design, beam: Numeric, diffuse: Numeric, cos_incidence: Numeric, rise: Numeric
) -> Numeric:
    """The certificate's steady output [W/m²] for beam and diffuse light on a flat collector [W/m²]."""
    intercept, slope, curvature, _ = rating(design)
    sky, _ = diffuse_modifiers(design, design.tilt or 0.0)
    light = beam_modifier(design, cos_incidence) * beam + sky * diffuse
    return intercept * light - (slope + curvature * np.abs(rise)) * rise


def rated_area(design: Design) -> Numeric:
    """The collector area [m²] of the kind that the rating refers to."""
    if design.area_basis in (None, design.rating_basis):
        return design.collector_area
    design.require("aperture_ratio")
    return design.collector_area * design.aperture_ratio ** (1 if design.area_basis == "gross" else -1)


def loop(design: Design) -> Loop:
    """Correct the rating for flow, then pipes, then an exchanger with equal capacity rates."""
    intercept, slope, curvature, on_mean = rating(design)
    area = rated_area(design)
    flow = design.test_flow if design.collector_flow is None else design.collector_flow
    rate = flow * FLUID_CP[design.collector_fluid or design.test_fluid]

    # The fluid in the collector is hotter than the tank by `resistance` times the gain per m².
    resistance = 0.0
    if on_mean:
        ntu = np.maximum(slope / rate, 1e-6)
        resistance = (1 / -np.expm1(-ntu) - 1 / ntu) / rate
    elif design.collector_flow is not None or design.collector_fluid is not None:
        factor = _flow_factor(design, slope, rate)
        intercept, slope, curvature = intercept * factor, slope * factor, curvature * factor
    elif np.count_nonzero(slope >= rate):
        raise _flow_too_low(design, slope)

    if design.is_set("pipe_ua"):
        each_way = design.pipe_ua / 2 / (area + 1e-12)
        share = each_way / rate
        kept = (1 - share) * (share < 1)
        intercept, curvature = intercept / (1 + share), curvature * kept**2 / (1 + share)
        slope = (slope * (1 - share) + 2 * each_way) / (1 + share)

    resistance = resistance + (1 / design.hx_effectiveness - 1) / rate
    penalty = 1 + resistance * slope
    return Loop(
        area,
        intercept / penalty,
        slope / penalty,
        curvature / penalty,
        2 * resistance * curvature / penalty,
        rate,
    )


def _flow_factor(design: Design, slope: Numeric, rate: Numeric) -> Numeric:
    test_rate = design.test_flow * FLUID_CP[design.test_fluid]
    if np.any(slope >= test_rate):
        raise _flow_too_low(design, slope)
    slope = np.maximum(slope, 1e-6)
    plate_loss = -test_rate * np.log1p(-slope / test_rate)
    return -rate * np.expm1(-plate_loss / rate) / slope


def _flow_too_low(design: Design, slope: Numeric) -> InputError:
    return InputError(
        f"test_flow is {np.min(design.test_flow):g} kg/s·m², too little to carry off the loss that fr_ul "
        f"states; it must be above {np.max(slope) / FLUID_CP[design.test_fluid]:.2g} kg/s·m².",
        "test_flow",
    )


def pump_power(design: Design) -> Numeric:
    """Electric power of the loop's pumps [W]. The default is our choice, near SAM's 53 W for 6 m²."""
    return 20 + 4 * design.collector_area if design.pump_power is None else design.pump_power
