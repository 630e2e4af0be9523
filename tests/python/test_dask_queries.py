"""A lazy result stays equal to the one in memory, whatever query Dask is given it in and however Dask rewrites that."""

import os
from types import SimpleNamespace

import dask
import dask.dataframe as dd
import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from distributed import Client

import sepcircle

EFFORT = int(os.environ.get("SEPCIRCLE_EFFORT", 1))
UTM = 32632
REGION = [shapely.box(-9, -9, 119, 119)]
pytestmark = pytest.mark.filterwarnings("ignore:.*(no obstacles|overlap|Insufficient elements|will be reindexed)")


def is_lazy(frame):
    return dask.is_dask_collection(frame)


def only_lazily(step):
    return lambda frame: step(frame) if is_lazy(frame) else frame


def concat(frames):
    return dd.concat(frames) if is_lazy(frames[0]) else pd.concat(frames)


def boxes(random, count, size):
    """The column `n` tells the rows apart."""
    corners = random.uniform(0, 100, (count, 2))
    geometry = shapely.box(*corners.T, *(corners + random.uniform(0.2, 1, (count, 2)) * size).T)
    columns = {"n": np.arange(count), "kind": random.integers(0, 4, count), "weight": random.uniform(0, 6, count)}
    return gpd.GeoDataFrame(columns, geometry=geometry, crs=UTM)


