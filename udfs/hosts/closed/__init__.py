"""A workbook file that no program has open: its `Host`, and the patch that writes into it."""
