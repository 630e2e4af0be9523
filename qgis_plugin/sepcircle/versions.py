"""What differs between the releases of QGIS, from 3.22 on. Its enums moved into the class Qgis by stages."""

from typing import Any

from qgis import core
from qgis.core import Qgis
from qgis.PyQt.QtCore import QMetaType, QVariant

_PLACEMENT = Qgis.LabelPlacement if Qgis.QGIS_VERSION_INT >= 32600 else core.QgsPalLayerSettings.Placement
OVER_POINT, CURVED = _PLACEMENT.OverPoint, _PLACEMENT.Curved
ON_LINE = (
    Qgis.LabelLinePlacementFlag if Qgis.QGIS_VERSION_INT >= 33200 else core.QgsLabeling.LinePlacementFlag
).OnLine

if Qgis.QGIS_VERSION_INT >= 33000:
    WkbType = Qgis.WkbType
    POLYGON_GEOMETRY = Qgis.GeometryType.Polygon
    METRES_ON_THE_MAP = Qgis.RenderUnit.MetersInMapUnits
    Unit = Qgis.DistanceUnit
    METRES, DEGREES, UNKNOWN_UNIT = Unit.Meters, Unit.Degrees, Unit.Unknown
    LENGTHS = [METRES, Unit.Kilometers, Unit.Feet, Unit.Yards, Unit.Miles, Unit.NauticalMiles]
else:
    WkbType = core.QgsWkbTypes.Type
    POLYGON_GEOMETRY = core.QgsWkbTypes.GeometryType.PolygonGeometry
    METRES_ON_THE_MAP = core.QgsUnitTypes.RenderUnit.RenderMetersInMapUnits
    Unit = core.QgsUnitTypes.DistanceUnit
    METRES, DEGREES, UNKNOWN_UNIT = Unit.DistanceMeters, Unit.DistanceDegrees, Unit.DistanceUnknownUnit
    LENGTHS = [METRES, Unit.DistanceKilometers, Unit.DistanceFeet, Unit.DistanceYards, Unit.DistanceMiles,
               Unit.DistanceNauticalMiles]

if Qgis.QGIS_VERSION_INT >= 33600:
    Layers = Qgis.ProcessingSourceType
    ANY_LAYER, POINT_LAYER = Layers.VectorAnyGeometry, Layers.VectorPoint
    LINE_LAYER, POLYGON_LAYER = Layers.VectorLine, Layers.VectorPolygon
    WHOLE_NUMBER = Qgis.ProcessingNumberParameterType.Integer
    ADVANCED, OPTIONAL = Qgis.ProcessingParameterFlag.Advanced, Qgis.ProcessingParameterFlag.Optional
    NO_GEOMETRY = Qgis.FeatureRequestFlag.NoGeometry
    WKT_FOR_GDAL = Qgis.CrsWktVariant.PreferredGdal
    NO_CHECK, ABORT_ON_INVALID = Qgis.InvalidGeometryCheck.NoCheck, Qgis.InvalidGeometryCheck.AbortOnInvalid
    HAS_OWN_CHECK = Qgis.ProcessingFeatureSourceDefinitionFlag.OverrideDefaultGeometryCheck
else:
    Layers = core.QgsProcessing.SourceType
    ANY_LAYER, POINT_LAYER = Layers.TypeVectorAnyGeometry, Layers.TypeVectorPoint
    LINE_LAYER, POLYGON_LAYER = Layers.TypeVectorLine, Layers.TypeVectorPolygon
    WHOLE_NUMBER = core.QgsProcessingParameterNumber.Type.Integer
    ADVANCED = core.QgsProcessingParameterDefinition.Flag.FlagAdvanced
    OPTIONAL = core.QgsProcessingParameterDefinition.Flag.FlagOptional
    NO_GEOMETRY = core.QgsFeatureRequest.Flag.NoGeometry
    WKT_FOR_GDAL = core.QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL
    NO_CHECK = core.QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck
    ABORT_ON_INVALID = core.QgsFeatureRequest.InvalidGeometryCheck.GeometryAbortOnInvalid
    HAS_OWN_CHECK = core.QgsProcessingFeatureSourceDefinition.Flag.FlagOverrideDefaultGeometryCheck

if Qgis.QGIS_VERSION_INT >= 33800:
    STORED_FIELD = Qgis.FieldOrigin.Provider
    FieldType = QMetaType.Type
    TEXT_FIELD = FieldType.QString
else:
    STORED_FIELD = core.QgsFields.FieldOrigin.OriginProvider
    FieldType = QVariant.Type
    TEXT_FIELD = FieldType.String

HAS_WIDGET_TYPES = Qgis.QGIS_VERSION_INT >= 40400
"""Whether a parameter's widget comes from a registered factory. QGIS 4.4 no longer makes one from the name of its
class, and before that the registry loses a wrapper that is written in Python (qgis/QGIS issue 67401)."""


def is_null(value: Any) -> bool:
    """With Qt 5 a null is a QVariant."""
    return value is None or (isinstance(value, QVariant) and bool(value.isNull()))
