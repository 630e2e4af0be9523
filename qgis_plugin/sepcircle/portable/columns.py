"""Python's lists to the core's arrays, and back."""

import ctypes
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from .. import _library
from .._library import Handle, columns_of, core, texts_in


def packed(items: Sequence[bytes]) -> tuple[Any, bytes]:
    """Returns the start of each item, and the bytes of them all."""
    return (ctypes.c_int64 * (len(items) + 1))(0, *itertools.accumulate(map(len, items))), b"".join(items)


def layer_from_wkb(name: str, geometries: Sequence[bytes]) -> Handle:
    return Handle("layer", core.sepcircle_layer_from_wkb, name.encode(), len(geometries), *packed(geometries))


def listed(address: int, kind: Any, size: int) -> list[Any]:
    return (kind * size).from_address(address)[:] if size else []  # type: ignore[no-any-return]


class Table:
    def __init__(self, result: Handle, number: int) -> None:
        self.result = result  # The result owns the columns.
        self.fields = columns_of(result, number)
        self.geometry = self.fields.pop("geometry")

    def values(self, name: str) -> list[Any]:
        """Returns a field's values, with None for null."""
        column = self.fields[name]
        if column.type == _library.REAL:
            values = listed(column.reals, ctypes.c_double, column.size)
        else:
            values = listed(column.integers, ctypes.c_int64, column.size)
        if column.type == _library.TEXT:
            values = list(map([*texts_in(column), None].__getitem__, values))
        flags = ctypes.string_at(column.is_set, column.size)
        return [value if is_set else None for value, is_set in zip(values, flags)] if 0 in flags else values

    def take(self, name: str) -> list[Any]:
        """Returns a field's values, and removes it from the table."""
        values = self.values(name)
        del self.fields[name]
        return values

    def geometries(self) -> Iterator[bytes]:
        """Yields each row's WKB, which is empty where the row has no geometry."""
        starts = listed(self.geometry.integers, ctypes.c_int64, self.geometry.size + 1)
        wkb = (ctypes.c_char * starts[-1]).from_address(self.geometry.wkb or 0)
        return map(wkb.__getitem__, map(slice, starts, starts[1:]))
