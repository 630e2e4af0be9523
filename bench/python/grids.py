"""For each polygon of land use, prints its FID and how many circles of 10 m a plain hexagonal grid puts in it. For
those under the given hectares, then the most that any of 600 turned and shifted grids does."""

import math
import sys
from typing import Any

import geopandas as gpd
import numpy as np
import shapely

RADIUS = 10.0
ROW = math.sqrt(3) * RADIUS


def grid(columns: range, rows: range) -> Any:
    """As complex numbers."""
    column, row = np.meshgrid(columns, rows)
    return ((2 * column + row % 2) * RADIUS + 1j * ROW * row).ravel()


def fitting(polygon: Any, centers: Any) -> Any:
    fits = shapely.contains_xy(polygon, centers.real, centers.imag)
    outline = polygon.boundary
    shapely.prepare(outline)
    # A hair less, so that circles which just touch count for the grid.
    fits[fits] = ~shapely.dwithin(outline, shapely.points(centers[fits].real, centers[fits].imag), RADIUS - 1e-9)
    return fits


def main() -> None:
    for fid, polygon in gpd.read_file(sys.argv[1], layer="landuse", fid_as_index=True).geometry.items():
        shapely.prepare(polygon)
        west, south, east, north = polygon.bounds
        plain = grid(range(math.ceil((east - west) / 2 / RADIUS)), range(math.ceil((north - south) / ROW)))
        counts = [fitting(polygon, plain + complex(west + RADIUS, south + RADIUS)).sum()]
        if polygon.area < float(sys.argv[2]) * 1e4:
            half = math.ceil(math.hypot(east - west, north - south) / 2 / ROW) + 1
            shifts = np.add.outer(np.arange(5) * 2 * RADIUS / 5, 1j * np.arange(4) * ROW / 4).ravel()
            shifted = np.add.outer(shifts, grid(range(-half, half + 1), range(-half, half + 1)))
            middle = complex(west + east, south + north) / 2
            turns = np.exp(1j * np.radians(np.arange(0, 60, 2)))
            counts.append(max(fitting(polygon, middle + turn * shifted).sum(axis=1).max() for turn in turns))
        print(fid, *counts)


if __name__ == "__main__":
    main()
