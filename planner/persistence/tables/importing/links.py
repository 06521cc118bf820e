"""The column that says which tasks a task comes after."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from planner.domain import typed, wording
from planner.domain.model import Link, TaskId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, require
from planner.domain.values import shown, suggestion
from planner.persistence.tables.importing.lookup import Lookup, loosely
from planner.persistence.tables.importing.work_list import ListedTask

_JOINS = re.compile(r"(\s*[,;+&|\n]\s*| (?:and|en|und|/) )")
_MOST_PIECES = 12  # of one name
_MOST_SUGGESTIONS = 200


class Entry(NamedTuple):
    """A row, and the first and last of the tasks that it stands for."""

    row: ListedTask
    first: TaskId
    last: TaskId


def with_links(plan: Plan, jobs: Sequence[Sequence[Entry]]) -> Plan:
    """Among the rows of one job the list decides. Other links stay, and so do the lags of those that it repeats."""
    finder, wanted, job_of_row = _Finder(plan), {}, {}
    for number, entries in enumerate(jobs):
        if entries and entries[0].row.after is not None:
            job_of_row.update({task: (number, entry.first) for entry in entries for task in entry[1:]})
            wanted.update({(before, entry.first): entry for entry, before in finder.waits(entries)})

    def stays(link: Link) -> bool:
        before, after = job_of_row.get(link.before), job_of_row.get(link.after)
        return not before or not after or before[0] != after[0] or before == after

    kept = [link for link in plan.links if (link.before, link.after) in wanted or stays(link)]
    known = {(link.before, link.after) for link in kept}
    plan = replace(plan, links=(*kept, *(Link(*pair) for pair in wanted if pair not in known)))
    for link in _cycles(plan):
        if entry := wanted.get((link.before, link.after)):
            before, after = (shown(wording.task_label(plan, task)) for task in (link.before, link.after))
            text = f"{after} cannot come after {before}: they would wait for each other."
            entry.row.table.fault(entry.row.at, "after", text)
    return plan


def _cycles(plan: Plan) -> Iterator[Link]:
    """The links of some. Every stuck task waits for another, so a walk backwards must come round."""
    stuck, seen = plan.task.keys() - set(plan.linked_order), set[TaskId]()
    for task in sorted(stuck):
        walked: dict[TaskId, Link] = {}
        while task not in seen:
            seen.add(task)
            walked[task] = next(link for link in plan.links_into[task] if link.before in stuck)
            task = walked[task].before
        if task in walked:
            yield from list(walked.values())[list(walked).index(task) :]


class _Finder:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._jobs, self._suggested = plan, Lookup("job", plan.jobs), 0
        self._spellings: dict[str, str] = {}

    def waits(self, entries: Sequence[Entry]) -> Iterator[tuple[Entry, TaskId]]:
        called: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            for name in {entry.row.name, entry.row.id} - {""}:
                called[self._spelled(name)].append(entry)
        for entry in entries:
            try:
                yield from [(entry, task) for task in self._named(entry, called)] if entry.row.after else ()
            except RefusedError as refusal:
                entry.row.table.fault(entry.row.at, "after", str(refusal))

    def _named(self, entry: Entry, called: dict[str, list[Entry]]) -> Iterator[TaskId]:
        """A name may have a comma or an `and` in it, so the longest run of pieces that is one is taken."""
        pieces, start = _JOINS.split(entry.row.after or ""), 0
        while start < len(pieces):
            ends = range(min(len(pieces), start + 2 * _MOST_PIECES - 1), start, -2)
            found = ((end, task) for end in ends if (task := self._task("".join(pieces[start:end]), entry, called)))
            end, task = next(found, (start + 1, None))
            if task:
                yield task
            elif pieces[start]:
                self._suggested += 1
                names = (
                    [same[0].row.name for same in called.values()][:100] if self._suggested < _MOST_SUGGESTIONS else []
                )
                job = shown(self._plan.job_of[entry.first].label)
                raise RefusedError(f"Job {job} has no task {shown(pieces[start])}{suggestion(pieces[start], names)}.")
            start = end + 1

    def _task(self, name: str, entry: Entry, called: dict[str, list[Entry]]) -> TaskId | None:
        """Of namesakes, the nearest above. A task of another job is `9548: Inspection`, or goes by its id."""
        if same := called.get(self._spelled(name)):
            others = [other for other in same if other is not entry]
            require(others, "A task cannot come after itself.")
            return next((other for other in reversed(others) if other.row.at < entry.row.at), others[0]).last
        if name in self._plan.task:
            return name
        job, *task = re.split(r"\s*[:/]\s*", name, maxsplit=1)
        tasks = (other.id for owner in self._jobs.all_called(job)[-1:] for other in owner.tasks) if task else ()
        return next(
            (t for t in tasks if typed.folded(wording.task_label(self._plan, t)) == typed.folded(task[0])), None
        )

    def _spelled(self, name: str) -> str:
        return self._spellings.get(name) or self._spellings.setdefault(name, loosely(name))
