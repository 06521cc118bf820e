"""The live plan and its scenarios: named copies in which anything may be tried out."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import count
from uuid import UUID, uuid4

from planner.domain.plan import Plan
from planner.domain.values import InvalidPlanError, check_count, check_text, shown

MOST_SCENARIOS = 50
NAME_LENGTH = 60
LIVE_NAME = "Live plan"

Key = UUID | None  # which plan is meant: a scenario, or None for the live plan
LIVE: Key = None


@dataclass(frozen=True)
class Scenario:
    name: str
    plan: Plan
    outdated: bool = False  # the live plan has changed since this was branched from it
    key: UUID = field(default_factory=uuid4, compare=False)  # outlasts renaming, and is never another's


@dataclass(frozen=True)
class Plans:
    """All that a document holds. Like a plan, it is a frozen value."""

    live: Plan
    scenarios: tuple[Scenario, ...] = ()

    @property
    def keys(self) -> list[Key]:
        return [LIVE, *(scenario.key for scenario in self.scenarios)]

    @property
    def names(self) -> list[str]:
        return [LIVE_NAME, *(scenario.name for scenario in self.scenarios)]

    def scenario(self, key: Key) -> Scenario | None:
        return next((scenario for scenario in self.scenarios if scenario.key == key), None)

    def plan(self, key: Key) -> Plan | None:
        """None if the scenario is gone."""
        if key is LIVE:
            return self.live
        scenario = self.scenario(key)
        return scenario.plan if scenario else None

    def with_plan(self, key: Key, plan: Plan) -> "Plans":
        if key is not LIVE:
            return self._with(replace(s, plan=plan) if s.key == key else s for s in self.scenarios)
        return self if plan == self.live else Plans(plan, tuple(replace(s, outdated=True) for s in self.scenarios))

    def branch(self, source: Key, name: str) -> "Plans":
        """With a copy of the live plan or of a scenario, which comes last."""
        origin = self.scenario(source) or Scenario(LIVE_NAME, self.live)
        return self._with([*self.scenarios, Scenario(name, origin.plan, origin.outdated)])

    def rename(self, key: Key, name: str) -> "Plans":
        return self._with(replace(s, name=name) if s.key == key else s for s in self.scenarios)

    def delete(self, key: Key) -> "Plans":
        return self._with(s for s in self.scenarios if s.key != key)

    def adopt(self, adopted: Scenario) -> "Plans":
        """A scenario becomes the live plan. The former one, if it differs, stays as a scenario, which comes last."""
        rest = self.delete(adopted.key)
        if adopted.plan != self.live:
            rest = rest.branch(LIVE, rest.free_name(f"Before {adopted.name}"))
        return rest.with_plan(LIVE, adopted.plan)

    def free_name(self, wish: str) -> str:
        """The wish, shortened and numbered if need be."""
        taken = {scenario.name.casefold() for scenario in self.scenarios}
        endings = (f" {number}" if number > 1 else "" for number in count(1))
        names = (wish[: NAME_LENGTH - len(ending)].rstrip() + ending for ending in endings)
        return next(name for name in names if name.casefold() not in taken)

    def _with(self, scenarios: Iterable[Scenario]) -> "Plans":
        kept = tuple(scenarios)
        check_scenarios(kept)
        return Plans(self.live, kept)


def check_scenarios(scenarios: tuple[Scenario, ...]) -> None:
    """Raise `InvalidPlanError` if there are too many, or if their names do not tell them apart."""
    check_count("scenarios", len(scenarios), MOST_SCENARIOS)
    taken = set()
    for scenario in scenarios:
        check_text("the name of a scenario", scenario.name, NAME_LENGTH)
        name = scenario.name.strip().casefold()
        if not name:
            raise InvalidPlanError("a scenario needs a name")
        if name == LIVE_NAME.casefold():
            raise InvalidPlanError(f"a scenario cannot be called {shown(scenario.name)}")
        if name in taken:
            raise InvalidPlanError(f"another scenario is called {shown(scenario.name)}")
        taken.add(name)
