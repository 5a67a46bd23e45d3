"""Describe a workbook as sheets of parts. `plan` lays them out, and `writer` makes the file."""

from .charts import Chart, Linked, Plot
from .fields import Field
from .inputs import Inputs, InputTable, SeriesInputs
from .live import Comparison, Headlines, Published, Spill
from .macro import Macro
from .outputs import Figures, Lines, Map, Table
from .page import INPUT_WIDTHS, Sheet
from .parts import Beside, NewPage, Note, Stack
from .template import Template
