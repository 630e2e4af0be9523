"""One Processing algorithm for each command."""

from typing import Any, Optional

from qgis.core import (QgsCoordinateTransform, QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputNumber)
from qgis.PyQt.QtGui import QIcon

from .. import _library
from .._library import Handle, core, meaning_of, reworded, role_with, warnings_of
from ..common.crs import describe_crs, reprojection
from ..common.layers import REGIONS
from ..common.options import Values
from ..common.parameters import POLYGON, Spec, numbers_of, parameters_of
from ..common.plan import checked_destinations, plan_for
from ..presentation import ICON, help_for, tags_of, tr
from .columns import Table
from .sink import Sink, mended
from .source import Source
from .stage import SolvingStage, Stage


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    def __init__(self, command: Spec) -> None:
        super().__init__()
        self.command = command
        self.refusal = ""
        """The reason is kept for the run, as a script is not told why preparing failed."""

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.command)

    def name(self) -> str:
        return str(self.command["name"])

    def displayName(self) -> str:
        return tr(self.command["title"])

    def shortDescription(self) -> str:
        return tr(self.command["summary"])

    def shortHelpString(self) -> str:
        return reworded(help_for(self.command))

    def tags(self) -> list[str]:
        return tags_of(self.command)

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        for parameter in parameters_of(self.command):
            self.addParameter(parameter)
        for key, label in numbers_of(self.command).items():
            self.addOutput(QgsProcessingOutputNumber(key, label))

    def checkParameterValues(self, values: Values, context: Any) -> tuple[bool, str]:
        is_valid, message = super().checkParameterValues(values, context)
        if not is_valid:
            return False, message
        try:
            checked_destinations(self.command, values, context)
        except QgsProcessingException as error:
            return False, str(error)
        return True, ""

    def prepareAlgorithm(self, values: Values, context: Any, feedback: Any) -> bool:
        try:
            self.plan = plan_for(self.command, values, context)
        except QgsProcessingException as error:
            self.refusal = str(error)
            return True
        self.options = self.plan.options
        self.crs = self.plan.layers[0].crs
        self.sources = [Source(layer, self.crs, context) for layer in self.plan.layers]
        self.output_crs = self.plan.output_crs or self.crs
        self.to_output = QgsCoordinateTransform(self.crs, self.output_crs, context.transformContext())
        return True

    def processAlgorithm(self, values: Values, context: Any, feedback: Any) -> Values:
        if self.refusal:
            raise QgsProcessingException(self.refusal)
        feedback = QgsProcessingFeedback() if feedback is None else feedback
        try:
            result = self.solve(self.plan.outputs["OUTPUT"].destination.holds_curves(), feedback)
            for warning in warnings_of(result):
                feedback.pushWarning(warning)
            return self.write(result, values, context, feedback)
        except (ValueError, RuntimeError, MemoryError) as error:
            if feedback.isCanceled():
                return {}
            raise QgsProcessingException(str(error)) from None
        finally:
            del self.plan, self.sources  # Or their files would stay open.

    def solve(self, output_has_curves: bool, feedback: Any) -> Handle:
        job = Handle("job", core.sepcircle_job_create, self.name().encode())
        crs = describe_crs(self.crs)
        if crs is not None:
            core.sepcircle_job_set_crs(job, crs)
        if self.plan.output_crs is not None:
            output_crs, reproject = describe_crs(self.output_crs), reprojection(self.to_output)
            core.sepcircle_job_set_output_crs(job, output_crs, reproject, None)
        self.is_on_globe = crs is not None and meaning_of(crs) == _library.ANGLES and "planar" not in self.options
        if self.options.get("geometry") == "circle" and not output_has_curves and not self.is_on_globe:
            raise ValueError(reworded(tr("the output format has no curves: set --geometry to polygon, or write "
                                         "a GeoPackage")))
        has_choice = any(option["name"] == "geometry" for option in self.command["options"])
        if has_choice and output_has_curves and not self.is_on_globe and self.plan.output_crs is None:
            self.options.setdefault("geometry", "circle")
        for name, value in self.options.items():
            core.sepcircle_job_set_option(job, name.encode(), value.encode())
        for i, source in enumerate(self.sources):
            stage = Stage(feedback, 0, 30).part(i / len(self.sources), (i + 1) / len(self.sources))
            layer = source.read(stage, self.options, dissolves=source.layer.role in REGIONS and not self.is_on_globe)
            core.sepcircle_job_add_layer(job, role_with(source.layer.role, source.layer.clearance).encode(), layer)
        solving = SolvingStage(feedback, 30, 60)
        progress = _library.Progress(lambda _user, fraction: solving.report(fraction))
        return Handle("result", core.sepcircle_job_run, job, progress, None)

    def write(self, result: Handle, values: Values, context: Any, feedback: Any) -> Values:
        rows = Table(result, _library.ROWS)
        positions = rows.take("position")
        del rows.fields["blocker_layer"]
        first = self.sources[0]
        sinks: dict[str, Sink] = {}
        try:
            sinks["OUTPUT"] = Sink(self, "OUTPUT", rows, first.fields_at(first.layer.copied), values, context)
            mend = mended if self.is_on_globe and self.command["table"]["geometry_type"] == POLYGON else None
            sinks["OUTPUT"].fill(first.values_at(first.layer.copied, positions), mend, Stage(feedback, 60, 90))
            for key in self.plan.outputs.keys() - {"OUTPUT"}:
                details = Table(result, _library.DETAILS)
                features = details.take("position") if "position" in details.fields else []
                sinks[key] = Sink(self, key, details, first.fields_at(first.layer.listed), values, context)
                sinks[key].fill(first.values_at(first.layer.listed, features), None, Stage(feedback, 90, 100))
        except Exception:
            for sink in sinks.values():
                sink.discard()
            raise
        feedback.setProgress(100)
        return {key: sink.id for key, sink in sinks.items()} | self.report(result, rows, positions, feedback)

    def report(self, result: Handle, rows: Table, positions: list[Optional[int]], feedback: Any) -> Values:
        """Gives the closing count, and returns the numbers for models."""
        table = Table(result, _library.COUNTS)
        counts = dict(zip(table.take("status"), table.take("count")))
        numbers: Values = {f"{status.upper()}_COUNT": count for status, count in counts.items()}
        summary = ", ".join(f"{count} {status}" for status, count in counts.items() if count) or "no features"
        if "radius" in rows.fields:
            numbers["LARGEST_RADIUS"] = max((radius for radius in rows.values("radius") if radius is not None), default=None)
        if len(set(positions)) < len(positions) - ("both" in self.options):
            summary += f" ({sum(map(bool, rows.geometries()))} {self.command['table']['name']})"
        feedback.pushInfo(summary)
        return numbers
