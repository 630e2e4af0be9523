"""Zones through every front end, in the plane, in degrees and on a web map."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from front_ends import Dask, Job
from test_hazards import UTM, front_end, layer  # noqa: F401
from test_networks import placed

import sepcircle


@pytest.fixture(params=[UTM, 4326, 3857])
def crs(request):
    return request.param


def town(crs, seed=1, side=14):
    """Terraces that are askew, with a few houses and paths that cross them."""
    random = np.random.default_rng(seed)
    x, y = 10.0 * np.array(np.divmod(np.arange(side * side), side))
    shapes = shapely.box(x, y, x + 10, y + random.choice([4, 10], len(x)))[random.random(len(x)) < 0.4]
    paths = shapely.linestrings(random.uniform(0, 10 * side, (6, 1, 2)) + random.uniform(-40, 40, (6, 2, 2)))
    shapes = gpd.GeoSeries([*shapes, *paths, *shapely.points(random.uniform(0, 10 * side, (9, 2)))]).rotate(17, (0, 0))
    return gpd.GeoDataFrame(geometry=placed(crs, *shapes), crs=crs).rename(index=lambda number: 3 * number)


def test_a_party_wall_runs_on_to_the_street(front_end, layer, crs, tmp_path):  # noqa: F811
    houses = layer(*placed(crs, shapely.box(10, 10, 20, 20), shapely.box(20, 10, 50, 20)), crs=crs, house=["a", "b"])
    options = {
        "within": layer(*placed(crs, shapely.box(0, 0, 60, 40)), crs=crs),
        "max_distance": 99,
    }
    street = layer(*placed(crs, shapely.LineString([(-9, 30), (69, 30)])), crs=crs)
    outcome = front_end.run(Job("zones", houses, street, options, tmp_path / "out.gpkg", wants_geometry=True))
    assert outcome.error is None
    assert list(outcome.rows["house"]) == ["a", "b"]
    np.testing.assert_allclose(outcome.rows["area"], [600, 1200], rtol=1e-3)
    np.testing.assert_allclose(outcome.rows.to_crs(UTM).area, [600, 1200], rtol=1e-5)


@pytest.mark.parametrize("output_crs", [None, UTM, 4326])
def test_they_are_a_valid_coverage_in_any_crs(crs, output_crs):
    if shapely.geos_version < (3, 12):
        pytest.skip("this GEOS cannot judge a coverage")
    zones = sepcircle.zones(town(crs), max_distance=12, output_crs=output_crs).geometry.dropna()
    assert zones.is_valid.all() and shapely.coverage_is_valid(zones.to_numpy())


def test_borders_have_the_labels_of_features_and_the_values_of_groups():
    wells = gpd.GeoDataFrame({"farm": [7, 7, None]}, geometry=shapely.points([1000, 1010, 1030], 0), index=list("abc"))
    borders = sepcircle.zones(wells, borders=True)[1]
    assert borders[["first_id", "second_id", "gap"]].values.tolist() == [["a", "b", 10], ["b", "c", 20]]
    zones, borders = sepcircle.zones(wells, borders=True, group_by="farm")
    assert len(zones) == 2 and list(borders["first_group"]) == [7] and borders["second_group"].isna().all()


@pytest.mark.parametrize("has_barrier", [False, True])
def test_partitions_give_the_same_vertices(crs, has_barrier):
    dask_geopandas = pytest.importorskip("dask_geopandas")
    houses = town(crs, side=20)
    streets = [gpd.GeoSeries(placed(crs, shapely.box(20, 20, 90, 130).boundary), crs=crs)] * has_barrier
    lazy = sepcircle.zones(dask_geopandas.from_geopandas(houses, npartitions=7), *streets, max_distance=6, borders=True)
    for got, wanted in zip(lazy, sepcircle.zones(houses, *streets, max_distance=6, borders=True)):
        got = got.compute(scheduler="synchronous")
        pd.testing.assert_frame_equal(got.to_wkb().reset_index(drop=True), wanted.to_wkb().reset_index(drop=True))


@pytest.mark.parametrize("reach", ["60km", "900km"])
def test_partitions_of_the_world_give_the_same_vertices(reach):
    dask_geopandas = pytest.importorskip("dask_geopandas")
    random = np.random.default_rng(1)
    towns = np.c_[np.sort(random.uniform(-180, 180, 60)), random.uniform(-80, 80, 60)]
    places = gpd.GeoSeries(shapely.points(np.repeat(towns, 5, axis=0) + random.uniform(-0.5, 0.5, (300, 2))), crs=4326)
    got = sepcircle.zones(dask_geopandas.from_geopandas(places, npartitions=7), max_distance=reach)
    assert list(got.compute(scheduler="synchronous").geometry.to_wkb()) == list(
        sepcircle.zones(places, max_distance=reach).geometry.to_wkb()
    )


def test_dask_needs_a_distance(layer):  # noqa: F811
    outcome = Dask().run(Job("zones", layer(*placed(UTM, *shapely.points([0, 9], 0)))))
    assert "needs max_distance" in outcome.error
