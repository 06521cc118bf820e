"""Reading PDFs back, with pypdf and with poppler."""

import shutil
import subprocess
from math import hypot
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np
import pytest

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


def text_of(page, **options):
    return " ".join(page.extract_text(**options).split())


def sizes_in(page):
    """Of its texts, in points."""
    sizes = set()

    def measure(text, page_matrix, text_matrix, font, size):
        if text.strip():
            sizes.add(size * hypot(*page_matrix[:2]) * hypot(*text_matrix[:2]))

    page.extract_text(visitor_text=measure)
    return sizes


def words_of(path):
    """For each page, from top to bottom."""
    document = ElementTree.fromstring(subprocess.check_output(["pdftotext", "-bbox", path, "-"]))
    return [
        sorted(
            (Word(w.text, *(float(w.get(side)) for side in ("xMin", "yMin", "xMax", "yMax"))) for w in page),
            key=lambda word: word.top,
        )
        for page in document.iterfind(".//{*}page")
    ]


def pixels_of(path):
    """Red, green and blue, of the first page."""
    picture = subprocess.check_output(["pdftoppm", "-r", "50", "-singlefile", path])
    return np.frombuffer(picture.split(b"\n", 3)[3], np.uint8).reshape(-1, 3)
