"""The hot-water template."""
