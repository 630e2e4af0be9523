"""Gives a dialog the room for what it opens on. QGIS opens every algorithm in a window of one size."""

from typing import Any, Optional

from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from qgis.PyQt.QtWidgets import QAbstractScrollArea, QTableView, QWidget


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


def grow_window(widget: QWidget) -> None:
    """Enlarges the window, within its screen, until the area that holds the widget need not scroll."""
    area, window = scroll_area_of(widget), widget.window()
    # A batch is left as it is, since QGIS would open every other dialog as wide afterwards.
    if area is None or isinstance(area, QTableView):
        return
    # The help beside the area takes a share of any width that is added.
    wider = area.horizontalScrollBar().maximum() * window.width() // area.width()
    taller = area.verticalScrollBar().maximum()
    screen, frame = window.screen().availableGeometry(), window.frameGeometry()
    wider, taller = max(min(wider, screen.width() - frame.width()), 0), max(min(taller, screen.height() - frame.height()), 0)
    if wider or taller:
        window.resize(window.width() + wider, window.height() + taller)
        window.move(max(min(frame.left(), screen.right() - frame.width() - wider), screen.left()),
                    max(min(frame.top(), screen.bottom() - frame.height() - taller), screen.top()))


class WindowFitter(QObject):  # type: ignore[misc]
    """Fits the window of a widget when that is first shown."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self.timer = QTimer(self)  # The window has its saved size only after it is shown.
        self.timer.setSingleShot(True)
        self.timer.timeout.connect(self.fit)
        widget.installEventFilter(self)

    def eventFilter(self, widget: Any, event: Any) -> bool:
        if event.type() == QEvent.Type.Show:
            widget.removeEventFilter(self)
            self.timer.start()
        return False

    def fit(self) -> None:
        grow_window(self.parent())
