"""The pages of `docs/`, read in a window of their own."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QPixmap,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

import planner
from planner.ui import text
from planner.ui.fonts import font

CONTENTS = "guide.md"

_PACKAGE = Path(planner.__file__).parent
_INSTALLED, _IN_A_CLONE = _PACKAGE / "resources" / "manual", _PACKAGE.parent / "docs"
FOLDER = _INSTALLED if _INSTALLED.is_dir() else _IN_A_CLONE
_SIZE = QSize(900, 900)
_PICTURE_WIDTH = 780  # which leaves room for the indent of a list


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Manual")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.9))
        self.reader = text.named(_Reader(), "Manual")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        back, contents = (buttons.addButton(b, QDialogButtonBox.ButtonRole.ResetRole) for b in ("&Back", "&Guide"))
        back.setEnabled(False)
        back.clicked.connect(self.reader.backward)
        self.reader.backwardAvailable.connect(back.setEnabled)
        contents.clicked.connect(lambda: self.turn_to(CONTENTS))
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(self.reader)
        column.addWidget(buttons)

    def turn_to(self, page: str) -> None:
        self.reader.setSource(QUrl.fromLocalFile(FOLDER / page))


class _Reader(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setFont(font(14))
        self.document().setDocumentMargin(16)
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._typeset)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Screenshots are wider than the page."""
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        picture, ratio = QPixmap(self.source().resolved(name).toLocalFile()), self.devicePixelRatio()
        if picture.width() > _PICTURE_WIDTH:
            picture = picture.scaledToWidth(round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation)
            picture.setDevicePixelRatio(ratio)
        return picture

    def _follow(self, link: QUrl) -> None:
        """A link to a file of the source code leads nowhere once the program is installed."""
        target = self.source().resolved(link)
        if not target.isLocalFile():
            QDesktopServices.openUrl(target)
        elif target.path().endswith(".md") and Path(target.toLocalFile()).is_file():
            self.setSource(target)

    def _typeset(self, source: QUrl) -> None:
        """Qt's Markdown has no anchors at headings, and no room between paragraphs or in tables."""
        for block in self._blocks():
            cursor, look = QTextCursor(block), block.blockFormat()
            if not cursor.currentTable() and not block.textList():
                look.setTopMargin(20 if look.headingLevel() else 10)
                look.setBottomMargin(6)
                cursor.setBlockFormat(look)
            if look.headingLevel():
                anchor = QTextCharFormat()
                anchor.setAnchor(True)
                anchor.setAnchorNames([re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")])
                cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
                cursor.mergeCharFormat(anchor)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                cells = table.format()
                cells.setCellPadding(5)
                table.setFormat(cells)
        self.scrollToAnchor(source.fragment())

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()
