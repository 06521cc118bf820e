"""What happens to a plan while it is carried out. `docs/disruptions.md` describes each.

Every function takes a plan and returns a valid one, or raises `RefusedError`. Work that has not started stays where it
was, for the checker to mark and a repair to move. Started work, which no solver may move, is left free of clashes.
"""

from planner.domain.disruptions.extra_work import add_job, add_job_like, add_task
from planner.domain.disruptions.progress import (
    end_at,
    mark_done,
    mark_not_started,
    mark_started,
    set_duration,
    set_now,
)
from planner.domain.disruptions.resources import add_outage, add_resource_like, change_outage, remove_outage
from planner.domain.disruptions.visits import (
    arrive_at,
    cancel_job,
    carry_over,
    carry_to_new_visit,
    exchange_job,
    leftover,
    swap_visits,
)
from planner.domain.refusal import RefusedError

__all__ = [
    "RefusedError",
    "add_job",
    "add_job_like",
    "add_outage",
    "add_resource_like",
    "add_task",
    "arrive_at",
    "cancel_job",
    "carry_over",
    "carry_to_new_visit",
    "change_outage",
    "end_at",
    "exchange_job",
    "leftover",
    "mark_done",
    "mark_not_started",
    "mark_started",
    "remove_outage",
    "set_duration",
    "set_now",
    "swap_visits",
]
