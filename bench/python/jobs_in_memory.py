"""Times the jobs of everywhere.py on layers that are in memory: jobs_in_memory.py python|duckdb FOLDER"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb
import geopandas as gpd

import sepcircle

EXTENSION = Path(__file__).resolve().parents[2] / "build" / "lib" / "sepcircle.duckdb_extension"
folder = Path(sys.argv[2])
frames = {name: gpd.read_file(folder / f"{name}.gpkg") for name in ("buildings", "roads")}


def in_python(job: dict[str, Any]) -> Callable[[], object]:
    layers = [frames[name] for name in (job["inside"], job["obstacles"]) if name]
    options = {name.replace("-", "_"): value for name, value in job["options"].items()}
    return lambda: getattr(sepcircle, job["command"])(*layers, **options)


def in_duckdb(job: dict[str, Any]) -> Callable[[], object]:
    db = duckdb.connect(config={"allow_unsigned_extensions": True})
    db.execute(f"LOAD '{EXTENSION}'; SET enable_progress_bar = false")
    for name, frame in frames.items():
        frame.assign(id=range(len(frame))).to_parquet(folder / f"{name}.parquet")
        db.execute(f"CREATE TABLE {name} AS FROM '{folder / name}.parquet'")
    is_each = job["inside"] and job["command"] != "zones"
    whole = [name for name in (None if is_each else job["inside"], job["obstacles"]) if name]
    options = " ".join(f"{name}={value}" for name, value in job["options"].items())
    arguments = ["geometry"] * bool(is_each) + ["getvariable('layer')"] * len(whole) + [f"'{options}'"]
    statements = [f"SET VARIABLE layer = (SELECT sepcircle_layer(geometry, id) FROM {name})" for name in whole]
    source = f"FROM {job['inside']}" if is_each else ""
    statements.append(f"CREATE OR REPLACE TABLE found AS SELECT sepcircle_{job['command']}({', '.join(arguments)}) {source}")
    return lambda: db.execute("; ".join(statements))


for number, job in enumerate(json.load(sys.stdin)):
    work = {"python": in_python, "duckdb": in_duckdb}[sys.argv[1]](job)
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    print(number, min(times))
