"""One step of each store that `physics.mixed_step` does not cover: layered, two tanks, and explicit."""

from __future__ import annotations

from ..base.types import Array
from .arrays import NO_FLOOR, Plant
from .physics import Sink, Source, Step, Store, collector_gain, inlined, limited_supply, mixed_step, share_of

COURANT_LIMIT = 0.9  # the most of a layer that a step may replace
LAYERED_STEP_SHARE = 0.2  # of `longest_step`, because a layered step is only first order
# Our assumption: water leaves an air coil having lost half of its lead over the room.
AIR_COIL_RETURN = 0.5
# The collector leaves a small store that it cannot heat for the main one. The change is spread over this
# share of the main store's gain, our choice, so that results do not jump with the design.
HANDOVER_BAND = 0.05


@inlined
def _level(temps: Array, temp: float) -> int:
    """The layer that water at `temp` settles into: the highest that is no warmer."""
    if temps[max(len(temps) - 2, 0)] > temp:  # cold water nearly always sinks to the bottom
        return len(temps) - 1
    level = 0
    while level < len(temps) - 1 and temps[level] > temp:
        level += 1
    return level


@inlined
def _stream(temps: Array, sink: Sink, back: float) -> tuple[float, float, int]:
    """Heat [W] and flow [W/K] that a load takes from the top, and the layer that its return enters."""
    heat = limited_supply(sink, temps[0])[0]
    if heat <= 0:
        return 0.0, 0.0, 0
    return heat, heat / (temps[0] - back), _level(temps, back)


@inlined
def layered_step(
    temps: Array,
    longest: float,
    plant: Plant,
    store: Store,
    source: Source,
    water: Sink,
    space: Sink,
    recirculation: Sink,
) -> tuple[Step, float]:
    """Advance a store of equal layers, top first, by up to `longest` hours; also gives the time taken.

    This is the multi-node tank of Duffie and Beckman: the collector draws from the bottom, loads
    draw from the top, and each return enters at the level of its own temperature.
    """
    count = len(temps)
    gain = collector_gain(source, temps[count - 1])[0]
    flow, back, inlet, dumped = 0.0, 0.0, 0, 0.0
    if gain > 0:
        flow, back = plant.flow, temps[count - 1] + gain * (1 / plant.flow)
        dumped, back = max(back - store.ceiling, 0.0) * flow, min(back, store.ceiling)
        inlet = _level(temps, back)
    space_back = space.threshold + plant.air_coil * AIR_COIL_RETURN * (temps[0] - space.threshold)
    to_water, water_flow, water_inlet = _stream(temps, water, water.threshold)
    to_space, space_flow, space_inlet = _stream(temps, space, space_back)
    to_loop, loop_flow, loop_inlet = _stream(temps, recirculation, recirculation.threshold)

    capacity, ua = store.capacity / count, store.ua / count
    drawn = water_flow + space_flow + loop_flow
    hours = min(longest, COURANT_LIMIT * capacity / (flow + drawn + ua + 1e-12))
    kelvin_per_watt = hours * (1 / capacity)

    # What each return brings to its layer, before the flows between layers change the temperatures.
    from_collector = flow * (back - temps[inlet])
    from_mains = water_flow * (water.threshold - temps[water_inlet])
    from_space = space_flow * (space_back - temps[space_inlet])
    from_loop = loop_flow * (recirculation.threshold - temps[loop_inlet])
    total, from_above, temp = 0.0, 0.0, temps[0]
    for i in range(count - 1):
        down = (flow if i >= inlet else 0.0) - (water_flow if i < water_inlet else 0.0)
        if space_flow + loop_flow > 0:
            down -= (space_flow if i < space_inlet else 0.0) + (loop_flow if i < loop_inlet else 0.0)
        below = temps[i + 1]
        heat = from_above + min(down, 0.0) * (temp - below) - ua * (temp - store.around)
        temps[i] = temp + heat * kelvin_per_watt
        total, from_above, temp = total + temp, max(down, 0.0) * (temp - below), below
    temps[count - 1] = temp + (from_above - ua * (temp - store.around)) * kelvin_per_watt
    total += temp
    temps[inlet] += from_collector * kelvin_per_watt
    temps[water_inlet] += from_mains * kelvin_per_watt
    temps[space_inlet] += from_space * kelvin_per_watt
    temps[loop_inlet] += from_loop * kelvin_per_watt

    backup = 0.0
    for i in range(int(plant.heated_layers)):
        backup += max(store.floor - temps[i], 0.0) * capacity
        temps[i] = max(temps[i], store.floor)
    lost = ua * (total - count * store.around)
    step = Step(
        temps[0],
        gain * hours,
        lost * hours,
        dumped * hours,
        to_water * hours,
        to_space * hours,
        to_loop * hours,
        backup,
    )
    return step, hours


