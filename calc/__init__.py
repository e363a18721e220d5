"""Sizes and checks a wire-rope hoist. Pure: no CAD kernel, no web, no global state."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .catalogue import Catalogue, rope_catalogue
from .drum_parts import Drum
from .errors import InputError, Problem
from .hoist import design
from .parts import Sheave
from .record import Assumption, Check, Curve, Finding, Quantity, Remedy, Table
from .result import Design
from .rules import RuleSet, rule_set
from .spec import Spec

if TYPE_CHECKING:
    from .search import SearchRequest, SearchResult, optimize

__all__ = [
    "Assumption",
    "Catalogue",
    "Check",
    "Curve",
    "Design",
    "Drum",
    "Finding",
    "InputError",
    "Problem",
    "Quantity",
    "Remedy",
    "RuleSet",
    "SearchRequest",
    "SearchResult",
    "Sheave",
    "Spec",
    "Table",
    "design",
    "optimize",
    "rope_catalogue",
    "rule_set",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """A check does not wait for the search to load."""
        if name not in ("SearchRequest", "SearchResult", "optimize"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(".search", __name__), name)
