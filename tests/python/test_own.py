"""A feature is no obstacle to itself, however its frame has been filtered, sorted, copied or split."""

import pickle

import dask
import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import sepcircle

pytestmark = pytest.mark.filterwarnings("error")

# Among the other four, the last has a circle of this radius.
HOUSES = gpd.GeoDataFrame(
    {"floors": [1, 2, 3, 4, 5]},
    geometry=[shapely.box(x, y, x + 1, y + 1) for x, y in [(0, 0), (5, 0), (0, 5), (5, 5), (2.5, 2.5)]],
)
RADIUS = 8**0.5
INDEXES = [
    HOUSES.index,
    pd.Index([7, 7, 7, 7, 7]),
    pd.Index(list("abcde")),
    pd.Index([0.5, 1, 2, np.nan, np.nan]),
    pd.CategoricalIndex(list("edcba")),
    pd.date_range("2020-01-01", periods=5),
    pd.MultiIndex.from_product([["farm"], range(5)]),
]


@pytest.mark.parametrize("index", INDEXES)
@pytest.mark.parametrize(
    "change",
    [
        lambda frame: frame,
        lambda frame: frame.geometry,
        lambda frame: frame.iloc[::-1].copy(),
        lambda frame: pickle.loads(pickle.dumps(frame)),
        lambda frame: pickle.loads(pickle.dumps(sepcircle.Obstacles(frame))),
        lambda frame: frame.set_axis(frame.index.to_flat_index().astype(object)).force_3d(),
        lambda frame: [frame.iloc[:2], frame.iloc[2:]],
    ],
)
def test_some_rows_among_all(index, change):
    houses = HOUSES.set_axis(index)
    assert sepcircle.largest(houses[houses.floors > 3], change(houses)).radius.iloc[-1] == pytest.approx(RADIUS)


def test_a_whole_number_is_one_label_in_any_type():
    for dtype in float, "Int64", "uint8", object:
        assert sepcircle.largest(HOUSES, HOUSES.set_axis(HOUSES.index.astype(dtype))).radius[4] == pytest.approx(RADIUS)


def test_every_command_knows_it():
    last = HOUSES.iloc[4:]
    assert sepcircle.smallest(last, HOUSES).status[4] == "ok"
    assert sepcircle.cell(last, HOUSES).status[4] == "unbounded"
    assert sepcircle.pack(last, HOUSES, radius=0.5, solid=True).status.tolist() == ["ok"]
    assert sepcircle.largest(last, HOUSES, whole=True).radius[0] == pytest.approx(RADIUS)


def test_the_same_label_with_other_coordinates_is_another_feature():
    assert sepcircle.largest(HOUSES.iloc[4:], HOUSES.translate(0.25)).blocker_id[4] == 4


def test_own_false_gives_the_other_reading_with_no_warning():
    indexed = sepcircle.Obstacles(HOUSES)
    for own, status in [(False, "not_separable"), (True, "ok")] * 2:
        assert sepcircle.largest(HOUSES, indexed, own=own).status[4] == status
    with pytest.raises(TypeError, match="own must be True or False"):
        sepcircle.largest(HOUSES, HOUSES, own="no")


@pytest.mark.parametrize("dtype", [int, float, "Int64", "uint8", object, "category"])
def test_its_attributes_tell_under_another_label(dtype):
    some = HOUSES.iloc[3:].reset_index(drop=True).astype({"floors": dtype})
    assert sepcircle.largest(some.rename(columns={"floors": "FLOORS"}), HOUSES).radius[1] == pytest.approx(RADIUS)
    assert sepcircle.largest(some.assign(floors=9), HOUSES).status.tolist() == ["not_separable"] * 2
    assert sepcircle.largest(some.geometry, HOUSES).status.tolist() == ["not_separable"] * 2


@pytest.mark.parametrize(
    "values",
    [
        list("abcde"),
        ["a", None, "c", "d", None],
        [[1], {"a": 2}, 3, None, (5,)],
        pd.date_range("2020-01-01", periods=5, tz="Asia/Tokyo"),
        pd.array([True, None, False, True, False]),
        pd.to_timedelta(range(5), "D"),
    ],
)
def test_attributes_of_any_kind(values):
    houses = HOUSES[["geometry"]].assign(value=values)
    indexed, last = sepcircle.Obstacles(houses), houses.iloc[4:].reset_index(drop=True)
    assert sepcircle.largest(last, indexed).status[0] == "ok"
    assert sepcircle.largest(last.assign(value=houses["value"].iloc[:1]), indexed).status[0] == "not_separable"
    assert sepcircle.largest(last.geometry, indexed).status[0] == "not_separable"


@pytest.mark.parametrize(
    ("own", "other", "agree"),
    [
        ("x" * 300, "x" * 254, True),
        ("é" * 200, "é" * 127, True),
        ("x" * 200 + "a", "x" * 200 + "b", False),
        (7, "7", True),
        ("007", "7.0", True),
        ("7", "8", False),
        (0.1, np.float32(0.1), True),
        (2**60, 2**60 + 1, False),
        (" Barn ", "BARN", True),
        (True, "true", True),
        (True, 1, True),
        (None, "", True),
        (None, 0, False),
        (pd.Timestamp("2020-01-02 23:30", tz="UTC"), "2020/01/02", True),
        (pd.Timestamp("2020-01-02"), pd.Timestamp("2020-01-03"), False),
    ],
    ids=lambda value: str(value)[:12],
)
def test_attributes_agree_as_they_do_for_the_command(command, tmp_path, own, other, agree):
    houses = HOUSES[["geometry"]].set_crs(32632)
    last, houses = houses.iloc[4:].reset_index(drop=True).assign(value=own), houses.assign(value=other)
    paths = [tmp_path / name for name in ("last.gpkg", "houses.gpkg", "out.gpkg")]
    last.to_file(paths[0])
    houses.to_file(paths[1])
    command("largest", *paths)
    lazy = sepcircle.largest(last, dask_geopandas.from_geopandas(houses, npartitions=2))
    results = gpd.read_file(paths[2]), sepcircle.largest(last, houses), lazy.compute(scheduler="synchronous")
    assert [result.status[0] for result in results] == ["ok" if agree else "not_separable"] * 3


def test_on_dask_after_a_step_that_renumbers():
    with dask.config.set(scheduler="synchronous"):
        lazy = dask_geopandas.from_geopandas(HOUSES, npartitions=1).reset_index(drop=True)
        assert sepcircle.largest(lazy[lazy.floors > 4], lazy).compute().radius.tolist() == pytest.approx([RADIUS])


@pytest.mark.parametrize("index", INDEXES)
def test_on_dask(index):
    houses = HOUSES.set_axis(index)
    with dask.config.set(scheduler="synchronous"):
        nothing_near = dask_geopandas.from_geopandas(HOUSES.translate(50), npartitions=3)
        circles = sepcircle.largest(houses.iloc[3:], [houses.iloc[::-1], nothing_near]).compute()
        assert circles.radius.iloc[-1] == pytest.approx(RADIUS)
        lazy = dask_geopandas.from_geopandas(HOUSES, npartitions=3)
        assert sepcircle.largest(lazy[lazy.floors > 3], lazy).compute().radius[4] == pytest.approx(RADIUS)
        assert sepcircle.largest(lazy, lazy, own=False).compute().status[4] == "not_separable"
