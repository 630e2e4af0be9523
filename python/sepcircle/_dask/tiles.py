"""Cuts space into tiles of about equal work. How it is cut decides only the speed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .._shapes import Array

# A halo of this share of a tile's side adds a twelfth to its obstacles.
_HALO = 0.02


@dataclass
class Cut:
    axis: int
    value: float
    below: "Cut | int"
    above: "Cut | int"


class Tiles:
    """A k-d tree. A tile has the features whose anchors it holds, and the obstacles within `halo` of it."""

    def __init__(self, sample: Array, weights: Array, count: int) -> None:
        sides: list[float] = []

        def split(members: Array, first: int, last: int) -> Cut | int:
            extents = np.ptp(sample[members], axis=0) if len(members) > 0 else np.zeros(1)
            if last - first == 1 or len(members) == 0:
                sides.append(extents.max())
                return first
            axis, middle = int(extents.argmax()), (first + last) // 2
            members = members[np.argsort(sample[members, axis], kind="stable")]
            sums = np.cumsum(weights[members])
            at = int(np.searchsorted(sums, sums[-1] * (middle - first) / (last - first)))
            return Cut(
                axis, sample[members[at], axis], split(members[:at], first, middle), split(members[at:], middle, last)
            )

        self._root = split(np.arange(len(sample)), 0, count)
        self.halo = _HALO * float(np.median(sides))

    def meeting(self, low: Array, high: Array) -> Iterator[tuple[int, Array]]:
        """Yields each tile that some boxes meet, with the positions of those boxes. A point is in just one tile."""
        pending = [(self._root, np.arange(len(low)))]
        while pending:
            node, members = pending.pop()
            if len(members) == 0:
                continue
            if isinstance(node, Cut):
                pending.append((node.below, members[low[members, node.axis] < node.value]))
                pending.append((node.above, members[high[members, node.axis] >= node.value]))
            else:
                yield node, members
