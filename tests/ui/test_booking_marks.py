from dataclasses import replace

from planner.domain.checker import check
from planner.persistence.examples import examples
from planner.ui import phrases
from planner.ui.editors.work.owners import JobTable
from planner.ui.inspector.facts import task_summary


def garage():
    return next(plan for example in examples() if (plan := example.load()).buffer_percent)


def test_the_example_garage_has_every_kind_of_booking_on_the_board():
    plan = garage()
    assert not check(plan) and plan.schedule.keys() == plan.task.keys()
    assert all(any(getattr(job.booking, kind) for job in plan.jobs) for kind in ("forced", "waiting", "substitute"))


def test_a_booking_shows_with_its_job_and_only_there():
    plan = garage()
    job = next(job for job in plan.jobs if job.booking.waiting)
    task, note = job.tasks[0].id, "Booked: customer waits"
    assert note in phrases.task_lines(plan, task) and note in phrases.job_lines(plan, job)
    assert note in task_summary(plan, task)
    assert [c.value(plan, job) for c in JobTable().columns(plan) if c.key == "booking"] == ["Customer waits"]
    plain = replace(plan, jobs=tuple(replace(each, booking=None) for each in plan.jobs))
    assert "Booked" not in " ".join([*phrases.task_lines(plain, task), task_summary(plain, task)])
    assert "booking" not in [column.key for column in JobTable().columns(plain)]
