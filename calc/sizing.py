"""Repeats the calculation where one choice depends on a later one: the rope, its weight, the drum and the load."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

from .application import factors_for
from .catalogue import Catalogue
from .contradictions import refuse_contradictions
from .demand import service_of
from .duty import duty_group
from .errors import InputError, refuse
from .ledger import Ledger
from .one_pass import MOST_GROWTH, Brief, Choice, Placed, Sized, complete, place
from .reeving import bend_count, efficiency, reeve
from .rope import identify, rope_of
from .rope_force import LEAST_LOAD_KG, Loading, largest_load, load_step, strong_enough
from .rounding import round_down, show
from .rules import RuleSet
from .spec import Spec

DEFAULT_LIFT_M = 10.0

# Checks that a larger drum can mend, and the keys which, if given, make the failure the spec's own.
_NEED_ROOM = {
    **dict.fromkeys(("drum.wall", "drum.wall_edge", "drum.buckling"), ("drum.wall_mm",)),
    **dict.fromkeys(
        ("shaft.strength", "shaft.bearing_load", "shaft.bearing_life"), ("shaft.diameter_mm", "shaft.bearing")
    ),
    "drum.anchorage": ("clamps.count", "clamps.bolt_mm", "drum.wall_mm"),
    "welds.end_plate": ("welds.end_plate_throat_mm", "drum.wall_mm"),
    "clamps.bolts": ("clamps.count", "clamps.bolt_mm"),
    **dict.fromkeys(
        ("drive.bolts", "drive.fatigue"), ("drive.count", "drive.bolt_mm", "drive.bolt_circle_mm", "drum.end_plate_mm")
    ),
}
_LOAD_BEARING = (
    *_NEED_ROOM,
    "drum.end_plate",
    "welds.hub",
    "drum.flange_strength",
    *(f"{part}.{name}" for part in ("sheave", "equaliser") for name in ("bearing_load", "bearing_life", "axle", "web")),
)


def brief_of(spec: Spec, rules: RuleSet, catalogue: Catalogue) -> Brief:
    refuse_contradictions(spec)
    ledger = Ledger()
    group = duty_group(spec.duty, rules.duty, ledger)
    route = reeve(spec, ledger)
    lift = ledger.assume("layout.lift_m", spec.layout.lift_m, DEFAULT_LIFT_M, "A usual lift for a workshop crane.")
    ledger.state("layout.lift", "Lift", "H", lift, "m", ledger.origin("layout.lift_m"))
    if (spec.assembly.hook_height_m or 0) > lift:
        raise refuse("assembly.hook_height_m", f"is above the lift; use {lift:g} or less")
    hanging = lift + (spec.layout.headroom_mm or 0) / 1000
    use, dangerous = spec.duty.application or "general", bool(spec.duty.dangerous_load)
    # All sheaves of a design are alike, and a grab's allowance is only for its own.
    factors = factors_for(group, use, dangerous, rules, field="duty.application", only_block_sheaves=not route.leads)
    loading = Loading(spec, rules, factors, route, efficiency(spec, route, rules, ledger), hanging, lift)
    service = service_of(spec, group, route.ratio, rules, ledger)
    return Brief(loading, service, identify(spec.rope, catalogue, ledger), bend_count(route, ledger), lift, ledger)


def _hanging_m(brief: Brief, placed: Placed) -> float:
    return brief.lift_m + placed.headroom_mm / 1000


def place_with_true_weight(brief: Brief, choice: Choice, place: Callable[[Brief, Choice], Placed] = place) -> Placed:
    """The rope's weight and the imbalance of two ropes depend on a headroom that may be open, and is chosen later."""
    route = brief.loading.route
    while True:
        placed = place(brief, choice)
        hanging, headroom = _hanging_m(brief, placed), placed.headroom_mm
        heavier = hanging > max(choice.hanging_m, brief.loading.rules.rope_weight.counts_past_m)
        if not heavier and (route.equalised or not route.twin or headroom >= choice.headroom_mm):
            return placed
        choice = replace(
            choice, hanging_m=max(hanging, choice.hanging_m), headroom_mm=min(headroom, choice.headroom_mm)
        )


def _with_room(brief: Brief, choice: Choice) -> Sized:
    """A drum left open grows until it holds the parts left open."""
    spec = brief.loading.spec
    first = sized = complete(place_with_true_weight(brief, choice))
    if spec.drum.pitch_diameter_mm:
        return first
    for _ in range(MOST_GROWTH):
        if not any(sized.fails(id) and not any(map(spec.value, keys)) for id, keys in _NEED_ROOM.items()):
            return sized
        sized = complete(place_with_true_weight(brief, replace(choice, drum_above_mm=sized.drum.pitch_diameter_mm)))
    return first


def _with_largest_load(brief: Brief, choice: Choice) -> Sized:
    """What the rope carries, or less if another part is weaker."""
    full = _with_room(brief, choice)
    weak = [id for id in _LOAD_BEARING if full.fails(id)]
    if not weak:
        return full

    def attempt(load: float) -> Sized | None:
        try:
            return _with_room(brief, replace(choice, load_cap_kg=load))
        except InputError:
            return None

    def excess(sized: Sized) -> float:
        return max(sized.ledger.checks[id].utilisation or 0.0 for id in weak) - 1

    low, high, best, over = LEAST_LOAD_KG, full.ledger.quantities["load.rated"].value, attempt(LEAST_LOAD_KG), full
    # A part that carries nothing is left to fail its check.
    if best is None or best.fails(*_LOAD_BEARING):
        return full
    for round_number in count():
        # Most stresses go with the load, so a straight line finds it soon; halving makes sure of it.
        straight = round_number % 4 < 3 and excess(over) > 0 > excess(best)
        share = excess(best) / (excess(best) - excess(over)) if straight else 0.5
        guess = low + share * (high - low)
        load = max(round_down(guess, load_step(guess)), round(low + load_step(low), 1))
        if load >= high:
            break
        sized = attempt(load)
        if sized and not sized.fails(*_LOAD_BEARING):
            low, best = load, sized
        else:
            high, over = load, sized or over
    return best


def size(spec: Spec, rules: RuleSet, catalogue: Catalogue) -> Sized:
    brief = brief_of(spec, rules, catalogue)
    loading, kind = brief.loading, brief.rope_type
    if spec.rope.diameter_mm:
        choice = Choice(spec.rope.diameter_mm, loading.hanging_m)
        return _with_room(brief, choice) if spec.load.rated_kg else _with_largest_load(brief, choice)
    # With its true weight and imbalance, the first choice of rope can fall short.
    tried = loading
    for d in strong_enough(loading, kind, spec.load.rated_kg or 0.0):
        sized = _with_room(brief, Choice(d, brief.loading.hanging_m))
        if not sized.fails("rope.strength"):
            return sized
        loading = replace(loading, hanging_m=_hanging_m(brief, sized))
        tried = replace(loading, headroom_mm=sized.headroom_mm, drum_mm=sized.drum.pitch_diameter_mm)
    rope = rope_of(spec.rope, kind, kind.diameters_mm[-1], Ledger())
    raise refuse(
        "load.rated_kg",
        f"is more than the catalogue's largest rope, {rope.diameter_mm:g} mm, carries in this reeving; "
        f"lower it to {show(max(largest_load(tried, rope, Ledger()), 0))} or less, or use more falls",
    )
