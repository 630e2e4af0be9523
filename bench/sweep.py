"""Every command with each option, on each town and the world, projected and in degrees, at one and ten times the size."""

import subprocess
import sys
import time
from pathlib import Path

from osgeo import ogr

import tiling
from measuring import TOOL, Rows, Word, cost

JOBS = """largest
largest --all
largest --max-radius 30
largest --clearance 2
largest --clearance-field width
largest --margin 2
largest --solid --contacts
largest --within REGION
largest --geometry polygon
largest --engine voronoi
largest --group-by part
largest --whole --both
smallest
smallest --margin 2 --clearance-field width
enclosing
enclosing --group-by part
inscribed
inscribed --all
inscribed --clearance 1 --max-radius 5
empty
empty --top 100
empty --within REGION --clearance-field width
empty --center-within REGION --solid
empty --all
cell
cell --pieces""".splitlines()
TOWNS = "monaco", "liechtenstein", "bayreuth"
MOST_SECONDS = 30
MOST_RUNS, ENOUGH_SECONDS = 3, 1
TIMED_OUT = 124


def prepare(source: Path, inside: str, obstacles: str, target: Path, *more: Word) -> None:
    """Three files: the inside in groups of ten, the obstacles with widths, and a region round the middle."""
    target.mkdir()
    for name, query in [("inside", f"SELECT geom, fid / 10 AS part FROM {inside}"),
                        ("obstacles", f"SELECT geom, 2 + fid * 7 % 31 / 10.0 AS width FROM {obstacles}")]:
        cost("ogr2ogr", target / f"{name}.gpkg", source, "-nln", name, "-sql", query, *more)
    dataset = ogr.Open(str(target / "obstacles.gpkg"))
    west, east, south, north = dataset.GetLayer(0).GetExtent()
    x, y = (east - west) / 8, (north - south) / 8
    cost("ogr2ogr", target / "region.gpkg", target / "obstacles.gpkg", "-sql",
         f"SELECT BuildMbr({west + 3 * x}, {south + y}, {east - x}, {north - y}, ST_SRID(geom)) FROM obstacles LIMIT 1")


def seconds_for(job: str, folder: Path, polygons: Path) -> float:
    command, *options = job.replace("REGION", str(folder / "region.gpkg")).split()
    inside, obstacles, out = folder / "inside.gpkg", folder / "obstacles.gpkg", folder / "out.gpkg"
    inputs = {"enclosing": [inside], "inscribed": [polygons], "empty": [obstacles]}.get(command, [inside, obstacles])
    times: list[float] = []
    while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
        out.unlink(missing_ok=True)
        start = time.perf_counter()
        done = subprocess.run(["timeout", str(MOST_SECONDS), TOOL, command, *inputs, out, *options], capture_output=True)
        if done.returncode not in (0, TIMED_OUT):
            sys.exit(f"{job} failed in {folder.name}: {done.stderr.decode()}")
        times.append(time.perf_counter() - start)
    print(f"{folder.name}: {job}: {min(times):.2f} s", file=sys.stderr)
    return min(times)


def worst_ratio(pairs: list[tuple[float, float]]) -> str:
    ratio, seconds = max((own / other, own) for own, other in pairs)
    return f"{'over ' * (seconds >= MOST_SECONDS)}{ratio:.1f}×"


def sweep(data: Path, scratch: Path) -> Rows:
    yield "job", "in a town", "ten times the size", "in degrees", "ten times the size", "the world", "ten times the vertices"
    sizes = 1, 10
    for town in TOWNS:
        dataset, tiled = ogr.Open(str(data / f"{town}.gpkg")), scratch / f"{town}.gpkg"
        tiling.tile(data / f"{town}.gpkg", tiled, 10 * len(dataset.GetLayerByName("buildings")))
        for size, source in zip(sizes, (data / f"{town}.gpkg", tiled)):
            prepare(source, "buildings", "roads", scratch / f"{town}{size}")
            prepare(source, "buildings", "roads", scratch / f"{town}_degrees{size}", "-t_srs", "EPSG:4326")
    # Natural Earth's countries have an edge for about each 0.15 degrees.
    prepare(data / "natural_earth.gpkg", "places", "countries", scratch / "world1")
    prepare(data / "natural_earth.gpkg", "places", "countries", scratch / "world10", "-segmentize", "0.018")

    usual: list[float] = []
    for job in JOBS:
        times = []
        for place in [*TOWNS, *(f"{town}_degrees" for town in TOWNS), "world"]:
            folders = [scratch / f"{place}{size}" for size in sizes]
            polygons = "obstacles.gpkg" if place == "world" else "inside.gpkg"
            times.append([seconds_for(job, folder, folder / polygons) for folder in folders])
        usual = usual or [small for small, _ in times]
        cells = []
        for places in range(3), range(3, 6), range(6, 7):
            cells.append(worst_ratio([(times[i][0], usual[i]) for i in places]))
            cells.append(worst_ratio([(times[i][1], times[i][0]) for i in places]))
        yield f"`{job}`", *cells
