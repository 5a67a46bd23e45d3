"""What goes in and what comes out: `Design` and `Result`, and the tables of settings and results."""

from .design import MAX_BATCH, Batch, Design, quote
from .result import Deferred, Result
