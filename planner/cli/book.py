"""Ask whether a job can be taken, and when; with --store, book it.

A no is an answer, with exit status 0. It is 1 if --store finds that the hours or the vehicle are not free.
"""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from planner.cli.errors import UsageError, blaming
from planner.cli.options import add_choice, add_plan, up_to
from planner.cli.report import Exit, Report, aligned
from planner.domain import templates, typed
from planner.domain.booking import placing, wording
from planner.domain.booking.answers import Answer, Offer
from planner.domain.booking.orders import Order, TakenError, last_order, with_fresh_ids, with_order
from planner.domain.booking.request import Question
from planner.domain.booking.substitutes import free_substitute, vehicle_of
from planner.domain.model import Booking, JobId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError, checked_name, require, require_times
from planner.domain.scenarios import LIVE, Plans
from planner.domain.spans import Minute
from planner.domain.values import shown
from planner.persistence.errors import FileError
from planner.persistence.files import load, open_store
from planner.persistence.json_reader import read_job
from planner.persistence.places import DOCUMENT_ENDING, Place, has_history
from planner.solvers.booking import Desk, place, take

_QUESTIONS = {
    Question.FITS.value: "Does it fit between drop-off and pick-up?",
    Question.DAYS.value: "On which of seven days does it fit?",
    Question.EARLIEST.value: "How soon can it be ready?",
    Question.WAITER.value: "When can the customer wait for it?",
    Question.LARGE.value: "Which day is best to bring a large repair?",
}
_NO_LOCK = (
    "--store needs a .planner document or a shared plan, which can be locked against other desks. "
    "Make one with `planner import {} -o {}`"
)


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    work = parser.add_mutually_exclusive_group(required=True)
    work.add_argument("--job", metavar="JOB.json", type=Path, help="a file with one job, written as in a plan")
    work.add_argument("--template", metavar="NAME", help="or one of the plan's templates")
    add = parser.add_argument
    add_choice(parser, "--ask", _QUESTIONS, Question.FITS.value)
    add("--drop-off", metavar="TIME", help="such as '2027-02-01 09:00', or 09:00 for today; default the job's, or now")
    add(
        "--pick-up", metavar="TIME", help="likewise, or 16:00 for the day of the drop-off; default the usual stay later"
    )
    add("--name", help="of the customer or the vehicle")
    add("--substitute", metavar="CLASS", help="a substitute vehicle of this class is wanted")
    add("--store", action="store_true", help="book the times offered, if they are still free")
    add("--force", action="store_true", help="with --store: book it even if it does not fit, marked as forced")
    add("--place", action="store_true", help="also try it on the board; with --store, keep the place that is found")
    add("--seconds", type=up_to(float, 3600), default=3, metavar="S", help="for --place to make room (default 3)")


def run(arguments: Namespace) -> Report:
    if arguments.force and not (arguments.store and arguments.ask == Question.FITS):
        raise UsageError("--force books the very times that are given: use it with --store, and no other --ask.")
    plan, notices, _ = load(place := arguments.plan)
    if arguments.store and not has_history(place):
        raise FileError(place, _NO_LOCK.format(place, place.with_suffix(DOCUMENT_ENDING)))
    with blaming(arguments.job):
        order, ignored = _order(plan, arguments)
        return replace(_book(plan, order, arguments), notices=(*notices, *ignored))


def _order(plan: Plan, asked: Namespace) -> tuple[Order, tuple[str, ...]]:
    notices: tuple[str, ...] = ()
    if asked.job:
        job, links, notices = read_job(asked.job, plan)
    else:
        made = last_order(
            templates.add_from_template(plan, _template(plan, asked.template), plan.now, asked.name or "")
        )
        job, links = made.job, made.links
    if asked.drop_off is not None:
        release = _minute(plan, "--drop-off", asked.drop_off, plan.now)
        job = replace(job, release=release, due=None if job.due is None else job.due + release - job.release)
    if asked.pick_up is not None:
        job = replace(job, due=_minute(plan, "--pick-up", asked.pick_up, job.release))
    require_times(due=job.due)
    job = job if asked.name is None else replace(job, name=checked_name(asked.name))
    return Order(job, links, asked.substitute, asked.ask == Question.WAITER, asked.force), notices


def _template(plan: Plan, name: str) -> str:
    with blaming(f"--template {shown(name)}"):
        require(plan.templates, "The plan has no templates. Give the work with --job.")
        return typed.choice(name, [(template.label, template.id) for template in plan.templates])