@inlined
def explicit_step(
    temp: float, hours: float, store: Store, source: Source, water: Sink, space: Sink, recirculation: Sink
) -> Step:
    """Advance a mixed store with every flow taken at its starting temperature, as older studies did."""
    s = mixed_step(
        temp,
        hours,
        Store(1e300, store.ua, store.around, NO_FLOOR, -NO_FLOOR),
        source,
        water,
        space,
        recirculation,
    )
    free = temp + (s.collected - s.lost - s.water - s.space - s.recirculated) / store.capacity
    dumped, backup = (
        max(free - store.ceiling, 0.0) * store.capacity,
        max(store.floor - free, 0.0) * store.capacity,
    )
    return Step(
        min(max(free, store.floor), store.ceiling),
        s.collected,
        s.lost,
        dumped,
        s.water,
        s.space,
        s.recirculated,
        backup,
    )


@inlined
def _after(sink: Sink, taken: float) -> Sink:
    """What is left of a load whose water another store has already warmed with `taken` watts."""
    return Sink(
        max(sink.load - taken, 0.0), sink.conductance, sink.threshold + taken / (sink.conductance + 1e-300)
    )


@inlined
def _between(a: Step, b: Step, share: float) -> Step:
    return Step(
        a.temp + share * (b.temp - a.temp),
        a.collected + share * (b.collected - a.collected),
        a.lost + share * (b.lost - a.lost),
        0.0,
        a.water + share * (b.water - a.water),
        a.space + share * (b.space - a.space),
        a.recirculated + share * (b.recirculated - a.recirculated),
        0.0,
    )


@inlined
def small_tank_target(temps: Array, plant: Plant) -> float:
    """The temperature up to which the collector charges the small store before the main one."""
    return min(plant.small_target if temps[0] < plant.dual_use_below else temps[0], plant.ceiling)


@inlined
def two_tank_step(
    temps: Array,
    hours: float,
    plant: Plant,
    store: Store,
    source: Source,
    water: Sink,
    space: Sink,
    recirculation: Sink,
) -> Step:
    """Advance a main store, `temps[0]`, and a small one, under the controls of SERI/TR-721-907.

    Loads draw on the small store first, except that in dual use space heat spares it. An air
    system has half of its coil on each store; a water loop passes through both in turn.
    """
    if plant.air_coil > 0:
        space = Sink(space.load, space.conductance / 2, space.threshold)
    spared = limited_supply(space, temps[0])[0] if temps[0] < plant.dual_use_below else 0.0
    small_space = (
        Sink(space.load - spared, space.conductance, space.threshold)
        if plant.air_coil > 0
        else _after(space, spared)
    )

    small_store = Store(plant.small_capacity, plant.small_ua, store.around, NO_FLOOR, -NO_FLOOR)
    small = mixed_step(temps[1], hours, small_store, share_of(source, 0.0), water, small_space, recirculation)
    # The collector serves the small store for the share of the step that brings it to its target.
    # Where that is the main store's temperature, the rest of the step raises the target too.
    share = 0.0
    if source.absorbed > 0:
        fed = mixed_step(temps[1], hours, small_store, source, water, small_space, recirculation)
        rise, to_main = fed.temp - small.temp + 1e-12, collector_gain(source, temps[0])[0] * hours
        chased = to_main / store.capacity if temps[0] >= plant.dual_use_below else 0.0
        share = (small_tank_target(temps, plant) + chased - small.temp) / (rise + chased)
        share = min(share, fed.collected / (HANDOVER_BAND * to_main + 1e-12))
        share = min(max(min(share, (plant.ceiling - small.temp) / rise), 0.0), 1.0)
        small = _between(small, fed, share)

    if plant.air_coil > 0 or spared > 0:
        space = Sink(max(space.load - small.space / hours, 0.0), space.conductance, space.threshold)
    else:
        space = _after(space, small.space / hours)
    water, recirculation = (
        _after(water, small.water / hours),
        _after(recirculation, small.recirculated / hours),
    )
    main = mixed_step(temps[0], hours, store, share_of(source, 1 - share), water, space, recirculation)
    temps[0], temps[1] = main.temp, small.temp
    return Step(
        main.temp,
        main.collected + small.collected,
        main.lost + small.lost,
        main.dumped,
        main.water + small.water,
        main.space + small.space,
        main.recirculated + small.recirculated,
        0.0,
    )
