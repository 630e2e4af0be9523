"""A function in QGIS's expressions for each command that takes one geometry."""

import ctypes
import html
import re
from functools import lru_cache
from typing import Any, Optional

from qgis.core import QgsCoordinateReferenceSystem, QgsExpression, QgsExpressionFunction, QgsGeometry, QgsProject
from qgis.PyQt import sip

from ._library import COMMANDS, ROWS, Handle, core, set_crs, warnings_of
from .common.crs import describe_crs
from .portable.columns import Table
from .presentation import tr


class Refusal(Exception):
    """An argument is wrong in a way that the core has not seen."""


def in_own_words(message: str) -> str:
    """The core's texts name the command's flags."""
    return re.sub(r"--(?=[a-z])", "", message.replace("--inside-crs", "crs="))


def query_for(command: str, options: str, layer_crs: Optional[str]) -> Handle:
    job, stated = Handle("job", core.sepcircle_job_create, command.encode()), ctypes.c_char_p()
    core.sepcircle_job_set_options(job, options.encode(), stated)
    if layer_crs is None and not stated.value and "planar" not in options.lower():
        raise Refusal(tr("this algorithm does not tell the layer's CRS: state it, as in 'crs=EPSG:4326', or give 'planar'"))
    definition = (stated.value or b"").decode() or layer_crs or ""
    crs = QgsCoordinateReferenceSystem(f"PROJ:{definition}" if definition.startswith("+") else definition)
    described = describe_crs(crs)
    if stated.value and not crs.isValid():
        raise Refusal(tr("'{}' is no CRS that QGIS knows").format(definition))
    if described is not None:
        set_crs(job, described)
    query = Handle("query", core.sepcircle_query_create, job)
    query.lent = described
    return query


@lru_cache(maxsize=64)
def idle_queries(_command: str, _options: str, _layer_crs: Optional[str]) -> list[Handle]:
    """A thread takes a query out while it uses it, as GDAL's transformations serve one at a time."""
    return []


def crs_in(context: Any) -> Optional[str]:
    """Returns the code of the current layer's CRS, or else its WKT. Some algorithms hide their layer, which gives None."""
    if context and context.hasVariable("algorithm_id") and not context.hasVariable("layer_crs"):
        return None
    code = context.variable("layer_crs") if context else None
    if code:
        return str(code)
    layer = QgsProject.instance().mapLayer(context.variable("layer_id") or "") if context else None
    return f"WKT:{layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)}" if layer else ""


def solve(command: str, geometry: Any, options: str, layer_crs: Optional[str]) -> Any:
    """Returns the geometries of the command's rows as one, or None if they have none."""
    idle, wkb = idle_queries(command, options, layer_crs), geometry.asWkb().data()
    try:
        query = idle.pop()
    except IndexError:
        query = query_for(command, options, layer_crs)
    result = Handle("result", core.sepcircle_query_solve, query, wkb, len(wkb))
    idle.append(query)
    rows = Table(result, ROWS)
    if "invalid" in rows.values("status"):
        raise Refusal(warnings_of(result)[-1])
    parts = []
    for own in filter(None, rows.geometries()):
        parts.append(QgsGeometry())
        parts[-1].fromWkb(own)
    return QgsGeometry.collectGeometry(parts) if len(parts) > 1 else next(iter(parts), None)


def help_of(name: str, command: dict[str, Any]) -> str:
    def text(english: str) -> str:
        return html.escape(in_own_words(tr(english)))

    offered = [option for option in command["options"] if not option["links_features"]
               and (not option["advanced"] or option["name"] in ("geometry", "planar"))
               and option["type"] in ("flag", "distance", "distances", "integer", "choice")
               and option["name"] != "outlines" and option["name"] != (command["details"] or {}).get("name")]
    values = {"flag": "", "integer": "=N", "distance": "=D", "distances": "=D,D"}
    rows = "".join(f'<tr><td class="argument">{option["name"]}'
                   f'{values.get(option["type"], "=" + "|".join(option["choices"]))}</td>'
                   f'<td>{text(option["help"])}</td></tr>' for option in offered)
    needed = "".join(f", '{option}=10'" for option in command["needs_one_of"][:1])
    return (f'<h3>{name}</h3><div class="description"><p>{text(command["summary"])}.</p><p>'
            + text("It solves one geometry by itself, and gives only a geometry, or NULL. The CRS is the current layer's, "
                   "unless the options state one, as in crs=EPSG:4326. In degrees and on a web map, lengths are on the "
                   "ground. A length may have a unit, as 5m has.")
            + f'</p></div><h4>{tr("Syntax")}</h4><div class="syntax"><code>{name}(geometry[, options])</code></div>'
            f'<h4>{tr("Options")}</h4><div class="arguments"><table>{rows}</table></div>'
            f'<h4>{tr("Example")}</h4><div class="examples"><code>{name}($geometry{needed})</code></div>')


class Function(QgsExpressionFunction):  # type: ignore[misc]
    def __init__(self, command: dict[str, Any]) -> None:
        name = f"sepcircle_{command['name']}"
        parameters = [self.Parameter("geometry"), self.Parameter("options", True, "")]
        super().__init__(name, parameters, "sepcircle", help_of(name, command))
        self.command = command["name"]

    def usesGeometry(self, _node: Any) -> bool:
        return False

    def referencedColumns(self, _node: Any) -> set[str]:
        return set()

    def func(self, values: list[Any], context: Any, parent: Any, _node: Any) -> Any:
        geometry, options = values
        try:
            if not isinstance(geometry, QgsGeometry) or not isinstance(options, str):
                raise Refusal(tr("its arguments are a geometry, and text with options"))
            return solve(self.command, geometry, options, crs_in(context))
        except (ValueError, RuntimeError, MemoryError):  # The core's own message still has the names of the options.
            cause = in_own_words(core.sepcircle_error().decode(errors="replace"))
        except Exception as error:  # QGIS would show a dialog for it, even from a rendering thread.
            cause = str(error)
        parent.setEvalErrorString(f"{self.name()}: {cause}")
        return None


FUNCTIONS = [Function(command) for command in COMMANDS.values()
             if command["takes_one_feature"] and not command["needs_obstacles"]]
for kept in FUNCTIONS:
    sip.transferto(kept, kept)  # A map may still be drawing with one after QGIS has dropped the plugin's modules.


def register() -> None:
    for function in FUNCTIONS:
        QgsExpression.registerFunction(function)


def unregister() -> None:
    for function in FUNCTIONS:
        QgsExpression.unregisterFunction(function.name())
    idle_queries.cache_clear()
