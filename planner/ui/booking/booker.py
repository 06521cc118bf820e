"""Storing a booking at once, with its place on the board, so that no other desk can take the same hours or vehicle."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING
from uuid import uuid4

from planner.domain.booking.carrying import carried_over
from planner.domain.booking.orders import Order, TakenError, last_order, with_order
from planner.domain.booking.placing import Placing
from planner.domain.booking.substitutes import vehicle_of
from planner.domain.booking.wording import booked_meanwhile
from planner.domain.model import JobId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.scenarios import LIVE, Plans
from planner.persistence.errors import DisconnectedError, FileError
from planner.persistence.home import Base, Home
from planner.solvers.booking import place, take
from planner.ui.booking.register import Register

if TYPE_CHECKING:  # SQLAlchemy is slow to import
    from planner.persistence.store.store import Version
    from planner.ui.window import Window

Booked = Callable[[JobId, Placing | None], object]
Refused = Callable[[str], object]

_UNSURE = "It may or may not be booked, because {}. Book it again when the server is back: it will not be stored twice."
_PLACE_TAKEN = "Not booked, because its place on the board has gone."
_UNSAVED = " Your unsaved edits do not count until you save them."


@dataclass
class _Attempt:
    """One press of Book. Its methods run off the GUI thread."""

    order: Order
    mine: Plan  # the open plan, on which the order was `tried`
    tried: Placing | None
    found: Plans | None = None  # what was stored when the lock was taken
    placing: Placing | None = None

    def taken(self, plan: Plan) -> Plan:
        try:
            return take(plan, self.order, self.mine)
        except TakenError as refusal:
            raise self._too_late(str(refusal), plan) from None

    def taken_and_placed(self, plan: Plan) -> Plan:
        """A customer who waits cannot wait in the backlog."""
        booked = self.placed(self.taken(plan))
        if self.order.waiting and not self.order.force and self.tried and self.tried.placed and not self.placing:
            raise self._too_late(_PLACE_TAKEN, plan)
        return booked

    def placed(self, booked: Plan) -> Plan:
        """As it was tried; or, if other desks have taken that time since, in time that is still free."""
        if self.tried is None or not self.tried.placed:
            return booked
        placing = carried_over(self.tried, self.mine, booked) or place(booked, booked.jobs[-1].id, seconds=0)
        self.placing = placing if placing.placed else None
        return placing.plan if placing.placed else booked

    def _too_late(self, why: str, stored: Plan) -> TakenError:
        return TakenError(f"{why} {booked_meanwhile(self.mine, stored)}".strip())


class Booker:
    def __init__(self, window: Window, register: Register) -> None:
        self._window, self._document, self._register = window, window.document, register
        self._tokens: dict[Order, str] = {}  # the server may have stored an order without our hearing so

    def book(self, order: Order, tried: Placing | None, booked: Booked, refused: Refused) -> None:
        """Check the order again and add it, off the GUI thread. One of the two is called, in the GUI thread.

        With the place that was `tried` on the open plan, it goes on the board too. Both are one undo step.
        `booked` gets the job's id and its place, if it got one. `refused` gets a sentence.
        """
        attempt = _Attempt(order, self._document.plan, tried)
        if self._document.refusal:
            refused(self._document.refusal)
        elif home := self._register.home:
            self._store(home, attempt, booked, refused)
        else:
            self._edit(attempt, booked, refused)

    def _edit(self, attempt: _Attempt, booked: Booked, refused: Refused) -> None:
        document, plan = self._document, attempt.mine

        def done(result: Plan) -> None:
            if document.plan is not plan:
                refused("Not booked, because the plan changed just then. Book it again.")
                return
            document.apply(_label(result), result)
            booked(result.jobs[-1].id, attempt.placing)

        failed = partial(_explain, refused)
        self._window.saver.call("Booking…", None, lambda: attempt.taken_and_placed(plan), done, failed)

    def _store(self, home: Home, attempt: _Attempt, booked: Booked, refused: Refused) -> None:
        """Unsaved edits stay unsaved. The place on the board may rest on them, and is then one of them."""
        document, order, mine = self._document, attempt.order, attempt.mine
        token = self._tokens.setdefault(order, uuid4().hex)
        edited = document.plans != home.base.plans

        def change(plans: Plans) -> Plans:
            attempt.found = plans
            return plans.with_plan(LIVE, (attempt.taken if edited else attempt.taken_and_placed)(plans.live))

        def store() -> tuple[Version, Plan | None]:
            version = home.store.update(change, "Booked", token)
            stored = last_order(version.plans.live)
            here = edited and _can_join(mine, stored)
            return version, attempt.placed(with_order(mine, stored)) if here else None

        def done(outcome: tuple[Version, Plan | None]) -> None:
            version, own = outcome
            self._tokens.pop(order, None)
            if document.home is not home:
                self._window.filing.said.emit(f"Booked {order.job.label} in {home.place.name}")
            elif self._bring_in(home, attempt, version, own):
                booked(version.plans.live.jobs[-1].id, attempt.placing)
            else:
                refused("It is stored, but cannot be shown beside your latest edits. Save to bring the two together.")
            self._register.catch_up(home)

        def failed(error: Exception) -> None:
            if isinstance(error, DisconnectedError):
                refused(_UNSURE.format(error.cause))
                return
            _explain(lambda sentence: refused(sentence + _UNSAVED * (edited and isinstance(error, TakenError))), error)
            if isinstance(error, RefusedError):
                self._register.catch_up(home)

        self._window.saver.call("Booking…", home.place, store, done, failed)

    def _bring_in(self, home: Home, attempt: _Attempt, version: Version, own: Plan | None) -> bool:
        """`own` is the edited plan with the booking. Others' saves that cannot come in now follow by a merge."""
        document, stored, found = self._document, version.plans.live, attempt.found
        live, order, base = document.plans.live, last_order(stored), home.base
        if found and not base.lent and document.plans == base.plans:
            home.base = Base(found)
            document.receive(found, disputed=False)  # which undoing the booking then leaves alone
            result = stored
        elif own and live is attempt.mine:
            result = own
        elif _can_join(live, order):
            result, attempt.placing = with_order(live, order), None if own else attempt.placing
        else:
            return live.job.get(order.job.id) == order.job  # a booking that was unsure may have come in already
        home.last_save = version.save.number
        if found == home.base.plans and (result is stored or found.live.schedule == stored.schedule):
            home.base, home.version = Base(version.plans, version.save.root), version.save
        document.apply_to(LIVE, _label(stored), result)
        document.receive(document.plans, disputed=True)  # no earlier step of the undo history is the saved one now
        return True


def _can_join(plan: Plan, order: Order) -> bool:
    job = order.job
    fresh = job.id not in plan.job and not any(task.id in plan.task for task in job.tasks)
    return fresh and vehicle_of(job) in (None, *plan.substitute)


def _label(plan: Plan) -> str:
    return f"Book {plan.jobs[-1].label}"


def _explain(refused: Refused, error: Exception) -> None:
    if not isinstance(error, FileError | RefusedError):
        raise error
    refused(f"Not booked: {error}." if isinstance(error, FileError) else str(error))
