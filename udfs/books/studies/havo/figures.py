"""Figures from Polagye and Malte's HAVO study (University of Washington, 2003), in US units."""

BASEBOARD, RADIANT = "baseboard", "radiant_floor"
PANEL = 40.2987  # ft², the Gobi 410's SRCC gross area
LOOP_TEMPS = {BASEBOARD: (140, 110), RADIANT: (110, 80)}  # °F, supply and return
_IMPROVED = "insulated, windows"

# fmt: off
AIR_TEMPS = (56.2, 55.9, 56.2, 55.8, 58.0, 59.8, 60.9, 61.9, 61.4, 60.2, 59.0, 57.6)  # appendix J
GAINS = (*[1425] * 7, 7159, 2039, *[742] * 8, 2039, 7364, 2244, 2244, 2244, 1834, 1425)  # appendix I
DRAW = (*[0] * 6, 5, 20, 15, *[0] * 8, 10, 15, 15, 10, 5, 5, 0)  # assumed; the report's figure is lost

# Appendix A. The ceiling and floor are at twice their true area, as in the report's results.
ENVELOPE = (
    ("Windows", 195.4, None, 0.98, None, None, None, "base, insulated"),
    ("Windows", 195.4, None, 2.857, None, None, None, "windows"),
    ("Doors", 46.2, None, 2.63),
    ("Walls", 702.4, None, None, "bare wall", 0.15, None, "base"),
    ("Walls", 702.4, None, None, "filled wall", 0.15, None, _IMPROVED),
    ("Ceiling", 1584, None, 3.81, None, None, None, "base"),
    ("Ceiling", 1584, None, None, "ceiling", 0.15, None, _IMPROVED),
    *(
        ("Floor", area, None, r_value, None, None, None, variant, note)
        for note, area, *r_values in (
            ("hardwood, joists", 91.8, 4.3, 12.58),
            ("carpet, joists", 86.4, 5.7, 13.98),
            ("tile, joists", 59.4, 3.67, 11.95),
            ("between the joists", 1346.4, 4.3, 32.83),
        )
        for variant, r_value in zip(("base", _IMPROVED), r_values, strict=True)
    ),
)
LAYERS = (
    *(
        (wall, *layer)
        for wall, cavity in (("bare wall", ("air gap", 1.01)), ("filled wall", ("R-11 batt", 11)))
        for layer in (
            ("air films", 0.93), ("drywall", 0.45), ("stud", 4.55, None, None, "framing"),
            (*cavity, None, None, "cavity"), ("sheathing", 0.93), ("siding", 1.3),
        )
    ),
    ("ceiling", "air films", 2.09), ("ceiling", "roof", 1.27), ("ceiling", "drywall", 0.45),
    ("ceiling", "joist", 9.75, None, None, "framing"), ("ceiling", "cellulose", 30, None, None, "cavity"),
)
# Appendix B. Weatherstripping leaves two thirds of the leakage.
ROOMS = tuple(
    (room, volume, changes * left, None, variant)
    for variant, left in (("base", 1), (_IMPROVED, 2 / 3))
    for room, volume, changes in (
        ("Living room", 1632, 1.5), ("Kitchen", 1152, 1.5), ("Bedroom 1", 1152, 1.5), ("Bedroom 2", 1152, 1),
        ("Closet", 392, 0.5), ("Hall", 144, 0), ("Porch", 280, 1), ("Bath", 432, 1),
    )
)

# Tables 7.4.1, 7.4.2, 8.3.2.2 and 8.3.2.3: thermostat, envelope, panels, emitter, then the f-chart's and the
# hourly model's percentages and the life-cycle cost.
RESULTS = (
    (70, "base", 0, BASEBOARD, None, None, 41180),
    (70, "base", 1, BASEBOARD, 14, 17, 43056),
    (70, "base", 1, RADIANT, 14, 21, 47629),
    (70, "base", 2, BASEBOARD, 25, 25, 41873),
    (70, "base", 2, RADIANT, 25, 31, 45902),
    (70, "base", 3, BASEBOARD, 35, 31, 41149),
    (70, "base", 3, RADIANT, 35, 39, 44753),
    (70, "base", 4, BASEBOARD, 44, 36, 40748),
    (70, "base", 4, RADIANT, 44, 45, 43910),
    (70, "insulated", 0, BASEBOARD, None, None, 23213),
    (70, "insulated", 1, BASEBOARD, 42, 29, 26099),
    (70, "insulated", 1, RADIANT, 42, 41, 30933),
    (70, "insulated", 3, BASEBOARD, 83, 69, 24950),
    (70, "insulated", 3, RADIANT, 83, 84, 29504),
    (70, "insulated", 4, BASEBOARD, 91, 80, 25187),
    (70, "insulated", 4, RADIANT, 91, 92, 29983),
    (65, "base", 0, BASEBOARD, None, None, 29330),
    (65, "base", 1, BASEBOARD, 23, 20, 31813),
    (65, "base", 1, RADIANT, 23, 28, 36468),
    (65, "base", 2, BASEBOARD, 40, 33, 30715),
    (65, "base", 2, RADIANT, 40, 44, 34853),
    (65, "base", 3, BASEBOARD, 54, 44, 30072),
    (65, "base", 3, RADIANT, 54, 56, 33913),
    (65, "base", 4, BASEBOARD, 65, 52, 29826),
    (65, "base", 4, RADIANT, 65, 65, 33458),
    (65, "insulated", 0, BASEBOARD, None, None, 20016),
    (65, "insulated", 2, BASEBOARD, 86, 69, 22695),
    (65, "insulated", 2, RADIANT, 86, 85, 27761),
    (65, "insulated", 3, BASEBOARD, 95, 84, 23049),
    (65, "insulated", 3, RADIANT, 95, 96, 27227),
    (65, "insulated", 4, BASEBOARD, 98, 92, 23085),
    (65, "insulated", 4, RADIANT, 98, 99, 27803),
    (65, "windows", 0, BASEBOARD, None, None, 21493),
    (65, "windows", 1, BASEBOARD, 79, 57, 24551),
    (65, "windows", 1, RADIANT, 79, 69, 30055),
    (65, "windows", 2, BASEBOARD, 97, 84, 24783),
    (65, "windows", 2, RADIANT, 97, 95, 29062),
    (65, "windows", 3, BASEBOARD, 100, 94, 24316),
    (65, "windows", 3, RADIANT, 100, 100, 29661),
    (65, "windows", 4, BASEBOARD, 100, 99, 25021),
    (65, "windows", 4, RADIANT, 100, 100, 30787),
)

