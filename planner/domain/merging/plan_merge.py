"""The merge of one plan: the live plan, or one scenario's."""

from dataclasses import replace

from planner.domain import wording
from planner.domain.merging.blend import Blend, Group
from planner.domain.merging.disputes import Choices, Dispute, Side
from planner.domain.merging.parts import PartKey
from planner.domain.merging.words import Edit, edits, in_short, sentence
from planner.domain.parts import fresh_id
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.scenarios import Key, Plans
from planner.domain.setup.jobs import change_job_id
from planner.domain.setup.settings import set_start, set_timezone
from planner.domain.setup.tasks import change_task_id
from planner.domain.validation import validate_all
from planner.domain.values import InvalidPlanError

_RENAMED = {"job": change_job_id, "task": change_task_id}


class PlanMerge:
    """If the edits cannot be merged part by part, as when together they pass a limit, the whole plan is in dispute."""

    def __init__(self, base: Plan, mine: Plan, theirs: Plan, scenario: Key = None) -> None:
        self._scenario = scenario
        self._base, self._mine, self._theirs = base, mine, theirs
        self._blend: Blend | None = None
        self._groups: dict[Dispute, Group] = {}
        self.disputes: list[Dispute] = []
        if mine == base or theirs in (base, mine):
            self._preferring_mine = theirs if mine == base else mine
            return
        try:
            self._merge_parts()
        except (InvalidPlanError, RefusedError):
            self._blend, self._preferring_mine, self._theirs = None, mine, theirs
            self.disputes = [Dispute("The whole plan", _did(edits(base, mine)), _did(edits(base, theirs)), scenario)]

    def result(self, choices: Choices) -> Plan:
        sides = {dispute: choices.get(dispute, Side.MINE) for dispute in self.disputes}
        if all(side is Side.MINE for side in sides.values()):
            return self._preferring_mine
        if self._blend is None:
            return self._theirs
        chosen = {side: [key for d in sides if sides[d] is side for key in self._groups[d]] for side in Side}
        blend = self._blend
        if twins := blend.added_twice(chosen[Side.BOTH]):
            blend = Blend(self._base, self._mine_without(twins), self._theirs)
        return self._valid(blend.plan(set(chosen[Side.THEIRS])))

    def _valid(self, plan: Plan) -> Plan:
        validate_all(Plans(plan), valid=Plans(self._mine))
        return plan

    def _merge_parts(self) -> None:
        self._count_time_alike()
        self._blend = blend = Blend(self._base, self._mine, self._theirs)
        self._preferring_mine = self._valid(blend.plan(()))
        if blend.groups:
            self._valid(blend.plan({key for group in blend.groups for key in group}))
            made = [{edit.key: edit for edit in edits(self._base, side)} for side in (self._mine, self._theirs)]
            self._groups = {self._dispute(blend, group, made): group for group in blend.groups}
            self.disputes = list(self._groups)

    def _count_time_alike(self) -> None:
        """Times count from the start. If one side moved that, the other's times must be counted from there too."""
        base, mine, theirs = plans = self._base, self._mine, self._theirs
        origins = {(plan.start, plan.timezone) for plan in (mine, theirs)} - {(base.start, base.timezone)}
        if len(origins) > 1:
            raise InvalidPlanError("both changed the start")
        for start, zone in origins:
            self._base, self._mine, self._theirs = (
                plan if (plan.start, plan.timezone) == (start, zone) else set_start(set_timezone(plan, zone), start)
                for plan in plans
            )

    def _dispute(self, blend: Blend, group: Group, made: list[dict[PartKey, Edit]]) -> Dispute:
        mine, theirs = (sorted((side[key] for key in group if key in side), key=Edit.rank) for side in made)
        main = min((*mine, *theirs), key=Edit.rank)
        circular = len(group) > 1 and all(key.kind == "link" for key in group)
        subject = "Links that together form a cycle" if circular else wording.capitalised(main.subject)
        tasks = tuple(dict.fromkeys(key.id for key in group if key.kind in ("task", "placement")))
        dispute = Dispute(subject, _did(mine), _did(theirs), self._scenario, main.key, tasks)
        # Under another id, mine is out of the way only if the group holds nothing that was there before.
        fresh = all(edit.old is None and edit.key.kind in (*_RENAMED, "link", "placement") for edit in (*mine, *theirs))
        twins = any(key.kind in _RENAMED for key in blend.added_twice(group))
        return replace(dispute, sides=tuple(Side)) if fresh and twins else dispute

    def _mine_without(self, ids: list[PartKey]) -> Plan:
        plan = self._mine
        taken = {key for each in (self._base, plan, self._theirs) for key in (*each.job, *each.task)}
        for kind, old in ids:
            if kind in _RENAMED:
                taken.add(new := fresh_id(old, taken))
                plan = _RENAMED[kind](plan, old, new)
        return plan


def _did(made: list[Edit]) -> str:
    return sentence(in_short(made) or "left it as it was")
