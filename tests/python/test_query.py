"""A query of the C interface gives the rows that a job gives for a layer of that one feature."""

import ctypes
import os

import geopandas as gpd
import numpy as np
import pytest
import shapely

from sepcircle import _job, _library
from sepcircle._inputs import Source
from sepcircle._library import COMMANDS, Handle, core

FEATURES = [shapely.box(10, 10, 40, 30), shapely.Polygon([(60, 60), (90, 62), (70, 95)]), shapely.Point(50, 50), None]
OBSTACLES = [shapely.box(0, 0, 100, 100).boundary, shapely.Point(20, 70), shapely.Point(80, 20)]
NEEDED = {"pack": {"radius": "4", "effort": "2"}, "passages": {"below": "30"}}


def placed(geometries, crs):
    return gpd.GeoSeries(geometries, crs=32632).translate(500_000, 5_500_000).to_crs(crs)


def query_for(job):
    core.sepcircle_query_destroy.argtypes = [ctypes.c_void_p]
    return Handle("query", lambda *given: _library._raise_on_failure(core.sepcircle_query_create(*given), None, None), job)


def rows_from(query, geometry):
    wkb = b"" if geometry is None else geometry.wkb
    result = Handle("result", core.sepcircle_query_solve, query, wkb, ctypes.c_size_t(len(wkb)))
    return _job._table(result, _library.ROWS, True)


@pytest.mark.parametrize("crs", [32632, 4326, 3857])
@pytest.mark.parametrize("command", [name for name in COMMANDS if name != "zones"])
def test_it_agrees_with_a_job(command, crs):
    features, options = placed(FEATURES, crs), NEEDED.get(command, {}) | {"explain": "YES"}
    obstacles = Source.of(placed(OBSTACLES, crs), "fence").as_obstacles(features.crs, None, ())
    layers = [("obstacles", obstacles)] * COMMANDS[command]["needs_obstacles"]
    job = _job._job_for(command, options, layers, features.crs)
    threads = len(os.listdir("/proc/self/task")) if os.path.exists("/proc/self/task") else None
    query = query_for(job)
    answers = [rows_from(query, geometry) for geometry in features]
    assert threads is None or len(os.listdir("/proc/self/task")) <= threads
    for position, rows in enumerate(answers):
        inside = [("inside", Source.of(features[position : position + 1], "the query").as_inside(True, None))]
        wanted = _job.run(command, options, layers + inside * bool(COMMANDS[command]["inside"]), features.crs).tables[0]
        for name in rows.keys() - {"cell_id"}:
            np.testing.assert_array_equal(rows[name], wanted[name], name)


def test_a_feature_is_known_among_the_obstacles_by_its_coordinates():
    houses = placed([shapely.Point(0, 0), shapely.Point(3, 4)], 32632)
    layer = Source.of(houses, "houses").as_obstacles(houses.crs, None, ())
    for role, status in ("obstacles", "ok"), ("other-obstacles", "not_separable"):
        job = _job._job_for("centered", {}, [(role, layer)], houses.crs)
        assert rows_from(query_for(job), houses[1])["status"][0] == status
