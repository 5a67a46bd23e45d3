"""What a button works with, in any program: a `Book` of checked inputs, and the buttons that all share."""

from .book import Book
from .check import CHECK
from .fetch import FETCH_WEATHER
