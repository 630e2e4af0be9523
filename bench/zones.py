"""Zones, beside the tools that people use for them."""

from functools import partial
from pathlib import Path

import tiling
from measuring import TOOL, Cost, Rows, Word, against, cost, in_python, in_turns, inner


def plots(source: Path, output: Path, *more: Word) -> Cost:
    return cost(TOOL, "zones", f"{source}|layername=buildings", output, "--max-distance", 100, *more, output=output)


def zones(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    monaco, out = data / "monaco.gpkg", scratch / "out.gpkg"
    idle = in_python("plots.py", monaco, "nothing", "own").megabytes
    for job, work in [("morphological", "Monaco's buildings to 100 m, in Python, one thread"),
                      ("enclosed", "the same buildings among their streets")]:
        own, peer = (in_python("plots.py", monaco, job, tool) for tool in ("own", "peer"))
        figures = [f"{one.printed['seconds']:.2f} s, {one.megabytes - idle:.0f} MB and {one.printed['lost']:.0f} lost"
                   for one in (own, peer)]
        yield (work, f"momepy's `{job}_tessellation`", " against ".join(figures),
               f"{peer.printed['seconds'] / own.printed['seconds']:.0f}× faster, "
               f"in 1/{(peer.megabytes - idle) / (own.megabytes - idle):.0f} of the memory")
    got = inner("zones", monaco).printed
    for work, name, ours, theirs in [
            ("the zones as polygons", "Boost.Polygon building only the diagram", "one_thread", "boost"),
            ("two threads", "one", "two_threads", "one_thread")]:
        yield work, name, f"{got[ours]:.2f} s against {got[theirs]:.2f} s", f"{got[theirs] / got[ours]:.2f}× faster"
    tenth, whole, degrees = scratch / "tenth.gpkg", scratch / "whole.gpkg", scratch / "degrees.gpkg"
    tiling.tile(monaco, tenth, 100_000)
    tiling.tile(monaco, whole, 1_000_000)
    yield ("the command on a million buildings", "a tenth of them",
           *against(*in_turns(2, partial(plots, whole, out), partial(plots, tenth, out))))
    cost("ogr2ogr", "-t_srs", "EPSG:4326", degrees, monaco, "buildings")
    yield ("Monaco in degrees", "its projected run",
           *against(*in_turns(5, partial(plots, degrees, out), partial(plots, monaco, out))))
