"""The steps that workers take if only obstacles that reach a feature matter: each partition is sent those near it."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .._shapes import Array
from .linked import firsts_of, links_to
from .parcels import Parcel, packed, unpacked
from .space import Space
from .steps import POSITION_BITS, Kind, Steps, returned, rows_of


def meeting(boxes: pd.DataFrame, low: Array, high: Array) -> Iterator[tuple[int, Array]]:
    """Yields each partition whose box some of these meet, with their positions."""
    for partition, own_low, own_high in unpacked(boxes, Kind.BOX):
        if len(members := np.flatnonzero(((low <= own_high) & (high >= own_low)).all(axis=1))) > 0:
            yield partition, members


def boxed(ids: Array, low: Array, high: Array) -> pd.DataFrame:
    """Gives the box round some boxes. A partition's first feature is always one of its own, and so tells its number."""
    corners = np.fmin.reduce(low, initial=np.inf), np.fmax.reduce(high, initial=-np.inf)
    return packed(Parcel(Kind.BOX, 0, (first >> POSITION_BITS, *corners)) for first in ids[:1])


class LocalSteps(Steps):
    def read_inside(self, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        return packed(self._inside_in(frame, partition_info["number"])[1])

    def read_obstacles(self, number: int, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        layer, specimens = self._obstacles_in(number, frame, partition_info["number"])
        return packed([Parcel(Kind.OBSTACLES, 0, (number, layer)), specimens])

    def plan(self, samples: pd.DataFrame) -> pd.DataFrame:
        return packed([Parcel(Kind.PLAN, 0, (self._survey(samples),))])

    def box(self, features: pd.DataFrame) -> pd.DataFrame:
        inside = self._features(features)
        return boxed(inside.ids, *Space(self.problem).boxes_for_obstacles(inside))

    def send_obstacles(self, read: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        number, layer = next(unpacked(read, Kind.OBSTACLES))
        near = meeting(boxes, *Space(self.problem).boxes(layer))
        return packed(Parcel(Kind.OBSTACLES, partition, (number, layer.take(members))) for partition, members in near)

    def solve(self, features: pd.DataFrame, *sent: pd.DataFrame) -> pd.DataFrame:
        inside = self._features(features)
        obstacles = self._merged(piece for parcels in sent for piece in unpacked(parcels, Kind.OBSTACLES))
        return packed(returned(rows_of(self.problem.run(inside, obstacles), inside, obstacles)))

    # For `pack`, these steps first bring linked polygons to the partition of the first of them.

    def box_circles(self, read: pd.DataFrame) -> pd.DataFrame:
        inside = self._features(read)
        return boxed(inside.ids, *Space(self.problem).boxes_for_circles(inside))

    def send_to_later(self, read: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        inside = self._features(read)
        return packed(
            Parcel(Kind.INSIDE, partition, inside.take(members))
            for partition, members in meeting(boxes, *Space(self.problem).boxes_for_circles(inside))
            if partition > inside.ids[0] >> POSITION_BITS
        )

    def link(self, read: pd.DataFrame, earlier: pd.DataFrame) -> pd.DataFrame:
        links = links_to(Space(self.problem), self._features(pd.concat([earlier, read])), len(self._features(earlier)))
        return packed([Parcel(Kind.LINKS, 0, firsts_of(*links))])

    def choose_homes(self, links: pd.DataFrame) -> pd.DataFrame:
        """Tells each partition which of its polygons are to leave, and for where."""
        ids, firsts = firsts_of(*map(np.concatenate, zip(*unpacked(links, Kind.LINKS))))
        origins, homes = ids >> POSITION_BITS, firsts >> POSITION_BITS
        leaving = np.flatnonzero(origins != homes)
        groups = np.split(leaving, np.flatnonzero(np.diff(origins[leaving])) + 1)
        return packed(Parcel(Kind.LINKS, origins[own[0]], (ids[own], homes[own])) for own in groups if len(own) > 0)

    def send_home(self, read: pd.DataFrame, moves: pd.DataFrame) -> pd.DataFrame:
        inside = self._features(read)
        homes = inside.ids >> POSITION_BITS
        for ids, others in unpacked(moves, Kind.LINKS):
            homes[np.searchsorted(inside.ids, ids)] = others
        return packed(Parcel(Kind.INSIDE, home, inside.take(np.flatnonzero(homes == home))) for home in np.unique(homes))
