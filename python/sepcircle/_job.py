"""One run of the core: layers in, columns out."""

import ctypes
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyproj

from . import _library
from ._crs import described, reprojection
from ._layer import Layer
from ._library import Handle, columns_of, core, texts_in, warnings_of
from ._shapes import Array
from ._time_left import TimeLeft
from ._waiting import result_of

Table = dict[str, Array]
"""Null is -1 among integers, NaN among reals, and None in text and WKB."""


@dataclass
class Outcome:
    tables: list[Table]
    warnings: list[str]


def _job_for(command: str, options: dict[str, str], layers: Sequence[tuple[str, Layer]], crs: pyproj.CRS | None) -> Handle:
    job = Handle("job", core.sepcircle_job_create, command.encode())
    for name, value in options.items():
        core.sepcircle_job_set_option(job, name.encode(), value.encode())
    for role, layer in layers:
        core.sepcircle_job_add_layer(job, role.encode(), layer.native)
    if obstacles := [layer for role, layer in layers if "obstacles" in role]:
        core.sepcircle_job_set_index(job, obstacles[0].index)
    if crs is not None:
        job.lent = facts = described(crs.srs)
        _library.set_crs(job, facts)
    return job


def is_on_ground(command: str, layers: Sequence[tuple[str, Layer]], crs: pyproj.CRS | None) -> bool:
    answer = ctypes.c_int()
    core.sepcircle_job_is_on_ground(_job_for(command, {}, layers, crs), answer)
    return bool(answer.value)


def run(
    command: str,
    options: dict[str, str],
    layers: Sequence[tuple[str, Layer]],
    crs: pyproj.CRS | None,
    output_crs: pyproj.CRS | None = None,
    shows_progress: bool = False,
) -> Outcome:
    """`layers` are given with their roles."""
    job = _job_for(command, options, layers, crs)
    if output_crs is not None:
        output_facts, reproject = described(output_crs.srs), reprojection(crs, output_crs)
        _library.set_output_crs(job, output_facts, reproject)
    result = _run_interruptibly(job, shows_progress)

    # Centres are quicker made from their coordinates.
    rows = _table(result, _library.ROWS, options.get("geometry") != "center" or output_crs is not None)
    return Outcome([table for table in (rows, _table(result, _library.DETAILS, True)) if table], warnings_of(result))


def parts_of(layer: Layer, readings: int) -> tuple[Array, Array]:
    """The WKB of the points, lines and polygons that the core takes a layer for, and the position that each came from."""
    table = _table(Handle("result", core.sepcircle_layer_parts_as, layer.native, readings), _library.ROWS, True)
    return table["geometry"], table["position"]


def _run_interruptibly(job: Handle, shows_progress: bool) -> Handle:
    """Python hears Ctrl-C only while its main thread runs Python, so the core is called from another."""
    if threading.current_thread() is not threading.main_thread() and not shows_progress:
        return Handle("result", core.sepcircle_job_run, job, _library.Progress(), None)
    fraction, is_cancelled, running = 0.0, False, threading.Lock()

    def report(_user: object, done: float) -> bool:
        nonlocal fraction
        fraction = done
        return not is_cancelled

    def work() -> Handle:
        with running:
            return Handle("result", core.sepcircle_job_run, job, _library.Progress(report), None)

    show: Callable[[float, str], None] = _Bar().draw if shows_progress else lambda _fraction, _end: None
    try:
        return result_of(work, lambda: show(fraction, ""))
    finally:
        is_cancelled = True
        with running:  # The core is given time to stop.
            show(fraction, "\n")


class _Bar:
    def __init__(self) -> None:
        self.time_left = TimeLeft()
        self.width = 0

    def draw(self, fraction: float, end: str) -> None:
        line = f"[{'#' * int(40 * fraction):<40}] {fraction:4.0%}  {self.time_left.at(fraction)}".rstrip()
        # A notebook knows no code for erasing a line, so spaces cover what was drawn before.
        print(f"\r{line:<{self.width}}", end=end, file=sys.stderr, flush=True)
        self.width = len(line)


def _view(address: int | None, kind: Any, size: int) -> Array:
    """Returns an array that shares the result's memory."""
    if size == 0:
        return np.empty(0, kind)
    return np.frombuffer((ctypes.c_char * (size * np.dtype(kind).itemsize)).from_address(address or 0), kind)


def _table(result: Handle, number: int, wants_geometry: bool) -> Table:
    table = {}
    for name, column in columns_of(result, number).items():
        is_set = _view(column.is_set, bool, column.size)
        if column.type == _library.REAL:
            table[name] = _view(column.reals, np.float64, column.size).copy()
        elif column.type != _library.WKB:
            table[name] = np.where(is_set, _view(column.integers, np.int64, column.size), -1)
            if column.type == _library.TEXT:
                table[name] = np.array([*texts_in(column), None], object)[table[name]]
        elif wants_geometry:
            starts = _view(column.integers, np.int64, column.size + 1).tolist()
            wkb = _view(column.wkb, np.uint8, starts[-1]).data
            table[name] = np.fromiter(map(bytes, map(wkb.__getitem__, map(slice, starts, starts[1:]))), object, column.size)
            table[name][~is_set] = None
    return table
