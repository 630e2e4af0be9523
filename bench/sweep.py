"""Every command with each option, on each town and the world, projected and in degrees, at one and ten times the size."""

import sys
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
centered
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
MAX_SECONDS = 30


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
    seconds = cost(TOOL, command, *inputs, out, *options, output=out, runs=3, limit=MAX_SECONDS, budget=1).seconds
    print(f"{folder.name}: {job}: {seconds:.2f} s", file=sys.stderr)
    return seconds


def worst_ratio(pairs: list[tuple[float, float]]) -> str:
    ratio, seconds = max((own / other, own) for own, other in pairs)
    return f"{'over ' * (seconds >= MAX_SECONDS)}{ratio:.1f}×"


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
