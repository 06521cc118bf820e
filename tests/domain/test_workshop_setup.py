"""Edits of the workshop carry through to what uses it, and leave a plan that saves and reopens."""

from dataclasses import replace
from datetime import date, datetime

import pytest

from planner.domain import typed
from planner.domain.calendars import Shift
from planner.domain.checker import check
from planner.domain.conflicts import Rule
from planner.domain.disruptions import RefusedError
from planner.domain.model import Kind, Need, Routine, Station, Step, Template
from planner.domain.setup import holidays, resources, settings, shifts, skills, stations, upkeep
from planner.domain.setup.holidays import Holiday
from planner.domain.setup.resources import Absence
from planner.domain.spans import DAY, HOUR, WEEK, length
from planner.persistence import files
from tests.builders import calendar, job, mechanic, placed, plan, plan_with_everything, task, track

ALL = plan_with_everything()
SHOP = plan(
    calendar("day", (8, 16)),
    mechanic("ann", "fit", calendar="day", down=((3 * DAY, 4 * DAY),)),
    mechanic("bob", "fit", calendar="day"),
    track("pit"),
    job("unit", task("check", 10 * HOUR, "fit", "pit", pausable=True), release=HOUR, due=2 * DAY),
    placed("check", 8 * HOUR, DAY + 10 * HOUR, "ann", "pit", calendar="day"),
    timezone="Europe/Amsterdam",
)
EDITS = {
    "resource id": lambda p: resources.change_resource(p, "east", replace(p.resource["east"], id="west")),
    "resource gone": lambda p: resources.remove_resources(p, {"zoe"}),
    "several": lambda p: resources.add_several(p, p.resource["zoe"], 3),
    "absence": lambda p: resources.replace_absences(p, [], [Absence("zoe", 18, 25)]),
    "skill renamed": lambda p: skills.rename_skill(p, "weld", "Schweißen"),
    "skill gone": lambda p: skills.remove_skill(p, "fit"),
    "calendar id": lambda p: shifts.change_calendar(p, "night", replace(p.calendars[0], id="n")),
    "calendar gone": lambda p: shifts.remove_calendars(p, {"night"}),
    "presets": lambda p: shifts.add_preset(p, [one for preset in shifts.PRESETS.values() for one in preset]),
    "break": lambda p: shifts.add_break(p, "night", [0], 23 * HOUR + 30, 0),
    "start": lambda p: settings.set_start(p, datetime(2027, 7, 1, 6)),
    "zone": lambda p: settings.set_timezone(p, "Australia/Lord_Howe"),
    "station": lambda p: stations.add_station(p, Station("", 2, name="Halt"), before="B"),
    "one station left": lambda p: stations.remove_stations(p, {"A"}),
    "no line": lambda p: stations.remove_stations(p, {"A", "B"}),
    "weeks": lambda p: upkeep.with_upkeep(p, "east", replace(p.upkeep[0], weeks=5)),
    "work id": lambda p: upkeep.with_upkeep(p, "east", upkeep.with_work(p.upkeep[0], "tamp", Routine("t", 1, "T"))),
    "work gone": lambda p: upkeep.with_upkeep(p, "east", upkeep.without_works(p.upkeep[0], {"renew"})),
}


@pytest.mark.parametrize("suffix", [".json", ".planner"])
@pytest.mark.parametrize("edit", EDITS)
def test_an_edited_plan_saves_and_reopens(edit, suffix, tmp_path):
    edited = EDITS[edit](ALL)
    files.save(edited, path := tmp_path / f"plan{suffix}")
    assert files.load(path).plan == edited != ALL


def test_a_new_id_is_followed_by_needs_placements_the_line_and_upkeep():
    edited = EDITS["resource id"](ALL)
    assert "'east'" not in repr(edited) and len(check(edited)) == len(check(ALL))


def test_a_renamed_skill_is_followed_into_checklists_and_templates():
    step = task("t", 5, checklist=(Step("Look", 5, (Need("fit"),)),))
    edited = skills.rename_skill(replace(SHOP, templates=(Template("standard", (step,)),)), "fit", "Fitting")
    assert "'fit'" not in repr(edited) and not check(edited)


