"""A summary adds up, by GEOS's areas in the plane and by PROJ's on the globe."""

import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely

import sepcircle

UTM = 32632


def parcels(seed, gap):
    """Cells of random seeds in a square kilometre, for two owners."""
    random = np.random.default_rng(seed)
    square = shapely.box(500_000, 5_000_000, 501_000, 5_001_000)
    seeds = shapely.multipoints(random.uniform(0, 1000, (12, 2)) + (500_000, 5_000_000))
    cells = shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(seeds, extend_to=square)), square)
    owners = np.where(shapely.get_x(shapely.centroid(cells)) < 500_500, "west", "east")
    return gpd.GeoDataFrame({"owner": owners}, geometry=shapely.buffer(cells, -gap / 2), index=np.arange(12) * 2, crs=UTM)


@pytest.mark.parametrize("seed", range(6))
def test_in_the_plane(seed):
    farm = parcels(seed, 4 * (seed % 2))
    circles, summary = sepcircle.pack(farm, min_radius=25, group_by="owner", bridge=5, summary=True)
    disks = shapely.buffer(shapely.points(circles[["center_x", "center_y"]]), circles["radius"].to_numpy(), quad_segs=512)
    assert list(summary.index) == list(summary["inside_id"]) == list(farm.index)
    assert summary["area"].to_numpy() == pytest.approx(farm.area.to_numpy())
    shared = shapely.area(shapely.intersection(farm.geometry.to_numpy()[:, None], disks))
    is_anothers = farm["owner"].to_numpy()[:, None] != circles["owner"].to_numpy()
    shared[is_anothers] = 0
    assert ((shared > 1).sum(axis=0) > 1).any()
    assert summary["covered"].to_numpy() == pytest.approx(shared.sum(axis=1), rel=1e-5)
    assert summary["share"].to_numpy() == pytest.approx((summary["covered"] / summary["area"]).to_numpy())
    distances = shapely.distance(farm.geometry.to_numpy()[:, None], shapely.centroid(disks))
    distances[is_anothers] = np.inf
    assert list(summary["circles"]) == list(np.bincount(distances.argmin(axis=0), minlength=len(farm)))


@pytest.mark.parametrize(("size", "longitude", "latitude"), [(0.01, 9, 45), (4, 178, -60)])
def test_on_the_globe(size, longitude, latitude):
    halves = [
        shapely.box(longitude + i * size / 2, latitude, longitude + (i + 1) * size / 2, latitude + size / 2) for i in (0, 1)
    ]
    farm = gpd.GeoDataFrame(geometry=halves, crs=4326)
    circles, summary = sepcircle.pack(farm, min_radius=size * 4000, whole=True, summary=True)
    geod = pyproj.Geod(ellps="WGS84")

    def disk(row):
        ring = geod.fwd(*np.broadcast_arrays(row.center_x, row.center_y, np.arange(0, 360, 0.1), row.radius))[:2]
        return abs(geod.polygon_area_perimeter(*ring)[0])

    assert summary["area"].to_numpy() == pytest.approx([abs(geod.geometry_area_perimeter(half)[0]) for half in halves])
    assert summary["covered"].sum() == pytest.approx(sum(map(disk, circles.itertuples())), rel=1e-5)
    assert summary["circles"].sum() == len(circles) and summary["share"].between(0.5, 1).all()


def test_on_dask():
    farm, posts = parcels(1, 4), gpd.GeoSeries(shapely.points([[500_300, 5_000_300]]), crs=UTM)
    options = {"min_radius": 40, "summary": True, "clearance": [30], "output_crs": 4326, "fields": ["owner"]}
    lazy = sepcircle.pack(dask_geopandas.from_geopandas(farm, 3), posts, **options)
    for own, wanted in zip(lazy, sepcircle.pack(farm, posts, **options)):
        pd.testing.assert_frame_equal(own.compute(scheduler="synchronous"), wanted, check_dtype=False)
