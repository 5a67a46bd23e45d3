"""Units, constants, types, errors, text and paths: what every other room needs."""
