"""The steps that workers take for every command: they read the partitions, and judge each layer as a whole."""

import re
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
from .parcels import Parcel, unpacked
from .specimens import Specimens, has_area, likeness_of

# An id is a partition's number and then a position in it, so ids are in the order of the whole layer.
POSITION_BITS = 32
_FOR_READING = {"clearance", "clearance-field", "planar", "skip-invalid", "surface", "threads"}


class Kind(IntEnum):
    INSIDE = auto()
    OBSTACLES = auto()
    ATTRIBUTES = auto()
    IDENTITIES = auto()
    SPECIMENS = auto()
    SAMPLE = auto()
    PLAN = auto()
    BOX = auto()
    LINKS = auto()
    QUESTION = auto()
    ROWS = auto()


def rows_of(outcome: Outcome, inside: Layer, obstacles: Sequence[Layer]) -> list[pd.DataFrame]:
    """The rows and any second table, indexed by the ids of the inside."""
    return [
        fields_of(table, inside, obstacles).set_axis(table["inside_id" if "inside_id" in table else "first_id"])
        for table in outcome.tables
    ]


def signed(inside: Layer) -> Parcel:
    return Parcel(Kind.IDENTITIES, 0, signatures_of(inside.identities, inside.shapes))


def returned(tables: list[pd.DataFrame]) -> Iterator[Parcel]:
    """Addresses rows to the partitions that their features came from."""
    origins = [table.index.to_numpy() >> POSITION_BITS for table in tables]
    for origin in np.unique(origins[0]):
        spans = [slice(*np.searchsorted(own, [origin, origin + 1])) for own in origins]
        yield Parcel(Kind.ROWS, origin, [table.iloc[span].copy() for table, span in zip(tables, spans)])


def _pass_on(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=1)


def _numbered(layer: Layer, partition: int) -> Layer:
    return replace(layer, ids=layer.ids + (partition << POSITION_BITS))


def _in_partition(feature: re.Match[str]) -> str:
    """The core names a feature by its id, which would tell a user nothing."""
    partition, position = divmod(int(feature[1]), 1 << POSITION_BITS)
    return f"feature {position} in partition {partition} of {feature[2]}"


@dataclass
class Steps:
    problem: Problem
    no_inside: Layer
    no_obstacles: list[Layer]
    """The obstacle layers without their features."""

    def _inside_in(self, frame: Any, partition: int) -> tuple[Layer, list[Parcel]]:
        """Returns the features, and the parcels that later steps need."""
        source = Source.of(frame, self.no_inside.name)
        inside = _numbered(source.as_inside(self.problem.needs_shapes, self.problem.compared), partition)
        return inside, [Parcel(Kind.INSIDE, 0, inside), signed(inside), self._specimens(None, inside, partition)]

    def _obstacles_in(self, number: int, frame: Any, partition: int) -> tuple[Layer, Parcel]:
        """Returns the obstacles that have vertices, and specimens."""
        name = self.no_obstacles[number].name
        layer = Source.of(frame, name).as_obstacles(
            self.problem.crs, self.problem.options.clearance_field, self.problem.compared
        )
        # A bad obstacle stops the run even if no feature is near it.
        named = replace(layer, name=f"{name}, partition {partition},")
        others = [named if place == number else empty for place, empty in enumerate(self.no_obstacles)]
        _pass_on(self.problem.run(self.no_inside, others).warnings)
        present = np.flatnonzero(np.diff(layer.shapes.vertex_starts()))
        return _numbered(layer, partition).take(present), self._specimens(number, layer, partition)

    def _specimens(self, number: int | None, layer: Layer, partition: int) -> Parcel:
        """`layer` is a partition of the obstacle layer with this number, or for None of the inside."""
        return Parcel(Kind.SPECIMENS, 0, (number, Specimens.of(layer, partition), self.problem.has_false_scale(layer)))

    def _survey(self, samples: pd.DataFrame) -> bool:
        """What the core has to say of whole layers, it says here, once. Returns whether the job is on the ground."""
        taken = list(unpacked(samples, Kind.SPECIMENS))
        is_on_ground = any(has_false_scale for _, _, has_false_scale in taken)
        inside, *obstacles = (
            likeness_of(empty, [specimens for own, specimens, _ in taken if own == number])
            for number, empty in [(None, self.no_inside), *enumerate(self.no_obstacles)]
        )
        problem = self.problem.on_surface(is_on_ground)
        texts = problem.options.texts
        # Each partition of obstacles has spoken for itself.
        said = problem.run(self.no_inside, obstacles).warnings
        if problem.takes_polygons and not has_area(inside.shapes).any():
            judge = problem.variant({"partial-layers"})  # The job has nothing to solve, and says so.
        elif obstacles:
            judge = replace(problem.variant(texts.keys() - _FOR_READING), command="neighbours", regions=[])
        else:
            judge = replace(problem.variant(texts.keys() - {"planar", "surface", "threads"}), command="enclosing")
        _pass_on(message for message in judge.run(inside, obstacles).warnings if message not in said)
        return is_on_ground

    def after_plan(self, step: Callable[..., pd.DataFrame], *frames: pd.DataFrame) -> pd.DataFrame:
        """Calls a step on the surface that has been chosen. The plan is the last frame, and may hold more arguments."""
        is_on_ground, *more = next(unpacked(frames[-1], Kind.PLAN))
        try:
            return step(replace(self, problem=self.problem.on_surface(is_on_ground)), *frames[:-1], *more)
        except (ValueError, RuntimeError) as error:
            if (message := re.sub(r"feature (\d+) of (\w+)", _in_partition, str(error))) == str(error):
                raise
            raise type(error)(message) from None

    def _features(self, parcels: pd.DataFrame) -> Layer:
        return Layer.merge([self.no_inside, *unpacked(parcels, Kind.INSIDE)])

    def _merged(self, pieces: Iterable[tuple[int, Layer]]) -> list[Layer]:
        layers = [[empty] for empty in self.no_obstacles]
        for number, piece in pieces:
            layers[number].append(piece)
        return list(map(Layer.merge, layers))
