"""The command's flags, as the algorithms' users know them."""

import re
from typing import Any

from .presentation import tr

VERBS = {"flag": "tick", "distance": "fill in", "distances": "fill in", "integer": "fill in"}
"""What people do to set an option, by its type. They choose the others from a list."""


def key_of(flag: str) -> str:
    return flag.upper().replace("-", "_")


def spelled_out(message: str, options: dict[str, Any]) -> str:
    """Replaces each flag in a message by the label that the dialog shows, and "give" before it by the dialog's verb."""
    def spelled(found: re.Match[str]) -> str:
        option = options.get(found["flag"])
        if option is None:
            return "Assign Projection" if found["flag"] in ("inside-crs", "obstacle-crs") else found[0]
        verb = "use" if message.endswith("not both") else VERBS.get(option["type"], "choose")
        return f'{tr(verb)} "{tr(option["label"])}"' if found["verb"] else f'"{tr(option["label"])}"'

    return re.sub(r"(?P<verb>\bgive )?--(?P<flag>[a-z][a-z-]*)", spelled, message)
