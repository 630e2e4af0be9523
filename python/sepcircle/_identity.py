"""Labels and attributes, by which the core knows a feature among the obstacles.

The hashes depend on no process, so Dask's workers agree on them.
"""

import numbers
from collections.abc import Collection, Hashable

import numpy as np
import pandas as pd
from pandas.util import hash_array

from ._shapes import Array, Shapes


def _whole_number(label: Hashable) -> int | None:
    """4, 4.0 and numpy's 4 are one label, and pandas turns one into another as it joins and filters frames."""
    if isinstance(label, numbers.Integral) or (isinstance(label, (float, np.floating)) and label.is_integer()):
        return int(label)
    return None


def _text_of(label: Hashable) -> str:
    if isinstance(label, str):
        return repr(str(label))
    if isinstance(label, tuple):
        return f"({', '.join(map(_text_of, label))})"
    number = _whole_number(label)
    return str(number) if number is not None else "None" if pd.isna(label) is True else str(label)


def hashes_of_labels(labels: pd.Index) -> Array:
    if isinstance(labels.dtype, np.dtype) and labels.dtype.kind in "iu":
        words: Array = labels.to_numpy().astype(np.uint64)
        return words
    listed = labels.to_flat_index().tolist()
    words = hash_array(np.array([_text_of(label) for label in listed], object), categorize=False)
    for position, label in enumerate(listed):
        if not isinstance(label, str) and (number := _whole_number(label)) is not None:
            words[position] = number % 2**64
    return words


def _hashes_of_coordinates(shapes: Shapes) -> Array:
    """0 for a feature with no vertices."""
    starts = shapes.vertex_starts()
    x, y = (shapes.xy + 0.0).view(np.uint64).T  # Adding zero turns -0 into 0.
    ordinals = np.arange(1, len(x) + 1) - np.repeat(starts[:-1], np.diff(starts))
    sums = np.zeros(len(x) + 1, np.uint64)
    np.cumsum(hash_array(hash_array(hash_array(ordinals) ^ x) ^ y), out=sums[1:])
    return np.diff(sums[starts])


def signatures_of(labels: Array, shapes: Shapes) -> Array:
    """Returns two words for each feature, by which Dask finds its row again. `labels` are hashes."""
    return np.column_stack([labels, _hashes_of_coordinates(shapes)])


def _texts_of_values(values: pd.Series) -> Array:
    """Returns the values as bytes, of which the core decides whether they agree. A null is empty."""
    try:
        codes, distinct = pd.factorize(values)
    except TypeError:  # A list has no hash.
        codes, distinct = pd.factorize(values.map(str, na_action="ignore"))
    if isinstance(distinct, pd.DatetimeIndex):
        texts = distinct.tz_localize(None).to_numpy().astype(bytes).tolist()
    else:
        texts = [str(value).encode(errors="surrogatepass") for value in distinct.tolist()]
    return np.asarray(np.array([*texts, b""], object)[codes])


def names_of(attributes: pd.DataFrame) -> dict[str, int]:
    """The positions of the columns that can be compared, by their names in lower case."""
    return {str(name).lower(): i for i, (name, kind) in enumerate(attributes.dtypes.items()) if str(kind) != "geometry"}


def attribute_fields(attributes: pd.DataFrame, names: Collection[str]) -> dict[str, Array]:
    """Returns those of these columns that it has. A mark keeps them apart from the fields that options name."""
    return {f":{name}": _texts_of_values(attributes.iloc[:, i]) for name, i in names_of(attributes).items() if name in names}
