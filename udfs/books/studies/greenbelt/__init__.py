"""The Greenbelt workbook."""
