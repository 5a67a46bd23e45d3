"""The xlsolar add-in: worksheet functions, macros, workbooks and the command line.

The names in ``__all__`` are the public interface. Other modules may change between releases.
"""

from .functions.evaluate import call

__all__ = ["call"]
