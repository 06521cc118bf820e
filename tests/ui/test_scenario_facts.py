from dataclasses import replace

import pytest
from hypothesis import given, settings

from planner.domain import disruptions as record
from planner.domain import edits
from planner.domain.model import Kind, Link, Template
from planner.domain.spans import DAY, HOUR
from planner.ui.scenarios.facts import differing_facts
from tests.builders import shifted
from tests.strategies import stored_plans
from tests.ui.workshop import task, workshop

OUTAGE = (20 * HOUR, 22 * HOUR)
LIVE = record.add_outage(workshop(), "pit-1", *OUTAGE)


@pytest.mark.parametrize(
    ("scenario", "facts"),
    [
        (LIVE.with_placements(shifted(LIVE, ["doors"], HOUR)), []),
        (record.add_resource_like(LIVE, "ada", "Cy", "late"), ["One more mechanic: Cy (fitter), on late."]),
        (
            record.change_outage(LIVE, "pit-1", OUTAGE, OUTAGE[0], OUTAGE[1] + DAY),
            ["Pit 1 is back 24 h later, Tue 2 Feb 22:00."],
        ),
        (record.remove_outage(LIVE, "pit-1", OUTAGE), ["Pit 1 is not down Mon 1 Feb 20:00–22:00."]),
        (record.add_outage(LIVE, "bo", 15 * HOUR, 16 * HOUR), ["Bo is absent Mon 1 Feb 15:00–16:00."]),
        (
            record.arrive_at(LIVE, "b", 9 * HOUR, 21 * HOUR),
            ["7502 arrives 1 h later, Mon 1 Feb 09:00.", "7502 is due 1 h earlier, Mon 1 Feb 21:00."],
        ),
        (record.cancel_job(LIVE, "b"), ["7502 does not come."]),
        (
            record.add_job_like(LIVE, "b", "9548", 10 * HOUR, None),
            ["One more job: 9548, with 2 tasks, arrives Mon 1 Feb 10:00."],
        ),
        (record.add_task(LIVE, "a", task("", "Seats", 1), "brakes"), ["One more task: Seats on 4011, 1 h."]),
        (record.set_duration(LIVE, "brakes", 3 * HOUR), ["Brakes on 4011 takes 3 h instead of 2 h."]),
        (replace(LIVE, now=8 * HOUR), ["Now is Mon 1 Feb 08:00 instead of Mon 1 Feb 07:00."]),
        (replace(LIVE, frozen_until=9 * HOUR), ["Work is frozen until Mon 1 Feb 09:00."]),
        (replace(LIVE, templates=(Template("exam"),)), ["The list of templates differs."]),
        (replace(LIVE, links=()), ["Test run on 7502 does not wait for Doors on 7502."]),
        (
            replace(LIVE, links=(Link("doors", "test", 30),)),
            ["The time allowed between Doors on 7502 and Test run on 7502 differs."],
        ),
        (edits.pin(LIVE, ["doors"]), ["Doors on 7502 is pinned."]),
        (edits.change_kind(LIVE, "pit-2", Kind.MACHINE), ["Pit 2 is a machine instead of a track."]),
    ],
)
def test_facts_are_put_in_plain_words(scenario, facts):
    assert differing_facts(LIVE, scenario) == facts


@settings(max_examples=30)
@given(stored_plans(), stored_plans())
def test_any_two_plans_can_be_compared_either_way(one, other):
    assert differing_facts(one, replace(one)) == []
    assert bool(differing_facts(one, other)) == bool(differing_facts(other, one))
