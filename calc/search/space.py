"""The candidates of a search: each rope in each reeving, on each drum and with each size of sheave."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

from ..catalogue import Catalogue
from ..diameters import least_diameters
from ..errors import InputError, refuse
from ..ledger import Ledger
from ..one_pass import Brief
from ..reeving import RUNNING
from ..rope import Rope, RopeType, rope_of
from ..rope_force import strong_enough
from ..rules import RuleSet
from ..sizing import brief_of
from ..spec import ReevingSpec, RopeSpec, Spec
from .request import SearchRequest
from .ropes import Offer, rope_offers

REEVINGS = ("1/1", "2/1", "4/1", "2/2", "4/2", "6/2", "8/2", "12/2")
ROPE_SIZES, DRUM_SIZES = 3, 4
MOST_CANDIDATES = 40_000
MOST_HOISTS = 15_000
"""Candidates that differ in more than the rope's grade. At worst, each is sized in full."""


@dataclass(frozen=True, eq=False)
class Rigging:
    """One rope in one reeving."""

    brief: Brief
    """Of the reeving; the same object for all its ropes."""
    rope_spec: RopeSpec
    kind: RopeType
    rope: Rope
    least_diameters_mm: tuple[float, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    rigging: Rigging
    drum_mm: float
    sheave_mm: float | None
    """None is left to be sized."""

    @property
    def spec(self) -> Spec:
        base = self.rigging.brief.loading.spec
        drum = base.drum.model_copy(update={"pitch_diameter_mm": self.drum_mm})
        sheave = base.sheave.model_copy(update={"pitch_diameter_mm": self.sheave_mm})
        return base.model_copy(update={"rope": self.rigging.rope_spec, "drum": drum, "sheave": sheave})

    @property
    def hoist(self) -> tuple[object, ...]:
        """The same for candidates that differ in the rope's strength alone, and so in no part and no other check."""
        rigging, rope = self.rigging, self.rigging.rope
        sizes = rope.diameter_mm, rope.mass_kg_m, self.drum_mm, self.sheave_mm
        return id(rigging.brief), rope.construction, *sizes


def _reevings(request: SearchRequest) -> list[ReevingSpec]:
    given, listed = request.reeving.model_dump(exclude_none=True), request.search.reevings
    if listed and ("kind" in given or "ratio" in given):
        raise refuse("search.reevings", "says which reevings to try, and so does reeving; keep one")
    reevings = []
    for number, text in enumerate(listed or REEVINGS):
        try:
            falls = ReevingSpec.parse(text).model_dump(exclude_none=True)
        except InputError as error:
            raise refuse(f"search.reevings.{number}", error.problems[0].message) from None
        reevings.append(ReevingSpec.parse(falls | given))
    return list(dict.fromkeys(reevings))


def _briefs(request: SearchRequest, rope: RopeSpec, rules: RuleSet, catalogue: Catalogue) -> list[Brief]:
    """Of the reevings that go with what the spec gives: a block spacing, say, is only for twin ones."""
    kept: dict[str, Any] = {key: getattr(request, key) for key in Spec.model_fields} | {"rope": rope}
    briefs, refusals = [], []
    for reeving in _reevings(request):
        kept["reeving"] = reeving
        try:
            briefs.append(brief_of(Spec.model_construct(**kept), rules, catalogue))
        except InputError as error:
            refusals.append(error)
    if not briefs:
        raise min(refusals, key=lambda error: len(error.problems))
    return briefs


def _rope_diameters(brief: Brief, offer: Offer) -> tuple[float, ...]:
    """If no rope carries the load, the largest shows by how much."""
    if offer.diameters_mm:
        return offer.diameters_mm
    carrying = strong_enough(brief.loading, offer.kind, brief.loading.spec.load.rated_kg or 0.0)
    return tuple(islice(carrying, ROPE_SIZES)) or offer.kind.diameters_mm[-1:]


def _of_one_rope(request: SearchRequest, brief: Brief, offer: Offer, d: float) -> Iterator[Candidate]:
    search, loading, scratch = request.search, brief.loading, Ledger()
    least = least_diameters(d, offer.kind, loading.factors, brief.bends, loading.rules, scratch)
    spec = offer.spec.model_copy(update={"diameter_mm": d})
    values = tuple(each.value_mm for each in least.values())
    rigging = Rigging(brief, spec, offer.kind, rope_of(spec, offer.kind, d, scratch), values)

    # A larger drum is shorter, and so needs less headroom too.
    count = DRUM_SIZES * (2 if search.max_drum_length_mm or search.max_headroom_mm else 1)
    drums = search.drum_diameters_mm or least["drum"].standard_sizes()[:count]
    sheaves: tuple[float | None, ...] = search.sheave_diameters_mm or (None, *least["sheave"].standard_sizes()[1:2])
    if request.drum.pitch_diameter_mm:
        drums = (request.drum.pitch_diameter_mm,)
    if request.sheave.pitch_diameter_mm or not loading.route.count(*RUNNING):
        sheaves = (request.sheave.pitch_diameter_mm,)
    return (Candidate(rigging, *sizes) for sizes in product(dict.fromkeys(drums), dict.fromkeys(sheaves)))


def _candidates(request: SearchRequest, rules: RuleSet, catalogue: Catalogue) -> Iterator[Candidate]:
    # Of designs that tie in all four objectives the first is kept, and a lower grade is the easier to buy.
    offers = sorted(rope_offers(request, catalogue), key=lambda offer: offer.kind.grade_mpa)
    refusal, found = None, False
    for brief, offer in product(_briefs(request, offers[0].spec, rules, catalogue), offers):
        try:
            for d in _rope_diameters(brief, offer):
                yield from _of_one_rope(request, brief, offer, d)
                found = True
        except InputError as error:
            # The rule set does not cover this kind of rope.
            refusal = refusal or error
    if refusal and not found:
        raise refusal


def candidates_of(request: SearchRequest, rules: RuleSet, catalogue: Catalogue) -> list[Candidate]:
    if request.load.rated_kg is None:
        raise refuse("load.rated_kg", "is missing; add it, since designs are compared at one load")
    for part in ("drum", "sheave"):
        if request.value(f"{part}.pitch_diameter_mm") and request.value(f"search.{part}_diameters_mm"):
            mend = f"says which sizes to try, and so does {part}.pitch_diameter_mm; keep one"
            raise refuse(f"search.{part}_diameters_mm", mend)
    candidates = list(islice(_candidates(request, rules, catalogue), MOST_CANDIDATES + 1))
    if len(candidates) > MOST_CANDIDATES or len({each.hoist for each in candidates}) > MOST_HOISTS:
        raise refuse(
            "search",
            f"is past the limit of {MOST_CANDIDATES:,} candidates, or of {MOST_HOISTS:,} that differ in more than "
            "the rope's grade; list fewer constructions, reevings or diameters",
        )
    return candidates
