import os
import subprocess
import sys
from dataclasses import replace
from math import hypot

import pytest
from pypdf import PdfReader

from planner.domain.model import Job
from planner.domain.spans import DAY
from planner.persistence.errors import FileError
from planner.persistence.examples import example_plan
from planner.ui.charts.layout import View, lay_out
from planner.ui.charts.margins import HEADING_HEIGHT
from planner.ui.printing import export_pdf
from planner.ui.printing.pages import SECTION_GAP, paginate
from tests.ui.workshop import placed, task, workshop


@pytest.fixture
def printed(application, tmp_path):
    def printed(plan, *views, **options):
        export_pdf(plan, tmp_path / "plan.pdf", views or None, **options)
        return PdfReader(tmp_path / "plan.pdf").pages

    return printed


def text_of(page, **options):
    return " ".join(page.extract_text(**options).split())


def test_every_page_is_vector_with_headings_a_legend_and_readable_text(printed):
    plan, sizes = example_plan(), set()

    def measure(text, page_matrix, text_matrix, font, size):
        if text.strip():
            sizes.add(size * hypot(*page_matrix[:2]) * hypot(*text_matrix[:2]))

    pages = printed(plan)
    texts = [text_of(page, visitor_text=measure) for page in pages]
    assert len(pages) > 1 and not any(page.images for page in pages)
    for number, text in enumerate(texts, 1):
        assert all(part in text for part in (plan.name, f"Page {number} of", "12:00", "Off shift"))
    assert 7 <= min(sizes) < 10
    assert all(resource.label in " ".join(texts) for resource in plan.resources)


@pytest.mark.parametrize(("paper", "size"), [("A4", (842, 595)), ("A3", (1191, 842))])
def test_one_view_on_either_paper(printed, paper, size):
    (page,) = printed(workshop(), "tracks", paper=paper)
    assert (round(page.mediabox.width), round(page.mediabox.height)) == size
    assert "Pit 1" in text_of(page) and "Ada" not in text_of(page)


def test_a_view_without_rows_says_so(printed):
    (page,) = printed(workshop(), "machines")
    assert "no rows" in text_of(page)


def test_accents_and_cyrillic_are_searchable(printed):
    (page,) = printed(workshop(name="Dépôt Łódź Депо"))
    assert "Dépôt Łódź Депо" in text_of(page)


def test_a_row_taller_than_a_page_loses_no_bar_and_overflows_no_page():
    job = Job("j", tuple(task(f"t{n}", "", 1) for n in range(70)), parallel=True)
    plan = workshop(jobs=(job,), links=(), schedule={}).with_placements(placed(t.id, 8, 9) for t in job.tasks)
    pages = paginate(plan, [lay_out(plan, view) for view in View], 900, 600)
    for page in pages:
        assert sum(HEADING_HEIGHT + chart.height + SECTION_GAP for chart in page.sections) - SECTION_GAP <= 600
    shown = [task for page in pages for chart in page.sections for row in chart.rows for task in row.bars_of]
    assert sorted(shown) == sorted(plan.task)


def test_weeks_in_which_nothing_happens_get_no_page():
    plan = workshop()
    plan = replace(plan, jobs=(plan.jobs[0], replace(plan.jobs[1], release=60 * DAY, due=None)))
    plan = plan.with_placements([placed("doors", 1441, 1442, "pit-2"), placed("test", 1442, 1443, "pit-2")])
    assert len(paginate(plan, [lay_out(plan, view) for view in View], 900, 600)) == 2


def test_a_place_that_cannot_be_written_is_named(application, tmp_path):
    with pytest.raises(FileError, match="gone"):
        export_pdf(workshop(), tmp_path / "gone" / "plan.pdf")


def test_printing_needs_no_display_and_no_fonts(tmp_path):
    (no_fonts := tmp_path / "fonts.conf").write_text("<fontconfig/>")
    bare = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    script = (
        "import pathlib, sys; from planner.persistence.examples import example_plan;"
        "from planner.ui.printing import export_pdf; export_pdf(example_plan(), pathlib.Path(sys.argv[1]), ['jobs'])"
    )
    path = tmp_path / "plan.pdf"
    subprocess.run([sys.executable, "-c", script, path], env=bare | {"FONTCONFIG_FILE": str(no_fonts)}, check=True)
    assert example_plan().name in text_of(PdfReader(path).pages[0])
