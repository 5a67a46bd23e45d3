"""Solar thermal design: describe a system as a `Design`, and `simulate` it.

The names in ``__all__`` are the public interface. Other modules may change between releases.
"""

from .base.errors import InputError, NoAnswer
from .design import Design, Result
from .simulation import BatchResult, simulate, simulate_batch

__version__ = "0.1.0"

__all__ = [
    "BatchResult",
    "Design",
    "InputError",
    "NoAnswer",
    "Result",
    "__version__",
    "simulate",
    "simulate_batch",
]
