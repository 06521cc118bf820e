import csv
from dataclasses import replace

import pytest
from pypdf import PdfReader

from planner.domain import wording
from planner.domain.diff import differences
from planner.domain.disruptions import add_outage
from planner.domain.spans import DAY, HOUR
from planner.persistence.examples import example_plan
from planner.persistence.tables.reports.changes import write_changes_csv
from planner.solvers.repair import repair
from planner.ui.printing.handout import BY_JOB, compose_handout
from planner.ui.printing.order import Order
from planner.ui.printing.output import write_pdf
from tests.builders import shifted
from tests.domain.test_trains import DOWN, line
from tests.ui.workshop import placed, workshop

BEFORE = add_outage(workshop(), "ada", 8 * HOUR, 14 * HOUR)
AFTER = BEFORE.with_placements([placed("brakes", 19, 21, "pit-1", "bo")])


@pytest.fixture
def printed(application, tmp_path):
    def printed(before, after, **options):
        booklet = compose_handout(before, after, differences(before, after), Order(), **options)
        write_pdf(booklet, tmp_path / "changes.pdf")
        return [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "changes.pdf").pages]

    return printed


def test_each_job_and_each_person_learns_what_is_new(printed):
    [page] = printed(BEFORE, AFTER, applied=True)
    assert "Ready Mon 1 Feb 21:00 (was Mon 1 Feb 11:00), 1 h late" in page
    assert "Brakes Mon 1 Feb 19:00–21:00 Pit 1 Bo Mon 1 Feb 09:00–11:00 Ada Ada is absent until 14:00." in page
    assert "Ada Mon 1 Feb 09:00–11:00 Brakes on 4011 You are off this task" in page
    assert "Bo Mon 1 Feb 19:00–21:00 Brakes on 4011 Pit 1 New for you" in page
    assert "Doors" not in page


def test_a_line_is_handed_out_by_train(printed):
    before = add_outage(plan := line(DOWN), plan.line.blocks[1], 70, 90)
    [page] = printed(before, repair(before, "keep-order", 1).plan, applied=True)
    assert "1 train retimed" in page and "RE 09 Reaches D at 01:56" in page and "By job" not in page
    assert "B to C Mon 3 May 01:30–01:50 18 min later B – C is closed until 01:30." in page


def test_a_long_proposal_has_every_change_and_says_on_each_page_what_it_is(printed):
    before = example_plan()
    after = before.with_placements(shifted(before, before.task, 7 * DAY))
    pages = printed(before, after, applied=False, parts=[BY_JOB])
    assert len(pages) > 2
    assert all("Proposed changes, not yet decided" in page and "Now (bold is new)" in page for page in pages)
    for task, placement in after.schedule.items():
        row = f"{wording.task_label(after, task)} {wording.period(after, (placement.start, placement.end))}"
        assert any(row in page for page in pages)


def test_the_table_has_both_places_and_keeps_formulas_out(tmp_path):
    after = replace(AFTER, jobs=(replace(AFTER.jobs[0], name="=1+1"), AFTER.jobs[1]))
    write_changes_csv(after, differences(BEFORE, after), path := tmp_path / "changes.csv")
    [row] = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    assert (row["Job"], row["Old start"], row["New start"]) == ("'=1+1", "2027-02-01 09:00", "2027-02-01 19:00")
    assert (row["Old mechanics"], row["New mechanics"], row["Why"]) == ("Ada", "Bo", "Ada is absent until 14:00")
