"""Storing a booking at once, so that no other desk can take the same hours or vehicle."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING
from uuid import uuid4

from planner.domain.booking.orders import Order, TakenError, last_order, with_order
from planner.domain.booking.substitutes import vehicle_of
from planner.domain.model import JobId
from planner.domain.plan import Plan
from planner.domain.refusal import RefusedError
from planner.domain.scenarios import LIVE, Plans
from planner.persistence.errors import DisconnectedError, FileError
from planner.persistence.home import Base, Home
from planner.persistence.places import has_history

if TYPE_CHECKING:  # SQLAlchemy is slow to import
    from planner.persistence.store.store import Incoming, Version
    from planner.ui.window import Window

Booked = Callable[[JobId], object]
Refused = Callable[[str], object]

_UNSURE = "It may or may not be booked, because {}. Book it again when the server is back: it will not be stored twice."
_UNSAVED = " Your unsaved edits do not count until you save them."


class Booker:
    def __init__(self, window: Window) -> None:
        self._window, self._document = window, window.document
        self._tokens: dict[Order, str] = {}  # the server may have stored an order without our hearing so

    @property
    def stores_at_once(self) -> bool:
        """If not, a booking is an edit like any other: the plan is a scenario, unsaved, or in a file with no lock."""
        home = self._document.home
        return home is not None and has_history(home.place) and self._document.key is LIVE

    def book(self, order: Order, booked: Booked, refused: Refused) -> None:
        """Check the order again and add it, off the GUI thread. One of the two is called, in the GUI thread.

        `booked` gets the job's id once it is in the open plan, unplaced, as one undo step. `refused` gets a sentence.
        Only the booking is stored: other edits stay unsaved. Undoing it and saving cancels it.
        """
        home = self._document.home
        if self._document.refusal:
            refused(self._document.refusal)
        elif home and self.stores_at_once:
            self._store(home, order, booked, refused)
        else:
            self._edit(order, booked, refused)

    def _edit(self, order: Order, booked: Booked, refused: Refused) -> None:
        document, plan = self._document, self._document.plan

        def done(result: Plan) -> None:
            if document.plan is not plan:
                refused("Not booked, because the plan changed just then. Book it again.")
                return
            document.apply(_label(result), result)
            booked(result.jobs[-1].id)

        self._window.saver.call("Booking…", None, partial(_take, plan, order), done, partial(_explain, refused))

    def _store(self, home: Home, order: Order, booked: Booked, refused: Refused) -> None:
        mine, token = self._document.plan, self._tokens.setdefault(order, uuid4().hex)

        def change(plans: Plans) -> Plans:
            return plans.with_plan(LIVE, _take(plans.live, order, mine))

        def done(version: Version) -> None:
            self._tokens.pop(order, None)
            if self._document.home is not home:
                self._window.filing.said.emit(f"Booked {order.job.label} in {home.place.name}")
            elif self._bring_in(home, version):
                booked(version.plans.live.jobs[-1].id)
            else:
                refused("It is stored, but cannot be shown beside your latest edits. Save to bring the two together.")
            self.catch_up(home)

        def failed(error: Exception) -> None:
            if isinstance(error, DisconnectedError):
                refused(_UNSURE.format(error.cause))
                return
            unsaved = isinstance(error, TakenError) and self._document.modified
            _explain(lambda sentence: refused(sentence + _UNSAVED * unsaved), error)
            if isinstance(error, RefusedError):
                self.catch_up(home)

        self._window.saver.call(
            "Booking…", home.place, lambda: home.store.update(change, "Booked", token), done, failed
        )

    def _bring_in(self, home: Home, version: Version) -> bool:
        """Only the job goes into the open plan. If others have saved meanwhile, their edits follow by a merge."""
        document, order, live = self._document, last_order(version.plans.live), self._document.plans.live
        job = order.job
        if job.id in live.job or any(task.id in live.task for task in job.tasks):
            return live.job.get(job.id) == job  # a booking that was unsure may have come in already
        if vehicle_of(job) not in (None, *live.substitute):
            return False
        base, home.last_save = home.base.plans, version.save.number
        if base.with_plan(LIVE, with_order(base.live, order)) == version.plans:
            home.base, home.version = Base(version.plans, version.save.root), version.save
        document.apply_to(LIVE, _label(version.plans.live), with_order(live, order))
        document.receive(document.plans, disputed=True)  # no earlier step of the undo history is the saved one now
        return True

    def catch_up(self, home: Home) -> None:
        """Show what other desks have stored in a document. A shared plan is followed anyway."""
        document, plans, base = self._document, self._document.plans, home.base

        def fetch() -> tuple[Incoming, Plans]:
            incoming = home.store.pull(plans, base.plans)
            return incoming, plans if incoming.replaced or incoming.merge.disputes else incoming.merge.result()

        def take(news: tuple[Incoming, Plans]) -> None:
            (theirs, merge, replaced), merged = news
            if document.plans is not plans or home.base is not base:
                self.catch_up(home)
            elif not (replaced or merge.disputes or theirs.save.root == base.root):
                home.base, home.version = Base(theirs.plans, theirs.save.root), theirs.save
                document.receive(merged, disputed=False)

        if document.home is home and not home.shared:  # whatever is wrong, the next save will say
            self._window.saver.call("Looking for others’ saves…", home.place, fetch, take, lambda error: None)


def _take(plan: Plan, order: Order, beside: Plan | None = None) -> Plan:
    from planner.solvers.booking import take  # HiGHS is slow to import

    return take(plan, order, beside)


def _label(plan: Plan) -> str:
    return f"Book {plan.jobs[-1].label}"


def _explain(refused: Refused, error: Exception) -> None:
    if not isinstance(error, FileError | RefusedError):
        raise error
    refused(f"Not booked: {error}." if isinstance(error, FileError) else str(error))
