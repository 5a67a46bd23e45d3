"""Read a table of twelve months; `table` is the way in."""
