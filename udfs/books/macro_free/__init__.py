"""The workbook that needs no Python: closed-form functions as Excel's own LAMBDA names, and an f-chart."""
