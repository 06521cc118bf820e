import signal
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from planner import __version__
from planner.cli import check, demo, display
from planner.domain.model import Link
from planner.persistence.files import load, save
from planner.solvers import schedule
from planner.solvers.result import Request
from tests.builders import job, mechanic, placed, plan, task

WEEK = plan(
    mechanic("Ada", "fit"),
    job("X", task("long", 120, "fit")),
    job("Y", task("short", 30, "fit")),
    placed("long", 0, 120, "Ada"),
    placed("short", 120, 150, "Ada"),
)
SOLVE = "solve week.json -o out.json --seconds 1"


@pytest.fixture(autouse=True)
def week_file(tmp_path):
    save(WEEK, tmp_path / "week.json")


def test_check_prints_figures(planner):
    status, out, _ = planner("check week.json")
    assert status == 0
    assert "No conflicts." in out
    assert "Turnaround      4 h 30 min" in out
    figures = {"unplaced": 0, "late_jobs": 0, "lateness": 0, "turnaround": 270, "makespan": 150}
    zeros = dict.fromkeys(("track_changes", "handovers", "moved", "shifted", "reassigned"), 0)
    lists = {"faults": [], "conflicts": [], "reserved_twice": [], "notices": []}
    assert planner("--json check week.json").data == {**figures, **zeros, **lists}


def test_check_lists_conflicts_and_exits_1(planner):
    save(WEEK.with_placements([placed("short", 60, 90, "Ada")]), Path("week.json"))
    outcome = planner("check week.json --json")
    assert outcome.status == 1
    assert outcome.data["faults"] == ["Ada is booked for both long on X and short on Y, Mon 1 Feb 01:00–01:30."]
    assert outcome.data["conflicts"][0]["rule"] == "resource-overlap"


def test_solve_writes_a_better_plan(planner):
    outcome = planner(f"{SOLVE} --json")
    assert (outcome.status, outcome.data["turnaround"], outcome.data["moved"]) == (0, 180, 2)
    assert outcome.data["status"] in ("optimal", "feasible")
    assert outcome.data["bound"] <= 180
    assert planner("check out.json --json").data["turnaround"] == 180


def test_solve_says_what_nobody_can_do_and_plans_the_rest(planner):
    save(plan(job("X", task("spell", 5, "magic"), task("wait", 5))), Path("week.json"))
    status, out, _ = planner(SOLVE)
    assert status == 0
    assert "Spell on X needs “magic”" in out
    assert list(load(Path("out.json")).plan.schedule) == ["wait"]


def test_solve_names_pinned_work_that_clashes(planner):
    pinned = (placed(key, 0, 60, pinned_time=True) for key in "ab")
    save(plan(job("X", task("a", 60), task("b", 60), parallel=True), Link("a", "b"), *pinned), Path("week.json"))
    status, _, err = planner(SOLVE)
    assert status == 1
    assert "a on X" in err
    assert "B on X" in err
    assert not Path("out.json").exists()


def test_ctrl_c_stops_the_solver_and_keeps_its_plan(planner, monkeypatch):
    def interrupted(plan, request, stop):
        signal.raise_signal(signal.SIGINT)
        assert stop.wait(30)
        return solve(plan, request, stop=stop)

    solve, handler = schedule.solve, signal.getsignal(signal.SIGINT)
    monkeypatch.setattr(schedule, "solve", interrupted)
    assert planner(f"{SOLVE} --seconds 600").status == 0
    assert len(load(Path("out.json")).plan.schedule) == 2
    assert signal.getsignal(signal.SIGINT) is handler


def test_import_converts_and_keeps_notices_off_stdout(planner):
    Path("old.instance").write_text('T 0 0 9 "Unit"\nA 0 0 1 "Wash"')
    outcome = planner("import old.instance -o new.planner --json")
    assert (outcome.status, outcome.data["tasks"]) == (0, 1)
    assert "no dates" in outcome.err
    assert load(Path("new.planner")).plan == load(Path("old.instance")).plan


