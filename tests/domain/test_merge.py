from dataclasses import replace
from datetime import timedelta
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner.domain import limits
from planner.domain.merging.disputes import Side
from planner.domain.merging.merge import Merge
from planner.domain.merging.parts import parts_of
from planner.domain.merging.words import edit_sentences, summary
from planner.domain.model import Kind, Link, Repeat, Template
from planner.domain.refusal import RefusedError
from planner.domain.scenarios import LIVE, Plans
from planner.domain.setup.jobs import add_jobs, move_jobs, remove_jobs
from planner.domain.setup.links import add_link
from planner.domain.setup.resources import remove_resources
from planner.domain.setup.settings import set_start
from planner.domain.setup.shifts import remove_calendars
from planner.domain.setup.tasks import add_tasks, change_task, remove_tasks
from planner.domain.validation import validate, validate_all
from planner.domain.values import InvalidPlanError
from tests.builders import job, mechanic, mode, placed, plan, task, track
from tests.strategies import plans

BASE = plan(
    track("pit", name="Pit 1"),
    track("yard", "pit"),
    job("a", task("x", 60, "pit", name="Brakes"), task("y", 60, "pit", name="Doors")),
    job("b", task("z", 60, "pit", name="Wash")),
    placed("x", 0, 60, "yard"),
)


def merge(mine, theirs, base=BASE):
    return Merge(Plans(base), Plans(mine), Plans(theirs))


def outcome(merged, side):
    return merged.result(dict.fromkeys(merged.disputes, side)).live


def at(week, key, start, resource="yard"):
    return week.with_placements([placed(key, start, start + 60, resource)])


def changed(week, field, key, **fields):
    return replace(week, **{field: tuple(replace(p, **fields) if p.id == key else p for p in getattr(week, field))})


def test_edits_to_different_things_merge_in_order():
    def mine(week):
        return changed(add_tasks(at(week, "x", 120), "a", [task("w", 5)]), "jobs", "a", due=500)

    def theirs(week):
        return changed(move_jobs(replace(at(week, "z", 0), now=7), ["b"], -1), "jobs", "a", name="Unit")

    merged = merge(mine(BASE), theirs(BASE))
    assert (merged.disputes, merged.result().live) == ((), mine(theirs(BASE)))


def test_two_outages_of_one_resource_are_both_kept():
    mine, theirs = (changed(BASE, "resources", "pit", down=(span,)) for span in ((0, 5), (10, 15)))
    assert set(merge(mine, theirs).result().live.resource["pit"].down) == {(0, 5), (10, 15)}


def test_a_dispute_has_words_and_a_choice_costs_no_other_edit():
    merged = merge(at(at(BASE, "x", 600), "y", 0), at(at(BASE, "x", 0, "pit"), "z", 0))
    [dispute] = merged.disputes
    assert (dispute.subject, dispute.tasks) == ("Brakes on a", ("x",))
    assert (dispute.mine, dispute.theirs) == (
        "Moved Brakes on a to Mon 1 Feb 10:00.",
        "Reassigned Brakes on a to Pit 1.",
    )
    others = at(at(BASE, "y", 0), "z", 0)
    assert (outcome(merged, Side.MINE), outcome(merged, Side.THEIRS)) == (
        at(others, "x", 600),
        at(others, "x", 0, "pit"),
    )


def test_one_deletes_a_resource_that_the_other_uses():
    mine, theirs = remove_resources(BASE, ["pit"]), at(at(BASE, "y", 0, "pit"), "z", 60, "pit")
    merged = merge(mine, theirs)
    assert [(d.subject, d.mine) for d in merged.disputes] == [("Track Pit 1", "Removed track Pit 1.")]
    assert (outcome(merged, Side.MINE), outcome(merged, Side.THEIRS)) == (mine, theirs)


def test_a_job_that_is_kept_after_all_is_kept_whole():
    mine, theirs = remove_jobs(BASE, ["a"]), at(BASE, "x", 600)
    merged = merge(mine, theirs)
    assert [d.mine for d in merged.disputes] == ["Removed job a."]
    assert (outcome(merged, Side.MINE), outcome(merged, Side.THEIRS)) == (mine, theirs)


@pytest.mark.parametrize("their_task", ["c.1", "other"])
def test_two_new_jobs_with_one_id_are_not_mixed_and_can_both_stay(their_task):
    mine = at(add_jobs(BASE, [job("c", task("c.1", 60, "pit"))]), "c.1", 0)
    theirs = add_jobs(BASE, [job("c", task(their_task, 30))])
    merged = merge(mine, theirs)
    assert [dispute.sides for dispute in merged.disputes] == [tuple(Side)]
    assert (outcome(merged, Side.MINE), outcome(merged, Side.THEIRS)) == (mine, theirs)
    both = outcome(merged, Side.BOTH)
    assert both.job["c"] == theirs.job["c"]
    assert both.schedule[both.job["c-2"].tasks[0].id].end == 60


def test_links_that_together_form_a_cycle():
    mine, theirs = add_link(add_link(BASE, Link("x", "y")), Link("y", "z")), add_link(BASE, Link("z", "x"))
    merged = merge(mine, theirs)
    assert [dispute.subject for dispute in merged.disputes] == ["Links that together form a cycle"]
    assert (outcome(merged, Side.MINE), outcome(merged, Side.THEIRS)) == (mine, theirs)


