"""Circles that do not overlap, beside the grids that a script would lay."""

import subprocess
from collections import Counter
from functools import partial
from pathlib import Path

from osgeo import ogr

from measuring import BUILD, ROOT, TOOL, Cost, Rows, against, cost, in_turns

SMALL_HECTARES = 3


def packing(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    bayreuth, monaco, out, copy = data / "bayreuth.gpkg", data / "monaco.gpkg", scratch / "out.gpkg", scratch / "copy.gpkg"
    whole, recopy = in_turns(
        2, partial(cost, TOOL, "pack", bayreuth, out, "--inside-layer", "landuse", "--radius", 10, output=out),
        partial(cost, "ogr2ogr", copy, out, output=copy))
    written = ogr.Open(str(out))
    own = Counter(row["inside_id"] for row in written.GetLayer(0) if row["radius"])
    yield (f"`pack --radius 10`, Bayreuth's land use: {own.total():,} circles", "`ogr2ogr` copying the result",
           *against(whole, recopy))
    del written

    lines = subprocess.run([BUILD / "venv" / "bin" / "python", "-B", ROOT / "bench" / "python" / "grids.py", bayreuth,
                            str(SMALL_HECTARES)], capture_output=True, text=True, check=True).stdout.splitlines()
    plain, turned = ({int(words[0]): int(words[column]) for words in map(str.split, lines) if len(words) > column}
                     for column in (1, 2))
    small = f"in the {len(turned)} polygons under {SMALL_HECTARES} ha"
    for where, name, counts in [(f"in all {len(plain)} polygons", "a plain hexagonal grid", plain),
                                (small, "a plain hexagonal grid", {fid: plain[fid] for fid in turned}),
                                (small, "the best of 600 turned and shifted", turned)]:
        placed, fewer = sum(own[fid] for fid in counts), sum(own[fid] < count for fid, count in counts.items())
        yield (f"its circles {where}", name, f"{placed:,} against {sum(counts.values()):,}; fewer in {fewer} polygons",
               f"{placed / sum(counts.values()):.3f}× as many")

    degrees = scratch / "degrees.gpkg"
    cost("ogr2ogr", "-t_srs", "EPSG:4326", degrees, monaco)
    for name, town in ("", monaco), (", in degrees", degrees):
        job = [TOOL, "largest", town, town, out, "--inside-layer", "buildings", "--obstacle-layer", "roads"]
        yield (f"`largest --disjoint`, Monaco{name}", "the same without it",
               *against(cost(*map(str, job), "--disjoint", runs=5, output=out), cost(*map(str, job), runs=5, output=out)))

    fields = ROOT / "examples" / "fields.geojson"
    costs, sizes = [], []
    for radius in 0.15, 0.0257:
        costs.append(cost(TOOL, "pack", fields, out, "--min-radius", str(radius), "--threads", 1, runs=2, output=out))
        written = ogr.Open(str(out))
        sizes.append(len(written.GetLayer(0)))
        del written
    yield f"`pack --min-radius`, {sizes[1]:,} circles in three fields", f"{sizes[0]:,} circles", *against(costs[1], costs[0])


def farm(data: Path, scratch: Path) -> Rows:
    out, monaco = scratch / "out.gpkg", data / "monaco.gpkg"

    def pack(radius: int) -> Cost:
        return cost(TOOL, "pack", f"{data / 'farm.gpkg'}|layername=block", out, "--radius", radius, "--solid",
                    "--clearance", 5, "--add-obstacles", f"{data / 'farm.gpkg'}|layername=obstacles", output=out)

    def count() -> int:
        written = ogr.Open(str(out))
        return int(written.GetLayer(0).GetFeatureCount())

    yield "radius, m", "circles", "time, over the main job's"
    main_job = partial(cost, TOOL, "largest", monaco, monaco, out, "--inside-layer", "buildings", "--obstacle-layer",
                       "roads", output=out)
    for radius in 104, 100, 98, 70, 50:
        usual, own = in_turns(2, main_job, partial(pack, radius))
        yield str(radius), str(count()), f"{own.seconds / usual.seconds:.1f}×"
    counts = []
    for radius in range(60, 121):
        pack(radius)
        counts.append(count())
    gain = max(max(counts[i:]) - least for i, least in enumerate(counts))
    yield "60 to 120, by 1", f"a larger radius gives at most {gain} more", ""
