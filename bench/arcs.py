"""Every command among true arcs, against the same arcs as 32 chords each."""

import cmath
import random
from math import pi
from pathlib import Path
from typing import Callable, NamedTuple

from measuring import TOOL, Cost, Rows, Word, cost, in_turns

JOBS = """largest
largest --all
largest --solid --clearance 2
smallest --margin 1
empty --outlines --top 10
empty --outlines --all
inscribed
cell
pack --radius 15 --outlines""".splitlines()
SIDE = 40
PITCH = 100
CHORDS = 32


class Piece(NamedTuple):
    """A segment, or an arc that turns left by `sweep`."""

    start: complex
    end: complex
    sweep: float = 0

    def at(self, fraction: float) -> complex:
        along = (cmath.exp(1j * self.sweep * fraction) - 1) / (cmath.exp(1j * self.sweep) - 1)
        return self.start + (self.end - self.start) * along

    def reversed(self) -> "Piece":
        return Piece(self.end, self.start, -self.sweep)


Chain = list[Piece]
PLACES = [PITCH * complex(x, y) for x in range(SIDE) for y in range(SIDE)]


def scattered(dice: random.Random) -> list[Chain]:
    """Lone arcs of any length, of which some cross."""
    starts = [place + complex(dice.uniform(0, PITCH), dice.uniform(0, PITCH)) for place in PLACES * 2]
    return [[Piece(start, start + cmath.rect(dice.uniform(10, 40), dice.uniform(0, 7)), dice.uniform(0.2, 4))]
            for start in starts]


def gridded(_: random.Random) -> list[Chain]:
    """Equal half circles on whole numbers, so that every circle is tied with its neighbours."""
    return [[Piece(place + 30, place - 30, pi)] for place in PLACES]


def blocks(dice: random.Random) -> list[Chain]:
    """Kerbs with rounded corners, which are tangent but for rounding."""
    def block(center: complex, half: float, radius: float, turn: complex) -> Chain:
        ends = [center + turn * 1j**side * complex(half, way * (half - radius)) for side in range(4) for way in (-1, 1)]
        return [Piece(ends[i], ends[(i + 1) % 8], i % 2 * pi / 2) for i in range(8)]

    return [block(place, dice.uniform(25, 38), dice.uniform(4, 15), cmath.rect(1, dice.uniform(0, 0.2))) for place in PLACES]


def local_blocks(dice: random.Random) -> list[Chain]:
    """The blocks lie round the origin, as in a drawing, where rounding is finer and tangents are nearer to true."""
    return blocks(dice)


def parcels(dice: random.Random) -> list[Chain]:
    """Each boundary is an arc that two parcels share."""
    corners = {complex(x, y): PITCH * complex(x + dice.uniform(-0.2, 0.2), y + dice.uniform(-0.2, 0.2))
               for x in range(SIDE + 1) for y in range(SIDE + 1)}
    sides = {(at, step): Piece(corner, corners[at + step], dice.uniform(-0.8, 0.8))
             for at, corner in corners.items() for step in (1, 1j) if at + step in corners}
    return [[sides[at, 1], sides[at + 1, 1j], sides[at + 1j, 1].reversed(), sides[at, 1j].reversed()]
            for at in (place / PITCH for place in PLACES)]


def pivots(dice: random.Random) -> list[Chain]:
    """Whole circles, of which some overlap."""
    circles = [(place + complex(dice.uniform(0, 30), dice.uniform(0, 30)), dice.uniform(15, 45)) for place in PLACES]
    return [[Piece(center + radius, center - radius, pi), Piece(center - radius, center + radius, pi)]
            for center, radius in circles]


FAMILIES: list[Callable[[random.Random], list[Chain]]] = [scattered, gridded, blocks, local_blocks, parcels, pivots]


def text(points: list[complex]) -> str:
    return ", ".join(f"{point.real} {point.imag}" for point in points)


def as_arcs(chain: Chain) -> str:
    parts = (f"CIRCULARSTRING ({text([p.start, p.at(0.5), p.end])})" if p.sweep else f"({text([p.start, p.end])})"
             for p in chain)
    curve = f"COMPOUNDCURVE ({', '.join(parts)})"
    return f"CURVEPOLYGON ({curve})" if chain[0].start == chain[-1].end else curve


def as_chords(chain: Chain) -> str:
    points = [chain[0].start]
    for piece in chain:
        points += [piece.at(i / CHORDS) for i in range(1, CHORDS) if piece.sweep] + [piece.end]
    return f"POLYGON (({text(points)}))" if points[0] == points[-1] else f"LINESTRING ({text(points)})"


def write(path: Path, geometries: list[str]) -> Path:
    path.with_suffix(".csv").write_text("id,WKT\n" + "".join(f'{number},"{wkt}"\n' for number, wkt in enumerate(geometries)))
    cost("ogr2ogr", path, path.with_suffix(".csv"), "-select", "id", "-a_srs", "EPSG:32632", output=path)
    return path


def layers(family: Callable[[random.Random], list[Chain]], scratch: Path) -> dict[str, Path]:
    dice = random.Random(1)
    origin = 0 if family is local_blocks else complex(5e5, 5.5e6)
    chains = [[Piece(origin + start, origin + end, sweep) for start, end, sweep in chain] for chain in family(dice)]
    size = PITCH * (SIDE - 1)
    wells = [origin + complex(dice.uniform(0, size), dice.uniform(0, size)) for _ in PLACES * 2]
    fields = [[origin + place + corner for corner in (0, 80, 80 + 80j, 80j, 0)] for place in dice.sample(PLACES, 50)]
    geometries = {
        "arcs": list(map(as_arcs, chains)), "chords": list(map(as_chords, chains)),
        "wells": [f"MULTIPOINT ({text([well, well + 3 + 1j])})" for well in wells],
        "fields": [f"POLYGON (({text(ring)}))" for ring in fields]}
    return {name: write(scratch / f"{family.__name__}_{name}.gpkg", rows) for name, rows in geometries.items()}


def ratios(job: str, files: dict[str, Path], out: Path) -> str:
    command, *options = job.split()

    def run(obstacles: Path) -> Cost:
        inputs = {"empty": [obstacles], "inscribed": [obstacles], "pack": [files["fields"]]}.get(
            command, [files["wells"], obstacles])
        more: list[Word] = ["--add-obstacles", obstacles] if command == "pack" else []
        return cost(TOOL, command, *inputs, out, *options, *more, output=out)

    own, chords = in_turns(2, lambda: run(files["arcs"]), lambda: run(files["chords"]))
    return f"{own.seconds / chords.seconds:.1f}×, {own.megabytes / chords.megabytes:.1f}×"


def arcs(_: Path, scratch: Path) -> Rows:
    yield "job", *(family.__name__.replace("_", " ") for family in FAMILIES)
    files = {family: layers(family, scratch) for family in FAMILIES}
    for job in JOBS:
        # Lines have no area to inscribe a circle in.
        yield f"`{job}`", *("" if job == "inscribed" and family in (scattered, gridded) else
                            ratios(job, files[family], scratch / "out.gpkg") for family in FAMILIES)