def test_tasks_of_a_deleted_resource_keep_their_time_as_was_foretold():
    assert resources.loss_of_resources(SHOP, {"bob"}) == ""
    said = resources.loss_of_resources(SHOP, {"ann", "bob"})
    assert "1 planned task would be left short" in said and "1 task would need what no other" in said
    edited = resources.remove_resources(SHOP, {"ann"})
    assert edited.schedule["check"].start == 8 * HOUR and Rule.TOO_FEW in {c.rule for c in check(edited)}


@pytest.mark.parametrize(
    ("edit", "why"),
    [
        (lambda: resources.remove_resources(ALL, {"east"}), "block of the line"),
        (lambda: resources.change_resource(ALL, "east", replace(ALL.resource["east"], kind=Kind.MACHINE)), "a track"),
        (lambda: resources.change_resource(SHOP, "ann", mechanic("bob")), "in use"),
        (lambda: resources.change_resource(SHOP, "ann", mechanic("fit")), "is a skill"),
        (lambda: resources.add_resource(SHOP, mechanic("", name="bob")), "already one"),
        (lambda: skills.rename_skill(ALL, "fit", "WELD"), "already a skill"),
        (lambda: skills.rename_skill(SHOP, "fit", "pit"), "A resource"),
        (lambda: shifts.add_break(SHOP, "day", [0], 20 * HOUR, 21 * HOUR), "No shift"),
        (lambda: settings.set_start(SHOP, datetime(2050, 1, 1)), "10 years"),
        (lambda: stations.add_station(ALL, Station("C"), "east"), "on the line already"),
    ],
)
def test_what_would_spoil_the_plan_is_refused(edit, why):
    with pytest.raises(RefusedError, match=why):
        edit()


def test_a_resource_named_like_a_skill_does_not_gain_it():
    assert not resources.add_resource(SHOP, track("", name="fit")).resources[-1].has("fit")


def times(edited):
    placement, unit = edited.schedule["check"], edited.job["unit"]
    minutes = (placement.start, placement.end, unit.release, unit.due, *edited.resource["ann"].down[0])
    return [typed.moment_text(edited.clock, minute, iso=True) for minute in minutes]


def test_a_new_start_or_zone_keeps_dates_and_clock_times():
    earlier = settings.set_start(SHOP, datetime(2026, 10, 1, 6))
    for edited in (earlier, settings.set_timezone(earlier, "America/New_York")):
        assert times(edited) == times(SHOP) and edited.now == 0 and not check(edited)


def test_a_later_start_does_not_make_work_count_as_started():
    edited = settings.set_start(SHOP, datetime(2027, 2, 8))
    assert not edited.has_started(edited.schedule["check"])


def test_work_moves_along_with_the_start_over_a_change_of_the_clocks():
    edited = settings.set_start(SHOP, datetime(2027, 3, 27), with_work=True)
    assert times(edited)[:2] == ["2027-03-27 08:00", "2027-03-28 10:00"] and not check(edited)
    assert times(edited)[4:] == times(SHOP)[4:]


def test_a_break_after_midnight_is_cut_from_the_night_before():
    nights = plan(calendar("night", (22, 6), days=(0, 6)))
    weekly = shifts.add_break(nights, "night", [6], 2 * HOUR, 3 * HOUR).calendars[0].weekly
    assert weekly == (
        Shift((6,), 22 * HOUR, 2 * HOUR),
        Shift((0,), 3 * HOUR, 6 * HOUR),
        Shift((0,), 22 * HOUR, 6 * HOUR),
    )
    assert shifts.usual_week(weekly) == plan(replace(nights.calendars[0], weekly=weekly)).hours["night"].between(
        0, WEEK
    )
    assert length(shifts.usual_week(weekly)) == 15 * HOUR


def test_holidays_are_runs_of_days_and_pass_to_a_new_calendar():
    christmas = Holiday(date(2027, 12, 24), date(2027, 12, 26), ("day",))
    edited = shifts.add_preset(holidays.replace_holidays(SHOP, [], [christmas]), [shifts.DAY_SHIFT])
    assert holidays.holidays(edited) == [christmas._replace(calendars=("day", "Day shift"))]


def test_stations_bring_their_blocks_and_take_away_the_unused_ones():
    line = plan()
    for name in "AC":
        line = stations.add_station(line, Station("", name=name))
    line = stations.add_station(line, Station("", name="B"), before="C")
    assert [station.label for station in line.line.stations] == list("ABC") and len(line.resources) == 2
    assert stations.remove_stations(line, set("ABC")) == plan()
    assert "east" in stations.loss_of_stations(ALL, {"B"})
