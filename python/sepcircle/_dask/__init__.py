"""The commands on dask-geopandas frames: builds the lazy result, and leaves the scheduling to Dask."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import dask
import dask.dataframe as dd
import dask_geopandas  # noqa: F401 (It makes Dask know GeoPandas.)
import geopandas as gpd
import numpy as np
import pandas as pd

from .._frames import frame_of
from .._inputs import Obstacles, Source, is_lazy, named_layers
from .._library import COMMANDS
from .._options import Options
from .._problem import Problem
from .._wording import keyword
from .fusion import unfused
from .local import LocalSteps
from .parcels import Parcel, delivered, mapped, packed, selected, unpacked
from .rounds import POSITION_BITS, Kind, Rounds, pass_on, rows_of

_ROWS_IN_A_PARTITION = 100_000


def _lazy(given: Any, name: str) -> tuple[Any, Source]:
    """The frame, and a source with its columns and CRS."""
    if is_lazy(given):
        if not isinstance(getattr(given, "_meta", None), (gpd.GeoDataFrame, gpd.GeoSeries)):
            raise TypeError(f"{name} must be a dask-geopandas frame, not {type(given).__name__}")
        # Dask may join small partitions as it optimises, and rows must find theirs again.
        return given.optimize(fuse=False), replace(Source.of(given._meta, name), must_have_crs=True)
    source = given if isinstance(given, Source) else Source.of(given, name)
    table = source.attributes.copy()
    table[source.geometry_name] = gpd.array.GeometryArray(source.geometries, source.crs)
    frame = gpd.GeoDataFrame(table, geometry=source.geometry_name)
    frame.index = frame.index.to_flat_index()  # Dask has no MultiIndex.
    # Dask would turn every column of objects into text, and from_geopandas refuses some indexes.
    with dask.config.set({"dataframe.convert-string": False}):
        pieces = [
            frame.iloc[start : start + _ROWS_IN_A_PARTITION] for start in range(0, len(frame) or 1, _ROWS_IN_A_PARTITION)
        ]
        lazy = dd.from_map(gpd.GeoDataFrame.copy, pieces, meta=frame.iloc[:0], enforce_metadata=False)
    return lazy, replace(Source.of(frame.iloc[:0], name), must_have_crs=source.must_have_crs)


def _solve_alone(problem: Problem, name: str, frame: Any) -> pd.DataFrame:
    source = Source.of(frame, name)
    inside = source.as_inside(problem.takes_polygons, False)
    outcome = problem.run(inside, [])
    pass_on(outcome.warnings)
    return packed([Parcel(Kind.ATTRIBUTES, 0, source.attributes), Parcel(Kind.ROWS, 0, rows_of(outcome, inside, []))])


def _solve_among(rounds: Rounds, inside: Any, obstacles: list[Any]) -> tuple[Any, Any]:
    """Returns parcels with the inside's attributes, and parcels with its rows, both in its own partitions."""
    read = [mapped(rounds.read_inside, inside)]
    read += [mapped(partial(rounds.read_obstacles, number), layer) for number, layer in enumerate(obstacles)]
    plan = mapped(rounds.plan, dd.concat([selected(frame, Kind.SAMPLE) for frame in read]).repartition(npartitions=1))
    sent = dd.concat([mapped(rounds.send_to_tiles, frame.clear_divisions(), plan) for frame in read])
    solved = mapped(rounds.solve_nearby, delivered(sent, rounds.tile_count), plan)
    answers = mapped(rounds.answer, solved, delivered(selected(solved, Kind.QUESTION), rounds.tile_count), plan)
    rows = mapped(rounds.solve_again, solved, delivered(answers, rounds.tile_count))
    return read[0], unfused(delivered(rows, inside.npartitions))


def _solve_locally(rounds: Rounds, inside: Any, obstacles: list[Any]) -> tuple[Any, Any]:
    """Returns the same for a command to which only the obstacles that reach a feature matter."""
    steps = LocalSteps(rounds)
    read = mapped(steps.read_inside, inside)
    boxes = selected(read, Kind.PLAN).repartition(npartitions=1)
    layers = [mapped(partial(rounds.read_obstacles, number), layer) for number, layer in enumerate(obstacles)]
    sent = dd.concat([mapped(steps.send_obstacles, layer.clear_divisions(), boxes) for layer in layers])
    return read, mapped(steps.solve, read, delivered(sent, inside.npartitions))


