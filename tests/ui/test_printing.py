import os
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QFontDatabase, QImage
from PySide6.QtPrintSupport import QPrinter

from planner.domain.model import Booking, Job, Step
from planner.domain.refusal import RefusedError
from planner.domain.spans import DAY, HOUR
from planner.persistence import files
from planner.persistence.errors import FileError
from planner.persistence.examples import example_plan
from planner.ui.charts.layout import View, lay_out
from planner.ui.printing.composing import compose, compose_picture
from planner.ui.printing.order import Order, Sheet
from planner.ui.printing.output import paint_pages, picture, write_pdf
from planner.ui.printing.pages import paginate, periods
from planner.ui.printing.paper import layout_of, usual_paper
from planner.ui.threads.errand import StoppedError, quietly
from tests.builders import mechanic
from tests.ui.paper import needs_poppler, pixels_of, sizes_in, text_of, words_of
from tests.ui.workshop import placed, task, workshop

MARGIN = 28  # points


@pytest.fixture
def path(application, tmp_path):
    return tmp_path / "plan.pdf"


@pytest.fixture
def printed(path):
    def printed(plan, *views, paper="A4", **options):
        write_pdf(compose(plan, Order(views=views or None, paper=paper, **options)), path)
        return PdfReader(path).pages

    return printed


def with_ada_called(name):
    plan = workshop()
    return replace(plan, resources=tuple(replace(r, name=name) if r.id == "ada" else r for r in plan.resources))


def crowd(count):
    people = [mechanic(f"m{n}", "fitter", name=f"Fitter{n:04}") for n in range(count)]
    jobs = [Job(f"j{n}", (task(f"t{n}", f"Work{n:04}", 8, "fitter"),)) for n in range(count)]
    plan = workshop(resources=tuple(people), jobs=tuple(jobs), links=(), schedule={})
    return plan.with_placements(placed(f"t{n}", 8, 16, f"m{n}") for n in range(count))


def paginated(plan):
    return list(paginate([lay_out(plan, view) for view in View], periods(plan, Order(), 900), 600))


@pytest.mark.parametrize(
    ("sheet", "headings"),
    [
        (Sheet.CHARTS, ("12:00", "Off shift")),
        (Sheet.MECHANIC_DAYS, ("Day sheet", "Where")),
        (Sheet.TRACK_DAYS, ("Day sheet", "Mechanics")),
        (Sheet.JOB_CARDS, ("Job card", "Initials")),
    ],
)
def test_every_page_is_vector_with_its_headings_its_origin_and_readable_text(printed, sheet, headings):
    plan = example_plan()
    period = (0, DAY if sheet is Sheet.CHARTS else 7 * HOUR)
    pages = printed(plan, sheet=sheet, period=period, version="version 7, unsaved changes")
    assert len(pages) > 1 and not any(page.images for page in pages)
    for number, page in enumerate(pages, 1):
        foot = (plan.name, "version 7, unsaved changes", "Printed", f"Page {number} of {len(pages)}")
        text = text_of(page)
        assert [part for part in (*foot, *headings) if part not in text] == []
        assert 7 <= min(sizes_in(page)) < 10


@pytest.mark.parametrize(("paper", "size"), [("A4", (842, 595)), ("A3", (1191, 842)), ("Letter", (792, 612))])
def test_one_view_on_each_paper(printed, paper, size):
    (page,) = printed(workshop(), "tracks", paper=paper)
    assert (round(page.mediabox.width), round(page.mediabox.height)) == size
    assert "Pit 1" in text_of(page) and "Ada" not in text_of(page)


@pytest.mark.parametrize(
    ("locale", "paper"), [("en_US.UTF-8", "Letter"), ("fr_CA", "Letter"), ("en_GB", "A4"), ("C", "A4")]
)
def test_the_paper_follows_the_locale(monkeypatch, locale, paper):
    monkeypatch.setenv("LC_ALL", locale)
    assert usual_paper() == paper


@needs_poppler
@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_no_row_is_cut_lost_or_repeated_at_a_page_break(printed, path, paper):
    printed(crowd(70), "mechanics", paper=paper)
    names = []
    for words in words_of(path):
        rows = [word for word in words if word.text.startswith("Fitter")]
        bars = [word for word in words if word.text.startswith("Work")]
        assert rows and [(w.text[-4:], round(w.top)) for w in rows] == [(w.text[-4:], round(w.top)) for w in bars]
        assert rows[-1].bottom < next(word.top for word in words if word.text == "Arrives")
        names += [word.text for word in rows]
    assert names == [f"Fitter{n:04}" for n in range(70)]


