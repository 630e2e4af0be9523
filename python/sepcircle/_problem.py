"""A command with its options and regions, ready to be run on any inside and obstacles."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import pyproj

from ._crs import has_angles
from ._identity import names_of
from ._inputs import Source, common_crs
from ._job import Outcome, is_on_ground, run
from ._layer import Layer
from ._library import COMMANDS, role_with
from ._options import Options
from ._wording import keyword


def _check_fields(command: str, options: Options, inside: Source) -> None:
    details = COMMANDS[command]["details"]
    lists_features = details is not None and details["lists_features"] and details["name"] in options
    for name in options.fields or []:
        inside.field(name)
        if options.is_grouped and not lists_features and name != options.group_by:
            raise ValueError(f"a group has no one value of {name!r}: leave it out of fields")


@dataclass
class Problem:
    """All of a call but its inside and its obstacles."""

    command: str
    options: Options
    crs: pyproj.CRS | None
    regions: list[tuple[str, Layer]]
    result_crs: pyproj.CRS | None
    """The same as `crs`, unless `output_crs` is given."""
    compared: frozenset[str] = frozenset()
    """The columns that the inside shares with any obstacles, by which a feature is known among them."""

    @staticmethod
    def of(command: str, options: Options, inside: Source | None, obstacles: Sequence[Source]) -> "Problem":
        if options.clearance_field is not None:
            if not obstacles:
                raise ValueError("clearance_field needs obstacles")
            if not any(options.clearance_field in source.attributes for source in obstacles):
                obstacles[-1].field(options.clearance_field)
        if options.clearances is not None and len(options.clearances) != len(obstacles):
            raise ValueError(
                f"clearance needs an item for each obstacle layer: it has {len(options.clearances)}, for {len(obstacles)}"
            )
        if inside is not None:
            _check_fields(command, options, inside)
        regions = {role: Source.of(given, keyword(role)) for role, given in options.regions.items()}
        sources = [*([] if inside is None else [inside]), *obstacles, *regions.values()]
        crs = common_crs(sources)
        # The regions are kept only as layers, since Dask's hash of a GeoDataFrame differs each time.
        problem = Problem(command, replace(options, regions={}), crs, [], options.output_crs or crs)
        if inside is not None and options.own:
            theirs = {name for source in obstacles for name in names_of(source.attributes)}
            problem.compared = frozenset(theirs & names_of(inside.attributes).keys())
        problem.regions = [(role, source.as_region(problem.crs)) for role, source in regions.items()]
        return problem

    @property
    def description(self) -> dict[str, Any]:
        return COMMANDS[self.command]

    @property
    def takes_polygons(self) -> bool:
        return bool(self.description["inside"] == "POLYGONS")

    @property
    def needs_shapes(self) -> bool:
        """Whether it reads more of a feature than its vertices."""
        return self.takes_polygons or bool(self.description["takes_shapes"])

    @property
    def keeps_circles_apart(self) -> bool:
        """Whether it does so always, and not only with `disjoint`."""
        names = {option["name"] for option in self.description["options"]}
        return "spacing" in names and "disjoint" not in names

    @property
    def is_on_globe(self) -> bool:
        return has_angles(self.crs) and "planar" not in self.options

    @property
    def may_be_on_ground(self) -> bool:
        """Whether it depends on the data if the job is solved on the map or on the ellipsoid."""
        return self.crs is not None and self.crs.is_projected and "planar" not in self.options

    def has_false_scale(self, layer: Layer) -> bool:
        """Returns whether this layer or a region would put the job on the ground."""
        return self.may_be_on_ground and is_on_ground(self.command, [("inside", layer), *self.regions], self.crs)

    def on_surface(self, is_ground: bool) -> "Problem":
        """Returns the same for parts of layers, of whose wholes that is known."""
        texts = self.options.texts | {"surface": "ground" if is_ground else "map"}
        return replace(self, options=replace(self.options, texts=texts))

    def variant(self, without: Collection[str], **more: str) -> "Problem":
        """Returns the same with other options, and with its results left in the job's CRS."""
        texts = {flag: text for flag, text in self.options.texts.items() if flag not in without}
        return replace(self, options=replace(self.options, texts=texts | more, output_crs=None))

    def run(self, inside: Layer | None, obstacles: Sequence[Layer], shows_progress: bool = False) -> Outcome:
        role = "obstacles" if self.options.own else "other-obstacles"
        clearances = self.options.clearances or [None] * len(obstacles)
        layers = [(role_with(role, clearance), layer) for clearance, layer in zip(clearances, obstacles)]
        if inside is not None:
            layers.append(("inside", inside))
        output_crs = None if self.options.output_crs == self.crs else self.options.output_crs
        return run(self.command, self.options.texts, layers + self.regions, self.crs, output_crs, shows_progress)

    def listed(self, attributes: pd.DataFrame) -> pd.DataFrame:
        """Returns those of the inside's columns that the result may copy."""
        return attributes if self.options.fields is None else attributes[self.options.fields]
