"""The limits and defaults that the functions and the commands share."""

from planner.domain.spans import WEEK

MOST_SECONDS = WEEK * 60
MOST_SEED = 2**31 - 1
MOST_ITERATIONS = 10**12
REPAIR_STRATEGY = "fewest-changes"
REPAIR_SECONDS = 5
