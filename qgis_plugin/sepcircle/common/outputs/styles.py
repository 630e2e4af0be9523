"""The look of an output layer that is added to the project: its symbols, and its measure as a label."""

from typing import Any

from qgis.core import (QgsExpression, QgsNullSymbolRenderer, QgsPalLayerSettings, QgsProcessingContext,
                       QgsProcessingLayerPostProcessorInterface, QgsProcessingUtils, QgsTextBufferSettings, QgsTextFormat,
                       QgsUnitTypes, QgsVectorLayerSimpleLabeling, QgsWkbTypes)
from qgis.PyQt.QtXml import QDomDocument

from ...presentation import FOLDER, tr
from ...versions import CURVED, METRES, METRES_ON_THE_MAP, ON_LINE, OVER_POINT, TEXT_FIELD, UNKNOWN_UNIT
from ..parameters import LINE, MULTILINE, POINT, Spec
from .output import Output

NAMES = "names"
"""The look of lines that are there only for names to follow."""

GIVEN_GEOMETRY, GIVEN_LABEL = "sepcircle/geometry", "sepcircle/label"
"""The layer properties that record what a layer was styled for, and the expression that its labels were given."""

stylers: list["Styler"] = []
"""QGIS owns only their C++ halves, and never frees those."""


def rounded(measure: str, unit: Any) -> str:
    """Keeps three digits. In metres or feet it stops at hundredths, unless that would leave no digit."""
    first_digit = f"-floor(log10({measure}))"
    places = f"max(0, {first_digit} + 2)"
    if unit != UNKNOWN_UNIT and QgsUnitTypes.fromUnitToUnitFactor(unit, METRES) <= 1:
        places = f"min({places}, max(2, {first_digit}))"
    # A gap is rounded down, so that one which is narrower than a limit does not read as that limit.
    value = f"floor(round(width * 10 ^ {places}, 6)) / 10 ^ {places}" if measure == "width" else measure
    return f"if({measure} > 0, round({value}, {places}), {measure})"


def label_for(table: Spec, is_ranked: bool, unit: Any) -> str:
    """Returns an expression such as that of "#2: 37.5 m", or nothing for a table with no measure."""
    names, measure = [field["name"] for field in table["fields"]], table["measure"]
    if table["look"] == "shares":
        return f"round(100 * {measure}) || {QgsExpression.quotedString(tr('% covered'))}"
    if not measure or table["look"] == "mosaic":
        return ""
    suffix = "" if unit == UNKNOWN_UNIT else " " + QgsUnitTypes.toAbbreviatedString(unit)
    rank = "'#' || rank || ': ' || " if is_ranked and "rank" in names else ""
    return f"{rank}{rounded(measure, unit)} || {QgsExpression.quotedString(suffix)}"


def name_in(output: Output) -> str:
    """Returns the expression for the name of an output's features: a copied field "name", or else the first of text."""
    copied = list(output.fields)[len(output.fields) - len(output.copied):]
    texts = [field.name() for field in copied if field.type() == TEXT_FIELD]
    named = [name for name in texts if name.lower() == "name"] or [name for name in texts if "name" in name.lower()]
    return next(map(QgsExpression.quotedColumnRef, named or texts), "")


def curved_labeling_with(expression: str) -> QgsVectorLayerSimpleLabeling:
    settings, text = QgsPalLayerSettings(), QgsTextFormat()
    settings.fieldName, settings.isExpression, settings.placement = expression, True, CURVED
    settings.lineSettings().setPlacementFlags(ON_LINE)
    # On a small map a name is longer than its line, and would be left out. This is in millimetres.
    settings.lineSettings().setOverrunDistance(30)
    font = text.font()
    font.setItalic(True)
    text.setFont(font)
    text.setSize(11)
    settings.setFormat(text)
    return QgsVectorLayerSimpleLabeling(settings)


def labeling_with(expression: str, geometry_type: int) -> QgsVectorLayerSimpleLabeling:
    """A label stands over the middle of its feature, even where that is smaller than the label."""
    settings, text, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
    settings.fieldName, settings.isExpression = expression, True
    settings.geometryGeneratorEnabled, settings.placement, settings.yOffset = True, OVER_POINT, -3
    settings.geometryGenerator = ("line_interpolate_point($geometry, length($geometry) / 2)" if geometry_type == LINE else
                                  "coalesce(centroid($geometry), start_point($geometry))")
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    text.setSize(9)
    settings.setFormat(text)
    return QgsVectorLayerSimpleLabeling(settings)


def renew_label(layer: Any, expression: str) -> None:
    """Changes only the text, and only if that is still the one that the layer was given."""
    if isinstance(layer.labeling(), QgsVectorLayerSimpleLabeling):
        settings = layer.labeling().settings()
        if settings.fieldName == layer.customProperty(GIVEN_LABEL):
            settings.fieldName = expression
            layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))


class Styler(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    def __init__(self, style: str, label: str, geometry_type: int, on_the_map: list[str]) -> None:
        super().__init__()
        self.style, self.label, self.geometry_type, self.on_the_map = style, label, geometry_type, on_the_map

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        """A layer that was on the map keeps its look, unless its symbols were for another kind of geometry."""
        geometry = NAMES if self.style == NAMES else QgsWkbTypes.geometryDisplayString(layer.geometryType())
        if layer.id() in self.on_the_map and layer.customProperty(GIVEN_GEOMETRY, geometry) == geometry:
            renew_label(layer, self.label)
        else:
            self.apply(layer)
        layer.setCustomProperty(GIVEN_GEOMETRY, geometry)
        layer.setCustomProperty(GIVEN_LABEL, self.label)
        layer.triggerRepaint()

    def apply(self, layer: Any) -> None:
        if self.style == NAMES:
            layer.setRenderer(QgsNullSymbolRenderer())
            layer.setLabeling(curved_labeling_with(self.label))
            layer.setLabelsEnabled(True)
            return
        document = QDomDocument()
        document.setContent((FOLDER / "styles" / f"{self.style}.qml").read_text(encoding="utf-8"))
        layer.importNamedStyle(document, layer.StyleCategory.Symbology)
        # Translucent fills would add up where they overlap, but a translucent layer does not.
        layer.setOpacity(0.5 if self.style in ("circles", "areas", "mosaic") else 1)
        if self.style == "lines_along" and layer.crs().isGeographic():  # The lines' widths are then in metres.
            layer.renderer().symbol().symbolLayer(0).setWidthUnit(METRES_ON_THE_MAP)
        layer.setLabeling(labeling_with(self.label, self.geometry_type) if self.label else None)
        layer.setLabelsEnabled(bool(self.label))


def load_when_done(key: str, output: Output, table: Spec, label: str, on_the_map: list[str], context: Any) -> None:
    """A table has the style that its command names, or else one for its type of geometry."""
    project, look, kind = output.definition.destinationProject, table["look"], output.geometry_type
    if project is None:
        return
    style = look if look != "plain" else {POINT: "centers", LINE: "pieces", MULTILINE: "pieces"}.get(kind, "circles")
    stylers.append(Styler(style, label, kind, on_the_map))
    context.addLayerToLoadOnCompletion(output.id, QgsProcessingContext.LayerDetails(
        output.definition.destinationName or output.label, project, key, QgsProcessingUtils.LayerHint.Vector))
    context.layerToLoadOnCompletionDetails(output.id).setPostProcessor(stylers[-1])
