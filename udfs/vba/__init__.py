"""The VBA that every workbook carries: source files, and wrappers generated from the tables.

A template holds only thin VBA that Calc can run too. xlwings' own VBA, which Calc cannot run and
which names one version of its DLL, is in `hosts.excel`.
"""

from .projects import Standalone, project
from .wrappers import button_sub

# A formula that is "" while the functions work and otherwise says why not. NOW() keeps it current.
LINK_NOTICE = (
    '=IF(ISNUMBER(FCHART(1,1+0*NOW())),"",IFERROR(SOLAR_CHECK("FCHART",1,1),'
    '"Macros are off, so formulas and buttons do not work. Enable them, then reopen the workbook."))'
)
