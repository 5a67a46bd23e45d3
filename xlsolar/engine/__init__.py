"""The hourly engine: one set of heat flows, compiled by numba, for every kind of plant."""
