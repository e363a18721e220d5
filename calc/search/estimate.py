"""A candidate's objectives, without its last checks. Torque, size and life follow from the first half of a pass."""

import math
from dataclasses import replace
from functools import cached_property

from ..benoit import Piece
from ..demand import Demand
from ..drum import wall_and_support
from ..drum_parts import Support
from ..errors import InputError
from ..ledger import Ledger
from ..one_pass import Placed
from ..rope import Rope
from ..rope_advice import bend_counts, life_of, rope_pieces, wheels_of
from ..rope_life import Counts, Spectrum
from . import objectives
from .limits import dimension_limits
from .request import SearchSpec


class Site:
    """A placed hoist, and what holds for every rope that gets its parts at its rope force or a higher one."""

    def __init__(self, placed: Placed, search: SearchSpec) -> None:
        self.limits = dimension_limits(search, placed)
        checks = (*self.limits, *placed.ledger.checks.values())
        self.failed = [check for check in checks if check.status == "fail" and check.id != "rope.strength"]
        self.wheels, self._dead_turns = wheels_of(placed), placed.ledger.quantities["drum.dead_turns"].value
        # Thousands of sites live at once, and their ledgers would be most of the memory.
        self.placed = replace(placed, ledger=Ledger())
        self._drums_kg: dict[tuple[float, Support], float] = {}

    @cached_property
    def _pieces(self) -> list[Piece]:
        return rope_pieces(self.placed.layout.path)

    @cached_property
    def bends(self) -> set[Counts]:
        return bend_counts(self._pieces)

    @cached_property
    def rope_length_m(self) -> float:
        return objectives.rope_length_m(self.placed, self._pieces, self._dead_turns)

    @cached_property
    def size_m3(self) -> float:
        return math.prod(objectives.box_mm(self.placed)) / 1e9

    @cached_property
    def sheaves_kg(self) -> float:
        return objectives.sheaves_kg(self.placed)

    @cached_property
    def least_wall_mm(self) -> float:
        """For a rope that weighs nothing and bearings at the flanges. More weight, span or force only adds stress."""
        demand = self.placed.demand
        shell = replace(self.placed.outline.shell(demand, self.placed.rope), rope_kg_m=0.0)
        return demand.spec.drum.wall_mm or shell.least_wall(demand.force_n)

    @cached_property
    def least_barrel_kg(self) -> float:
        return objectives.barrel_kg(self.placed.outline, self.least_wall_mm)

    def drum_kg(self, wall: float, support: Support) -> float:
        if (key := (wall, support)) not in self._drums_kg:
            outline = self.placed.outline
            self._drums_kg[key] = objectives.barrel_kg(outline, wall) + objectives.ends_kg(outline, wall, support)
        return self._drums_kg[key]


class Estimate:
    """A site at one rope force."""

    def __init__(self, site: Site, demand: Demand, spectrum: Spectrum) -> None:
        self.site, self.demand, self._spectrum = site, demand, spectrum
        self.torque_nm = objectives.drum_torque_nm(site.placed, demand.force_n)

    def life(self, rope: Rope) -> float | None:
        life = life_of(rope, self.demand, self.site.placed.layout.path, self.site.wheels)
        return None if life.out_of_range() else life.cycles(self.site.bends, self._spectrum)

    def _with_drum(self, drum_kg: float, rope: Rope) -> float:
        return drum_kg + self.site.sheaves_kg + rope.mass_kg_m * self.site.rope_length_m

    def least_mass_kg(self, rope: Rope) -> float:
        return self._with_drum(self.site.least_barrel_kg, rope)

    def mass_kg(self, rope: Rope) -> float | None:
        """None if the drum cannot be built, or its wall fails."""
        site, demand = self.site, self.demand
        try:
            sizer, support = wall_and_support(demand, rope, site.placed.outline, Ledger(), site.least_wall_mm)
        except InputError:
            return None
        shell, wall = sizer.shell, sizer.wall
        sized_to_pass = not demand.spec.drum.wall_mm and wall < shell.thickest_wall
        if sized_to_pass or shell.carries(demand.force_n, wall):
            return self._with_drum(site.drum_kg(wall, support), rope)
        return None
