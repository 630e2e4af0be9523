"""Times PostGIS's circles, on a server of its own that listens only on a socket in the scratch folder."""

import json
import os
import subprocess
from pathlib import Path

from measuring import BUILD, Word

PROGRAMS = BUILD / "postgis" / "bin"
QUERIES = {
    "ST_MinimumBoundingRadius": "SELECT ST_MinimumBoundingRadius(geom) FROM buildings",
    "ST_MaximumInscribedCircle": "SELECT ST_MaximumInscribedCircle(geom) FROM buildings",
    "ST_LargestEmptyCircle": "SELECT ST_LargestEmptyCircle(ST_Collect(geom)) FROM roads",
}


def postgis_seconds(town: Path, scratch: Path) -> dict[str, float]:
    """Returns the server's own time for each query, on one thread; or nothing if PostGIS is not installed."""
    if not PROGRAMS.exists():
        return {}
    scratch.chmod(0o777)

    def run(program: str, *words: Word, text: str = "") -> str:
        # The server will not run as root.
        return subprocess.run([PROGRAMS / program, *map(str, words)], input=text, text=True, check=True, cwd=scratch,
                              stdout=subprocess.PIPE, user="nobody" if os.geteuid() == 0 else None).stdout

    def ask(text: str) -> str:
        return run("psql", "-h", scratch, "-d", "postgres", "-qAtX", "-v", "ON_ERROR_STOP=1", text=text)

    run("initdb", "-D", "data")
    settings = f"-k {scratch} -c listen_addresses= -c max_parallel_workers_per_gather=0 -c jit=off"
    run("pg_ctl", "-D", "data", "-l", "log", "-o", settings, "start")
    try:
        dump = subprocess.run(["ogr2ogr", "-f", "PGDump", "/vsistdout/", town, "buildings", "roads", "--config",
                               "PG_USE_COPY", "YES"], text=True, check=True, stdout=subprocess.PIPE).stdout
        ask(f"SET client_min_messages = warning; CREATE EXTENSION postgis;\n{dump}")
        explain = "EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON)"
        # The first query of a connection loads PostGIS.
        warm = "DO $$ BEGIN PERFORM ST_Buffer('POINT (0 0)'::geometry, 1); END $$;"
        return {name: min(json.loads(ask(f"{warm} {explain} {query}"))[0]["Execution Time"] for _ in range(3)) / 1000
                for name, query in QUERIES.items()}
    finally:
        run("pg_ctl", "-D", "data", "stop")
