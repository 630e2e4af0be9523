"""One Processing algorithm for each command."""

from typing import Any, Optional

from qgis.core import (QgsCoordinateTransform, QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputNumber)
from qgis.PyQt.QtGui import QIcon

from .. import _library
from .._library import COMMANDS, Handle, core, meaning_of, reworded, role_with, warnings_of
from ..common.crs import describe_crs, reprojection
from ..common.messages import cancelled, failed, with_directions
from ..common.options import Values
from ..common.parameters import Spec, numbers_of, parameters_of
from ..common.plan import objection_to, plan_for
from ..presentation import ICON, help_for, tags_of, tr
from .columns import Table
from .sink import write_table
from .source import Source
from .stage import Stage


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
        return reworded(help_for(self.command, COMMANDS))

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
        objection = objection_to(self.command, values, context, "" if is_valid else message)
        return not objection, objection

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
        feedback = QgsProcessingFeedback() if feedback is None else feedback
        if self.refusal:
            feedback.pushInfo(failed(is_publishing=False))
            raise QgsProcessingException(with_directions(self.command, self.refusal))
        try:
            self.plan.staging.begin()
            result = self.solve(self.plan.outputs["OUTPUT"].destination.holds_curves(), feedback)
            for warning in warnings_of(result):
                feedback.pushWarning(with_directions(self.command, warning))
            return self.write(result, context, feedback)
        except (ValueError, RuntimeError, MemoryError, QgsProcessingException) as error:
            if feedback.isCanceled():
                feedback.reportError(cancelled())
                return {}
            feedback.pushInfo(failed(self.plan.is_publishing))
            raise QgsProcessingException(with_directions(self.command, str(error))) from None
        finally:
            self.plan.staging.clear()
            del self.plan, self.sources  # Or their files would stay open.

    def solve(self, output_has_curves: bool, feedback: Any) -> Handle:
        job = Handle("job", core.sepcircle_job_create, self.name().encode())
        crs = describe_crs(self.crs)
        if crs is not None:
            _library.set_crs(job, crs)
        if self.plan.output_crs is not None and (output_crs := describe_crs(self.output_crs)) is not None:
            reproject = reprojection(self.to_output)
            _library.set_output_crs(job, output_crs, reproject)
        is_on_globe = crs is not None and meaning_of(crs) == _library.ANGLES and "planar" not in self.options
        if self.options.get("geometry") == "circle" and not output_has_curves and not is_on_globe:
            raise ValueError(reworded(tr("the output format has no curves: set --geometry to polygon, or write "
                                         "a GeoPackage")))
        for name, value in self.options.items():
            core.sepcircle_job_set_option(job, name.encode(), value.encode())
        layers = []
        for i, source in enumerate(self.sources):
            stage = Stage(feedback, 30 * i / len(self.sources), 30 * (i + 1) / len(self.sources))
            layer = source.read(stage, self.options)
            if source.warning:
                feedback.pushWarning(with_directions(self.command, source.warning))
            layers.append(layer)  # The job calls back into it.
            core.sepcircle_job_add_layer(job, role_with(source.layer.role, source.layer.clearance).encode(), layer)
        solving = Stage(feedback, 30, 60, tr("Solving"))
        progress = _library.Progress(lambda _user, fraction: solving.report(fraction))
        return Handle("result", core.sepcircle_job_run, job, progress, None)

    def write(self, result: Handle, context: Any, feedback: Any) -> Values:
        rows, first = Table(result, _library.ROWS), self.sources[0]
        del rows.fields["blocker_layer"]
        write_table(rows, first.values_at(first.layer.copied, rows.take("position")), self.plan.outputs["OUTPUT"],
                    Stage(feedback, 60, 90, tr("Writing")), context)
        for key in self.plan.outputs.keys() - {"OUTPUT"}:
            details = Table(result, _library.DETAILS)
            features = details.take("position") if "position" in details.fields else []
            write_table(details, first.values_at(first.layer.listed, features), self.plan.outputs[key],
                        Stage(feedback, 90, 100), context)
        Stage(feedback, 0, 100).reach(1)
        return self.plan.publish(context) | self.report(result, rows, feedback)

    def report(self, result: Handle, rows: Table, feedback: Any) -> Values:
        """Gives the closing count, and returns the numbers for models."""
        table = Table(result, _library.COUNTS)
        counts = dict(zip(table.take("status"), table.take("count")))
        numbers: Values = {f"{status.upper()}_COUNT": count for status, count in counts.items()}
        if "radius" in rows.fields:
            numbers["LARGEST_RADIUS"] = max((radius for radius in rows.values("radius") if radius is not None), default=None)
        feedback.pushInfo(core.sepcircle_result_summary(result).decode())
        if advice := self.plan.advice(counts):
            feedback.pushInfo(advice)
        return numbers
