"""The entries of a legend, for the screen and for paper."""

from functools import partial

from planner.domain.plan import Plan
from planner.ui.charts import symbols
from planner.ui.charts.colours import ColourBy, Colours, Punctuality
from planner.ui.charts.ink import Symbol
from planner.ui.theme import Theme

_ON_A_LINE = {"Down or absent": "Closed"}


def colour_entries(colours: Colours, theme: Theme) -> dict[str, Symbol]:
    palette, late = colours.palette(theme), Punctuality.LATE if colours.by is ColourBy.LATENESS else None
    return {
        label: partial(symbols.swatch, colour=palette[number], underlined=number == late)
        for label, number in colours.meanings.items()
    }


def mark_entries(plan: Plan) -> dict[str, Symbol]:
    renamed = _ON_A_LINE if plan.has_line else {}
    marks = {renamed.get(label, label): symbol for label, symbol in symbols.LEGEND.items()}
    return marks | ({"Frozen": symbols.frozen} if plan.frozen_until is not None else {})
