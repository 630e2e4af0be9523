"""The steps that workers take if only obstacles that reach a feature matter: each partition is sent those near it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._inputs import Source
from .._layer import Layer
from .parcels import Parcel, packed, unpacked
from .rounds import Kind, Rounds, pass_on, rows_of, signed
from .space import Space


@dataclass
class LocalSteps:
    rounds: Rounds

    def read_inside(self, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        source = Source.of(frame, self.rounds.no_inside.name)
        problem = self.rounds.problem
        inside = self.rounds.numbered(source.as_inside(problem.takes_polygons, problem.compared), partition_info)
        low, high = Space(problem).box_round_areas(inside)
        return packed(
            [
                Parcel(Kind.INSIDE, 0, inside),
                signed(inside),
                self.rounds.sample(low[:0], [], None, inside),
                Parcel(Kind.PLAN, 0, (partition_info["number"], low, high)),
            ]
        )

    def plan(self, samples: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        """Lets the boxes pass if the core takes the layers as wholes. Each partition gives its own warnings."""
        self.rounds.survey(samples)
        return boxes

    @staticmethod
    def send_obstacles(read: pd.DataFrame, boxes: pd.DataFrame) -> pd.DataFrame:
        number, layer, low, high = next(unpacked(read, Kind.OBSTACLES))
        return packed(
            Parcel(Kind.OBSTACLES, partition, (number, layer.take(members)))
            for partition, own_low, own_high in unpacked(boxes, Kind.PLAN)
            if len(members := np.flatnonzero(((low <= own_high) & (high >= own_low)).all(axis=1))) > 0
        )

    def solve(self, read: pd.DataFrame, sent: pd.DataFrame) -> pd.DataFrame:
        inside: Layer = next(unpacked(read, Kind.INSIDE))
        obstacles = self.rounds.merged(unpacked(sent, Kind.OBSTACLES))
        outcome = self.rounds.problem.run(inside, obstacles)
        pass_on(outcome.warnings)
        return packed([Parcel(Kind.ROWS, 0, rows_of(outcome, inside, obstacles))])
