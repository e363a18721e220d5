"""A check's figures as they are printed, and a design in brief for a notebook."""

from html import escape
from typing import TYPE_CHECKING

from .record import Check
from .rounding import show

if TYPE_CHECKING:
    from .result import Design

# Readable on a light and on a dark theme. The word carries the status; the colour only repeats it.
_MARKS = {"pass": ("✓ PASS", "#2e8b57"), "fail": ("✗ FAIL", "#d9392b"), "warn": ("! warn", "#b07500")}
_FIGURES = {
    "load.rated": "Rated load",
    "rope.diameter": "Rope",
    "rope.safety_factor": "Safety factor",
    "drum.pitch_diameter": "Drum, pitch diameter",
    "drum.width": "Drum, width",
    "sheave.pitch_diameter": "Sheaves, pitch diameter",
}


def compared(check: Check) -> tuple[str, str]:
    """Value and limit, with digits enough that a value past its limit never prints as equal to it."""
    if check.value is None or check.limit is None:
        return "", ""
    for digits in range(4, 13):
        value, limit = show(check.value, digits), show(check.limit, digits)
        if check.status == "pass" or value != limit:
            return value, limit
    return repr(check.value), repr(check.limit)


def _mark(status: str) -> str:
    word, colour = _MARKS[status]
    return f'<strong style="color: {colour}; white-space: nowrap">{word}</strong>'


def _row(*cells: str) -> str:
    return "<tr>" + "".join(f'<td style="text-align: left">{cell}</td>' for cell in cells) + "</tr>"


def _check_row(check: Check) -> str:
    value, limit = compared(check)
    bound = "at most" if check.relation == "<=" else "at least"
    figures = f"{value} {check.unit}".strip() + f"; must be {bound} {limit}" if value else check.note or ""
    return _row(_mark(check.status), *map(escape, (check.id, figures, check.remedy or "")))


def design_html(design: "Design") -> str:
    figures = [
        _row(label, escape(f"{show(quantity.value)} {quantity.unit}"))
        for id, label in _FIGURES.items()
        if (quantity := design.quantities.get(id))
    ]
    attention = [_check_row(check) for status in ("fail", "warn") for check in design.checks if check.status == status]
    tables = "".join(f"<table>{''.join(rows)}</table>" for rows in (attention, figures) if rows)
    title = f"{_mark(design.status)} <strong>{escape(design.name or 'Rope drive')}</strong>"
    # The classes keep MathJax from reading a name between dollar signs as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore"><p>{title}</p><p>{escape(design.verdict)}</p>{tables}</div>'


def design_line(design: "Design") -> str:
    failed = ", ".join(check.id for check in design.checks if check.status == "fail")
    ends, load = design.path.rope_ends, show(design.quantities["load.rated"].value, 9)
    return (
        f"<Design{f' {design.name!r}' if design.name else ''}: {f'FAIL ({failed})' if failed else 'pass'}; {load} kg, "
        f"{ends * design.path.ratio}/{ends}, rope {show(design.rope.diameter_mm)} mm, "
        f"drum {show(design.drum.pitch_diameter_mm)} mm>"
    )
