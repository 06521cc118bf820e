"""The top of either half: the answer in a sentence, how good it is, and the half's buttons."""

from typing import Any

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QSizePolicy, QWidget

from planner.ui import text
from planner.ui.outlook.forecast import Forecast
from planner.ui.style import restyle


class Heading(QWidget):
    def __init__(self, forecast: Forecast[Any], question: str, *buttons: QWidget) -> None:
        """`question` stands in for the headline until there is an answer."""
        super().__init__()
        self._forecast, self._question = forecast, question
        self.headline, self.detail = text.label(role="figure", wrap=True), text.label(wrap=True)
        self._outdated = text.label("These figures are outdated.", role="muted")
        self.detail.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        grid, row = QGridLayout(self), QHBoxLayout()
        grid.setContentsMargins(10, 6, 10, 4)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(0, 1)
        grid.addWidget(self.headline, 0, 0)
        grid.addWidget(self.detail, 1, 0)
        grid.addLayout(row, 0, 1, 2, 1)
        for part in (self._outdated, *buttons):
            row.addWidget(part)
        self.say()

    def say(self, headline: str = "", detail: str = "", tone: str = "figure") -> None:
        """Why there is no answer for the open plan takes the place of the detail."""
        problem, outdated = self._forecast.problem, self._forecast.outdated
        self.headline.setText(headline or ("There is no outlook for this plan." if problem else self._question))
        self.headline.setEnabled(not outdated)
        self.detail.setText(problem or detail)
        self._outdated.setVisible(outdated)
        restyle(self.headline, "figure" if outdated else tone)
        restyle(self.detail, "mistake" if problem else "muted")
