import pytest

from planner.domain.checker import check
from planner.domain.conflicts import Rule
from planner.domain.model import Kind, Link, Need
from planner.persistence.errors import FileError
from planner.persistence.files import load
from tests.builders import job, placed, task

DEPOT = """# two trains
Q 7 1 0 1
R 0 1 "putspoor"
R 1 3 "monteurs"
R 2 1 "kraan #2"  # a crane
T 7 2 30 "Sprinter één"
A 7 1 3 "Remmen" 4 4 4
A 7 2 1 "Deuren"
Q 7 1 1 2
P 7 1 7 2
J 8 0 20 "Koploper"
A 8 1 2 "Dak" 5
Q 8 1 1 1
"""


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        path = tmp_path / "depot.instance"
        path.write_bytes(text.encode(encoding))
        return load(path)

    return read


def test_trains_become_jobs_with_times_in_minutes_from_a_monday(read):
    plan = read(DEPOT).plan
    tasks = task("7.1", 180, "putspoor", Need("monteurs", 2), name="Remmen"), task("7.2", 60, name="Deuren")
    assert plan.job["7"] == job("7", *tasks, release=120, due=1800, name="Sprinter één")
    assert plan.links == (Link("7.1", "7.2"),)
    assert plan.start.weekday() == 0


def test_pools_become_named_resources_of_a_guessed_kind(read):
    plan, notices, _ = read(DEPOT)
    assert [(resource.name, resource.kind) for resource in plan.resources] == [
        ("Putspoor 1", Kind.TRACK),
        *((f"Monteurs {number}", Kind.MECHANIC) for number in (1, 2, 3)),
        ("Kraan #2 1", Kind.MACHINE),
    ]
    assert any("guessed" in notice and "putspoor as tracks" in notice for notice in notices)


def test_pools_with_one_name_stay_apart(read):
    plan = read(DEPOT + 'R 3 2 "putspoor"').plan
    assert len(plan.with_skill(plan.task["7.1"].modes[0].needs[0].skill)) == 1


def test_activities_with_a_start_are_placed_on_free_resources(read):
    plan = read(DEPOT).plan
    assert plan.schedule["7.1"].pinned_time
    assert plan.schedule["8.1"] == placed("8.1", 300, 420, "monteurs-3")
    assert "7.2" not in plan.schedule
    assert check(plan) == []


def test_a_full_pool_is_overbooked_and_shows_as_a_conflict(read):
    [conflict] = check(read(DEPOT + "Q 8 1 0 1").plan)
    assert (conflict.rule, conflict.resource) == (Rule.RESOURCE_OVERLAP, "putspoor-1")


@pytest.mark.parametrize(
    ("extra", "notice"), [("S 7 1 8 1\nF 1", "Skipped 2 records (S, F)"), ('A 8 2 1 "x" 9 8 12', "from line 14")]
)
def test_what_is_left_out_gets_a_notice(read, extra, notice):
    assert notice in read(DEPOT + extra).notices[-1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_read_like_clean_ones(read, encoding):
    assert read(DEPOT.replace("\n", " \r\n").replace("Q ", "Q\t"), encoding) == read(DEPOT)


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("X 1", "unknown record “X”"),
        ('A 7 3 1 "cut', "expected A train activity duration"),
        ("Q 7 1 0", "expected Q train activity resource amount"),
        ('A 7 3 1,5 "x"', "“1,5” is not a whole number"),
        ('A 7 3 -1 "x"', "duration must not be negative, but is -1"),
        ('A 7 1 1 "x"', "duplicate activity 1 of train 7, first on line 7"),
        ('A 9 1 1 "x"', "unknown train 9"),
        ("Q 7 1 5 1", "unknown resource 5"),
        ("P 7 1 8 4", "unknown activity 4 of train 8"),
        ("P 7 2 7 1", "the links form a cycle: “7.1” → “7.2” → “7.1”"),
        ('R 3 999999999 "x"', "the limit is 5,000"),
        ('T 9 0 999999999 "x"', "beyond the limit of 10 years"),
        ('A 8 2 1 "x" 999999999', "beyond the limit of 10 years"),
        ("Q 7 2 1 5000", "count must be at most 1,000"),
    ],
)
def test_a_fault_is_named_with_its_line(read, extra, message):
    with pytest.raises(FileError) as caught:
        read(DEPOT + extra)
    assert caught.value.place == "line 14"
    assert message in caught.value.cause


def test_a_file_without_trains_is_refused(read):
    with pytest.raises(FileError, match="no train"):
        read("# nothing\n")
