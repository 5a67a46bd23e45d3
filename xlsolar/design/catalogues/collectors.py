"""Named collectors, as the settings that they imply."""

from ...base.types import Values

_RATINGS: dict[str, Values] = {
    # Generic: our round figures for each kind, on gross area. They stand for no product.
    "flat_plate": {"fr_ta": 0.70, "fr_ul": 4.0, "iam_b0": 0.10},
    "flat_plate_painted": {"fr_ta": 0.68, "fr_ul": 6.3, "iam_b0": 0.10},
    "evacuated_tube": {"fr_ta": 0.43, "fr_ul": 1.3, "iam_b0": 0.0},
    "unglazed": {"fr_ta": 0.82, "fr_ul": 17.0, "iam_b0": 0.04},
    # HAVO 2003. Its SRCC listing, as in the EnergyPlus data set; 3.74387 m² gross.
    "heliodyne_gobi_410": {"fr_ta": 0.725, "fr_ul": 3.2, "fr_ul2": 0.022, "iam_b0": 0.09},
    # Greenbelt 1978 (NASA TM 79612); 1.505 m². The report gives no b0: 0.10 is usual for one cover.
    "miromit_110": {"fr_ta": 0.70, "fr_ul": 4.97, "iam_b0": 0.10},
    # Boleyn (Ehm 1984, appendix D). The thesis gives no b0: 0.17 is usual for two covers.
    "revere_double_glazed": {"fr_ta": 0.63, "fr_ul": 3.54, "iam_b0": 0.17},
    # SERI/TR-721-907 (Sillman 1981), which uses no angle modifier.
    "seri_flat_plate": {"fr_ta": 0.661, "fr_ul": 6.104, "iam_b0": 0.0},
    "seri_evacuated_tube": {"fr_ta": 0.397, "fr_ul": 1.170, "iam_b0": 0.0},
    # Solar Keymark SP SC0843-14, on gross area, as quoted by SunPeek; 13.57 m².
    "arcon_htheatstore_35_10": {
        "eta0_b": 0.745,
        "a1": 2.067,
        "a2": 0.009,
        "kd": 0.93,
        "iam_table": (1.0, 0.99, 0.97, 0.94, 0.90, 0.82, 0.65, 0.32, 0.0),
    },
}

# A straight line says so, or a preset's second-order loss would bend it.
COLLECTORS = {name: {"fr_ul2": 0.0} | rating for name, rating in _RATINGS.items()}
