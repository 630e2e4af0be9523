"""The Processing provider."""

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .._library import COMMANDS, VERSION
from ..presentation import ICON, tr
from .algorithm import Algorithm


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    def id(self) -> str:
        return "sepcircle"

    def name(self) -> str:
        return "sepcircle"

    def longName(self) -> str:
        return tr("sepcircle: exact circles")

    def versionInfo(self) -> str:
        return VERSION

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return ICON

    def supportsNonFileBasedOutput(self) -> bool:
        return True

    def loadAlgorithms(self) -> None:
        for command in COMMANDS.values():
            self.addAlgorithm(Algorithm(command))
