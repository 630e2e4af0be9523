"""Keywords, checked against the core's table and turned into its text."""

import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._library import COMMANDS
from ._wording import keyword


@dataclass
class Options:
    texts: dict[str, str]
    """It has the text of each option that is set, by flag. Regions are left out."""
    regions: dict[str, Any]
    group_by: Any
    clearance_field: Any
    priority: Any
    own: bool
    """Whether a feature is known among the obstacles, and is then no obstacle to itself."""

    @staticmethod
    def of(command: str, keywords: dict[str, Any]) -> "Options":
        texts, regions = {}, {}
        for option in COMMANDS[command]["options"]:
            value = keywords[keyword(option["name"])]
            if value is not None and option["type"] == "region":
                regions[option["name"]] = value
            elif value is not None and (text := _text_of(option, value)) is not None:
                texts[option["name"]] = text
        own = _text_of({"name": "own", "type": "flag"}, keywords.get("own", True)) is not None
        return Options(
            texts, regions, keywords.get("group_by"), keywords.get("clearance_field"), keywords.get("priority"), own
        )

    def __contains__(self, flag: str) -> bool:
        return flag in self.texts


def choices_of(option: dict[str, Any]) -> list[str]:
    """Shapely has no curves."""
    return [choice for choice in option["choices"] if choice != "circle"]


def _text_of(option: dict[str, Any], value: Any) -> str | None:
    name, kind = keyword(option["name"]), option["type"]
    is_flag = isinstance(value, (bool, np.bool_))
    if kind == "flag" and is_flag:
        return "YES" if value else None
    if kind == "integer" and isinstance(value, numbers.Integral) and not is_flag:
        return str(int(value))
    if kind == "distance" and isinstance(value, numbers.Real) and not is_flag:
        return repr(float(value))
    if kind == "choice" and value not in choices_of(option):
        raise ValueError(f"{name} must be {' or '.join(map(repr, choices_of(option)))}, not {value!r}")
    if kind in ("distance", "choice") and isinstance(value, str) and "\0" not in value:
        return value
    if kind.endswith("field") and isinstance(value, (str, int, tuple)):
        return str(value)
    wanted = {"flag": "True or False", "integer": "a whole number", "distance": "a number, or text such as '1.5km'"}
    raise TypeError(f"{name} must be {wanted.get(kind, 'the label of a column')}, not {type(value).__name__}")
