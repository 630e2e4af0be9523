"""Finds the faults of a layer's SQL that SQLite forgives, or that QGIS does not pass on."""

import re
from typing import Any, Optional

from osgeo import gdal
from qgis.core import QgsVectorLayer, QgsVirtualLayerDefinition
from qgis.PyQt.QtCore import QUrl

from ...presentation import tr
from ..gdal_calls import quiet_gdal
from ..identity import Identity
from ..messages import name_of, refusal
from ..sql import quoted, rows_of, selection

NAME = r'"(?:[^"]|"")*"'
TOKEN = re.compile(rf"""--[^\n]* | /\*.*?\*/ | (?:'[^']*'|\b\d+)(?:\s*[=<>!]+)?
                   | (?:(?<![<>])=|<>|\bLIKE|\bGLOB)\s*{NAME} | \bIN\s*\((?:\s*{NAME}\s*,?)+\) | ({NAME})""",
                   re.IGNORECASE | re.DOTALL | re.VERBOSE)
"""The pattern's group is a name in double quotes, unless that stands where people write a value, as in kind = "path"."""


def strict(sql: str) -> str:
    """SQLite takes a name in double quotes for text if there is no such column, but not one in backticks."""
    return TOKEN.sub(lambda token: "`{}`".format(token[1][1:-1].replace('""', '"').replace("`", "``")) if token[1] else
                     token[0], sql)


def refuse_missing_column(complaint: str, sql: str, layer: Any) -> None:
    missing = re.search(r"no such column: ([^\n<]*)", complaint)
    if missing and quoted(missing[1]) in sql:
        raise refusal("the filter of {} names {}, which is no field of that layer: its fields are ({}), and text goes in "
                      "single quotes", name_of(layer), missing[1], ", ".join(layer.fields().names()))


def refuse_misspelt_subset(layer: Any, identity: Identity) -> None:
    for driver, path, table in identity.provenance.datasets[:1] if '"' in layer.subsetString() else []:
        if driver in ("GPKG", "SQLite"):
            sql = selection(quoted(table), layer.subsetString())
            try:
                with quiet_gdal():
                    rows_of(gdal.OpenEx(path, gdal.OF_VECTOR), f"SELECT 1 FROM ({strict(sql)}\n) LIMIT 0")
            except RuntimeError as error:
                refuse_missing_column(str(error), sql, layer)


def loss_in_virtual_layer(layer: Any) -> Optional[str]:
    """QGIS takes a row on which the query fails for the end. A count of the rows then gives no row at all."""
    own, trial = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode())), QgsVirtualLayerDefinition()
    for source in own.sourceLayers():
        if source.isReferenced():
            trial.addSource(source.name(), source.reference())
        else:
            trial.addSource(source.name(), source.source(), source.provider(), source.encoding())
    if not own.query() and not own.sourceLayers():
        return None
    table = "({}\n)".format(own.query().rstrip("; \t\r\n")) if own.query() else quoted(own.sourceLayers()[0].name())
    sql = selection(table, layer.subsetString())
    # DISTINCT has every column worked out, and the comment spares QGIS a run to find the type.
    trial.setQuery(f"SELECT count(*) AS total /*:int*/ FROM (SELECT DISTINCT * FROM ({strict(sql)}\n))")
    counted = QgsVectorLayer(trial.toString(), "", "virtual")
    if not counted.isValid():
        refuse_missing_column(counted.dataProvider().error().summary(), sql, layer)
        return None
    return None if list(counted.getFeatures()) else tr("its query fails on a row")
