"""Gives a dialog the room for what it opens on. QGIS opens every algorithm in a window of one size."""

from typing import Any, Optional

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QMargins, QObject, QSize, QTimer
from qgis.PyQt.QtWidgets import QAbstractScrollArea, QApplication, QGroupBox, QTableView, QWidget

TITLE_BAR, BORDER = 30, 5
"""A frame is taken to be at least this thick, in pixels."""


def characters(widget: QWidget, count: int) -> int:
    """Returns the width of that many letters in the widget's font."""
    return int(widget.fontMetrics().averageCharWidth() * count)


def scroll_area_of(widget: QWidget) -> Optional[Any]:
    parent = widget.parentWidget()
    return parent if parent is None or isinstance(parent, QAbstractScrollArea) else scroll_area_of(parent)


def fit_batch_row(cell: QWidget) -> None:
    """A table does not notice that a cell's widget has grown."""
    if isinstance(table := scroll_area_of(cell), QTableView):
        QTimer.singleShot(0, lambda: sip.isdeleted(table) or table.resizeRowsToContents())


def shortfall(area: Any) -> QSize:
    """Returns how much larger the window must be for its area not to scroll, with the advanced parameters collapsed."""
    advanced = sum(group.height() - 2 * group.fontMetrics().height() for group in area.findChildren(QGroupBox)
                   if group.isVisible() and group.property("collapsed") is False)
    # The help beside the area takes a share of any width that is added.
    return QSize(area.horizontalScrollBar().maximum() * area.window().width() // area.width(),
                 area.verticalScrollBar().maximum() - advanced)


def frame() -> QMargins:
    """A window that has just opened may not know its frame yet, so the others are asked too."""
    bars = [window.geometry().top() - window.y() for window in QApplication.topLevelWidgets() if window.isVisible()]
    return QMargins(BORDER, max([TITLE_BAR, *bars]), BORDER, BORDER)


def grow(window: QWidget, more: QSize) -> None:
    """Enlarges the window as far as its screen allows."""
    room, place = window.screen().availableGeometry().marginsRemoved(frame()), window.geometry()
    place.setSize((window.size() + more).boundedTo(room.size()).expandedTo(window.size()))
    if place.size() != window.size():
        place.moveTo(max(min(place.left(), room.right() + 1 - place.width()), room.left()),
                     max(min(place.top(), room.bottom() + 1 - place.height()), room.top()))
        window.setGeometry(place)


class WindowFitter(QObject):  # type: ignore[misc]
    """Fits the window of a widget while that window is open. QGIS saves its last size for every other algorithm."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self.before = self.fitted = QSize()
        self.timer = QTimer(self)  # The window has its saved size only after it is shown.
        self.timer.setSingleShot(True)
        self.timer.timeout.connect(self.fit)
        widget.installEventFilter(self)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QEvent.Type.Show and not event.spontaneous():
            watched.removeEventFilter(self)
            watched.window().installEventFilter(self)  # The last filter is called first, so this precedes QGIS's.
            self.timer.start()
        elif event.type() == QEvent.Type.Hide and not event.spontaneous():
            self.timer.stop()
            # A width or a height that the user has chosen stays.
            watched.resize(self.before.width() if watched.width() == self.fitted.width() else watched.width(),
                           self.before.height() if watched.height() == self.fitted.height() else watched.height())
        return False

    def fit(self) -> None:
        area, window = scroll_area_of(self.parent()), self.parent().window()
        if area is not None and not isinstance(area, QTableView):  # A batch's table is meant to scroll.
            self.before = window.size()
            grow(window, shortfall(area))
            self.fitted = window.size()
