"""How large a plan the outlook takes."""

WEEKS = 160
TASKS = 20_000
START_DAYS = 1_000_000  # of all tasks together
ORDERINGS = 3_000_000  # start days of a task, times the tasks that they hold up directly or on the same day
CELLS = 200_000  # weeks times skills, and weeks times resources that differ


class TooLargeError(ValueError):
    """Its text says which limit a plan is past."""


def keep_within(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise TooLargeError(f"The outlook takes at most {limit:,} {what}, and this plan has more.")