def _minute(plan: Plan, option: str, text: str, near: Minute) -> Minute:
    """A clock time alone is on the day of `near`."""
    with suppress(RefusedError):
        return plan.clock.at(plan.clock.local(near).date(), typed.time_of_day(text))
    with blaming(f"{option} {shown(text)}"):
        return typed.moment(text, plan.clock, near, ending=option == "--pick-up")


def _book(plan: Plan, order: Order, asked: Namespace) -> Report:
    job = order.job
    answer = Desk(plan).ask(Question(asked.ask), job)
    lines, data = _answer_lines(plan, order, answer), _answer_data(plan, order, answer)
    if answer.offer:
        order = replace(order, job=replace(job, release=answer.offer.release, due=answer.offer.due))
    if asked.store:
        if not (answer.fits or order.force):
            return Report(lines, data | {"stored": False}, exit=Exit.NO, error="Not booked, because it does not fit.")
        try:
            plan = _store(asked.plan, plan, order)
        except TakenError as refusal:
            gone = {"substitute": None} if refusal.argument == "substitute" else _slot(plan, order, None)
            return Report([], data | gone | {"stored": False}, exit=Exit.NO, error=str(refusal))
        job = plan.jobs[-1]
        assert job.booking is not None
        lines = [wording.booked_sentence(plan, job)]
        data |= {"fits": not job.booking.forced, "release": job.release, "due": job.due, "stored": True, "job": job.id}
        data |= {"forced": job.booking.forced, "shortage": job.booking.shortage, "substitute": vehicle_of(job)}
    elif asked.place and answer.fits:
        trial = replace(order, job=replace(order.job, booking=Booking(waiting=order.waiting)))
        plan = with_order(plan, with_fresh_ids(trial, [plan]))
    if asked.place and (asked.store or answer.fits):
        said, data["placing"] = _place(plan, plan.jobs[-1].id, asked)
        lines += ["", *said]
    return Report(lines, data)


def _store(place: Place, seen: Plan, order: Order) -> Plan:
    with open_store(place) as store:
        return store.update(lambda plans: plans.with_plan(LIVE, take(plans.live, order, seen)), "Booked").plans.live


def _place(plan: Plan, job: JobId, asked: Namespace) -> tuple[list[str], dict[str, Any]]:
    """It takes seconds, so it is done after the lock is let go, and kept only if nobody has saved since."""
    found, kept = place(plan, job, asked.seconds), False
    lines = [placing.headline(found), *(f"  {duty}" for duty in placing.duties(found)), *placing.remarks(found)]

    def unless_changed(plans: Plans) -> Plans:
        return plans.with_plan(LIVE, found.plan) if plans.live == plan else plans

    if asked.store and found.placed:
        with open_store(asked.plan) as store:
            kept = store.update(unless_changed, "Placed a booking").plans.live == found.plan
    if asked.store and not kept:
        lines.append("The booking is stored unplaced" + ", because someone else saved meanwhile" * found.placed + ".")
    tasks = {p.task: {"start": p.start, "end": p.end, "resources": sorted(p.resources)} for p in found.placements}
    moved = [change.task for change in found.changes]
    return lines, {"placed": found.placed, "ready": found.ready, "tasks": tasks, "moved": moved, "stored": kept}


def _answer_lines(plan: Plan, order: Order, answer: Answer) -> list[str]:
    job, slots = order.job, wording.slots(plan, order.job, answer)

    def vehicle(slot: wording.Slot) -> str:
        wanted = order.substitute if slot.fits else None
        return wording.substitute_sentence(plan, wanted, slot.span) if wanted and slot.span else ""

    rows = [(f"  {slot.times}", slot.remark, vehicle(slot)) for slot in slots]
    more = aligned(rows) if len(rows) > 1 else filter(None, map(vehicle, slots))
    return [wording.verdict(plan, job, answer), *wording.reasons(plan, job, answer), *more]


def _answer_data(plan: Plan, order: Order, answer: Answer) -> dict[str, Any]:
    data = _slot(plan, order, answer.offer)
    if answer.days:
        data["days"] = [{"day": str(day), **_slot(plan, order, offer)} for day, offer in answer.days]
    if answer.question is Question.FITS:
        data["shortage"] = round(answer.shortage, 2)
        data["short"] = {skill: round(minutes, 2) for skill, minutes in answer.short}
        data["nearest"] = [_slot(plan, order, offer) for offer in answer.nearest]
    return data


def _slot(plan: Plan, order: Order, offer: Offer | None) -> dict[str, Any]:
    data: dict[str, Any] = {"fits": offer is not None, "release": offer and offer.release, "due": offer and offer.due}
    if order.substitute is not None:
        vehicle = free_substitute(plan, order.substitute, *(offer or (0, 0)))  # an unknown class is refused either way
        data["substitute"] = vehicle.id if vehicle and offer else None
    return data
