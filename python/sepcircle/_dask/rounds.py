"""The steps that workers take for a circle round each feature. docs/python.md says why two rounds are enough."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from typing import Any

import numpy as np
import pandas as pd

from .._frames import fields_of
from .._identity import signatures_of
from .._inputs import Source
from .._job import Outcome
from .._layer import Layer
from .._problem import Problem
from .._shapes import Array
from .parcels import Parcel, of_kind, packed, unpacked
from .space import Space
from .specimens import specimens_of
from .tiles import Tiles

# An id is a partition's number and then a position in it, so ids are in the order of the whole layer.
POSITION_BITS = 32
_SAMPLE_SIZE = 256
_FEATURES_FOR_A_LANDMARK = 256


class Kind(IntEnum):
    INSIDE = auto()
    OBSTACLES = auto()
    ATTRIBUTES = auto()
    IDENTITIES = auto()
    SAMPLE = auto()
    PLAN = auto()
    QUESTION = auto()
    ROWS = auto()


@dataclass
class Sample:
    positions: Array
    weights: Array
    landmarks: list[tuple[int, Layer]]
    specimens: tuple[int | None, Layer]
    has_false_scale: bool


@dataclass
class Plan:
    is_on_ground: bool
    tiles: Tiles
    landmarks: list[Layer]
    """A few obstacles from everywhere, which keep first answers from being far too large."""


def rows_of(outcome: Outcome, inside: Layer, obstacles: Sequence[Layer]) -> list[pd.DataFrame]:
    """The rows and any second table, indexed by the ids of the inside."""
    return [fields_of(table, inside, obstacles).set_axis(table["inside_id"]) for table in outcome.tables]


def signed(inside: Layer) -> Parcel:
    return Parcel(Kind.IDENTITIES, 0, signatures_of(inside.identities, inside.shapes))


def pass_on(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=1)


@dataclass
class Rounds:
    problem: Problem
    no_inside: Layer
    no_obstacles: list[Layer]
    """These are the obstacle layers without their features."""
    tile_count: int

    @staticmethod
    def numbered(layer: Layer, partition_info: dict[str, Any]) -> Layer:
        return replace(layer, ids=layer.ids + (partition_info["number"] << POSITION_BITS))

    def read_inside(self, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        source = Source.of(frame, self.no_inside.name)
        inside = self.numbered(source.as_inside(False, self.problem.compared), partition_info)
        has_vertices = np.diff(inside.shapes.vertex_starts()) > 0
        return packed(
            [
                Parcel(Kind.INSIDE, 0, inside),
                signed(inside),
                self.sample(Space(self.problem).anchors(inside)[has_vertices], [], None, inside),
            ]
        )

    def read_obstacles(self, number: int, frame: Any, partition_info: dict[str, Any]) -> pd.DataFrame:
        name = self.no_obstacles[number].name
        layer = Source.of(frame, name).as_obstacles(
            self.problem.crs, self.problem.options.clearance_field, self.problem.compared
        )
        # A bad obstacle stops the run even if no feature is near it.
        named = replace(layer, name=f"{name}, partition {partition_info['number']},")
        others = [named if place == number else empty for place, empty in enumerate(self.no_obstacles)]
        pass_on(self.problem.run(self.no_inside, others).warnings)

        layer = self.numbered(layer, partition_info).take(np.flatnonzero(np.diff(layer.shapes.vertex_starts())))
        with np.errstate(invalid="ignore", over="ignore"):
            low, high = Space(self.problem).boxes(layer)
            centers = (low + high) / 2
        placed = np.flatnonzero(np.isfinite(centers).all(axis=1))
        landmarks = layer.take(placed[_landmarks_among(centers[placed])])
        return packed(
            [
                Parcel(Kind.OBSTACLES, 0, (number, layer, low, high)),
                self.sample(centers[placed], [(number, landmarks)], number, layer),
            ]
        )

    def sample(self, positions: Array, landmarks: list[tuple[int, Layer]], number: int | None, layer: Layer) -> Parcel:
        """`layer` is a partition of the obstacle layer with this number, or for None of the inside."""
        specimens = number, specimens_of(layer)
        size = min(len(positions), _SAMPLE_SIZE)
        chosen = np.random.default_rng(0).choice(len(positions), size, replace=False)
        weights = np.full(size, len(positions) / max(size, 1))
        return Parcel(
            Kind.SAMPLE, 0, Sample(positions[chosen], weights, landmarks, specimens, self.problem.has_false_scale(layer))
        )

    def on_surface(self, is_ground: bool) -> "Rounds":
        """Partitions are read as if on the map, before it is known whether the scale is false in any."""
        return replace(self, problem=self.problem.on_surface(is_ground))

    def after_plan(self, step: Callable[..., pd.DataFrame], *frames: pd.DataFrame) -> pd.DataFrame:
        """Calls one of the steps that follow `plan`, whose parcel is the last frame."""
        plan: Plan = next(unpacked(frames[-1], Kind.PLAN))
        return step(self.on_surface(plan.is_on_ground), *frames[:-1], plan)

    def survey(self, samples: pd.DataFrame) -> list[str]:
        """What the core has to say of whole layers and their CRS, it says here, once. Returns its warnings."""
        specimens = [sample.specimens for sample in unpacked(samples, Kind.SAMPLE)]
        inside = Layer.merge([self.no_inside, *(layer for number, layer in specimens if number is None)])
        obstacles = self.merged(piece for piece in specimens if piece[0] is not None)
        unread = self.problem.options.texts.keys() - {"clearance", "clearance-field", "planar", "skip-invalid", "threads"}
        return self._asker(*unread).run(inside, obstacles).warnings

    def plan(self, samples: pd.DataFrame) -> pd.DataFrame:
        pass_on(self.survey(samples))
        taken: list[Sample] = list(unpacked(samples, Kind.SAMPLE))
        is_on_ground = any(sample.has_false_scale for sample in taken)
        positions = np.concatenate([sample.positions for sample in taken])
        if is_on_ground:
            positions = np.nan_to_num(Space(self.problem.on_surface(True)).positions(positions))
        tiles = Tiles(positions, np.concatenate([sample.weights for sample in taken]), self.tile_count)
        landmarks = self.merged(piece for sample in taken for piece in sample.landmarks)
        return packed([Parcel(Kind.PLAN, 0, Plan(is_on_ground, tiles, landmarks))])

    def boxed_obstacles(self, read: pd.DataFrame) -> Iterator[tuple[int, Layer, Array, Array]]:
        for number, layer, *corners in unpacked(read, Kind.OBSTACLES):
            is_on_map = self.problem.options.texts["surface"] == "map"
            with np.errstate(invalid="ignore", over="ignore"):
                low, high = corners if is_on_map else Space(self.problem).boxes(layer)
            yield number, layer, low, high

    def send_to_tiles(self, read: pd.DataFrame, plan: Plan) -> pd.DataFrame:
        tiles = plan.tiles
        parcels = []
        for inside in unpacked(read, Kind.INSIDE):
            anchors = Space(self.problem).anchors(inside)
            parcels += [Parcel(Kind.INSIDE, tile, inside.take(members)) for tile, members in tiles.meeting(anchors, anchors)]
        for number, layer, low, high in self.boxed_obstacles(read):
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
        inside = Layer.merge([self.no_inside, *unpacked(tile, Kind.INSIDE)])
        obstacles = self.merged([*enumerate(plan.landmarks), *unpacked(tile, Kind.OBSTACLES)])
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
                *self._returned(final),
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
            free = self._variant({"max-radius", "all", "contacts"}, geometry="center")
            radii[capped] = self._radius_bounds(free.run(inside.take(capped), obstacles), inside, obstacles)
        return radii

    def answer(self, solved: pd.DataFrame, questions: pd.DataFrame, plan: Plan) -> pd.DataFrame:
        """Sends each tile that asks the obstacles of this one that its features' circles could touch."""
        if solved.empty or questions.empty:
            return packed([])
        obstacles = self.merged(unpacked(solved, Kind.OBSTACLES))
        asking_tiles, asked = zip(*unpacked(questions, Kind.QUESTION))
        order = np.argsort(np.concatenate([layer.ids for layer in asked]))
        homes = np.repeat(asking_tiles, list(map(len, asked)))[order]
        found = self._asker().run(Layer.merge(asked), obstacles).tables[0]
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
            obstacles = self.merged([*unpacked(solved, Kind.OBSTACLES), *unpacked(answers, Kind.OBSTACLES)])
            parcels += self._returned(rows_of(self.problem.run(pending, obstacles), pending, obstacles))
        return pd.concat([of_kind(Kind.ROWS, solved), packed(parcels)])

    def _asker(self, *without: str) -> Problem:
        variant = self._variant({"all", "contacts", "edge-clearance", "engine", "explain", *without})
        return replace(variant, command="neighbours", regions=[])

    def _variant(self, without: set[str], **more: str) -> Problem:
        texts = {flag: text for flag, text in self.problem.options.texts.items() if flag not in without}
        return replace(self.problem, options=replace(self.problem.options, texts=texts | more, output_crs=None))

    def merged(self, pieces: Iterable[tuple[int, Layer]]) -> list[Layer]:
        layers = [[empty] for empty in self.no_obstacles]
        for number, piece in pieces:
            layers[number].append(piece)
        return list(map(Layer.merge, layers))

    @staticmethod
    def _returned(tables: list[pd.DataFrame]) -> Iterator[Parcel]:
        """Addressed to the partitions that the features came from."""
        origins = [table.index.to_numpy() >> POSITION_BITS for table in tables]
        for origin in np.unique(origins[0]):
            yield Parcel(
                Kind.ROWS,
                origin,
                [
                    table.iloc[slice(*np.searchsorted(own, [origin, origin + 1]))].copy()
                    for table, own in zip(tables, origins)
                ],
            )


def _landmarks_among(centers: Array) -> Array:
    """The furthest in some directions, and as many at random."""
    count = min(len(centers) // _FEATURES_FOR_A_LANDMARK, 32)
    random = np.random.default_rng(len(centers))
    extremes = [(centers @ direction).argmax() for direction in random.normal(size=(count, centers.shape[1]))]
    return np.unique(np.array([*extremes, *random.choice(len(centers), count)], np.int64))
