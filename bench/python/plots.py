"""Times one tool's plots for a town's buildings, on one thread, and counts the buildings that get none."""

import sys
import time
from collections.abc import Callable
from typing import Any

import geopandas as gpd
import momepy
import shapely

import sepcircle


def momepy_in_blocks(buildings: Any, roads: Any, region: Any) -> Any:
    blocks = momepy.enclosures(roads, limit=region)
    return momepy.enclosed_tessellation(buildings, blocks, n_jobs=1)


def main(town: str, job: str, tool: str) -> None:
    buildings, roads = (gpd.read_file(town, layer=layer) for layer in ("buildings", "roads"))
    region = gpd.GeoSeries([shapely.box(*buildings.total_bounds).buffer(100, join_style="mitre")], crs=buildings.crs)
    # momepy stops at an invalid polygon. The repair is not timed.
    repaired = buildings.make_valid(method="structure", keep_collapsed=False)
    repaired = repaired[~repaired.is_empty]
    jobs: dict[tuple[str, str], Callable[[], Any]] = {
        ("nothing", "own"): lambda: buildings,
        ("morphological", "own"): lambda: sepcircle.zones(buildings, max_distance=100, threads=1),
        ("morphological", "peer"): lambda: momepy.morphological_tessellation(repaired, momepy.buffered_limit(repaired, 100)),
        ("enclosed", "own"): lambda: sepcircle.zones(buildings, roads, within=region, threads=1),
        ("enclosed", "peer"): lambda: momepy_in_blocks(repaired, roads, region),
    }
    start = time.perf_counter()
    plots = jobs[job, tool]()
    print("seconds", time.perf_counter() - start)
    print("lost", len(buildings.index.difference(plots.index[plots.area > 0])))


main(*sys.argv[1:])
