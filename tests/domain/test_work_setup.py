import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain import templates
from planner.domain.checker import check
from planner.domain.conflicts import Rule
from planner.domain.disruptions import RefusedError
from planner.domain.disruptions.settling import impossible
from planner.domain.model import CrewWork, Link, Need, Repeat, Step, Task, Use
from planner.domain.setup import jobs, links, tasks
from planner.domain.setup.shapes import Ask, Recipe, recipes, with_recipes
from planner.domain.setup.unmet import task_shortage
from planner.domain.validation import validate
from tests import strategies
from tests.builders import job, mechanic, mode, placed, plan, task, track


def shop(*parts, **fields):
    return plan(
        mechanic("ann", "fit"),
        mechanic("bob", "fit", "weld"),
        track("pit"),
        job("van", task("a", 60, "fit", "pit"), task("b", 30, "weld"), task("c", 30), due=600, weight=2),
        *parts,
        **fields,
    )


def pairs(owner):
    return [(link.before, link.after) for link in owner.links]


@pytest.mark.parametrize(
    ("link", "message"),
    [
        (Link("a", "a"), "itself"),
        (Link("a", "b"), "already waits"),
        (Link("c", "a"), "wait for each other"),
        (Link("a", "c", 30, 10), "less than the shortest"),
    ],
)
def test_a_link_that_makes_no_sense_is_refused(link, message):
    with pytest.raises(RefusedError, match=message):
        links.add_link(shop(Link("a", "b"), Link("b", "c")), link)


def test_chaining_keeps_lags_and_turns_round_what_ran_the_other_way():
    chained = links.chain(shop(Link("a", "b", 15), Link("c", "a")), ["a", "b", "c"])
    assert chained.links == (Link("a", "b", 15), Link("b", "c"))


def test_a_removed_task_leaves_its_neighbours_in_order():
    assert pairs(tasks.remove_tasks(shop(Link("a", "b"), Link("b", "c")), ["b"])) == [("a", "c")]


def test_a_new_id_is_followed_by_links_and_the_schedule():
    before = shop(Link("a", "b"), placed("a", 0, 60, "ann", "pit"))
    after = tasks.change_task_id(before, "a", "x")
    assert (pairs(after), after.schedule) == ([("x", "b")], {"x": placed("x", 0, 60, "ann", "pit")})
    with pytest.raises(RefusedError, match="in use"):
        tasks.change_task_id(before, "a", "b")


def test_resources_stay_with_their_skills_when_needs_are_reordered_or_dropped():
    before = shop(placed("a", 0, 60, "ann", "pit"))
    swapped = tasks.change_task(before, task("a", 90, "pit", "fit"))
    assert swapped.schedule["a"] == placed("a", 0, 90, "pit", "ann")
    assert tasks.change_task(before, task("a", 60, "pit")).schedule["a"] == placed("a", 0, 60, "pit")


def test_a_new_need_is_met_by_whoever_is_free_and_else_marked():
    wider, first = task("a", 60, Need("fit", 2), "pit"), placed("a", 0, 60, "ann", "pit")
    assert tasks.change_task(shop(first), wider).schedule["a"].resources == {"ann", "bob", "pit"}
    busy = shop(first, job("car", task("d", 60, "fit")), placed("d", 0, 60, "bob"))
    assert [conflict.rule for conflict in check(tasks.change_task(busy, wider))] == [Rule.TOO_FEW]


def test_a_smaller_count_keeps_a_handover_whole():
    uses = Use("ann", 0, 0, 30), Use("bob", 0, 30, 60), Use("pit", 1, 0, 60)
    changed = tasks.change_task(shop(placed("a", 0, 60, *uses)), task("a", 60, "fit"))
    assert changed.schedule["a"].uses == uses[:2]


def test_lengthening_started_work_leaves_a_past_that_can_be_mended():
    before = shop(Link("a", "b"), placed("a", 0, 60, "ann", "pit"), placed("b", 60, 90, "bob"), now=70)
    after = tasks.resize_task(before, "a", 120)
    assert not impossible(after)
    assert not after.has_started(after.schedule["b"])


@given(strategies.plans(), strategies.shapes, st.booleans())
def test_any_new_shape_leaves_the_plan_valid_and_the_start_alone(before, shape, pausable):
    key = next(iter(before.schedule or before.task))
    after = tasks.change_task(before, Task(key, shape, pausable))
    validate(after)
    assert after.task[key].shape == shape
    assert {k: p.start for k, p in after.schedule.items()} == {k: p.start for k, p in before.schedule.items()}


@given(strategies.shapes)
def test_every_shape_can_be_written_as_recipes(shape):
    original = Task("t", shape)
    assert with_recipes(original, recipes(original)).modes == original.modes


def test_a_need_that_may_grow_makes_a_crew():
    made = with_recipes(task("t", 0), [Recipe(90, (Ask(Need("pit")), Ask(Need("fit", 2), 3)))])
    assert made.shape == CrewWork(180, "fit", 2, 3, (Need("pit"),))


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (mode(5, "paint"), "No mechanic, track or machine has “paint”."),
        (mode(5, Need("fit", 3)), "It needs 3 with “fit”, and the workshop has only 2."),
        (mode(5, Need("fit", 2), "weld"), "more different resources"),
    ],
)
def test_a_need_that_nobody_can_meet_is_named_unless_there_is_another_way(shape, message):
    assert message in task_shortage(shop(), Task("t", shape))
    assert task_shortage(shop(), Task("t", (shape, mode(5, "weld")))) == ""


def test_a_duplicate_has_its_own_tasks_and_links_and_no_place():
    after = jobs.duplicate_jobs(shop(Link("a", "b", 5), placed("a", 0, 60, "ann", "pit")), ["van"])
    validate(after)
    first, second, _ = after.jobs[1].tasks
    assert (after.jobs[1].name, after.links[1], list(after.schedule)) == (
        "van (copy)",
        Link(first.id, second.id, 5),
        ["a"],
    )


def test_a_job_comes_back_whole_from_its_template():
    before = tasks.change_task(shop(Link("a", "b", 5, 50)), task("c", 30, checklist=(Step("Wipe", 30),)))
    kept = jobs.remove_jobs(templates.template_from_job(before, "van"), ["van"])
    after = templates.add_from_template(templates.add_from_template(kept, "van", 100), "van", 1000)
    validate(after)
    made = after.jobs[1]
    assert (made.name, made.release, made.due, made.weight) == ("van 2", 1000, 1600, 2)
    assert [(t.name, t.shape, t.checklist) for t in made.tasks] == [
        (t.id, t.shape, t.checklist) for t in before.jobs[0].tasks
    ]
    assert after.links[1] == Link(made.tasks[0].id, made.tasks[1].id, 5, 50)


def test_a_repeat_follows_its_template_and_outlives_it():
    before = templates.template_from_job(shop(job("bus", repeat=Repeat(2, "van"))), "van")
    renamed = templates.change_template_id(before, "van", "usual")
    assert renamed.job["bus"].repeat == Repeat(2, "usual")
    assert templates.remove_templates(renamed, {"usual"}).job["bus"].repeat == Repeat(2)
