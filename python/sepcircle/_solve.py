"""What every command does with its arguments."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyproj

from ._crs import has_angles
from ._frames import fields_of, frame_of
from ._identity import twin_warnings
from ._inputs import Obstacles, Source, common_crs, is_lazy, named_layers
from ._job import Outcome, run
from ._layer import Layer
from ._library import COMMANDS
from ._options import Options
from ._wording import keyword


@dataclass
class Problem:
    """All of a call but its inside and its obstacles."""

    command: str
    options: Options
    crs: pyproj.CRS | None
    regions: list[tuple[str, Layer]]
    result_crs: pyproj.CRS | None
    """The same as `crs`, unless the layers have one that only stands for having none."""

    @staticmethod
    def of(command: str, options: Options, inside: Source | None, obstacles: Sequence[Source]) -> "Problem":
        if options.clearance_field is not None:
            if not obstacles:
                raise ValueError("clearance_field needs obstacles")
            if not any(options.clearance_field in source.attributes for source in obstacles):
                obstacles[-1].field(options.clearance_field)
        regions = {role: Source.of(given, keyword(role)) for role, given in options.regions.items()}
        sources = [*([] if inside is None else [inside]), *obstacles, *regions.values()]
        crs = common_crs(sources)
        problem = Problem(command, options, crs, [], sources[0].crs if crs is None else crs)
        problem.regions = [
            (role, source.as_region(problem.crs, not problem.is_on_globe)) for role, source in regions.items()
        ]
        return problem

    @property
    def takes_polygons(self) -> bool:
        return bool(COMMANDS[self.command]["inside"] == "POLYGONS")

    @property
    def is_on_globe(self) -> bool:
        return has_angles(self.crs) and "planar" not in self.options

    def run(self, inside: Layer | None, obstacles: Sequence[Layer], shows_progress: bool = False) -> Outcome:
        layers = [("own-obstacles" if self.options.own else "obstacles", layer) for layer in obstacles]
        if inside is not None:
            layers.append(("inside", inside))
        return run(self.command, self.options.texts, layers + self.regions, self.crs, shows_progress)

    def twin_warnings(self, outcome: Outcome, inside: Layer | None, obstacles: Sequence[Layer]) -> list[str]:
        if inside is None or not obstacles or not self.options.own:
            return []
        rows = outcome.tables[0]
        is_refused = np.isin(np.arange(len(inside)), rows["position"][rows["status"] == "not_separable"])
        return twin_warnings(inside, obstacles, is_refused, not self.takes_polygons)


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
    if COMMANDS[command]["has_obstacles"] or obstacles is not None:
        indexed = obstacles if isinstance(obstacles, Obstacles) else Obstacles(obstacles)
    problem = Problem.of(command, options, source, [] if indexed is None else indexed._sources)
    layers = []
    if indexed is not None:
        layers = indexed._layers(problem.crs, options.clearance_field)
        problem.regions = [(role, indexed._region(layer) if role == "within" else layer) for role, layer in problem.regions]
    inside = (
        None
        if source is None
        else source.as_inside(problem.takes_polygons, bool(layers), options.group_by, options.priority)
    )

    outcome = problem.run(inside, layers, arguments["progress"])
    for message in outcome.warnings + problem.twin_warnings(outcome, inside, layers):
        warnings.warn(message, stacklevel=3)
    rows, *details = outcome.tables
    attributes = _attributes_for(rows["position"], source, options)
    geometry_name = "geometry" if source is None else source.geometry_name
    result = frame_of(fields_of(rows, inside, layers, "disjoint" in options), attributes, problem.result_crs, geometry_name)
    if not details:
        return result
    fields = fields_of(details[0], inside, layers)
    index = result.index.take(details[0]["circle_id"] - 1) if "contacts" in options else fields.index
    return result, frame_of(fields, pd.DataFrame(index=index), problem.result_crs, geometry_name)


def _attributes_for(positions: np.ndarray[Any, Any], source: Source | None, options: Options) -> pd.DataFrame:
    if source is None or "whole" in options:
        return pd.DataFrame(index=pd.RangeIndex(len(positions)))
    if options.group_by is not None:
        return source.attributes[[options.group_by]].take(positions).reset_index(drop=True)
    is_one_each = np.array_equal(positions, np.arange(len(source.attributes)))
    return source.attributes if is_one_each else source.attributes.take(positions)
