"""Heinze Fry, Cornell A.E. Res. 84-12 (1984), as its Appendix C was calculated.

Its prices, rates and taxes are not here: they are the data set in `xlsolar.cities.us_1984`.
"""

_DRAW = {13: 2, 14: 15, 15: 10, 16: 8, 17: 4, 18: 2, 23: 4, 24: 3, 28: 8}  # Table 7: half-hour, percent
_DRAW |= {33: 6, 34: 8, 35: 2, 36: 2, 38: 8, 41: 8, 44: 6, 45: 4}

PRESET = {
    "method": "mean_day",
    "system_type": "glycol_selective",  # the report's worked example
    "hot_water_per_day": 230.0,
    "hot_water_temp": 46.85,
    "draw_profile": tuple(float(_DRAW.get(step, 0)) for step in range(48)),
    # Not printed: fitted to Appendix A and Table 5. The U-value gives 1.67 W/K at 225 L and 2.05 at 305 L.
    "tank_u": 0.778,
    "backup_tank_ua": 0.92,
    "pipe_ua": 1.48,
    # Left out of the report's model.
    "tank_max_temp": 130.0,
    "iam_b0": 0.0,
    "sky_model": "isotropic",
    "mean_day_collector": "inlet",
    "mean_day_climate": "cornell",
    "ground_view": "cos2",
    "conventional_tank": "store",
    "antifreeze_where_mild": False,
    "capital_timing": "year_1",
    "price_timing": "middle",
    "escalation_basis": "real_added",
    "wear_model": "stress",
    "pump_ageing": 0.004,
    # The money tables follow these two, although the text prints a geometric path and derates by 0.85.
    "price_convergence": "national",
    "output_factor": 0.75 / 0.85,
}
