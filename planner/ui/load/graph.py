"""A pool's load as a picture. It is sampled once for each column of pixels, so the size of the plan costs nothing."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, QImage

from planner.domain.load.pools import Pool
from planner.ui.charts.scale import Scale
from planner.ui.theme import Theme

_HEADROOM = 4  # pixels over the highest level, where overload is flagged
_EMPTY, _LENT, _SPARE, _BOOKED, _FULL, _LIMIT, _OVER = range(7)  # each covers those before it


def colours(theme: Theme, *, lending: bool) -> dict[str, str]:
    """What the legend calls them."""
    lent = {"On another skill": theme.border} if lending else {}
    return {"Booked": theme.load, "Full": theme.accent, "Free": theme.accent_wash, **lent, "Too many": theme.overload}


class Graph:
    def __init__(self, pool: Pool) -> None:
        self._times = pool.load.times.astype(float)
        levels = (pool.load, pool.capacity, pool.present, pool.overload)
        self._totals = [level.running_total().astype(float) for level in levels]
        self._peak = max(int(pool.load.values.max()), int(pool.present.values.max()), 1)

    def image(self, scale: Scale, width: int, height: int, theme: Theme) -> QImage:
        """Load is a bar and capacity a line. What is over the line is hatched, and flagged along the top."""
        edges = scale.left + np.arange(width + 1) / scale.zoom
        means = (np.diff(np.interp(edges, self._times, total)) * scale.zoom for total in self._totals)
        load, capacity, present, over = means
        bar, limit = self._pixels(load, height), self._pixels(capacity, height)
        up = np.arange(height - 1, -1, -1, dtype=np.int16)[:, None]
        shade = np.where(load > capacity - 1e-3, _FULL, _BOOKED).astype(np.uint8)
        booked = up < bar
        picture = np.maximum(booked * shade, (up < limit).view(np.uint8) * np.uint8(_SPARE))
        picture = np.maximum(picture, (up < self._pixels(present, height)).view(np.uint8) * np.uint8(_LENT))
        if (columns := np.flatnonzero(over > 1e-3)).size:
            stripes = np.where((columns + up) % 5 < 3, _OVER, _EMPTY)
            picture[:, columns] = np.where(booked[:, columns] & (up >= limit[columns]), stripes, picture[:, columns])
            picture[:2, np.clip(columns[:, None] + (-1, 0, 1), 0, width - 1)] = _OVER
        lined = np.flatnonzero(limit)
        picture[height - limit[lined], lined] = _LIMIT
        image = QImage(picture.data, width, height, width, QImage.Format.Format_Indexed8)
        free = theme.accent_wash  # not grey, which on the charts above is off shift
        shades = (theme.paper, theme.border, free, theme.load, theme.accent, theme.capacity, theme.overload)
        image.setColorTable([QColor(colour).rgb() for colour in shades])
        return image.convertToFormat(QImage.Format.Format_RGB32)  # which also copies it out of the array

    def _pixels(self, levels: NDArray[np.float64], height: int) -> NDArray[np.int16]:
        """Rounded up, so that a little is more than nothing."""
        return np.ceil(levels * ((height - _HEADROOM) / self._peak) - 1e-2).astype(np.int16)
