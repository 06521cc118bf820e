from pathlib import Path

from planner.domain.model import Decision
from planner.persistence.files import save
from tests.order_books import order, staff, workshop


def write(*orders):
    save(workshop(*staff([2, 0, 2]), *orders), Path("book.json"))


def test_scripts_get_the_value_and_the_crews_by_date(planner):
    write(order("A", (0, 3), 4, 2, 2, revenue=7))
    answer = planner("load book.json --goal extra --json")
    assert (answer.status, answer.data["value"], answer.data["fits"]) == (0, 0, True)
    assert answer.data["crews"] == {"a": {"2027-02-01": 2, "2027-02-03": 2}}
    unbroken = planner("load book.json --goal extra --no-pauses --json").data
    assert (unbroken["value"], unbroken["status"], unbroken["extra"]) == (2, "optimal", {"2027-02-02": {"fitter": 2}})
    declined = planner("load book.json --goal revenue --monotone --json").data
    assert (declined["value"], declined["crews"], declined["declined"]) == (0, {}, ["A"])


def test_people_get_the_crews_the_cause_and_the_verdict(planner):
    write(order("A", (0, 3), 4, 2, 2, revenue=7), order("B", (0, 1), 1, revenue=5))
    assert planner("load book.json --goal revenue").out.splitlines() == [
        "Workers on each working day, from the first:",
        "  A  Mon 1 Feb  2 - 2",
        "Why not everything fits:",
        "  Mon 1 Feb – Tue 2 Feb: A and B need at least 3 worker-days (fitter), and there are 2.",
        "Not taken:",
        "  B",
        "The people you have can do 1 of 2 orders, worth 7. No other choice brings more.",
    ]


def test_an_order_that_must_be_taken_and_cannot_is_named(planner):
    write(order("A", (0, 1), 1), order("B", (0, 1), 2))
    answer = planner("load book.json --goal extra --json")
    assert (answer.status, list(answer.data["unfit"]), list(answer.data["crews"])) == (1, ["B"], ["a"])
    assert "book.json: no number of workers gets B done in time" in answer.err
    assert planner("load book.json --goal revenue").status == 0
    write(order("A", (1, 2), 1, decision=Decision.ACCEPTED))
    assert planner("load book.json --goal revenue").status == 1


def test_a_plan_past_the_limits_is_refused(planner):
    write(order("A", (0, 2000), 1))
    answer = planner("load book.json")
    assert (answer.status, answer.out) == (2, "")
    assert "book.json: The plan has 2,000 days" in answer.err
