"""The steps that workers take if only obstacles that reach a feature matter: each partition is sent those near it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._inputs import Source
from .._layer import Layer
from .apart import circles_near_others, refuse_overlap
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
        sample = self.rounds.sample(np.empty((0, 2)), [], None, inside)
        return packed([Parcel(Kind.INSIDE, 0, inside), signed(inside), sample])

    def plan(self, samples: pd.DataFrame) -> pd.DataFrame:
        """Says whether the job is on the ground, if the core takes the layers as wholes. Each partition warns for itself."""
        if self.rounds.no_obstacles:
            self.rounds.survey(samples)
        return packed([Parcel(Kind.PLAN, 0, any(sample.has_false_scale for sample in unpacked(samples, Kind.SAMPLE)))])

    def _planned(self, plan: pd.DataFrame) -> Rounds:
        return self.rounds.on_surface(next(unpacked(plan, Kind.PLAN)))

    def box(self, read: pd.DataFrame, plan: pd.DataFrame, partition_info: dict[str, Any]) -> pd.DataFrame:
        low, high = Space(self._planned(plan).problem).box_round_areas(next(unpacked(read, Kind.INSIDE)))
        return packed([Parcel(Kind.QUESTION, 0, (partition_info["number"], low, high))])

    def send_obstacles(self, read: pd.DataFrame, boxes: pd.DataFrame, plan: pd.DataFrame) -> pd.DataFrame:
        number, layer, low, high = next(self._planned(plan).boxed_obstacles(read))
        return packed(
            Parcel(Kind.OBSTACLES, partition, (number, layer.take(members)))
            for partition, own_low, own_high in unpacked(boxes, Kind.QUESTION)
            if len(members := np.flatnonzero(((low <= own_high) & (high >= own_low)).all(axis=1))) > 0
        )

    def solve(self, read: pd.DataFrame, sent: pd.DataFrame, plan: pd.DataFrame) -> pd.DataFrame:
        inside: Layer = next(unpacked(read, Kind.INSIDE))
        obstacles = self.rounds.merged(unpacked(sent, Kind.OBSTACLES))
        outcome = self._planned(plan).problem.run(inside, obstacles)
        pass_on(outcome.warnings)
        return packed([Parcel(Kind.ROWS, 0, rows_of(outcome, inside, obstacles))])

    def near_others(
        self, rows: pd.DataFrame, boxes: pd.DataFrame, plan: pd.DataFrame, partition_info: dict[str, Any]
    ) -> pd.DataFrame:
        return circles_near_others(Space(self._planned(plan).problem), rows, boxes, partition_info["number"])

    def check_apart(self, near: pd.DataFrame, plan: pd.DataFrame) -> pd.DataFrame:
        return refuse_overlap(Space(self._planned(plan).problem), near)
