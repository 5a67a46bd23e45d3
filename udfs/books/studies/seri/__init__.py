"""The SERI workbook."""
