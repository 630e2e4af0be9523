"""Sees that a layer is read whole. QGIS's iterators end early, or drop a geometry, and do not tell their caller."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Optional

from osgeo import gdal
from qgis.core import Qgis, QgsApplication, QgsExpression
from qgis.PyQt.QtCore import QCoreApplication, Qt

from ...presentation import tr
from ..messages import refusal, without_secrets
from ..parameters import LABELS
from .expression_fields import ExpressionFields
from .filters import Filter

DATABASES = ("PostGIS", "SpatiaLite", "MSSQL", "MS SQL Server", "Oracle", "SAP HANA")
"""The providers of these report a failure only in the tab of QGIS's log that has their name."""


@contextmanager
def hearing_log(hear: Callable[[str, str, Any], None]) -> Iterator[None]:
    """Passes on the text, the tab and the level of what this thread writes in QGIS's log."""
    thread = threading.get_ident()

    def hear_own(text: str, tab: str, level: Any) -> None:
        if threading.get_ident() == thread:
            hear(text, tab, level)

    logged = QgsApplication.messageLog().messageReceived[str, str, Qgis.MessageLevel]
    logged.connect(hear_own, Qt.ConnectionType.DirectConnection)
    try:
        yield
    finally:
        logged.disconnect(hear_own)


@contextmanager
def listening(failures: list[str]) -> Iterator[None]:
    """Adds the failures that GDAL and QGIS's providers report on this thread."""
    notice = QCoreApplication.translate("QObject", "NOTICE: %1").partition("%")[0]

    def hear_gdal(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(text)

    def hear_log(text: str, tab: str, level: Any) -> None:
        is_failure = level in (Qgis.MessageLevel.Warning, Qgis.MessageLevel.Critical) and not text.startswith(notice)
        if is_failure and tab in DATABASES:
            failures.append(text)

    gdal.PushErrorHandler(hear_gdal)
    try:
        with hearing_log(hear_log):
            yield
    finally:
        gdal.PopErrorHandler()


@dataclass
class Reading:
    """A provider fetches a layer's features while it is `listening(failures)`, and then calls `finish`."""

    source: Any
    name: str
    address: str
    search_for_loss: Callable[[], Optional[str]]
    filters: list[Filter]
    expression_fields: ExpressionFields
    deciding: list[str]
    """The result depends on the values of these fields."""
    is_obstacle: bool
    may_skip: bool
    """Whether the user lets obstacles that cannot be read be left out."""
    qgis_skips: bool
    """Whether the user has told QGIS to leave out invalid features."""
    failures: list[str] = field(default_factory=list)

    def finish(self, rows: int) -> Optional[str]:
        """Raises if something was left out of the rows that were read, or returns a warning if that is allowed."""
        for own in self.filters:
            own.check_features()
            self.expression_fields.check(QgsExpression(own.text).referencedColumns())
        self.expression_fields.check(self.deciding, [own.text for own in self.filters])
        if rows == 0 and not (self.filters or self.qgis_skips or self.failures) and self.source.featureCount() > 0:
            raise refusal("none of the {} features of {} can be read: see that its file or server is still there",
                          self.source.featureCount(), self.name)
        cause = self.failures[0] if self.failures else self.search_for_loss()
        if cause is None and rows == 0 and self.filters:
            return tr("the filter {} matches no feature of {}").format(self.filters[0].text, self.name)
        if cause is None:
            return None
        text = tr("part of {} cannot be read ({})").format(self.name, " ".join(without_secrets(cause, self.address).split()))
        if self.may_skip:
            return tr("{}, and is left out").format(text)
        if self.is_obstacle:
            raise refusal('{}: mend it, or tick "{}" to leave such parts out', text, tr(LABELS["SKIP_INVALID"]))
        raise refusal("{}: mend it", text)
