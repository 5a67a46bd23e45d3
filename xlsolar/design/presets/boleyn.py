"""The F-chart run of Ehm's thesis on the Boleyn house (Oregon State University, 1984).

The thesis does not give its program's equations. These are the choices that fit its annual totals.
"""

PRESET = {
    "method": "fchart",
    "collector": "revere_double_glazed",
    "incidence_factor": 0.92,
    "diffuse_model": "page",
    "sky_model": "isotropic",
    "load_model": "degree_days",
}
