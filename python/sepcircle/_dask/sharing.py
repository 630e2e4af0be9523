"""The steps that workers take if features share out the ground: each partition is solved with the features round it.

The core draws a border from nothing but the features near it, so two partitions give a border the same vertices. A
zone depends on the features within twice `max_distance`, on those that cross them, as a crossing is a vertex, and on
the outermost of the layer, which place the core's frame and chart.
"""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from .._layer import Layer
from .local import LocalSteps, boxed, meeting
from .parcels import Parcel, packed, unpacked
from .space import Space
from .steps import Kind, returned, rows_of


class SharingSteps(LocalSteps):
    def _outermost(self, layer: Layer) -> Layer:
        return layer.take(Space(self.problem).outermost(layer))

    def box(self, features: pd.DataFrame) -> pd.DataFrame:
        inside, space = self._features(features), Space(self.problem)
        reach = np.inf if space.needs_whole_layer else 2 * space.max_distance
        return boxed(inside.ids, *space.boxes_round_areas(inside, reach, False))

    def offer(self, features: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        """Gives each partition's box round those of these features that are near it, and the outermost of them."""
        inside = self._features(features)
        low, high = Space(self.problem).boxes_round_areas(inside, 0, False)
        near = [(own, low[members].min(axis=0), high[members].max(axis=0)) for own, members in meeting(boxes, low, high)]
        return packed([*(Parcel(Kind.BOX, 0, box) for box in near), Parcel(Kind.INSIDE, 0, self._outermost(inside))])

    def join_offers(self, offers: pd.DataFrame) -> pd.DataFrame:
        corners: dict[int, list[Any]] = defaultdict(list)
        for partition, *own in unpacked(offers, Kind.BOX):
            corners[partition] += own
        boxes = [Parcel(Kind.BOX, 0, (own, np.min(all_, axis=0), np.max(all_, axis=0))) for own, all_ in corners.items()]
        return packed([*boxes, Parcel(Kind.INSIDE, 0, self._outermost(self._features(offers)))])

    def send_features(self, features: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        inside = self._features(features)
        near = meeting(boxes, *Space(self.problem).boxes_round_areas(inside, 0, False))
        return packed(Parcel(Kind.INSIDE, partition, inside.take(members)) for partition, members in near)

    def solve(self, features: pd.DataFrame, *sent: pd.DataFrame) -> pd.DataFrame:
        """Keeps the rows of the partition's own features. `sent` has other features, and any barriers."""
        own, parcels = self._features(features), pd.concat([features, *sent])
        inside = self._features(parcels) if len(own) > 0 else own
        barriers = self._merged(unpacked(parcels, Kind.OBSTACLES))
        tables = rows_of(self.problem.run(inside, barriers), inside, barriers)
        return packed(returned([table[table.index.isin(own.ids)] for table in tables]))
