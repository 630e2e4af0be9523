"""The commands on dask-geopandas frames: builds the lazy result, and leaves the scheduling to Dask."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import dask
import dask.dataframe as dd
import dask_geopandas  # noqa: F401 (It makes Dask know GeoPandas.)
import geopandas as gpd
import numpy as np
import pandas as pd
from dask.dataframe.utils import make_meta  # type: ignore[attr-defined]

from .._inputs import Obstacles, Source, is_lazy, named_layers
from .._layer import Layer
from .._library import COMMANDS
from .._options import Options
from .._problem import Problem
from .._wording import keyword
from .assembly import Assembly
from .barriers import held, portable_shuffles, sealed
from .local import LocalSteps
from .parcels import Parcel, delivered, mapped, packed, selected
from .rounds import Rounds
from .sharing import SharingSteps
from .steps import Kind, Steps, rows_of, signed

_ROWS_IN_A_PARTITION = 100_000


def _lazy(given: Any, name: str) -> tuple[Any, Source]:
    """The frame, and a source with its columns and CRS."""
    if is_lazy(given):
        meta = make_meta(given) if isinstance(given, (dd.DataFrame, dd.Series)) else None
        if not isinstance(meta, (gpd.GeoDataFrame, gpd.GeoSeries)):
            raise TypeError(f"{name} must be a dask-geopandas frame, not {type(given).__name__}")
        return given, replace(Source.of(meta, name), must_have_crs=True)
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


def _read(steps: Rounds | LocalSteps, inside: Any, obstacles: list[Any]) -> tuple[list[Any], Any]:
    """Returns parcels with the inside and with each obstacle layer, and the plan that is made from them all."""
    read = [mapped(steps.read_inside, inside)]
    read += [mapped(partial(steps.read_obstacles, number), layer) for number, layer in enumerate(obstacles)]
    samples = dd.concat([selected(frame, Kind.SPECIMENS, Kind.SAMPLE) for frame in read])
    return [frame.clear_divisions() for frame in read], mapped(steps.plan, samples.repartition(npartitions=1))


def _planned(steps: Steps, plan: Any, step: Callable[..., pd.DataFrame], *frames: Any) -> Any:
    return mapped(partial(steps.after_plan, step), *frames, plan, name=step.__name__)


def _solve_among(rounds: Rounds, inside: Any, obstacles: list[Any]) -> tuple[Any, Any]:
    """Returns parcels with the inside as it was read, and parcels with its rows, both in its own partitions."""
    read, plan = _read(rounds, inside, obstacles)
    planned = partial(_planned, rounds, plan)
    sent = dd.concat([planned(Rounds.send_to_tiles, frame) for frame in read])
    solved = planned(Rounds.solve_nearby, delivered(sent, rounds.tile_count))
    answers = planned(Rounds.answer, solved, delivered(selected(solved, Kind.QUESTION), rounds.tile_count))
    rows = planned(Rounds.solve_again, solved, delivered(answers, rounds.tile_count))
    return read[0], delivered(rows, inside.npartitions)


def _with_linked(planned: Callable[..., Any], read: Any) -> Any:
    """Returns the inside in as many partitions, with no link between the polygons of two."""
    boxes = planned(LocalSteps.box_circles, read).repartition(npartitions=1)
    earlier = delivered(planned(LocalSteps.send_to_later, read, boxes), read.npartitions)
    links = planned(LocalSteps.link, read, earlier).repartition(npartitions=1)
    moves = delivered(planned(LocalSteps.choose_homes, links), read.npartitions)
    return delivered(planned(LocalSteps.send_home, read, moves), read.npartitions)


def _solve_locally(steps: LocalSteps, inside: Any, obstacles: list[Any]) -> tuple[Any, Any]:
    """Returns the same as `_solve_among`, for a command to which only the obstacles that reach a feature matter."""
    (read, *layers), plan = _read(steps, inside, obstacles)
    planned = partial(_planned, steps, plan)
    regroups = steps.problem.keeps_circles_apart and inside.npartitions > 1
    features, near = _with_linked(planned, read) if regroups else read, []
    if layers:
        boxes = planned(LocalSteps.box, features).repartition(npartitions=1)
        sent = dd.concat([planned(LocalSteps.send_obstacles, layer, boxes) for layer in layers])
        near = [delivered(sent, inside.npartitions)]
    rows = planned(LocalSteps.solve, features, *near)
    return read, delivered(rows, inside.npartitions) if regroups else rows


def _solve_sharing(steps: SharingSteps, inside: Any, obstacles: list[Any]) -> tuple[Any, Any]:
    """Returns the same as `_solve_among`, for features that share out the ground."""
    (read, *layers), plan = _read(steps, inside, obstacles)
    planned = partial(_planned, steps, plan)
    if layers:  # A cell of the barriers may reach any distance, so one task has it all.
        rows = planned(SharingSteps.solve, dd.concat([read, *layers]).repartition(npartitions=1))
        return read, delivered(rows, inside.npartitions)
    boxes = planned(SharingSteps.box, read).repartition(npartitions=1)
    wider = planned(SharingSteps.join_offers, planned(SharingSteps.offer, read, boxes).repartition(npartitions=1))
    near = delivered(planned(SharingSteps.send_features, read, wider), inside.npartitions)
    return read, planned(SharingSteps.solve, read, near, wider)


def _joined(*parcels: pd.DataFrame) -> pd.DataFrame:
    return pd.concat(parcels)


def _read_features(problem: Problem, name: str, frame: Any) -> pd.DataFrame:
    source = Source.of(frame, name)
    return packed([Parcel(Kind.ATTRIBUTES, 0, source.attributes), signed(source.as_inside(problem.needs_shapes, ()))])


def _solve(
    problem: Problem, no_inside: Layer, no_obstacles: list[Layer], inside: Any, obstacles: list[Any]
) -> tuple[Any, Any]:
    """Returns parcels with the inside's attributes, and parcels with its rows, both in its own partitions."""
    with portable_shuffles():
        # Dask may join small partitions as it optimises, and rows must find theirs again.
        settled = inside.optimize(fuse=False)
        layers = [settled if layer is inside else layer.optimize(fuse=False) for layer in obstacles]
        if problem.description["distribution"] == "local":
            read, rows = _solve_locally(LocalSteps(problem, no_inside, no_obstacles), settled, layers)
        elif problem.description["distribution"] == "sharing":
            read, rows = _solve_sharing(SharingSteps(problem, no_inside, no_obstacles), settled, layers)
        else:
            tile_count = max(settled.npartitions, sum(layer.npartitions for layer in layers))
            read, rows = _solve_among(Rounds(problem, no_inside, no_obstacles, tile_count), settled, layers)
        rows = sealed(mapped(_joined, selected(read, Kind.IDENTITIES), rows), inside.known_divisions)
    # The attributes are read outside the seal, so that Dask sees that the result has the inside's partitions.
    # If Dask has joined partitions, it lines the two up by their divisions where it knows them.
    frame = settled if inside.known_divisions and settled.npartitions != inside.npartitions else inside
    return held(partial(_read_features, problem, no_inside.name), frame), rows


