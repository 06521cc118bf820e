"""Finding a job, a task or a resource by what a cell calls it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Generic

from planner.domain import limits, typed
from planner.domain.model import AnyNamed
from planner.domain.refusal import RefusedError, require
from planner.domain.values import shown, suggestion

_MOST_SUGGESTIONS = 20  # each takes a look at every name


def loosely(text: str) -> str:
    """Also without what a spreadsheet does to an id that looks like a number."""
    text = typed.folded(text)
    return re.sub(r"^0+(?=[0-9])|[.,]0$", "", text) if re.fullmatch(r"[0-9]+(?:[.,]0)?", text) else text


class Lookup(Generic[AnyNamed]):
    def __init__(
        self, noun: str, parts: Iterable[AnyNamed], label: Callable[[AnyNamed], str] = lambda part: part.label
    ) -> None:
        self._noun, self._label, self._suggested = noun, label, 0
        self.by_id = {part.id: part for part in parts}

    def all_called(self, text: str) -> list[AnyNamed]:
        """By name or id as it is written, and only failing that, loosely."""
        return self._exact.get(text) or self._loose.get(loosely(text), []) if self.by_id else []

    def one(self, text: str, key: str = "") -> AnyNamed:
        """The id `key` tells namesakes apart. A name that fits another comes first, as that is what people change."""
        found = self.all_called(text) if text else []
        if len(found) != 1 and key:
            found = [part for part in found or self.all_called(key) if loosely(part.id) == loosely(key)] or found
        if not found:
            self._suggested += 1
            hint = suggestion(text, list(self._exact)[: limits.ENTRIES]) if self._suggested <= _MOST_SUGGESTIONS else ""
            raise RefusedError(f"There is no {self._noun} called {shown(text or key)}{hint}.")
        require(len(found) == 1, f"More than one {self._noun} is called {shown(text)}. Give its id instead.")
        return found[0]

    @cached_property
    def _exact(self) -> dict[str, list[AnyNamed]]:
        return self._index(str)

    @cached_property
    def _loose(self) -> dict[str, list[AnyNamed]]:
        return self._index(loosely)

    def _index(self, spelled: Callable[[str], str]) -> dict[str, list[AnyNamed]]:
        index = defaultdict(list)
        for part in self.by_id.values():
            for text in {spelled(part.id), spelled(self._label(part))}:
                index[text].append(part)
        return dict(index)
