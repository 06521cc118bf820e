"""The three searches behind one face, and which plans each is for."""

from typing import Protocol

import numpy as np

from planner.domain.model import Objective
from planner.solvers.schedule.pooled.problem import Problem, Share, Slot, Timetable
from planner.solvers.schedule.search import compiled, tables
from planner.solvers.schedule.search.tables import FAR, NONE, Dice, Facts

_LATENESS_WEIGHT = 3.0


class Searcher(Protocol):
    def restart(self, timetable: Timetable, seconds: float) -> None:
        """Begin a round of about this length from the best timetable known."""

    def follow(self, timetable: Timetable) -> None:
        """Carry on with the round, knowing of a better timetable that another found."""

    def advance(self, steps: int, progress: float) -> None:
        """Search on. `progress` runs from 0 to 1 over a round: from exploring to settling."""

    def improvement(self) -> Timetable | None:
        """The best timetable of this round, if it is better than when last asked."""


def searcher_for(problem: Problem, facts: Facts, dice: Dice) -> Searcher:
    if not _is_project(problem):
        return Annealer(problem, facts, dice)
    return TabuSearcher(problem, dice) if _is_job_shop(problem) else Breeder(problem, facts, dice)


class _OnBoard:
    def __init__(self, facts: Facts, dice: Dice) -> None:
        self.facts, self.dice = facts, dice
        self.board = tables.new_board(facts)
        self.best = tables.new_best(self.board)
        self._told = [np.inf, np.inf]

    def improvement(self) -> Timetable | None:
        if self.best.cost.tolist() >= self._told:
            return None
        self._told = self.best.cost.tolist()
        return tables.read(self.facts, self.best)


class Annealer(_OnBoard):
    """For any plan."""

    def __init__(self, problem: Problem, facts: Facts, dice: Dice) -> None:
        super().__init__(facts, dice)
        jobs = facts.jobs
        self._trial = tables.Trial(np.zeros(len(jobs)), self.board.slots.copy(), np.zeros(len(jobs), np.int32))
        self._work_per_job = sum(activity.shortest for activity in problem.activities) / len(jobs)
        self._weight = float(jobs["weight"].mean()) or 1.0
        self._hot = self._cold = 0.0
        self._laid_out = False

    def restart(self, timetable: Timetable, seconds: float) -> None:
        """It starts about as hot as a job's wait costs, so that jobs can swap places, and ends far below that."""
        self.follow(timetable)
        jobs, finishes = self.facts.jobs, self._trial.finishes
        waits = (finishes - jobs["soonest"]).clip(0)
        wait = (waits**2).sum() / max(1, waits.sum())  # of the jobs that do wait
        cost_of_waiting = self._weight * (1 + _LATENESS_WEIGHT * (finishes > jobs["due"]).mean())
        self._cold = float(0.02 * cost_of_waiting * max(1, self._work_per_job))
        self._hot = max(4 * self._cold, float(0.45 * wait * cost_of_waiting))

    def follow(self, timetable: Timetable) -> None:
        if tables.write(timetable, self.facts, self.board):
            compiled.lay_out(self.facts, self.board, self._trial)
            self._laid_out = True

    def advance(self, steps: int, progress: float) -> None:
        if self._laid_out:
            temperature = self._hot * (self._cold / self._hot) ** progress
            # Any lateness outweighs all turnaround, but a search that is told so from the start gets stuck.
            weight = _LATENESS_WEIGHT * (1 + 8 * max(0, progress - 0.8) / 0.2)
            compiled.anneal(self.facts, self.board, self.dice, self.best, self._trial, steps, temperature, weight)


