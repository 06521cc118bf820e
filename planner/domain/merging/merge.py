"""The three-way merge of all that a document holds."""

from dataclasses import replace

from planner.domain.merging.disputes import Choices, Dispute, Side
from planner.domain.merging.plan_merge import PlanMerge
from planner.domain.merging.values import merged_order, outcomes
from planner.domain.merging.words import summary
from planner.domain.plan import Plan
from planner.domain.scenarios import LIVE, MOST_SCENARIOS, Key, Plans, Scenario


class Merge:
    """My edits and theirs since a common base. Edits to different things merge, and the rest are `disputes`."""

    def __init__(self, base: Plans, mine: Plans, theirs: Plans) -> None:
        self._sides = base, mine, theirs
        self._keys = merged_order(*(side.keys[1:] for side in self._sides))
        self._plans = {LIVE: PlanMerge(base.live, mine.live, theirs.live)}
        self._whole: dict[Key, Dispute] = {}  # about a scenario's name or very being, or with `LIVE` about everything
        for key in list(self._keys):
            self._merge_scenario(key)
        if len(self._keys) > MOST_SCENARIOS:
            self._plans = {}
            self._whole = {LIVE: Dispute("Too many scenarios together", summary(base, mine), summary(base, theirs))}
        self.disputes = (*(d for plan in self._plans.values() for d in plan.disputes), *self._whole.values())

    def result(self, choices: Choices | None = None) -> Plans:
        """Valid plans, whatever the choices. A dispute with no choice goes to my side.

        The one exception is a mix of choices that passes a limit, which raises `InvalidPlanError`.
        """
        choices = choices or {}
        _, mine, theirs = self._sides
        to_them = {key for key, dispute in self._whole.items() if choices.get(dispute) is Side.THEIRS}
        if LIVE in self._whole:
            return theirs if to_them else mine
        merged = Plans(self._plans[LIVE].result(choices))
        for key in self._keys:
            if scenario := self._scenario(key, key in to_them, merged.live, choices):
                named = replace(scenario, name=merged.free_name(scenario.name.strip()))
                merged = Plans(merged.live, (*merged.scenarios, named))
        return merged

    def _merge_scenario(self, key: Key) -> None:
        base, mine, theirs = (side.scenario(key) for side in self._sides)
        if mine and theirs:
            self._plans[key] = PlanMerge((base or mine).plan, mine.plan, theirs.plan, key)
            if base and len({base.name, mine.name, theirs.name}) == 3:
                renamed = (f"Renamed it to “{side.name}”." for side in (mine, theirs))
                self._whole[key] = Dispute(f"Scenario “{base.name}”", next(renamed), next(renamed), key)
        elif base and (kept := mine or theirs):
            if (kept.name, kept.plan) == (base.name, base.plan):
                self._keys.remove(key)
            else:
                words = ("Changed it.", "Removed it.") if mine else ("Removed it.", "Changed it.")
                self._whole[key] = Dispute(f"Scenario “{base.name}”", *words, key)

    def _scenario(self, key: Key, to_them: bool, live: Plan, choices: Choices) -> Scenario | None:
        base, mine, theirs = (side.scenario(key) for side in self._sides)
        current = any(
            s and not s.outdated and side.live == live for s, side in zip((mine, theirs), self._sides[1:], strict=True)
        )
        if mine and theirs:
            name = outcomes((base or mine).name, mine.name, theirs.name)[to_them]
            return replace(mine, name=name, plan=self._plans[key].result(choices), outdated=not current)
        kept = (mine, theirs)[to_them] if key in self._whole else mine or theirs
        return kept and replace(kept, outdated=not current)
