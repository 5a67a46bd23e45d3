"""The f-chart of Klein, Beckman and Duffie: its correlation, and the year made from it."""
