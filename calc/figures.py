"""Cited tables that belong to no rule set."""

from functools import cache
from typing import Any

from .formula import Source
from .frozen import FrozenDict
from .tables import built_in_data


class Figures(FrozenDict[str, Any]):
    def __init__(self, table: dict[str, Any]) -> None:
        super().__init__(table)
        self.citation = Source(table["source"], table["provenance"])


@cache
def _file(name: str) -> dict[str, Any]:
    return built_in_data(name)


def _figures(file: str, *keys: str) -> Figures:
    table = _file(file)
    for key in keys:
        table = table[key]
    return Figures(table)


@cache
def joint_figures(*keys: str) -> Figures:
    return _figures("joints.toml", *keys)


@cache
def rope_figures(*keys: str) -> Figures:
    return _figures("rope-data.toml", *keys)
