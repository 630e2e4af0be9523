"""Labels, routes, networks and narrow parts, through every front end, in the plane and in degrees."""

import geopandas as gpd
import numpy as np
import pytest
import shapely
from front_ends import Dask, Job
from test_hazards import UTM, front_end, layer  # noqa: F401

import sepcircle


def placed(crs, *shapes):
    return list(gpd.GeoSeries(shapes, crs=UTM).translate(500_000, 5_000_000).to_crs(crs))


@pytest.fixture(params=[UTM, 4326])
def crs(request):
    return request.param


@pytest.fixture
def lines(front_end, layer, crs, tmp_path):  # noqa: F811
    def solved(shapes, through=(), **options):
        if through:
            options["through"] = layer(*placed(crs, *shapely.points(through)), crs=crs)
        path = layer(*placed(crs, *shapes), crs=crs, road=list("abc")[: len(shapes)])
        outcome = front_end.run(Job("centerline", path, options=options, output=tmp_path / f"out{len(options)}.gpkg"))
        if isinstance(front_end, Dask) and outcome.error:
            assert any(name in outcome.error for name in options.keys() & {"connect", "through"})
            pytest.skip("Dask refuses it")
        assert outcome.error is None
        return outcome.rows

    return solved


def test_tiles_make_one_network(lines):
    west, east = shapely.box(0, 0, 40, 8), shapely.Polygon([(40, 0), (100, 0), (100, 8), (74, 8), (66, 8), (40, 8)])
    rows = lines([west, east, shapely.box(66, 8, 74, 50)], connect=True)
    assert list(rows["road"]) == list("abbbc")
    assert sorted(np.bincount([*rows["from_node"], *rows["to_node"]])[1:]) == [1, 1, 1, 2, 2, 3]
    np.testing.assert_allclose(rows["length"].iloc[[0, -1]], [36, 38], rtol=1e-3)
    np.testing.assert_allclose(rows["min_width"], 8, rtol=1e-3)


def test_a_clearance_closes_a_route(lines):
    yard = shapely.box(0, 0, 100, 20) - shapely.box(49, 3, 51, 20)
    stops = [(10, 10), (90, 10)]
    np.testing.assert_allclose(lines([yard], stops)["min_width"], [3], rtol=2e-3)
    assert list(lines([yard], stops, clearance=1.6)["status"]) == ["not_separable"]


def test_a_label_is_one_line_in_the_largest_part(lines):
    rows = lines([shapely.MultiPolygon([shapely.box(0, 0, 30, 10), shapely.box(0, 20, 300, 60)])], keep="label")
    np.testing.assert_allclose(rows["max_width"], [40], rtol=1e-3)
    assert 260 < rows["length"].iloc[0] < 300


@pytest.mark.parametrize("seed", range(5))
def test_narrow_parts_are_what_two_buffers_leave(crs, seed):
    random = np.random.default_rng(seed)
    centers = np.column_stack([40 * np.arange(5), random.uniform(-9, 9, 5)])
    rooms = shapely.buffer(shapely.points(centers), random.uniform(7, 12, 5), quad_segs=3)
    ground = shapely.union_all([*rooms, shapely.LineString(centers).buffer(random.uniform(0.5, 2))])
    _necks, parts = sepcircle.narrowest(gpd.GeoSeries(placed(crs, ground), crs=crs), below=5, parts=True)
    left = ground - ground.buffer(-2.5, quad_segs=64).buffer(2.501, quad_segs=64)
    wanted = sorted(area for area in shapely.area(shapely.get_parts(left)) if area > 5)
    assert len(wanted) == 4
    np.testing.assert_allclose(sorted(parts["area"]), wanted, rtol=0.01)
    np.testing.assert_allclose(sorted(parts.to_crs(UTM).area), wanted, rtol=0.01)
