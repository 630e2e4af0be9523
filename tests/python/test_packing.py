"""Circles that do not overlap, in memory and on Dask."""

import os

import dask
import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import sepcircle
from sepcircle._problem import Problem

EFFORT = int(os.environ.get("SEPCIRCLE_EFFORT", 1))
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
def test_on_dask_a_later_partition_keeps_clear_of_earlier_circles(crs):
    size = 1 if crs is None else 1e-5
    plots = gpd.GeoSeries([shapely.box(x * size, 0, (x + 20) * size, 20 * size) for x in (0, 20)], crs=crs)
    lazy = dask_geopandas.from_geopandas(plots, npartitions=2)
    assert sepcircle.pack(lazy, radius=10).compute(scheduler="synchronous").status.tolist() == ["ok"] * 2
    spaced = sepcircle.pack(lazy, radius=10, spacing=9).compute(scheduler="synchronous")
    assert spaced.status.tolist() == ["ok", "not_separable"]


@pytest.mark.filterwarnings("ignore:.*status is invalid")
def test_on_dask_a_polygon_that_is_not_finite_keeps_its_row():
    plots = gpd.GeoSeries([*YARD, shapely.Polygon([(0, 0), (np.inf, 0), (0, 9)]), *YARD])
    circles = sepcircle.pack(dask_geopandas.from_geopandas(plots, npartitions=3), radius=5)
    assert circles.compute(scheduler="synchronous").status.tolist() == ["ok"] * 3 + ["invalid", "not_separable"]


def test_on_dask_an_error_names_a_features_partition_and_position():
    lazy = dask_geopandas.from_geopandas(gpd.GeoSeries([*YARD * 3, shapely.box(0, 0, 1e5, 1e5)]), npartitions=2)
    with pytest.raises(ValueError, match="cannot pack feature 1 in partition 1 of polygons"):
        sepcircle.pack(lazy, radius=5).compute(scheduler="synchronous")


def crowded_plots(random, crs):
    """Plots that overlap, share sides or lie apart, in no order. One is missing, one is a line and one crosses itself."""
    scattered = random.uniform(0, 160, (14, 1, 2)) + random.uniform(0, 50, (14, 5, 2))
    corners = np.indices((3, 3)).reshape(2, -1).T * 20 + [180, 0]
    plots = [*shapely.convex_hull(shapely.multipoints(scattered)), *shapely.box(*corners.T, *(corners + 20).T), None]
    plots[0], plots[1] = plots[0].boundary, shapely.Polygon(np.array([[0, 0], [50, 40], [50, 0], [0, 40]]) + scattered[1, 0])
    scale, origin = {4326: (1e-5, [-0.001, 51]), 3857: (2, [1e6, 8e6])}.get(crs, (1, [5e5, 5e6]))
    placed = shapely.transform(random.permutation(np.array(plots)), lambda xy: xy * scale + origin)
    return gpd.GeoDataFrame({"n": range(len(plots))}, geometry=placed, crs=crs)


@pytest.mark.parametrize("seed", range(16 * EFFORT))
def test_on_dask_crowded_polygons_give_the_same_rows(seed):
    random = np.random.default_rng(seed)
    plots = crowded_plots(random, [None, 32632, 4326, 3857][seed % 4])
    options = [{"radius": 5}, {"min_radius": 3, "max_radius": 9}, {"min_radius": 4}, {"sizes": [7, 4]}][seed // 4 % 4]
    options |= {"spacing": random.choice([0, 2, 15]), "summary": True, "only_solved": random.random() < 0.3}
    posts = plots.centroid.dropna().iloc[::2] if random.random() < 0.5 else None
    lazy = dask_geopandas.from_geopandas(plots, npartitions=int(random.integers(2, 7)))
    with dask.config.set({"scheduler": "synchronous", "dataframe.convert-string": False}):
        results = dask.compute(*sepcircle.pack(lazy, posts, **options))
    for got, wanted in zip(results, sepcircle.pack(plots, posts, **options), strict=True):
        assert len(wanted) > 5
        pd.testing.assert_frame_equal(got.to_wkb(), wanted.to_wkb(), check_exact=True)


@pytest.mark.parametrize("spacing", [0, 2, 15])
def test_on_dask_circles_of_several_sizes_keep_apart(spacing):
    lazy = dask_geopandas.from_geopandas(crowded_plots(np.random.default_rng(spacing), 32632), npartitions=5)
    circles = sepcircle.pack(lazy, sizes=[7, 4], spacing=spacing, only_solved=True).compute(scheduler="synchronous")
    x, y, radii = circles[["center_x", "center_y", "radius"]].to_numpy().T
    first, second = np.triu_indices(len(circles), 1)
    gaps = np.hypot(x[first] - x[second], y[first] - y[second]) - radii[first] - radii[second]
    assert len(circles) > 10 and gaps.min() > spacing - 1e-9


@pytest.mark.parametrize(("spacing", "most"), [(0, 10), (1, 20)])
def test_on_dask_only_linked_polygons_are_brought_together(monkeypatch, spacing, most):
    """There are two rows of plots that share their sides, and each row fills two partitions."""
    plots = gpd.GeoSeries([shapely.box(x, y, x + 20, y + 20) for y in (0, 50) for x in range(0, 400, 20)])
    wanted = sepcircle.pack(plots, radius=5, spacing=spacing)
    held, run = [], Problem.run

    def counted(problem, inside, obstacles):
        held.append(len(inside) * (problem.command == "pack"))
        return run(problem, inside, obstacles)

    monkeypatch.setattr(Problem, "run", counted)
    got = sepcircle.pack(dask_geopandas.from_geopandas(plots, npartitions=4), radius=5, spacing=spacing)
    assert got.compute(scheduler="synchronous").geometry.to_wkb().equals(wanted.geometry.to_wkb())
    assert max(held) == most