@dataclass
class _Assembly:
    """Joins one partition's rows to its features."""

    no_rows: list[pd.DataFrame]
    problem: Problem
    geometry_name: Hashable
    only_solved: bool

    def _tables(self, parcels: pd.DataFrame) -> list[pd.DataFrame]:
        pieces = list(unpacked(parcels, Kind.ROWS)) or [self.no_rows]
        tables = [pd.concat(tables).sort_index(kind="stable") for tables in zip(*pieces)]
        if not self.only_solved:
            return tables
        return [rows.loc[rows["geometry" if "geometry" in rows else "center_x"].notna()].copy() for rows in tables]

    def _frame(self, table: pd.DataFrame, attributes: pd.DataFrame) -> gpd.GeoDataFrame:
        positions = table.index.to_numpy() & ((1 << POSITION_BITS) - 1)
        return frame_of(table, attributes.take(positions), self.problem.result_crs, self.geometry_name)

    def assembled(self, table: int, read: pd.DataFrame, parcels: pd.DataFrame) -> gpd.GeoDataFrame:
        attributes = self.problem.listed(next(unpacked(read, Kind.ATTRIBUTES)))
        has_attributes = table == 0 or self.problem.description["details"]["lists_features"]
        return self._frame(self._tables(parcels)[table], attributes if has_attributes else attributes[[]])

    def count(self, parcels: pd.DataFrame) -> pd.Series:
        return pd.Series([len(self._tables(parcels)[0])])

    def contacts(self, read: pd.DataFrame, parcels: pd.DataFrame, rows_so_far: pd.Series) -> gpd.GeoDataFrame:
        rows, contacts = self._tables(parcels)
        first_rows = np.searchsorted(rows.index, contacts.index) + rows_so_far.iloc[0] - len(rows)
        contacts["circle_id"] = contacts["rank"] + first_rows
        return self._frame(contacts, next(unpacked(read, Kind.ATTRIBUTES))[[]])


def solve_lazily(command: str, options: Options, given: Any, given_obstacles: Any) -> Any:
    distribution = COMMANDS[command]["distribution"]
    if distribution == "none":
        raise ValueError(f"{command} needs all the obstacles at once, so it takes no Dask frames: call compute() first")
    for option in COMMANDS[command]["options"]:
        if option["links_features"] and option["name"] in options:
            name = keyword(option["name"])
            raise ValueError(f"{name} ties features together, so it takes no Dask frames: call compute() first")
    if COMMANDS[command]["takes_obstacles"]:
        options.texts["partial-layers"] = "YES"
    # Dask runs a task on each core, and every feature's status is needed on the way.
    only_solved = options.texts.pop("only-solved", None) is not None
    options.texts.setdefault("threads", "1")

    inside, source = _lazy(given, COMMANDS[command]["inside"].lower())
    layers = named_layers(given_obstacles) if COMMANDS[command]["has_obstacles"] or given_obstacles is not None else {}
    if isinstance(given_obstacles, Obstacles):
        layers = {own.name: own for own in given_obstacles._sources}
    obstacles = [
        (inside, replace(source, name=name)) if layer is given else _lazy(layer, name) for name, layer in layers.items()
    ]
    problem = Problem.of(command, options, source, [own for _, own in obstacles])

    # A run on no features checks the options now, and gives the columns.
    no_inside = source.as_inside(False, True)
    no_obstacles = [own.as_obstacles(problem.crs, options.clearance_field) for _, own in obstacles]
    no_rows = rows_of(problem.run(no_inside, no_obstacles), no_inside, no_obstacles)
    if obstacles:
        tile_count = max(inside.npartitions, sum(layer.npartitions for layer, _ in obstacles))
        read, rows = (_solve_locally if distribution == "local" else _solve_among)(
            Rounds(problem, no_inside, no_obstacles, tile_count), inside, [layer for layer, _ in obstacles]
        )
    else:
        read = rows = mapped(partial(_solve_alone, problem, source.name), inside)

    assembly = _Assembly(no_rows, problem, source.geometry_name, only_solved)
    no_read = packed([Parcel(Kind.ATTRIBUTES, 0, source.attributes)])

    def assembled(table: int) -> Any:
        assemble = partial(assembly.assembled, table)
        return mapped(assemble, read, rows, meta=assemble(no_read, packed([])))

    circles = assembled(0)
    if len(no_rows) == 1:
        return circles
    if "contacts" not in options:
        return circles, assembled(1)
    rows_so_far = mapped(assembly.count, rows.clear_divisions(), meta=pd.Series([], dtype=np.int64)).cumsum()
    return circles, mapped(
        assembly.contacts, read, rows, rows_so_far, meta=assembly.contacts(no_read, packed([]), pd.Series([0]))
    )
