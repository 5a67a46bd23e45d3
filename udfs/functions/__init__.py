"""Worksheet functions: their table, the reading of arguments, `call`, and the functions by subject."""
