"""All of a run's sources, opened on QGIS's main thread and read on its own."""

from collections.abc import Iterator
from typing import Any, Optional

from qgis.core import QgsProcessingException, QgsProcessingUtils

from .._library import Handle
from .._wording import key_of
from ..presentation import tr
from ..versions import STORED_FIELD
from .identity import Identity, identity_of
from .parameters import Values, is_given
from .source import Source
from .stage import Stage

REGIONS = ("within", "center-within")


def take_fingerprints(sources: list[Source]) -> None:
    """Features are compared by the fields that all have. A virtual one may differ each time that it is read."""

    def is_stored(name: str, source: Source) -> bool:
        index = source.fields.indexOf(name)
        return bool(index >= 0 and source.fields.fieldOrigin(index) == STORED_FIELD)

    names = [name for name in sources[0].fields.names() if all(is_stored(name, source) for source in sources)]
    for source in sources:
        source.identifying = [source.fields.indexOf(name) for name in names]


class Inputs:
    def __init__(self, algorithm: Any, options: dict[str, str], values: Values, context: Any) -> None:
        self.crs: Any = None
        self.identities: list[Identity] = []
        self.sources: list[tuple[str, Source]] = []
        self.inside: Optional[Source] = None

        def add(role: str, key: str, layer: Any = None) -> Source:
            if layer is None:
                opened = algorithm.parameterAsSource(values, key, context)
            else:
                opened = QgsProcessingUtils.variantToSource(layer, context)
            if opened is None:
                raise QgsProcessingException(algorithm.invalidSourceError(values, key))
            self.crs = opened.sourceCrs() if self.crs is None else self.crs
            given = values.get(key) if layer is None else layer
            self.identities.append(identity_of(given, context))
            if role == "obstacles" and self.inside and self.identities[0].is_same_layer(self.identities[-1]):
                role = "own-obstacles"
            self.sources.append((role, Source(opened, given, self.crs, context)))
            return self.sources[-1][1]

        if algorithm.parameterDefinition("INPUT"):
            self.inside = add("inside", "INPUT")
            self.choose_copied_fields(self.inside, options)
        if algorithm.parameterDefinition("OBSTACLES"):
            is_wanted = algorithm.command["has_obstacles"] or is_given(values, "OBSTACLES")
            obstacles = [add("obstacles", "OBSTACLES")] if is_wanted else []
            more = algorithm.parameterAsLayerList(values, "ADD_OBSTACLES", context)
            obstacles += [add("obstacles", "ADD_OBSTACLES", layer) for layer in more]
            field = options.get("clearance-field")
            if field and not any([source.set_key(field) for source in obstacles]):
                raise QgsProcessingException(tr("No obstacle layer has the field %1").replace("%1", field))
        one_layer = [source for role, source in self.sources if role in ("inside", "own-obstacles")]
        if len(one_layer) > 1:
            take_fingerprints(one_layer)
        for role in REGIONS:
            if algorithm.parameterDefinition(key_of(role)) and is_given(values, key_of(role)):
                add(role, key_of(role))

    @staticmethod
    def choose_copied_fields(inside: Source, options: dict[str, str]) -> None:
        field = options.get("group-by")
        # To the core empty text is null, but here they are two groups.
        if field and not inside.set_key(field, key_for_empty_text=b"\0"):
            raise QgsProcessingException(tr("The input has no field %1").replace("%1", field))
        priority = options.get("priority")
        if priority and not inside.set_priority(priority):
            raise QgsProcessingException(tr("The input has no field %1").replace("%1", priority))
        inside.copied = [inside.key] if field else [] if "whole" in options else list(range(inside.fields.count()))

    def read(self, is_on_globe: bool, stage: Stage) -> Iterator[tuple[str, Handle]]:
        for i, (role, source) in enumerate(self.sources):
            part = stage.part(i / len(self.sources), (i + 1) / len(self.sources))
            yield role, source.read(part, dissolves=role in REGIONS and not is_on_globe)
