"""Times a command."""

import math
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional, Union

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
TOOL = BUILD / "bin" / "sepcircle"
TIMED_OUT = 124  # The exit status of `timeout`.
Word = Union[str, int, Path]
Rows = Iterator[tuple[str, ...]]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    printed: dict[str, float]


def cost(*command: Word, runs: int = 1, output: Optional[Path] = None, text: str = "", limit: int = 0,
         budget: float = math.inf) -> Cost:
    """Returns the least time of some runs of a command, its peak memory, and the "name value" lines that it prints.

    A run is stopped after `limit` seconds, unless that is 0. No run starts after `budget` seconds.
    """
    costs: list[Cost] = []
    stopping = ["timeout", str(limit)] if limit else []
    while len(costs) < runs and sum(one.seconds for one in costs) < budget:
        if output is not None:
            output.unlink(missing_ok=True)
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", *stopping, *map(str, command)], input=text, capture_output=True,
                              text=True)
        seconds = time.perf_counter() - start
        if done.returncode != 0 and not (limit and done.returncode == TIMED_OUT):
            sys.exit(f"{command[0]} failed: {done.stderr}")
        printed = {name: float(value) for name, value in map(str.split, done.stdout.splitlines())}
        costs.append(Cost(seconds, int(done.stderr.split()[-1]) / 1024, printed))
    return min(costs, key=lambda one: one.seconds)


def inner(*words: Word) -> Cost:
    return cost(BUILD / "bin" / "sepcircle_bench", *words)


def in_python(script: str, *words: Word) -> Cost:
    return cost("env", f"PYTHONPATH={BUILD / 'python'}", BUILD / "venv" / "bin" / "python", "-B",
                ROOT / "bench" / "python" / script, *words)


def in_turns(runs: int, *measures: Callable[[], Cost]) -> list[Cost]:
    """Returns the least cost of each. They take turns, as the machine's speed drifts."""
    rounds = [[measure() for measure in measures] for _ in range(runs)]
    return [min((costs[i] for costs in rounds), key=lambda one: one.seconds) for i in range(len(measures))]


def against(own: Cost, peer: Cost) -> tuple[str, str]:
    return (f"{own.seconds:.2f} s and {own.megabytes:.0f} MB against {peer.seconds:.2f} s",
            f"{own.seconds / peer.seconds:.2f}× its time")
