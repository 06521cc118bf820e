"""`planner book`, and storing under the lock."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from planner.domain.booking.orders import TakenError
from planner.domain.booking.substitutes import clashes, vehicle_of
from planner.domain.checker import check
from planner.domain.model import Booking
from planner.domain.scenarios import LIVE
from planner.domain.spans import DAY, HOUR
from planner.persistence import files
from planner.persistence.store.store import Store
from planner.solvers.booking import Desk, take
from tests import postgres
from tests.front_desk import garage, order, repair


@pytest.fixture(params=["document", "server"])
def place(request, tmp_path):
    return tmp_path / "garage.planner" if request.param == "document" else request.getfixturevalue("address")


@pytest.fixture
def book(planner):
    """Six of Monday's eight hours are taken, and the van with them."""
    files.save(garage(repair("taken", 6, vehicle="van")), Path("g.planner"))

    def book(options, hours=2, **changes):
        work = {"id": "new.1", "work": hours * HOUR, "crew": {"skill": changes.pop("skill", "inspection")}}
        job = {"id": "new", "release": 8 * HOUR, "due": 16 * HOUR, "tasks": [work]} | changes
        Path("job.json").write_text(json.dumps(job))
        return planner(f"book g.planner {'' if '--template' in options else '--job job.json'} {options}")

    return book


def stored():
    return files.load(Path("g.planner")).plan


def slot(data):
    return data["fits"], data["release"], data["due"]


def test_example_11_both_hear_yes_and_only_the_first_to_store_gets_the_hours(place):
    files.save(garage(repair("earlier", 4)), place)
    with Store(place, "Peter") as peter, Store(place, "John") as john:
        first, second = order("r1", 4), order("r2", 3)
        assert Desk(peter.read().plans.live).fits(first.job).fits
        assert Desk(john.read().plans.live).fits(second.job).fits
        peter.update(lambda plans: plans.with_plan(LIVE, take(plans.live, first)))
        with pytest.raises(TakenError, match="3 h of inspection"):
            john.update(lambda plans: plans.with_plan(LIVE, take(plans.live, second)))
        assert list(john.read().plans.live.job) == ["earlier", "r1"]


def test_competing_processes_never_overbook_hours_or_vehicles(place):
    """Five desks each want one of the last three hours of Monday, and one of the two small vehicles on Tuesday."""
    files.save(garage(repair("earlier", 5)), place)
    command = ["book", str(place) if isinstance(place, Path) else postgres.url(place), "--template", "test", "--json"]
    monday = [*command, "--store", "--drop-off", "08:00", "--pick-up", "16:00"]
    tuesday = [*command, "--store", "--drop-off", "2027-02-02 08:00", "--substitute", "small"]
    race = subprocess.run(
        [sys.executable, "-m", "tests.front_desk"],
        input=json.dumps([5, [monday, tuesday]]),
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    assert race.returncode == 0, race.stderr
    outcomes, plan = [json.loads(line) for line in race.stdout.splitlines()], files.load(place).plan
    assert Counter(job.release // DAY for job in plan.jobs[1:]) == {0: 3, 1: 2} and not list(clashes(plan))
    assert Counter(status for status, _ in outcomes) == {0: 5, 1: 5}
    assert sorted(job for _, job in outcomes if job) == sorted(job.id for job in plan.jobs[1:])


def test_each_question_has_its_slot_or_its_days(book):
    assert slot(book("--ask fits --json").data) == (True, 8 * HOUR, 16 * HOUR)
    assert slot(book("--ask earliest --json", 3).data) == (True, 8 * HOUR, DAY + 9 * HOUR)
    assert slot(book("--ask waiter --json").data) == (True, 8 * HOUR, 10 * HOUR)
    assert [day["fits"] for day in book("--ask days --json", 3).data["days"]] == [False] + [True] * 6
    assert slot(book("--ask large --json", 9).data["days"][1]) == (True, DAY + 8 * HOUR, 2 * DAY + 9 * HOUR)
    assert len(stored().jobs) == 1


def test_a_no_is_an_answer_until_it_is_to_be_stored(book):
    asked, storing = book("--json", 3), book("--store", 3)
    assert (asked.status, slot(asked.data), asked.data["short"]) == (0, (False, None, None), {"inspection": 60})
    assert storing.status == 1 and "1 h of inspection" in storing.out and len(stored().jobs) == 1


def test_only_what_does_not_fit_is_marked_as_forced(book):
    assert book("--store --force").status == 0 and "forced (2 h short)" in book("--store --force").out
    assert [job.booking for job in stored().jobs[1:]] == [Booking(), Booking(forced=True, shortage=120)]


def test_a_vehicle_is_reserved_and_cannot_be_forced(book):
    assert book("--substitute van --json").data["substitute"] is None
    assert book("--substitute van --store --force").status == 1
    assert book("--substitute small --store --json").data["substitute"] == vehicle_of(stored().job["new"]) == "up"


def test_a_template_is_booked_for_a_waiting_customer_and_placed(book):
    outcome = book("--template test --drop-off 2027-02-02T09:00 --name Jansen --ask waiter --store --place --json")
    plan, start = stored(), DAY + 9 * HOUR
    job = plan.job[outcome.data["job"]]
    assert (job.label, job.release, job.due, job.booking) == ("Jansen", start, start + HOUR, Booking(waiting=True))
    assert outcome.data["placing"]["stored"] and plan.schedule[job.tasks[0].id].start == start and not check(plan)


@pytest.mark.parametrize(
    ("options", "changes", "message"),
    [
        ("", {"skill": "welding"}, "“welding”"),
        ("", {"due": 60}, "pick-up must be after the drop-off"),
        ("", {"release": "nine"}, "job.json: job “new”: release must be"),
        ("", {"links": [{"before": "new.1", "after": "taken.1"}]}, "taken.1"),
        ("", {"jobs": []}, "this is a whole plan"),
        ("--substitute bus", {"hours": 3}, "The classes are small and van"),
        ("--pick-up soon", {}, "--pick-up “soon”"),
        ("--template oil", {}, "oil"),
        ("--force", {}, "use it with --store"),
    ],
)
def test_a_bad_request_gets_a_plain_message(book, options, changes, message):
    outcome = book(options, **changes)
    assert outcome.status == 2 and message in outcome.err


def test_a_json_plan_cannot_be_stored_in(planner):
    files.save(garage(), Path("g.json"))
    outcome = planner("book g.json --template test --store")
    assert outcome.status == 2 and "planner import g.json -o g.planner" in outcome.err


def test_check_lists_a_vehicle_that_is_reserved_twice(planner):
    files.save(garage(repair("a", 1, vehicle="van"), repair("b", 1, vehicle="van")), Path("g.json"))
    outcome = planner("check g.json")
    assert outcome.status == 1 and "reserved for both a and b" in outcome.out
    assert planner("solve g.json -o solved.json --seconds 0").status == 0
