from dataclasses import replace

from planner.domain.diff import change_sentence, differences, people_affected
from planner.domain.diff.causes import MoveCause, Why
from planner.domain.diff.wording import change_words
from planner.domain.edits import pin
from planner.domain.model import Link, Need
from tests.builders import job, mechanic, placed, plan, shifted, task, track


def depot(*, down=(), release=0, turning=120, now=0):
    return plan(
        track("lathe", name="Lathe 1", down=down),
        track("drop", name="Drop table"),
        job(
            "9548",
            task("turn", turning, "lathe", name="Wheel turning"),
            task("bogie", 60, "drop", name="Bogie change"),
            release=release,
        ),
        job("2412", task("swap", 60, "drop", name="Motor swap")),
        Link("turn", "bogie"),
        placed("turn", 1140, 1260, "lathe"),
        placed("bogie", 1260, 1320, "drop"),
        placed("swap", 1440, 1500, "drop"),
        now=now,
    )


def delayed(given, **minutes):
    return given.with_placements(p for key, by in minutes.items() for p in shifted(given, [key], by))


def sentences(before, after):
    return [change_sentence(after, change) for change in differences(before, after)]


def test_causes_lead_back_to_the_disruption():
    given = depot(down=((600, 1320),))
    mended = delayed(given, turn=180, bogie=180, swap=60)
    assert sentences(given, mended) == [
        "Wheel turning on 9548 moves 3 h later: Lathe 1 is down until 22:00.",
        "Bogie change on 9548 moves 3 h later: it waits for Wheel turning, as Lathe 1 is down until 22:00.",
        "Motor swap on 2412 moves 1 h later: Drop table is needed for Bogie change on 9548, "
        "which changes because Lathe 1 is down until Mon 1 Feb 22:00.",
    ]
    assert differences(given, mended)[2].causes == (
        Why(MoveCause.DISPLACED, "swap", "bogie", "drop"),
        Why(MoveCause.DOWN, "turn", resource="lathe", until=1320),
    )


def test_a_late_arrival():
    given = depot(release=1200)
    assert sentences(given, delayed(given, turn=60, bogie=60))[1] == (
        "Bogie change on 9548 moves 1 h later: it waits for Wheel turning, as 9548 does not arrive until 20:00."
    )


def test_an_overrun_whether_or_not_the_given_schedule_shows_it():
    given = depot(turning=150, now=1200)
    recorded = given.with_placements([placed("turn", 1140, 1290, "lathe")])
    mended = delayed(recorded, bogie=30)
    waits = "Bogie change on 9548 moves 30 min later: it waits for Wheel turning, which now runs until 21:30."
    assert sentences(given, mended) == ["Wheel turning on 9548 ends 30 min later: it now runs until 21:30.", waits]
    assert sentences(recorded, mended) == [waits]


def test_new_work_dropped_work_and_a_move_that_nothing_forced():
    given = depot()
    without = given.with_schedule({key: p for key, p in given.schedule.items() if key != "swap"})
    assert sentences(without, given) == ["Motor swap on 2412 is planned for Tue 2 Feb 00:00: it had no place yet."]
    assert sentences(given, without) == ["Motor swap on 2412 is taken off the plan: no place was found for it."]
    assert differences(given, delayed(given, swap=-60))[0].causes == ()
    assert not differences(given, pin(given, given.schedule))


def test_an_absence_affects_who_leaves_and_who_steps_in_but_not_who_stays():
    crew = [mechanic("Ann", "fit", down=((0, 600),)), mechanic("Bo", "fit"), mechanic("Cy", "fit")]
    work = job("A", task("a", 60, Need("fit"), Need("fit"), name="Brakes"))
    given = plan(*crew, work, placed("a", 0, 60, "Ann", "Bo"))
    mended = given.with_placements([placed("a", 0, 60, "Cy", "Bo")])
    assert sentences(given, mended) == ["Brakes on A gets Cy instead of Ann: Ann is absent until 10:00."]
    assert people_affected(given, mended) == ["Ann", "Cy"]


def test_plans_with_different_facts_can_be_compared():
    given = depot()
    other = replace(given, resources=(track("spare", "lathe"), given.resources[1]), jobs=given.jobs[:1])
    other = other.with_schedule({"turn": placed("turn", 1140, 1260, "spare"), "bogie": given.schedule["bogie"]})
    (change,) = differences(given, other)
    assert change.causes == (Why(MoveCause.UNSOUND, "turn"),) and people_affected(given, other) == []


def test_work_brought_forward_for_a_late_job_says_so():
    given = depot()
    given = replace(given, jobs=(given.jobs[0], replace(given.jobs[1], due=1400)))
    assert sentences(given, delayed(given, swap=-180, bogie=60)) == [
        "Bogie change on 9548 moves 1 h later: Drop table is needed for Motor swap on 2412, as 2412 is running late.",
        "Motor swap on 2412 moves 3 h earlier: 2412 is running late.",
    ]


def test_a_resource_is_only_said_to_replace_one_of_its_own_kind():
    crew = [mechanic("Ann", "fit"), mechanic("Bo", "fit"), track("Pit 1", "pit"), track("Pit 3", "pit")]
    given = plan(*crew, job("A", task("a", 60, "pit", "fit", "fit", name="Brakes")))
    two, one = placed("a", 0, 60, "Pit 3", "Ann", "Bo"), placed("a", 0, 60, "Pit 1", "Ann")
    assert change_words(given, "a", two, one) == "Brakes on A gets Pit 1 instead of Pit 3 and loses Bo"
    assert change_words(given, "a", one, two) == "Brakes on A gets Pit 3 instead of Pit 1 and gains Bo"
