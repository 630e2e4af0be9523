"""A QGIS CRS as the core takes it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Optional

from osgeo import gdal, osr

from .._library import Crs, ToDegrees
from ..versions import WKT_FOR_GDAL


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """GDAL may still raise RuntimeError, if anything in the process has asked it to."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


def unprojection(projected: Any) -> Any:
    angles = projected.CloneGeogCS()
    angles.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    unit = math.degrees(angles.GetAngularUnits())

    def to_degrees(_user: object, count: int, xy: Any) -> bool:
        try:
            with quiet_gdal():
                transform = osr.CoordinateTransformation(projected, angles)
                for i in range(0, 2 * count, 2):
                    xy[i], xy[i + 1] = (unit * angle for angle in transform.TransformPoint(xy[i], xy[i + 1])[:2])
        except (RuntimeError, TypeError):  # The second is how GDAL's bindings say that there is no transformation.
            return False
        return all(map(math.isfinite, xy[:2 * count]))

    return ToDegrees(to_degrees)


def describe_crs(crs: Any) -> Optional[Crs]:
    """None for a plane of unknown units."""
    if not crs.isValid() or crs.description().startswith("Undefined"):
        return None
    own = osr.SpatialReference()
    if own.ImportFromWkt(crs.toWkt(WKT_FOR_GDAL)) != 0:
        raise RuntimeError("GDAL cannot read the layer's CRS")
    own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    kinds = {b"projected": own.IsProjected(), b"engineering": own.IsLocal(), b"geocentric": own.IsGeocentric(),
             b"geographic": own.IsGeographic()}
    kind = next((name for name, holds in kinds.items() if holds), None)
    if kind is None:
        return None
    unit = math.degrees(own.GetAngularUnits()) if kind == b"geographic" else own.GetLinearUnits()
    described = Crs((own.GetName() or "the CRS").encode(), kind, unit)
    if kind in (b"projected", b"geographic"):
        described.semi_major_axis = own.GetSemiMajor()
        described.flattening = 1 / own.GetInvFlattening() if own.GetInvFlattening() > 0 else 0
    if kind == b"projected":
        described.to_degrees = unprojection(own)
    return described
