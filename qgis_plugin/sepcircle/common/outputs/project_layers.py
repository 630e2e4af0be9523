"""The layers of the project that show what an output replaces. QGIS would go on showing their old rows."""

import os
from typing import Any

from qgis.core import QgsDataProvider, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ..identity import identity_of
from ..messages import name_of, refusal
from .destination import Destination


def layers_showing(destination: Destination, project: Any) -> list[str]:
    """Returns their ids. Refuses if one has edits that are not saved, as those would go to other rows."""
    if project is None or destination.provider == "memory":
        return []
    # Tracing a layer opens its file, so only those with the right name are traced.
    name = os.path.basename(destination.path) or destination.table
    layers = [layer for layer in project.mapLayers().values()
              if isinstance(layer, QgsVectorLayer) and name in layer.source() and destination.replaces(identity_of(layer))]
    for layer in layers:
        if layer.isEditable() and not destination.appends:
            raise refusal("the layer {} is being edited, and an output would replace it: save its edits and stop editing, "
                          "or choose another name", name_of(layer))
    return [layer.id() for layer in layers]


class Reopener(QObject):  # type: ignore[misc]
    """A Reopener lives on the main thread, which alone may change the project's layers. Any thread may emit `replaced`."""

    replaced = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.replaced.connect(self.reopen)

    @pyqtSlot(list)  # type: ignore[misc]
    def reopen(self, ids: list[str]) -> None:
        for layer in filter(lambda layer: layer is not None, map(QgsProject.instance().mapLayer, ids)):
            layer.reload()
            if not layer.isEditable():  # The layer's fields and its CRS may have changed too.
                layer.setDataSource(layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
            layer.triggerRepaint()


REOPENER = Reopener()
