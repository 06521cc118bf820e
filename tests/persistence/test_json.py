import json
from copy import deepcopy
from functools import reduce
from operator import getitem

import pytest

from planner.domain import limits
from planner.persistence.errors import FileError
from planner.persistence.files import load
from planner.persistence.json_writer import json_text, plan_data
from tests.builders import plan_with_everything

PLAN = plan_with_everything()
DATA, TEXT = plan_data(PLAN), json_text(PLAN)
GONE = object()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "week.json"


def changed(place, value):
    """The plan as a file's bytes, with the value at a place such as `jobs.0.due` replaced."""
    data = deepcopy(DATA)
    *steps, last = (int(step) if step.isdigit() else step for step in place.split("."))
    owner = reduce(getitem, steps, data)
    if value is GONE:
        del owner[last]
    else:
        owner[last] = value
    return json.dumps(data).encode()


def read(path, content):
    path.write_bytes(content)
    return load(path)


def refusal(path, content):
    with pytest.raises(FileError) as caught:
        read(path, content)
    assert str(caught.value).startswith(f"{path}: ")
    return str(caught.value)


def places(value, place=""):
    parts = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, part in parts:
        yield f"{place}{key}"
        yield from places(part, f"{place}{key}.")


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [
        ("format", GONE, "format is missing"),
        ("format", "planner/2", "needs a newer Depot Planner"),
        ("start", "1 Feb", "start must be a date and time"),
        ("start", "2027-02-01T00:00+01:00", "without an offset"),
        ("start", "0001-01-01T00:00", "the year of start must be at least"),
        ("timezone", "Europe/Amsterdm", "did you mean “Europe/Amsterdam”?"),
        ("timezone", "Europe", "unknown timezone"),
        ("objective", "cost", "objective must be turnaround or makespan"),
        ("buffer.percent", 101, "percent must be at most 100"),
        ("calendars.0.weekly.0.to", "24:30", "calendar “night”, shift no. 1: to must be a time of day"),
        ("calendars.0.weekly.0.days", ["maandag"], "a day must be mon,"),
        ("calendars.0.closed", ["2027-02-30"], "closed must hold dates"),
        ("resources.0.calendar", "nights", "resource “zoe”: unknown calendar “nights” (did you mean “night”?)"),
        ("resources.0.skills", "weld", "skills must be a list"),
        ("resources.0.down", [[90, 60]], "down no. 1: its end (60) is before its start (90)"),
        ("resources.1.id", "zoe", "duplicate resource id “zoe”"),
        ("jobs.1.id", "007", "duplicate job id “007”"),
        ("jobs.1.id", 7, "job no. 2: id must be text"),
        ("jobs.1.name", "a\ud800", "a character that no text may contain"),
        ("jobs.1.tasks", [{"id": "look", "duration": 1}], "duplicate task id “look”"),
        ("jobs.1.tasks", [{"id": "x", "durration": 1}], "task “x”: duration is missing (is “durration” misspelt?)"),
        ("jobs.1.tasks", [{"id": "x", "crew": {"skill": "fit"}}], "task “x”: work is missing"),
        ("jobs.1.tasks", [{"id": "x", "duration": 1, "needs": {}}], "needs must be a list"),
        ("jobs.1.tasks", [{"id": "x", "duration": 1, "needs": [{"skill": None}]}], "need no. 1: skill is missing"),
        ("jobs.0.due", 95_000_000, "job “007”: due is 95000000 minutes, beyond the limit of 10 years"),
        ("jobs.0.weight", float("nan"), "weight must be a number, not NaN"),
        ("jobs.0.parallel", "no", "parallel must be true or false"),
        ("jobs.0.tasks.0.duration", -5, "job “007”, task “look”: duration must not be negative"),
        ("jobs.0.tasks.0.duration", True, "whole number of minutes, not true"),
        ("jobs.0.tasks.0.duration", 1.5, "whole number of minutes, not 1.5"),
        ("jobs.0.tasks.0.work", 60, "both duration and work"),
        ("jobs.0.tasks.0.needs.0.count", 0, "need no. 1: count must be at least 1"),
        ("jobs.0.tasks.1.modes", [], "modes is empty"),
        ("jobs.0.tasks.2.crew.max", 10**9, "max must be at most 1,000"),
        ("links.0.after", "wlded", "link no. 1: unknown task “wlded”"),
        ("links.0.after", "look", "cycle: “look” → “look”"),
        ("links.0.max_lag", -11, "max_lag (-11) is less than min_lag (-10)"),
        ("schedule.1.task", "look", "task “look” is placed twice"),
        ("schedule.1.mode", 2, "placement “lift”: there is no mode 2"),
        ("schedule.1.uses.0.need", -1, "there is no need -1"),
        ("schedule.1.uses.0.resource", "nobody", "use no. 1: unknown resource “nobody”"),
        ("line.blocks", [], "line: there must be one more station than blocks"),
        ("line.blocks", ["crane"], "block “crane” must be a track"),
        ("upkeep.0.weeks", 3, "closure_cost has 2 entries"),
        ("upkeep.0.incompatible", [["tamp", "mow"]], "unknown work “mow”"),
        ("extra", json.loads("[" * 40 + "]" * 40), "nested more than 32 levels"),
    ],
)
def test_a_fault_is_named_with_its_place(path, place, value, message):
    assert message in refusal(path, changed(place, value))


