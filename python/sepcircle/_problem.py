"""A command with its options and regions, ready to be run on any inside and obstacles."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyproj

from ._crs import has_angles
from ._identity import twin_warnings
from ._inputs import Source, common_crs
from ._job import Outcome, run
from ._layer import Layer
from ._library import COMMANDS
from ._options import Options
from ._wording import keyword

_POLYGON = 3  # Its code in WKB.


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
    def description(self) -> dict[str, Any]:
        return COMMANDS[self.command]

    @property
    def takes_polygons(self) -> bool:
        return bool(self.description["inside"] == "POLYGONS")

    @property
    def gives_geodesic_polygons(self) -> bool:
        """Where two of their edges pass very close, those may cross once they are drawn straight in degrees."""
        return self.is_on_globe and self.description["table"]["geometry_type"] == _POLYGON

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
