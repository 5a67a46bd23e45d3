"""What users open: the templates, the studies, the self-test and the macro-free workbook."""
