import pytest

from tests.persistence.tables.helpers import cells, csv_bytes, imported


def needs_in(outcome):
    return [[(need.count, need.skill) for need in task.modes[0].needs] for task in outcome.plan.task.values()]


@pytest.mark.parametrize("heading", ["Men", "How many", "Crew", "No. of people"])
def test_a_number_of_people_goes_to_the_trade_and_a_number_under_road_names_one(tmp_path, heading):
    rows = [
        ["Unit", "Work", "Hours", "Trade", "Road", heading],
        ["0071", "Exam", "4", "Fitter", "2", "3"],
        ["", "Bogies", "2", "lifting road + fitter", "", "2"],
        ["", "Frame", "1", "fitter + welder", "", "2"],
        ["", "Roof", "1", "fitter + welder", "", "3"],
    ]
    (path := tmp_path / "list.csv").write_bytes(csv_bytes(rows))
    outcome = imported(path)
    both = [(1, "fitter"), (1, "welder")]
    assert needs_in(outcome) == [[(3, "fitter"), (1, "t2")], [(1, "lifting-road"), (2, "fitter")], both, both]
    assert cells(outcome.notes) == ["F5"]