def test_an_edit_keeps_its_time_when_the_other_moves_the_start():
    earlier = BASE.start - timedelta(days=1)
    merged = merge(at(BASE, "y", 600), set_start(BASE, earlier))
    assert (merged.disputes, merged.result().live) == ((), set_start(at(BASE, "y", 600), earlier))


def test_edits_that_together_pass_a_limit_are_one_dispute(monkeypatch):
    monkeypatch.setattr(limits, "JOBS", 3)
    mine, theirs = add_jobs(BASE, [job("c")]), add_jobs(BASE, [job("d")])
    merged = merge(mine, theirs)
    assert [(d.subject, d.theirs) for d in merged.disputes] == [("The whole plan", "Added job d.")]
    assert (outcome(merged, Side.MINE), outcome(merged, Side.THEIRS)) == (mine, theirs)


def test_scenarios_merge_too():
    base = Plans(BASE).branch(LIVE, "Kept").branch(LIVE, "Contested").branch(LIVE, "Gone")
    _, kept, contested, gone = base.keys
    mine = base.rename(kept, "Renamed").delete(contested).delete(gone).branch(LIVE, "New")
    theirs = base.with_plan(kept, at(BASE, "y", 0)).with_plan(contested, at(BASE, "z", 0)).branch(LIVE, "new")
    merged = Merge(base, mine, theirs.with_plan(LIVE, at(BASE, "x", 5)))
    [dispute] = merged.disputes
    assert (dispute.subject, dispute.mine) == ("Scenario “Contested”", "Removed it.")
    result = merged.result({dispute: Side.THEIRS})
    assert result.names[1:] == ["Renamed", "Contested", "new", "New 2"]
    assert result.plan(kept) == at(BASE, "y", 0)
    assert all(scenario.outdated for scenario in result.scenarios)
    assert "Contested" not in merged.result().names


def test_few_edits_are_spelled_out_and_many_are_counted():
    few = changed(add_jobs(BASE, [job("c", task("v", 5), task("w", 5))]), "jobs", "a", due=600)
    assert summary(Plans(BASE), Plans(few)) == "Changed job a (due time to Mon 1 Feb 10:00); added job c."
    many = Plans(at(at(few, "y", 0), "z", 60)).branch(LIVE, "Idea")
    assert summary(Plans(BASE), many).endswith("added job c; placed 2 tasks; added scenario “Idea”.")
    assert len(edit_sentences(Plans(BASE), many)) == 7


def edited(week, chance):
    """A few edits of the kinds that others' edits depend on."""
    for _ in range(chance.randint(1, 5)):
        week = _edit(week, chance)
    return week


def _edit(week, chance):
    one, other = (chance.choice([*week.task] or ["?"]) for _ in range(2))
    resource, owner = chance.choice([*week.resource] or ["?"]), chance.choice([*week.job] or ["?"])
    new, number = f"n{chance.randrange(2)}", chance.randrange(3)
    edits = [
        lambda: at(week, one, number, resource),
        lambda: week.with_placements([placed(one, 0, 5, calendar="a")]),
        lambda: add_link(week, Link(one, other)),
        lambda: add_link(week, Link(other, one, number)),
        lambda: replace(week, links=week.links[1:]),
        lambda: add_jobs(week, [job(new, task(f"t{number}", 5, "fit"))]),
        lambda: add_tasks(week, owner, [task(f"t{number}", 5)]),
        lambda: change_task(week, replace(week.task[one], shape=mode(number, *["fit"] * number))),
        lambda: change_task(week, replace(week.task[one], name=new)),
        lambda: remove_tasks(week, [one]),
        lambda: remove_jobs(week, [owner]),
        lambda: remove_resources(week, [resource]),
        lambda: remove_calendars(week, ["a"]),
        lambda: replace(week, resources=(*week.resources, mechanic(new, name=str(number)))),
        lambda: changed(week, "resources", resource, calendar="a"),
        lambda: changed(week, "resources", resource, kind=Kind.MACHINE),
        lambda: changed(week, "jobs", owner, repeat=Repeat(1, "usual")),
        lambda: changed(week, "jobs", owner, due=number),
        lambda: replace(week, templates=()),
        lambda: replace(week, line=None),
    ]
    try:
        validate(result := chance.choice(edits)())
    except (InvalidPlanError, RefusedError, KeyError):
        return week
    return result


@given(plans(), st.integers())
def test_any_choices_give_a_valid_plan_and_only_disputed_edits_can_be_lost(week, seed):
    base, chance = replace(week, templates=(Template("usual"),)), Random(seed)
    for _ in range(6):
        mine, theirs = edited(base, chance), edited(base, chance)
        merged = merge(mine, theirs, base)
        assert all(dispute.part and dispute.mine and dispute.theirs for dispute in merged.disputes)
        for sides in product(*(dispute.sides for dispute in merged.disputes)):
            validate_all(merged.result(dict(zip(merged.disputes, sides, strict=True))))
        old, sides = parts_of(base), {Side.MINE: parts_of(mine), Side.THEIRS: parts_of(theirs)}
        for (side, own), other in zip(sides.items(), reversed(sides.values()), strict=True):
            result = parts_of(outcome(merged, side))
            alone = [key for key in {*old, *own} if own.get(key) != old.get(key) == other.get(key)]
            assert all(result.get(key) == own.get(key) for key in alone)
