"""The merge of one plan, part by part."""

from collections.abc import Collection, Iterator

from planner.domain.merging.parts import PartKey, differing, differing_fields, parts_of, siblings, with_parts
from planner.domain.merging.references import knots, references
from planner.domain.merging.values import merged_order, outcomes
from planner.domain.plan import Plan

Group = list[PartKey]


class Blend:
    """`groups` are the parts on which the two sides disagree. Each group goes to one side as a whole, and parts that
    could not go to different sides in a valid plan share a group, so any choice of sides will do.
    """

    def __init__(self, base: Plan, mine: Plan, theirs: Plan) -> None:
        self._plan, self._fields = mine, differing_fields(mine, theirs)
        self._base, self._mine, self._theirs = (parts_of(side, self._fields) for side in (base, mine, theirs))
        self._outcomes = {key: outcomes(*self._versions(key)) for key in differing(self._mine, self._theirs)}
        self._group = {key: [key] for key, (one, other) in self._outcomes.items() if one != other}
        self._whole: set[PartKey] = set()  # no longer mixed field by field
        for job in (PartKey("job", each.id) for each in mine.jobs if theirs.job.get(each.id, each) != each):
            if job not in self._base:  # two new jobs with one id are not one job with the tasks of both
                tasks = (*mine.job[job.id].tasks, *theirs.job[job.id].tasks)
                self._tie([job, *(PartKey("task", task.id) for task in tasks)])
        while ties := [tie for tie in (*self._broken_references(), *self._cycles()) if not self._is_tied(tie)]:
            for tie in ties:
                self._tie(tie)
        self.groups = list({id(group): group for group in self._group.values()}.values())

    def plan(self, to_them: Collection[PartKey]) -> Plan:
        """These parts go to their side, and the others in dispute to mine."""
        merged = {**self._mine, **{key: pair[key in to_them] for key, pair in self._outcomes.items()}}
        sides = [siblings(side) for side in (self._base, self._mine, self._theirs)]
        order: list[PartKey] = []
        for family, members in siblings(merged).items():
            order += filter(set(members).__contains__, merged_order(*(side[family] for side in sides)))
        return with_parts(self._plan, self._fields, ((key, merged[key]) for key in order))

    def added_twice(self, group: Group) -> list[PartKey]:
        """The parts to which both sides gave the same new id."""
        return [key for key in group if key not in self._base and key in self._mine and key in self._theirs]

    def _versions(self, key: PartKey) -> tuple[object, object, object]:
        return self._base.get(key), self._mine.get(key), self._theirs.get(key)

    def _broken_references(self) -> Iterator[Group]:
        for key, pair in self._outcomes.items():
            for part in pair:
                for target, holds in references(part):
                    if not all(other is not None and holds(other) for other in self._outcomes.get(target, ())):
                        yield [target, key]
            for part in self._versions(key)[1:]:
                # What came or went with a disputed part shares its fate, or a kept job would lose its tasks.
                for target, _ in references(part):
                    if target in self._group and None in self._versions(target):
                        yield [target, key]

    def _cycles(self) -> Iterator[Group]:
        open_links = {key: link for key, pair in self._outcomes.items() if key.kind == "link" for link in pair if link}
        if open_links:
            agreed = (link for key, link in self._mine.items() if key.kind == "link" and key not in self._outcomes)
            for knot in knots((*agreed, *open_links.values()), open_links.values()):
                yield [key for key, link in open_links.items() if link.before in knot and link.after in knot]

    def _is_tied(self, keys: Group) -> bool:
        return all(key in self._whole and self._group[key] is self._group[keys[0]] for key in keys)

    def _tie(self, keys: Group) -> None:
        for key in keys:
            self._outcomes[key] = self._mine.get(key), self._theirs.get(key)
            self._whole.add(key)
            small, large = sorted((self._group.setdefault(each, [each]) for each in (key, keys[0])), key=len)
            if small is not large:
                large += small
                self._group.update(dict.fromkeys(small, large))