class Breeder(_OnBoard):
    """For the makespan of a project."""

    def __init__(self, problem: Problem, facts: Facts, dice: Dice) -> None:
        super().__init__(facts, dice)
        self._mirror = tables.mirrored(facts)
        activities, capacity = problem.activities, problem.capacity.max(axis=1).clip(1)
        tails = [activity.shortest for activity in activities]
        for before, after, lag, _ in sorted(problem.arcs, key=lambda arc: -arc.before):
            tails[before] = max(tails[before], activities[before].shortest + lag + tails[after])
        self._urgency = -np.array(tails) / max(1, *tails)
        shares = (sum(c.amount / capacity[list(c.pools)].sum() for c in a.options[0].claims) for a in activities)
        self._load = np.array([a.shortest * share for a, share in zip(activities, shares, strict=True)], float)

    def restart(self, timetable: Timetable, seconds: float) -> None:
        size = int(min(200, max(12, 35 * (seconds * 120 / len(timetable)) ** 0.5)))
        starts, ways = np.zeros((2, size, len(timetable)), np.int32)
        self._population = tables.Population(starts, ways, np.full(size, np.inf), self._urgency, self._load)

    def follow(self, timetable: Timetable) -> None:
        """It joins the population in the place of the worst."""
        population = self._population
        worst = population.makespans.argmax()
        population.starts[worst] = [slot.start for slot in timetable]
        population.ways[worst] = self.facts.tasks["ways"] + [slot.option for slot in timetable]
        population.makespans[worst] = max(slot.end for slot in timetable)

    def advance(self, steps: int, progress: float) -> None:
        spacing = 0.07 * (1 - progress)
        compiled.breed(self.facts, self._mirror, self.board, self.dice, self.best, self._population, steps, spacing)


class TabuSearcher:
    """For the makespan of a flexible job shop."""

    def __init__(self, problem: Problem, dice: Dice) -> None:
        self._dice, self._told = dice, FAR
        count, machines = len(problem.activities), len(problem.pools)
        choices = [(o.claims[0].pools[0], o.duration, 0) for a in problem.activities for o in a.options]
        operations = np.zeros(count, tables.OPERATION)
        operations["before"] = operations["after"] = NONE
        operations["release"] = [activity.earliest for activity in problem.activities]
        operations["choices_end"] = np.cumsum([len(activity.options) for activity in problem.activities])
        operations["choices"][1:] = operations["choices_end"][:-1]
        for before, after, *_ in problem.arcs:
            operations["after"][before], operations["before"][after] = after, before
        self._shop = tables.Shop(
            operations=operations,
            choices=np.array(choices, tables.CHOICE),
            queues=np.zeros((machines, count), np.int32),
            lengths=np.zeros(machines, np.int32),
            scratch=np.zeros((5, count + 1), np.int32),
            progress=np.array([0, FAR], np.int64),
        )

    def restart(self, timetable: Timetable, seconds: float) -> None:
        self.follow(timetable)

    def follow(self, timetable: Timetable) -> None:
        shop, operations = self._shop, self._shop.operations
        operations["choice"] = operations["choices"] + [slot.option for slot in timetable]
        operations["duration"] = shop.choices["duration"][operations["choice"]]
        machines = shop.choices["machine"][operations["choice"]]
        in_order = np.argsort([slot.start for slot in timetable])
        for machine, queue in enumerate(shop.queues):
            mine = in_order[machines[in_order] == machine]
            queue[: len(mine)], shop.lengths[machine] = mine, len(mine)
            operations["position"][mine] = np.arange(len(mine))

    def advance(self, steps: int, progress: float) -> None:
        compiled.tabu_search(self._shop, self._dice, steps)

    def improvement(self) -> Timetable | None:
        if self._shop.progress[1] >= self._told:
            return None
        self._told = int(self._shop.progress[1])
        choices, slots = self._shop.choices.tolist(), []
        for first, choice, start in self._shop.operations[["choices", "best_choice", "best_start"]].tolist():
            machine, duration, _ = choices[choice]
            end = start + duration
            slots.append(Slot(choice - first, start, end, (Share(0, machine, start, end, 1),)))
        return slots


def _is_project(problem: Problem) -> bool:
    """Whether only the makespan counts and nothing ties work to the clock, so that time can be run backwards."""
    return (
        problem.objective is Objective.MAKESPAN
        and all(job.due is None for job in problem.jobs)
        and all(arc.max_lag is None and arc.min_lag >= 0 for arc in problem.arcs)
        and len(problem.working) == 0
        and bool((problem.capacity == problem.capacity[:, :1]).all())
        and all(
            a.wait is None and a.earliest_end == 0 and a.latest == a.latest_end == problem.horizon
            for a in problem.activities
        )
    )


def _is_job_shop(problem: Problem) -> bool:
    arcs, options = problem.arcs, [option for activity in problem.activities for option in activity.options]
    return (
        len({arc.before for arc in arcs}) == len({arc.after for arc in arcs}) == len(arcs)
        and all(arc.min_lag == 0 for arc in arcs)
        and bool((problem.capacity == 1).all())
        and all(len(option.claims) == 1 and len(option.claims[0].pools) == 1 for option in options)
    )
