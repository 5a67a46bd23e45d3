"""The city-economics template."""
