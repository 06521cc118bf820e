"""Remedies that have been checked by solving again."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from planner.domain.outlook.advice.remedies import Add, Extend, Refuse, Remedy, Train
from planner.domain.outlook.loading.result import Loading
from planner.domain.outlook.overage.result import Outlook
from planner.domain.plan import Plan

_CHEAPEST_FIRST = (Extend, Train, Add, Refuse)


@dataclass(frozen=True)
class Tip:
    """`before` and `after` are hours lacking, extra worker-days or revenue, whichever the sentence is about."""

    remedy: Remedy
    title: str  # `Train Anna de Wit in “welding”`
    sentence: str  # `Training Anna de Wit in “welding” removes 310 of the 420 hours lacking.`
    before: float
    after: float
    gain: float = 0  # by how much `after` is better
    urgent: bool = False  # it helps work that has been promised, or that would be left out

    def applied_to(self, plan: Plan) -> Plan:
        return self.remedy.applied_to(plan)


@dataclass(frozen=True)
class Advice:
    """Each tip holds alone: the gains of two do not add up."""

    tips: tuple[Tip, ...] = ()
    tried: int = 0
    ideas: int = 0
    summary: str = ""  # on what was tried, or on why there is nothing to try
    base: Outlook | Loading | None = None  # a better answer found for the unchanged plan, from which the gains count


def ranked(tips: Iterable[Tip]) -> tuple[Tip, ...]:
    """By gain, after the urgent ones. Refusing work always frees most hours, and is the last resort."""

    def rank(tip: Tip) -> tuple[float, ...]:
        return isinstance(tip.remedy, Refuse), not tip.urgent, -tip.gain, _CHEAPEST_FIRST.index(type(tip.remedy))

    every = sorted(tips, key=rank)
    return tuple(tip for tip in every if not any(_does_with_fewer(other, tip) for other in every))


def _does_with_fewer(one: Tip, other: Tip) -> bool:
    few, many = one.remedy, other.remedy
    if not (isinstance(few, Add) and isinstance(many, Add) and few.count < many.count):
        return False
    return replace(few, count=many.count) == many and (one.urgent, one.gain) >= (other.urgent, other.gain)
