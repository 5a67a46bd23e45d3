"""LibreOffice Calc: its `Host`, the process that serves it, its bridge and their installer."""
