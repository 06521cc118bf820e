"""Redraws docs/images/board.png: the example week, just optimised. Needs no display."""

from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner.persistence.examples import example_plan
from planner.solvers.process import SolverProcess
from planner.ui.style import dress
from planner.ui.theme import LIGHT
from planner.ui.window import Window

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "board.png"


def main() -> None:
    application = QApplication(["screenshot", "-platform", "offscreen"])
    dress(application, LIGHT)
    window = Window(LIGHT, SolverProcess())
    window.resize(1440, 940)
    window.document.open(example_plan(), None)
    window.show()
    window.commands["load"].trigger()

    waiting = QEventLoop()
    window.optimiser.ended.connect(waiting.quit)
    QTimer.singleShot(0, window.commands["optimise"].trigger)
    waiting.exec()
    QTest.qWait(1000)  # the load is worked out in the background

    window.grab().save(str(PICTURE))
    window.document.history.setClean()
    window.close()


if __name__ == "__main__":
    main()
