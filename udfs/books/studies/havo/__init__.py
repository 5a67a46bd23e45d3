"""The HAVO workbook."""
