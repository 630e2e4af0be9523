"""Prints the tables of docs/performance.md. Every ratio is of two measurements from this run."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Callable

from osgeo import ogr

import tiling
from arcs import arcs
from awkward import awkward
from everywhere import everywhere, million
from lines import lines
from batch import batch
from measuring import BUILD, ROOT, TOOL, Cost, Rows, Word, against, cost, in_python, in_turns, inner
from packing import farm, packing
from postgis import postgis_seconds
from sql import sql
from sweep import sweep
from zones import zones


def largest(source: Path, obstacles: str, output: Path, runs: int, *more: Word) -> Cost:
    return cost(TOOL, "largest", source, source, output, "--inside-layer", "buildings", "--obstacle-layer", obstacles,
                *more, runs=runs, output=output)


def town(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    monaco, out, result = data / "monaco.gpkg", scratch / "out.gpkg", scratch / "result.gpkg"
    for obstacles, layers in ("roads", ["buildings", "roads"]), ("buildings", ["buildings"]):
        own, copy, recopy = in_turns(9, partial(largest, monaco, obstacles, result, 1),
                                     partial(cost, "ogr2ogr", out, monaco, *layers, output=out),
                                     partial(cost, "ogr2ogr", out, result, output=out))
        yield f"the command, buildings among {obstacles}", f"`ogr2ogr` copying {' and '.join(layers)}", *against(own, copy)
        if obstacles == "roads":
            yield "`ogr2ogr` copying that result, which solves nothing", "the same", *against(recopy, copy)
    got = inner("diagrams", monaco).printed
    for name, work, peer in [("boost", "index and solve, one thread", "Boost.Polygon building the roads' Voronoi diagram"),
                             ("cgal", "the same", "CGAL building their segment Delaunay graph")]:
        yield work, peer, f"{got['own']:.3f} s against {got[name]:.3f} s", f"{got[name] / got['own']:.1f}× faster"
    got = inner("town", monaco).printed
    yield ("solving on two threads", "one thread", f"{got['two_threads']:.3f} s against {got['one_thread']:.3f} s",
           f"{got['one_thread'] / got['two_threads']:.2f}× faster")
    yield ("two separate one-thread runs at once: the machine's ceiling", "one after the other",
           f"{got['side_by_side']:.3f} s against {2 * got['one_thread']:.3f} s",
           f"{2 * got['one_thread'] / got['side_by_side']:.2f}× faster")
    yield ("the slowest 0.1% of features", "the median feature",
           f"{got['slowest_thousandth'] * 1e6:.0f} to {got['slowest'] * 1e6:.0f} µs against {got['median'] * 1e6:.1f} µs",
           f"{got['slowest_thousandth'] / got['median']:.0f}× to {got['slowest'] / got['median']:.0f}×")


def country(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    out, tenth, whole = scratch / "out.gpkg", scratch / "tenth.gpkg", scratch / "whole.gpkg"
    few = tiling.tile(data / "monaco.gpkg", tenth, 100_000)
    many = tiling.tile(data / "monaco.gpkg", whole, 1_000_000)
    small, large, copy = in_turns(2, partial(largest, tenth, "roads", out, 1), partial(largest, whole, "roads", out, 1),
                                  partial(cost, "ogr2ogr", out, whole, output=out))
    yield "Monaco tiled to a million buildings", "a tenth of that", *against(large, small)
    yield "the same", "`ogr2ogr` copying both layers", *against(large, copy)
    some = largest(whole, "roads", out, 1, "--inside-where", "fid <= 100000")
    yield ("memory for each obstacle segment", f"{few} segments, then {many}", "the same 100,000 buildings",
           f"{(some.megabytes - small.megabytes) * 2**20 / (many - few):.0f} bytes")
    yield ("memory for each inside feature", "100,000 buildings, then a million", "the same obstacles",
           f"{(large.megabytes - some.megabytes) * 2**20 / 900_000:.1f} bytes")


def front_ends(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    monaco, out = data / "monaco.gpkg", scratch / "out.gpkg"
    command = largest(monaco, "roads", out, 7)
    os.environ.update(GDAL_DRIVER_PATH=str(BUILD / "lib" / "gdalplugins"), QT_QPA_PLATFORM="offscreen")
    options = [f"INSIDE={monaco}", "INSIDE_LAYER=buildings", f"OBSTACLES={monaco}", "OBSTACLE_LAYER=roads"]
    driver = cost("ogr2ogr", out, "SEPCIRCLE:largest", *(w for o in options for w in ("-oo", o)), runs=7, output=out)
    yield "the driver, in `ogr2ogr`", "the command", *against(driver, command)
    if (BUILD / "qgis").exists():
        in_qgis: list[Word] = [sys.executable, ROOT / "bench" / "in_qgis.py", BUILD / "qgis", monaco, scratch]
        compiled, portable = (cost("env", f"SEPCIRCLE_QGIS_PROVIDER={name}", *in_qgis) for name in ("automatic", "python"))
        for name, seconds in compiled.printed.items():
            own, title = compiled._replace(seconds=seconds), f"QGIS, {name.replace('_', ' ')}"
            yield title, "the command", *against(own, command)
            yield f"{title}, in Python", "the provider in C++", *against(
                portable._replace(seconds=portable.printed[name]), own)
    for name in "monaco", "liechtenstein", "bayreuth":
        degrees = scratch / f"{name}.gpkg"
        cost("ogr2ogr", "-t_srs", "EPSG:4326", degrees, data / degrees.name, output=degrees)
        yield (f"{name.title()} in longitude and latitude", "its projected run",
               *against(largest(degrees, "roads", out, 5), largest(data / degrees.name, "roads", out, 5)))
        web_map = scratch / f"web_{name}.gpkg"
        cost("ogr2ogr", "-t_srs", "EPSG:3857", web_map, data / degrees.name, output=web_map)
        yield (f"{name.title()} in Web Mercator", "its run in longitude and latitude",
               *against(*in_turns(7, *(partial(largest, source, "roads", out, 1) for source in (web_map, degrees)))))


def cliffs(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    monaco, out, roads, degrees = data / "monaco.gpkg", scratch / "out.gpkg", scratch / "wide.gpkg", scratch / "degrees.gpkg"
    cost("ogr2ogr", roads, monaco, "-nln", "roads", "-sql", "SELECT geom, 2 + fid * 7 % 31 / 10.0 AS width FROM roads")
    cost("ogr2ogr", "-t_srs", "EPSG:4326", degrees, monaco)
    cell: list[Word] = ["cell", monaco, monaco, out, "--inside-layer", "buildings", "--obstacle-layer"]
    gaps: list[Word] = [out, "--all", "--geometry", "center"]
    jobs: list[tuple[str, list[Word]]] = [
        ("`cell`, buildings among roads", [*cell, "roads"]),
        ("`cell`, buildings among buildings", [*cell, "buildings"]),
        ("`empty --all --solid`, buildings", ["empty", monaco, *gaps, "--obstacle-layer", "buildings", "--solid"]),
        ("`empty --all`, roads with clearances of 2 to 5 m", ["empty", roads, *gaps, "--clearance-field", "width"]),
    ]
    main_job = largest(monaco, "roads", out, 7)
    for name, words in jobs:
        yield name, "`largest`, buildings among roads", *against(cost(TOOL, *words, runs=3, output=out), main_job)
    yield ("`largest`, buildings among buildings, in degrees", "its projected run",
           *against(largest(degrees, "buildings", out, 7), largest(monaco, "buildings", out, 7)))


def world(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    earth, out = data / "natural_earth.gpkg", scratch / "out.gpkg"
    jobs: list[tuple[str, list[Word]]] = [
        ("`largest`, places among countries",
         ["largest", earth, earth, out, "--inside-layer", "places", "--obstacle-layer", "countries"]),
        ("`inscribed`, lakes", ["inscribed", earth, out, "--inside-layer", "lakes"]),
        ("`inscribed`, land", ["inscribed", earth, out, "--inside-layer", "land"]),
        ("`empty --all`, the oceans", ["empty", earth, out, "--obstacle-layer", "land", "--solid", "--all"]),
        ("`inscribed --all`, lakes", ["inscribed", earth, out, "--inside-layer", "lakes", "--all"]),
    ]
    for name, words in jobs:
        job = partial(cost, TOOL, *words, output=out)
        yield name, "the same with `--planar`", *against(*in_turns(7, job, partial(job, "--planar")))


def polylabel_seconds(path: Path, layer: str) -> dict[str, float]:
    module = BUILD / "node_modules" / "polylabel" / "polylabel.js"
    if shutil.which("node") is None or not module.exists():
        return {}
    dataset = ogr.Open(str(path))
    lines = "\n".join(feature.GetGeometryRef().ExportToJson() for feature in dataset.GetLayerByName(layer))
    script = ROOT / "bench" / "polylabel.mjs"
    return {f"polylabel {parts}": cost("node", script, module, parts, text=lines).printed["seconds"]
            for parts in (1000, 100)}


def companions(data: Path, _: Path) -> Rows:
    yield "job", "data", "sepcircle", "GEOS 3.11", "shapely's GEOS", "polylabel", "polylabel to a hundredth", "CGAL"
    peers = "geos", "shapely", "polylabel 1000", "polylabel 100", "cgal"
    for job, name, layer in [("inscribed", "monaco", "buildings"), ("inscribed", "bayreuth", "landuse"),
                             ("inscribed", "natural_earth", "lakes"), ("enclosing", "monaco", "buildings"),
                             ("empty", "monaco", "roads")]:
        path = data / f"{name}.gpkg"
        rounds = [inner(job, path, layer).printed | in_python("newest_geos.py", job, path, layer).printed
                  | (polylabel_seconds(path, layer) if job == "inscribed" else {}) for _ in range(2)]
        got = {key: min(printed[key] for printed in rounds) for key in rounds[0]}
        if got.get("off_cgal", 0) > 1e-15:
            sys.exit(f"enclosing differs from CGAL by {got['off_cgal']} of the radius")
        yield (job, f"{name.replace('_', ' ').title()} {layer}", f"{got['own'] * 1e6:,.1f} µs",
               *(f"{got[peer] * 1e6:,.1f} µs, {got[peer] / got['own']:.1f}×" if peer in got else "" for peer in peers))
    got = inner("rectangles").printed
    yield ("inscribed", "7 × 1e-12, and 7 × 3.1", f"{got['sliver'] * 1e6:.1f} and {got['ordinary'] * 1e6:.1f} µs",
           *[""] * len(peers))


def query(data: Path, _: Path) -> Rows:
    yield "`inscribed`, a call at a time", "C++", "a query in C, as a centre", "as a polygon"
    for name, layer in ("monaco", "hexagon"), ("monaco", "buildings"), ("natural_earth", "lakes"):
        got = inner("query", data / f"{name}.gpkg", layer).printed
        yield (layer, f"{got['own'] * 1e6:,.1f} µs", *(f"{got[kind] / got['own']:.2f}×" for kind in ("center", "polygon")))


def python(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    own, got = inner("town", data / "monaco.gpkg").printed, in_python("in_memory.py", data / "monaco.gpkg").printed
    alone = own["index"] + own["one_thread"]
    yield ("`largest`, among roads", "the C++ index and solve", f"{got['largest']:.3f} s against {alone:.3f} s",
           f"{got['largest'] / alone:.2f}× its time")
    peers = {"centered": "STRtree.query_nearest", "inscribed": "maximum_inscribed_circle",
             "enclosing": "minimum_bounding_circle"}
    for name, peer in peers.items():
        yield (f"`{name}`", f"shapely's `{peer}`", f"{got[name]:.3f} s against {got[peer]:.3f} s",
               f"{got[peer] / got[name]:.1f}× faster")
    in_postgis = postgis_seconds(data / "monaco.gpkg", scratch)
    for name, (peer, seconds) in zip(("enclosing", "inscribed", "empty"), in_postgis.items()):
        yield (f"`{name}`", f"PostGIS's `{peer}`", f"{got[name]:.3f} s against {seconds:.3f} s",
               f"{seconds / got[name]:.1f}× as fast")


def dask(data: Path, scratch: Path) -> Rows:
    yield "buildings", "time", "to a million's", "a worker's peak memory"
    times = []
    for size in 10**6, 10**7:
        got = in_python("on_cluster.py", data / "monaco.gpkg", scratch, size, "center").printed
        times.append(got["seconds"])
        yield f"{size:,}", f"{times[-1]:.0f} s", f"{times[-1] / times[0]:.1f}×", f"{got['megabytes']:.0f} MB"


def family_cost(family: str, size: int, how: str) -> Cost:
    whole = inner("family", family, size, how)
    return whole._replace(seconds=whole.printed["seconds"])


def family_costs(family: str, size: int, hows: list[str]) -> list[Cost]:
    return in_turns(max(1, min(5, 300_000 // size)), *(partial(family_cost, family, size, how) for how in hows))


def worst_cases(_: Path, __: Path) -> Rows:
    yield "family", "by", "10⁴", "10⁵", "10⁶", "time steps", "memory steps", "to CGAL's diagram"
    for family, hows in [("comb", "auto voronoi"), ("roundness", "auto voronoi"), ("lattice", "auto voronoi cell")]:
        for how in hows.split():
            # The lattice's whole diagram has n² vertices, so there is no peer for it.
            has_peer = how == "voronoi" and family != "lattice"
            sized = [family_costs(family, size, [how, "cgal"] if has_peer else [how]) for size in (10**4, 10**5, 10**6)]
            costs = [own for own, *_ in sized]
            times = [one.printed["seconds"] for one in costs]
            peers = [both[1].printed["seconds"] for both in sized if has_peer]
            cells = [f"{seconds:.3g} s, {one.megabytes:.0f} MB" for seconds, one in zip(times, costs)]
            yield (family, how, *cells, ", ".join(f"{b / a:.1f}×" for a, b in zip(times, times[1:])),
                   ", ".join(f"{b.megabytes / a.megabytes:.1f}×" for a, b in zip(costs, costs[1:])),
                   ", ".join(f"{own / peer:.2f}×" for own, peer in zip(times, peers)))


def lake(_: Path, __: Path) -> Rows:
    yield "points in a lake of 10⁵ vertices", "time"
    for points in 1, 100, 10_000:
        yield f"{points:,}", f"{inner('lake', points).printed['seconds']:.3f} s"


def growth(data: Path, _: Path) -> Rows:
    """The reference folder's own timings of awkward data, each of which has a limit."""
    yield "check", "result"
    checks = data.parent / "checks" / "run"
    if not checks.exists():
        yield "all", f"skipped, as there is no {checks}"
        return
    for group in "growth", "cliffs":
        for line in subprocess.run([checks, group], cwd=ROOT, stdout=subprocess.PIPE, text=True).stdout.splitlines():
            name, _colon, result = line.partition(": ")
            yield name.replace("_", " "), result


TABLES: list[Callable[[Path, Path], Rows]] = [
    town, country, front_ends, everywhere, million, batch, cliffs, world, sweep, awkward, arcs, growth, packing, farm, lines,
    zones, sql, companions, query, python, dask, worst_cases, lake]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with monaco.gpkg and the others: see docs/performance.md")
    parser.add_argument("tables", nargs="*", help=f"some of: {', '.join(table.__name__ for table in TABLES)}")
    arguments = parser.parse_args()
    if not (arguments.data / "monaco.gpkg").exists():
        parser.error(f"{arguments.data} has no monaco.gpkg")
    for table in TABLES:
        if arguments.tables and table.__name__ not in arguments.tables:
            continue
        with tempfile.TemporaryDirectory() as scratch:
            for number, row in enumerate(table(arguments.data.resolve(), Path(scratch))):
                print(f"| {' | '.join(row)} |" + ("\n" + "|---" * len(row) + "|" if number == 0 else ""), flush=True)
        print()


if __name__ == "__main__":
    main()
