from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from planner.domain.checker import check
from planner.domain.model import Kind, Resource, Step
from planner.domain.setup.starting import new_plan
from planner.domain.spans import HOUR
from planner.persistence.examples import examples
from tests.builders import job, plan, track
from tests.ui.hand import LEFT, Hand, click_line, pick, words
from tests.ui.workshop import placed, task, workshop


@pytest.fixture
def details(window, hand):
    hand.click("tracks", "pit-1", 10)
    hand.press("I")
    return window.inspector.details


def enter(box, text):
    box.setFocus()
    box.selectAll()
    QTest.keyClicks(box, text)
    QTest.keyClick(box, Qt.Key.Key_Return)


def lines(page):
    return [page.sentences.item(row).text() for row in range(page.sentences.count())]


def highlighted(hand):
    return set(hand.plot("tracks").frame.marks.highlighted)


def queue(length=2):
    """Trains that all want the one lathe at once."""
    jobs = (job(f"j{n}", task(f"t{n}", "Turning", 4, "lathe"), due=5 * HOUR, name=f"<b>{n}") for n in range(length))
    return plan(track("lathe"), *jobs, *(placed(f"t{n}", 4 * n, 4 * n + 4, "lathe") for n in range(length)))


def test_start_and_duration_are_edited_in_place_each_as_one_step(window, details):
    assert "Brakes on 4011" in words(details)
    enter(details.form.fields["start"].time, "9:30")
    enter(details.form.fields["duration"].box, "3 h")
    brakes = window.document.plan.schedule["brakes"]
    assert (brakes.start, brakes.end, window.document.history.count()) == (9.5 * HOUR, 12.5 * HOUR, 2)
    window.document.history.setIndex(0)
    assert (details.form.fields["start"].time.text(), details.form.fields["duration"].box.text()) == ("09:00", "2 h")


@pytest.mark.parametrize(
    ("key", "typed", "mistake"),
    [("start", "25:99", "time of day"), ("start", "5:00", "before now"), ("duration", "soon", "Give a duration")],
)
def test_a_mistake_is_flagged_beside_its_field_and_changes_nothing(window, details, key, typed, mistake):
    enter(details.form.fields[key].entry, typed)
    assert details.form.mistakes[key].isVisible()
    assert mistake in details.form.mistakes[key].text()
    assert not window.document.modified


def test_another_mechanic_is_chosen_knowing_that_he_is_off_shift(window, details):
    box = details.form.fields["seat 1"].box
    assert [box.itemText(row) for row in range(box.count())] == ["Ada", "Bo – off shift"]
    QTest.keyClick(box, Qt.Key.Key_Down)
    assert window.document.plan.schedule["brakes"].resources == {"pit-1", "bo"}
    assert lines(details)[1].startswith("Bo is off shift")


def test_tab_goes_down_the_page(window, details):
    details.form.fields["start"].time.setFocus()
    below = [details.form.fields[key].entry for key in ("duration", "seat 0", "seat 1")]
    for widget in (*below, details.pin_time, details.pin_resources, details.sentences):
        QTest.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
        assert window.focusWidget() is widget
    assert not window.document.modified


def test_the_two_pins_are_separate(window, details):
    QTest.keyClick(details.pin_resources, Qt.Key.Key_Space)
    brakes = window.document.plan.schedule["brakes"]
    assert (brakes.pinned_time, brakes.pinned_resources) == (False, True)
    window.document.select(["brakes", "doors"])
    assert "2 tasks of 2 jobs" in words(details)
    assert details.pin_resources.checkState() is Qt.CheckState.PartiallyChecked
    QTest.keyClick(details.pin_resources, Qt.Key.Key_Space)
    assert window.document.plan.schedule["doors"].pinned_resources


def test_a_whole_job_has_its_due_time_edited(window, hand, details):
    hand.press("J")
    assert not details.why_late.isVisible()
    enter(details.form.fields["due"].time, "10")
    assert "4011 is ready Mon 1 Feb 11:00, 1 h late" in words(details)
    QTest.mouseClick(details.why_late, LEFT)
    assert "Why is 4011 late?" in words(window.inspector)


