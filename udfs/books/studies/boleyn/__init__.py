"""The Boleyn workbook."""
