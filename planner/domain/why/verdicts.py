"""An explanation in a sentence or two, and the words for the move that it offers."""

from collections import Counter

from planner.domain import wording
from planner.domain.checker import check_move
from planner.domain.figures import finish_of
from planner.domain.plan import Plan
from planner.domain.why.alone import least_work
from planner.domain.why.steps import Because, Explanation, Question, Spell
from planner.domain.why.telling import Teller

_NO_WAIT = (Because.WORK, Because.LINK)


def verdict(plan: Plan, answer: Explanation) -> str:
    teller = Teller(plan, answer)
    tell = {Question.LATE: _late, Question.EARLIER: _earlier, Question.UNPLACED: _unplaced}[answer.question]
    asked = plan.schedule.get(answer.task) if answer.question is Question.EARLIER else None
    conflicts = check_move(plan, [asked]) if asked else []
    warning = "".join(f" It does not fit where it is: {wording.conflict_sentence(plan, c)}" for c in conflicts[:1])
    return wording.capitalised(tell(teller)) + warning


def offer(plan: Plan, answer: Explanation) -> str:
    """For a button, and for the undo history."""
    after, moves = plan.with_placements(answer.moves), answer.moves
    tasks, start = wording.counted(len(moves), "task"), wording.when(plan, after.schedule[answer.task].start)
    if answer.question is Question.LATE:
        return f"Move {tasks} up: ready {wording.when(plan, finish_of(after, plan.job_of[answer.task]) or 0)}"
    verb = "Place" if answer.question is Question.UNPLACED else "Move"
    return f"{verb} it to start {start}" if len(moves) == 1 else f"{verb} {tasks}: start {start}"


def _late(teller: Teller) -> str:
    plan, answer, job = teller.plan, teller.answer, teller.job
    finish = plan.schedule[answer.task].end
    unplaced = sum(task.id not in plan.schedule for task in job.tasks)
    rest = f" It still has {wording.counted(unplaced, 'task')} to place." * bool(unplaced)
    if job.due is None or finish <= job.due:
        due = "has no due time" if job.due is None else f"has {wording.duration(job.due - finish)} to spare"
        return f"{job.label} is not late: it is ready {wording.when(plan, finish)}, and {due}.{rest}"
    late, waiting = f"{job.label} is {wording.duration(finish - job.due)} late", _waiting(teller, answer.steps)
    if answer.alone is not None and answer.alone > job.due:
        stay, work = job.due - job.release, least_work(job)
        why = f"its shifts and links allow {wording.when(plan, answer.alone)} at best"
        if work > stay and not job.parallel:
            why = (
                f"it has {wording.duration(work)} of work and is due {wording.duration(max(stay, 0))} after it arrives"
            )
        also = f" It also {waiting}." if waiting else ""
        return f"{late}, and cannot be on time even alone in the workshop: {why}.{also}{rest}"
    if waiting:
        return f"{late}: it {waiting}.{rest}"
    return f"{late} without waiting: its tasks and links, as they are planned, take that long.{rest}"


def _waiting(teller: Teller, steps: tuple[Spell, ...]) -> str:
    """`waits 9 h in all, 6 h of it for “pit” and 2 h for shifts`, or nothing."""
    shares: Counter[str] = Counter()
    for step in steps:
        if teller.plan.job_of[step.task] is not teller.job and step.cause in _NO_WAIT:
            shares[f"for linked work on {teller.plan.job_of[step.task].label}"] += step.minutes
        elif step.cause not in _NO_WAIT:
            shares[_for_what(teller, step)] += step.minutes
    most = [(what, minutes) for what, minutes in shares.most_common(2) if minutes]
    if len(most) < 2:
        return "".join(f"waits {wording.duration(minutes)} {what}" for what, minutes in most)
    (first, longest), (second, next_longest) = most
    parts = f"{wording.duration(longest)} of it {first} and {wording.duration(next_longest)} {second}"
    return f"waits {wording.duration(shares.total())} in all, {parts}"


def _for_what(teller: Teller, step: Spell) -> str:
    if step.cause is Because.ABSENT:
        return f"for {teller.skill(step.skill)} to be back"
    if step.cause in (Because.BUSY, Because.NO_SKILL):
        return f"for {teller.skill(step.skill)}"
    return {
        Because.SHIFT: "for the next shift",
        Because.PAUSE: "for the next shift",
        Because.ARRIVAL: f"for {teller.plan.job_of[step.task].label} to arrive",
        Because.JOB: "for its own other tasks",
        Because.PAST: "unused, in the past",
        Because.FROZEN: "in the frozen period",
        Because.PIN: "because of a pin",
        Because.TEAM: "for a whole team",
        Because.STATION: "for room in a station",
        Because.NOTHING: "with nothing in the way",
    }.get(step.cause, "because of its links")


def _earlier(teller: Teller) -> str:
    plan, answer = teller.plan, teller.answer
    first, name, placement = answer.steps[0], teller.name(answer.task), plan.schedule[answer.task]
    if first.cause is Because.NOTHING:
        sooner = f"{wording.duration(first.minutes)} earlier, {wording.when(plan, first.span[0])}"
        return f"Nothing holds {name} back: it could start {sooner}."
    if first.cause is Because.PIN:
        return f"Only its pin holds {name} back: without that it could start {wording.when(plan, first.span[0])}."
    pinned = " Its time is pinned, too." * (placement.pinned_time and first.cause is not Because.STARTED)
    own = tuple(step for step in answer.steps if step.task == answer.task and step.minutes)
    if first.minutes and first.cause not in (Because.LINK, Because.ARRIVAL):
        return f"{name} {_waiting(teller, own)}, and fits nowhere earlier.{pinned}"
    further = _waiting(teller, tuple(step for step in answer.steps if step.task != answer.task))
    gaps = " It fits in no earlier gap." * (first.cause is Because.JOB)
    return teller.reason(first) + gaps + f" Further back, the work before it {further}." * bool(further) + pinned


def _unplaced(teller: Teller) -> str:
    plan, answer, name = teller.plan, teller.answer, teller.name(teller.answer.task)
    own = next((placement for placement in answer.moves if placement.task == answer.task), None)
    if own is None:
        return f"{name} cannot be placed. {teller.reason(answer.steps[-1])}"
    after = f", after {wording.counted(len(answer.moves) - 1, 'other unplaced task')}" * (len(answer.moves) > 1)
    late = teller.job.lateness(own.end)
    overdue = f" That ends {wording.duration(late)} after {teller.job.label} is due." * bool(late)
    return f"Nothing stops {name} from being placed: it fits {wording.when(plan, own.start)}{after}.{overdue}"
