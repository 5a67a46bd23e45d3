"""Physical and calendar constants."""

import numpy as np

WATER_CP = 4182.0  # J/kg K; a litre is taken as a kilogram at every temperature
WATER_WH_PER_LITRE_K = WATER_CP / 3600

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
FIRST_DAY = np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH  # of each month, counting the year's days from 0
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)

SOLAR_CONSTANT = 1367.0  # W/m², the value that the monthly correlations are used with