def stored(frame, how, random, folder):
    """Returns a frame in memory and the same on Dask."""
    if how in ("known divisions", "sorted labels that repeat"):
        frame = frame if how == "known divisions" else frame.set_axis(frame.index // 3)
        return frame, dask_geopandas.from_geopandas(frame, npartitions=int(random.integers(1, 5)))
    if how == "unsorted labels":
        frame = frame.set_axis(random.permutation(len(frame)))
    cuts = [0, *np.sort(random.integers(0, 4, 3)) * len(frame) // 4, len(frame)]  # Some partitions are empty.
    pieces = [frame.iloc[start:end] for start, end in zip(cuts, cuts[1:])]
    if how == "unsorted labels":
        return frame, dd.from_map(lambda number: pieces[number], range(4), meta=frame.iloc[:0], enforce_metadata=False)
    folder.mkdir()
    pieces = [piece.set_axis(pd.Index(np.arange(len(piece)))) for piece in pieces if len(piece) > 0]
    for number, piece in enumerate(pieces):
        piece.assign(unread=0).to_parquet(folder / f"{number}.parquet", index=True)
    lazy = dask_geopandas.read_parquet(
        folder, columns=list(frame.columns), filters=[("n", "!=", 5)], gather_spatial_partitions=False
    )
    return pd.concat(pieces).query("n != 5"), lazy


STORAGE = ["known divisions", "sorted labels that repeat", "unsorted labels", "files whose labels each start at 0"]

# These are applied to the input before the call.
STEPS = {
    "filter": lambda f: f[f.n % 3 != 1],
    "another filter": lambda f: f[f.weight > 1],
    "two conditions": lambda f: f[(f.kind != 2) & (f.n > 3)],
    "columns": lambda f: f[["geometry", "weight", "kind", "n"]],
    "assign": lambda f: f.assign(weight=f.weight + 0.5),
    "copy": lambda f: f.copy(),
    "repartition": only_lazily(lambda f: f.repartition(npartitions=2)),
    "forget divisions": only_lazily(lambda f: f.clear_divisions()),
    "persist": only_lazily(lambda f: f.persist()),
}

# The frame `f` is the input, and `o` is another layer.
CALLS = {
    "largest": lambda f, o: sepcircle.largest(f, o, within=REGION),
    "largest among themselves": lambda f, o: sepcircle.largest(f, f, within=REGION),
    "centered among both": lambda f, o: sepcircle.centered(f, [o, f]),
    "derived: largest in a CRS": lambda f, o: sepcircle.largest(f.to_crs(UTM), f.geometry, within=REGION),
    "derived: centered on a column": lambda f, o: sepcircle.centered(f.geometry, f).assign(n=f.n),
    "smallest": lambda f, o: sepcircle.smallest(f, o),
    "inscribed among obstacles": lambda f, o: sepcircle.inscribed(f, o),
    "inscribed": lambda f, o: sepcircle.inscribed(f),
    "enclosing": lambda f, o: sepcircle.enclosing(f),
}


def with_new_column(frame, values):
    frame = frame.copy()
    frame["new"] = values
    return frame


def filtered_twice(q):
    some = q.frame[q.mask]
    return some[some.kind > 0]


def indexed_by_n(q):
    """Before Python 3.12, Dask can deadlock as it works out divisions on a scheduler in the same process."""
    divisions = {"divisions": [0, 20, 48]} if is_lazy(q.circles) else {}
    return q.circles.assign(label=q.circles.n).set_index("label", **divisions)


def solved_again(q):
    some = q.frame[q.mask]
    return some[q.call(some, q.obstacles).radius > q.limit * 1.1]


QUERIES = {
    "as it is": lambda q: q.circles,
    "mask": lambda q: q.frame[q.mask],
    "opposite mask": lambda q: q.frame[~q.mask],
    "mask and condition": lambda q: q.frame[q.mask & (q.frame.kind > 0)],
    "condition or mask": lambda q: q.frame[(q.frame.kind == 0) | q.mask],
    "comparison with the input": lambda q: q.frame[q.circles.radius > q.frame.weight],
    "mask, then columns": lambda q: q.frame[q.mask][["n", "weight"]],
    "mask, then filter": filtered_twice,
    "mask, then solve again": solved_again,
    "assign": lambda q: q.frame.assign(new=q.circles.radius),
    "set a column, then filter": lambda q: (more := with_new_column(q.frame, q.circles.radius))[more.new > q.limit],
    "filter, then columns": lambda q: q.circles[q.mask][["n", "radius"]],
    "filter by the input": lambda q: q.circles[q.frame.kind > 0],
    "merge with the input": lambda q: q.frame[["n", "kind"]].merge(q.circles[q.mask][["n", "radius"]], on="n"),
    "merge with a result": lambda q: q.circles[["n", "radius"]].merge(
        sepcircle.enclosing(q.frame)[["n", "radius"]], on="n", how="left"
    ),
    "join": lambda q: q.frame[["n"]].join(q.circles[["radius"]], how="inner"),
    "concat": lambda q: concat([q.frame[q.mask], q.frame[~q.mask]]),
    "repartition": lambda q: STEPS["repartition"](q.circles)[["n", "radius"]],
    "set_index": indexed_by_n,
    "persisted mask": lambda q: q.frame[STEPS["persist"](q.circles).radius > q.limit],
}


def comparable(frame, keeps_order, keeps_labels):
    """A blocker may be any of the valid ones."""
    frame = pd.DataFrame(frame)
    if "geometry" in frame:
        frame = frame.assign(geometry=shapely.to_wkb(frame["geometry"].to_numpy()))
    frame = frame.drop(columns="blocker_id", errors="ignore").reset_index(drop=not keeps_labels)
    return frame if keeps_order else frame.sort_values([c for c in ("n", "radius") if c in frame], ignore_index=True)


def assert_same(got, wanted, keeps_order=True, keeps_labels=True):
    pd.testing.assert_frame_equal(*(comparable(own, keeps_order, keeps_labels) for own in (got, wanted)), check_exact=True)


def check_a_query(seed, folder):
    random = np.random.default_rng(seed)
    query, call = list(QUERIES)[seed % len(QUERIES)], random.choice(list(CALLS))
    storage = random.choice(STORAGE[::2] if query == "persisted mask" else STORAGE)
    steps = [*random.choice(list(STEPS), random.integers(0, 3)).tolist(), *["filter"] * (random.random() < 0.6)]
    is_derived = call.startswith("derived")  # docs/python.md lists what Dask cannot do with these.
    steps = [step for step in steps if not (is_derived and step == "repartition")]
    persists = random.random() < 0.3
    print(storage, steps, call, query, f"{persists=}", sep="; ")

    frames, layers = stored(boxes(random, 48, 6), storage, random, folder / "a"), (posts := boxes(random, 40, 2),)
    layers += (dask_geopandas.from_geopandas(posts, npartitions=2),)
    results, limit = [], None
    for frame, layer in zip(frames, layers):
        for step in steps:
            frame = STEPS[step](frame)
        obstacles = layer[layer.kind > 0]
        circles = CALLS[call](frame, obstacles)
        limit = circles.radius.median() if limit is None else limit
        mask = circles.radius > limit
        scene = SimpleNamespace(frame=frame, obstacles=obstacles, call=CALLS[call], circles=circles, limit=limit, mask=mask)
        results.append(QUERIES[query](scene))
    wanted, lazy = results
    lazy = lazy.persist() if persists else lazy

    keeps_order = query.split()[0] not in ("merge", "join", "set_index", "persisted")
    assert_same(lazy.compute(), wanted, keeps_order, keeps_labels=not query.startswith("merge"))
    # Dask cannot count any frame that is filtered twice if labels repeat within a partition.
    is_unique = frames[0].index.is_unique
    if seed % 3 == 0 and is_unique:
        assert len(lazy) == len(wanted)
    elif seed % 3 < 2 and keeps_order and (is_unique or not is_derived):
        head = lazy.head(3)
        assert_same(head, wanted.head(len(head)))


@pytest.mark.parametrize("seed", range(80 * EFFORT))
def test_random_queries(seed, tmp_path):
    with dask.config.set(scheduler="threads" if seed % 2 else "synchronous"):
        check_a_query(seed, tmp_path)


def test_random_queries_on_a_cluster(tmp_path):
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with Client(**settings, local_directory=tmp_path):
        for seed in range(1000, 1000 + len(QUERIES) * EFFORT):
            (tmp_path / str(seed)).mkdir()
            check_a_query(seed, tmp_path / str(seed))


def points(xs):
    frame = gpd.GeoDataFrame({"n": range(len(xs))}, geometry=shapely.points(xs, 0), crs=UTM)
    return dask_geopandas.from_geopandas(frame, npartitions=2)


def test_a_filtered_frame_keeps_its_rows_when_filtered_by_its_circles():
    wells, masts = points([0, 100, 200, 300, 400, 500]), points([10, 120, 230, 340, 450, 560])
    some = wells[wells.n % 2 == 1]
    assert some[sepcircle.largest(some, masts, max_radius=5).radius > 1].compute().n.tolist() == [1, 3, 5]
    assert some[sepcircle.centered(some, masts).radius > 30].compute().n.tolist() == [3, 5]


def test_rows_that_were_filtered_out_are_no_obstacles():
    wells = points([0, 1, 100, 101, 300, 301])
    some = wells[wells.n % 2 == 1]
    assert some[sepcircle.centered(some, some).radius > 50].compute().n.tolist() == [1, 3, 5]
    assert some[sepcircle.centered(some.geometry, some.geometry).radius > 150].compute().n.tolist() == [5]


REARRANGEMENTS = {
    "sort_values": lambda f: f.sort_values("weight"),
    "set_index": lambda f: f.set_index("weight"),
    "reset_index": lambda f: f.reset_index(drop=True),
    "shuffle": lambda f: f.shuffle("kind"),
    "spatial_shuffle": lambda f: f.spatial_shuffle(),
    "more partitions": lambda f: f.repartition(npartitions=7),
    "merge": lambda f: f.merge(dd.from_pandas(pd.DataFrame({"n": range(5, 40)}), npartitions=3), on="n"),
}


@pytest.mark.parametrize("persists", [False, True])
@pytest.mark.parametrize("name", REARRANGEMENTS)
def test_a_mask_fits_a_frame_whose_rows_have_moved(name, persists):
    lazy = dask_geopandas.from_geopandas(boxes(np.random.default_rng(0), 48, 2), npartitions=3)
    with dask.config.set({"dataframe.shuffle.method": "tasks"}):  # The other method gives no GeoDataFrames.
        moved = REARRANGEMENTS[name](lazy[lazy.kind > 0])
        frame = moved.compute()
        wanted = frame[sepcircle.centered(frame, frame).radius > 7]
        got = moved[sepcircle.centered(moved, moved).radius > 7]
        assert 0 < len(wanted) < len(frame)
        assert_same((got.persist() if persists else got).compute(), wanted)


def test_a_filter_that_dask_moves_ahead_of_a_sort_is_refused():
    lazy = dask_geopandas.from_geopandas(boxes(np.random.default_rng(0), 48, 2), npartitions=3)
    with dask.config.set({"dataframe.shuffle.method": "tasks"}), pytest.raises(RuntimeError, match="persist"):
        ordered = lazy.sort_values("weight")
        ordered[sepcircle.centered(ordered.geometry, lazy).radius > 7].compute()


def test_a_mask_fits_files_that_dask_joins_as_it_reads_though_their_labels_repeat(tmp_path):
    random = np.random.default_rng(4)
    for number in range(12):
        pd.DataFrame(random.uniform(0, 100, (20, 8)), columns=list("xyabcdef")).to_parquet(tmp_path / f"{number}.parquet")
    read = dd.read_parquet(tmp_path, columns=["x", "y"])
    lazy = dask_geopandas.from_dask_dataframe(read, geometry=dask_geopandas.points_from_xy(read)).set_crs(UTM)
    assert lazy.optimize().npartitions < lazy.npartitions
    masts = lazy.compute()
    got, wanted = (frame[sepcircle.centered(frame, frame).radius > 3] for frame in (lazy, masts))
    assert_same(got.compute(), wanted)
    assert_same(got.head(3), wanted.head(3))


def test_a_result_that_was_made_without_a_client_does_not_shuffle_through_local_files():
    wells = points([0, 100, 200, 300])
    assert not any("partd" in str(key) for key in sepcircle.centered(wells, wells).optimize().dask)


@pytest.mark.parametrize("storage", STORAGE)
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("largest", {"contacts": True, "all": True, "only_solved": True}),
        ("inscribed", {"contacts": True}),
        ("pack", {"summary": True, "min_radius": 0.7}),
    ],
)
def test_both_tables_can_be_filtered_and_persisted(name, options, storage, tmp_path):
    random = np.random.default_rng(1)
    plots, posts = boxes(random, 48, 6), boxes(random, 40, 2)
    first, second = plots.sindex.query(plots.geometry, "intersects")
    frames = stored(plots[~np.isin(np.arange(48), second[first < second])], storage, random, tmp_path / "a")
    wanted, lazy = (
        [table[table.inside_id > 4] for table in getattr(sepcircle, name)(frame[frame.kind > 0], posts, **options)]
        for frame in frames
    )
    for got in dask.compute(*lazy), dask.compute(*(table.persist() for table in lazy)):
        for own, expected in zip(got, wanted):
            assert len(expected) > 0
            assert_same(own, expected)


def test_rows_follow_an_input_whose_order_and_labels_differ_each_time_that_it_is_computed():
    random = np.random.default_rng(2)
    wells, posts = boxes(random, 48, 2), boxes(random, 40, 2)
    lazy = dask_geopandas.from_geopandas(wells, npartitions=3)
    mixed = lazy.map_partitions(lambda frame: frame.sample(frac=1).reset_index(drop=True))
    circles, wanted = sepcircle.centered(mixed, posts), sepcircle.centered(wells, posts)
    got = mixed.assign(radius=circles.radius, label=circles.inside_id).persist().compute()
    assert got.sort_values("n").radius.equals(wanted.radius.set_axis(got.sort_values("n").index))
    assert got.label.tolist() == got.index.tolist()


def test_an_input_whose_features_differ_each_time_is_refused():
    lazy = dask_geopandas.from_geopandas(boxes(np.random.default_rng(3), 200, 2), npartitions=2)
    half = lazy.map_partitions(lambda frame: frame.sample(frac=0.5))
    with pytest.raises(RuntimeError, match=r"call the input's persist\(\) first"):
        sepcircle.centered(half, lazy).persist()
    assert len(sepcircle.centered(half.persist(), lazy).persist()) == 100
