from hypothesis import given, settings
from hypothesis import strategies as st

from planner.domain import edits, wording
from planner.domain.checker import check, check_move
from planner.domain.conflicts import Rule
from planner.domain.validation import validate
from tests.builders import shifted
from tests.domain.oracle import broken_rules
from tests.strategies import minutes, placements, plans


def assert_checked_like_the_whole(plan, moved):
    """A move can also crowd a station between two other runs of its train."""
    tasks, found = {placement.task for placement in moved}, check_move(plan, moved)
    whole = check(plan.with_placements(moved))
    assert found == [c for c in whole if tasks & set(c.tasks) or (c.rule is Rule.STATION and c in found)]


@settings(max_examples=settings().max_examples * 3)
@given(plans())
def test_the_checker_agrees_with_a_count_of_every_minute(plan):
    found = {(c.rule, () if c.rule is Rule.STATION else c.tasks, c.resource or c.station) for c in check(plan)}
    assert found == broken_rules(plan)


@settings(max_examples=settings().max_examples * 2)
@given(plans(), st.data())
def test_the_check_of_a_move_is_the_full_check_of_the_moved_tasks(plan, data):
    tasks = data.draw(st.lists(st.sampled_from(list(plan.task)), min_size=1, max_size=2, unique=True))
    moved = [data.draw(placements(plan, plan.task[task])) for task in tasks]
    assert_checked_like_the_whole(plan, moved)


@given(plans())
def test_every_conflict_has_a_sentence_that_names_a_job_in_it(plan):
    for conflict in check(plan):
        assert plan.job_of[conflict.tasks[0]].label in wording.conflict_sentence(plan, conflict)


@given(plans(), minutes(-600, 600))
def test_shifting_leaves_a_plan_that_can_be_saved_and_whose_durations_fit(plan, offset):
    later = plan.with_placements(shifted(plan, plan.task, offset))
    validate(later)
    for conflict in check(later):
        if conflict.rule is Rule.DURATION:
            assert not plan.hours[later.schedule[conflict.tasks[0]].calendar].ever_open


@given(plans(), st.data())
def test_the_check_of_a_move_keeps_up_with_edits_and_undos(plan, data):
    history = [plan]
    for task in data.draw(st.lists(st.sampled_from(list(plan.task)), min_size=3, max_size=3)):
        plan, moved = data.draw(st.sampled_from(history)), data.draw(placements(plan, plan.task[task]))
        assert_checked_like_the_whole(plan, [moved])
        history += [plan.with_placements([moved]), edits.unplaced(plan, [task])]
