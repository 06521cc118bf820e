import inspect
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import psutil
import pytest

import planner
from planner.domain.edits import pin
from planner.domain.scenarios import Scenario
from planner.persistence import files
from planner.solvers import schedule
from tests.builders import job, placed, plan, task, track

PAGE = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
LATHE_DOWN = plan(
    track("lathe", down=((0, 90),)), job("9548", task("turn", 60, "lathe")), placed("turn", 0, 60, "lathe"), name="Week"
)

# Promised for good: add to these, and never change or remove an entry.
FUNCTIONS = {
    "load": "(source, /)",
    "check": "(plan, /)",
    "solve": "(plan, /, *, solver='auto', seconds=10, seed=0, iterations=None, stop=None)",
    "repair": "(plan, /, *, strategy='fewest-changes', seconds=5, stop=None)",
    "save": "(plan, destination, /)",
}
TYPES = {
    "Plan": {"name", "notices", "figures", "schedule"},
    "Placement": {"job", "start", "end", "resources"},
    "Problem": {"rule", "tasks", "text"},
    "Result": {"plan", "proved", "unplaced"},
    "Repair": {"plan", "proved", "unplaced", "changes"},
    "PlannerError": {"problems"},
}


@pytest.fixture(autouse=True)
def week(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files.save(LATHE_DOWN, Path("week.json"))
    return planner.load("week.json")


def mended(week):
    return planner.repair(week, strategy="keep-order").plan


def python(code):
    return subprocess.check_output([sys.executable, "-c", code], text=True)


def test_the_surface_is_as_promised_and_documented():
    assert set(planner.__all__) == {*FUNCTIONS, *TYPES}
    for name, promised in FUNCTIONS.items():
        parameters = inspect.signature(getattr(planner, name)).parameters.values()
        assert str(inspect.Signature([one.replace(annotation=one.empty) for one in parameters])) == promised
        assert f"`{name}{promised.replace(', /', '')}`".replace("'", '"') in PAGE
    for name, promised in TYPES.items():
        kind = getattr(planner, name)
        assert {part for part in (*vars(kind), *inspect.get_annotations(kind)) if part[0] != "_"} == promised
        assert all(f"`{part}`" in PAGE for part in (name, *promised))


def test_importing_loads_nothing_else():
    assert python("import sys, planner; print(*(m for m in sys.modules if m.startswith('planner')))") == "planner\n"


def test_the_documented_example_runs_as_a_script():
    printed = python(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1])
    assert "60 -> 150\n9548 turn 2027-02-01 01:30:00+00:00 ['lathe']\n" in printed
    assert planner.check(planner.load(Path("week.planner"))) == ()


def test_a_problem_is_found_and_mended(week):
    assert [(problem.rule, problem.tasks) for problem in planner.check(week)] == [("down", ("turn",))]
    repair = planner.repair(week, strategy="keep-order")
    assert "is down until 01:30" in repair.changes["turn"]
    assert repair.plan.schedule["turn"].start - week.schedule["turn"].start == timedelta(minutes=90)
    assert (repair.plan.name, repair.unplaced, planner.check(repair.plan)) == ("Week", {}, ())


def test_solving_on_a_thread_leaves_no_process(week):
    before = set(psutil.Process().children(recursive=True))
    with ThreadPoolExecutor() as pool:
        result = pool.submit(planner.solve, week, solver="cbc", seconds=5).result()
    assert result.plan.figures["turnaround"] == 150
    assert set(psutil.Process().children(recursive=True)) <= before


def test_ctrl_c_stops_the_solvers_threads(week, monkeypatch):
    monkeypatch.setattr(schedule, "solve", lambda *_, stop: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        planner.solve(week, stop=(stop := threading.Event()))
    assert stop.is_set()


def test_a_document_keeps_its_scenarios_and_history_over_several_saves():
    files.save(LATHE_DOWN, Path("week.planner"), (Scenario("What if", LATHE_DOWN),))
    week = planner.load("week.planner")
    assert [planner.save(one, "week.planner") for one in (mended(week), week, mended(week))] == [(), (), ()]
    with files.open_store(Path("week.planner")) as store:
        assert len(store.history()) == 4
    planner.save(week, "copy.planner")
    for name in ("week.planner", "copy.planner"):
        assert [scenario.name for scenario in files.load(Path(name)).scenarios] == ["What if"]
    assert "What if" in planner.save(week, "week.json")[0]


def test_only_someone_elses_save_stops_ours(week):
    planner.save(mended(week), "week.json")
    planner.save(week, "week.json")
    files.save(replace(LATHE_DOWN, name="Theirs"), Path("week.json"))
    with pytest.raises(planner.PlannerError, match="someone else"):
        planner.save(week, "week.json")
    assert planner.load("week.json").name == "Theirs"


@pytest.mark.parametrize("work", [planner.solve, planner.repair])
def test_pinned_work_that_clashes_is_the_one_error(work):
    files.save(pin(LATHE_DOWN, ["turn"]), Path("week.json"))
    with pytest.raises(planner.PlannerError, match="is down") as raised:
        work(planner.load("week.json"), seconds=1)
    assert [problem.rule for problem in raised.value.problems] == ["down"]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda _: planner.load("gone.json"), planner.PlannerError, "gone.json: cannot be read"),
        (lambda week: planner.save(week, "week.txt"), planner.PlannerError, "must end in"),
        (lambda week: planner.solve(week, solver="luck"), ValueError, "one of auto"),
        (lambda week: planner.solve(week, seconds=float("nan")), ValueError, "seconds must be from 0"),
        (lambda week: planner.solve(week, seed=0.5), TypeError, "seed must be a whole number"),
        (lambda week: planner.repair(week, strategy="luck"), ValueError, "keep-order"),
        (lambda _: planner.check("week.json"), TypeError, "expected a Plan"),
    ],
)
def test_bad_input_is_named(week, call, error, message):
    with pytest.raises(error, match=message):
        call(week)
