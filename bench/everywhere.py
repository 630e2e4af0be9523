"""Every command through every front end: on ten features and a town, in the plane, in degrees and on a web map."""

import json
import os
import sys
from pathlib import Path
from typing import Any, NamedTuple, Optional

import tiling
from measuring import BUILD, ROOT, TOOL, Rows, Word, cost


class Job(NamedTuple):
    command: str
    inside: Optional[str]
    obstacles: Optional[str]
    options: dict[str, Any] = {}

    def title(self) -> str:
        return " ".join([self.command, *(f"--{name} {value}" for name, value in self.options.items())])


JOBS = [
    Job("largest", "buildings", "roads"),
    Job("centered", "buildings", "roads"),
    Job("smallest", "buildings", "roads"),
    Job("cell", "buildings", "roads"),
    Job("enclosing", "buildings", None),
    Job("inscribed", "buildings", None),
    Job("empty", None, "roads"),
    Job("pack", "buildings", None, {"radius": 10}),
    Job("centerline", "buildings", None),
    Job("centerline", "buildings", None, {"keep": "label"}),
    Job("narrowest", "buildings", None),
    Job("passages", None, "buildings", {"below": 3}),
    Job("zones", "buildings", None, {"max-distance": 100}),
]
SURFACES = {"plane": "EPSG:25832", "degrees": "EPSG:4326", "web": "EPSG:3857"}
MAX_SECONDS = 120


def prepare(source: Path, folder: Path, crs: str, *more: Word) -> Path:
    folder.mkdir()
    for layer in "buildings", "roads":
        cost("ogr2ogr", folder / f"{layer}.gpkg", source, layer, "-t_srs", crs, *more)
    return folder


def by_command(job: Job, folder: Path, budget: float = 1) -> float:
    inputs = [folder / f"{layer}.gpkg" for layer in (job.inside, job.obstacles) if layer]
    out = folder / "out.gpkg"
    seconds = cost(TOOL, job.command, *inputs, out, *job.title().split()[1:], output=out, runs=3, budget=budget,
                   limit=MAX_SECONDS).seconds
    print(f"{folder.name}: {job.title()}: {seconds:.2f} s", file=sys.stderr)
    return seconds


def by_driver(job: Job, folder: Path) -> float:
    layers = {"inside": job.inside, "obstacles": job.obstacles}
    given = {role: folder / f"{layer}.gpkg" for role, layer in layers.items() if layer}
    words = [word for name, value in (given | job.options).items() for word in ("-oo", f"{name.replace('-', '_')}={value}")]
    return cost("ogr2ogr", folder / "out.gpkg", f"SEPCIRCLE:{job.command}", *words, output=folder / "out.gpkg", runs=3,
                budget=1).seconds


def in_process(program: list[Word], folder: Path) -> list[float]:
    """The program reads the jobs, and prints each one's time without its own start."""
    return list(cost("env", *program, folder, text=json.dumps([job._asdict() for job in JOBS])).printed.values())


def everywhere(data: Path, scratch: Path) -> Rows:
    os.environ.update(GDAL_DRIVER_PATH=str(BUILD / "lib" / "gdalplugins"), QT_QPA_PLATFORM="offscreen")
    in_memory: list[Word] = [f"PYTHONPATH={BUILD / 'python'}", BUILD / "venv" / "bin" / "python", "-B",
                             ROOT / "bench" / "python" / "jobs_in_memory.py"]
    in_qgis: list[Word] = [sys.executable, "-B", ROOT / "bench" / "jobs_in_qgis.py", BUILD / "qgis"]
    programs: list[list[Word]] = [["SEPCIRCLE_QGIS_PROVIDER=automatic", *in_qgis],
                                  ["SEPCIRCLE_QGIS_PROVIDER=python", *in_qgis],
                                  [*in_memory, "python"], [*in_memory, "duckdb"]]

    def times_in(folder: Path) -> list[list[float]]:
        """Returns each job's times: by the command, and then by each other front end."""
        others = [in_process(program, folder) for program in programs]
        return [[by_command(job, folder), by_driver(job, folder), *(own[i] for own in others)] for i, job in enumerate(JOBS)]

    town = scratch / "town.gpkg"
    tiling.tile(data / "bayreuth.gpkg", town, 20_000)
    few = [times_in(prepare(town, scratch / f"few_{name}", crs, "-limit", 10)) for name, crs in SURFACES.items()]
    many = [times_in(prepare(town, scratch / name, crs)) for name, crs in SURFACES.items()]
    yield ("job", "ten features", "20,000", "in degrees", "on a web map", "driver", "QGIS", "QGIS in Python", "Python",
           "DuckDB")
    for i, job in enumerate(JOBS):
        plane, degrees, web = (times[i][0] for times in many)
        yield (f"`{job.title()}`", f"{max(max(times[i]) for times in few):.2f} s", f"{plane:.2f} s",
               f"{degrees / plane:.1f}×", f"{web / plane:.1f}×",
               *(f"{max(times[i][end] / times[i][0] for times in many):.1f}×" for end in range(1, 6)))


def million(data: Path, scratch: Path) -> Rows:
    yield "job", "a million", "to 100,000", "in degrees", "on a web map"
    for name, size in ("tenth", 100_000), ("whole", 1_000_000):
        tiling.tile(data / "bayreuth.gpkg", scratch / f"{name}.gpkg", size)
    tenth = prepare(scratch / "tenth.gpkg", scratch / "tenth", SURFACES["plane"])
    folders = [prepare(scratch / "whole.gpkg", scratch / name, crs) for name, crs in SURFACES.items()]
    for job in JOBS:
        small, plane, *others = (by_command(job, folder, 0.1) for folder in (tenth, *folders))
        yield (f"`{job.title()}`", f"{plane:.1f} s", f"{plane / small:.1f}×",
               *(f"{'over ' * (own >= MAX_SECONDS)}{own / plane:.1f}×" for own in others))