def solve_lazily(command: str, options: Options, given: Any, given_obstacles: Any) -> Any:
    if COMMANDS[command]["distribution"] == "none":
        raise ValueError(f"{command} needs all the obstacles at once, so it takes no Dask frames: call compute() first")
    for option in COMMANDS[command]["options"]:
        if option["links_features"] and option["name"] in options:
            name = keyword(option["name"])
            raise ValueError(f"{name} ties features together, so it takes no Dask frames: call compute() first")
    if COMMANDS[command]["distribution"] == "sharing" and "max-distance" not in options:
        raise ValueError(f"on Dask frames {command} needs max_distance, to know which features matter to a partition")
    options.texts["partial-layers"] = "YES"
    # Dask runs a task on each core, and every feature's status is needed on the way.
    only_solved = options.texts.pop("only-solved", None) is not None
    options.texts.setdefault("threads", "1")

    inside, source = _lazy(given, COMMANDS[command]["inside"].lower())
    layers = named_layers(given_obstacles) if COMMANDS[command]["needs_obstacles"] or given_obstacles is not None else {}
    if isinstance(given_obstacles, Obstacles):
        layers = {own.name: own for own in given_obstacles._sources}
    obstacles = [
        (inside, replace(source, name=name)) if layer is given else _lazy(layer, name) for name, layer in layers.items()
    ]
    problem = Problem.of(command, options, source, [own for _, own in obstacles])

    # A run on no features checks the options now, and gives the columns.
    no_inside = source.as_inside(False, problem.compared)
    no_obstacles = [own.as_obstacles(problem.crs, options.clearance_field, problem.compared) for _, own in obstacles]
    no_rows = rows_of(problem.run(no_inside, no_obstacles), no_inside, no_obstacles)
    read, rows = _solve(problem, no_inside, no_obstacles, inside, [layer for layer, _ in obstacles])

    assembly = Assembly(no_rows, source.attributes, problem, source.geometry_name, only_solved)

    def assembled(step: Callable[..., gpd.GeoDataFrame], *more: Any) -> Any:
        # Dask infers `meta`. A given one with geometry hashes differently each time, and `persist` then fails to fuse.
        return dd.map_partitions(step, read, rows, *more, enforce_metadata=False, align_dataframes=False)

    circles = assembled(partial(assembly.assembled, 0))
    if len(no_rows) == 1:
        return circles
    if "contacts" not in options:
        return circles, assembled(partial(assembly.assembled, 1))
    rows_so_far = mapped(assembly.count, read, rows, meta=pd.Series([], dtype=np.int64)).clear_divisions().cumsum()
    return circles, assembled(assembly.contacts, rows_so_far)
