"""Gives one job, on the same files, to any front end."""

import io
import json
import os
import resource
import shutil
import signal
import subprocess
import warnings
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

import duckdb
import geopandas as gpd
import pandas as pd
import pytest
from conftest import BUILD, ROOT

import sepcircle
from sepcircle._library import COMMANDS


@dataclass
class Job:
    command: str
    inside: Path | None = None
    obstacles: Path | None = None
    options: dict = field(default_factory=dict)
    """By Python's keywords."""
    output: Path | None = None
    most_bytes: int = -1
    """In any one file, which stands for a full disk."""
    wants_geometry: bool = False


@dataclass
class Outcome:
    error: str | None
    warnings: list[str]
    rows: pd.DataFrame | None
    count: str | None = None
    log: str = ""
    """All that a run which failed has said."""


def rows_of(job):
    return gpd.read_file(job.output, ignore_geometry=not job.wants_geometry)


def skip_options_for_files(job):
    """QGIS and Python are given layers that have been read already."""
    for name in job.options.keys() & {"encoding", "obstacle_crs", "obstacle_where", "x_field"}:
        pytest.skip(f"it has no {name}")


def run_program(words, job):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (job.most_bytes, -1))

    environment = os.environ | {"GDAL_DRIVER_PATH": str(BUILD / "lib" / "gdalplugins")}
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, preexec_fn=limit_files, env=environment)


class Command:
    writes = True

    def run(self, job):
        words = [BUILD / "bin" / "sepcircle", job.command, *filter(None, [job.inside])]
        if job.obstacles:
            words += ["--add-obstacles"] * (not COMMANDS[job.command]["needs_obstacles"]) + [job.obstacles]
        words += [job.output, "--overwrite"]
        for name, value in job.options.items():
            words += [f"--{name.replace('_', '-')}", *[value] * (value is not True)] * (value is not None)
        done = run_program(words, job)
        lines = done.stderr.splitlines()
        said = [line for line in lines if line.startswith("sepcircle: warning")]
        if done.returncode:
            return Outcome(lines[-1], said, None, log=done.stderr)
        return Outcome(None, said, rows_of(job), lines[-1])


class Driver:
    """GDAL's programs write its rows, so here they go to a pipe, unless there is a file to replace or to look at."""

    writes = False

    def run(self, job):
        destination = [job.output] if job.output.exists() or job.wants_geometry else ["-f", "CSV", "/vsistdout/"]
        words = ["ogr2ogr", *destination, f"SEPCIRCLE:{job.command}"]
        for name, value in ({"inside": job.inside, "obstacles": job.obstacles} | job.options).items():
            words += ["-oo", f"{name.upper()}={value}"] * (value is not None)
        done = run_program(words, job)
        lines = done.stderr.splitlines()
        said = [line for line in lines if line.startswith("Warning")]
        if done.returncode:
            return Outcome(next(line for line in lines if line.startswith("ERROR")), said, None, log=done.stderr)
        return Outcome(None, said, rows_of(job) if job.wants_geometry else pd.read_csv(io.StringIO(done.stdout)))


class Python:
    writes = False

    def call(self, command, layers, options):
        return getattr(sepcircle, command)(*layers, **options)

    def run(self, job):
        skip_options_for_files(job)
        layers = [gpd.read_file(path) for path in (job.inside, job.obstacles) if path]
        options = {name: gpd.read_file(value) if isinstance(value, Path) else value for name, value in job.options.items()}
        if "add_obstacles" in options:
            layers[-1] = [layers[-1], options.pop("add_obstacles")]
        before = resource.getrlimit(resource.RLIMIT_FSIZE)
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            resource.setrlimit(resource.RLIMIT_FSIZE, (job.most_bytes, before[1]))
            try:
                error, rows = None, self.call(job.command, layers, options)
            except (ValueError, TypeError) as failure:
                error, rows = str(failure), None
            finally:
                resource.setrlimit(resource.RLIMIT_FSIZE, before)
        return Outcome(error, [str(warning.message) for warning in heard], rows)


