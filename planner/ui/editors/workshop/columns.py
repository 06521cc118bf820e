"""The columns that several of the workshop's tables have."""

from planner.domain import limits
from planner.ui.editors.sheet import Column, cells

ID = Column(
    "id", "Id", cells.Text(limits.ID_LENGTH), width=110, tip="Its name in files. One is made up if you give none."
)


def name_column(hint: str = "", *aliases: str) -> Column:
    return Column(
        "name",
        "Name",
        cells.Text(),
        lambda plan, row: row.label,
        stretch=True,
        required=True,
        hint=hint,
        aliases=aliases,
    )
