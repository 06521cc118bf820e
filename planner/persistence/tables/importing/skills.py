"""Skills as a table spells them."""

import re
from difflib import get_close_matches
from functools import partial

from planner.domain import typed
from planner.domain.model import Need
from planner.domain.refusal import require_valid
from planner.domain.setup.shapes import Ask
from planner.domain.setup.skills import all_skills
from planner.domain.typed import needs
from planner.domain.values import check_id, shown
from planner.persistence.tables.findings import Remark, Topic
from planner.persistence.tables.importing.table import Table

_MOST_LOOKED_INTO = 50  # of the unknown skills, each of which is compared with all the known


class Skills:
    """`Bogie drop` is the workshop's `bogie-drop`. What comes close to a skill may be a slip, and is asked about."""

    def __init__(self, table: Table) -> None:
        plan, self._table = table.plan, table
        skills = all_skills(plan)
        self._exact = {r.label: r.id for r in plan.resources} | {key: key for key in (*plan.resource, *skills)}
        self._loose = {_bare(name): skill for name, skill in self._exact.items()}
        self._held = {_bare(name): skill for name, skill in self._exact.items() if plan.with_skill(skill)}
        self._odd = needs.easily_split(self._exact)
        self._unknown = 0

    @property
    def names(self) -> list[str]:
        return list(self._exact)

    def asks(self, text: str) -> tuple[Ask, ...]:
        return needs.asks(text, self._odd, self.needed)

    def numbered(self, place: str, number: str) -> tuple[Ask, ...]:
        """`3` under `Road` is Road 3, or else what is called just 3."""
        name = f"{place} {number}"
        alone = _bare(name) not in self._loose and _bare(number) in self._loose
        return (Ask(Need(self.needed(number if alone else name))),)

    def held(self, name: str) -> str:
        """The skill of a resource, which may well be new."""
        require_valid(partial(check_id, "A skill"), name)
        return self._exact.get(name) or self._loose.setdefault(_bare(name), name)

    def needed(self, name: str) -> str:
        if name in self._exact or _bare(name) in self._loose or not self._held:
            return self.held(name)
        skill, self._unknown = self.held(name), self._unknown + 1
        if self._unknown <= _MOST_LOOKED_INTO and (close := get_close_matches(_bare(name), self._held, 1, 0.8)):
            meant = self._held[close[0]]
            question = f"No mechanic, track or machine has {shown(name)}. Is {shown(meant)} meant?"
            if (
                self._table.answer(Topic.SPELLING, question, meaning={"correct": meant, "keep": name}.__getitem__)
                == "correct"
            ):
                self._table.found.notes.append(Remark(self._table.here, f"Read {shown(name)} as {shown(meant)}."))
                self._loose[_bare(name)] = meant
                return meant
        text = f"No mechanic, track or machine has {shown(name)}, so work that needs it cannot be planned yet."
        self._table.found.notes.append(Remark(self._table.here, text))
        return skill


def _bare(name: str) -> str:
    return re.sub("[-_–\u2010 ]", "", typed.folded(name))