# Appendix K: item, group, quantity, unit cost, hours, per, upkeep, life, only with, variant.
BILL = (
    ("Panel (Gobi 410)", "solar", 1, 851.96, None, "panel", 0.01),
    ("Mounting the panels", "solar", 1, 0, 4, None, 0.01),
    ("Mounting hardware", "solar", 1, 44.57, None, "panel", 0.01),
    ("Blind unions", "solar", 2, 9.25, None, None, 0.01),
    ("PV pump kit", "solar", 1, 395, 1, None, 0.01, 10),
    ("Storage tank 200 gal", "solar", 1, 1995, 3, None, 0.01),
    ("Expansion tank", "solar", 1, 45, 1, None, 0.01),
    ("Auto-fill valve", "solar", 1, 75, 0.5, None, 0.01),
    ("Check valve", "solar", 2, 10, 0.5, None, 0.01),
    ("Pressure relief valve", "solar", 2, 20, 1, None, 0.01),
    ("Air vent", "solar", 1, 15, 0.5, None, 0.01),
    ("Copper pipe (ft)", "solar", 50, 0.425, 6, None, 0.01),
    ("Glycol in a panel (gal)", "solar", 1, 25, None, "panel", None, 5),
    ("Glycol in the pipes (gal)", "solar", 0.51, 25, None, None, None, 5),
    ("Instant heater", "hot_water", 1, 698, 4, None, 0.02, None, "electricity"),
    ("Tempering valve", "hot_water", 1, 95, 1, None, 0.02),
    ("Bypass assembly", "hot_water", 1, 50, 1, None, 0.02),
    ("Expansion tank", "hot_water", 1, 45, 1, None, 0.02),
    ("Check valve", "hot_water", 1, 10, 0.5, None, 0.02),
    ("Copper pipe (ft)", "hot_water", 10, 0.425, 1, None, 0.02),
    ("Electric boiler", "space_heat", 1, 1394, 4, None, 0.02, None, "electricity"),
    ("Propane combination boiler", "space_heat", 1, 3519, 4, None, 0.02, None, "propane"),
    ("Ductwork", "space_heat", 1, 255, 4, None, 0.02, None, "propane"),
    ("Circulator", "space_heat", 1, 242, 1, None, 0.02, None, "electricity"),
    ("Expansion tank", "space_heat", 1, 45, 1, None, 0.02, None, "electricity"),
    ("Air vent", "space_heat", 1, 15, 0.5, None, 0.02, None, "electricity"),
    ("Bypass assembly", "space_heat", 1, 50, 1, None, 0.02, None, "electricity"),
    ("Pressure relief valve", "space_heat", 1, 20, 0.5, None, 0.02, None, "electricity"),
    ("Check valve", "space_heat", 1, 10, 0.5, None, 0.02, None, "electricity"),
    ("Mixing valve", "space_heat", 1, 116, 1, None, 0.02),
    ("PEX (ft)", "space_heat", 152, 0.69, 12, None, 0.02),
    ("Baseboard (ft)", "space_heat", 28, 150, 28, None, 0.02, None, "baseboard"),
    ("Radiant floor (as ft)", "space_heat", 28, 300, 28, None, 0.02, None, "radiant_floor"),
    ("Controller", "space_heat", 1, 203.8, 4, None, 0.02),
    ("Thermostat", "space_heat", 1, 23.91, 1, None, 0.02),
    ("Wall R-11 (ft²)", "building", 802.4, 0.26, 10, None, None, None, None, "insulated, windows"),
    ("Floor R-30 (ft²)", "building", 1346.4, 0.61, 5, None, None, None, None, "insulated, windows"),
    ("Ceiling R-30 (ft²)", "building", 1346.4, 0.1188, 3, None, None, None, None, "insulated, windows"),
    ("Weatherstrip (ft²)", "building", 3495.2, 0.05, 4, None, None, None, None, "insulated, windows"),
    ("Windows (each)", "building", 10.5, 250, 21, None, None, None, None, "windows"),
)
# fmt: on
