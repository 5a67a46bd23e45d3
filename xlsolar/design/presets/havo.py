"""Polagye and Malte's design study for Hawaii Volcanoes National Park (University of Washington, 2003)."""

_COIL = 0.97  # the report's flat factor for the collector loop's coil

PRESET = {
    # The Gobi 410's SRCC rating, which the report does not print, with the coil's factor in it.
    "collector": "heliodyne_gobi_410",
    "fr_ta": 0.725 * _COIL,
    "fr_ul": 3.2 * _COIL,
    "fr_ul2": 0.022 * _COIL,
    "iam_on_total": True,
    "time_step": "explicit",
    "incidence_factor": 0.96,
    "pump_power": 0.0,  # PV-driven
    "tank_location": "outdoors",
    # The house never vents, its glass passes light alike at every angle, and its overhangs shade
    # by the incidence angle, which is a mistake.
    "venting_margin": 100.0,
    "window_b0": 0.0,
    "window_sky_view": 0.46,
    "overhang_angle": "incidence",
    # Capital is discounted by a year, as a spreadsheet's NPV does, and the published costs omit this labour.
    "capital_timing": "year_1",
    "labour_left_out": "space_heat",
}