def test_a_cycle_names_only_the_tasks_on_it(path):
    pairs = (("weld", "look"), ("lift", "weld"), ("weld", "lift"))
    links = [{"before": before, "after": after} for before, after in pairs]
    assert refusal(path, changed("links", links)).endswith("cycle: “weld” → “lift” → “weld”")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b" \r\n", "the file is empty"),
        (TEXT[:400].encode(), "the file is cut off"),
        (b'{\n"a" 1}', "line 2, column 5: this is not valid JSON"),
        (b'{"now": 1,}', "trailing comma"),
        (b"// week 5\n{}", "comments are not allowed"),
        (b"[]", "expected an object"),
        (b"[" * 100_000, "nested more than"),
        (b"1" * 5000, "thousands of digits"),
        (b'{"now": 1, "now": 2}', "“now” occurs twice"),
        ('{\n"name": "Zoë"}'.encode("cp1252"), "line 2: this is not UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_malformed_file_is_refused(path, content, message):
    assert message in refusal(path, content)


def test_any_wrong_value_anywhere_gives_a_plan_or_a_clear_error(path):
    for place in places(DATA):
        for value in (GONE, True, -1, 1e300, "", [[]], {}):
            try:
                plan = read(path, changed(place, value)).plan
            except FileError as error:
                assert error.cause
            else:
                assert read(path, json_text(plan).encode()).plan == plan


@pytest.mark.parametrize("spread", ['"20%"', "-1", "101", "true"])
def test_a_bad_spread_is_refused(path, spread):
    with pytest.raises(FileError, match="task “look”: spread must"):
        read(path, TEXT.replace('"spread": 12.5', f'"spread": {spread}').encode())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_files_saved_on_windows_read_like_clean_ones(path, encoding):
    assert read(path, TEXT.replace("\n", "\r\n").encode(encoding)) == (PLAN, (), ())


def test_an_unknown_field_gives_a_notice(path):
    assert read(path, changed("jobs.1.relase", 5)).notices == (
        "Ignored the unknown field “relase” in one job (did you mean “release”?).",
    )


def test_a_whole_number_may_be_written_with_a_point(path):
    assert json_text(read(path, changed("jobs.0.tasks.0.duration", 30.0)).plan) == TEXT


def test_a_skill_that_nobody_has_is_no_error(path):
    assert "magic" in json_text(read(path, changed("jobs.0.tasks.0.needs.0.skill", "magic")).plan)


@pytest.mark.parametrize(
    ("limit", "message"), [("TASKS", "and the limit is 2"), ("TEXT_FILE_BYTES", "the file is too large")]
)
def test_a_plan_past_a_limit_is_refused(path, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 2)
    assert message in refusal(path, TEXT.encode())
