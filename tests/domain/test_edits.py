import pickle

from planner.domain import edits
from planner.domain.model import Kind, Task, Use
from tests.builders import calendar, job, machine, mechanic, mode, placed, plan, shifted, task

SHOP = plan(
    calendar("day", (8, 16)),
    calendar("late", (14, 22)),
    mechanic("ada", "fit", calendar="day"),
    mechanic("bob", "fit", calendar="late"),
    machine("fast"),
    machine("slow"),
    job("J", task("fix", 120, "fit", pausable=True), Task("turn", (mode(30, "fast"), mode(50, "slow"))), task("x", 5)),
    placed("fix", 480, 600, "ada", calendar="day"),
    placed("turn", 700, 730, "fast"),
)
FIX, TURN = SHOP.schedule["fix"], SHOP.schedule["turn"]


def test_a_move_keeps_each_mechanics_share():
    shared = placed("fix", 0, 120, Use("ada", 0, 0, 45), Use("bob", 0, 45, 120))
    assert edits.moved(SHOP, shared, 100) == placed("fix", 100, 220, Use("ada", 0, 100, 145), Use("bob", 0, 145, 220))


def test_a_pausing_task_stretches_over_the_night_and_shrinks_again():
    overnight = edits.moved(SHOP, FIX, 900)
    assert overnight == placed("fix", 900, 1980, "ada", calendar="day")
    assert edits.moved(SHOP, overnight, 480) == FIX


def test_a_pausing_task_dropped_off_shift_starts_with_the_next_shift():
    assert edits.moved(SHOP, FIX, 1000).start == 1920


def test_a_shift_keeps_offsets_and_skips_unplaced_tasks():
    assert [placement.start for placement in shifted(SHOP, SHOP.task, 15)] == [495, 715]


def test_another_resource_leaves_the_time_alone():
    assert edits.reassigned(SHOP, placed("fix", 0, 120, "ada"), "ada", "bob") == placed("fix", 0, 120, "bob")


def test_a_slower_machine_brings_its_mode():
    assert edits.reassigned(SHOP, TURN, "fast", "slow") == placed("turn", 700, 750, "slow", mode=1)


def test_a_task_pauses_with_its_new_mechanic():
    assert edits.reassigned(SHOP, FIX, "ada", "bob") == placed("fix", 840, 960, "bob", calendar="late")


def test_pinning_makes_a_new_plan_and_unpinning_undoes_it():
    pinned = edits.pin(SHOP, ["fix", "x"], resources=False)
    assert (pinned.schedule["fix"].pinned_time, pinned.schedule["fix"].pinned_resources) == (True, False)
    assert not SHOP.schedule["fix"].pinned_time
    assert edits.unpin(pinned, ["fix"]) == SHOP


def test_a_change_of_kind_reaches_the_look_ups():
    assert SHOP.resource["fast"].kind is Kind.MACHINE
    assert edits.change_kind(SHOP, "fast", Kind.TRACK).resource["fast"].kind is Kind.TRACK


def test_a_plan_survives_being_sent_to_another_process():
    assert pickle.loads(pickle.dumps(SHOP)).working(FIX) == [(480, 600)]