class Dask(Python):
    """Gives each of a few rows a partition of its own, so that no partition can stand for the whole frame."""

    def call(self, command, layers, options):
        dask_geopandas = pytest.importorskip("dask_geopandas")

        def lazy(given):
            if isinstance(given, list):
                return list(map(lazy, given))
            return dask_geopandas.from_geopandas(given, npartitions=min(len(given), 5))

        try:
            result = super().call(command, lazy(layers), options)
        except ValueError as refusal:
            if str(refusal).endswith("so it takes no Dask frames: call compute() first"):
                pytest.skip(str(refusal))
            raise
        return result.compute(scheduler="synchronous")


class DuckDb:
    """Each layer becomes a GeoParquet file."""

    writes = False

    @staticmethod
    def connect():
        extension = BUILD / "lib" / "sepcircle.duckdb_extension"
        if not extension.exists():
            pytest.skip("the DuckDB extension was not built")
        db = duckdb.connect(config={"allow_unsigned_extensions": True, "autoinstall_known_extensions": False})
        return db.execute(f"LOAD '{extension}'")

    @staticmethod
    def rows(db, command, inside, obstacles, options, *regions, clearance=""):
        def layer(path, more=""):
            return f"(SELECT sepcircle_layer(geometry, id{more}) FROM '{path}')"

        is_each = inside and COMMANDS[command]["distribution"] != "sharing"
        arguments = ["geometry" if is_each else layer(inside)] if inside else []
        arguments += [layer(obstacles, clearance and f", nullif({clearance}, '')::DOUBLE")] * bool(obstacles) + [
            "$1",
            *map(layer, regions),
        ]
        source = f"FROM '{inside}'" if is_each else ""
        call = f"SELECT sepcircle_{command}({', '.join(arguments)}) AS found {source}"
        rows = db.execute(f"SELECT unnest(found, recursive := true) FROM ({call})", [options])
        frame = pd.DataFrame(rows.fetchall(), columns=[column[0] for column in rows.description])
        return gpd.GeoDataFrame(frame, geometry=gpd.GeoSeries.from_wkb(frame["geometry"]))

    def run(self, job):
        def as_parquet(path):
            frame = gpd.read_file(path)
            frame.assign(id=range(len(frame))).to_parquet(path.with_suffix(".parquet"))
            return path.with_suffix(".parquet")

        options = dict(job.options)
        clearance = options.pop("clearance_field", "")
        text = " ".join(name if isinstance(value, Path) else f'{name}="{value}"' for name, value in options.items())
        layers = [path and as_parquet(path) for path in (job.inside, job.obstacles)]
        regions = [as_parquet(value) for value in options.values() if isinstance(value, Path)]
        try:
            return Outcome(None, [], self.rows(self.connect(), job.command, *layers, text, *regions, clearance=clearance))
        except duckdb.Error as error:
            return Outcome(str(error), [], None)


class Qgis:
    """Set QGIS_PYTHON for another QGIS than the system's."""

    writes = True

    def __init__(self, provider, home):
        if not shutil.which("qgis_process") or not (zips := list(BUILD.glob("sepcircle-qgis-*.zip"))):
            pytest.skip("QGIS or its plugin is missing")
        zipfile.ZipFile(zips[0]).extractall(home)
        settings = {"HOME": home, "XDG_RUNTIME_DIR": home, "PYTHONPATH": home, "QT_QPA_PLATFORM": "offscreen"}
        self.process = subprocess.Popen(
            [os.environ.get("QGIS_PYTHON", "/usr/bin/python3"), "-B", ROOT / "tests" / "qgis" / "serve.py"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            env=os.environ | {"SEPCIRCLE_QGIS_PROVIDER": provider} | {name: str(value) for name, value in settings.items()},
        )

    def run(self, job):
        if where := job.options.pop("obstacle_where", None):
            job.options["layer_settings"] = [job.obstacles, "", where]
        skip_options_for_files(job)
        if "keep" in job.options:
            job.options["keep"] = ["network", "main", "all", "label"].index(job.options["keep"])
        given = {"input": job.inside, "obstacles": job.obstacles, "output": job.output} | job.options
        parameters = {name.upper(): value for name, value in given.items() if value is not None}
        request = {"command": job.command, "parameters": parameters, "most_bytes": job.most_bytes}
        print(json.dumps(request, default=str), file=self.process.stdin, flush=True)
        answer = json.loads(next(line for line in self.process.stdout if line.startswith("answer:"))[7:])
        return Outcome(**answer, rows=None if answer["error"] else rows_of(job))
