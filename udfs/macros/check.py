"""The Check inputs button."""

from ..layout import Macro
from .book import Book


def _check(book: Book) -> str:
    """Every sheet of inputs has been read by now. Only a trial run finds inputs that do not go together."""
    weather = ""
    if macro := book.template.main_macro:
        trial = Book(book.host, book.template, macro, book.units, book.more)
        trial.calculate()
        book.warn(*trial.warnings)
        weather = f" Weather: {trial.result.site}." if trial.result else ""
    return "\n".join([f"The inputs are sound.{weather}", *book.warnings])


CHECK = Macro("check", "Check inputs", _check, keeps_results=False)
