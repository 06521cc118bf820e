"""Redraws the pictures in docs/images, by playing the guide's stories on the examples. Needs no display.

python scripts/screenshots.py [NAME ...]
"""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from planner.domain import disruptions
from planner.domain.booking.request import Question
from planner.domain.spans import DAY, HOUR
from planner.persistence.tables.blanks import sample_for, write_sample
from planner.solvers.process import SolverProcess
from planner.ui.keeping.filing import read
from planner.ui.recording.closure_form import fitted_closure
from planner.ui.recording.form import Form
from planner.ui.recording.spot import Spot
from planner.ui.style import dress
from planner.ui.theme import LIGHT
from planner.ui.welcome.stories import STORIES
from planner.ui.window import Window

IMAGES = Path(__file__).parent.parent / "docs" / "images"
PATIENCE = 120  # seconds


def board(window: Window) -> Iterator[tuple[str, QWidget]]:
    window.resize(1440, 940)
    window.commands["load"].trigger()
    window.commands["optimise"].trigger()
    settle(window)
    yield "board", window
    window.printing.open()
    assert window.printing.dialog
    window.printing.dialog.resize(1100, 700)
    pause(3)
    yield "print", window.printing.dialog


def work_list(window: Window) -> Iterator[tuple[str, QWidget]]:
    with TemporaryDirectory() as folder:
        write_sample(sample_for(window.document.plan), path := Path(folder, "Work list.xlsx"))
        window.spreadsheets.import_files([path])
        pause(3)
        dialog = QApplication.activeModalWidget()
        assert dialog
        yield "import", dialog
        dialog.close()


def breakdown(window: Window) -> Iterator[tuple[str, QWidget]]:
    window.commands["optimise"].trigger()
    settle(window)
    plan = window.document.plan
    lathe = plan.with_skill("lathe")[0].id
    window.document.apply("The lathe fails", disruptions.add_outage(plan, lathe, plan.now, DAY + 12 * HOUR))
    window.mend()
    settle(window)
    yield "mend", window


def closure(window: Window) -> Iterator[tuple[str, QWidget]]:
    plan = window.document.plan
    assert plan.line
    window.recorder.open(fitted_closure, Spot(8 * HOUR, plan.line.blocks[2]))
    pause(1)
    form = QApplication.activeModalWidget()
    assert isinstance(form, Form)
    QTest.mouseClick(form.button, Qt.MouseButton.LeftButton)
    wait_until(lambda: window.document.plan is not plan)
    window.mend()
    settle(window)
    yield "closure", window


def booking(window: Window) -> Iterator[tuple[str, QWidget]]:
    page = window.booking
    QTest.keyClicks(page.form.name.box, "Mrs Okafor")
    page.form.like.set((True, window.document.plan.templates[0].id))
    page.form.question.set(Question.WAITER)
    wait_until(lambda: page.answer.book.isEnabled() and page.views.shown is not None)
    wait_until(page.answer.see.isEnabled)  # it has been tried on the board
    yield "booking", window


def shortage(window: Window) -> Iterator[tuple[str, QWidget]]:
    half = window.outlook.shortage
    wait_until(lambda: half.forecast.current is not None)
    settle(window)
    half.advice.seek.click()
    settle(window)
    yield "shortage", window


SCENES = {
    board: "example-week",
    work_list: "example-week",
    breakdown: "example-breakdown",
    closure: "example-line",
    booking: "example-booking",
    shortage: "example-outlook",
}


def pause(seconds: float) -> None:
    """Unlike `QTest.qWait`, this lets the window's threads run."""
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def wait_until(done: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not done():
        if time.monotonic() > deadline:
            raise TimeoutError("The window did not get there.")
        pause(0.1)


def settle(window: Window) -> None:
    pause(1)
    wait_until(lambda: not window.worker.busy)
    pause(2)  # checks and figures follow in the background


@contextmanager
def opened(story_id: str) -> Iterator[Window]:
    story = next(story for story in STORIES if story.id == story_id)
    window = Window(LIGHT, SolverProcess())
    window.resize(1366, 768)
    window.filing.show(*read(story.example))
    window.show()
    window.pages.go_to(story.pages[0])
    pause(0.5)
    try:
        yield window
    finally:
        window.document.history.setClean()
        window.close()


def main(names: list[str]) -> None:
    application = QApplication(["screenshots", "-platform", "offscreen"])
    dress(application, LIGHT)
    for scene, story in SCENES.items():
        if not names or scene.__name__ in names:
            with opened(story) as window:
                for name, widget in scene(window):
                    picture = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGB888)
                    picture.save(str(IMAGES / f"{name}.png"))
                    print(f"{name}.png")


if __name__ == "__main__":
    main(sys.argv[1:])
