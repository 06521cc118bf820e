from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain.checker import check, check_move
from planner.domain.checklists import can_expand, expand
from planner.domain.conflicts import Rule
from planner.domain.disruptions import RefusedError
from planner.domain.model import CrewWork, Link, Need, Step, Task, Use
from planner.domain.parts import with_tasks
from planner.domain.validation import validate
from planner.persistence.examples import examples
from tests import strategies
from tests.builders import job, mechanic, placed, plan, task, track

STEPS = (Step("Roof", 20), Step("Weld", 30, (Need("weld"),)), Step("Floor", 10))


def depot(*parts, steps=STEPS, **fields):
    return plan(
        mechanic("ann", "fit"),
        mechanic("bob", "fit", "weld"),
        track("pit"),
        job("unit", task("in", 10), task("exam", 60, "fit", "pit", name="Exam", checklist=steps), task("out", 10)),
        Link("in", "exam", 5),
        Link("exam", "out", 0, 90),
        placed("in", 0, 10),
        placed("exam", 100, 160, "ann", "pit", pinned_time=True),
        placed("out", 160, 170),
        *parts,
        **fields,
    )


def test_the_steps_take_the_place_the_links_and_the_slot_of_their_task():
    after = expand(depot(), ["exam"])
    assert [(t.id, t.name, t.part_of) for t in after.jobs[0].tasks[1:-1]] == [
        ("exam.1", "Roof", "Exam"),
        ("exam.2", "Weld", "Exam"),
        ("exam.3", "Floor", "Exam"),
    ]
    assert after.links[:2] == (Link("in", "exam.1", 5), Link("exam.3", "out", 0, 90))
    slots = [
        (p.start, p.end, p.resources, p.pinned_time) for p in map(after.schedule.get, ("exam.1", "exam.2", "exam.3"))
    ]
    assert slots == [(100, 120, {"ann", "pit"}, True), (120, 150, {"bob"}, True), (150, 160, {"ann", "pit"}, True)]
    assert not check(after)


def test_steps_stay_unplaced_from_the_first_that_finds_no_room():
    after = expand(depot(job("other", task("x", 60, "weld")), placed("x", 100, 160, "bob")), ["exam"])
    assert after.task.keys() - after.schedule.keys() == {"exam.2", "exam.3"}


def test_the_steps_of_a_crew_go_as_fast_as_the_crew_that_was_planned():
    coarse = Task("t", CrewWork(120, "fit", 1, 2), checklist=(Step("One", 80), Step("Two", 40)))
    slot = placed("t", 0, 60, Use("ann", 0, 0, 60), Use("bob", 0, 0, 60), mode=1)
    after = expand(plan(mechanic("ann", "fit"), mechanic("bob", "fit"), job("j", coarse), slot), ["t"])
    assert [(p.start, p.end, p.mode) for p in after.schedule.values()] == [(0, 40, 1), (40, 60, 1)]


def test_namesakes_fold_apart():
    twins = job("j", *(task(key, 60, name="Exam", checklist=STEPS[:1]) for key in "ab"))
    assert [step.part_of for step in expand(plan(twins), "ab").task.values()] == ["Exam", "Exam 2"]


def test_started_work_is_not_expanded():
    with pytest.raises(RefusedError, match="has not started"):
        expand(depot(now=101), ["exam", "out"])


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_an_example_expands_whole_and_without_a_conflict(example):
    before = example.load()
    after = expand(before, before.schedule)
    assert len(after.task) > len(before.task)
    assert len(after.task) - len(after.schedule) == len(before.task) - len(before.schedule)
    assert not check(after)


@given(strategies.plans(), st.data())
def test_steps_lie_in_their_slot_and_are_never_double_booked_or_off_shift(before, data):
    before = with_tasks(
        before,
        [replace(task, checklist=(*data.draw(strategies.checklists), Step("", 30))) for task in before.task.values()],
    )
    chosen = [task for task in list(before.task)[::2] if can_expand(before, task)]
    after = expand(before, chosen)
    validate(after)
    steps = [place for key, place in after.schedule.items() if key not in before.task]
    for step in steps:
        slot = before.schedule[step.task.rpartition(".")[0]]
        assert slot.start <= step.start <= step.end <= slot.end
    inherited = {Rule.RELEASE, Rule.MIN_LAG, Rule.MAX_LAG, Rule.UNPLACED_BEFORE, Rule.STATION}
    assert {conflict.rule for conflict in check_move(after, steps)} <= inherited
