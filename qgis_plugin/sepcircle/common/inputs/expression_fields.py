"""Refuses a field whose expression fails. QGIS would give it no value, which means no clearance, say."""

from collections.abc import Iterable
from typing import Any

from qgis.core import Qgis, QgsExpression, QgsExpressionContext, QgsFeatureRequest, QgsFields

from ...presentation import tr
from ...versions import is_null
from ..messages import refusal

EXPRESSION_FIELD = Qgis.FieldOrigin.Expression if Qgis.QGIS_VERSION_INT >= 33800 else QgsFields.FieldOrigin.OriginExpression


class ExpressionFields:
    def __init__(self, layer: Any, source: Any, name: str, variables: Any) -> None:
        self.source, self.name, self.variables = source, name, QgsExpressionContext(variables)
        self.texts = {name.lower(): text for i, name in enumerate(layer.fields().names())
                      if layer.fields().fieldOrigin(i) == EXPRESSION_FIELD and (text := layer.expressionField(i))}

    def check(self, columns: Iterable[str], filters: Iterable[str] = ()) -> None:
        """Looks at the features that pass the filters, in these fields and in those that they are worked out from."""
        names, passing = [column.lower() for column in columns], "".join(f" AND ({text}\n)" for text in filters)
        for name in names:
            if name not in self.texts:
                continue
            expression = QgsExpression(self.texts[name])
            names += sorted({column.lower() for column in expression.referencedColumns()}.difference(names))
            blank = QgsFeatureRequest().setFilterExpression(f"{QgsExpression.quotedColumnRef(name)} IS NULL{passing}")
            for feature in self.source.getFeatures(blank.setExpressionContext(self.variables)):
                self.variables.setFeature(feature)
                value = expression.evaluate(self.variables)
                if expression.hasEvalError() or not (is_null(value) or value == ""):
                    cause = expression.evalErrorString() or tr("{} does not fit its type").format(value)
                    raise refusal("the field {} of {} fails on feature {} ({}): mend that feature, or the field's "
                                  "expression", name, self.name, feature.id(), cause)
