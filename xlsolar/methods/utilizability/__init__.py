"""Klein's utilizability: its correlations, the method, and the long steps that it shares with `daily`."""
