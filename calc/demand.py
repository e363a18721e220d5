"""What the parts must carry, and for how long."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from .errors import refuse
from .formula import Citation
from .ledger import Ledger, leave_out, lower_to, raise_to, together
from .record import Remedy
from .rounding import round_down
from .rules import RuleSet
from .spec import Group, Spec
from .tables import StepTable, step_value
from .validation import quoted

DEFAULT_STEEL = "S355"
DEFAULT_SPEED_M_MIN = 8.0


@dataclass(frozen=True)
class Steel:
    name: str
    table: StepTable

    def strength(self, thickness: float) -> float:
        """The yield strength; 0 past the table, so that nothing passes there."""
        return step_value(self.table.steps, thickness) or 0.0

    @property
    def thickest_mm(self) -> float:
        return self.table.steps[-1].up_to


@dataclass(frozen=True)
class Service:
    hook_m_min: float
    rope_m_min: float
    hours: float
    spectrum_factor: float
    citation: Citation


@dataclass(frozen=True)
class Demand:
    spec: Spec
    rules: RuleSet
    rope_mm: float
    load_kg: float
    force_n: float
    service: Service

    def design_strength(self, steel: Steel, thickness: float) -> float:
        """At a weld."""
        return steel.strength(thickness) / self.rules.margins.weld_safety_factor

    def steel(self, key: str, ledger: Ledger) -> Steel:
        steels = self.rules.steels
        usual = DEFAULT_STEEL if DEFAULT_STEEL in steels else next(iter(steels))
        # The drawings and the parts list call for it, so it is no guess about the crane.
        name = ledger.assume(
            key, self.spec.value(key), usual, "The usual steel of welded parts.", affects_verdict=False
        )
        grades = {grade.upper().replace(" ", ""): table for grade, table in steels.items()}
        typed = name.upper().replace(" ", "")
        # The toughness and delivery marks in S355J2+N do not change the yield strength.
        table = grades.get(typed) or grades.get(re.sub(r"(JR|J0|JO|J2|K2)?(\+N|\+AR)?$", "", typed, count=1))
        if table is None:
            raise refuse(key, f"{quoted(name)} is not in the rule set; use {', '.join(steels)}")
        return Steel(name, table)

    def stronger(self, part: str, diameter: float, *keys: str) -> Iterator[Remedy]:
        """For an overloaded part: resize what was given of `keys`, enlarge the part, or lighten the load."""
        given = [key for key in keys if self.spec.value(key) is not None]
        yield from map(leave_out, given)
        if len(given) > 1:
            yield together(*map(leave_out, given))
        yield from self.lighter(0.9, 0.8, 0.63, 0.5, 0.25, 0.1, 0.01)
        yield from self.larger(part, diameter, 6)

    def lighter(self, *shares: float) -> list[Remedy]:
        loads = (round_down(self.load_kg * share, 1) for share in shares)
        return [lower_to("load.rated_kg", load) for load in loads if load >= 1]

    def larger(self, part: str, diameter: float, count: int) -> list[Remedy]:
        sizes = [size for size in self.rules.diameter_series.values_mm if size > diameter]
        return [raise_to(f"{part}.pitch_diameter_mm", size) for size in sizes[:count]]


def service_of(spec: Spec, group: Group, ratio: int, rules: RuleSet, ledger: Ledger) -> Service:
    duty = spec.duty
    reason = "The speed of the source's bridge crane."
    speed = ledger.assume("load.speed_m_min", spec.load.speed_m_min, DEFAULT_SPEED_M_MIN, reason)
    citation: Citation = rules.full_load_hours
    hours, factor, note = rules.full_load_hours.by_group.of(group), 1.0, f"At full load, for {group}."
    if duty.running_hours is not None:
        hours, citation, note = duty.running_hours, ledger.origin("duty.running_hours"), "At the load spectrum given."
        factor = duty.spectrum_factor or getattr(rules.duty.spectrum_factor, str(duty.load_spectrum))
    ledger.state("duty.hours", "Life asked of the bearings", "L_h", hours, "h", citation, note)
    return Service(speed, speed * ratio, hours, factor, citation)
