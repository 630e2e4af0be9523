"""Adds expression functions to QGIS, and a provider: the compiled one if it was built for it, or the portable one."""

import os
import sys
from typing import Any, Optional

from qgis.core import Qgis, QgsApplication, QgsMessageLog
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .presentation import FOLDER, tr
from .versions import HAS_WIDGET_TYPES

kept_alive: list[Any] = []
"""QGIS owns only the C++ half of a provider in Python."""


def add_provider() -> None:
    """Raises ImportError or OSError if there is no core that this computer can load."""
    from . import compiled

    if HAS_WIDGET_TYPES and QgsApplication.platform() not in ("qgis_process", "server"):
        from .widgets.distance import DistanceWrapper
        from .widgets.layer import LayerWrapper
        from .widgets.layer_settings import LayerSettingsWrapper
        from .widgets.wrappers import register_factory

        register_factory("distance", DistanceWrapper)
        register_factory("layer", LayerWrapper)
        register_factory("layer_settings", LayerSettingsWrapper)
    if os.environ.get("SEPCIRCLE_QGIS_PROVIDER") != "python":
        try:
            return compiled.add_provider()
        except OSError as error:
            QgsMessageLog.logMessage(tr("Using the Python provider: {}").format(error), "sepcircle", Qgis.MessageLevel.Info)
    from .portable.provider import Provider

    kept_alive[:] = [Provider()]
    QgsApplication.processingRegistry().addProvider(kept_alive[0])


class Plugin:
    def __init__(self, interface: Optional[Any]) -> None:
        self.interface = interface
        self.has_tried = False
        self.expressions: Any = None
        self.translator = QTranslator()
        if self.translator.load(f"sepcircle_{QgsApplication.locale()}", str(FOLDER / "i18n")):
            QCoreApplication.installTranslator(self.translator)

    def initProcessing(self) -> None:
        if self.has_tried or QgsApplication.processingRegistry().providerById("sepcircle") is not None:
            return
        self.has_tried = True
        try:
            add_provider()
            from . import expressions

            expressions.register()
            self.expressions = expressions
        except (ImportError, OSError) as error:
            self.complain(tr(
                "Cannot start: {}. To build the core, run 'cmake -B build -DSEPCIRCLE_ADAPTERS=OFF' and 'cmake --build "
                "build' in sepcircle's source (docs/install.md lists what they need), and install the zip that they make."
            ).format(error))

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider("sepcircle")
        if self.expressions is not None:
            self.expressions.unregister()
        self.has_tried = False

    def complain(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "sepcircle", Qgis.MessageLevel.Critical)
        if self.interface is None:
            print(message, file=sys.stderr)
        else:
            self.interface.messageBar().pushCritical("sepcircle", message)


def classFactory(interface: Optional[Any]) -> Plugin:
    return Plugin(interface)
