"""Keeps a run's outputs out of their places until all are whole, so that a failure leaves the old ones as they were."""

import os
from typing import Any, Optional, Union

from .destination import Destination
from .output import Output
from .replaceable import check_file
from .staged_files import StagedFiles
from .staged_tables import StagedInGeoPackage, StagedInPostgis

Stage = Union[StagedFiles, StagedInGeoPackage, StagedInPostgis]


def stage_for(destination: Destination) -> Optional[Stage]:
    """Returns None if the rows must wait in memory: they are appended, or their database cannot rename a table."""
    if destination.appends or destination.path.startswith("/vsi"):
        return None
    check_file(destination)
    if destination.provider != "ogr":
        return StagedInPostgis(destination) if destination.provider == "postgres" else None
    if not destination.table or not os.path.exists(destination.path) or os.path.getsize(destination.path) == 0:
        return StagedFiles(destination)
    return StagedInGeoPackage(destination) if destination.driver == "GPKG" else None


class Staging:
    """A run calls `begin`, opens and closes each output, and calls `publish`. Whatever happens, it then calls `clear`."""

    def __init__(self, outputs: dict[str, Output]) -> None:
        self.outputs = outputs
        self.stages: dict[Stage, Output] = {}
        """The first output that each stage serves."""

    def begin(self) -> None:
        for output in self.outputs.values():
            destination = output.destination
            if destination.provider == "memory":
                output.place = Destination(uri=destination.uri or output.label)
                continue
            shared = (stage for stage in self.stages
                      if isinstance(stage, StagedFiles) and str(stage.target) == os.path.realpath(destination.path))
            with output.reporting():
                stage = next(shared, None) or stage_for(destination)
            output.place = Destination() if stage is None else stage.place_for(destination)
            destination.waits_in_memory = stage is None
            if stage is not None:
                self.stages.setdefault(stage, output)

    def publish(self, context: Any) -> dict[str, str]:
        """Returns what QGIS opens each output by."""
        # Outputs that wait in memory are the likeliest to fail, so they come first.
        for output in self.outputs.values():
            if output.destination.waits_in_memory:
                output.destination.waits_in_memory = False
                output.write_held_rows(context)
        for stage, output in self.stages.items():
            with output.reporting():
                stage.publish()
        for output in self.outputs.values():
            if output.context.temporaryLayerStore().count() > 0:
                context.temporaryLayerStore().transferLayersFromStore(output.context.temporaryLayerStore())
            elif output.destination.uri:
                output.id = output.destination.for_layer()
            else:
                output.id = output.id.replace(output.place.path, output.destination.path)
        return {key: output.id for key, output in self.outputs.items()}

    def clear(self) -> None:
        for output in self.outputs.values():
            output.sink = None
        for stage in self.stages:
            stage.clear()