@needs_poppler
@pytest.mark.parametrize("sheet", [Sheet.JOB_CARDS, Sheet.MECHANIC_DAYS])
def test_a_long_checklist_runs_on_and_long_names_stay_within_their_columns(printed, path, sheet):
    steps = tuple(Step(f"Step{n:03}", 1) for n in range(90))
    job = Job("j", (task("t", "W" * 150, 2, "pit", "fitter", checklist=steps),), name="<b>4011</b>")
    pages = printed(workshop(jobs=(job,), links=(), schedule={"t": placed("t", 9, 11, "pit-1", "ada")}), sheet=sheet)
    assert "sheet 2 of" in text_of(pages[1]) and "Step089" in text_of(pages[-1])
    words = words_of(path)
    assert [w.text for page in words for w in page if w.text.startswith("Step")] == [step.name for step in steps]
    pit = next(word for word in words[0] if word.text == "Pit")
    name = [word for word in words[0] if set(word.text) == {"W"}]
    assert sum(len(word.text) for word in name) == 150 and max(word.right for word in name) < pit.left
    assert all(w.left >= MARGIN and w.right <= 595 - MARGIN + 1 for page in words for w in page)
    assert "<b>4011</b>" in text_of(pages[0])


@needs_poppler
def test_black_and_white_has_no_colour(printed, path):
    def coloured(**options):
        printed(example_plan(), "jobs", period=(0, DAY), **options)
        pixels = pixels_of(path)
        return (pixels.max(axis=1) != pixels.min(axis=1)).any()

    assert coloured() and not coloured(black_and_white=True)


def test_a_run_of_bars_too_short_for_labels_is_named(printed):
    checks = Job("j", tuple(task(f"t{n}", "Check", 0.1, "pit") for n in range(40)), name="9548")
    plan = workshop(jobs=(checks, workshop().jobs[1]), schedule={})
    plan = plan.with_placements(placed(f"t{n}", 8 + n / 10, 8 + (n + 1) / 10, "pit-1") for n in range(40))
    (page,) = printed(plan, "tracks", period=(0, DAY))
    assert text_of(page).count("9548") == 2  # and once in the legend


def test_a_period_and_rows_leave_out_the_rest(printed):
    (page,) = printed(workshop(), period=(12 * HOUR, 20 * HOUR), rows=frozenset({("tracks", "pit-2")}))
    text = text_of(page)
    assert "Mon 1 Feb 2027 12:00 – Mon 1 Feb 20:00" in text and "Doors" in text and "Only some of the rows" in text
    assert "Pit 1" not in text and "Wash" not in text


def test_pages_begin_at_the_same_hour_after_the_clocks_change():
    plan = workshop()
    clock, friday = plan.clock, plan.start.replace(month=3, day=26).date()
    period = clock.at(friday, 6 * HOUR), clock.at(friday, 4 * DAY + 6 * HOUR)
    spans = periods(plan, Order(period=period, per_page=DAY), 900)
    assert [clock.local(start).hour for start, _ in spans] == [6] * 4
    assert (spans[0][0], spans[-1][1]) == period and all(a[1] == b[0] for a, b in pairwise(spans))


def test_a_day_sheet_tells_a_mechanic_when_what_and_where(printed):
    (page,) = printed(workshop(), sheet=Sheet.MECHANIC_DAYS)  # and Bo, who has no work, gets none
    parts = ("Ada", "Mon 1 Feb 2027", "Shift 06:00–14:00", "09:00–11:00", "4011", "Brakes", "Pit 1", "Signed")
    assert [part for part in parts if part not in text_of(page)] == []


def test_sheets_own_up_to_conflicts_closures_and_unplanned_work(printed):
    plan = workshop()
    plan = replace(plan, resources=(replace(plan.resources[0], down=((10 * HOUR, 12 * HOUR),)), *plan.resources[1:]))
    plan = plan.with_schedule({key: p for key, p in plan.schedule.items() if key != "test"})
    track = text_of(printed(plan, sheet=Sheet.TRACK_DAYS)[0])
    assert "Out of use" in track and "Conflict: Pit 1 is down" in track
    card = text_of(printed(plan, sheet=Sheet.JOB_CARDS)[1])
    assert "1 task not planned yet" in card and "Not planned yet" in card and "Ready" not in card


def test_a_job_card_says_how_the_job_was_booked(printed):
    plan = workshop()
    plan = replace(plan, jobs=(replace(plan.jobs[0], booking=Booking(True, 45, True)), *plan.jobs[1:]))
    first, second, *_ = map(text_of, printed(plan, sheet=Sheet.JOB_CARDS))
    assert "Booked: customer waits, forced (45 min short)" in first and "Booked" not in second


def test_a_view_without_rows_says_so(printed):
    (page,) = printed(workshop(), "machines")
    assert "no rows" in text_of(page)


