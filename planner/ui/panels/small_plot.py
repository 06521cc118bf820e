"""The look that the side panel's plots share."""

from planner.ui.fonts import font
from planner.ui.theme import Theme

import pyqtgraph as pg  # isort: skip  # it binds to whichever Qt is already loaded


class SmallPlot(pg.PlotWidget):  # type: ignore[misc]
    """A plot with muted axes that does not pan or zoom."""

    def __init__(self, theme: Theme, tick_size: int) -> None:
        super().__init__(enableMenu=False)
        self.theme = theme
        self.setMouseEnabled(False, False)
        self.hideButtons()
        for side in ("left", "bottom"):
            self.getAxis(side).setStyle(tickFont=font(tick_size), tickLength=3)

    def recolour(self) -> None:
        """pyqtgraph keeps its pens, so they are set afresh for each theme. Call it once the items are made."""
        self.setBackground(self.theme.paper)
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(self.theme.border)
            self.getAxis(side).setTextPen(self.theme.muted)
