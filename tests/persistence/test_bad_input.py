"""Mutated files give a plan or a clear error, and files past the limits are refused before they are read in full."""

import json
import random
import re
from contextlib import suppress

import pytest

from planner.domain import limits
from planner.domain.checker import check
from planner.domain.figures import figures
from planner.persistence import json_parsing, nedtrain_records
from planner.persistence.errors import FileError
from planner.persistence.files import load, save
from planner.persistence.json_writer import json_text, plan_data
from tests.builders import job, plan, plan_with_everything, task

INSTANCE = """# two trains
R 0 2 "Putspoor"
R 1 3 "Monteur"
T 0 0 20 "First"
J 1 4 30 "Second"
A 0 0 3 "Brakes" 1
A 0 1 2 "Doors" 4 4 4
A 1 0 0 "Look"
Q 0 0 0 1
Q 0 1 1 2
P 0 0 0 1
S 0 0 0 1
"""
SAMPLES = {".json": json_text(plan_with_everything()), ".instance": INSTANCE}
ODD = [
    *("null", "true", "[]", "{}", "[[]]", "[{}]", '""', '"look"', '"\\ud800"', '"\\u0000"', '"0001-01-01"', '"../x"'),
    *("-1", "0", "0.5", "1e999", "NaN", "9" * 30, "9" * 400, "5270400", "87000", "94670000", "\n", "#", '"', "٣"),
]


def mutated(text, chance):
    tokens = re.findall(r'"[^"\n]*"|[\w.-]+|\s+|.', text)
    values = [index for index, token in enumerate(tokens) if token.strip(" \n,:[]{}")]
    for _ in range(chance.randint(1, 2)):
        tokens[chance.choice(values)] = chance.choice([chance.choice(ODD), tokens[chance.choice(values)]])
    return "".join(tokens).encode()


def garbled(content, chance):
    start = chance.randrange(len(content))
    end = start + chance.choice([0, 1, 9, 99, len(content)])
    return (
        content[:start]
        + chance.choice([b"", chance.randbytes(len(content[start:end])), content[start:end] * 2])
        + content[end:]
    )


@pytest.mark.parametrize("extension", SAMPLES)
def test_a_mutated_file_gives_a_plan_or_a_clear_error(tmp_path, extension):
    path, chance, text, opened = tmp_path / f"week{extension}", random.Random(1), SAMPLES[extension], 0
    for number in range(1200):
        path.write_bytes(mutated(text, chance) if number % 4 else garbled(text.encode(), chance))
        try:
            week = load(path).plan
        except FileError as error:
            assert str(error).startswith(str(path)) and error.cause and len(str(error).encode()) < 1000
        else:
            opened += 1
            check(week), figures(week), json_text(week).encode()
    assert 0 < opened < 1200


def test_a_garbled_document_gives_the_very_plan_or_an_error(tmp_path):
    path, chance = tmp_path / "week.planner", random.Random(1)
    save(plan_with_everything(), path)
    whole = path.read_bytes()
    used = [index for index, byte in enumerate(whole) if byte]
    for index in chance.sample(used, 200):
        path.write_bytes(whole[:index] + chance.randbytes(1) + whole[index + 1 :])
        with suppress(FileError):
            assert load(path).plan == plan_with_everything()


def test_a_due_date_in_2207_is_refused(tmp_path):
    (path := tmp_path / "week.instance").write_text(INSTANCE.replace("T 0 0 20", "T 0 0 1577880"))
    with pytest.raises(FileError, match=r"line 4: due .* beyond the limit of 10 years"):
        load(path)
    with pytest.raises(FileError, match="beyond the limit of 10 years"):
        save(plan(job("a", due=94_672_800)), tmp_path / "week.planner")


@pytest.fixture
def surveyed(monkeypatch, tmp_path):
    """Loads a text as if it were a long one."""
    monkeypatch.setattr(json_parsing, "_SURVEYED_FROM", 0)

    def read(data):
        (tmp_path / "week.json").write_text(json.dumps(data))
        return load(tmp_path / "week.json").plan

    return read


def test_the_survey_passes_a_plan_at_the_limits_whatever_its_names(surveyed, monkeypatch):
    names = ["jobs", "tasks", '\\"tasks": [{},{},{},{}', "[" * 99, "\\"]
    week = plan(*(job(name, task(name, 1, "tasks", "fit")) for name in names), name="jobs")
    monkeypatch.setattr(limits, "TASKS", 5)
    monkeypatch.setattr(limits, "JOBS", 5)
    assert surveyed(plan_data(week)) == week


@pytest.mark.parametrize(
    "unknown",
    [
        {"end": 10**9},
        {"x": {"due": 10**9}},
        {"x": [{"duration": 10**9}]},
        {"x": {"jobs": [{"due": 10**9}]}},
        {"name": '", "due": 1000000000, "'},
    ],
)
def test_the_survey_takes_no_number_in_an_unknown_field_for_a_time(surveyed, unknown):
    data = plan_data(plan(job("a", due=limits.MINUTES)))
    data["jobs"][0] |= unknown
    assert surveyed(data).job["a"].due == limits.MINUTES


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"jobs": [{"id": "a", "tasks": [{"needs": [{}]}] * 26, "x": []}] * 2}, "52 tasks, and the limit is 50"),
        ({"resources": [{}] * 5001}, "5,001 entries in resources"),
        ({"extra": [[[]] * 101]}, "more entries than the limit of 100"),
        ({"extra": json.loads("[" * 200 + "]" * 200)}, "nested more than 32"),
        ({"jobs": [{"release": 5_000_000, "tasks": [], "due": 94_672_800}]}, r"line 1, column \d+: due is 94672800"),
        ({"jobs": [{"tasks": [{"needs": []}, {"work": 5_270_401}]}]}, "work is 5270401 minutes, beyond the limit"),
        ({"links": [{}, {"min_lag": -9_999_999}]}, "min_lag is -9999999"),
        ({"schedule": [{"uses": [{}], "end": 10**12}]}, "end is 1000000000000"),
    ],
)
def test_long_json_past_a_limit_is_never_parsed(surveyed, monkeypatch, change, message):
    monkeypatch.setattr(limits, "TASKS", 50)
    monkeypatch.setattr(limits, "LINKS", 100)
    monkeypatch.setattr(json_parsing, "_object", None)
    with pytest.raises(FileError, match=message):
        surveyed(plan_data(plan()) | change)


def test_an_instance_past_a_limit_is_never_parsed(tmp_path, monkeypatch):
    (path := tmp_path / "week.instance").write_text(INSTANCE)
    monkeypatch.setattr(limits, "TASKS", 2)
    monkeypatch.setattr(nedtrain_records, "_entry", None)
    with pytest.raises(FileError, match="line 8: there are more activities than the limit of 2"):
        load(path)
