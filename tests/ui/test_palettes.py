"""The colours, as seen with each kind of colour blindness (the simulation of Machado, Oliveira and Fernandes)."""

from itertools import combinations

import numpy as np
import pytest

from planner.ui.theme import DARK, LIGHT

EYES = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])

pytestmark = pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])


def seen(colour, eye="usual"):
    """XYZ, with white at 1."""
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return TO_XYZ @ np.clip(EYES[eye] @ linear, 0, 1) / TO_XYZ.sum(axis=1)


def apart(one, other, eye):
    """The distance in CIELAB, where about 2 can just be noticed."""
    x, y, z = np.cbrt(seen(one, eye)) - np.cbrt(seen(other, eye))
    return np.linalg.norm([116 * y, 500 * (x - y), 200 * (y - z)])


def contrast(one, other):
    darker, lighter = sorted(seen(colour)[1] + 0.05 for colour in (one, other))
    return lighter / darker


@pytest.mark.parametrize("eye", EYES)
def test_the_colours_of_bars_can_be_told_apart(theme, eye):
    for palette, least in (((*theme.jobs, theme.neutral), 10), ((*theme.punctuality, theme.neutral), 15)):
        assert not [pair for pair in combinations(palette, 2) if apart(*pair, eye) < least]


@pytest.mark.parametrize("eye", EYES)
def test_a_conflict_stands_out_on_every_bar(theme, eye):
    assert min(apart(theme.conflict, bar, eye) for bar in (*theme.jobs, *theme.punctuality, theme.neutral)) > 20


def test_text_can_be_read(theme):
    pairs = [(theme.text, bar) for bar in (*theme.jobs, *theme.punctuality, theme.neutral)]
    pairs += [(ink, theme.paper) for ink in (theme.muted, theme.accent, theme.conflict, theme.late, theme.good)]
    assert not [pair for pair in pairs if contrast(*pair) < 4.5]
