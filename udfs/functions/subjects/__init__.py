"""Worksheet functions, one module a subject.

Every module here is imported for the first call, so each imports pvlib, pandas, scipy and numba
(and core modules that do) inside its functions only.
"""
