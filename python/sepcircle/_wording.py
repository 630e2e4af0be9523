"""The command's flags, as this package's users know them."""

import re
from typing import Any

_FOR_CRSS = ("inside-crs", "obstacle-crs")


def keyword(flag: str) -> str:
    return flag.replace("-", "_")


def spelled_out(message: str, _options: dict[str, Any]) -> str:
    """Replaces each flag in a message by its keyword."""
    return re.sub(r"--([a-z][a-z-]*)", lambda flag: "set_crs()" if flag[1] in _FOR_CRSS else keyword(flag[1]), message)
