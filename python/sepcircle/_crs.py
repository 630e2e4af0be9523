"""A CRS as the core takes it, and the way from one CRS to another."""

from functools import lru_cache
from typing import Any

import numpy as np
import pyproj

from . import _library
from ._shapes import Array


def known(crs: pyproj.CRS | None) -> pyproj.CRS | None:
    """Returns None also for a CRS that only stands for having none, as a GeoPackage's srs_id 0 does."""
    return None if crs is None or _library.meaning_of(described(crs.srs)) == _library.NO_CRS else crs


def has_angles(crs: pyproj.CRS | None) -> bool:
    return crs is not None and _library.meaning_of(described(crs.srs)) == _library.ANGLES


def unit_of_length(crs: pyproj.CRS | None) -> float:
    """Returns the unit of a distance that names none, in metres. With no CRS, any will do."""
    return 1.0 if crs is None or has_angles(crs) else float(described(crs.srs).unit)


@lru_cache(maxsize=32)
def described(definition: str) -> _library.Crs:
    """`definition` is a CRS's `srs`, which is far quicker to compare than the CRS."""
    crs = pyproj.CRS(definition)
    facts = _library.crs_from(crs.to_json())
    if not crs.is_projected or crs.geodetic_crs is None:
        return facts
    try:
        unproject = pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
    except pyproj.exceptions.ProjError:
        return facts
    degrees = _library.crs_from(crs.geodetic_crs.to_json()).unit

    def to_degrees(_user: object, count: int, xy: Any) -> bool:
        points = np.ctypeslib.as_array(xy, (count, 2))
        points[:] = np.column_stack(unproject.transform(*points.T)) * degrees
        return bool(np.isfinite(points).all())

    def from_degrees(_user: object, count: int, xy: Any) -> bool:
        points = np.ctypeslib.as_array(xy, (count, 2))
        longitudes, latitudes = points.T / degrees
        points[:] = np.column_stack(unproject.transform(longitudes, latitudes, direction="INVERSE"))
        return True

    facts.to_degrees, facts.from_degrees = _library.ToDegrees(to_degrees), _library.Reproject(from_degrees)
    return facts


@lru_cache(maxsize=32)
def _transformer(source: str, target: str) -> pyproj.Transformer:
    return pyproj.Transformer.from_crs(source, target, always_xy=True)


@lru_cache(maxsize=32)
def _is_datum_shift_guessed(*definitions: str) -> bool:
    """Heights play no part, so a guess between two of their datums does no harm."""
    source, target = (crs.sub_crs_list[0] if crs.is_compound else crs for crs in map(pyproj.CRS, definitions))
    try:
        pyproj.Transformer.from_crs(source, target, allow_ballpark=False)
    except pyproj.exceptions.ProjError:
        return source.geodetic_crs != target.geodetic_crs
    return False


def unprojected(xy: Array, crs: pyproj.CRS) -> Array:
    """Returns degrees, which are infinite off the map."""
    points = np.array(xy, float, order="C")
    if len(points) > 0:
        described(crs.srs).to_degrees(None, len(points), np.ctypeslib.as_ctypes(points.reshape(-1)))
    return points


def reprojected(xy: Array, source: pyproj.CRS | None, target: pyproj.CRS | None, name: str) -> Array:
    """Heights play no part, so an unknown one spoils nothing. What has no image becomes infinite."""
    if source is None or target is None or source == target:
        return xy
    try:
        transformer = _transformer(source.srs, target.srs)
    except pyproj.exceptions.ProjError:
        raise ValueError(f"cannot reproject {name} from {source.name} to {target.name}: give both one CRS") from None
    if _is_datum_shift_guessed(source.srs, target.srs):
        raise ValueError(
            f"cannot reproject {name} from {source.name} to {target.name}, as the shift between their datums could only "
            "be guessed: call set_crs() with a CRS whose datum is known, or to_crs() to accept the guess"
        )
    return np.column_stack(transformer.transform(*xy.T))


def reprojection(source: pyproj.CRS | None, target: pyproj.CRS, name: str = "the result") -> Any:
    """Returns the callback by which the core reprojects a layer or its rows."""
    reprojected(np.empty((0, 2)), source, target, name)  # No exception can leave a callback.

    def reproject(_user: object, count: int, xy: Any) -> bool:
        points = np.ctypeslib.as_array(xy, (count, 2))
        points[:] = reprojected(points, source, target, name)
        return True

    return _library.Reproject(reproject)
