"""The demand for heat, apart from a building's."""
