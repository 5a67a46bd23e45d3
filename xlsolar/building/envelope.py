"""A building's loss coefficient, from its surfaces, their layers and its air leakage."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.errors import InputError, suggest
from ..base.text import key, shown
from ..base.types import Rows, Values
from ..design import Design
from ..design.records import Records
from ..design.settings.envelope import ENVELOPE, LAYERS, ROOMS
from ..design.settings.variant import variants

AIR_WH_PER_M3_K = 0.33533  # standard air at sea level: 0.075 lb/ft³ and 0.24 Btu/lb·°F
INFILTRATION = "Air leakage"


@dataclass(frozen=True)
class Loss:
    """One way in which the building loses heat."""

    element: str
    ua: float  # W/K of indoor less outdoor temperature
    area: float | None = None  # m²
    u_value: float | None = None  # W/m²K


def assembly_u(layers: Rows | None, assembly: str | None, framing_share: float | None = None) -> float:
    """U-value [W/m²K] of an assembly in a checked table of `layers`, by parallel paths.

    ``U = share / R_framing + (1 − share) / R_cavity``. The table's only assembly need not be named.
    """
    rows = LAYERS.records(layers)
    names = {key(row["assembly"]) for row in rows}
    name = key(assembly) if assembly else next(iter(names)) if len(names) == 1 else ""
    if name not in names:
        known = suggest(name, names) or f" It has {', '.join(sorted(names)) or 'none'}."
        raise InputError(f"assembly is {shown(assembly)}, which is not in the layers table.{known}", "layers")
    r = {"both": 0.0, "framing": 0.0, "cavity": 0.0}
    rows = [row for row in rows if key(row["assembly"]) == name]
    for row in rows:
        r[row["path"]] += _layer_r(row)
    framed = any(row["path"] == "framing" for row in rows)
    if framed and framing_share is None:
        raise InputError(f"framing_share is blank, but assembly {name} has a framing path.", "envelope")
    if framing_share and not framed:
        raise InputError(f"framing_share is given, but no layer of {name} has the path framing.", "layers")
    share = framing_share or 0.0
    paths = [(share, r["both"] + r["framing"]), (1 - share, r["both"] + r["cavity"])]
    if any(part and not resistance for part, resistance in paths):
        raise InputError(f"In layers, assembly {name} has no resistance; include its air films.", "layers")
    return sum(part / resistance for part, resistance in paths if part)


def _layer_r(row: Values) -> float:
    if row["r_value"] is not None and row["conductivity"] is None:
        return row["r_value"]
    if row["r_value"] is None and row["thickness"] is not None and row["conductivity"] is not None:
        return row["thickness"] / 1000 / row["conductivity"]
    raise InputError(
        f"In layers, {row['layer'] or 'a layer'} of {row['assembly']} needs either r_value, "
        "or thickness and conductivity.",
        "layers",
    )


def infiltration_ua(volume: float, air_changes: float) -> float:
    """Loss by air leakage [W/K], from a volume [m³] and its air changes [1/h]."""
    return AIR_WH_PER_M3_K * volume * air_changes


def basement_temp(floor_ua: float, wall_ua: float, indoor_temp: float, outdoor_temp: float) -> float:
    """Steady temperature [°C] of an unheated basement, between its ceiling and its walls [W/K]."""
    return (floor_ua * indoor_temp + wall_ua * outdoor_temp) / (floor_ua + wall_ua)


def losses(design: Design) -> list[Loss]:
    """Each surface's part of one dwelling's UA, then that of air leakage if it is given."""
    rows = _chosen(ENVELOPE, design)
    surfaces = [(row, _u_value(row, design)) for row in rows]
    floor, walls = (
        sum(row["area"] * u for row, u in surfaces if row["kind"] == kind)
        for kind in ("over_basement", "basement_wall")
    )
    share = {"outside": 1.0, "over_basement": _floor_share(design, floor, walls), "basement_wall": 0.0}
    found = [
        Loss(row["element"], row["area"] * u * share[row["kind"]], row["area"], u) for row, u in surfaces
    ]
    leakage = _leakage(design)
    return found if leakage is None else [*found, Loss(INFILTRATION, leakage)]


def _chosen(table: Records, design: Design) -> list[Values]:
    """The rows that belong to the design's variant."""
    rows = table.records(getattr(design, table.name))
    known = set().union(*(variants(row["variant"]) for row in rows))
    wanted = key(design.variant or "")
    if known and wanted not in known:
        raise InputError(
            f"variant is {shown(design.variant)}; the {table.name} table has {', '.join(sorted(known))}, "
            "so it must be one of those.",
            "variant",
        )
    return [row for row in rows if not row["variant"] or wanted in variants(row["variant"])]


def _u_value(row: Values, design: Design) -> float:
    given = [name for name in ("u_value", "r_value", "assembly") if row[name] is not None]
    where = f"In envelope, {shown(row['element'])}"
    if len(given) != 1:
        has = " and ".join(given) or "none of them"
        raise InputError(f"{where} needs one of u_value, r_value and assembly; it has {has}.", "envelope")
    if row["assembly"] is not None:
        try:
            return assembly_u(design.layers, row["assembly"], row["framing_share"])
        except InputError as error:
            raise InputError(f"{where}: {error}", error.name) from None
    if row["framing_share"]:
        raise InputError(f"{where} has a framing_share, which needs an assembly.", "envelope")
    return row["u_value"] if row["r_value"] is None else 1 / row["r_value"]


def _floor_share(design: Design, floor: float, walls: float) -> float:
    """The share of the indoor-outdoor difference that lies across a floor over the basement."""
    if not floor:
        if walls or design.basement_temp is not None:
            raise InputError("A basement is described, but no envelope row is over_basement.", "envelope")
        return 0.0
    if design.basement_temp is None:
        if not walls:
            raise InputError(
                "In envelope, a floor is over_basement; add basement_wall rows or give basement_temp.",
                "envelope",
            )
        return basement_temp(walls, floor, 1, 0)
    outdoor = design.design_outdoor_temp
    if (
        outdoor is None
        or not outdoor <= design.basement_temp <= design.indoor_temp
        or outdoor == design.indoor_temp
    ):
        raise InputError(
            "basement_temp needs design_outdoor_temp, and must lie between that and indoor_temp.",
            "basement_temp",
        )
    return (design.indoor_temp - design.basement_temp) / (design.indoor_temp - outdoor)


def _leakage(design: Design) -> float | None:
    whole = design.heated_volume is not None or design.air_changes is not None
    if whole and design.rooms:
        raise InputError(
            "Air leakage is given twice; clear the rooms table, or heated_volume and air_changes.", "rooms"
        )
    if whole:
        design.require("heated_volume", "air_changes")
        return infiltration_ua(design.heated_volume, design.air_changes)
    if not design.rooms:
        return None
    return sum(infiltration_ua(row["volume"], _air_changes(row)) for row in _chosen(ROOMS, design))


def _air_changes(room: Values) -> float:
    if (room["air_changes"] is None) == (room["open_sides"] is None):
        raise InputError(f"In rooms, {shown(room['room'])} needs one of air_changes and open_sides.", "rooms")
    if room["air_changes"] is not None:
        return room["air_changes"]
    return 0.5 * (1 + min(room["open_sides"], 3))  # ASHRAE's classes, as in HAVO's appendix B
