"""Making one task wait for another."""

from typing import NamedTuple

from planner.domain import wording
from planner.domain.model import Link, TaskId
from planner.domain.plan import Plan
from planner.domain.setup.links import add_link, remove_links


class Verdict(NamedTuple):
    lines: list[str]
    possible: bool = True
    warning: bool = False
    done: str = ""  # what to say afterwards


class Linking:
    """From one task to whichever the hand points at. Pointing at one that waits for it already removes the link."""

    def __init__(self, plan: Plan, source: TaskId) -> None:
        self.plan, self.source, self.name = plan, source, wording.task_name(plan, source)
        self._earlier = _leading_to(plan, source)

    def judge(self, target: TaskId | None) -> Verdict:
        plan = self.plan
        if target is None or target == self.source:
            return Verdict([f"Point at the task that must wait for {self.name}."], possible=False)
        other = wording.task_name(plan, target)
        if self._existing(target):
            return Verdict(
                ["Remove this link", f"{other} will no longer wait for {self.name}."], done="Removed the link"
            )
        if (through := self._earlier.get(target)) is not None:
            way = f", through {wording.task_name(plan, through)}" * (through != self.source)
            return _refused(f"{self.name} already waits for {other}{way}: they would wait for each other.")
        if plan.has_started(plan.schedule[target]):
            return _refused(f"{other} has started, so it can no longer wait.")
        early = plan.schedule[self.source].end - plan.schedule[target].start
        remarks = [f"As it stands, it starts {wording.duration(early)} too early."] * (early > 0)
        return Verdict(
            [f"{other} will wait for {self.name}", *remarks],
            warning=early > 0,
            done=f"{other} now waits for {self.name}",
        )

    def result(self, target: TaskId) -> tuple[str, Plan]:
        """The step's name, and the plan."""
        if links := self._existing(target):
            return f"Remove {link_name(self.plan, links[0])}", remove_links(self.plan, links)
        link = Link(self.source, target)
        return f"Add {link_name(self.plan, link)}", add_link(self.plan, link)

    def _existing(self, target: TaskId) -> list[Link]:
        return [link for link in self.plan.links_from[self.source] if link.after == target]


def link_name(plan: Plan, link: Link) -> str:
    return f"the link from {wording.task_name(plan, link.before)} to {wording.task_name(plan, link.after)}"


def _refused(reason: str) -> Verdict:
    return Verdict(["These cannot be linked", wording.capitalised(reason)], possible=False, warning=True)


def _leading_to(plan: Plan, task: TaskId) -> dict[TaskId, TaskId]:
    """All that a task waits for, each with the next on the way to it."""
    found: dict[TaskId, TaskId] = {}
    queue = [task]
    for after in queue:
        for link in plan.links_into[after]:
            if link.before not in found:
                found[link.before] = after
                queue.append(link.before)
    return found
