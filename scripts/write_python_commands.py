"""Prints python/sepcircle/_commands.py, from the core's description of its commands. A test fails if that file differs."""

import re
import textwrap
from typing import Any

from sepcircle._library import COMMANDS, reworded
from sepcircle._options import choices_of
from sepcircle._wording import keyword

HEAD = '''"""A function for each command. scripts/write_python_commands.py writes this from the core's description."""

from collections.abc import Hashable, Sequence
from typing import Any, Literal

from ._inputs import Features, Obstacles
from ._solve import solve
'''
TYPES = {
    "flag": "bool",
    "distance": "float | str",
    "integer": "int",
    "region": "Features",
    "points": "Features",
    "inside-field": "Hashable",
    "obstacle-field": "Hashable",
    "distances": "Sequence[float | str]",
    "crs": "Any",
    "inside-fields": "Sequence[Hashable]",
}


def type_of(option: dict[str, Any]) -> str:
    kind = TYPES.get(option["type"]) or f"Literal[{', '.join(map(quoted, choices_of(option)))}]"
    if option["name"] == "clearance":
        kind += " | Sequence[float | str | None]"
    return kind if kind in ("bool", "Any") else f"{kind} | None"


def quoted(text: str) -> str:
    return f'"{text}"'


def help_for(option: dict[str, Any]) -> str:
    text = reworded(re.sub(r"--[a-z-]+", r"`\g<0>`", option["help"]))
    unit = " It is in the CRS's units (metres for degrees), or has its own, as in '1.5km'."
    for_layers = " It may be a list, with an item for each obstacle layer."
    return str(text + unit * (option["type"] == "distance") + for_layers * (option["name"] == "clearance"))


def function_for(command: dict[str, Any]) -> str:
    inputs = []
    if command["inside"] is not None:
        inputs.append((command["inside"].lower(), "Features", "A GeoDataFrame, a GeoSeries or shapely geometries."))
    if command["takes_obstacles"]:
        inputs.append(
            (
                "obstacles",
                "Features | Sequence[Features] | Obstacles" + " | None = None" * (not command["needs_obstacles"]),
                ("The barriers" if command["takes_shapes"] else "The points, lines and polygons to avoid")
                + ": a layer, a list of layers, or `Obstacles`.",
            )
        )
    keywords = [(keyword(option["name"]), type_of(option), help_for(option)) for option in command["options"]]
    if command["inside"] is not None and command["takes_obstacles"]:
        keywords.append(
            (
                "own",
                "bool",
                "Take an obstacle with a feature's coordinates, and its attributes or index label, for that feature.",
            )
        )
    keywords.append(("progress", "bool", "Show a bar on standard error."))
    pairs = [f"    With `{command['details']['name']}`, a pair of them."] if command["details"] else []

    signature = [f"{name}: {kind}," for name, kind, _ in inputs] + ["*,"]
    signature += [f"{name}: {kind} = {name == 'own' if kind == 'bool' else None}," for name, kind, _ in keywords]
    body = [f'"""{command["summary"]}.', "", *textwrap.wrap(command["help"], 116), "", "Parameters", "----------"]
    for name, _, text in inputs + keywords:
        body += [name, *textwrap.wrap(text, 116, initial_indent="    ", subsequent_indent="    ")]
    body += [
        "",
        "Returns",
        "-------",
        "GeoDataFrame",
        *pairs,
        '"""',
        f'return solve("{command["name"]}", locals())',
    ]
    indented = [textwrap.indent("\n".join(lines), "    ") for lines in (signature, body)]
    return f"def {command['name']}(\n{indented[0]}\n) -> Any:\n{indented[1]}"


if __name__ == "__main__":
    names = "\n".join(["__all__ = [", *(f"    {quoted(name)}," for name in sorted(COMMANDS)), "]"])
    print(f"{HEAD}\n{names}", *map(function_for, COMMANDS.values()), sep="\n\n\n")
