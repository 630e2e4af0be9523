"""What both providers show beyond their parameters: help, tags and widgets."""

import re
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QCoreApplication

from .versions import HAS_WIDGET_TYPES

FOLDER = Path(__file__).parent

ICON = str(FOLDER / "icon.svg")


def tr(text: str) -> str:
    return str(QCoreApplication.translate("sepcircle", text))


def widget_metadata(name: str) -> dict[str, dict[str, str]]:
    """`name` is that of a module in the package `widgets`."""
    if HAS_WIDGET_TYPES:
        return {"widget_wrapper": {"widget_type": f"sepcircle_{name}"}}
    return {"widget_wrapper": {"class": f"{__package__}.widgets.{name}.WrapperByClass"}}


def tags_of(command: dict[str, Any]) -> list[str]:
    return [tr("circle"), *tr(command["tags"]).split(",")]


def help_for(command: dict[str, Any], commands: dict[str, Any]) -> str:
    """QGIS makes a paragraph of each line. Options are still named by their flags."""
    picture = FOLDER / "pictures" / f"{command['name']}.svg"
    purpose = re.sub(r"the command (\w+)", lambda name: f"<i>{tr(commands[name[1]]['title'])}</i>", tr(command["help"]))
    paragraphs = [f"{tr(command['summary'])}.", purpose]
    if picture.exists():
        paragraphs.append(f'<img src="{picture.absolute().as_uri()}" width="200" height="130">')
    paragraphs.append(tr(
        "In a projected CRS the geometry is decided exactly, with nothing sampled. In longitude and latitude, "
        "edges and circles are geodesic, and distances are in metres."))
    if command["inside"] and command["takes_obstacles"]:
        paragraphs.append(tr(
            "Obstacles may touch and cross. If a layer is also an obstacle layer, a feature is no obstacle to itself."))
    if command["inside"]:
        paragraphs.append(tr("Every feature has at least one row, with the feature's own attributes."))
    for table in [command[key] for key in ("table", "details") if command[key]]:
        fields = "".join(f"<br><code>{field['name']}</code>: {tr(field['help'])}" for field in table["fields"])
        paragraphs.append(f"<b>{tr('Fields of the {}').format(tr(table['name']))}</b>{fields}")
    return "\n".join(paragraphs)
