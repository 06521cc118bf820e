"""The look that the side panel's plots share."""

from planner.ui.fonts import font
from planner.ui.theme import Theme

import pyqtgraph as pg  # isort: skip  # it binds to whichever Qt is already loaded


class SmallPlot(pg.PlotWidget):  # type: ignore[misc]
    """A plot with muted axes that does not pan or zoom."""

    def __init__(self, theme: Theme, tick_size: int) -> None:
        super().__init__(background=theme.paper, enableMenu=False)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        for side in ("left", "bottom"):
            axis = self.getAxis(side)
            axis.setPen(theme.border)
            axis.setTextPen(theme.muted)
            axis.setStyle(tickFont=font(tick_size), tickLength=3)
