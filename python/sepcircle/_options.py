"""Keywords, checked against the core's table and turned into its text."""

import numbers
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyproj

from ._library import COMMANDS
from ._wording import keyword

_LISTS = list, tuple, np.ndarray, pd.Series, pd.Index


@dataclass
class Options:
    texts: dict[str, str]
    """The text of each option that is set, by flag, unless it is kept below."""
    regions: dict[str, Any]
    group_by: Any
    clearance_field: Any
    priority: Any
    own: bool
    """Whether a feature is known among the obstacles, and is then no obstacle to itself."""
    clearances: list[str | None] | None
    """There is one for each obstacle layer, if `clearance` is a list."""
    fields: list[Hashable] | None
    output_crs: pyproj.CRS | None

    @staticmethod
    def of(command: str, keywords: dict[str, Any]) -> "Options":
        texts, regions, clearances = {}, {}, None
        for option in COMMANDS[command]["options"]:
            name, value = option["name"], keywords[keyword(option["name"])]
            if value is None or option["type"] in ("crs", "inside-fields"):
                continue
            if option["type"] in ("region", "points"):
                regions[name] = value
            elif name == "clearance" and isinstance(value, _LISTS):
                clearances = [None if item is None else _text_of(option, item) for item in value]
            elif (text := _text_of(option, value)) is not None:
                texts[name] = text
        fields = keywords.get("fields")
        return Options(
            texts,
            regions,
            keywords.get("group_by"),
            keywords.get("clearance_field"),
            keywords.get("priority"),
            _text_of({"name": "own", "type": "flag"}, keywords.get("own", True)) is not None,
            clearances,
            None if fields is None else list(dict.fromkeys(fields)) if isinstance(fields, _LISTS) else [fields],
            _crs_of(keywords["output_crs"]),
        )

    @property
    def is_grouped(self) -> bool:
        return "whole" in self or self.group_by is not None

    def __contains__(self, flag: str) -> bool:
        return flag in self.texts


def choices_of(option: dict[str, Any]) -> list[str]:
    """Shapely has no curves."""
    return [choice for choice in option["choices"] if choice != "circle"]


def _crs_of(given: Any) -> pyproj.CRS | None:
    try:
        return None if given is None else pyproj.CRS.from_user_input(given)
    except pyproj.exceptions.CRSError:
        raise ValueError(f"output_crs {given!r} is no CRS that PROJ knows: give one such as 'EPSG:4326'") from None


def _text_of(option: dict[str, Any], value: Any) -> str | None:
    name, kind = keyword(option["name"]), option["type"]
    is_flag = isinstance(value, (bool, np.bool_))
    if kind == "flag" and is_flag:
        return "YES" if value else None
    if kind == "integer" and isinstance(value, numbers.Integral) and not is_flag:
        return str(int(value))
    if kind == "distance" and isinstance(value, numbers.Real) and not is_flag:
        return repr(float(value))
    if kind == "distances":
        items = value if isinstance(value, _LISTS) else [value]
        return ", ".join(str(_text_of(option | {"type": "distance"}, item)) for item in items)
    if kind == "choice" and value not in choices_of(option):
        raise ValueError(f"{name} must be {' or '.join(map(repr, choices_of(option)))}, not {value!r}")
    if kind in ("distance", "choice") and isinstance(value, str) and "\0" not in value:
        return value
    if kind.endswith("field") and isinstance(value, (str, int, tuple)):
        return str(value)
    wanted = {"flag": "True or False", "integer": "a whole number", "distance": "a number, or text such as '1.5km'"}
    raise TypeError(f"{name} must be {wanted.get(kind, 'the label of a column')}, not {type(value).__name__}")
