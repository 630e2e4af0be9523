"""Times the DuckDB extension: in_duckdb.py inscribed TOWN | to_parquet COUNTRY | largest BUILDINGS"""

import math
import sys
import time
from collections.abc import Callable
from pathlib import Path

import duckdb

EXTENSION = Path(__file__).resolve().parents[2] / "build" / "lib" / "sepcircle.duckdb_extension"
db = duckdb.connect(config={"allow_unsigned_extensions": True})
db.execute(f"LOAD '{EXTENSION}'; SET enable_progress_bar = false")


def report(runs: int, **jobs: Callable[[], object]) -> None:
    """The jobs take turns, and each one's least time is printed."""
    least = dict.fromkeys(jobs, math.inf)
    for _ in range(runs):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            least[name] = min(least[name], time.perf_counter() - start)
    for name, seconds in least.items():
        print(name, seconds)


def inscribed(town: Path) -> None:
    import geopandas as gpd
    import shapely

    buildings = gpd.read_file(town, layer="buildings")
    db.register("given", buildings.to_wkb())
    db.execute(
        "SET threads = 1; CREATE TABLE buildings AS SELECT ST_SetCRS(ST_GeomFromWKB(geometry), 'EPSG:32632') AS g FROM given"
    )
    query = "SELECT sum((sepcircle_inscribed(g, 'geometry=center')).radius) FROM buildings"
    report(5, own=lambda: db.sql(query).fetchall(), geos=lambda: shapely.maximum_inscribed_circle(buildings.geometry.array))
    print("count", len(buildings))


def to_parquet(country: Path) -> None:
    """Writes the country's layers beside it, and its buildings ten times over too."""
    import geopandas as gpd

    for name in "buildings", "roads":
        layer = gpd.read_file(country, layer=name, columns=[])
        layer.assign(id=range(len(layer))).to_parquet(country.with_name(f"{name}.parquet"), row_group_size=122_880)
    db.execute(
        f"COPY (SELECT id + 1000000 * n AS id, geometry FROM '{country.with_name('buildings.parquet')}', range(10) t(n)) "
        f"TO '{country.with_name('more_buildings.parquet')}'"
    )


def largest(buildings: Path) -> None:
    query = (
        f"SET VARIABLE roads = (SELECT sepcircle_layer(geometry, id) FROM '{buildings.with_name('roads.parquet')}');"
        "COPY (SELECT id, unnest(sepcircle_largest(geometry, getvariable('roads'), 'geometry=center')) "
        f"FROM '{buildings}') TO '{buildings.with_name('centers.parquet')}'"
    )
    report(1, seconds=lambda: db.execute(query))


if __name__ == "__main__":
    job, path = sys.argv[1:]
    {"inscribed": inscribed, "to_parquet": to_parquet, "largest": largest}[job](Path(path))
