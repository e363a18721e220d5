"""The search for the designs that no other beats. Start reading at `front.py`."""

from .optimization import optimize
from .request import SearchRequest
from .result import SearchResult

__all__ = ["SearchRequest", "SearchResult", "optimize"]
