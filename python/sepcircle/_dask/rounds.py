"""The steps that workers take for a circle round each feature. docs/python.md says why two rounds are enough."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from .._job import Outcome
from .._layer import Layer
from .._shapes import Array
from .parcels import Parcel, of_kinds, packed, unpacked
from .space import Space
from .steps import Kind, Steps, returned, rows_of
from .tiles import Tiles

_SAMPLE_SIZE = 256
_FEATURES_FOR_A_LANDMARK = 256


@dataclass
class Sample:
    positions: Array
    weights: Array
    landmarks: list[tuple[int, Layer]]


@dataclass
class Plan:
    tiles: Tiles
    landmarks: list[Layer]
    """A few obstacles from everywhere, which keep first answers from being far too large."""


def _sample(positions: Array, landmarks: list[tuple[int, Layer]]) -> Parcel:
    size = min(len(positions), _SAMPLE_SIZE)
    chosen = np.random.default_rng(0).choice(len(positions), size, replace=False)
    return Parcel(Kind.SAMPLE, 0, Sample(positions[chosen], np.full(size, len(positions) / max(size, 1)), landmarks))


@dataclass
class Rounds(Steps):
    """Partitions are read as if on the map, before it is known whether the scale is false in any."""

    tile_count: int

    def read_inside(self, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        inside, parcels = self._inside_in(frame, partition_info["number"])
        has_vertices = np.diff(inside.shapes.vertex_starts()) > 0
        return packed([*parcels, _sample(Space(self.problem).anchors(inside)[has_vertices], [])])

    def read_obstacles(self, number: int, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        layer, specimens = self._obstacles_in(number, frame, partition_info["number"])
        low, high = Space(self.problem).boxes(layer)
        with np.errstate(invalid="ignore", over="ignore"):
            centers = (low + high) / 2
        placed = np.flatnonzero(np.isfinite(centers).all(axis=1))
        sample = _sample(centers[placed], [(number, layer.take(placed[_landmarks_among(centers[placed])]))])
        return packed([Parcel(Kind.OBSTACLES, 0, (number, layer, low, high)), specimens, sample])

    def plan(self, samples: pd.DataFrame) -> pd.DataFrame:
        is_on_ground = self._survey(samples)
        taken: list[Sample] = list(unpacked(samples, Kind.SAMPLE))
        positions = np.concatenate([sample.positions for sample in taken])
        if is_on_ground:
            positions = np.nan_to_num(Space(self.problem.on_surface(True)).positions(positions))
        tiles = Tiles(positions, np.concatenate([sample.weights for sample in taken]), self.tile_count)
        landmarks = self._merged(piece for sample in taken for piece in sample.landmarks)
        return packed([Parcel(Kind.PLAN, 0, (is_on_ground, Plan(tiles, landmarks)))])

    def send_to_tiles(self, read: pd.DataFrame, plan: Plan) -> pd.DataFrame:
        tiles = plan.tiles
        parcels = []
        for inside in unpacked(read, Kind.INSIDE):
            anchors = Space(self.problem).anchors(inside)
            parcels += [Parcel(Kind.INSIDE, tile, inside.take(members)) for tile, members in tiles.meeting(anchors, anchors)]
        for number, layer, *on_map in unpacked(read, Kind.OBSTACLES):
            low, high = on_map if self.problem.options.texts["surface"] == "map" else Space(self.problem).boxes(layer)
            parcels += [
                Parcel(Kind.OBSTACLES, tile, (number, layer.take(members)))
                for tile, members in tiles.meeting(low - tiles.halo, high + tiles.halo)
            ]
        return packed(parcels)

    def solve_nearby(self, tile: pd.DataFrame, plan: Plan) -> pd.DataFrame:
        """Gives the rows that are final, questions about the other features, and what the second round needs."""
        if tile.empty:
            return packed([])
        home = int(tile.index[0])
        inside = self._features(tile)
        obstacles = self._merged([*enumerate(plan.landmarks), *unpacked(tile, Kind.OBSTACLES)])
        outcome = self.problem.run(inside, obstacles)

        space = Space(self.problem)
        anchors = space.anchors(inside)
        radii = self._radius_bounds(outcome, inside, obstacles)
        beyond_halo = np.where(radii < 0, 0, np.maximum(space.with_slack(2 * radii, anchors) - plan.tiles.halo, 0))[:, None]
        is_open = np.zeros(len(inside), bool)
        for other, members in plan.tiles.meeting(anchors - beyond_halo, anchors + beyond_halo):
            is_open[members] |= other != home
        if self.problem.description["distribution"] == "growing":
            beyond_halo[is_open] = np.inf  # More obstacles only make it larger.
        pending, reach, anchors = inside.take(np.flatnonzero(is_open)), beyond_halo[is_open], anchors[is_open]
        questions = [
            Parcel(Kind.QUESTION, other, (home, pending.take(members)))
            for other, members in plan.tiles.meeting(anchors - reach, anchors + reach)
            if other != home
        ]

        final = [rows[~rows.index.isin(pending.ids)] for rows in rows_of(outcome, inside, obstacles)]
        return packed(
            [
                *returned(final),
                *questions,
                Parcel(Kind.INSIDE, home, pending),
                *(Parcel(Kind.OBSTACLES, home, piece) for piece in enumerate(obstacles)),
            ]
        )

    def _radius_bounds(self, outcome: Outcome, inside: Layer, obstacles: Sequence[Layer]) -> Array:
        """Returns the largest radius that each feature's answer rests on. It is negative if the answer is final."""
        rows = outcome.tables[0]
        is_first = rows["rank"] <= 1
        status = rows["status"][is_first]
        radii: Array = np.where(status == "unbounded", np.inf, np.nan_to_num(rows["radius"][is_first], nan=-1))
        capped = np.flatnonzero(status == "capped")
        if len(capped) > 0:
            # A capped circle is placed on the way to the largest.
            free = self.problem.variant({"max-radius", "all", "contacts"}, geometry="center")
            radii[capped] = self._radius_bounds(free.run(inside.take(capped), obstacles), inside, obstacles)
        return radii

    def answer(self, solved: pd.DataFrame, questions: pd.DataFrame, plan: Plan) -> pd.DataFrame:
        """Sends each tile that asks the obstacles of this one that its features' circles could touch."""
        if solved.empty or questions.empty:
            return packed([])
        obstacles = self._merged(unpacked(solved, Kind.OBSTACLES))
        asking_tiles, asked = zip(*unpacked(questions, Kind.QUESTION))
        order = np.argsort(np.concatenate([layer.ids for layer in asked]))
        homes = np.repeat(asking_tiles, list(map(len, asked)))[order]
        asker = self.problem.variant({"all", "contacts", "edge-clearance", "engine", "explain"})
        found = replace(asker, command="neighbours", regions=[]).run(Layer.merge(asked), obstacles).tables[0]
        parcels = []
        for number, (layer, landmarks) in enumerate(zip(obstacles, plan.landmarks)):
            is_news = (found["layer"] == layer.name) & ~np.isin(found["source_id"], landmarks.ids)
            wanted, wanted_by = found["source_id"][is_news], homes[found["position"][is_news]]
            for home in np.unique(wanted_by):
                positions = np.searchsorted(layer.ids, np.unique(wanted[wanted_by == home]))
                parcels.append(Parcel(Kind.OBSTACLES, home, (number, layer.take(positions))))
        return packed(parcels)

    def solve_again(self, solved: pd.DataFrame, answers: pd.DataFrame, _plan: Plan) -> pd.DataFrame:
        parcels: list[Parcel] = []
        for pending in filter(len, unpacked(solved, Kind.INSIDE)):
            obstacles = self._merged([*unpacked(solved, Kind.OBSTACLES), *unpacked(answers, Kind.OBSTACLES)])
            parcels += returned(rows_of(self.problem.run(pending, obstacles), pending, obstacles))
        return pd.concat([of_kinds([Kind.ROWS], solved), packed(parcels)])


def _landmarks_among(centers: Array) -> Array:
    """The furthest in some directions, and as many at random."""
    count = min(len(centers) // _FEATURES_FOR_A_LANDMARK, 32)
    random = np.random.default_rng(len(centers))
    extremes = [(centers @ direction).argmax() for direction in random.normal(size=(count, centers.shape[1]))]
    return np.unique(np.array([*extremes, *random.choice(len(centers), count)], np.int64))
