"""Which code page a text is in. A work list has too few accents for statistics, so this goes by spelling."""

import re
import unicodedata
from contextlib import suppress
from itertools import pairwise

from planner.domain.values import shown
from planner.persistence.tables.findings import CHOICES, Place, Question, Topic

_ALPHABETS = (
    "àâæçéèêëîïôœùûü",  # French
    "äöüßéèëïáóíú",  # German and Dutch
    "áéíñóúüàèòçï",  # Spanish and Catalan
    "áâãàçéêíóôõú",  # Portuguese
    "àèéìòù",  # Italian
    "åäöæøéü",  # Nordic
    "áčďéěíňóřšťúůýžäĺľôŕ",  # Czech and Slovak
    "ąćęłńóśźż",  # Polish
    "áéíóöőúüű",  # Hungarian
    "čćđšž",  # Croatian and Slovene
    "ăâîşţ",  # Romanian
    "çğıöşüâi̇",  # noqa: RUF001  # Turkish
    "ąčęėįšųūžāēģīķļņõäöü",  # Baltic
)
_SIGNS = "\xa0–—\u2018’“”„«»…€£°×·•§½µ²³"
_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][@-z\x80-\xff]{0,60}")
_MOST_WORDS = 300
_USUAL = 3  # the first few code pages are so much more common than the rest that they win a tie


def code_page(content: bytes, given: str | None) -> Question:
    """The choices show a word in each reading. It is open if no reading is clearly the best."""
    words = list(dict.fromkeys(match[0] for match in _WORD.finditer(content, *_window(content))))[:_MOST_WORDS]
    readings: dict[str, list[str]] = {}
    for name in CHOICES[Topic.ENCODING]:
        with suppress(UnicodeDecodeError):
            content.decode(name)
            reading = [word.decode(name, "ignore") for word in words]
            if reading not in readings.values() or name == given:
                readings[name] = reading
    oddity = {name: _oddity(reading) for name, reading in readings.items()}
    best, *others = sorted(oddity, key=oddity.__getitem__)  # MS-DOS and Mac have a letter for every byte
    usual = best in list(CHOICES[Topic.ENCODING])[:_USUAL]
    clear = int(oddity[best]) <= len(words) // 4 and (usual or all(oddity[name] > oddity[best] for name in others))
    choices = {
        name: f"{CHOICES[Topic.ENCODING][name]}: {shown(' '.join(readings[name][:3]))}" for name in (best, *others)
    }
    place = Place(row=content.count(b"\n", 0, _window(content)[0]))
    text = "The file is not Unicode, and does not say which letters it uses."
    return Question(Topic.ENCODING, place, text, choices, given or (best if clear else None), clear and not given)


def _window(content: bytes) -> tuple[int, int]:
    """From the line with the first letter that is not ASCII."""
    first = re.search(rb"[\x80-\xff]", content)
    start = content.rfind(b"\n", 0, first.start() if first else 0) + 1
    return start, start + 2**19


def _oddity(words: list[str]) -> float:
    """Roughly how many of the words nobody would write. Mixing languages counts for a little."""
    latin = {letter for word in words for letter in word.lower() if _script(letter) == "LATIN" and not letter.isascii()}
    foreign = min(len(latin - set(alphabet)) for alphabet in _ALPHABETS)
    return sum(map(_is_odd, words)) + foreign / 1000


def _is_odd(word: str) -> bool:
    for part in re.split(rf"[{_SIGNS}\[-`@]", word):
        scripts = {_script(letter) for letter in part}
        if "" in scripts or len(scripts) > 1:
            return True
        if any(a.islower() and b.isupper() and not (a + b).isascii() for a, b in pairwise(part)):
            return True
        if any(a.isupper() and not a.isascii() and b.islower() for a, b in pairwise(part[1:])):
            return True
        accents = "".join(letter for letter in part.lower() if not letter.isascii())
        if scripts == {"LATIN"} and (len(accents) == len(part) > 2 or all(set(accents) - set(a) for a in _ALPHABETS)):
            return True
    return bool(re.search(r"[^\W\d][„“”«»…€£•§½³\u2018][^\W\d]", word))


def _script(letter: str) -> str:
    """Nothing for what is not a letter."""
    script = unicodedata.name(letter, "").partition(" ")[0] if letter.isalpha() else ""
    return "CJK" if script.startswith(("HIRAGANA", "KATAKANA")) else script
