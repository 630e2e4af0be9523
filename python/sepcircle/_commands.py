"""A function for each command. scripts/write_python_commands.py writes this from the core's description."""

from collections.abc import Hashable, Sequence
from typing import Any, Literal

from ._inputs import Features, Obstacles
from ._solve import solve

__all__ = [
    "cell",
    "centered",
    "centerline",
    "empty",
    "enclosing",
    "inscribed",
    "largest",
    "narrowest",
    "pack",
    "passages",
    "smallest",
    "zones",
]


def largest(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    max_radius: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    margin: float | str | None = None,
    solid: bool = False,
    within: Features | None = None,
    all: bool = False,
    disjoint: bool = False,
    priority: Hashable | None = None,
    spacing: float | str | None = None,
    group_by: Hashable | None = None,
    whole: bool = False,
    clearance_field: Hashable | None = None,
    edge_clearance: float | str | None = None,
    outlines: bool = False,
    both: bool = False,
    engine: Literal["auto", "voronoi"] | None = None,
    contacts: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The largest circle that holds each feature and crosses no obstacle.

    Use it to size a pivot round a well between ditches, or a clear zone round a building among roads. The centre moves
    to wherever the circle is largest, so it is usually not on the feature: the command centered keeps it there.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    max_radius
        Stop growing a circle at this radius. Its status is then capped. It is in the CRS's units (metres for degrees),
        or has its own, as in '1.5km'.
    clearance
        Keep circles this far from every obstacle. It does not apply to the outline of `within`. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'. It may be a list, with an item for each obstacle
        layer.
    margin
        Leave at least this distance between the feature and the edge of its circle. It is in the CRS's units (metres
        for degrees), or has its own, as in '1.5km'.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    within
        Keep the whole of each circle within these polygons.
    all
        Find every circle that is larger than those centred near it, and not only the largest of them.
    disjoint
        Serve the features one by one, and make each circle an obstacle to those that follow.
    priority
        With `disjoint`, serve first the features with the greatest value in this field.
    spacing
        With `disjoint`, keep circles this far from each other. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'.
    group_by
        Treat the features that have the same value in this field as one.
    whole
        Find one answer for the whole layer, and not one for each feature.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    edge_clearance
        Keep circles this far from the outline of `within`. It is in the CRS's units (metres for degrees), or has its
        own, as in '1.5km'.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    both
        With `whole`, add a row for the circle that holds the obstacles and avoids the features.
    engine
        Choose voronoi to force the paper's algorithm. The answers are the same.
    contacts
        Also write each point where a circle touches an obstacle or its feature.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("largest", locals())


