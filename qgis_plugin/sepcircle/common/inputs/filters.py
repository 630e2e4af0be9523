"""Refuses a filter that fails. QGIS would take each feature on which it fails for one that does not pass."""

from typing import Any

from qgis.core import QgsExpression, QgsExpressionContext, QgsFeatureRequest, QgsVectorLayerFeatureSource

from ...presentation import tr
from ...versions import NO_GEOMETRY
from ..messages import refusal

FILTERED_BY_EXPRESSIONS = ("memory", "delimitedtext")
"""The other providers leave a layer's filter to GDAL or a database, which reports a failure."""

VARIABLES_OF_A_FEATURE = {"", "feature", "id", "geometry"}
MAKERS_OF_VARIABLES = {"with_variable", "array_foreach", "array_filter", "aggregate", "relation_aggregate"}


class Filter:
    def __init__(self, text: str, source: Any, name: str, variables: Any) -> None:
        """Refuses what is wrong whatever the features are. `source` has them all, and `name` is for messages."""
        self.text, self.source, self.name, self.variables = text, source, name, QgsExpressionContext(variables)
        expression, fields = QgsExpression(text), source.fields()
        if expression.hasParserError():
            raise refusal("the filter of {} is no expression: {}", name, expression.parserErrorString().strip())
        for column in sorted(expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}):
            if fields.lookupField(column) < 0:
                raise refusal("the filter of {} names {}, which is no field of that layer: its fields are ({})", name,
                              column, ", ".join(fields.names()))
        if not MAKERS_OF_VARIABLES.intersection(expression.referencedFunctions()):
            for variable in sorted(set(expression.referencedVariables()) - VARIABLES_OF_A_FEATURE):
                if not variables.hasVariable(variable):
                    raise refusal("the filter of {} names @{}, which is no variable", name, variable)

    def check_features(self) -> None:
        # The filter's text may end in a comment.
        fails = QgsFeatureRequest().setFilterExpression(f"try(CASE WHEN ({self.text}\n) THEN false ELSE false END, true)")
        fails.setExpressionContext(self.variables).setLimit(1)
        expression = QgsExpression(self.text)
        if not expression.needsGeometry():
            fails.setFlags(NO_GEOMETRY)
        for feature in self.source.getFeatures(fails):
            self.variables.setFeature(feature)
            expression.evaluate(self.variables)
            raise refusal("the filter of {} fails on feature {} ({}): mend that feature, or the filter", self.name,
                          feature.id(), expression.evalErrorString() or tr("it is neither true nor false"))


def filters_of(value: Any, layer: Any, name: str, variables: Any) -> list[Filter]:
    """Returns the expressions that filter a source: its layer's own, and from QGIS 3.32 on that of its parameter."""
    filters = []
    if text := getattr(value, "filterExpression", ""):
        filters.append(Filter(text, QgsVectorLayerFeatureSource(layer), name, variables))
    if layer.providerType() in FILTERED_BY_EXPRESSIONS and layer.subsetString():
        whole = layer.clone()
        whole.setSubsetString("")
        filters.append(Filter(layer.subsetString(), QgsVectorLayerFeatureSource(whole), name, variables))
    return filters