def test_export_writes_each_format(planner):
    for line in ("-o out.csv --view mechanics", "-o out.pdf --view mechanics", "-o out.json"):
        assert planner(f"export week.json {line}").status == 0
    assert "Ada,X,long,2027-02-01 00:00" in Path("out.csv").read_text(encoding="utf-8")
    assert "Ada" in PdfReader("out.pdf").pages[0].extract_text()
    assert load(Path("out.json")).plan == WEEK


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("gone.json", "gone.json: cannot be read"),
        ("check gone.json", "gone.json: cannot be read"),
        ("chek week.json", "did you mean “check”?"),
        ("check", "required: PLAN"),
        ("check mysql://me:secret@127.0.0.1/plans", "the URL: it must have the form"),
        ("solve week.json -o out.txt", "out.txt: the name must end in .json or .planner"),
        ("solve week.json -o gone/out.json", "its folder does not exist"),
        (f"{SOLVE} --seconds nan", "--seconds: must be from 0"),
        (f"{SOLVE} --seed x", "--seed: invalid whole number"),
        (f"{SOLVE} --solver luck", "invalid choice"),
        ("export week.json -o out.json --view tracks", "--view is for .csv, .xlsx, .pdf and .png"),
    ],
)
def test_bad_input_exits_2_before_any_solving(planner, monkeypatch, line, message):
    monkeypatch.delattr(schedule, "solve")
    outcome = planner(f"{line} --json")
    assert outcome.status == 2
    assert message in outcome.err
    assert message in outcome.data["error"]
    assert "secret" not in outcome.err


def test_a_fault_of_the_program_gives_no_traceback(planner, monkeypatch):
    monkeypatch.delenv("PLANNER_DEBUG", raising=False)
    monkeypatch.setattr(check, "figures", lambda _: 1 / 0)
    status, _, err = planner("check week.json")
    assert (status, err.count("\n")) == (3, 1)


def test_help_lists_the_commands():
    printed = subprocess.check_output([sys.executable, "-m", "planner", "--help"], text=True)
    assert all(f"\n  {command} " in printed for command in ("check", "solve", "import", "export"))


def test_the_version_is_printed(planner):
    assert planner("--version").out == f"Depot Planner {__version__}\n"
    assert planner("--version --json").data["version"] == __version__


def test_the_board_opens_on_the_plan_given(planner, monkeypatch):
    opened = []
    monkeypatch.setattr(
        "planner.ui.app.run",
        lambda loaded, home, *_, example, **__: opened.append((example or bool(loaded), home and home.place)) or 0,
    )
    assert [planner(line).status for line in ("week.json", "", "--example", "week.json --example")] == [0, 0, 0, 2]
    assert opened == [(True, Path("week.json")), (False, None), (True, None)]


def test_only_when_asked_does_a_bad_file_open_the_window(planner, monkeypatch):
    shown = []
    monkeypatch.setattr("planner.ui.app.run", lambda *_, failure, **__: shown.append(failure) or 0)
    assert (planner("gone.json").status, shown) == (2, [])
    outcome = planner("--windowed gone.json")
    assert outcome.status == 2 and "gone.json: cannot be read" in shown[0] and shown[0] in outcome.err


def test_with_no_display_the_example_is_optimised_and_nothing_is_overwritten(planner, monkeypatch):
    monkeypatch.setattr(display, "platform", lambda: None)
    monkeypatch.setattr(demo, "REQUEST", Request(seconds=0.5))
    Path("depot-week.csv").write_text("mine")
    status, out, err = planner("")
    assert status == 0
    assert "no display" in err
    assert "Wrote depot-week-2.csv and depot-week-2.pdf." in out
    assert PdfReader("depot-week-2.pdf").pages
    assert Path("depot-week.csv").read_text() == "mine"
    assert planner("week.json").status == 3


def test_prepare_compiles_the_search(planner):
    assert planner("prepare --json").data["compiled"] is True
    assert schedule.is_prepared()


def test_solving_without_the_compiled_search_says_so(planner, monkeypatch):
    monkeypatch.setattr(schedule, "is_prepared", lambda: False)
    assert "planner prepare" in planner("solve week.json -o out.json --seconds 0").err
    assert planner("solve week.json -o out.json --seconds 0 --solver list").err == ""