def centered(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    max_radius: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    within: Features | None = None,
    disjoint: bool = False,
    spacing: float | str | None = None,
    clearance_field: Hashable | None = None,
    edge_clearance: float | str | None = None,
    outlines: bool = False,
    contacts: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The largest circle that is centred on each feature, with the nearest obstacle.

    Use it to find how much clear ground there is round a mast or a well. The centre is the point, or for another
    feature the centre of its enclosing circle.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    max_radius
        Stop growing a circle at this radius. Its status is then capped. It is in the CRS's units (metres for degrees),
        or has its own, as in '1.5km'.
    clearance
        Keep circles this far from every obstacle. It does not apply to the outline of `within`. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'. It may be a list, with an item for each obstacle
        layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    within
        Keep the whole of each circle within these polygons.
    disjoint
        Serve the features one by one, and make each circle an obstacle to those that follow.
    spacing
        With `disjoint`, keep circles this far from each other. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    edge_clearance
        Keep circles this far from the outline of `within`. It is in the CRS's units (metres for degrees), or has its
        own, as in '1.5km'.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    contacts
        Also write each point where a circle touches an obstacle or its feature.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `contacts`, a pair of them.
    """
    return solve("centered", locals())


def smallest(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    margin: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    within: Features | None = None,
    group_by: Hashable | None = None,
    whole: bool = False,
    clearance_field: Hashable | None = None,
    edge_clearance: float | str | None = None,
    outlines: bool = False,
    both: bool = False,
    contacts: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The smallest circle that holds each feature and crosses no obstacle.

    Use it for the shortest round fence that holds a grove and crosses no path.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    margin
        Leave at least this distance between the feature and the edge of its circle. It is in the CRS's units (metres
        for degrees), or has its own, as in '1.5km'.
    clearance
        Keep circles this far from every obstacle. It does not apply to the outline of `within`. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'. It may be a list, with an item for each obstacle
        layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    within
        Keep the whole of each circle within these polygons.
    group_by
        Treat the features that have the same value in this field as one.
    whole
        Find one answer for the whole layer, and not one for each feature.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    edge_clearance
        Keep circles this far from the outline of `within`. It is in the CRS's units (metres for degrees), or has its
        own, as in '1.5km'.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    both
        With `whole`, add a row for the circle that holds the obstacles and avoids the features.
    contacts
        Also write each point where a circle touches an obstacle or its feature.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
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
    contacts: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    progress: bool = False,
) -> Any:
    """The smallest circle that holds each feature.

    Use it for the range of a set of sightings, or for the place whose furthest customer is nearest.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    margin
        Leave at least this distance between the feature and the edge of its circle. It is in the CRS's units (metres
        for degrees), or has its own, as in '1.5km'.
    group_by
        Treat the features that have the same value in this field as one.
    whole
        Find one answer for the whole layer, and not one for each feature.
    contacts
        Also write each point where a circle touches an obstacle or its feature.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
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
    obstacles: Features | Sequence[Features] | Obstacles | None = None,
    *,
    per_part: bool = False,
    min_radius: float | str | None = None,
    max_radius: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    top: int | None = None,
    all: bool = False,
    group_by: Hashable | None = None,
    whole: bool = False,
    bridge: float | str | None = None,
    edge_clearance: float | str | None = None,
    clearance_field: Hashable | None = None,
    outlines: bool = False,
    contacts: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The largest circle in each polygon: its pole of inaccessibility.

    Use it to place a label, or to find the widest spot of a field or a lake, as for a landing site.

    Parameters
    ----------
    polygons
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    per_part
        Find the largest circle of each part of a multipolygon, as for a label on each island.
    min_radius
        Leave out circles that are smaller than this. It is in the CRS's units (metres for degrees), or has its own, as
        in '1.5km'.
    max_radius
        Stop growing a circle at this radius. Its status is then capped. It is in the CRS's units (metres for degrees),
        or has its own, as in '1.5km'.
    clearance
        Keep this far from the outline and from every obstacle. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'. It may be a list, with an item for each obstacle layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    top
        Find this many of each feature's local maxima, from the largest down.
    all
        Find every circle that is larger than those centred near it, and not only the largest of them.
    group_by
        Work in the union of the polygons that have the same value in this field.
    whole
        Work in the union of all the polygons, and not in each by itself.
    bridge
        With `whole` or `group_by`, first close the gaps under this wide between the polygons, such as farm tracks. The
        default closes only hairlines. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    edge_clearance
        Keep this far from the polygons' outline, in place of `clearance`. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    contacts
        Also write each point where a circle touches an obstacle or its feature.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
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
    top: int | None = None,
    disjoint: bool = False,
    spacing: float | str | None = None,
    center_within: Features | None = None,
    within: Features | None = None,
    min_radius: float | str | None = None,
    max_radius: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    all: bool = False,
    clearance_field: Hashable | None = None,
    edge_clearance: float | str | None = None,
    outlines: bool = False,
    contacts: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    progress: bool = False,
) -> Any:
    """The largest gap among points, lines and polygons.

    Use it to find the places that are furthest from every station or road, or a short list of separate sites.

    Parameters
    ----------
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    top
        These circles may overlap, unless `disjoint` is given. Find the largest circle of each of this many gaps, from
        the largest down.
    disjoint
        With `top`, find separate sites: the largest circle, then the largest that avoids it, and so on.
    spacing
        With `disjoint`, keep the sites this far from each other. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'.
    center_within
        Keep each centre within these polygons. The default is the obstacles' convex hull.
    within
        Keep the whole of each circle within these polygons.
    min_radius
        Leave out circles that are smaller than this. It is in the CRS's units (metres for degrees), or has its own, as
        in '1.5km'.
    max_radius
        Stop growing a circle at this radius. Its status is then capped. It is in the CRS's units (metres for degrees),
        or has its own, as in '1.5km'.
    clearance
        Keep circles this far from every obstacle. It does not apply to the outline of `within`. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'. It may be a list, with an item for each obstacle
        layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    all
        Find every circle that is larger than those centred near it, and not only the largest of them.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    edge_clearance
        Keep circles this far from the outline of `within`. It is in the CRS's units (metres for degrees), or has its
        own, as in '1.5km'.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    contacts
        Also write each point where a circle touches an obstacle or its feature.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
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
    pieces: bool = False,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The area round each feature that the obstacles enclose.

    Use it to find the block round each house, or the paddock round each trough.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    group_by
        Treat the features that have the same value in this field as one.
    whole
        Find one answer for the whole layer, and not one for each feature.
    pieces
        Also write each edge and point of the cells, with the obstacle that it comes from.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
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
    sizes: Sequence[float | str] | None = None,
    min_radius: float | str | None = None,
    max_radius: float | str | None = None,
    spacing: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    group_by: Hashable | None = None,
    whole: bool = False,
    bridge: float | str | None = None,
    edge_clearance: float | str | None = None,
    effort: int | None = None,
    clearance_field: Hashable | None = None,
    outlines: bool = False,
    summary: bool = False,
    geometry: Literal["polygon", "center", "radius"] | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """Circles that do not overlap, in each polygon.

    Use it to fit pivots into a farm, tanks onto a site or trees into a park. No further circle fits in the result, but
    another layout might hold more. Each feature is packed in its turn, clear of earlier circles, unless --whole or
    --group-by joins them.

    Parameters
    ----------
    polygons
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    radius
        Place as many equal circles of this radius as there is room for. For several radii, use `sizes` or `min_radius`
        instead. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    sizes
        Use only these radii, and cover as much ground with them as can be found.
    min_radius
        Keep adding the largest circle that fits, until none this large does. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    max_radius
        With `min_radius`, first place as many circles of this radius as fit. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    spacing
        Keep the circles at least this far from each other. It is in the CRS's units (metres for degrees), or has its
        own, as in '1.5km'.
    clearance
        Keep this far from the outline and from every obstacle. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'. It may be a list, with an item for each obstacle layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    group_by
        Work in the union of the polygons that have the same value in this field.
    whole
        Work in the union of all the polygons, and not in each by itself.
    bridge
        With `whole` or `group_by`, first close the gaps under this wide between the polygons, such as farm tracks. The
        default closes only hairlines. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    edge_clearance
        Keep this far from the polygons' outline, in place of `clearance`. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    effort
        Search this many times as long. More effort never gives a worse result.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    summary
        Also list each input feature with its number of circles, its area, and how much of that they cover.
    geometry
        Choose what stands for a circle; radius is a line from its centre to its first contact. The default is a
        polygon, which holds the feature and enters no obstacle.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `summary`, a pair of them.
    """
    return solve("pack", locals())


def centerline(
    polygons: Features,
    obstacles: Features | Sequence[Features] | Obstacles | None = None,
    *,
    keep: Literal["network", "main", "all", "label"] | None = None,
    extend: bool = False,
    smooth: bool = False,
    connect: bool = False,
    through: Features | None = None,
    tolerance: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    group_by: Hashable | None = None,
    whole: bool = False,
    bridge: float | str | None = None,
    min_branch: float | str | None = None,
    edge_clearance: float | str | None = None,
    clearance_field: Hashable | None = None,
    outlines: bool = False,
    sections: float | str | None = None,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The lines along the middle of each polygon, with their widths.

    Use it to turn rivers or roads into lines, to measure their width, or to label a lake. There is no spacing to
    choose, and spurs are left out.

    Parameters
    ----------
    polygons
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    keep
        Choose network, the default, for the lines without spurs; main for the way through each part that takes in most
        area; all for the whole axis; or label for one gentle line that a name can follow.
    extend
        Carry each end straight on to the outline.
    smooth
        Draw smooth lines with few vertices, with one node at each crossroads.
    connect
        Take polygons that adjoin as one ground, and cut its lines where they pass from one to the next. Each line keeps
        its own polygon's attributes.
    through
        Draw one line through these points, in their order, by the way that is short and wide.
    tolerance
        Let the chords of a curve stray this far. The default is 1% of the distance to the outline. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'.
    clearance
        Keep this far from the outline and from every obstacle. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'. It may be a list, with an item for each obstacle layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    group_by
        Work in the union of the polygons that have the same value in this field.
    whole
        Work in the union of all the polygons, and not in each by itself.
    bridge
        With `whole` or `group_by`, first close the gaps under this wide between the polygons, such as farm tracks. The
        default closes only hairlines. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    min_branch
        Drop a branch that reaches less than this beyond the circle at its junction. The default is that circle's
        radius. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    edge_clearance
        Keep this far from the polygons' outline, in place of `clearance`. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    sections
        Also draw a section across the polygon, with its width, at this interval along each line. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `sections`, a pair of them.
    """
    return solve("centerline", locals())


