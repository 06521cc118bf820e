"""An answer about a plan, of which only the one to the latest question matters."""

from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar

from PySide6.QtCore import QObject

from planner.domain.plan import Plan
from planner.ui.threads.background import Background

T = TypeVar("T")

_AT_ONCE = 100  # tasks; so few take less than a frame or two


class Latest(Generic[T]):
    """Small plans are answered at once, and large ones off the GUI thread. An outdated answer is dropped."""

    def __init__(self, parent: QObject, label: str, take: Callable[[T], None]) -> None:
        self.background = Background(parent)
        self._label, self._take = label, take
        self._wanted: Callable[[], T] | None = None

    @property
    def pending(self) -> bool:
        return self._wanted is not None

    def ask(self, question: Callable[[Plan], T], plan: Plan) -> None:
        if len(plan.task) <= _AT_ONCE:
            self.forget()
            self._take(question(plan))
        else:
            self._wanted = partial(question, plan)
            self._start()

    def forget(self) -> None:
        self._wanted = None

    def _start(self) -> None:
        if self._wanted is not None and not self.background.doing:
            self.background.submit(self._label, self._wanted, partial(self._answered, self._wanted))

    def _answered(self, asked: Callable[[], T], answer: T) -> None:
        if asked is self._wanted:
            self.forget()
            self._take(answer)
        else:
            self._start()
