"""How large a plan the outlook takes."""

# For loading orders
OPEN_TASKS = 10_000
DAYS = 3 * 366
WINDOW_DAYS = 1_000_000  # the days in each task's window, added up

# For the hours lacking
WEEKS = 160
TASKS = 20_000
START_DAYS = 1_000_000  # of all tasks together
PAIRS = 100_000  # of a task and one that it holds up, directly or through short tasks on the same day
ORDERINGS = 3_000_000  # those pairs, times the start days of the first
CELLS = 200_000  # weeks times skills, and weeks times resources that differ


class TooLargeError(ValueError):
    """Its text says which limit a plan is past."""


def keep_within(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise TooLargeError(f"The outlook takes at most {limit:,} {what}, and this plan has more.")
