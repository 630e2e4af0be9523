"""Loads the compiled Processing provider into QGIS."""

import ctypes
import sys
from pathlib import Path
from typing import Optional

from qgis.core import Qgis, QgsApplication, QgsMessageLog
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

FOLDER = Path(__file__).resolve().parent
LIBRARY = FOLDER / "libsepcircle_qgis.so"


def tr(text: str) -> str:
    return str(QCoreApplication.translate("sepcircle", text))


def load_library() -> ctypes.CDLL:
    """Raises OSError if the library is missing or was built for another QGIS, whose C++ interface would differ."""
    library = ctypes.CDLL(str(LIBRARY))
    try:
        built_for = library.sepcircle_qgis_version()
    except AttributeError as error:
        raise OSError(tr("it is not sepcircle's library")) from error
    if built_for // 100 != Qgis.QGIS_VERSION_INT // 100:
        raise OSError(tr("it was built for QGIS {}.{}").format(built_for // 10000, built_for // 100 % 100))
    library.sepcircle_add_provider.restype = ctypes.c_bool
    return library


class Plugin:
    def __init__(self, interface: Optional[QgisInterface]) -> None:
        self.interface = interface
        self.library: Optional[ctypes.CDLL] = None
        self.translator = QTranslator()
        if self.translator.load(f"sepcircle_{QgsApplication.locale()}", str(FOLDER / "i18n")):
            QCoreApplication.installTranslator(self.translator)

    def initProcessing(self) -> None:
        if self.library is not None:
            return
        try:
            library = load_library()
            if not library.sepcircle_add_provider(str(FOLDER / "icon.svg").encode()):
                raise OSError(tr("QGIS refused the provider"))
            self.library = library
        except OSError as error:
            self.complain(tr("Cannot use {}: {}. Install the sepcircle plugin built for QGIS {}.").format(
                LIBRARY.name, error, Qgis.QGIS_VERSION))

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.library is not None:
            self.library.sepcircle_remove_provider()
            self.library = None

    def complain(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "sepcircle", Qgis.MessageLevel.Critical)
        if self.interface is None:
            print(message, file=sys.stderr)
        else:
            self.interface.messageBar().pushCritical("sepcircle", message)


def classFactory(interface: Optional[QgisInterface]) -> Plugin:
    return Plugin(interface)
