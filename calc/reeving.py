"""The route of the rope: what it passes, in order, and which way each part bends it.

A twin reeving is two mirror images that meet at the equaliser or end at two anchors, so one rope end describes it.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from .formula import Formula, Source, cichocki
from .ledger import Ledger
from .rules import RuleSet
from .spec import Spec

Kind = Literal["drum", "lead", "block", "upper", "equaliser", "anchor"]
RUNNING: tuple[Kind, ...] = ("lead", "block", "upper")

BENDS = Formula(
    "reeving.bends",
    "Bend count",
    "omega",
    "1 + 2 * n_same + 4 * n_reverse",
    "",
    Source("Twice Woernle's count in W. Cichocki's lecture notes, the safe reading of their table of eω", "source"),
)
_EFFICIENCY = cichocki("efficiency of rope systems")
LIFTING = Formula("reeving.efficiency", "Efficiency in lifting", "eta", "eta_b * eta_l**k", "", _EFFICIENCY)
LOWERING = Formula(
    "reeving.lowering_efficiency",
    "Efficiency in lowering",
    "eta_h",
    "eta_s**(i - 1) / eta_b * (2 - 1 / eta_l)**k",
    "",
    _EFFICIENCY,
)
WRAP_EFFICIENCY = Formula(
    "efficiency",
    "Efficiency of a sheave at its wrap",
    "eta",
    "1 - (0.01 + 2 * mu * k_a * sin(radians(beta / 2)))",
    "",
    _EFFICIENCY,
)
AXLE_RATIO = 0.2
"""Of the axle's diameter to the sheave's, as the source takes it."""


def wrap_friction(bearings: str) -> float:
    return 0.1 if bearings == "plain" else 0.05


@cache
def _block_efficiency(falls: int) -> Formula:
    # The sum, because its closed form (1 − η^i) / (1 − η) is 0/0 at η = 1.
    shares = [f"eta_s**{n}" for n in range(falls)]
    expression = f"({' + '.join(shares)}) / i"
    return Formula("reeving.block_efficiency", "Efficiency of the falls", "eta_b", expression, "", _EFFICIENCY)


@dataclass(frozen=True, slots=True)
class Stop:
    kind: Kind
    on_block: bool
    sense: int
    """+1 bends the rope as the drum does, −1 the other way, 0 not in that plane."""
    reverse_bend: bool = False


@dataclass(frozen=True)
class Route:
    ends: int
    """Rope ends on the drum."""
    stops: tuple[Stop, ...]

    def count(self, *kinds: Kind) -> int:
        return sum(stop.kind in kinds for stop in self.stops)

    @cached_property
    def ratio(self) -> int:
        """Falls per rope end."""
        return self.count("block", "upper") + 1

    @cached_property
    def leads(self) -> int:
        return self.count("lead")

    @property
    def twin(self) -> bool:
        return self.ends == 2

    @property
    def equalised(self) -> bool:
        return self.stops[-1].kind == "equaliser"

    @property
    def bare_hook(self) -> bool:
        """It hangs on one rope straight off the drum, and follows that rope along it."""
        return not self.twin and self.stops[1].kind == "anchor"


def lead_sheave_count(spec: Spec) -> int:
    if spec.reeving.lead_sheaves is not None:
        return spec.reeving.lead_sheaves
    layout = spec.layout
    return int((layout.lead_distance_mm, layout.lead_offset_mm, layout.spooler_distance_mm) != (None, None, None))


def reeve(spec: Spec, ledger: Ledger) -> Route:
    reeving, leads = spec.reeving, lead_sheave_count(spec)
    reason = "The layout names a lead sheave." if leads else "The rope runs from the drum straight to the hook block."
    ledger.assume("reeving.lead_sheaves", reeving.lead_sheaves, leads, reason)

    kinds: list[Kind] = ["lead" for _ in range(leads)]
    kinds += ["upper" if n % 2 else "block" for n in range(reeving.ratio - 1)]
    if kinds and reeving.reverse_bend_at is None:
        ledger.assume("reeving.reverse_bend_at", None, "none", "Every sheave bends the rope the way the drum does.")

    stops = [Stop("drum", on_block=False, sense=1)]
    for number, kind in enumerate(kinds, start=1):
        reverse = number in (reeving.reverse_bend_at or ())
        stops.append(Stop(kind, kind == "block", -stops[-1].sense if reverse else stops[-1].sense, reverse))
    twin = reeving.kind == "twin"
    stops.append(
        Stop(
            "equaliser" if twin and reeving.equaliser is not False else "anchor",
            on_block=reeving.ratio % 2 == 1,
            sense=0,
        )
    )
    return Route(2 if twin else 1, tuple(stops))


def bend_count(route: Route, ledger: Ledger) -> float:
    """ω, on the safe assumption that one piece of rope passes the drum and every running sheave."""
    reverse = sum(stop.reverse_bend for stop in route.stops)
    return ledger.derive(BENDS, n_same=route.count(*RUNNING) - reverse, n_reverse=reverse)


def route_efficiency(route: Route, sheave: float, lead: float, ledger: Ledger) -> float:
    block = ledger.derive(_block_efficiency(route.ratio), eta_s=sheave, i=route.ratio)
    lifting = ledger.derive(LIFTING, eta_b=block, eta_l=lead, k=route.leads)
    ledger.derive(LOWERING, eta_b=block, eta_s=sheave, eta_l=lead, i=route.ratio, k=route.leads)
    return lifting


def efficiency(spec: Spec, route: Route, rules: RuleSet, ledger: Ledger) -> float:
    """η of the whole route in lifting. The equaliser does not turn, so it loses nothing."""
    id, title = "reeving.sheave_efficiency", "Efficiency of one sheave"
    if spec.reeving.sheave_efficiency is not None:
        sheave = ledger.state(id, title, "eta_s", spec.reeving.sheave_efficiency, "", ledger.origin(id))
    else:
        matters = route.count(*RUNNING) > 0
        reason = "The usual bearings of crane sheaves."
        bearings = ledger.assume("reeving.bearings", spec.reeving.bearings, "rolling", reason, affects_verdict=matters)
        table = rules.sheave_efficiency
        sheave = ledger.state(id, title, "eta_s", getattr(table, bearings), "", table, f"On {bearings} bearings.")
    lead = sheave
    if wrap := spec.reeving.lead_wrap_deg:
        inputs = {"mu": wrap_friction(spec.reeving.bearings or "rolling"), "k_a": AXLE_RATIO, "beta": wrap}
        lead = ledger.derive(WRAP_EFFICIENCY.of("reeving.lead"), None, "Of each lead sheave.", **inputs)
    return route_efficiency(route, sheave, lead, ledger)
