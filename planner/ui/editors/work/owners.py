"""The tables of jobs and of templates."""

from collections.abc import Sequence
from dataclasses import replace

from planner.domain import limits, templates
from planner.domain.booking.wording import booking_marks
from planner.domain.model import Job, Repeat, Template
from planner.domain.plan import Plan
from planner.domain.refusal import checked_id, checked_name, require, require_visit
from planner.domain.setup import jobs
from planner.domain.setup.unmet import task_shortage
from planner.domain.wording import capitalised, counted, duration
from planner.ui.editors.sheet import Column, Edit, Table, Values, cells
from planner.ui.editors.sheet.table import built, only

ID = Column(
    "id",
    "Id",
    cells.Text(limits.ID_LENGTH),
    width=110,
    stretch=True,
    tip="For files and other programs. Made up for you",
)
_TERMS = (
    Column(
        "weight",
        "Weight",
        cells.Number(0, limits.WEIGHT),
        width=60,
        tip="How much its lateness and turnaround count, against 1 for an ordinary job",
        aliases=("priority",),
    ),
    Column("parallel", "Parallel", cells.Flag(), width=60, tip="Several of its tasks may be worked on at once"),
    Column("revenue", "Revenue", cells.Number(-limits.AMOUNT, optional=True), width=75),
)
_TERM_KEYS = [column.key for column in _TERMS]


def _template_options(plan: Plan) -> cells.Options:
    return cells.by_label(plan.templates)


def _work(plan: Plan, owner: Job | Template) -> str | None:
    total = duration(sum(task.modes[0].duration for task in owner.tasks))
    return f"{counted(len(owner.tasks), 'task')}, {total}" if owner.tasks else None


def _shortage(plan: Plan, owner: Job | Template) -> str:
    alike = {task.shape: task for task in owner.tasks}.values()
    return next((f"A task cannot be done. {why}" for task in alike if (why := task_shortage(plan, task))), "")


def _booking(plan: Plan, job: Job) -> str | None:
    return capitalised(", ".join(booking_marks(plan, job)) or "booked") if job.booking else None


_BOOKING = Column(
    "booking", "Booking", cells.Text(), _booking, width=190, stretch=True, editable=False, tip="How the desk took it"
)


class JobTable(Table[Job]):
    noun = "job"
    known_by = ("id", "name")
    _columns = (
        Column(
            "name",
            "Job",
            cells.Text(),
            lambda plan, job: job.label,
            width=150,
            stretch=True,
            required=True,
            hint="Type a new job",
            aliases=("train", "unit", "vehicle", "order"),
        ),
        Column("release", "Arrives", cells.Moment(), aliases=("arrival",), tip="Nothing starts before this"),
        Column("due", "Due", cells.Moment(ending=True, optional=True, empty="no due time")),
        Column(
            "template",
            "Work",
            cells.Choice(_template_options, optional=True, empty="no tasks yet"),
            _work,
            width=150,
            stretch=True,
            editable=lambda plan, job: not job.tasks,
            tip="Choose a template here, or type the tasks below",
            caution=_shortage,
        ),
        *_TERMS,
        Column(
            "weeks",
            "Repeat (weeks)",
            cells.Whole(1, limits.WEEKS, optional=True, empty="never"),
            lambda plan, job: job.repeat and job.repeat.weeks,
            tip="Rolling forward makes its next visit, this many weeks after this one",
            aliases=("repeat",),
        ),
        Column(
            "next",
            "Next visit",
            cells.Choice(_template_options, optional=True, empty="the same work"),
            lambda plan, job: job.repeat and job.repeat.template,
            width=120,
            stretch=True,
            editable=lambda plan, job: job.repeat is not None,
            tip="The template that a repeating job comes back for",
        ),
        ID,
    )

    def columns(self, plan: Plan) -> Sequence[Column]:
        booked = any(job.booking for job in plan.jobs)
        return (*self._columns[:4], _BOOKING, *self._columns[4:]) if booked else self._columns

    def rows(self, plan: Plan) -> Sequence[Job]:
        return plan.jobs

    def write(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        def build(old: Job | None, values: Values) -> Job:
            job = replace(old or Job("", release=plan.now), **only(values, "release", "due", *_TERM_KEYS))
            if "name" in values:
                job = replace(job, name=checked_name(values["name"]))
            if "id" in values:
                checked_id(values["id"], plan.job)
            if "due" in values:
                require_visit(job.release, job.due)
            weeks = values.get("weeks", job.repeat and job.repeat.weeks)
            template = values.get("next", job.repeat and job.repeat.template)
            require(weeks or not values.get("next"), "Say first how often it repeats.", "next")
            return replace(job, id=job.id or values.get("id", ""), repeat=Repeat(weeks, template) if weeks else None)

        made = built(edits, build)
        result = jobs.change_jobs(plan, [job for job, edit in zip(made, edits, strict=True) if edit.row])
        result = jobs.add_jobs(result, [job for job, edit in zip(made, edits, strict=True) if not edit.row])
        new = iter(result.jobs[len(plan.jobs) :])
        for old, values in edits:
            key = (old or next(new)).id
            if template := values.get("template"):
                result = templates.fill_from_template(result, key, template)
                result = jobs.change_jobs(result, [replace(result.job[key], **only(values, *_TERM_KEYS))])
            if old and "id" in values:
                result = jobs.change_job_id(result, key, values["id"])
        return result

    def remove(self, plan: Plan, rows: Sequence[Job]) -> Plan:
        return jobs.remove_jobs(plan, (job.id for job in rows))

    def consequences(self, plan: Plan, rows: Sequence[Job]) -> str:
        placed = [plan.schedule[task.id] for job in rows for task in job.tasks if task.id in plan.schedule]
        started = sum(map(plan.has_started, placed))
        return f"That also deletes the record of {counted(started, 'task')} already started." if started else ""


class TemplateTable(Table[Template]):
    noun = "template"
    known_by = ("id", "name")
    _columns = (
        Column(
            "name",
            "Template",
            cells.Text(),
            lambda plan, template: template.label,
            stretch=True,
            required=True,
            hint="Type a new template",
        ),
        Column(
            "turnaround",
            "Usual turnaround",
            cells.Duration(optional=True, empty="no due time"),
            tip="A job made from it is due this long after it arrives",
        ),
        Column("work", "Work", cells.Text(), _work, editable=False, caution=_shortage),
        *_TERMS,
        ID,
    )

    def columns(self, plan: Plan) -> Sequence[Column]:
        return self._columns

    def rows(self, plan: Plan) -> Sequence[Template]:
        return plan.templates

    def add(self, plan: Plan, values: Values) -> Plan:
        return templates.add_templates(plan, [replace(Template(""), **values)])

    def change(self, plan: Plan, row: Template, values: Values) -> Plan:
        if "name" in values:
            checked_name(values["name"])
        plan = templates.change_templates(plan, [replace(row, **only(values, "name", "turnaround", *_TERM_KEYS))])
        return templates.change_template_id(plan, row.id, values.get("id", row.id))

    def remove(self, plan: Plan, rows: Sequence[Template]) -> Plan:
        return templates.remove_templates(plan, {template.id for template in rows})

    def consequences(self, plan: Plan, rows: Sequence[Template]) -> str:
        gone = {template.id for template in rows}
        users = sum(job.repeat is not None and job.repeat.template in gone for job in plan.jobs)
        return f"{counted(users, 'repeating job')} will come back for the same work instead." if users else ""
