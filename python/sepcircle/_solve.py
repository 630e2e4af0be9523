"""What every command does with its arguments."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ._frames import fields_of, frame_of
from ._inputs import Obstacles, Source, is_lazy, named_layers
from ._library import COMMANDS
from ._options import Options
from ._problem import Problem


def solve(command: str, arguments: dict[str, Any]) -> Any:
    """`arguments` are those of the command's function, by name."""
    options = Options.of(command, arguments)
    given = arguments.get("inside", arguments.get("polygons"))
    obstacles = arguments.get("obstacles")
    if is_lazy(given) or any(map(is_lazy, named_layers(obstacles).values())):
        from ._dask import solve_lazily

        return solve_lazily(command, options, given, obstacles)

    source = None if COMMANDS[command]["inside"] is None else Source.of(given, COMMANDS[command]["inside"].lower())
    indexed = None
    if COMMANDS[command]["needs_obstacles"] or obstacles is not None:
        indexed = obstacles if isinstance(obstacles, Obstacles) else Obstacles(obstacles)
    problem = Problem.of(command, options, source, [] if indexed is None else indexed._sources)
    if given is obstacles and source is not None and source.attributes.index.is_unique:
        problem.compared = frozenset()  # The labels tell as much, and cost less.
    layers = []
    if indexed is not None:
        layers = indexed._layers(problem.crs, options.clearance_field, problem.compared)
        problem.regions = [(role, indexed._region(layer) if role == "within" else layer) for role, layer in problem.regions]
    inside = (
        None
        if source is None
        else source.as_inside(problem.needs_shapes, problem.compared if layers else None, options.group_by, options.priority)
    )

    outcome = problem.run(inside, layers, arguments["progress"])
    for message in outcome.warnings:
        warnings.warn(message, stacklevel=3)
    rows, *details = outcome.tables
    attributes = _attributes_for(rows["position"], source, problem)
    geometry_name = "geometry" if source is None else source.geometry_name
    fields = fields_of(rows, inside, layers, "disjoint" in options)
    result = frame_of(fields, attributes, problem.result_crs, geometry_name)
    if not details:
        return result
    fields = fields_of(details[0], inside, layers)
    if source is not None and "first_group" in fields:  # The core knows a group by its number.
        values = pd.factorize(source.field(options.group_by))[1]
        for name in ("first_group", "second_group"):
            fields[name] = pd.Series(values).reindex(fields[name].astype(np.int64)).array
    if source is not None and problem.description["details"]["lists_features"]:
        attributes = problem.listed(source.attributes).take(details[0]["position"])
        return result, frame_of(fields, attributes, problem.result_crs, geometry_name)
    if problem.description["details"]["copies_attributes"]:
        attributes = _attributes_for(details[0]["position"], source, problem)
        return result, frame_of(fields, attributes, problem.result_crs, geometry_name)
    index = fields.index
    if "circle_id" in fields:
        index = result.index.take(details[0]["circle_id"] - 1)
    return result, frame_of(fields, pd.DataFrame(index=index), problem.result_crs, geometry_name)


def _attributes_for(positions: np.ndarray[Any, Any], source: Source | None, problem: Problem) -> pd.DataFrame:
    if source is None or "whole" in problem.options:
        return pd.DataFrame(index=pd.RangeIndex(len(positions)))
    listed, key = problem.listed(source.attributes), problem.options.group_by
    if key is not None:
        return listed[[key] if key in listed else []].take(positions).reset_index(drop=True)
    return listed if np.array_equal(positions, np.arange(len(listed))) else listed.take(positions)
