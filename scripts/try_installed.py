"""What `check_install.py` runs in the new environment, from an empty folder. Its argument is the checkout."""

import faulthandler
import io
import json
import os
import sys
import traceback
from contextlib import redirect_stdout
from itertools import pairwise
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtGui import QFontDatabase, QFontInfo
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QToolButton

import planner
from planner import cli
from planner.persistence.examples import examples
from planner.persistence.files import Loaded
from planner.solvers.result import Request
from planner.solvers.schedule import SOLVERS
from planner.ui.printing.composing import compose
from planner.ui.printing.order import Order
from planner.ui.printing.output import paint_pages
from planner.ui.window import Window

PACKAGE = Path(planner.__file__).parent
EXAMPLES = PACKAGE / "resources" / "examples"
# A job shop whose first plan is poor, so that each solver has to do better by its own means.
ROUTES = [{"a": 80, "c": 20, "b": 10}, {"b": 40, "c": 80, "a": 90}, {"c": 30, "b": 40, "a": 30}]


def command(*words: object) -> Any:
    with redirect_stdout(io.StringIO()) as printed:
        status = cli.main([*map(str, words), "--json"])
    assert status == 0, f"planner {' '.join(map(str, words))} gave status {status}"
    return json.loads(printed.getvalue())


def try_files(checkout: Path) -> None:
    assert PACKAGE.is_relative_to(sys.prefix), f"the package comes from {PACKAGE}"
    for source, copy in ((checkout / "planner", PACKAGE), (checkout / "docs", PACKAGE / "resources" / "manual")):
        names = [path.relative_to(source) for path in source.rglob("[!.]*.*") if "__pycache__" not in path.parts]
        missing = [name for name in names if not (copy / name).exists()]
        assert names and not missing, f"not installed: {missing}"
    print("Every file of the package and the manual is installed.")


def try_board() -> None:
    """Starts as `planner` does, and takes the place of its event loop."""

    def drive(*_: object) -> int:
        (window,) = (widget for widget in QApplication.topLevelWidgets() if isinstance(widget, Window))
        try:
            try_examples(window)
            try_looks(window)
            try_optimising_and_printing(window)
        except Exception:
            traceback.print_exc()
            os._exit(1)  # or the window's safety net would offer to carry on
        window.document.history.setClean()
        window.close()
        return 0

    QApplication.exec = drive  # type: ignore[method-assign]
    assert cli.main([]) == 0


def try_examples(window: Window) -> None:
    assert {example.file for example in examples()} == {path.name for path in EXAMPLES.iterdir()}
    pictures = []
    for example in reversed(examples()):
        window.filing.show(Loaded(example.load()), None)
        QApplication.processEvents()
        pictures.append(window.grab().toImage())
        assert window.isVisible() and window.document.plan.jobs, example.file
    assert all(one != other for one, other in pairwise(pictures))
    print(f"The board opens {len(pictures)} examples.")


def try_looks(window: Window) -> None:
    assert QFontDatabase.applicationFontFamilies(0) == ["Roboto"] == [QFontInfo(window.font()).family()]
    icons = [button.icon() for button in window.findChildren(QToolButton) if not button.icon().isNull()]
    assert len(icons) > 5
    for icon in (window.windowIcon(), *icons):
        image = icon.pixmap(18).toImage()
        assert any(image.pixelColor(x, y).alpha() for x in range(image.width()) for y in range(image.height()))
    print(f"It has its font and {len(icons)} icons on its buttons.")


def try_optimising_and_printing(window: Window) -> None:
    given, waiting = window.document.plan, QEventLoop()
    window.optimiser.ended.connect(waiting.quit)
    QTimer.singleShot(0, lambda: window.optimiser.optimise(Request(iterations=1000)))
    waiting.exec()
    assert window.document.plan.schedule != given.schedule
    printer = QPrinter()
    printer.setOutputFileName("printed.pdf")
    paint_pages(compose(window.document.plan, Order(), layout=printer.pageLayout()), printer, lambda *_: None)
    assert b"Roboto" in Path("printed.pdf").read_bytes()
    print("It optimises in its child process, and prints.")


def try_solvers() -> None:
    jobs, links = [], []
    for job, route in enumerate(ROUTES):
        tasks = [{"id": f"{job}{on}", "duration": time, "needs": [{"skill": on}]} for on, time in route.items()]
        jobs.append({"id": str(job), "tasks": tasks})
        links += [{"before": before["id"], "after": after["id"]} for before, after in pairwise(tasks)]
    machines = [{"id": machine, "kind": "machine"} for machine in ROUTES[0]]
    shop = {"format": "planner/1", "start": "2027-03-08T00:00", "resources": machines, "jobs": jobs, "links": links}
    Path("shop.json").write_text(json.dumps(shop), encoding="utf-8")
    for solver in SOLVERS:
        method = "search" if solver == "auto" else solver
        iterations = {"search": 2000, "esta": 30}.get(method, 2)
        found = command("solve", "shop.json", "-o", "solved.json", "--solver", solver, "--iterations", iterations)
        assert found["found_by"] == method and not found["unplaced"], (solver, found)
        assert not planner.check(planner.load("solved.json"))
    print(f"Each solver finds its own plan: {', '.join(SOLVERS)}.")


def try_commands() -> None:
    """Between them they load every other dependency."""
    command("import", EXAMPLES / "depot-week.json", "-o", "week.planner")
    for ending, mark in {"pdf": b"%PDF", "png": b"\x89PNG", "xlsx": b"PK", "ics": b"BEGIN:VCALENDAR"}.items():
        command("export", "week.planner", "-o", f"week.{ending}")
        assert Path(f"week.{ending}").read_bytes().startswith(mark)
    assert command("book", EXAMPLES / "garage-week.json", "--template", "Annual service", "--ask", "earliest")["fits"]
    assert command("outlook", EXAMPLES / "overhaul-plant.json", "--seconds", 1)["starts"]
    if sys.platform == "linux":
        assert all(map(os.path.exists, command("desktop")["files"]))
    print("The commands save, export, book and look ahead.")


if __name__ == "__main__":
    faulthandler.dump_traceback_later(600, exit=True)  # rather than wait for ever on a window that hangs
    os.environ["PLANNER_DEBUG"] = "1"
    try_files(Path(sys.argv[1]))
    try_board()
    try_solvers()
    try_commands()
