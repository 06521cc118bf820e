"""A minute-by-minute account of docs/risk.md, one run at a time, for plans without handovers or stations."""


def play(plan, durations):
    """The start and end of each task. Tasks are taken in their planned order."""
    done, free = {}, {}
    for placement in sorted(plan.schedule.values(), key=lambda placement: placement.start):
        task, job = placement.task, plan.job_of[placement.task]
        holds = [*placement.resources, *([] if job.parallel else [job])]
        linked = (done[link.before][1] + link.min_lag for link in plan.links_into[task])
        start = max([placement.start, *linked, *(free.get(held, 0) for held in holds)])
        while not _may_start(plan, placement, start):
            start += 1
        end, left = start, durations[task]
        while left:
            left -= _works(plan, placement, end)
            end += 1
        done[task] = start, end
        free.update(dict.fromkeys(holds, end))
    return done


def _may_start(plan, placement, minute):
    if not _there(plan, placement, minute, 0):
        return False
    if plan.task[placement.task].pausable:
        return _works(plan, placement, minute)
    return all(_there(plan, placement, minute + offset, 60) for offset in range(placement.end - placement.start))


def _works(plan, placement, minute):
    if not plan.task[placement.task].pausable:
        return not _down(plan, placement, minute)
    paused = placement.start <= minute < placement.end and not any(a <= minute < b for a, b in plan.working(placement))
    return not paused and _there(plan, placement, minute, 60)


def _down(plan, placement, minute):
    return any(a <= minute < b for key in placement.resources for a, b in plan.resource[key].down)


def _there(plan, placement, minute, overtime):
    shifts = (plan.on_shift(plan.resource[key], minute - overtime, minute + 1) for key in placement.resources)
    return all(shifts) and not _down(plan, placement, minute)
