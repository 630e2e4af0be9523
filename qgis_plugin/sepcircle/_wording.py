"""The command's flags, as the algorithms' users know them."""

from typing import Optional

from .presentation import tr


def key_of(flag: str) -> str:
    return flag.upper().replace("-", "_")


def spelled(flag: str, label: Optional[str]) -> str:
    """What a message calls an option: the label that the dialog shows."""
    if flag in ("inside-crs", "obstacle-crs"):
        return "Assign Projection"
    return f'"{tr(label)}"' if label else f"--{flag}"
