"""Times `largest` on a town repeated side by side, from GeoParquet to GeoParquet, on two workers of 2 GB."""

import math
import resource
import shutil
import sys
import time
from pathlib import Path

import dask_geopandas
import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from distributed import Client, LocalCluster

import sepcircle

BUILDINGS_IN_A_FILE = 100_000


def write_tiled(town: Path, folder: Path, buildings: int) -> None:
    """Writes that many buildings, and the same share of the roads, in about a square."""
    layers = {name: gpd.read_file(town, layer=name) for name in ("buildings", "roads")}
    towns = buildings / len(layers["buildings"])
    across = math.ceil(math.sqrt(towns / 2))
    for name, layer in layers.items():
        (folder / name).mkdir(parents=True)
        ends = np.linspace(0, round(towns * len(layer)), math.ceil(buildings / BUILDINGS_IN_A_FILE) + 1).astype(int)
        for number, rows in enumerate(map(np.arange, ends, ends[1:])):
            copies, positions = np.divmod(rows, len(layer))
            part = layer.take(positions).set_axis(pd.Index(rows))
            geometries = part.geometry.to_numpy()
            xy, owners = shapely.get_coordinates(geometries, return_index=True)
            steps = np.column_stack([copies % across * 12_000, copies // across * 6_500])
            part.geometry = shapely.set_coordinates(geometries.copy(), xy + steps[owners])
            part.to_parquet(folder / name / f"part.{number}.parquet")


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main(town: Path, scratch: Path, buildings: int, geometry: str) -> None:
    folder = scratch / str(buildings)
    if not folder.exists():
        write_tiled(town, folder, buildings)
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            memory_limit="2GB",
            host="127.0.0.1",
            dashboard_address=None,
            local_directory=scratch,
        ) as cluster,
        Client(cluster) as client,
    ):
        workers = set(client.nthreads())
        start = time.perf_counter()
        inside, roads = (
            dask_geopandas.read_parquet(folder / name, gather_spatial_partitions=False) for name in ("buildings", "roads")
        )
        sepcircle.largest(inside, roads, geometry="center" if geometry == "center" else None).to_parquet(folder / "circles")
        print("seconds", time.perf_counter() - start)
        peaks = client.run(peak_megabytes)
        if set(peaks) != workers:
            sys.exit("a worker died")
        print("megabytes", max(peaks.values()))
    statuses = pd.read_parquet(folder / "circles", columns=["status"])["status"]
    if len(statuses) != buildings:
        sys.exit(f"{len(statuses)} rows were written")
    print("ok", (statuses == "ok").sum())
    shutil.rmtree(folder / "circles")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
