"""The monitoring template."""
