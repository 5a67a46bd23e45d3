"""The heat flows and the step of a mixed store: the one statement that every loop uses.

Everything is a function of plain numbers with no loop, so that it inlines and vectorises.
"""

from __future__ import annotations

from typing import NamedTuple

from numba import njit

from ..base.types import Array
from ..loads.hot_water import RECIRCULATION_DROP
from .arrays import AIR, AROUND, DRAW, MAINS, SPACE, SPACE_CONDUCTANCE, SPACE_THRESHOLD, SUN, Plant

OPTIONS = {
    "fastmath": dict.fromkeys(("nnan", "ninf", "nsz", "contract"), True),  # a set has no fixed order
    "error_model": "numpy",
    "nogil": True,
}
inlined = njit(forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, **OPTIONS)

# A step covers at most this share of the store's shortest time constant.
STEP_LIMIT = 0.5


class Source(NamedTuple):
    """The collector loop in one hour; `absorbed` is 0 when it cannot run."""

    absorbed: float  # W
    air: float  # °C
    slope: float
    curvature: float
    bend: float


class Sink(NamedTuple):
    """A load that takes `conductance` for each kelvin by which the store passes `threshold`, up to `load`."""

    load: float  # W
    conductance: float  # W/K
    threshold: float  # °C


class Store(NamedTuple):
    capacity: float  # Wh/K
    ua: float  # W/K
    around: float  # °C
    floor: float  # °C
    ceiling: float  # °C


class Step(NamedTuple):
    """The temperature after a step, and the heat that moved during it [Wh]."""

    temp: float
    collected: float
    lost: float
    dumped: float
    water: float
    space: float
    recirculated: float
    backup: float


@inlined
def collector_gain(source: Source, temp: float) -> tuple[float, float]:
    """The loop's gain [W] with the store at `temp`, and how fast that falls as it warms [W/K]."""
    rise = temp - source.air
    slope = source.slope
    gain = source.absorbed - slope * rise
    if source.curvature > 0:
        gain = (gain - source.curvature * abs(rise) * rise) / (1 + source.bend * abs(rise))
        slope += 2 * source.curvature * abs(rise)
    return max(gain, 0.0), slope if gain > 0 else 0.0


@inlined
def limited_supply(sink: Sink, temp: float) -> tuple[float, float]:
    """What a load takes [W] from water at `temp`, and how fast that rises as it warms [W/K].

    The upper limit is the tempering or mixing valve, and the lower the bypass of a cold store.
    """
    offered = sink.conductance * (temp - sink.threshold)
    return min(max(offered, 0.0), sink.load), sink.conductance if (offered > 0) & (
        offered <= sink.load
    ) else 0.0


@inlined
def source_in(hours: Array, hour: int, gain: float, slope: float, curvature: float, bend: float) -> Source:
    # A dark collector is not run, even in air that is warmer than the store.
    lit = 1.0 if hours[SUN, hour] > 0 else 0.0
    return Source(gain * hours[SUN, hour], hours[AIR, hour], slope * lit, curvature * lit, bend)


@inlined
def share_of(source: Source, share: float) -> Source:
    """The loop when it serves a store for only a share of the time."""
    return Source(
        source.absorbed * share, source.air, source.slope * share, source.curvature * share, source.bend
    )


@inlined
def water_in(hours: Array, hour: int, litres: float, set_temp: float, approach: float) -> Sink:
    flow, lift = litres * hours[DRAW, hour], max(set_temp - hours[MAINS, hour], 1e-9)
    return Sink(flow * lift, flow * (lift / (lift + approach)), hours[MAINS, hour])


@inlined
def space_in(hours: Array, hour: int) -> Sink:
    return Sink(hours[SPACE, hour], hours[SPACE_CONDUCTANCE, hour], hours[SPACE_THRESHOLD, hour])


@inlined
def recirculation_of(plant: Plant) -> Sink:
    """The loop's return is diverted through the store whenever that is the warmer."""
    back = plant.set_temp + plant.approach - RECIRCULATION_DROP
    return Sink(plant.recirculation, plant.recirculation / RECIRCULATION_DROP, back)


@inlined
def store_in(hours: Array, hour: int, plant: Plant) -> Store:
    return Store(plant.capacity, plant.ua, hours[AROUND, hour], plant.floor, plant.ceiling)


@inlined
def longest_step(store: Store, source: Source, water: Sink, space: Sink, recirculation: Sink) -> float:
    """The longest accurate step [h]. It varies smoothly with the design, and so do the results."""
    collector = source.slope + 200 * source.curvature  # its slope 100 K above the air
    fastest = store.ua + collector + water.conductance + space.conductance + recirculation.conductance
    return STEP_LIMIT * store.capacity / (fastest + 1e-12)


@inlined
def mixed_step(
    temp: float, hours: float, store: Store, source: Source, water: Sink, space: Sink, recirculation: Sink
) -> Step:
    """Advance a fully mixed store.

    The flows are taken at the step's mean temperature. While no valve or pump switches, they are
    straight lines in temperature and that mean is the exact exponential one. The new temperature
    comes from those same flows, so the balance closes whatever the step.
    """
    kelvin_per_watt = hours / store.capacity
    gain, k_gain = collector_gain(source, temp)
    to_water, k_water = limited_supply(water, temp)
    to_space, k_space = limited_supply(space, temp)
    to_loop, k_loop = limited_supply(recirculation, temp)
    net = (gain - store.ua * (temp - store.around)) - (to_water + (to_space + to_loop))
    z = ((store.ua + k_gain) + (k_water + (k_space + k_loop))) * kelvin_per_watt
    weight = (1 / 2 - z * (1 / 6)) + z * z * (1 / 24 - z * (1 / 120))  # (z − 1 + e⁻ᶻ) / z²
    mean = min(max(temp + weight * (net * kelvin_per_watt), store.floor), store.ceiling)

    gain, loss = collector_gain(source, mean)[0], store.ua * (mean - store.around)
    to_water, to_space = limited_supply(water, mean)[0], limited_supply(space, mean)[0]
    to_loop = limited_supply(recirculation, mean)[0]
    free = temp + kelvin_per_watt * ((gain - loss) - (to_water + (to_space + to_loop)))
    dumped, backup = max(free - store.ceiling, 0.0), max(store.floor - free, 0.0)
    return Step(
        min(max(free, store.floor), store.ceiling),
        gain * hours,
        loss * hours,
        dumped * store.capacity,
        to_water * hours,
        to_space * hours,
        to_loop * hours,
        backup * store.capacity,
    )


@inlined
def controlled(source: Source, temp: float, running: bool, plant: Plant) -> tuple[Source, bool]:
    """The loop under a controller with dead bands, and whether the pump runs steadily.

    When the idle plate is hot enough to start the pump but the gain too small to keep it on, the
    pump cycles, and the plate is on average half the starting difference above the store.
    """
    if plant.start_rise == 0 and plant.hold_gain == 0:
        return source, True
    starts = collector_gain(source, temp + plant.start_rise)[0] > 0
    if (running or starts) and collector_gain(source, temp)[0] > plant.hold_gain:
        return source, True
    cycling = Source(
        source.absorbed, source.air - plant.start_rise / 2, source.slope, source.curvature, source.bend
    )
    return share_of(cycling, 1.0 if starts else 0.0), False
