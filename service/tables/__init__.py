"""Tables of hoists, one a row: read from CSV and XLSX, run, and answered with tables of results."""

from .rows import CellProblem, HoistTable, Row, read_table

__all__ = ["CellProblem", "HoistTable", "Row", "read_table"]
