"""Necks against GEOS's buffers, and the frames that lines come in."""

import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import sepcircle


def cave(seed):
    """Random octagons that run into each other."""
    random = np.random.default_rng(seed)
    rooms = shapely.buffer(shapely.points(random.uniform(0, 60, (14, 2)) + 500), random.uniform(5, 11, 14), quad_segs=2)
    return max(shapely.get_parts(shapely.union_all(rooms)), key=shapely.area)


@pytest.mark.parametrize("seed", range(12))
def test_a_circle_just_under_a_necks_width_passes_it_and_one_just_over_does_not(seed):
    polygon = cave(seed)
    necks = sepcircle.narrowest([polygon], below=100).query("kind == 'neck'")
    assert len(necks) > 0
    for width, line in zip(necks["width"], necks.geometry):
        narrower, wider = (polygon.buffer(-width / 2 * share, quad_segs=256) for share in (0.9999, 1.0001))
        assert not wider.intersects(line)
        # The centres that have room cross the line, and go on to both sides of it.
        assert len(shapely.get_parts(narrower.intersection(line.centroid.buffer(width / 500)) - line.buffer(1e-9))) == 2


def test_ids_are_labels():
    houses = gpd.GeoSeries([shapely.box(0, 0, 9, 9), shapely.box(11, 0, 20, 9)], index=["barn", "inn"])
    gaps = sepcircle.passages(houses, below=3, solid=True)
    assert gaps[["width", "first_id", "second_id"]].to_numpy().tolist() == [[2, "barn", "inn"]]
    assert len(sepcircle.passages(houses, below=1, solid=True)) == 0
    lines, sections = sepcircle.centerline(houses, sections=5)
    assert list(lines.index) == list(sections.index.unique()) == list(sections["inside_id"].unique()) == ["barn", "inn"]


@pytest.mark.parametrize(
    ("name", "options"), [("centerline", {"sections": 9, "clearance": 0.5}), ("narrowest", {"below": 9})]
)
def test_on_dask(name, options):
    caves = gpd.GeoDataFrame({"n": range(7)}, geometry=[shapely.affinity.translate(cave(i), 50 * i) for i in range(7)])
    posts = gpd.GeoSeries(shapely.points(np.random.default_rng(0).uniform(0, (360, 60), (40, 2))))
    solve = getattr(sepcircle, name)
    lazy, wanted = solve(dask_geopandas.from_geopandas(caves, 3), posts, **options), solve(caves, posts, **options)
    for own, table in zip(lazy, wanted) if isinstance(wanted, tuple) else [(lazy, wanted)]:
        pd.testing.assert_frame_equal(own.compute(scheduler="synchronous").to_wkb(), table.to_wkb(), check_exact=True)
