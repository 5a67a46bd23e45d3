"""The seasonal-storage template."""