def test_an_unplaced_task_shows_its_links_and_checklist_and_is_placed_by_its_start(qtbot, open_window):
    shop = workshop()
    a, b = shop.jobs
    test = replace(b.tasks[1], checklist=(Step("Horn", 20),))
    shop = replace(shop, jobs=(a, replace(b, tasks=(b.tasks[0], test))))
    window = open_window(shop.with_schedule({key: p for key, p in shop.schedule.items() if key != "test"}))
    window.document.select(["test"])
    Hand(window).press("I")
    details = window.inspector.details
    assert lines(details) == ["1 link", "After Doors, Mon 1 Feb 13:00–14:00", "Checklist of 1 step", "Horn, 20 min"]
    enter(details.form.fields["start"].time, "15:00")
    assert window.document.plan.schedule["test"].start == 15 * HOUR
    click_line(details.sentences, "After Doors")
    qtbot.waitUntil(lambda: window.document.selection == {"doors"})
    QTest.mouseClick(details.edit, LEFT)
    assert window.work.isVisible()


def test_the_move_that_an_answer_offers_is_one_step_and_the_answer_follows(qtbot, window, hand):
    pick(qtbot, hand.right_click("tracks", "pit-2", 18.5), "Why not")
    answers = window.inspector.answers
    assert "Nothing holds Test run back" in words(answers)
    QTest.mouseClick(answers.take, LEFT)
    assert (window.document.plan.schedule["test"].start, window.document.history.count()) == (14 * HOUR, 1)
    assert "Test run must follow Doors" in words(answers)


def test_a_step_leads_to_what_is_in_the_way_and_the_chain_is_highlighted_meanwhile(qtbot, open_window):
    hand = Hand(window := open_window(queue()))
    hand.press("I")
    assert "Bottleneck: “lathe”" in words(window.inspector)
    click_line(window.inspector.overview.sentences, "<b>1 is 3 h late")
    answers = window.inspector.answers
    qtbot.waitUntil(answers.isVisible)
    assert "<b>1 is 3 h late: it waits 4 h for “lathe”." in words(answers)
    assert highlighted(hand) == {"t0", "t1"}
    click_line(answers.sentences, "4 h for")
    assert window.document.selection == {"t0"}
    assert answers.isVisible()
    hand.press("Esc")
    assert not answers.isVisible()
    assert not highlighted(hand)


def test_on_a_large_plan_only_the_answer_to_the_latest_question_is_shown(qtbot, open_window):
    hand = Hand(window := open_window(queue(120)))
    for key in ("t100", "t2"):
        window.document.select([key])
        hand.press("Y")
    answers = window.inspector.answers
    qtbot.waitUntil(lambda: answers.answer is not None)
    assert "<b>2 is 7 h late" in words(answers)


def test_work_longer_than_a_shift_is_offered_a_pause(qtbot, open_window):
    days = new_plan("Days", workshop().start.date(), "UTC")
    ann = Resource("ann", Kind.MECHANIC, skills=("fitter",), calendar=days.calendars[0].id)
    window = open_window(replace(days, resources=(ann,), jobs=(job("j", task("long", "Exam", 10, "fitter")),)))
    window.document.select(["long"])
    Hand(window).press("I")
    QTest.mouseClick(window.inspector.details.why_not_earlier, LEFT)
    qtbot.waitUntil((take := window.inspector.answers.take).isVisible)
    QTest.mouseClick(take, LEFT)
    after = window.document.plan
    assert after.task["long"].pausable and "long" in after.schedule and not check(after)


def test_a_run_of_a_train_has_a_running_time_and_no_resources_to_choose(open_window):
    line = next(plan for example in examples() if (plan := example.load()).line)
    window = open_window(line)
    window.document.select([next(job for job in line.jobs if len(job.tasks) > 2).tasks[1].id])
    Hand(window).press("I")
    details = window.inspector.details
    assert "Running time" in words(details) and "arrives" in details.summary.text()
    assert list(details.form.fields) == ["start", "duration"] and not details.pin_resources.isVisible()
