"""Keeps a result right, and lined up with its input, while Dask rewrites the query that it is part of.

Dask takes a mask to depend on each row alone. So it turns `some[mask(some)]`, where `some` is `frame[condition]`, into
`frame[condition & mask(frame)]`, and moves a filter ahead of a sort or a repartition likewise. But a circle depends on
other rows. `sealed` therefore hides the solving from the optimiser, and `held` keeps a filter from passing the input.
Should Dask pass it all the same, `assembly.py` finds that the features are not the solved ones, and raises an error.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

import dask
import dask.dataframe as dd
import distributed
import pandas as pd

from .parcels import mapped, packed


def portable_shuffles() -> AbstractContextManager[Any]:
    """Sealing fixes the method of shuffling. Without a client Dask chooses files, which a later cluster may not share."""
    try:
        distributed.get_client()
    except ValueError:
        return dask.config.set({"dataframe.shuffle.method": dask.config.get("dataframe.shuffle.method", None) or "tasks"})
    return dask.config.set({})


def _same(partition: Any) -> Any:
    return partition


def sealed(parcels: Any, has_divisions: bool) -> Any:
    """Returns the same partitions as finished tasks, which Dask neither rewrites nor spends time on fusing.

    Dask lines up frames of different origins by their labels. If the divisions are unknown it shuffles both for that,
    which mixes up rows that share a label. A scalar has no origin, so the partitions are then declared to be scalars.
    """
    tasks = parcels.to_delayed(optimize_graph=False)
    if has_divisions:
        return dd.from_delayed(tasks, meta=packed([]), verify_meta=False)
    with dask.config.set({"dataframe.convert-string": False}):
        scalars = dd.from_delayed(tasks, meta=0, verify_meta=False)
    return dd.map_partitions(_same, scalars, meta=0, parent_meta=packed([]), enforce_metadata=False)


def _every_row(frame: Any) -> pd.Series:
    return pd.Series(True, frame.index)


def _on_first(step: Callable[[Any], pd.DataFrame], partition: Any, *_: Any) -> pd.DataFrame:
    return step(partition)


def held(step: Callable[[Any], pd.DataFrame], frame: Any) -> Any:
    """Calls `step` with each partition of the frame as it is now, whatever filter is applied to the frame later.

    Dask moves no filter past a frame that has two others. Nor does it join two filters if the second depends on a sum,
    which also protects a filtered frame from which this one was derived.
    """
    mask = mapped(_every_row, frame, meta=(None, bool))
    total = dd.from_pandas(pd.Series([0]), npartitions=1).sum()
    # For `head`, Dask gives a sole partition another name, and the sum counts only if the mask depends on that one too.
    first = [frame.head(0, compute=False)] if frame.npartitions == 1 else []
    return mapped(partial(_on_first, step), frame[mask], frame[~mask], total, *first)
