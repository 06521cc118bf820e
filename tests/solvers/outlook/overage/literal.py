"""The paper's problem read word for word, sharing no code with the outlook. Its week is six days from 8 to 16."""

from collections import Counter
from itertools import product

from ortools.graph.python.max_flow import SimpleMaxFlow


def hours_worked(start, duration):
    """Each hour that a task runs in, counted from the start of the plan."""
    hours, hour = [], start // 60
    while len(hours) < duration // 60:
        if is_open(hour):
            hours.append(hour)
        hour += 1
    return hours


def is_open(hour):
    return 8 <= hour % 24 < 16 and hour // 24 % 7 < 6


def week_of(resource, week):
    hours = filter(is_open, range(168 * week, 168 * week + 168))
    return sum(not any(start <= 60 * hour < end for start, end in resource.down) for hour in hours)


def overage_hours(plan, starts):
    ghosts = 0
    people = [resource for resource in plan.resources if resource.kind == "mechanic"]
    facilities = [resource for resource in plan.resources if resource.kind != "mechanic"]
    work, lengths, bays = Counter(), Counter(), Counter()
    for task, start in starts.items():
        crew, bay = plan.task[task].shape.needs
        for hour in hours_worked(start, plan.task[task].shape.duration):
            work[hour // 168, crew.skill] += crew.count
            lengths[hour // 168, crew.skill] += 1
            bays[hour // 168, bay.skill] += 1
    for (week, bay), hours in bays.items():
        ghosts += max(0, hours - sum(week_of(one, week) for one in facilities if bay in (one.id, *one.skills)))
    for week in {week for week, _ in work}:
        flow, skills = SimpleMaxFlow(), [skill for when, skill in work if when == week]
        for node, skill in enumerate(skills, 2):
            flow.add_arc_with_capacity(node, 1, work[week, skill])
        for node, person in enumerate(people, 2 + len(skills)):
            flow.add_arc_with_capacity(0, node, week_of(person, week))
            for skill in set(person.skills) & set(skills):
                flow.add_arc_with_capacity(node, 2 + skills.index(skill), lengths[week, skill])
        flow.solve(0, 1)
        ghosts += sum(work[week, skill] for skill in skills) - flow.optimal_flow()
    return ghosts


def timetables(job, done=0, ready=None):
    """Every way to start a chain of tasks: each in the morning, or if it is short, straight after the last."""
    if done == len(job.tasks):
        yield {}
        return
    task, ready = job.tasks[done], job.release if ready is None else ready
    for day in range(ready // 1440, job.due // 1440 + 1):
        start = max(ready, day * 1440 + 480)
        hours = hours_worked(start, task.shape.duration)
        end = 60 * (hours[-1] + 1)
        if is_open(start // 60) and (start % 1440 == 480 or hours[-1] // 24 == day) and end <= job.due:
            yield from ({task.id: start} | rest for rest in timetables(job, done + 1, end))


def every_start(plan):
    for choice in product(*map(timetables, plan.jobs)):
        yield {task: start for timetable in choice for task, start in timetable.items()}
