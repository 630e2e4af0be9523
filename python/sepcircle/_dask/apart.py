"""`pack` keeps a circle clear of those of earlier polygons, which a partition cannot see. So that is checked afterwards."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from .parcels import Parcel, packed, unpacked
from .rounds import Kind
from .space import Space

# Circles may touch, and this is more than the rounding of the distances here.
_ROUNDING = 1e-9


def circles_near_others(space: Space, rows: pd.DataFrame, boxes: pd.DataFrame, partition: int) -> pd.DataFrame:
    """Gives the centres and reaches of those circles that come near the polygons of another partition."""
    circles = next(unpacked(rows, Kind.ROWS))[0].dropna(subset="radius")
    centers = space.positions(circles[["center_x", "center_y"]].to_numpy(float))
    radii = circles["radius"].to_numpy(float)
    reach, is_near = (radii + space.spacing)[:, None], np.zeros(len(radii), bool)
    for other, low, high in unpacked(boxes, Kind.QUESTION):
        is_near |= ((centers - reach <= high) & (centers + reach >= low)).all(axis=1) & (other != partition)
    found = np.full(is_near.sum(), partition), centers[is_near], radii[is_near] + space.spacing / 2
    return packed([Parcel(Kind.SAMPLE, 0, found)])


def refuse_overlap(space: Space, near: pd.DataFrame) -> pd.DataFrame:
    pieces: list[Any] = list(unpacked(near, Kind.SAMPLE))
    partitions, centers, reaches = map(np.concatenate, zip(*pieces))
    squares = shapely.box(*(centers[:, :2] - reaches[:, None]).T, *(centers[:, :2] + reaches[:, None]).T)
    first, second = shapely.STRtree(squares).query(squares)
    distances = space.longest_ways(np.linalg.norm(centers[first] - centers[second], axis=1))
    is_too_near = distances < (reaches[first] + reaches[second]) * (1 - _ROUNDING)
    if (is_too_near & (partitions[first] != partitions[second])).any():
        raise ValueError(
            "circles in two partitions would overlap, or come nearer than spacing: call compute() first, or put "
            "polygons that are so near each other in one partition"
        )
    return packed([])
