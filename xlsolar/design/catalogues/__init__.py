"""Named collectors, fuels and kinds of water heater, with the figures that each stands for."""