@needs_poppler
@pytest.mark.parametrize("sheet", [Sheet.CHARTS, Sheet.JOB_CARDS])
@pytest.mark.parametrize("name", ["Łódź Dépôt office", "Фёдор Щукин", "王小明"])
def test_names_in_other_scripts_are_drawn_and_searchable(printed, path, sheet, name):
    if name == "王小明" and not QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese):
        pytest.skip("no Chinese font is installed")
    plan = with_ada_called(name)
    assert name in text_of(printed(plan, sheet=sheet)[0])
    assert name in " ".join(word.text for word in words_of(path)[0])
    assert not compose(plan, Order(sheet)).warnings


def test_with_no_display_and_no_fonts_it_prints_and_names_the_font_to_install(tmp_path):
    (no_fonts := tmp_path / "fonts.conf").write_text("<fontconfig/>")
    bare = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    files.save(replace(with_ada_called("王小明"), name="Dépôt Депо"), source := tmp_path / "plan.json")
    command = [sys.executable, "-m", "planner", "export", source, "-o", path := tmp_path / "plan.pdf"]
    bare |= {"FONTCONFIG_FILE": str(no_fonts), "PYTHONUTF8": "1"}
    said = subprocess.run(command, env=bare, check=True, capture_output=True, encoding="utf-8").stderr
    assert "“王小明”" in said and "Noto Sans CJK" in said and "Депо" not in said
    assert "Dépôt Депо" in text_of(PdfReader(path).pages[0])


def test_a_row_taller_than_a_page_loses_no_bar_and_overflows_no_page():
    job = Job("j", tuple(task(f"t{n}", "", 1) for n in range(70)), parallel=True)
    plan = workshop(jobs=(job,), links=(), schedule={}).with_placements(placed(t.id, 8, 9) for t in job.tasks)
    pages = paginated(plan)
    assert all(page.height <= 600 for page in pages)
    shown = [task for page in pages for chart in page.sections for row in chart.rows for task in row.bars_of]
    assert sorted(shown) == sorted(plan.task)


def test_weeks_in_which_nothing_happens_get_no_page():
    plan = workshop()
    plan = replace(plan, jobs=(plan.jobs[0], replace(plan.jobs[1], release=60 * DAY, due=None)))
    plan = plan.with_placements([placed("doors", 1441, 1442, "pit-2"), placed("test", 1442, 1443, "pit-2")])
    assert len(paginated(plan)) == 2


def test_a_place_that_cannot_be_written_is_named(path):
    with pytest.raises(FileError, match="gone"):
        write_pdf(compose(workshop(), Order()), path.parent / "gone" / "plan.pdf")


def test_stopping_halfway_leaves_the_old_file(path):
    def stop(done, total):
        if done == 1:
            raise StoppedError

    path.write_text("last week")
    with pytest.raises(StoppedError):
        write_pdf(compose(workshop(), Order(Sheet.JOB_CARDS)), path, stop)
    assert path.read_text() == "last week" and list(path.parent.iterdir()) == [path]


@needs_poppler
def test_a_printer_of_high_resolution_gets_the_same_page(printed, path):
    printed(workshop())
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(spooled := path.with_name("spooled.pdf")))
    printer.setPageLayout(layout_of("A4", upright=False))
    paint_pages(compose(workshop(), Order(), layout=printer.pageLayout()), printer, quietly)
    wanted, got = ([w for w in words_of(p)[0] if w.text in ("Ada", "Wash", "Page")] for p in (path, spooled))
    assert len(wanted) > 3
    for word, other in zip(wanted, got, strict=True):
        assert other[1:] == pytest.approx(word[1:], abs=2)


def test_a_picture_grows_with_its_rows_until_it_is_refused(application):
    def drawn(count) -> QImage:
        return picture(compose_picture(crowd(count), Order(views=("mechanics",))))

    assert drawn(50).height() - drawn(10).height() == 2 * 40 * lay_out(crowd(1), View.MECHANICS).rows[0].height
    with pytest.raises(RefusedError, match="fewer rows"):
        drawn(1600)


@pytest.mark.parametrize(
    ("count", "rows"),
    [(14, [[14], [14]]), (27, [[24], [3, 21], [6]]), (24, [[24], [24]]), (33, [[26], [7, 17], [16]])],
)
def test_a_chart_stays_whole_if_that_costs_no_page_and_leaves_no_row_alone(application, count, rows):
    assert [
        [len(chart.rows) for chart in page.sections]
        for page in paginate([lay_out(crowd(count), View.MECHANICS)] * 2, [(0, DAY)], 600)
    ] == rows


def test_the_heading_of_the_last_page_names_every_day_on_it(application):
    plan = workshop(links=()).with_placements([placed("test", 58, 59, "pit-2")])
    pages = compose(plan, Order(views=("tracks",), per_page=2 * DAY)).pages
    assert [page.head.aside for page in pages] == ["Mon 1 Feb – Tue 2 Feb 2027", "Wed 3 Feb – Thu 4 Feb 2027"]
