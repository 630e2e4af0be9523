"""The steps that workers take for `pack` among obstacles: each partition of polygons is sent those that it may meet."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._inputs import Source
from .._layer import Layer
from .parcels import Parcel, packed, unpacked
from .rounds import Kind, Rounds, pass_on, rows_of
from .space import Space


@dataclass
class Packing:
    rounds: Rounds

    def read_polygons(self, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        source = Source.of(frame, self.rounds.no_inside.name)
        polygons = self.rounds.numbered(source.as_inside(True, True), partition_info)
        low, high = Space(self.rounds.problem).box_round_areas(polygons)
        return packed(
            [
                Parcel(Kind.INSIDE, 0, polygons),
                Parcel(Kind.ATTRIBUTES, 0, source.attributes),
                Parcel(Kind.PLAN, 0, (partition_info["number"], low, high)),
            ]
        )

    @staticmethod
    def send_obstacles(read: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        number, layer, low, high = next(unpacked(read, Kind.OBSTACLES))
        return packed(
            Parcel(Kind.OBSTACLES, partition, (number, layer.take(members)))
            for partition, own_low, own_high in unpacked(boxes, Kind.PLAN)
            if len(members := np.flatnonzero(((low <= own_high) & (high >= own_low)).all(axis=1))) > 0
        )

    def solve(self, read: pd.DataFrame, sent: pd.DataFrame) -> pd.DataFrame:
        polygons: Layer = next(unpacked(read, Kind.INSIDE))
        obstacles = self.rounds.merged(unpacked(sent, Kind.OBSTACLES))
        outcome = self.rounds.problem.run(polygons, obstacles)
        pass_on(outcome.warnings + self.rounds.problem.twin_warnings(outcome, polygons, obstacles))
        return packed([Parcel(Kind.ROWS, 0, rows_of(outcome, polygons, obstacles))])
