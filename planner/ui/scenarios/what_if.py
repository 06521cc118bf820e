"""What the planner does with scenarios, from the menu, the strip or the panel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt

from planner.domain import wording
from planner.domain.scenarios import LIVE, Key, Scenario
from planner.ui.optimising import verdict
from planner.ui.optimising.optimiser import Run
from planner.ui.scenarios.asking import NameDialog, confirm_adoption
from planner.ui.scenarios.comparing import Comparer
from planner.ui.scenarios.table import ComparisonTable
from planner.ui.stage import Preview

if TYPE_CHECKING:
    from planner.ui.window import Window


class WhatIf(QObject):
    table: ComparisonTable

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._overlay: Preview | None = None
        self.comparer = Comparer(window.document)
        self.table = ComparisonTable(window, self.comparer, self.switch)
        window.optimiser.ended_elsewhere.connect(self._report)
        window.document.plans_changed.connect(self._follow_plans)

    @property
    def overlaid(self) -> bool:
        return self._overlay is not None and self._overlay is self._window.stage.preview

    def switch(self, key: Key) -> None:
        """An overlay stays on, so that scenarios can be leafed through."""
        overlaid = self.overlaid
        self._document.switch(key)
        if overlaid:
            self._lay_over()

    def step(self, by: int) -> None:
        keys = self._document.plans.keys
        self.switch(keys[(keys.index(self._document.key) + by) % len(keys)])

    def toggle_overlay(self) -> None:
        if self.overlaid:
            self._window.board.end_preview()
        else:
            self._lay_over()

    def branch(self) -> None:
        document, source = self._document, self._document.key

        def take(name: str) -> None:
            plans = document.plans.branch(source, name)
            document.rearrange(f"Branch “{name}”", plans, plans.scenarios[-1].key)
            self._window.side.setCurrentWidget(self._window.scenarios)

        about = f"Try anything in a copy of {self._called(source)}. What is the scenario called?"
        NameDialog(self._window, "New scenario", about, document.plans.free_name("What if"), "Create", take).open()

    def rename(self) -> None:
        document, scenario = self._document, self._scenario

        def take(name: str) -> None:
            document.rearrange(f"Rename “{scenario.name}”", document.plans.rename(scenario.key, name), document.key)

        about = f"A new name for “{scenario.name}”:"
        NameDialog(self._window, "Rename the scenario", about, scenario.name, "Rename", take).open()

    def delete(self) -> None:
        scenario = self._scenario
        self._document.rearrange(f"Delete “{scenario.name}”", self._document.plans.delete(scenario.key), LIVE)
        self._window.status.say(f"Deleted “{scenario.name}”. Undo brings it back.")

    def adopt(self) -> None:
        scenario = self._scenario
        if warnings := list(self._warnings(scenario)):
            confirm_adoption(self._window, scenario.name, warnings, partial(self._adopt, scenario.key))
        else:
            self._adopt(scenario.key)

    def shut_down(self) -> None:
        self.table.close()
        self.comparer.background.abandon()

    @property
    def _scenario(self) -> Scenario:
        assert self._document.scenario is not None
        return self._document.scenario

    def _called(self, key: Key) -> str:
        scenario = self._document.plans.scenario(key)
        return f"“{scenario.name}”" if scenario else "the live plan"

    def _lay_over(self) -> None:
        if (scenario := self._document.scenario) is not None:
            title = f"“{scenario.name}” over the live plan"
            self._overlay = Preview(scenario.plan, self._document.plans.live, title, None)
            self._window.stage.show(self._overlay)

    def _follow_plans(self) -> None:
        run = self._window.optimiser.latest
        if run is not None and run.key not in self._document.plans.keys:
            self._window.optimiser.stop()
        if self.overlaid:  # the scenario has been renamed, or a result has come in for the live plan
            self._lay_over()

    def _warnings(self, scenario: Scenario) -> Iterator[str]:
        live, plan, review = self._document.plans.live, scenario.plan, self._window.reviewer.latest
        if scenario.outdated:
            yield "The live plan has changed since this scenario was branched, and those changes are not in it."
        if plan.now != live.now:
            yield f"Now goes from {wording.when(live, live.now)} to {wording.when(plan, plan.now)}."
        started = (placement for placement in live.schedule.values() if live.has_started(placement))
        if moved := sum(p.task not in plan.schedule or plan.schedule[p.task].start != p.start for p in started):
            yield f"It moves or drops {wording.counted(moved, 'started task')}."
        if review is not None and review.plan is plan and review.conflicts:
            yield f"It has {wording.counted(len(review.conflicts), 'conflict')}."
        if unplaced := len(plan.task) - len(plan.schedule):
            yield f"It has {wording.counted(unplaced, 'unplaced task')}."

    def _adopt(self, key: Key) -> None:
        before = self._document.plans
        scenario = before.scenario(key)  # afresh, as a result may have come in while the planner was being asked
        if scenario is None:
            return
        after = before.adopt(scenario)
        self._document.rearrange(f"Adopt “{scenario.name}”", after, LIVE)
        kept = f" The former one is kept as “{after.scenarios[-1].name}”." if after.live is not before.live else ""
        self._window.status.say(f"“{scenario.name}” is now the live plan.{kept}")

    def _report(self, run: Run) -> None:
        """What became of optimising a plan that is not on the board."""
        plan = self._document.plans.plan(run.key)
        if plan is None:
            outcome = "The optimised plan was not used, as its scenario is gone."
        elif run.clashes is not None:
            outcome = f"No valid plan exists for {self._called(run.key)}, as work that may not move clashes."
        elif run.best is None:
            outcome = f"Optimising {self._called(run.key)} ended without a result."
        elif run.best.plan in (plan, run.given):
            outcome = f"Optimised {self._called(run.key)}: {verdict.standing(run.best)}."
        else:
            outcome = f"You edited {self._called(run.key)} meanwhile. Switch to it to use or dismiss the result."
        banner = self._window.messages.notices
        banner.say(outcome)
        self._document.changed.connect(banner.hide, Qt.ConnectionType.SingleShotConnection)
