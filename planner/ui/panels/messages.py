"""The banners over the charts, and when each is shown."""

from collections.abc import Sequence

from PySide6.QtWidgets import QVBoxLayout, QWidget

from planner.ui.optimising import verdict
from planner.ui.optimising.optimiser import Optimiser, Run
from planner.ui.panels.banner import Banner
from planner.ui.phrases import conflict_lines
from planner.ui.stage import Stage
from planner.ui.theme import Theme

_MOST_NOTICES = 4


class Messages(QWidget):
    def __init__(self, stage: Stage, optimiser: Optimiser, invitation: Banner, theme: Theme) -> None:
        super().__init__()
        document = stage.document
        self._stage, self._optimiser = stage, optimiser
        self.trouble = Banner(theme, role="warning")
        self.notices = Banner(theme, role="quiet")
        self.invitation = invitation
        self.offer = Banner(theme, button=("Use the optimised plan", optimiser.take_offer))
        self.offer.dismissed.connect(optimiser.decline_offer)
        self.preview = Banner(theme)
        self.preview.dismiss.setToolTip("Back to your plan (Esc)")
        self.preview.dismissed.connect(lambda: stage.show(None))
        self._column = column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        self._hints = QWidget()  # hidden as a whole, so that each hint's owner can show and hide it as it likes
        self._hint_column = QVBoxLayout(self._hints)
        self._hint_column.setContentsMargins(0, 0, 0, 0)
        self._hint_column.setSpacing(0)
        self.add_hint(invitation)
        for part in (self.trouble, self.notices, self._hints, self.offer, self.preview):
            column.addWidget(part)
        self._pressing = (self.trouble, self.offer, self.preview)
        for banner in self._pressing:
            banner.toggled.connect(self._give_way)
        document.changed.connect(self.trouble.hide)
        document.saved.connect(self.trouble.hide)
        document.objected.connect(self.trouble.say)
        stage.changed.connect(self._refresh)
        stage.changed.connect(self._announce_preview)
        optimiser.changed.connect(self._refresh)
        optimiser.ended.connect(self._report)

    def add(self, banner: Banner) -> None:
        self._column.insertWidget(0, banner)

    def add_hint(self, banner: Banner) -> None:
        self._hint_column.insertWidget(0, banner)

    def show_notices(self, notices: Sequence[str]) -> None:
        more = len(notices) - _MOST_NOTICES
        self.notices.say("\n".join([*notices[:_MOST_NOTICES], *[f"And {more:,} more."] * (more > 0)]))

    def _give_way(self) -> None:
        """A hint waits while there is something to decide, so that banners do not crowd out the charts."""
        self._hints.setVisible(all(banner.isHidden() for banner in self._pressing))

    def _refresh(self) -> None:
        offer, offered = self._optimiser.offer, ""
        if offer is not None and offer.best is not None:
            home = self._stage.document.home
            who, whose = (
                ("You or others", "those edits, also others’") if home and home.shared else ("You", "your edits")
            )
            offered = (
                f"{who} edited the plan meanwhile, so the result ({verdict.standing(offer.best)}) "
                f"was not applied. Using it replaces {whose}."
            )
        self.offer.say(offered)

    def _announce_preview(self) -> None:
        if (preview := self._stage.preview) is None:
            return self.preview.hide()
        ghosts = " Dashes mark the old places, and work that stays is faded." if preview.ghosts_of else ""
        self.preview.offer(preview.button)
        self.preview.say(f"Preview of {preview.title}.{ghosts} Esc goes back to your plan.")

    def _report(self, run: Run) -> None:
        if run.clashes is not None:
            fixed = (
                "pinned, frozen or started" if run.request.tasks is None else "pinned, frozen, started or not selected"
            )
            advice = f"No valid plan exists, as work that is {fixed} clashes. The tasks are now selected."
            way_out = "Move or unpin them (U), or have Mend (M) find what to release."
            self.trouble.say("\n".join([f"{advice} {way_out}", *conflict_lines(run.given, run.clashes)]))
        elif run.died:
            kept = "Its best plan so far is kept." if run.best else "The plan is as it was."
            self.trouble.say(f"The solver stopped unexpectedly. {kept} You can optimise again.")
