"""What a run tells its user, beyond the core's own words."""

from typing import Any, Optional

from qgis.core import QgsProcessingException, QgsWkbTypes

from .._library import core
from ..presentation import tr
from ..versions import POLYGON_GEOMETRY
from .parameters import Spec, label_of


def without_secrets(message: str, dataset: str) -> str:
    """Every message that may name a data source, or quote QGIS or GDAL on one, goes through this."""
    return str(core.sepcircle_without_secrets(message.encode(errors="replace"), dataset.encode(errors="replace")).decode(
        errors="replace"))


def printable(dataset: str) -> str:
    return without_secrets(dataset, dataset)


def name_of(layer: Any) -> str:
    """A layer may be named by its source, or by the end of that."""
    name: str = layer.name()
    return printable(without_secrets(name, layer.source())) if any(mark in name for mark in "=@?") else name


def refusal(text: str, *arguments: Any) -> Exception:
    """Translates the text, and fills in its arguments."""
    error: Exception = QgsProcessingException(tr(text).format(*arguments))
    return error


def with_directions(command: Spec, message: str) -> str:
    """Says where to find the parameters that a message names, if the dialog does not open on them."""
    labels = [f'"{tr(option["label"])}"' for option in command["options"] if option["advanced"]]
    hidden = [label for label in labels if label in message]
    return tr("{} (under Advanced Parameters: {})").format(message, ", ".join(hidden)) if hidden else message


def cancelled() -> str:
    return tr("The run was cancelled, and nothing was written.")


def failed(is_publishing: bool) -> str:
    if is_publishing:
        return tr("The run failed while its outputs were being put in place, so some may have changed.")
    return tr("The run failed, and nothing was written: any old output was kept.")


def on_lack_of_polygons(command: Spec, input_type: Any, counts: dict[str, int]) -> Optional[str]:
    """A layer of lines is accepted for the sake of those that are closed."""
    is_of_polygons = QgsWkbTypes.geometryType(input_type) == POLYGON_GEOMETRY
    if command["inside"] != "POLYGONS" or is_of_polygons or not counts.get("not_separable"):
        return None
    return tr('Features that are neither polygons nor closed lines get no result, and "{}" is not a layer of '
              "polygons.").format(label_of(command, "INPUT"))


def on_lack_of_region(command: Spec, roles: set[str]) -> Optional[str]:
    if roles & {"within", "center-within"} or all(option["name"] != "center-within" for option in command["options"]):
        return None
    return tr('With no region, the largest circles often lie at the edge of the data, where no obstacles are mapped. Choose '
              'the area to search as "{}", under Advanced Parameters.').format(label_of(command, "WITHIN"))


def on_features_without_result(command: Spec, options: dict[str, str], counts: dict[str, int]) -> Optional[str]:
    """Says how to find the features that the map does not show. `counts` has the number for each status."""
    statuses = [status for status, count in counts.items() if count and status not in ("ok", "capped")]
    if not statuses or not command["inside"]:
        return None
    total, noun = sum(counts[status] for status in statuses), tr(command["table"]["name"][:-1])
    text = (tr("1 feature got no {1}.") if total == 1 else tr("{0} features got no {1}.")).format(total, noun)
    if "all" in options and "unbounded" in statuses:
        text = (tr("1 feature has no largest {1}.") if total == 1 else tr("{0} features have no largest {1}.")).format(
            total, noun)
    if "only-solved" in options:
        return text + " " + tr('To keep a row for each, untick "{}".').format(label_of(command, "ONLY_SOLVED"))
    text += " " + tr("To see which, open the result's attribute table, and filter it with the expression {}.").format(
        "status IN ({})".format(", ".join(f"'{status}'" for status in statuses)))
    if "explain" not in options:
        text += " " + tr('For the reasons, tick "{}" under Advanced Parameters.').format(label_of(command, "EXPLAIN"))
    if "unbounded" in statuses and any(option["name"] == "max-radius" for option in command["options"]):
        text += " " + tr('With a "{}", the unbounded ones get a circle too.').format(label_of(command, "MAX_RADIUS"))
    return text
