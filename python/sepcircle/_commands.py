"""A function for each command. scripts/write_python_commands.py writes this from the table of options."""

from collections.abc import Hashable, Sequence
from typing import Any, Literal

from ._inputs import Features, Obstacles
from ._solve import solve


def largest(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    all: bool = False,
    solid: bool = False,
    outlines: bool = False,
    within: Features | None = None,
    max_radius: float | str | None = None,
    clearance: float | str | None = None,
    margin: float | str | None = None,
    disjoint: bool = False,
    priority: Hashable | None = None,
    spacing: float | str | None = None,
    group_by: Hashable | None = None,
    whole: bool = False,
    clearance_field: Hashable | None = None,
    both: bool = False,
    geometry: Literal["polygon", "center"] | None = None,
    planar: bool = False,
    skip_invalid: bool = False,
    engine: Literal["auto", "voronoi"] | None = None,
    threads: int | None = None,
    contacts: bool = False,
    only_solved: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The largest circle round each feature that crosses no obstacle.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    all
        Every locally largest circle, not just the largest.
    solid
        Obstacle polygons are areas, not just outlines.
    outlines
        Obstacle polygons are outlines, and circles may lie inside them.
    within
        Polygons that hold the whole circle.
    max_radius
        Radius at which to stop growing, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    clearance
        Distance to keep from every obstacle or outline, in the CRS's units (metres for degrees) or with its own, as in
        '1.5km'.
    margin
        Distance to spare round the inside, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    disjoint
        Each circle also avoids those of the features before it.
    priority
        Field by which disjoint circles are served, greatest first.
    spacing
        Distance to keep between circles that must not overlap, in the CRS's units (metres for degrees) or with its own,
        as in '1.5km'.
    group_by
        Field whose equal values make one inside.
    whole
        Make one inside from the whole layer.
    clearance_field
        Field with each obstacle's own clearance.
    both
        For the whole layer, also solve with the roles swapped.
    geometry
        Geometry to return (default: a polygon).
    planar
        Treat longitude and latitude as plane coordinates.
    skip_invalid
        Leave out obstacles with bad coordinates instead of stopping.
    engine
        Engine (voronoi is the paper's; the answers are the same).
    threads
        Threads (default: all cores).
    contacts
        Also return a point for each contact.
    only_solved
        Leave out the rows that have no geometry.
    own
        Take an obstacle with a feature's index label and coordinates for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("largest", locals())


def smallest(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    solid: bool = False,
    outlines: bool = False,
    within: Features | None = None,
    clearance: float | str | None = None,
    margin: float | str | None = None,
    group_by: Hashable | None = None,
    whole: bool = False,
    clearance_field: Hashable | None = None,
    both: bool = False,
    geometry: Literal["polygon", "center"] | None = None,
    planar: bool = False,
    skip_invalid: bool = False,
    threads: int | None = None,
    contacts: bool = False,
    only_solved: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The smallest circle round each feature that crosses no obstacle.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    solid
        Obstacle polygons are areas, not just outlines.
    outlines
        Obstacle polygons are outlines, and circles may lie inside them.
    within
        Polygons that hold the whole circle.
    clearance
        Distance to keep from every obstacle or outline, in the CRS's units (metres for degrees) or with its own, as in
        '1.5km'.
    margin
        Distance to spare round the inside, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    group_by
        Field whose equal values make one inside.
    whole
        Make one inside from the whole layer.
    clearance_field
        Field with each obstacle's own clearance.
    both
        For the whole layer, also solve with the roles swapped.
    geometry
        Geometry to return (default: a polygon).
    planar
        Treat longitude and latitude as plane coordinates.
    skip_invalid
        Leave out obstacles with bad coordinates instead of stopping.
    threads
        Threads (default: all cores).
    contacts
        Also return a point for each contact.
    only_solved
        Leave out the rows that have no geometry.
    own
        Take an obstacle with a feature's index label and coordinates for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("smallest", locals())


def enclosing(
    inside: Features,
    *,
    margin: float | str | None = None,
    group_by: Hashable | None = None,
    whole: bool = False,
    geometry: Literal["polygon", "center"] | None = None,
    planar: bool = False,
    threads: int | None = None,
    contacts: bool = False,
    only_solved: bool = False,
    progress: bool = False,
) -> Any:
    """The smallest circle round each feature.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    margin
        Distance to spare round the inside, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    group_by
        Field whose equal values make one inside.
    whole
        Make one inside from the whole layer.
    geometry
        Geometry to return (default: a polygon).
    planar
        Treat longitude and latitude as plane coordinates.
    threads
        Threads (default: all cores).
    contacts
        Also return a point for each contact.
    only_solved
        Leave out the rows that have no geometry.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("enclosing", locals())


def inscribed(
    polygons: Features,
    *,
    all: bool = False,
    max_radius: float | str | None = None,
    clearance: float | str | None = None,
    geometry: Literal["polygon", "center"] | None = None,
    planar: bool = False,
    threads: int | None = None,
    contacts: bool = False,
    only_solved: bool = False,
    progress: bool = False,
) -> Any:
    """The largest circle in each polygon: its pole of inaccessibility.

    Parameters
    ----------
    polygons
        A GeoDataFrame, a GeoSeries or shapely geometries.
    all
        Every locally largest circle, not just the largest.
    max_radius
        Radius at which to stop growing, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    clearance
        Distance to keep from every obstacle or outline, in the CRS's units (metres for degrees) or with its own, as in
        '1.5km'.
    geometry
        Geometry to return (default: a polygon).
    planar
        Treat longitude and latitude as plane coordinates.
    threads
        Threads (default: all cores).
    contacts
        Also return a point for each contact.
    only_solved
        Leave out the rows that have no geometry.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("inscribed", locals())


def empty(
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    all: bool = False,
    top: int | None = None,
    solid: bool = False,
    outlines: bool = False,
    within: Features | None = None,
    center_within: Features | None = None,
    max_radius: float | str | None = None,
    clearance: float | str | None = None,
    clearance_field: Hashable | None = None,
    geometry: Literal["polygon", "center"] | None = None,
    planar: bool = False,
    skip_invalid: bool = False,
    threads: int | None = None,
    contacts: bool = False,
    only_solved: bool = False,
    progress: bool = False,
) -> Any:
    """The largest gap among points, lines and polygons.

    Parameters
    ----------
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    all
        Every locally largest circle, not just the largest.
    top
        Number of gaps to find.
    solid
        Obstacle polygons are areas, not just outlines.
    outlines
        Obstacle polygons are outlines, and circles may lie inside them.
    within
        Polygons that hold the whole circle.
    center_within
        Polygons that hold the centre.
    max_radius
        Radius at which to stop growing, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    clearance
        Distance to keep from every obstacle or outline, in the CRS's units (metres for degrees) or with its own, as in
        '1.5km'.
    clearance_field
        Field with each obstacle's own clearance.
    geometry
        Geometry to return (default: a polygon).
    planar
        Treat longitude and latitude as plane coordinates.
    skip_invalid
        Leave out obstacles with bad coordinates instead of stopping.
    threads
        Threads (default: all cores).
    contacts
        Also return a point for each contact.
    only_solved
        Leave out the rows that have no geometry.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("empty", locals())


def cell(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    group_by: Hashable | None = None,
    whole: bool = False,
    planar: bool = False,
    skip_invalid: bool = False,
    threads: int | None = None,
    pieces: bool = False,
    only_solved: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The cell of the obstacles' arrangement that holds each feature.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    group_by
        Field whose equal values make one inside.
    whole
        Make one inside from the whole layer.
    planar
        Treat longitude and latitude as plane coordinates.
    skip_invalid
        Leave out obstacles with bad coordinates instead of stopping.
    threads
        Threads (default: all cores).
    pieces
        Also return each edge and point of the cells, with its source.
    only_solved
        Leave out the rows that have no geometry.
    own
        Take an obstacle with a feature's index label and coordinates for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `pieces`, a pair of them.
    """
    return solve("cell", locals())


def pack(
    polygons: Features,
    obstacles: Features | Sequence[Features] | Obstacles | None = None,
    *,
    radius: float | str | None = None,
    min_radius: float | str | None = None,
    solid: bool = False,
    outlines: bool = False,
    max_radius: float | str | None = None,
    clearance: float | str | None = None,
    spacing: float | str | None = None,
    clearance_field: Hashable | None = None,
    geometry: Literal["polygon", "center"] | None = None,
    planar: bool = False,
    skip_invalid: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """Circles that do not overlap, in each polygon.

    Parameters
    ----------
    polygons
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    radius
        Radius of equal circles, as many as there is room for, in the CRS's units (metres for degrees) or with its own,
        as in '1.5km'.
    min_radius
        Radius down to which to add the largest circle that fits, in the CRS's units (metres for degrees) or with its
        own, as in '1.5km'.
    solid
        Obstacle polygons are areas, not just outlines.
    outlines
        Obstacle polygons are outlines, and circles may lie inside them.
    max_radius
        Radius at which to stop growing, in the CRS's units (metres for degrees) or with its own, as in '1.5km'.
    clearance
        Distance to keep from every obstacle or outline, in the CRS's units (metres for degrees) or with its own, as in
        '1.5km'.
    spacing
        Distance to keep between circles that must not overlap, in the CRS's units (metres for degrees) or with its own,
        as in '1.5km'.
    clearance_field
        Field with each obstacle's own clearance.
    geometry
        Geometry to return (default: a polygon).
    planar
        Treat longitude and latitude as plane coordinates.
    skip_invalid
        Leave out obstacles with bad coordinates instead of stopping.
    threads
        Threads (default: all cores).
    only_solved
        Leave out the rows that have no geometry.
    own
        Take an obstacle with a feature's index label and coordinates for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
    """
    return solve("pack", locals())
