"""Load and bottlenecks in plain words."""

from planner.domain import wording
from planner.domain.load.bottleneck import Load, Strain
from planner.domain.load.pools import Pool
from planner.domain.model import Kind
from planner.domain.plan import Plan
from planner.domain.spans import HOUR, Span


def headline(load: Load | None) -> tuple[str, str]:
    """The verdict in a few words, and then the rest, the most pressing first."""
    if load is None:
        return "Adding up the load…", ""
    (lead, evidence), remarks = _verdict(load), _remarks(load)
    return lead, " ".join([evidence, *remarks] if load.bottleneck else [*remarks, evidence])


def _verdict(load: Load) -> tuple[str, str]:
    """A few words that name the bottleneck, and the evidence."""
    if not load.strains:
        return "No load.", "No task needs a mechanic, track or machine yet."
    worst = load.strains[0]
    name = f"“{wording.skill_name(load.plan, worst.pool.skill)}”"
    if load.bottleneck:
        return f"Bottleneck: {name}.", _evidence(load, worst)
    if any(strain.overloaded for strain in load.strains):
        return "Overloaded.", f"The busiest is {name}: {_booked(worst)}."
    if not load.plan.schedule:
        return "Nothing is placed yet.", f"The work would take {worst.share:.0%} of {name}, more than of any other."
    return "No bottleneck.", f"No job waits for a skill that is fully booked. The busiest is {name}: {_booked(worst)}."


def _remarks(load: Load) -> list[str]:
    """What the verdict leaves out: overload, and work that is not placed."""
    plan = load.plan
    over = [
        f"“{wording.skill_name(plan, s.pool.skill)}” for {_hours(s.overloaded)}" for s in load.strains if s.overloaded
    ]
    found = [f"Too many are booked: {', '.join(over)}."] if over else []
    if plan.schedule and (unplaced := len(plan.task) - len(plan.schedule)):
        found.append(f"{wording.counted(unplaced, 'unplaced task')} {'is' if unplaced == 1 else 'are'} not drawn.")
    return found


def strain_lines(load: Load, strain: Strain) -> list[str]:
    pool = strain.pool
    lines = [
        f"{wording.skill_name(load.plan, pool.skill)}: {wording.counted(len(pool.members), pool.kind)}",
        wording.period(load.plan, load.span),
        f"{_hours(strain.booked)} booked of {_hours(strain.capacity)}",
    ]
    lent = pool.elsewhere.within(load.span)
    extras = (
        (lent, "Another {} of their time goes to work with other skills"),
        (pool.unplaced, "{} more is not placed yet"),
        (strain.full, "None to spare for {}"),
        (strain.waiting, "Jobs wait {} while too few are free"),
        (strain.overloaded, "Overloaded for {}"),
    )
    return lines + [words.format(_hours(minutes)) for minutes, words in extras if minutes]


def stretch_lines(plan: Plan, pool: Pool, span: Span) -> list[str]:
    load, present, elsewhere = (levels.at(span[0]) for levels in (pool.load, pool.present, pool.elsewhere))
    spare = present - elsewhere - load
    state = f"{-spare} too many" if spare < 0 else f"{spare or 'none'} free"
    away, people = len(pool.members) - present, pool.kind is Kind.MECHANIC
    return [
        f"{wording.skill_name(plan, pool.skill)}: {load} booked of {present - elsewhere}, {state}",
        wording.period(plan, span),
        *[f"{elsewhere} more at work with another skill"] * bool(elsewhere),
        *[f"{away} {'off shift or absent' if people else 'closed or down'}"] * bool(away),
    ]


def _evidence(load: Load, strain: Strain) -> str:
    if not strain.pool.members:
        return f"{_hours(strain.pool.unplaced + strain.booked)} of work needs it, and no resource has it."
    if strain.share > 1:
        wanted, until = _hours(strain.booked + strain.pool.unplaced), wording.when(load.plan, load.span[1])
        return f"The work needs {wanted} of it, and there is {_hours(strain.capacity)} until {until}."
    lent = strain.pool.elsewhere.within(load.span)
    shared = f" Those who have it spend {_hours(lent)} on other skills." * (lent > strain.booked / 2)
    return f"Jobs wait {_hours(strain.waiting)} in all while too few are free. It is {_booked(strain)}.{shared}"


def _booked(strain: Strain) -> str:
    booked = f"{strain.booked / strain.capacity if strain.capacity else 0:.0%} booked"
    booked += f" ({strain.share:.0%} with the unplaced work)" * bool(strain.pool.unplaced)
    return booked + f", and full for {_hours(strain.full)}" * bool(strain.full)


def _hours(minutes: int) -> str:
    return wording.duration(minutes if minutes < 10 * HOUR else round(minutes / HOUR) * HOUR)
