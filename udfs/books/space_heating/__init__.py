"""The space-heating template."""
