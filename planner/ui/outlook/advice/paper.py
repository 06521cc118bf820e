"""The tips on paper."""

from planner.domain.outlook.advice import Advice
from planner.ui.printing.typesetting import Group, Row, Table

_COLUMNS = {"": 0.03, "Each holds on its own, and was checked by solving again": 0.97}


def advice_tables(advice: Advice | None) -> list[Table]:
    """One, if there are tips."""
    rows = [Row([[str(rank)], [tip.sentence]]) for rank, tip in enumerate(advice.tips if advice else (), 1)]
    return [Table("Advice", _COLUMNS, [Group("", "", rows)])] if rows else []
