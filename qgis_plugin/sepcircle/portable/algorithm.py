"""One Processing algorithm for each command."""

from typing import Any, Optional

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtGui import QIcon

from .. import _library
from .._library import Handle, core, warnings_of
from ..presentation import FOLDER, help_for, tags, tr
from .columns import Table
from .crs import describe_crs
from .identity import clash_in, destination_of, identity_of
from .inputs import Inputs
from .parameters import SECOND_OUTPUTS, Spec, Values, count_key, is_given, outputs_of, parameters_of, read_options
from .sink import Sink, holds_curves, mended
from .stage import Stage


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    def __init__(self, command: Spec) -> None:
        super().__init__()
        self.command = command

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.command)

    def name(self) -> str:
        return str(self.command["name"])

    def displayName(self) -> str:
        return tr(self.command["title"])

    def shortDescription(self) -> str:
        return tr(self.command["summary"])

    def shortHelpString(self) -> str:
        return f"{self.shortDescription()}.\n{help_for(self.name())}"

    def tags(self) -> list[str]:
        return tags()

    def icon(self) -> QIcon:
        return QIcon(str(FOLDER / "icon.svg"))

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        for parameter in parameters_of(self.command):
            self.addParameter(parameter)
        for output in outputs_of(self.command):
            self.addOutput(output)

    def checkParameterValues(self, values: Values, context: Any) -> tuple[bool, str]:
        is_valid, message = super().checkParameterValues(values, context)
        if not is_valid:
            return False, message
        more = values.get("ADD_OBSTACLES")
        layers = [values[key] for key in ("INPUT", "OBSTACLES", "WITHIN", "CENTER_WITHIN") if is_given(values, key)]
        layers += more if isinstance(more, list) else [more] if is_given(values, "ADD_OBSTACLES") else []
        clash = clash_in([identity_of(layer, context) for layer in layers], values, context)
        return not clash, clash

    def prepareAlgorithm(self, values: Values, context: Any, feedback: Any) -> bool:
        self.options = read_options(self, self.command, values, context)
        self.inputs = Inputs(self, self.options, values, context)
        # A model runs its steps without checking them first.
        clash = clash_in(self.inputs.identities, values, context)
        if clash:
            raise QgsProcessingException(clash)
        return True

    def processAlgorithm(self, values: Values, context: Any, feedback: Any) -> Values:
        feedback = QgsProcessingFeedback() if feedback is None else feedback
        try:
            result = self.solve(holds_curves(destination_of(values.get("OUTPUT"), context)), feedback)
            for warning in warnings_of(result):
                feedback.pushWarning(warning)
            return self.write(result, values, context, feedback)
        except (ValueError, RuntimeError, MemoryError) as error:
            if feedback.isCanceled():
                return {}
            raise QgsProcessingException(str(error)) from None
        finally:
            del self.inputs  # Or their files would stay open.

    def solve(self, output_has_curves: bool, feedback: Any) -> Handle:
        job = Handle("job", core.sepcircle_job_create, self.name().encode())
        crs = describe_crs(self.inputs.crs)
        if crs is not None:
            core.sepcircle_job_set_crs(job, crs)
        self.is_on_globe = crs is not None and crs.kind == b"geographic" and "planar" not in self.options
        if self.options.get("geometry") == "circle" and not output_has_curves and not self.is_on_globe:
            raise ValueError(tr("the output format has no curves: use GEOMETRY polygon, or write a GeoPackage"))
        if output_has_curves and not self.is_on_globe and self.name() != "cell":
            self.options.setdefault("geometry", "circle")
        for name, value in self.options.items():
            core.sepcircle_job_set_option(job, name.encode(), value.encode())
        for role, layer in self.inputs.read(self.is_on_globe, Stage(feedback, 0, 30)):
            core.sepcircle_job_add_layer(job, role.encode(), layer)
        solving = Stage(feedback, 30, 60)
        progress = _library.Progress(lambda _user, share: solving.report(share))
        return Handle("result", core.sepcircle_job_run, job, progress, None)

    def write(self, result: Handle, values: Values, context: Any, feedback: Any) -> Values:
        results: Values = {}
        rows = Table(result, _library.ROWS)
        positions = rows.take("position")
        del rows.fields["blocker_layer"]
        inside = self.inputs.inside
        copied = [inside.copied_values[position or 0] for position in positions] if inside and inside.copied else None
        sink = Sink(self, "OUTPUT", rows, inside.copied_fields() if inside else [], values, context)
        results["OUTPUT"] = sink.id
        sink.fill(copied, mended if self.is_on_globe and self.name() == "cell" else None, Stage(feedback, 60, 90))
        for key in (name.upper() for name in SECOND_OUTPUTS if name in self.options):
            sink = Sink(self, key, Table(result, _library.DETAILS), [], values, context)
            results[key] = sink.id
            sink.fill(None, None, Stage(feedback, 90, 100))
        feedback.setProgress(100)

        table = Table(result, _library.COUNTS)
        counts = dict(zip(table.take("status"), table.take("count")))
        feedback.pushInfo(", ".join(f"{count} {status}" for status, count in counts.items() if count) or "no features")
        results.update({count_key(status): count for status, count in counts.items()})
        if self.name() != "cell":
            results["LARGEST_RADIUS"] = max((radius for radius in rows.take("radius") if radius is not None), default=None)
        return results
