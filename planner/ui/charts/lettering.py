"""Measuring, wrapping and shortening the text on a chart."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF, QStaticText

from planner.ui.fonts import font

TEXT_SIZE = 11  # pixels at 96 to the inch, so 8.25 pt on paper
_LEAST_STUMP = 20  # pixels; in fewer, nothing readable is left of a text that is cut short
_ROOM_STEP = 6  # so that texts cut short are found again while the zoom changes


class Lettering:
    """A font and its measures. Each thread that paints needs its own."""

    def __init__(self, pixels: int = TEXT_SIZE, *, bold: bool = False) -> None:
        self.font = font(pixels, bold=bold)
        self._metrics = QFontMetricsF(self.font)
        self.drop = self._metrics.capHeight() / 2  # from the middle of a line to its baseline
        self.ascent = self._metrics.ascent()
        self.laid_out = lru_cache(4096)(self._laid_out)
        self.width = lru_cache(4096)(self._width)
        self.elided = lru_cache(4096)(self._elided)
        self.wrapped = lru_cache(4096)(self._wrapped)
        self.short_name = lru_cache(4096)(self._short_name)
        self.whole_words = lru_cache(4096)(self._whole_words)

    def _wrapped(self, text: str, room: float) -> list[str]:
        """Broken between words where that can be done, and anywhere where it cannot."""
        lines = [""]
        for word in text.split():
            if lines[-1] and self.width(longer := f"{lines[-1]} {word}") <= room:
                lines[-1] = longer
                continue
            lines += [""] * bool(lines[-1])
            for piece in [word] if self.width(word) <= room else word:
                lines += [""] * bool(lines[-1] and self.width(lines[-1] + piece) > room)
                lines[-1] += piece
        return lines

    def fitted(self, text: str, room: float) -> str:
        """Like `elided`, but quicker by the thousand."""
        if self.width(text) <= room:
            return text
        return self.elided(text, int(room - room % _ROOM_STEP)) if room >= _LEAST_STUMP else ""

    def _laid_out(self, text: str) -> QStaticText:
        made = QStaticText(" ".join(text.splitlines()))
        made.setTextFormat(Qt.TextFormat.PlainText)
        return made

    def _width(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text)

    def _whole_words(self, text: str, room: int) -> str:
        while text and self.width(text) > room:
            text = text.rpartition(" ")[0]
        return text

    def _short_name(self, name: str, room: int) -> str:
        """In whole words, and with the number that tells it from the others: `2412` of `2412 SLT`, `7` of `Unit 7`."""
        words = name.split()
        numbered = next((at for at, word in enumerate(words) if any(map(str.isdigit, word))), 0)
        if self.width(" ".join(words[: numbered + 1])) > room:
            words = words[numbered:]
        return self._whole_words(" ".join(words), room)

    def _elided(self, text: str, room: int) -> str:
        """Nothing, rather than a stump too short to read."""
        short = self._metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        return short if short == text or len(short) > 3 else ""
