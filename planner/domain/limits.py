"""How large a plan may be. What one release opens, every later one must: these may rise, and never fall."""

from planner.domain.spans import DAY

TEXT_FILE_BYTES = 64 * 2**20
DOCUMENT_BYTES = 256 * 2**20
NESTING = 32

TASKS = 100_000
JOBS = 100_000
LINKS = 500_000
RESOURCES = 5_000
CALENDARS = 5_000
TEMPLATES = 5_000  # their tasks together are limited like those of the jobs
STEPS = 1_000  # of one checklist
MODES = 1_000  # of one task
NEEDS = 1_000  # of one mode
CREW = 1_000  # resources for one need
ENTRIES = 10_000  # in any other list: skills, shifts, closed days, downtimes, uses, stations, works

ID_LENGTH = 200
NAME_LENGTH = 2_000

YEARS = 10
MINUTES = YEARS * 366 * DAY  # any time, either side of the start, and any duration or lag
WEEKS = YEARS * 53
FIRST_YEAR, LAST_YEAR = 1900, 2999  # of the start

WEIGHT = 1_000_000
SPREAD = 100  # percent
AMOUNT = 10**12  # money, kilometres and percentages
