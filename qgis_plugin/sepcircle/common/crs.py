"""The facts of a QGIS CRS, for the core to decide what it means, and whether one layer's can be had in another's."""

import math
from functools import lru_cache
from typing import Any, Optional

from osgeo import osr
from qgis.core import QgsCoordinateTransform, QgsCsException, QgsProcessingException

from .._library import NO_CRS, Crs, Reproject, ToDegrees, meaning_of, unit_of_length
from ..presentation import tr
from ..versions import DEGREES, METRES, UNKNOWN_UNIT, WKT_FOR_GDAL
from .gdal_calls import quiet_gdal


def unprojection(projected: Any) -> Any:
    angles = projected.CloneGeogCS()
    angles.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    unit = math.degrees(angles.GetAngularUnits())

    @lru_cache
    def transform() -> Any:
        return osr.CoordinateTransformation(projected, angles)

    def to_degrees(_user: object, count: int, xy: Any) -> bool:
        try:
            with quiet_gdal():
                for i in range(0, 2 * count, 2):
                    xy[i], xy[i + 1] = (unit * angle for angle in transform().TransformPoint(xy[i], xy[i + 1])[:2])
        except (RuntimeError, TypeError):  # The second is how GDAL's bindings say that there is no transformation.
            return False
        return all(map(math.isfinite, xy[:2 * count]))

    return ToDegrees(to_degrees)


def in_osr(crs: Any) -> Any:
    own = osr.SpatialReference()
    if own.ImportFromWkt(crs.toWkt(WKT_FOR_GDAL)) != 0:
        raise QgsProcessingException(tr("GDAL cannot read the layer's CRS"))
    own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return own


def kind_of(own: Any) -> bytes:
    if own.IsProjected() or own.IsGeocentric():
        return b"projected" if own.IsProjected() else b"geocentric"
    if own.IsGeographic():
        return b"spherical" if own.IsDerivedGeographic() else b"geographic"
    return b"spherical" if "CS[spherical" in own.ExportToWkt(["FORMAT=WKT2"]) else b"engineering"


def describe_crs(crs: Any) -> Optional[Crs]:
    """Returns None for no CRS or a placeholder. QGIS calls a CRS invalid if it lacks its code, but keeps its WKT."""
    if not crs.toWkt(WKT_FOR_GDAL):
        return None
    own = in_osr(crs)
    kind = kind_of(own)
    has_angles = kind in (b"geographic", b"spherical")
    unit = math.degrees(own.GetAngularUnits()) if has_angles else own.GetLinearUnits()
    described = Crs((own.GetName() or "the CRS").encode(), kind, unit)
    if has_angles or kind == b"projected":
        described.semi_major_axis = own.GetSemiMajor()
        described.flattening = 1 / own.GetInvFlattening() if own.GetInvFlattening() > 0 else 0
    if kind == b"projected":
        described.to_degrees = unprojection(own)
    return None if meaning_of(described) == NO_CRS else described


def unit_of(crs: Any, is_planar: bool) -> Any:
    """Returns the unit of the distances of a run on a layer in this CRS."""
    unit = UNKNOWN_UNIT if describe_crs(crs) is None else crs.mapUnits()
    return METRES if unit == DEGREES and not is_planar else unit


def crs_of(source: Any, layer: Any) -> Any:
    """QGIS 3.40 may give a layer no CRS if it lacks the file's code, though the layer's provider keeps the WKT."""
    own = source.sourceCrs()
    provider = None if layer is None else layer.dataProvider()
    # If QGIS knows the file's CRS, then the user has taken it from the layer.
    return own if own.toWkt(WKT_FOR_GDAL) or provider is None or provider.crs().isValid() else provider.crs()


def metres_per_unit_of(crs: Any) -> Optional[float]:
    """Returns the metres in the unit that a layer in this CRS gives its lengths in."""
    described = describe_crs(crs)
    return None if described is None else unit_of_length(described)


def needs_reprojecting(layer: Any, first: Any, context: Any) -> bool:
    """Raises if it cannot be done, as QGIS would then leave the coordinates as they are."""
    own, target, name = layer.crs, first.crs, layer.name
    if own.isValid() and own == target:
        return False
    known = [described for described in map(describe_crs, (own, target)) if described is not None]
    if len(known) == 1:
        raise QgsProcessingException(tr("Just one of {} and {} has a CRS: set the other's in its layer properties").format(
            name, first.name))
    if not known:
        return False
    if QgsCoordinateTransform(own, target, context.transformContext()).isValid():
        return True
    if in_osr(own).IsSame(in_osr(target)):
        return False
    raise QgsProcessingException(tr("cannot reproject {} from {} to {}: give the layers one CRS").format(
        name, *(described.name.decode() for described in known)))


def reprojection(transform: Any) -> Any:
    """Returns the callback by which the core reprojects its rows."""
    def reproject(_user: object, count: int, xy: Any) -> bool:
        for i in range(0, 2 * count, 2):
            try:
                xy[i], xy[i + 1] = (point := transform.transform(xy[i], xy[i + 1])).x(), point.y()
            except QgsCsException:
                xy[i] = math.inf
        return True

    return Reproject(reproject)
