"""What both providers show beyond the table of options: help, tags and the widget for distances."""

from pathlib import Path

from qgis.PyQt.QtCore import QCoreApplication

from .versions import HAS_WIDGET_TYPES

FOLDER = Path(__file__).parent

DISTANCE_WIDGET = "sepcircle_distance"

PURPOSES = {
    "largest": "Use it to size a pivot round a well between ditches, or the clear zone round a building among roads.",
    "smallest": "Use it for the shortest round fence that holds a grove and crosses no path.",
    "enclosing": "Use it for the range of a set of sightings, or the place from which all are nearest.",
    "inscribed": "Use it to place a label, or to find the widest spot of a field or a lake.",
    "empty": "Use it to find the places that are farthest from every station or road.",
    "cell": "Use it to find the block round each house, or the paddock round each trough.",
    "pack": "Use it to fit pivots into a farm, tanks onto a site or trees into a park. Give a radius for equal circles, "
            "or a least radius for the largest that fit.",
}


def tr(text: str) -> str:
    return str(QCoreApplication.translate("sepcircle", text))


def unit_note() -> str:
    """Follows a distance's label. The parameter names no layer, since QGIS's own widget would then say degrees."""
    return " " + tr("(layer units, or metres for longitude and latitude)")


def distance_metadata() -> dict[str, dict[str, str]]:
    if HAS_WIDGET_TYPES:
        return {"widget_wrapper": {"widget_type": DISTANCE_WIDGET}}
    return {"widget_wrapper": {"class": f"{__package__}.distance_widget.WrapperByClass"}}


def tags() -> list[str]:
    text = "circle,exact,obstacle,clearance,buffer,pivot,minimum,maximum,bounding,pole,inaccessibility,label,gap,block,pack"
    return tr(text).split(",")


def help_for(command: str) -> str:
    """What follows the command's summary, with a paragraph on each line."""
    picture = (FOLDER / "pictures" / f"{command}.svg").absolute().as_uri()
    paragraphs = [tr(PURPOSES[command]), f'<img src="{picture}" width="200" height="130">']
    if command == "cell":
        paragraphs.append(tr(
            "Each feature keeps its row and attributes. Its status is ok, unbounded (the cell is open), not_separable "
            "(it lies in several cells), empty or invalid. In longitude and latitude, edges are geodesics."))
    else:
        paragraphs += [
            tr("No two circles overlap, and no further one fits. Each is a row, with its polygon's attributes.")
            if command == "pack" else tr("The answer is exact: there is no tolerance to choose."),
            tr("No feature is dropped. Its status is ok, unbounded (circles grow without limit), capped (the radius limit "
               "fits), not_separable (no circle fits), empty or invalid."),
            tr("Radii are in the layer's units. For longitude and latitude they are in metres, and the circles are "
               "geodesic."),
        ]
    if command in ("largest", "smallest", "cell"):
        paragraphs.append(tr(
            "Obstacles may touch and cross. If a layer is also an obstacle layer, a feature is no obstacle to itself."))
    return "\n".join(paragraphs)
