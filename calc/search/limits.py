"""The request's own limits as checks, and the check that governs a design."""

from ..formula import GIVEN
from ..ledger import Ledger
from ..one_pass import Placed
from ..record import Check
from ..sizing import NEED_ROOM
from .request import SearchSpec

_DISTANCES = "layout.headroom_mm", "layout.lead_distance_mm"
# Checks that bind the search's choice, each with the keys of which the spec must fix one for it to do so.
_BINDING = {
    **NEED_ROOM,
    "rope.strength": ("rope.diameter_mm",),
    **{f"{part}.diameter": (f"{part}.pitch_diameter_mm",) for part in ("drum", "sheave", "equaliser")},
    **dict.fromkeys(("drum.end_plate", "drum.flange_strength", "welds.hub"), ("drum.end_plate_mm",)),
    **{
        f"{part}.{name}": (f"{part}.web_mm" if name == "web" else f"{part}.bearing",)
        for part in ("sheave", "equaliser")
        for name in ("bearing_load", "bearing_life", "axle", "web")
    },
    **{id: (f"{id}_mm",) for id in ("drum.width", "layout.headroom", "layout.lead_distance", "layout.block_spacing")},
    "drum.flange_height": ("drum.flange_diameter_mm",),
    **dict.fromkeys(("fleet.drum", "fleet.sheave", "fleet.spooler", "fleet.layers"), _DISTANCES),
}


def dimension_limits(search: SearchSpec, placed: Placed) -> list[Check]:
    """Each has its key as its id."""
    ledger = Ledger()
    for key, title, value in (
        ("max_drum_length_mm", "Drum length, between the flanges", placed.outline.length_mm),
        ("max_drum_diameter_mm", "Drum diameter, over the flanges", placed.outline.flange_mm),
        ("max_headroom_mm", "Headroom", placed.headroom_mm),
    ):
        if limit := getattr(search, key):
            ledger.check(f"search.{key}", title, value, "<=", limit, "mm", GIVEN, list)
    return list(ledger.checks.values())


def life_limit(required: float, cycles: float | None) -> Check:
    ledger, note = Ledger(), None if cycles else "No estimate can be made for this rope."
    id = "life.required_cycles"
    ledger.check(id, "Estimated life of the rope", cycles or 0.0, ">=", required, "cycles", GIVEN, list, note=note)
    return ledger.checks[id]


def governing(placed: Placed, limits: list[Check]) -> Check:
    """The most used of the limits and of the checks on what the spec fixes.

    A dimension that is left open is sized to its check, which then stands near 100 % and says nothing.
    """
    spec = placed.demand.spec
    fixed = [check for id, check in placed.ledger.checks.items() if any(map(spec.value, _BINDING.get(id, ())))]
    return max(*limits, *fixed, key=lambda check: check.utilisation or 0.0)
