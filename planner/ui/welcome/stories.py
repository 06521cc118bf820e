"""What the examples are there to show, and the banner that leads through each."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from planner.persistence.examples import Example, examples
from planner.ui.actions import Action
from planner.ui.panels.banner import Banner
from planner.ui.shell.pages import BOARD, BOOKING, OUTLOOK, UPKEEP, Page

if TYPE_CHECKING:
    from planner.ui.window import Window


class Story(NamedTuple):
    id: str
    title: str
    line: str
    picture: str
    file: str
    pages: tuple[Page, ...]  # that its steps are about. It opens on the first
    steps: tuple[str, ...]

    @property
    def example(self) -> Example:
        return next(example for example in examples() if example.file == self.file)


STORIES = (
    Story(
        "example-week",
        "Plan a depot’s week",
        "Optimise, drag and pin the work, and print it",
        "planner",
        "depot-week.json",
        (BOARD,),
        (
            "This week has only a rough plan. Press Optimise (F5), and watch the late jobs and the turnaround.",
            "Drag a task to another time or row. P pins it, so that Optimise leaves it there. Ctrl+Z undoes any step.",
            "Print the week with Ctrl+P. To start on a work list of your own, close this plan (Ctrl+W) and import it.",
        ),
    ),
    Story(
        "example-breakdown",
        "Mend the week after a breakdown",
        "The lathe fails: compare the ways out, and apply one",
        "mend",
        "depot-week.json",
        (BOARD,),
        (
            "Start from a good plan: press Optimise (F5).",
            "The lathe fails. Choose Record ▸ Breakdown or absence (B), and put the wheel lathe out until Wednesday.",
            "Press Mend (M). Click each option to see it on the board, and apply the one that suits you.",
            "Print… on the Mend tab makes a handout of what has changed for whom, and why.",
        ),
    ),
    Story(
        "example-line",
        "Fit a closure between trains",
        "A single-track line, its trains and a year of upkeep",
        "line",
        "single-track-line.json",
        (BOARD, UPKEEP),
        (
            "Choose Move ▸ Fit a closure between trains, and say which block must close and for how long.",
            "Drag the closure, or either end of it. If it is in the way of trains, Mend (M) has them wait.",
            "The Upkeep page plans a year of closures. Drag a work to another week there, and then Optimise.",
        ),
    ),
    Story(
        "example-booking",
        "Book a waiting customer",
        "A garage’s desk: can it be done, and when?",
        "booking",
        "garage-week.json",
        (BOOKING,),
        (
            "Type a customer’s name, and choose the template Safety inspection. The answer follows as you type.",
            "The customer will wait. Change the question to “When can it be done while they wait?”, and press Book.",
            "For several desks, save the plan where all can open it, or share it with File ▸ Connect.",
        ),
    ),
    Story(
        "example-outlook",
        "Find what the next half year lacks",
        "An overhaul plant with too few welders",
        "outlook",
        "overhaul-plant.json",
        (OUTLOOK,),
        (
            "Red weeks lack hours. Click one to see which orders need them.",
            "Find advice shows what training, hiring, a later date or refusing an order would gain.",
            "On the Orders tab, take “What pays best, without hiring” to see which orders fit with your own people.",
        ),
    ),
)


class Tour(Banner):
    """One thing to try at a time, on the story's pages. It ends when another plan is opened."""

    def __init__(self, window: Window) -> None:
        super().__init__(window.theme)
        self._window = window
        self._story: Story | None = None
        window.document.opened.connect(self._end)
        window.pages.changed.connect(self._follow_page)
        self.dismissed.connect(self._end)

    def open(self, story: Story) -> None:
        self._window.filing.open(story.example, partial(self.begin, story))

    def begin(self, story: Story) -> None:
        """Its example is open."""
        self._window.pages.go_to(story.pages[0])
        self._story = story
        self._tell(story.steps, 1)

    def _tell(self, steps: tuple[str, ...], number: int) -> None:
        self.offer(("Next", partial(self._tell, steps, number + 1)) if number < len(steps) else ("Done", self._end))
        self.say(f"Try this, {number} of {len(steps)}: {steps[number - 1]}")

    def _follow_page(self) -> None:
        self.setVisible(self._story is not None and self._window.pages.current in self._story.pages)

    def _end(self) -> None:
        self._story = None
        self.hide()


def _action(story: Story) -> Action:
    return Action(story.id, story.title, lambda w: w.tour.open(story), enabled=lambda w: w.filing.idle)


ACTIONS: list[Action | None] = [_action(story) for story in STORIES]
