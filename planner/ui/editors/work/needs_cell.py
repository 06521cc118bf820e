"""Needs as one line of text: `2 × fitter, pit`, `2–4 × fitter` for a crew, `inspector (stays)` for no handover."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from planner.domain import limits, typed, wording
from planner.domain.model import Need
from planner.domain.plan import Plan
from planner.domain.refusal import require
from planner.domain.setup.shapes import Ask
from planner.domain.typed import needs
from planner.ui.editors.sheet import cells


def skill_options(plan: Plan) -> cells.Options:
    """The workshop's skills, then each resource by name, for work that only one will do for."""
    skills = sorted({skill for resource in plan.resources for skill in resource.skills} - plan.resource.keys())
    return [*((skill, skill) for skill in skills), *cells.by_label(plan.resources)]


@dataclass(frozen=True)
class Skill(cells.Choice):
    """A skill that nobody has yet may be typed too."""

    one_of = False
    lists_offers = True

    def parse(self, plan: Plan, text: str) -> str:
        require(text, "Give a skill.")
        labels, values = self._lookups(plan)
        known = (values[label] for label in values if typed.folded(label) == typed.folded(text))
        skill: str = values.get(text) or (text if text in labels else next(known, text))
        return cells.Text(limits.ID_LENGTH).parse(plan, skill)


class Needs(cells.Cell):
    width = 230
    lists_offers = True

    def __init__(self, empty: str) -> None:
        super().__init__(empty=empty)
        self.skill = Skill(skill_options)

    def write(self, plan: Plan, value: Sequence[Ask]) -> str:
        return ", ".join(self._text(plan, ask) for ask in value)

    def parse(self, plan: Plan, text: str) -> tuple[Ask, ...]:
        if typed.folded(text) == self.empty:
            return ()
        return needs.asks(text, self.offers(plan), partial(self.skill.parse, plan))

    def offers(self, plan: Plan) -> Sequence[str]:
        return self.skill.offers(plan)

    def picked(self, plan: Plan, text: str, offer: str) -> str:
        """A second pick of a skill asks for one more with it."""
        asks, skill = list(self.parse(plan, text)), self.skill.parse(plan, offer)
        for index, (need, most) in enumerate(asks):
            if need.skill == skill:
                asks[index] = Ask(Need(skill, need.count + 1, need.handover), most and max(most, need.count + 1))
                return self.write(plan, asks)
        return self.write(plan, [*asks, Ask(Need(skill))])

    def _text(self, plan: Plan, ask: Ask) -> str:
        need = ask.need
        count = f"{need.count}–{ask.most} × " if ask.most else f"{need.count} × " * (need.count > 1)
        return f"{count}{self.skill.write(plan, need.skill)}{needs.STAYS * (not need.handover)}"


def who_can(plan: Plan, skill: str) -> str:
    able = plan.with_skill(skill)
    return ", ".join(resource.label for resource in able) if len(able) < 9 else wording.counted(len(able), "resource")
