"""Every command on data that is full of ties, repeats or crossings, against ordinary data with as many vertices."""

import random
import sys
from math import atan, cos, pi, sin
from pathlib import Path
from typing import Callable, NamedTuple

from measuring import TOOL, Rows, cost

JOBS = """largest
largest --all
smallest
enclosing
inscribed
inscribed --all
empty --solid
empty --solid --top 10
empty --solid --all
cell
pack --radius 100""".splitlines()
SIZES = 1_000, 10_000
FEATURES = 100
MAX_SECONDS = 5
Points = list[tuple[float, float]]


class Geometry(NamedTuple):
    wkt: str
    """The WKT has {} in the place of each run of coordinates, which are in metres."""
    runs: list[Points]


class Layers(NamedTuple):
    inside: list[Geometry]
    obstacles: list[Geometry]
    polygon: Geometry


def points(places: Points) -> list[Geometry]:
    return [Geometry("POINT ({})", [[place]]) for place in places]


def line(run: Points) -> Geometry:
    return Geometry("LINESTRING ({})", [run])


def polygon(ring: Points) -> Geometry:
    return Geometry("POLYGON (({}))", [[*ring, ring[0]]])


def scatter(count: int, half_side: float, seed: int) -> Points:
    dice = random.Random(seed)
    return [(dice.uniform(-half_side, half_side), dice.uniform(-half_side, half_side)) for _ in range(count)]


def ring(size: int, radius: Callable[[float], float], x: float = 0, y: float = 0) -> Points:
    return [(x + radius(a) * cos(a), y + radius(a) * sin(a)) for a in (2 * pi * i / size for i in range(size))]


def ordinary(size: int) -> Layers:
    huts = [polygon(ring(4, lambda a: 3 + a / 4, x, y)) for x, y in scatter(size // 4, 1000, 1)]
    lake = polygon(ring(size, lambda a: 900 + 150 * sin(3 * a) + 60 * sin(17 * a + 1) + 9 * sin(101 * a)))
    return Layers(points(scatter(FEATURES, 700, 2)), huts, lake)


def stacked(size: int) -> Layers:
    places = scatter(10, 1000, 1)
    corners = ring(10, lambda a: 900 + 30 * a)
    return Layers(points(places * (FEATURES // 10)), points(places * (size // 10)),
                  polygon([corner for corner in corners for _ in range(size // 10)]))


def cocircular(size: int) -> Layers:
    corners = ring(size, lambda _: 1000)
    return Layers(points(scatter(FEATURES, 700, 2)), [line([*corners, corners[0]])], polygon(corners))


def parallel(size: int) -> Layers:
    def side(offset: float, count: int) -> Points:
        steps = [(x, atan(0.6 * cos(x / 500))) for x in (10_000 * (i + 0.5) / count for i in range(count))]
        return [(x + offset * sin(a), 300 * sin(x / 500) - offset * cos(a)) for x, a in steps]

    kerbs = side(110, size // 2) + side(-110, size // 2)[::-1]
    return Layers(points(side(20, FEATURES)), [line([*kerbs, kerbs[0]])], polygon(kerbs))


def curved(size: int) -> Layers:
    """A whole circle counts as 64 vertices."""
    def circle(x: float, y: float, radius: float) -> Points:
        return [(x - radius, y), (x + radius, y), (x - radius, y)]

    tanks = [circle(x, y, 5) for x, y in scatter(size // 64, 700, 1)]
    rings = ", ".join(["CIRCULARSTRING ({})"] * (len(tanks) + 1))
    return Layers(points(scatter(FEATURES, 700, 2)),
                  [Geometry("CURVEPOLYGON (CIRCULARSTRING ({}))", [tank]) for tank in tanks],
                  Geometry(f"CURVEPOLYGON ({rings})", [circle(0, 0, 1000), *tanks]))


def self_crossing(size: int) -> Layers:
    dice = random.Random(1)
    fixes = [(1000 * cos(i * 0.0471) + dice.gauss(0, 20), 800 * sin(i * 0.0471) + dice.gauss(0, 20)) for i in range(size)]
    # An odd number of laps leaves the middle inside the polygon.
    laps = 2 * int(size * 0.0471 / (4 * pi)) - 1
    return Layers(points(scatter(FEATURES, 500, 2)), [line(fixes)], polygon(fixes[: int(laps * 2 * pi / 0.0471)]))


def unbounded(size: int) -> Layers:
    return ordinary(size)._replace(inside=points(ring(FEATURES, lambda a: 1500 + 500 * a)))


FAMILIES = [stacked, cocircular, parallel, curved, self_crossing, unbounded]


def write(path: Path, geometries: list[Geometry], in_degrees: bool) -> None:
    def text(run: Points) -> str:
        return ", ".join(f"{10 + x / 71696} {50 + y / 111229}" if in_degrees else f"{5e5 + x} {5.5e6 + y}" for x, y in run)

    rows = (f'{number},"{wkt.format(*map(text, runs))}"\n' for number, (wkt, runs) in enumerate(geometries))
    path.with_suffix(".csv").write_text("id,WKT\n" + "".join(rows))
    cost("ogr2ogr", path, path.with_suffix(".csv"), "-select", "id", "-a_srs", "EPSG:4326" if in_degrees else "EPSG:32632",
         "--config", "OGR_CSV_MAX_LINE_SIZE", "-1", output=path)


def times_of(family: Callable[[int], Layers], size: int, in_degrees: bool, scratch: Path) -> list[float]:
    layers, times = family(size), []
    inside, obstacles, polygons, out = (scratch / f"{name}.gpkg" for name in ("inside", "obstacles", "polygons", "out"))
    for path, geometries in (inside, layers.inside), (obstacles, layers.obstacles), (polygons, [layers.polygon]):
        write(path, geometries, in_degrees)
    inputs = {"enclosing": [polygons], "inscribed": [polygons], "pack": [polygons], "empty": [obstacles]}
    for job in JOBS:
        command, *options = job.split()
        times.append(cost(TOOL, command, *inputs.get(command, [inside, obstacles]), out, *options, output=out, runs=2,
                          limit=MAX_SECONDS, budget=0.3).seconds)
        print(f"{family.__name__} {size}{' in degrees' * in_degrees}: {job}: {times[-1]:.2f} s", file=sys.stderr)
    return times


def awkward(_: Path, scratch: Path) -> Rows:
    yield "job", *(family.__name__.replace("_", "-") for family in FAMILIES)
    for in_degrees in False, True:
        usual = times_of(ordinary, SIZES[-1], in_degrees, scratch)
        times = [[times_of(family, size, in_degrees, scratch) for size in SIZES] for family in FAMILIES]
        for i, job in enumerate(JOBS):
            yield f"`{job}`{', in degrees' * in_degrees}", *(
                f"over {large[i] / usual[i]:.0f}×" if large[i] >= MAX_SECONDS else
                f"{large[i] / usual[i]:.1f}×, {large[i] / small[i]:.1f}×" for small, large in times)
