"""The DuckDB extension, beside the other ways to do its work."""

from functools import partial
from pathlib import Path

import tiling
from measuring import TOOL, Rows, against, cost, in_python, in_turns, inner


def sql(data: Path, scratch: Path) -> Rows:
    yield "work", "against", "measured", "ratio"
    monaco, country, out = data / "monaco.gpkg", scratch / "country.gpkg", scratch / "out.gpkg"
    got = in_python("in_duckdb.py", "inscribed", monaco).printed
    own, calls = got["own"], got["count"] * inner("query", monaco, "buildings").printed["own"]
    yield ("`sepcircle_inscribed` on Monaco's buildings, as centres, one thread", "our own C++ calls",
           f"{own:.3f} s against {calls:.3f} s", f"{own / calls:.2f}× its time")
    yield ("the same", "GEOS's, through shapely", f"{own:.3f} s against {got['geos']:.2f} s",
           f"{got['geos'] / own:.1f}× faster")
    tiling.tile(monaco, country, 1_000_000)
    in_python("in_duckdb.py", "to_parquet", country)
    million, command = in_turns(
        2, partial(in_python, "in_duckdb.py", "largest", scratch / "buildings.parquet"),
        partial(cost, TOOL, "largest", country, country, out, "--inside-layer", "buildings", "--obstacle-layer", "roads",
                "--geometry", "center", "--fields", "", output=out))
    yield ("the main job on a million buildings, as centres, from GeoParquet to GeoParquet",
           "the command, from GeoPackage to GeoPackage", against(million, command)[0],
           f"{command.seconds / million.seconds:.2f}× faster")
    more = in_python("in_duckdb.py", "largest", scratch / "more_buildings.parquet")
    measured, ratio = against(more, million)
    yield ("those buildings ten times over, among the same roads", "a million", measured,
           f"{ratio}, {more.megabytes / million.megabytes:.2f}× its memory")
