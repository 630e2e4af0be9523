"""Dask frames give one machine's answers, however they are partitioned."""

import datetime
import os
import re
import signal
import time
import warnings

import dask
import dask.dataframe as dd
import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from distributed import Client, LocalCluster

import sepcircle
from sepcircle._solve import Problem

EFFORT = int(os.environ.get("SEPCIRCLE_EFFORT", 1))
pytestmark = pytest.mark.filterwarnings("ignore:.*(no geometry|no obstacles|status is invalid)")


@pytest.fixture(autouse=True)
def in_this_thread():
    with dask.config.set(
        {"scheduler": "synchronous", "dataframe.convert-string": False, "dataframe.shuffle.method": "tasks"}
    ):
        yield


def partitioned(frame, random, count=None):
    """At random places, so that some partitions are empty."""
    cuts = np.sort(random.integers(0, len(frame) + 1, (count or random.integers(1, 8)) - 1) // 7 * 7)
    pieces = [frame.iloc[start:end] for start, end in zip([0, *cuts], [*cuts, len(frame)])]
    return dd.from_map(lambda number: pieces[number], range(len(pieces)), meta=frame.iloc[:0], enforce_metadata=False)


def features(random, count, size, largest, crs=None, middle=(0, 0), on_grid=False):
    """Points, lines and boxes in a few clusters, with wide gaps between."""
    clusters = random.uniform(-size, size, (random.integers(1, 5), 2))
    starts = clusters[random.integers(0, len(clusters), count)] + random.normal(0, size / 4, (count, 2)) + middle
    ends = starts + random.uniform(0.1, 1, (count, 2)) * largest * random.choice([0.1, 0.1, 0.1, 1], (count, 1))
    if on_grid:
        starts, ends = np.floor(starts), np.floor(ends) + 1
    if crs == 4326:
        starts[:, 1], ends[:, 1] = np.clip(starts[:, 1], -89, 88), np.clip(ends[:, 1], -88.5, 89)
    kinds = [shapely.points(starts), shapely.linestrings(np.stack([starts, ends], axis=1)), shapely.box(*starts.T, *ends.T)]
    geometries = np.choose(random.integers(0, 3, count), kinds)
    geometries[random.random(count) < 0.02] = None
    widths = np.where(
        random.random(count) < 0.3, np.nan, random.uniform(0, 1, count) * (1e5 if crs == 4326 else 1) * largest / 20
    )
    return gpd.GeoDataFrame({"width": widths}, geometry=geometries, index=random.permutation(count) * 3, crs=crs)


def random_options(random, name, unit):
    options = {
        "margin": 0.3 * unit,
        "clearance": 0.5 * unit,
        "clearance_field": "width",
        "solid": True,
        "only_solved": True,
        "geometry": "center",
    } | ({"all": True, "max_radius": 15 * unit} if name == "largest" else {})
    chosen = {option: value for option, value in options.items() if random.random() < 0.3}
    return {"clearance": 0} | chosen if "clearance_field" in chosen else chosen


def assert_same_in_the_plane(got, wanted):
    """A blocker may be another of the valid ones, and so may the place of a capped circle."""
    assert got.blocker_id.dtype == wanted.blocker_id.dtype
    placed = ["center_x", "center_y", "geometry"]
    pd.testing.assert_frame_equal(
        got.drop(columns=[*placed, "blocker_id"]), wanted.drop(columns=[*placed, "blocker_id"]), check_exact=True
    )
    is_fixed = ((wanted.status != "capped") | (wanted["rank"] > 1)).fillna(True).to_numpy(bool)
    assert got[placed][is_fixed].to_wkb().equals(wanted[placed][is_fixed].to_wkb())


@pytest.mark.parametrize("seed", range(40 * EFFORT))
def test_random_scenes_in_the_plane(seed):
    random = np.random.default_rng(seed)
    name = "smallest" if seed % 4 == 0 else "largest"
    inside = features(random, 150, 100, 8, on_grid=seed % 3 == 0)
    layers = [features(random, random.choice([3, 60, 700]), 100, random.choice([5, 150]), on_grid=seed % 3 == 0)]
    lazy_inside, lazy_layers = partitioned(inside, random), [partitioned(layers[0], random)]
    if seed % 5 == 0:
        layers, lazy_layers = [*layers, inside], [*lazy_layers, lazy_inside]
    options = random_options(random, name, 1) | ({"within": [shapely.box(-150, -150, 150, 90)]} if seed % 7 == 0 else {})
    options["planar"] = True
    if seed % 6 == 0:
        options |= {"clearance": [0 if "clearance_field" in options else None, 2][-len(layers) :]} | (
            {"edge_clearance": 3} if "within" in options else {}
        )
    solve = getattr(sepcircle, name)
    circles, contacts = dask.compute(*solve(lazy_inside, lazy_layers, contacts=True, **options))
    wanted_circles, wanted_contacts = solve(inside, layers, contacts=True, **options)
    assert_same_in_the_plane(circles, wanted_circles)
    assert contacts.to_wkb().equals(wanted_contacts.to_wkb())


@pytest.mark.parametrize("seed", range(8 * EFFORT))
def test_centered_circles_and_their_nearest_obstacles(seed):
    random = np.random.default_rng(seed)
    inside = features(random, 150, 100, 2, on_grid=seed % 3 == 0)
    obstacles = features(random, random.choice([3, 60, 700]), 100, 5, on_grid=seed % 3 == 0)
    options = (
        {"clearance_field": "width", "clearance": 0, "solid": True} if seed % 2 == 0 else {"max_radius": 15, "explain": True}
    )
    got = sepcircle.centered(partitioned(inside, random), partitioned(obstacles, random), **options).compute()
    wanted = sepcircle.centered(inside, obstacles, **options)
    assert wanted.nearest_id.notna().any()
    assert_same_in_the_plane(got, wanted)


@pytest.mark.parametrize("seed", range(16 * EFFORT))
def test_random_scenes_on_the_globe(seed):
    random = np.random.default_rng(seed)
    name = "smallest" if seed % 4 == 0 else "largest"
    size = 10 ** random.uniform(-2, 1.7)
    middle = random.choice([20, 180]), random.uniform(-85, 85)
    inside = features(random, 30, size, size / 12, 4326, middle)
    obstacles = inside if seed % 5 == 0 else features(random, random.choice([40, 300]), size, size / 8, 4326, middle)
    lazy_inside = partitioned(inside, random, 5)
    options = random_options(random, name, size * 1e3)
    solve = getattr(sepcircle, name)
    got = solve(lazy_inside, lazy_inside if obstacles is inside else partitioned(obstacles, random), **options).compute()
    wanted = solve(inside, obstacles, **options)
    assert list(zip(got.index, got.status)) == list(zip(wanted.index, wanted.status))
    np.testing.assert_allclose(got.radius, wanted.radius, atol=1e-3, rtol=1e-9)


def test_a_seam_is_no_obstacle_though_its_sides_are_far_apart():
    random = np.random.default_rng(0)
    halves = gpd.GeoDataFrame(geometry=[shapely.box(170, -30, 180, 30), shapely.box(-180, -30, -170, 30)], crs=4326)
    wells = gpd.GeoDataFrame(geometry=shapely.points(random.choice([175, -175], 20), random.uniform(-25, 25, 20)), crs=4326)
    got = sepcircle.largest(
        dask_geopandas.from_geopandas(wells, npartitions=6), dask_geopandas.from_geopandas(halves, npartitions=2)
    )
    assert got.radius.compute().tolist() == pytest.approx(sepcircle.largest(wells, halves).radius.tolist(), abs=1e-3)


def test_capped_circles_are_placed_as_on_one_machine_unless_they_could_grow_for_ever():
    random = np.random.default_rng(1)
    inside, obstacles = features(random, 400, 100, 3), features(random, 100, 100, 5)
    is_bounded = sepcircle.largest(inside, obstacles).status != "unbounded"
    got = sepcircle.largest(partitioned(inside, random, 9), partitioned(obstacles, random), max_radius=9).compute()
    wanted = sepcircle.largest(inside, obstacles, max_radius=9)
    assert (wanted.status[is_bounded] == "capped").sum() > 50
    assert got.geometry[is_bounded].to_wkb().equals(wanted.geometry[is_bounded].to_wkb())


@pytest.mark.parametrize("crs", [None, 4326])
def test_no_task_gets_most_of_the_obstacles_though_circles_are_unbounded(monkeypatch, crs):
    random = np.random.default_rng(2)
    obstacles = gpd.GeoSeries(shapely.points(random.uniform(0, 1, (20_000, 2))), crs=crs)
    inside = gpd.GeoSeries(shapely.points(random.uniform(-0.03, 1.03, (400, 2))), crs=crs)
    held, run = [], Problem.run
    monkeypatch.setattr(Problem, "run", lambda self, own, layers: held.append(len(layers[0])) or run(self, own, layers))
    got = sepcircle.largest(
        *(dask_geopandas.from_geopandas(layer, npartitions=12) for layer in (inside, obstacles))
    ).compute()
    assert (got.status == "unbounded").sum() > 20 and 1000 < max(held) < len(obstacles) / 5


@pytest.mark.parametrize("name", ["enclosing", "inscribed"])
def test_commands_without_obstacles(name):
    random = np.random.default_rng(3)
    inside = features(random, 60, 100, 8)
    solve = getattr(sepcircle, name)
    for got, wanted in zip(solve(partitioned(inside, random, 5), contacts=True), solve(inside, contacts=True)):
        assert got.dtypes.equals(wanted.dtypes)
        pd.testing.assert_frame_equal(got.compute().to_wkb(), wanted.to_wkb(), check_exact=True)


def test_the_result_is_lazy_and_in_the_insides_partitions():
    random = np.random.default_rng(4)
    inside, obstacles = features(random, 90, 100, 8).sort_index(), features(random, 200, 100, 8)
    with dask.config.set(scheduler=lambda *_, **__: pytest.fail("something was computed")):
        lazy = dask_geopandas.from_geopandas(inside, npartitions=3)
        circles = sepcircle.largest(lazy, obstacles)
    assert isinstance(circles, dask_geopandas.GeoDataFrame) and circles.divisions == lazy.divisions
    wanted = sepcircle.largest(inside, obstacles)
    assert circles.dtypes.equals(wanted.dtypes) and len(circles) == 90
    assert_same_in_the_plane(circles.partitions[1].compute(), wanted.iloc[30:60])
    assert_same_in_the_plane(circles.head(4), wanted.head(4))
    assert_same_in_the_plane(sepcircle.largest(inside, partitioned(obstacles, random, 4)).compute(), wanted)
    assert_same_in_the_plane(sepcircle.largest(lazy, sepcircle.Obstacles(obstacles)).compute(), wanted)


def test_partitions_that_dask_joins_as_it_reads_keep_their_rows(tmp_path):
    random = np.random.default_rng(7)
    table = pd.DataFrame(random.uniform(0, 100, (200, 8)), columns=list("xyabcdef"))
    dd.from_pandas(table, npartitions=12).to_parquet(tmp_path)
    read = dd.read_parquet(tmp_path, columns=["x", "y"])
    lazy = dask_geopandas.from_dask_dataframe(read, geometry=dask_geopandas.points_from_xy(read))
    assert lazy.optimize().npartitions < lazy.npartitions
    masts = lazy.compute()
    assert_same_in_the_plane(sepcircle.largest(lazy, lazy).compute(), sepcircle.largest(masts, masts))


def test_dasks_own_settings_will_do_with_text_labels_and_another_crs():
    random = np.random.default_rng(5)
    inside, obstacles = (
        features(random, 80, 1000, 80, 32632, (5e5, 5e6)).rename(index="n{}".format).sort_index() for _ in "ab"
    )
    obstacles = obstacles.assign(width="30ft").to_crs(4326)
    with dask.config.set({"scheduler": "threads", "dataframe.convert-string": None, "dataframe.shuffle.method": None}):
        lazy = (dask_geopandas.from_geopandas(layer, npartitions=4) for layer in (inside, obstacles))
        got = sepcircle.largest(*lazy, clearance_field="width").compute()
    wanted = sepcircle.largest(inside, obstacles, clearance_field="width")
    assert list(got.inside_id) == list(inside.index) and np.array_equal(got.radius, wanted.radius, equal_nan=True)


@pytest.mark.filterwarnings("error")
def test_frames_in_memory_keep_their_types_and_labels_under_dasks_own_settings():
    columns = {"day": [datetime.date(2020, 1, 2)], "tags": [[1, 2]], "sold": pd.Series([False], dtype=object)}
    wells = gpd.GeoDataFrame(columns, geometry=[shapely.box(0, 0, 2, 2)])
    walls = gpd.GeoSeries([shapely.multipoints([(1, 1), (9, 9)])]).explode(index_parts=True)
    with dask.config.set({"dataframe.convert-string": None}):
        far = dask_geopandas.from_geopandas(gpd.GeoSeries([shapely.Point(50, 50)]), npartitions=1)
        row = sepcircle.largest(wells, [walls, far]).compute().iloc[0]
    assert [row.day, row.tags, row.sold, row.blocker_id] == [datetime.date(2020, 1, 2), [1, 2], False, (0, 0)]


def test_whole_layers_are_refused_as_in_memory():
    wells = gpd.GeoSeries(shapely.points(np.linspace(47.1, 47.2, 40), 9.5), crs=4326)
    posts = gpd.GeoSeries(shapely.points(np.linspace(9.4, 9.6, 40), np.linspace(47, 47.3, 40)), crs=4326)
    with pytest.raises(ValueError, match="latitude and longitude exchanged"):
        sepcircle.largest(*(dask_geopandas.from_geopandas(layer, npartitions=4) for layer in (wells, posts))).compute()
    # Either half of this drawing would pass for degrees.
    drawing = gpd.GeoSeries(shapely.points(np.r_[np.linspace(-61.01, -60, 20), np.linspace(60, 61.01, 20)], 0.123))
    lazy = dask_geopandas.from_geopandas(drawing, npartitions=2)
    assert len(sepcircle.centered(lazy, lazy).compute()) == 40
    wells.iloc[25] = shapely.Point(0, 0)
    with pytest.raises(ValueError, match="exactly 0, 0"):
        sepcircle.largest(dask_geopandas.from_geopandas(wells, npartitions=4), wells.iloc[:9]).compute()


def outcome_of(call):
    """Returns the refusal or the statuses, and the warnings."""
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        try:
            said = dask.compute(call().status)[0].tolist()
        except ValueError as refusal:
            said = str(refusal)
    return said, [str(warning.message) for warning in heard]


def squares(xy, side=0.001):
    return list(shapely.box(*np.transpose(xy), *(np.transpose(xy) + side)))


FARMS = np.random.default_rng(0).uniform(0, 0.1, (400, 2)) + [9, 47]
WELLS = list(shapely.points(FARMS * 1e5))
# Each has its geometries, its CRS, and a part of what is said of it. There are two partitions.
WHOLE_LAYERS = {
    "degrees": (squares(FARMS), None, "look like degrees"),
    "degrees in only one partition": (squares(FARMS) + squares(FARMS * 100), None, None),
    "a stray origin": ([*squares(FARMS), shapely.Point(0, 0), None], 4326, "feature 400 .* exactly 0, 0"),
    "an origin amid the whole": (squares(-FARMS) + squares(FARMS[1:]) + [shapely.Point(0, 0)], 4326, None),
    "the same in a plane": (squares(-FARMS * 1e3, 1) + squares(FARMS[1:] * 1e3, 1) + [shapely.Point(0, 0)], 32632, None),
    "metres": (squares(FARMS * 1e5), 4326, "cannot be degrees"),
    "metres in only one partition": (squares(FARMS[:2]) + squares(FARMS[:1] * 1e5) + [None], 4326, "feature 2 .* invalid"),
    "a coordinate that is not finite": ([*squares(FARMS, 1), shapely.Point(np.inf, 0), None], 32632, "400 .* invalid"),
    "lines in only one partition": (list(shapely.shortest_line(WELLS, WELLS[0])) + squares(FARMS, 1), 32632, None),
    "a row of totals": ([*WELLS, shapely.Point(FARMS.sum(axis=0) * 1e5)], None, "feature 400 .* totals"),
}


@pytest.mark.parametrize("case", WHOLE_LAYERS)
@pytest.mark.parametrize("name", ["enclosing", "inscribed", "centered"])
def test_the_whole_frame_decides_what_is_refused_or_warned_of(name, case):
    geometries, crs, message = WHOLE_LAYERS[case]
    inside = gpd.GeoSeries(geometries, crs=crs)
    solve, others = getattr(sepcircle, name), [[shapely.Point(9.05, 47.05)]] * (name == "centered")
    said, heard = wanted = outcome_of(lambda: solve(inside, *others))
    assert re.search(message, str(wanted)) if message else isinstance(said, list) and not heard
    assert outcome_of(lambda: solve(dask_geopandas.from_geopandas(inside, npartitions=2), *others)) == wanted


def test_a_region_may_be_a_frame():
    wells = gpd.GeoDataFrame(geometry=shapely.points([[2, 4], [7, 4]]), crs=32632)
    region = gpd.GeoDataFrame({"n": [1, 2]}, geometry=[shapely.box(0, 0, 5, 8), shapely.box(5, 0, 20, 8)], crs=32632)
    circles = sepcircle.centered(dask_geopandas.from_geopandas(wells, npartitions=2), wells, within=region)
    assert circles.compute().radius.tolist() == [2, 4]


@pytest.mark.parametrize("name", ["largest", "centered", "inscribed", "enclosing"])
@pytest.mark.parametrize("obstacle_crs", [3857, 4326])
def test_the_whole_frame_decides_whether_the_scale_is_true(name, obstacle_crs):
    """Web Mercator's is true enough at the equator, where the first partitions lie."""
    random = np.random.default_rng(0)
    corners = random.uniform(2e4, 6e4, (2, 200, 2)) + np.repeat([[0, 0], [0, 8e6]], 100, axis=0)
    plots = gpd.GeoSeries(shapely.box(*corners[0].T, *(corners[0] + 900).T), crs=3857)
    ditches = gpd.GeoSeries(shapely.linestrings(np.stack([corners[1], corners[1] + 3000], axis=1)), crs=3857)
    layers = [plots] if name == "enclosing" else [plots, ditches.to_crs(obstacle_crs)]
    solve = getattr(sepcircle, name)
    got = solve(*(dask_geopandas.from_geopandas(layer, npartitions=4) for layer in layers)).compute()
    wanted = solve(*layers)
    assert got.status.tolist() == wanted.status.tolist()
    np.testing.assert_allclose(got.radius, wanted.radius, atol=1e-3)
    on_the_map = solve(*(layer.iloc[:100] for layer in layers)).radius
    assert np.nanmedian(np.abs(on_the_map / wanted.radius.iloc[:100] - 1)) > 1e-3


def test_what_cannot_be_split_and_bad_input_are_refused_clearly():
    wells = dask_geopandas.from_geopandas(gpd.GeoSeries([shapely.Point(0, 0)]), npartitions=1)
    for call, cause in [
        (lambda: sepcircle.empty(wells), "empty needs all"),
        (lambda: sepcircle.cell(wells, wells), "cell needs all"),
        (lambda: sepcircle.enclosing(wells, whole=True), "whole ties"),
        (lambda: sepcircle.largest(wells, wells, margin=-1), "margin must be"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    with pytest.raises(TypeError, match="within must be in memory"):
        sepcircle.largest(wells, wells, within=wells)
    bad = dask_geopandas.from_geopandas(gpd.GeoSeries(shapely.points([[1, 1], [np.inf, 0]])), npartitions=2)
    with pytest.raises(ValueError, match="obstacle 0 of obstacles, partition 1,"):
        sepcircle.largest(wells, bad).compute()
    with pytest.warns(UserWarning, match="left out 1 bad obstacle"):
        assert sepcircle.largest(wells, bad, skip_invalid=True).status.compute().tolist() == ["unbounded"]


def test_a_worker_killed_midway_loses_no_row(tmp_path):
    random = np.random.default_rng(6)
    inside, obstacles = features(random, 20_000, 3000, 10, 32632), features(random, 30_000, 3000, 60, 32632)
    for name, layer in ("inside", inside), ("obstacles", obstacles):
        dask_geopandas.from_geopandas(layer, npartitions=8, sort=False).to_parquet(tmp_path / name)
    with (
        dask.config.set({"scheduler": None, "dataframe.shuffle.method": None}),
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            memory_limit="2GB",
            host="127.0.0.1",
            dashboard_address=None,
            local_directory=tmp_path,
        ) as cluster,
        Client(cluster) as client,
    ):
        victim, pid = next(iter(client.run(os.getpid).items()))
        circles = client.compute(
            sepcircle.largest(*(dask_geopandas.read_parquet(tmp_path / name) for name in ("inside", "obstacles")))
        )
        while not any("solve_nearby" in str(key) for key in client.has_what().get(victim, [])):
            assert not circles.done()
            time.sleep(0.01)
        os.kill(pid, signal.SIGKILL)
        assert not circles.done()
        assert_same_in_the_plane(circles.result(timeout=200), sepcircle.largest(inside, obstacles))
