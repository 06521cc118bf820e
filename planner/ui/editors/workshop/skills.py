"""The skills matrix."""

from collections.abc import Sequence
from dataclasses import replace

from planner.domain import limits, wording
from planner.domain.model import Resource
from planner.domain.plan import Plan
from planner.domain.setup import resources, skills
from planner.domain.values import shown
from planner.ui.dialogs import agreed
from planner.ui.document import Document
from planner.ui.editors.sheet import Column, Sheet, Table, Values, cells
from planner.ui.editors.sheet.commands import Command
from planner.ui.editors.workshop.columns import name_column
from planner.ui.editors.workshop.form import Prompt
from planner.ui.theme import Theme

_SKILL = "skill:"  # keeps a skill called “name” from being that column
_NAME = Column("name", "Skill", cells.Text(limits.ID_LENGTH), hint="welding")


class SkillTable(Table[Resource]):
    noun = "skill"
    can_add = can_remove = False
    named_rows = True
    known_by = ("name",)

    def __init__(self) -> None:
        self.spare: set[str] = set()  # a plan holds no skill that nobody has, yet its column must stay to be ticked

    def skills(self, plan: Plan) -> list[str]:
        return sorted(self.spare.union(skills.all_skills(plan)), key=lambda skill: (skill.casefold(), skill))

    def columns(self, plan: Plan) -> Sequence[Column]:
        name = replace(name_column("", "resource", "mechanic"), editable=False, stretch=False)
        return name, *(_column(plan, skill) for skill in self.skills(plan))

    def column_headed(self, plan: Plan, heading: str) -> Column | None:
        return _column(plan, heading)

    def rows(self, plan: Plan) -> Sequence[Resource]:
        return plan.resources

    def change(self, plan: Plan, row: Resource, values: Values) -> Plan:
        row = plan.resource[row.id]
        has = dict.fromkeys(row.skills, True) | {key.removeprefix(_SKILL): ticked for key, ticked in values.items()}
        self.spare.update(skill for skill in row.skills if not has[skill])
        return resources.change_resource(plan, row.id, replace(row, skills=tuple(s for s in has if has[s])))


def _column(plan: Plan, skill: str) -> Column:
    able = len(plan.with_skill(skill))
    return Column(
        _SKILL + skill,
        wording.skill_name(plan, skill),
        cells.Flag(),
        lambda plan, row: row.has(skill),
        width=56,
        editable=lambda plan, row: row.id != skill,
        tip=f"{wording.counted(able, 'resource')} can do this." if able else "Nobody can do this yet.",
    )


class SkillSheet(Sheet):
    def __init__(self, document: Document, theme: Theme) -> None:
        self._table = SkillTable()
        about = "Tick who can do what. A task asks for a skill, and gets any resource that has it."
        super().__init__(document, theme, self._table, "Skills", about)
        self._for_a_skill = [
            self.add_button("Remove", self._remove, "Take the skill of this column from everyone"),
            self.add_button("Rename…", self._rename, "Rename the skill of this column, in the tasks too"),
        ]
        self.add_button("Add a skill…", self._add)
        self.commands.all += [Command("Rename the skill…", "Shift+F2", self._rename)]
        self.grid.horizontalHeader().sectionDoubleClicked.connect(self._rename)
        self.grid.moved.connect(self._enable)
        document.opened.connect(self._table.spare.clear)

    @property
    def _skill(self) -> str:
        """That of the current column."""
        number = self.grid.currentIndex().column()
        return self.model.columns[number].key.removeprefix(_SKILL) if number > 0 else ""

    def reload(self) -> None:
        super().reload()
        self._enable()
        if not self.model.rows:
            self.say("Add your mechanics, tracks and machines under Resources first.")
        elif len(self.model.columns) == 1:
            self.say("There are no skills yet. Add one, such as “brakes” or “lift”, and tick who or what has it.")

    def _enable(self) -> None:
        for button in self._for_a_skill:
            button.setEnabled(bool(self._skill))

    def _add(self) -> None:
        def add(values: Values) -> None:
            self._show(skills.checked_skill(values["name"], self._table.skills(self.document.plan)))

        Prompt(self, self.document.plan, "Add a skill", [(_NAME, "")], add)

    def _rename(self) -> None:
        def rename(values: Values) -> None:
            plan = skills.rename_skill(self.document.plan, old, values["name"])
            unused = old not in skills.all_skills(self.document.plan)
            self._table.spare.discard(old)
            self.document.apply("Rename skill", plan)
            self._show(values["name"], spare=unused)

        if old := self._skill:
            Prompt(self, self.document.plan, "Rename the skill", [(_NAME, old)], rename)

    def _remove(self) -> None:
        skill = self._skill
        loss = skills.loss_of_skill(self.document.plan, skill)
        if not loss or agreed(self, f"Take {shown(skill)} from everyone?", loss, "Remove"):
            self._table.spare.discard(skill)
            self.document.apply("Remove skill", skills.remove_skill(self.document.plan, skill))
            self.reload()

    def _show(self, skill: str, *, spare: bool = True) -> None:
        if spare:
            self._table.spare.add(skill)
        self.reload()
        if self.current:
            self.reveal(self.current.id, _SKILL + skill)
