"""One module a study, named as its ``preset`` option. ``PRESET`` holds the SI settings that it implies."""
