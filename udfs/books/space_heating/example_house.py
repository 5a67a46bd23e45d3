"""The space-heating template's timber house of 150 m², in SI. The prices are our round figures."""

from typing import Any

# fmt: off
HOUSE: dict[str, Any] = {
    "site": "Boston, MA",
    "collector_area": 20.0,
    "tank_volume": 1500.0,
    "hot_water_per_day": 200.0,
    "tilt": 55.0,
    "emitter": "radiant_floor",
    "internal_gains": 500.0,
    "windows_north": 3.0,
    "windows_east": 4.0,
    "windows_south": 10.0,
    "windows_west": 4.0,
    "heated_volume": 375.0,
    "air_changes": 0.5,
    "backup_fuel": "propane",
    "other_fuel": "electricity",
    "labour_rate": 80.0,
    "panel_area": 2.5,
    "envelope": [
        ("Walls", 135.0, None, None, "wall", 0.23),
        ("Ceiling", 150.0, None, None, "ceiling", 0.1),
        ("Windows", 21.0, 1.8),
        ("Doors", 4.0, 1.6),
        ("Floor", 150.0, None, 2.5, None, None, "over_basement"),
        ("Basement walls", 120.0, 1.0, None, None, None, "basement_wall"),
    ],
    "layers": [
        ("wall", "air films", 0.15),
        ("wall", "plasterboard", None, 13.0, 0.16),
        ("wall", "studs", None, 140.0, 0.12, "framing"),
        ("wall", "mineral wool", None, 140.0, 0.04, "cavity"),
        ("wall", "sheathing and siding", 0.3),
        ("ceiling", "air films", 0.22),
        ("ceiling", "plasterboard", None, 13.0, 0.16),
        ("ceiling", "joists", None, 140.0, 0.12, "framing"),
        ("ceiling", "mineral wool, between", None, 140.0, 0.04, "cavity"),
        ("ceiling", "mineral wool, over", None, 150.0, 0.04),
    ],
    "bill": [
        ("Collector and mounting", "solar", 1, 900, 3, "panel", 0.005),
        ("Store", "solar", 1, 2.5, None, "litre"),
        ("Pump station and controller", "solar", 1, 900, 6, None, 0.02, 12),
        ("Pipework and exchanger", "solar", 1, 1400, 20, None, 0.01),
        ("Glycol", "solar", 1, 120, 1.5, None, None, 5),
        ("Boiler and flue", "space_heat", 1, 4500, 16, None, 0.02, None, "gas, propane, oil"),
        ("Electric boiler", "space_heat", 1, 1800, 8, None, 0.01, None, "electricity"),
        ("Heat pump", "space_heat", 1, 9500, 24, None, 0.02, 15, "heat_pump"),
        ("Air handler and ducts", "space_heat", 1, 3500, 32, None, 0.01, None, "air_coil"),
        ("Baseboard", "space_heat", 1, 3000, 32, None, None, None, "baseboard"),
        ("Radiant floor", "space_heat", 1, 4500, 40, None, None, None, "radiant_floor"),
        ("Tempering valve", "hot_water", 1, 150, 1.5),
    ],
    "scenarios": [
        {"name": f"{name} {panels}", "emitter": emitter, "collector_area": 2.5 * panels}
        | ({"tank_volume": 187.5 * panels} if panels else {})
        for name, emitter in (("Baseboard", "baseboard"), ("Floor", "radiant_floor"))
        for panels in (0, 4, 8, 12)
    ],
}
# fmt: on
