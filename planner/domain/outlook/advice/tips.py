"""Remedies that have been checked by solving again."""

from dataclasses import dataclass

from planner.domain.outlook.advice.remedies import Remedy
from planner.domain.plan import Plan


@dataclass(frozen=True)
class Tip:
    """`before` and `after` are hours lacking, extra worker-days or revenue, as the question was."""

    remedy: Remedy
    title: str  # `Train Anna de Wit in “welding”`
    sentence: str  # `Training Anna de Wit in “welding” removes 310 of the 420 hours lacking.`
    before: float
    after: float

    @property
    def gain(self) -> float:
        return abs(self.after - self.before)

    def applied_to(self, plan: Plan) -> Plan:
        return self.remedy.applied_to(plan)


@dataclass(frozen=True)
class Advice:
    """The best tip comes first. Each holds alone: the gains of two do not add up."""

    tips: tuple[Tip, ...] = ()
    tried: int = 0
    ideas: int = 0
    summary: str = ""  # a sentence on what was tried, or on why there is nothing to try
