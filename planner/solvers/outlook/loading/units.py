"""Whole numbers for the solvers: time in the largest unit that loses nothing, and revenue likewise."""

from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from math import floor, gcd, lcm

from planner.domain.model import JobId
from planner.domain.outlook.loading.book import Book

_LARGEST_GOAL = 10**9  # beyond this CBC's tolerances could hide a better choice


class Time:
    def __init__(self, book: Book) -> None:
        self._teams = book.teams
        # A team that alone has its skills cannot use what is left of a unit. Those that share work can pool it.
        shared = {team for teams in book.teams_with.values() if len(teams) > 1 for team in teams}
        pooled = (minutes for team in shared for minutes in book.teams[team].minutes.values())
        self.unit = gcd(book.worker_day, *(part.minutes for part in book.part.values()), *pooled)
        self.worker_day = book.worker_day // self.unit

    def of_team(self, team: int, day: date) -> int:
        return self._teams[team].minutes.get(day, 0) // self.unit


class Worth:
    """Points for each order. One without revenue has a point, and all of those together count less than any revenue."""

    def __init__(self, book: Book) -> None:
        revenues = {order.job: Fraction(str(order.revenue)) for order in book.orders}
        self._step = 1 + sum(revenue == 0 for revenue in revenues.values())
        whole = lcm(*(revenue.denominator for revenue in revenues.values()))
        self._scale = Fraction(whole, gcd(*(int(revenue * whole) for revenue in revenues.values())) or 1)
        total = sum(map(abs, revenues.values())) * self._step
        self.exact = total * self._scale <= _LARGEST_GOAL
        if not self.exact:
            self._scale = Fraction(_LARGEST_GOAL) / total
        # Rounded up, so that a bound on the points is still one on the revenue.
        self.points = {job: -(-revenue * self._scale // 1) * self._step or 1 for job, revenue in revenues.items()}

    def of(self, jobs: Iterable[JobId]) -> int:
        return sum(self.points[job] for job in jobs)

    def revenue(self, points: float) -> float:
        """The most that orders with so many points can bring."""
        revenue = floor(points) // self._step / self._scale
        return int(revenue) if revenue.denominator == 1 else float(revenue)
