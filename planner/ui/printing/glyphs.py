"""Whether the fonts on this machine can draw a plan's names."""

import sys
import unicodedata
from collections.abc import Iterator

from PySide6.QtGui import QTextLayout

from planner.domain import dates
from planner.domain.plan import Plan
from planner.ui.fonts import font

_CJK = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH", "BOPOMOFO")
_SCRIPTS = ("ARABIC", "ARMENIAN", "BENGALI", "DEVANAGARI", "ETHIOPIC", "GEORGIAN", "HEBREW", "KHMER", "TAMIL", "THAI")
_EXAMPLES = 3


def font_warnings(plan: Plan, *more: str) -> list[str]:
    """A sentence for each font to install."""
    names = [name for name in dict.fromkeys((*_names(plan), *more)) if not name.isascii()]
    lacking: dict[tuple[str, str], set[str]] = {}
    for letter in sorted(set("".join(names))):
        if letter.isprintable() and not _can_draw(letter):
            lacking.setdefault(_font_for(letter), set()).add(letter)
    return [
        _warning(*to_install, [n for n in names if not letters.isdisjoint(n)])
        for to_install, letters in lacking.items()
    ]


def _warning(family: str, package: str, names: list[str]) -> str:
    others = f" and {len(names) - _EXAMPLES:,} more" * (len(names) > _EXAMPLES)
    examples = ", ".join(f"“{name}”" for name in names[:_EXAMPLES]) + others
    where = f" (the package {package} on Debian and Ubuntu)" * (sys.platform == "linux")
    return (
        f"No font here can draw {examples}, so boxes are printed. Install {family}{where} and start the planner again."
    )


def _names(plan: Plan) -> Iterator[str]:
    yield from (plan.name, dates.date_text(plan.start, year=True))
    yield from (part.label for part in (*plan.resources, *plan.jobs, *(plan.line.stations if plan.line else ())))
    for task in plan.task.values():
        yield from (task.label, task.part_of, *(step.name for step in task.checklist))


def _can_draw(letter: str) -> bool:
    """Laid out for real, so that the fonts which Qt falls back on count. Glyph 0 is the box."""
    layout = QTextLayout(letter, font(12))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(0 not in run.glyphIndexes() for run in layout.glyphRuns())


def _font_for(letter: str) -> tuple[str, str]:
    """Its family and its package."""
    name = unicodedata.name(letter, "")
    if name.startswith(_CJK):
        return "Noto Sans CJK", "fonts-noto-cjk"
    if name.startswith(_SCRIPTS):
        return f"Noto Sans {name.split()[0].title()}", "fonts-noto-core"
    if "\U0001f300" <= letter <= "\U0001faff":
        return "Noto Color Emoji", "fonts-noto-color-emoji"
    return "the Noto Sans fonts", "fonts-noto-core"
