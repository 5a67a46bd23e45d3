"""The self-test workbook."""
