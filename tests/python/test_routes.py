"""Random shapes, valid or not, mean the same by every route and through every front end."""

import geopandas as gpd
import numpy as np
import pytest
import shapely
from front_ends import Job
from test_hazards import UTM, front_end, layer  # noqa: F401

COUNT = 60


def random_shapes(seed, has_heights):
    """Returns multipolygons that lie apart. Their rings cross, repeat edges and overlap, and half are on a grid."""
    random = np.random.default_rng(seed)

    def ring(number):
        points = random.uniform(0, 6, (random.integers(3, 8), 2))
        return (points.round() if number % 2 else points) * 10 + (500_000 + 100 * number, 5_000_000)

    def shape(number):
        parts = [(ring(number), [ring(number)] * (random.random() < 0.3)) for _ in range(random.integers(1, 4))]
        return shapely.MultiPolygon(parts)

    shapes = np.array([shape(number) for number in range(COUNT)])
    return shapely.force_3d(shapes, 1) if has_heights else shapes


def area_of(shape):
    """GEOS's union of the faces that the even-odd rule puts in some part. It shares no code with the core."""

    def is_in(part, point):
        crossings = 0
        for ring in shapely.get_rings(part):
            xy = shapely.get_coordinates(ring)
            for (x0, y0), (x1, y1) in zip(xy, xy[1:]):
                crossings += (y0 > point.y) != (y1 > point.y) and point.x < x0 + (point.y - y0) / (y1 - y0) * (x1 - x0)
        return crossings % 2 == 1

    faces = shapely.get_parts(shapely.polygonize([shapely.node(shapely.force_2d(shape).boundary)]))
    return shapely.union_all([face for face in faces if any(is_in(part, face.point_on_surface()) for part in shape.geoms)])


@pytest.mark.parametrize("has_heights", [False, True])
def test_every_route_gives_the_circle_of_the_same_area(front_end, layer, tmp_path, has_heights):  # noqa: F811
    shapes = [shape for shape in random_shapes(has_heights, has_heights) if area_of(shape).area > 1]
    wanted = shapely.length(shapely.maximum_inscribed_circle(list(map(area_of, shapes)), 1e-4))
    path = layer(*shapes, n=range(len(shapes)))

    def solved(command, *layers, **options):
        outcome = front_end.run(Job(command, *layers, options=options, output=tmp_path / f"{command}{len(options)}.gpkg"))
        assert outcome.error is None
        return outcome.rows

    alone = solved("inscribed", path)
    np.testing.assert_allclose(alone["radius"], wanted, atol=1e-3)
    centers = layer(*gpd.GeoSeries.from_xy(alone["center_x"], alone["center_y"], crs=UTM))
    in_region = solved("centered", centers, layer(shapely.Point(499_000, 5_000_000)), within=path)
    np.testing.assert_allclose(in_region["radius"], alone["radius"], atol=1e-6)
    np.testing.assert_allclose(solved("inscribed", path, group_by="n")["radius"], alone["radius"], atol=1e-6)
