"""The Cornell workbook."""
