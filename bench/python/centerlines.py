"""Times centre lines on one thread beside pygeoops's, and measures how much of some known lines each recovers."""

import sys
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pygeoops
import shapely

import sepcircle

TOOLS: dict[str, Callable[[Any], Any]] = {
    "own": lambda polygons: sepcircle.centerline(polygons, planar=True, threads=1).geometry.to_numpy(),
    "peer": pygeoops.centerline,
}


def report_times(name: str, jobs: dict[str, Callable[[], object]], runs: int) -> None:
    """The jobs take turns, as the machine's speed drifts."""
    rounds = [[timeit.timeit(job, "import gc; gc.enable()", number=1) for job in jobs.values()] for _ in range(runs)]
    for tool, times in zip(jobs, zip(*rounds)):
        print(f"{name}_{tool}", min(times))


def known_lines(town: Path) -> list[tuple[Any, Any]]:
    """The roads in some squares of 400 m, each with the polygon that widening them to 4 m gives."""
    roads = gpd.read_file(town, layer="roads").geometry
    middles = roads.sample(12, random_state=1).centroid
    networks = [roads.clip(middle.buffer(200).bounds).union_all() for middle in middles]
    return [(network, network.buffer(2)) for network in networks]


def left_by_buffers(polygons: Any, width: float) -> Any:
    return shapely.difference(polygons, shapely.buffer(shapely.buffer(polygons, -width / 2), width / 2))


def tiled_roads(town: Path) -> Any:
    """Returns the roads of a square of 2 km, widened to 6 m and cut into tiles of 50 m."""
    roads = gpd.read_file(town, layer="roads").geometry
    west, south = roads.centroid.get_coordinates().median().round() - 1000
    ground = roads.clip((west, south, west + 2000, south + 2000)).union_all().buffer(3, quad_segs=2)
    x, y = np.meshgrid(west + 50 * np.arange(40), south + 50 * np.arange(40))
    cuts = shapely.boundary(shapely.box(x, y, x + 50, y + 50)).ravel()
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([ground.boundary, *cuts])]))
    shapely.prepare(ground)
    return faces[shapely.contains(ground, shapely.point_on_surface(faces))]


def main(data: Path) -> None:
    lakes = gpd.read_file(data / "natural_earth.gpkg", layer="lakes").geometry
    layers = {
        "lakes": lakes.to_numpy(),
        "landuse": gpd.read_file(data / "bayreuth.gpkg", layer="landuse").geometry.to_numpy(),
    }
    for name, polygons in layers.items():
        report_times(name, {tool: partial(solve, polygons) for tool, solve in TOOLS.items()}, 5)
    labels = partial(sepcircle.centerline, layers["lakes"], keep="label", planar=True, threads=1)
    report_times("labels", {"own": labels, "peer": partial(TOOLS["peer"], layers["lakes"])}, 3)
    parts = partial(sepcircle.narrowest, layers["landuse"], below=10, parts=True, threads=1)
    report_times("parts", {"own": parts, "peer": partial(left_by_buffers, layers["landuse"], 10)}, 5)
    network = partial(sepcircle.centerline, tiled_roads(data / "bayreuth.gpkg"), threads=1)
    report_times("tiles", {"connect": partial(network, connect=True), "whole": partial(network, whole=True)}, 5)
    in_degrees = partial(sepcircle.centerline, lakes, threads=1)
    report_times("lakes", {"degrees": in_degrees, "plane": partial(in_degrees, planar=True)}, 5)
    truths = known_lines(data / "bayreuth.gpkg")
    for tool, solve in TOOLS.items():
        found = [shapely.union_all(solve(np.array([polygon]))) for _, polygon in truths]
        pairs = [(truth, lines) for (truth, _), lines in zip(truths, found)]
        for share, ordered in ("recovered", pairs), ("right", [pair[::-1] for pair in pairs]):
            near = sum(one.intersection(other.buffer(2 / 3)).length for one, other in ordered)
            print(f"{share}_{tool}", near / sum(one.length for one, _ in ordered))


main(Path(sys.argv[1]))
