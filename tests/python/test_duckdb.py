"""The DuckDB extension, in whichever DuckDB comes first on the path."""

import gc
import os
import re
import threading
import time
from pathlib import Path

import duckdb
import geopandas as gpd
import numpy as np
import pytest
import shapely
from conftest import BUILD
from front_ends import DuckDb

from sepcircle._library import COMMANDS

TRIANGLE = "'POLYGON ((0 0, 12 0, 0 9, 0 0))'::GEOMETRY"
ROADS = "(SELECT sepcircle_layer(geometry, id) FROM 'roads.parquet')"
OPTIONS = {"pack": {"radius": "4m"}, "passages": {"below": "90m"}, "zones": {"max-distance": "40m"}, "empty": {"top": 3}}


def write_town(crs, count=30):
    """Each lake has a building in it, and the roads run between them."""
    rng = np.random.default_rng(1)
    middles = np.array([(5e5 + i % 6 * 100, 66e5 + i // 6 * 100) for i in range(count)]) + rng.uniform(-9, 9, (count, 2))
    discs = shapely.buffer(shapely.points(middles), 12, quad_segs=2)
    layers = {
        "buildings": shapely.box(*middles.T, *(middles + 4).T),
        "lakes": shapely.union(discs, shapely.buffer(shapely.points(middles + 14), 10, quad_segs=2)),
        "roads": shapely.boundary(shapely.box(*(middles - 30).T, *(middles + 40).T)),
    }
    for name, geometries in layers.items():
        frame = gpd.GeoDataFrame({"id": range(1, count + 1)}, geometry=geometries, crs=32632).to_crs(crs)
        frame.to_parquet(f"{name}.parquet")
        frame[["geometry"]].to_file(f"{name}.gpkg")


@pytest.fixture
def db(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_town(32632)
    with DuckDb.connect() as connection:
        yield connection


def one(db, expression):
    return db.sql(f"SELECT {expression}").fetchall()[0][0]


@pytest.mark.parametrize("crs", [32632, 4326, 3857])
@pytest.mark.parametrize("name", COMMANDS)
def test_rows_are_those_of_the_command(db, command, name, crs):
    write_town(crs)
    described, options = COMMANDS[name], OPTIONS.get(name, {})
    inside = {None: None, "POLYGONS": "lakes"}.get(described["inside"], "buildings")
    files = [f"{inside}.gpkg"] * bool(inside) + ["roads.gpkg"] * described["needs_obstacles"]
    command(name, *files, "out.gpkg", *(f"--{key}={value}" for key, value in options.items()))
    want = gpd.read_file("out.gpkg")
    layers = [f"{inside}.parquet" if inside else None, "roads.parquet" if described["needs_obstacles"] else None]
    got = DuckDb.rows(db, name, *layers, " ".join(f"{key}={value}" for key, value in options.items()))
    assert want.geometry.notna().any() and set(want.columns) - set(got.columns) <= {"inside_id"}
    if crs == 3857:  # GDAL and PROJ unproject to other last digits, which can change a curve's chords, and a packing.
        assert len(got) == pytest.approx(len(want), rel=0.02)
        if name == "pack":
            return
        reals = want.select_dtypes(float).columns.intersection(got.columns)
        assert got[reals].to_numpy(float) == pytest.approx(want[reals].to_numpy(), rel=1e-3, nan_ok=True)
        assert shapely.hausdorff_distance(got.geometry.array, want.geometry.array).max() < 1
        return
    assert shapely.to_wkb(got.geometry.array).tolist() == shapely.to_wkb(want.geometry.array).tolist()
    for field in set(want.columns) & set(got.columns) - {"geometry", "cell_id"}:
        assert got[field].dropna().tolist() == want[field].dropna().replace("roads", "the layer").tolist(), field


def test_the_examples_in_the_manual(db, root):
    Path("build").symlink_to(BUILD)
    examples = "".join(re.findall("```sql\n(.*?)```", (root / "docs" / "sql.md").read_text(), re.DOTALL)).split(";")[:-1]
    for example in examples:
        assert db.execute(example).fetchall() or example.split()[0] in ("LOAD", "SET"), example
    assert len(examples) > 5 and all(
        gpd.read_parquet(f"{name}.parquet").crs == "EPSG:32632" for name in ("circles", "plots")
    )


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("sepcircle_inscribed()", "its arguments are"),
        ("sepcircle_inscribed('POINT (1 2)')", "WKT needs ::GEOMETRY"),
        ("sepcircle_inscribed(T, 5)", "its arguments are"),
        ("sepcircle_largest(T)", r"\(geometry, obstacles \["),
        ("sepcircle_enclosing(T, T)", "its arguments are"),
        ("sepcircle_largest(T, 'no'::BLOB)", "sepcircle_layer"),
        ("sepcircle_largest(T, 'sepcircle_layer1'::BLOB)", "damaged"),
        ("sepcircle_largest(T, R || 'x'::BLOB)", "damaged"),
        ("sepcircle_largest(T, R)", "one input has no CRS"),
        ("sepcircle_largest(T, R, 'crs=EPSG:4326')", "more than one CRS"),
        ("sepcircle_inscribed(T, 'crs=nowhere:1')", "no CRS that PROJ knows"),
        ("sepcircle_inscribed(T, 'crs=foo')", "such as EPSG:4326"),
        ("sepcircle_largest(R, T)", "its arguments are"),
        ("sepcircle_inscribed(T, 'within')", "no option 'within'"),
        ("sepcircle_inscribed(T, 'clearance 5')", "clearance needs a value"),
        ("sepcircle_inscribed(T, 'clearance=1 clearance=2')", "twice"),
        ("sepcircle_inscribed(T, 'all')", "more rows"),
        ("sepcircle_inscribed(T, 'whole')", "ties features together"),
        ("sepcircle_inscribed(T, 'contacts')", "second table"),
        ("sepcircle_inscribed(T, 'geometry=circle')", "no curves"),
        ("sepcircle_inscribed(T, 'threads=2')", "SET threads"),
        ("sepcircle_empty(T, 'within')", "after the options"),
        ("sepcircle_enclosing('LINESTRING (9.521 47.141, 9.522 47.142)'::GEOMETRY)", "look like degrees.*crs="),
        ("sepcircle_layer(T, NULL)", "id is null"),
        ("sepcircle_layer('POINT (1 2)', 1)", "must be a GEOMETRY"),
    ],
)
def test_mistakes_are_errors(db, expression, cause):
    with pytest.raises(duckdb.InvalidInputException, match=cause):
        one(db, re.sub(r"\b[TR]\b", lambda name: {"T": TRIANGLE, "R": ROADS}[name[0]], expression))


def test_options_as_people_write_them(db):
    for text in "max-radius=2", "--max-radius=2", " MAX_RADIUS = 2 ", 'max-radius="2 m" crs=EPSG:32632 explain':
        assert one(db, f"(sepcircle_largest('POINT (2 4)'::GEOMETRY, {TRIANGLE}, '{text}')).radius") == 2


def test_null_gives_null_and_bad_bytes_a_status(db):
    for call in "inscribed(NULL)", f"inscribed({TRIANGLE}, NULL)", "pack(NULL::GEOMETRY, 'radius=1')", "empty(NULL)":
        assert one(db, f"sepcircle_{call}") is None
    assert one(db, "(sepcircle_inscribed('no'::BLOB)).status") == "invalid"
    assert one(db, f"(sepcircle_largest({TRIANGLE}, {ROADS[:-1]} WHERE false))).status") == "unbounded"


def test_a_feature_among_the_obstacles(db):
    points = "(VALUES ('POINT (0 0)'::GEOMETRY, 7), ('POINT (3 4)'::GEOMETRY, 7)) own(geometry, id)"
    call = (
        f"(sepcircle_centered('POINT (0 0)'::GEOMETRY, (SELECT sepcircle_layer(geometry, id) FROM {points}), '{{}}')).radius"
    )
    assert one(db, call.format("")) == 5 and not one(db, call.format("own=no"))


def test_each_row_may_have_its_own_layer_and_options(db):
    rows = db.sql("""
        WITH layers AS (SELECT i % 40 AS k, sepcircle_layer(('POINT (' || i + 1 || ' 0)')::GEOMETRY, i, 0.5) AS layer
                        FROM range(400) own(i) GROUP BY k)
        SELECT k, i % 23 + 1, (sepcircle_centered('POINT (0 0)'::GEOMETRY, layer, 'max-radius=' || i % 23 + 1)).radius
        FROM range(5000) own(i) JOIN layers ON k = i % 40""").fetchall()
    assert len(rows) == 5000 and all(radius == min(k + 0.5, most) for k, most, radius in rows)


def test_a_layer_does_not_depend_on_the_order_of_its_rows(db):
    assert one(db, ROADS) == one(db, "sepcircle_layer(geometry, id) FROM (FROM 'roads.parquet' ORDER BY random())")


def resident_megabytes():
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def test_no_thread_is_started_and_memory_is_given_back(db):
    db.execute(
        "CREATE TABLE many AS SELECT i, ('POINT (' || i || ' ' || i * i % 977 || ')')::GEOMETRY g FROM range(100000) own(i)"
    )
    sizes = []
    for left_out in range(12):
        layer = f"(SELECT sepcircle_layer(g, i) FROM many WHERE i <> {left_out})"
        assert one(db, f"count((sepcircle_centered(g, {layer})).radius) FROM many WHERE i < 5000") == 5000
        sizes.append(resident_megabytes())
    assert sizes[-1] - sizes[3] < 80  # One layer with its index takes about 30 MB.
    threads = set(os.listdir("/proc/self/task"))
    assert len(one(db, f"sepcircle_zones({ROADS}, 'max-distance=9')")) == 30 and one(db, f"sepcircle_empty({ROADS})")
    assert set(os.listdir("/proc/self/task")) <= threads


def test_a_long_query_can_be_interrupted(db):
    threading.Timer(0.5, db.interrupt).start()
    start = time.monotonic()
    with pytest.raises(duckdb.InterruptException):
        one(db, "sum((sepcircle_enclosing(('POINT (' || i || ' 0)')::GEOMETRY)).radius) FROM range(10000000000) own(i)")
    assert time.monotonic() - start < 60
