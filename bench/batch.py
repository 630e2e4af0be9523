"""Many small files among one town's roads: one command, against a shell loop."""

import shutil
import subprocess
from functools import partial
from pathlib import Path

from measuring import TOOL, Cost, Rows, against, cost, in_turns

LOOP = 'for file in "$1"/*.shp; do name=${file##*/}; "$0" largest "$file" "$2" "$3/${name%.shp}.gpkg" -q; done'


def split(town: Path, folder: Path, count: int) -> None:
    """Writes shapefiles of 50 buildings each. Past the sixtieth they are copies."""
    folder.mkdir()
    for number in range(count):
        if number < 60:
            where = f"fid > {50 * number} AND fid <= {50 * number + 50}"
            subprocess.run(["ogr2ogr", "-q", folder / f"{number}.shp", town, "buildings", "-where", where], check=True)
        for part in folder.glob(f"{number % 60}.*") if number >= 60 else []:
            shutil.copy(part, part.with_stem(str(number)))


def batch(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    town, out = data / "monaco.gpkg", scratch / "out"
    roads = f"{town}|layername=roads"

    def into_empty_folder(*command: str | Path) -> Cost:
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        return cost(*command)

    def at_once(folder: Path) -> Cost:
        return into_empty_folder(TOOL, "largest", folder / "*.shp", roads, out / "{name}.gpkg", "-q")

    few, many = scratch / "few", scratch / "many"
    split(town, few, 60)
    split(town, many, 2000)
    own, loop = in_turns(3, partial(at_once, few), partial(into_empty_folder, "bash", "-ec", LOOP, TOOL, few, roads, out))
    yield "60 files of 50 buildings", "a shell loop", *against(own, loop)
    large = at_once(many)
    yield ("2,000 such files", "the 60",
           f"{large.seconds:.1f} s and {large.megabytes:.0f} MB against {own.megabytes:.0f} MB",
           f"{large.megabytes / own.megabytes:.2f}× the memory")
