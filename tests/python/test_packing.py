"""Circles that do not overlap, in memory and on Dask."""

import dask
import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import sepcircle

YARD = [shapely.box(0, 0, 30, 10)]


def test_each_circle_has_its_polygons_label_and_columns():
    plots = gpd.GeoDataFrame({"crop": ["oats", "rye"]}, geometry=[*YARD, shapely.box(0, 0, 1, 1)], index=["a", "b"])
    packed = sepcircle.pack(plots, radius=5)
    assert list(zip(packed.index, packed.crop, packed.status)) == [("a", "oats", "ok")] * 3 + [("b", "rye", "not_separable")]
    # As many rows as polygons, but not one for each.
    assert list(sepcircle.pack(plots, [shapely.Point(25, 5)], radius=5, only_solved=True).crop) == ["oats", "oats"]


def test_bad_requests_name_keywords():
    with pytest.raises(ValueError, match="give radius"):
        sepcircle.pack(YARD)
    with pytest.raises(ValueError, match="needs obstacles"):
        sepcircle.pack(YARD, radius=1, clearance_field="width")
    with pytest.raises(ValueError, match="about 87,000,000 circles"):
        sepcircle.pack(YARD, radius=0.001)


@pytest.mark.parametrize(
    "ranks",
    [
        [9.5, 10, np.nan],
        pd.array([-3, -2, None], "Int64"),
        pd.to_datetime(["2000-09-30", "2000-10-01", None]),
        pd.Categorical(["low", "high", None], ["low", "high"], ordered=True),
        [False, True, False],
    ],
)
def test_the_greatest_priority_blocks_the_others(ranks):
    wells = gpd.GeoDataFrame({"right": ranks}, geometry=shapely.points([4, 5, 6], 5), index=["a", "b", "c"])
    served = sepcircle.largest(wells, YARD, disjoint=True, priority="right")
    assert list(served.status) == ["not_separable", "ok", "not_separable"]
    assert list(served.blocker_id.dropna()) == ["b", "b"]


@pytest.mark.parametrize("crs", [None, 4326])
def test_dask_gives_the_same_circles(crs):
    random = np.random.default_rng(1)
    corners = np.indices((4, 3)).reshape(2, -1).T * 1.6 + random.uniform(0, 0.5, (12, 2))
    plots = gpd.GeoDataFrame({"n": range(12)}, geometry=[*shapely.box(*corners.T, *(corners + 1).T)[:-1], None], crs=crs)
    starts = random.uniform(-1, 8, (60, 2))
    lines = shapely.linestrings(np.stack([starts, starts + random.normal(0, 0.4, (60, 2))], axis=1))
    unit = 1e5 if crs else 1
    ditches = gpd.GeoDataFrame({"width": random.uniform(0, 0.2, 60) * unit}, geometry=lines, crs=crs)
    lazy_plots, lazy_ditches = (dask_geopandas.from_geopandas(frame, npartitions=5) for frame in (plots, ditches))
    options = {"min_radius": 0.1 * unit, "max_radius": 0.2 * unit, "geometry": "center"}
    with dask.config.set({"scheduler": "synchronous", "dataframe.convert-string": False}):
        for layers, lazy_layers, more in [
            (None, None, {}),
            (ditches, lazy_ditches, {"clearance_field": "width"}),
            ([ditches, plots], [ditches, lazy_plots], {"solid": True}),
        ]:
            wanted = sepcircle.pack(plots, layers, **options, **more)
            assert len(wanted) > 30
            pd.testing.assert_frame_equal(
                sepcircle.pack(lazy_plots, lazy_layers, **options, **more).compute(), wanted, check_exact=True
            )
        with pytest.raises(ValueError, match="disjoint ties features together"):
            sepcircle.largest(lazy_plots, ditches, disjoint=True)


@pytest.mark.parametrize("crs", [None, 4326])
def test_on_dask_circles_of_two_partitions_are_never_too_near(crs):
    size = 1 if crs is None else 1e-5
    plots = gpd.GeoSeries([shapely.box(x * size, 0, (x + 20) * size, 20 * size) for x in (0, 20)], crs=crs)
    lazy = dask_geopandas.from_geopandas(plots, npartitions=2)
    assert sepcircle.pack(lazy, radius=10).compute(scheduler="synchronous").status.tolist() == ["ok"] * 2
    assert sepcircle.pack(plots, radius=10, spacing=9).status.tolist() == ["ok", "not_separable"]
    with pytest.raises(ValueError, match="two partitions"):
        sepcircle.pack(lazy, radius=10, spacing=9).compute(scheduler="synchronous")