def narrowest(
    polygons: Features,
    obstacles: Features | Sequence[Features] | Obstacles | None = None,
    *,
    below: float | str | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    solid: bool = False,
    group_by: Hashable | None = None,
    whole: bool = False,
    bridge: float | str | None = None,
    min_branch: float | str | None = None,
    edge_clearance: float | str | None = None,
    clearance_field: Hashable | None = None,
    outlines: bool = False,
    parts: bool = False,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """A line across the narrowest place of each polygon.

    Use it to find where a pavement, a channel or a corridor is tightest. Corners do not count.

    Parameters
    ----------
    polygons
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    below
        Find every place that is narrower than this, and not only the narrowest. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    clearance
        Keep this far from the outline and from every obstacle. It is in the CRS's units (metres for degrees), or has
        its own, as in '1.5km'. It may be a list, with an item for each obstacle layer.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    group_by
        Work in the union of the polygons that have the same value in this field.
    whole
        Work in the union of all the polygons, and not in each by itself.
    bridge
        With `whole` or `group_by`, first close the gaps under this wide between the polygons, such as farm tracks. The
        default closes only hairlines. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    min_branch
        Drop a branch that reaches less than this beyond the circle at its junction. The default is that circle's
        radius. It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'.
    edge_clearance
        Keep this far from the polygons' outline, in place of `clearance`. It is in the CRS's units (metres for
        degrees), or has its own, as in '1.5km'.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    parts
        With `below`, also write each piece of ground that no circle of that diameter covers. Plain corners are left
        out.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `parts`, a pair of them.
    """
    return solve("narrowest", locals())


def passages(
    obstacles: Features | Sequence[Features] | Obstacles,
    *,
    below: float | str | None = None,
    solid: bool = False,
    within: Features | None = None,
    clearance: float | str | Sequence[float | str | None] | None = None,
    clearance_field: Hashable | None = None,
    edge_clearance: float | str | None = None,
    outlines: bool = False,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    progress: bool = False,
) -> Any:
    """A line across each narrow gap between obstacles.

    Use it to find where buildings stand too close for a fire engine, or posts for a wheelchair. An alley between
    parallel walls gives one line.

    Parameters
    ----------
    obstacles
        The points, lines and polygons to avoid: a layer, a list of layers, or `Obstacles`.
    below
        Find each gap that is narrower than this. It is in the CRS's units (metres for degrees), or has its own, as in
        '1.5km'.
    solid
        Keep out of even an obstacle polygon that holds the feature. Otherwise such a one is a fence round the feature
        of largest, centered, smallest or cell.
    within
        Keep the whole of each circle within these polygons.
    clearance
        Keep circles this far from every obstacle. It does not apply to the outline of `within`. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'. It may be a list, with an item for each obstacle
        layer.
    clearance_field
        Take each obstacle's own clearance from this field, in its layer's units. Any that has none needs `clearance`.
    edge_clearance
        Keep circles this far from the outline of `within`. It is in the CRS's units (metres for degrees), or has its
        own, as in '1.5km'.
    outlines
        Take only the outlines of obstacle polygons for obstacles, so that the result may lie inside them.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
    """
    return solve("passages", locals())


def zones(
    inside: Features,
    obstacles: Features | Sequence[Features] | Obstacles | None = None,
    *,
    max_distance: float | str | None = None,
    within: Features | None = None,
    group_by: Hashable | None = None,
    tolerance: float | str | None = None,
    colors: bool = False,
    outlines: bool = False,
    borders: bool = False,
    fields: Sequence[Hashable] | None = None,
    output_crs: Any = None,
    skip_invalid: bool = False,
    planar: bool = False,
    threads: int | None = None,
    only_solved: bool = False,
    explain: bool = False,
    own: bool = True,
    progress: bool = False,
) -> Any:
    """The ground that is nearer to each feature than to any other.

    Use it to find each building's plot, to buffer features without overlap, or to draw the median lines between coasts.
    Obstacles are barriers, such as streets: ground goes to the nearest feature in its own block. Only a closed block
    counts, so a dead end parts nothing.

    Parameters
    ----------
    inside
        A GeoDataFrame, a GeoSeries or shapely geometries.
    obstacles
        The barriers: a layer, a list of layers, or `Obstacles`.
    max_distance
        Stop each zone this far from its feature, which makes buffers that do not overlap. It is in the CRS's units
        (metres for degrees), or has its own, as in '1.5km'.
    within
        Stop the zones at the outline of these polygons. With no limit given, they stop at the features' convex hull,
        grown by a tenth of its diameter.
    group_by
        Find one zone for the features that have the same value in this field.
    tolerance
        Let the chords of a curve stray this far. The default is 1% of the distance to the feature. It is in the CRS's
        units (metres for degrees), or has its own, as in '1.5km'.
    colors
        Add the field color_id, a small number that differs between neighbours.
    outlines
        Take only the outlines of obstacle polygons for barriers, so that zones may lie inside them, as in street
        blocks.
    borders
        Also write a line for each pair of neighbouring zones, with the least width between their features.
    fields
        Copy only these attributes of the features, or none if the list is empty. The default is all.
    output_crs
        Reproject the geometry to this CRS, with circles as polygons. The fields stay as they are.
    skip_invalid
        Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.
    planar
        Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.
    threads
        Use this many threads. The default is one for each core, and the result does not depend on it.
    only_solved
        Leave out the rows that have no geometry.
    explain
        Add the field reason, which says in plain words why a row has no geometry.
    own
        Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.
    progress
        Show a bar on standard error.

    Returns
    -------
    GeoDataFrame
        With `borders`, a pair of them.
    """
    return solve("zones", locals())
