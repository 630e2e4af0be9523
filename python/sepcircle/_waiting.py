"""Waits for a call into GEOS or the core, which cannot be stopped from Python, in a way that can.

The QGIS plugin has this file too, so it needs only the standard library of Python 3.9.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

Result = TypeVar("Result")


def result_of(work: Callable[[], Result], check: Callable[[], None] = lambda: None) -> Result:
    """If Ctrl-C comes or `check` raises, the work is left to finish in the background, and its result is dropped."""
    future: Future[Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    # Python would not wait for a daemon at exit, and would free Shapely's GEOS context while the thread is using it.
    threading.Thread(target=run, name="sepcircle", daemon=False).start()
    while not wait([future], 0.05).done:
        check()
    return future.result()
