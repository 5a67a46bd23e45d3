"""The f-chart of Hymowitz and others for four town houses at Greenbelt (NASA TM 79612, 1978)."""

PRESET = {
    "method": "fchart",
    "collector": "miromit_110",
    "incidence_factor": 0.94,
    "storage_correction": False,
    "load_model": "degree_days",
}
