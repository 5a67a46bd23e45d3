"""The system and conventions of Sillman's annual-storage study, SERI/TR-721-907 (1981)."""

PRESET = {
    "collector": "seri_flat_plate",
    "sky_model": "isotropic",
    "pump_power": 0.0,
    "tank_location": "buried",
    "tank_max_temp": 79.5,
    "hot_water_temp": 49.0,
    "hot_water_approach": 3.0,
    "mains_temp": (10.0,),
    "draw_profile": "flat",
    "load_hx_ratio": 2.0,
    "cost_basis": "seri_1979_flat_plate",
    "years": 30,
    "discount_rate": 0.10,
}
