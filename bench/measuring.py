"""Times a command."""

import subprocess
import sys
import time
from pathlib import Path
from typing import Iterator, NamedTuple, Optional, Union

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
TOOL = BUILD / "bin" / "sepcircle"
Word = Union[str, int, Path]
Rows = Iterator[tuple[str, ...]]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    printed: dict[str, float]


def cost(*command: Word, runs: int = 1, output: Optional[Path] = None, text: str = "") -> Cost:
    """The least time of some runs of a command, its peak memory, and the "name value" lines that it prints."""
    costs = []
    for _ in range(runs):
        if output is not None:
            output.unlink(missing_ok=True)
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", *map(str, command)], input=text, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(f"{command[0]} failed: {done.stderr}")
        printed = {name: float(value) for name, value in map(str.split, done.stdout.splitlines())}
        costs.append(Cost(seconds, int(done.stderr.split()[-1]) / 1024, printed))
    return min(costs, key=lambda one: one.seconds)


def against(own: Cost, peer: Cost) -> tuple[str, str]:
    return (f"{own.seconds:.2f} s and {own.megabytes:.0f} MB against {peer.seconds:.2f} s",
            f"{own.seconds / peer.seconds:.2f}× its time")
