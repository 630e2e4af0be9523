"""Python objects in the rows of a Dask frame, so that Dask's own shuffle carries them between partitions."""

import pickle
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa


class Parcel(NamedTuple):
    kind: int
    to: int
    """The number of a partition."""
    content: Any


def packed(parcels: Iterable[Parcel]) -> pd.DataFrame:
    rows = [(kind, to, pickle.dumps(content, pickle.HIGHEST_PROTOCOL)) for kind, to, content in parcels]
    return pd.DataFrame(
        {
            "kind": np.array([row[0] for row in rows], np.int64),
            "to": np.array([row[1] for row in rows], np.int64),
            "content": pd.arrays.ArrowExtensionArray(pa.array([row[2] for row in rows], pa.large_binary())),
        }
    )


def unpacked(frame: pd.DataFrame, kind: int) -> Iterator[Any]:
    contents = pa.array(frame["content"].array)
    for position in np.flatnonzero(frame["kind"].to_numpy() == kind):
        yield pickle.loads(contents[int(position)].as_buffer())


def of_kinds(kinds: list[int], frame: pd.DataFrame) -> pd.DataFrame:
    return frame[np.isin(frame["kind"].to_numpy(), kinds)]


def mapped(step: Callable[..., Any], *frames: Any, meta: Any = None, name: str | None = None) -> Any:
    """Calls `step` with a partition of each frame, or the whole of one that has just one. It gives parcels, unless
    `meta` says otherwise. `name` is for the dashboard."""
    return dd.map_partitions(
        step, *frames, meta=packed([]) if meta is None else meta, enforce_metadata=False, align_dataframes=False, token=name
    )


def selected(frame: Any, *kinds: int) -> Any:
    return mapped(partial(of_kinds, list(kinds)), frame).clear_divisions()


def delivered(frame: Any, partitions: int) -> Any:
    """Puts each parcel in the partition that it is addressed to, whose number becomes its index."""
    return frame.clear_divisions().set_index("to", divisions=[*range(partitions), partitions - 1]).clear_divisions()
