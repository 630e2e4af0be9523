"""A QGIS CRS as the core takes it, and whether one layer's can be had in another's."""

import ctypes
import math
from contextlib import suppress
from functools import lru_cache
from typing import Any, Optional

from osgeo import osr
from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsLineString,
                       QgsProcessingException)

from .._library import NO_CRS, Crs, Reproject, crs_from, meaning_of
from ..presentation import tr
from ..versions import DEGREES, METRES, UNKNOWN_UNIT, WKT_FOR_GDAL
from .gdal_calls import quiet_gdal
from .messages import refusal


def projection(projected: Any, is_inverse: bool) -> Any:
    """Returns the callback that takes points from degrees onto the map, or back."""
    angles = projected.CloneGeogCS()
    angles.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    unit = math.degrees(angles.GetAngularUnits())
    before, after = (1, unit) if is_inverse else (1 / unit, 1)

    @lru_cache
    def transformation() -> Any:
        return osr.CoordinateTransformation(*((projected, angles) if is_inverse else (angles, projected)))

    def transform(_user: object, count: int, xy: Any) -> bool:
        numbers = ctypes.cast(xy, ctypes.POINTER(ctypes.c_double * (2 * count))).contents
        points = [(before * x, before * y) for x, y in zip(numbers[::2], numbers[1::2])]
        if not all(abs(x) + abs(y) < 1e11 for x, y in points):  # GDAL would unwind Web Mercator one turn at a time.
            numbers[:] = [math.inf] * len(numbers)
            return False
        try:
            with quiet_gdal():
                images = transformation().TransformPoints(points)
        except (RuntimeError, TypeError):  # The second is how GDAL's bindings say that there is no transformation.
            return False
        numbers[:] = [after * number for image in images for number in image[:2]]
        return math.isfinite(sum(numbers))

    return Reproject(transform)


def in_osr(crs: Any) -> Any:
    own = osr.SpatialReference()
    if own.ImportFromWkt(crs.toWkt(WKT_FOR_GDAL)) != 0:
        raise QgsProcessingException(tr("GDAL cannot read the layer's CRS"))
    own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return own


def describe_crs(crs: Any) -> Optional[Crs]:
    """Returns None for no CRS or a placeholder. QGIS calls a CRS invalid if it lacks its code, but keeps its WKT."""
    if not crs.toWkt(WKT_FOR_GDAL):
        return None
    own = in_osr(crs)
    described = crs_from(own.ExportToPROJJSON())
    if described.kind == b"projected":
        described.to_degrees, described.from_degrees = projection(own, True), projection(own, False)
    return None if meaning_of(described) == NO_CRS else described


def crs_to_write(crs: Any, driver: Optional[str]) -> Any:
    """A GeoPackage that is given no CRS claims undefined degrees, so it is given its undefined plane."""
    if describe_crs(crs) is not None:
        return crs
    plane = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]'
    return QgsCoordinateReferenceSystem.fromWkt(plane) if driver == "GPKG" else QgsCoordinateReferenceSystem()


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


def refuse_guessed_datum(what: str, own: Any, target: Any, context: Any) -> None:
    """Heights play no part, so a guess between two of their datums does no harm."""
    pair, options = [in_osr(own), in_osr(target)], osr.CoordinateTransformationOptions()
    options.SetBallparkAllowed(False)
    with quiet_gdal(), suppress(RuntimeError, TypeError):
        for crs in pair:
            crs.DemoteTo2D()
        is_chosen = context.transformContext().hasTransform(own, target)
        if is_chosen or pair[0].IsSameGeogCS(pair[1]) or osr.CreateCoordinateTransformation(*pair, options) is not None:
            return
    raise refusal("cannot reproject {} from {} to {}, as the shift between their datums could only be guessed: set a CRS "
                  "with a known datum in the layer's properties, or reproject it first to take the guess",
                  what, *(crs.GetName() for crs in pair))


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
        refuse_guessed_datum(name, own, target, context)
        return True
    if in_osr(own).IsSame(in_osr(target)):
        return False
    raise QgsProcessingException(tr("cannot reproject {} from {} to {}: give the layers one CRS").format(
        name, *(described.name.decode() for described in known)))


def reprojection(transform: Any) -> Any:
    """Returns the callback by which the core reprojects a layer or its rows."""
    def reproject(_user: object, count: int, xy: Any) -> bool:
        with suppress(QgsCsException):
            line = QgsLineString(xy[:2 * count:2], xy[1:2 * count:2])
            line.transform(transform)
            ctypes.memmove(xy, line.asWkb().data()[-16 * count:], 16 * count)
            return True
        for i in range(0, 2 * count, 2):
            try:
                xy[i], xy[i + 1] = (point := transform.transform(xy[i], xy[i + 1])).x(), point.y()
            except QgsCsException:
                xy[i] = math.inf
        return True

    return Reproject(reproject)
