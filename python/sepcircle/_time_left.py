"""Estimates how long a run will still take, as libsepcircle/src/job/time_left.h does for the command.

The QGIS plugin has this file too, so it needs only the standard library of Python 3.9.
"""

import math
import time


class TimeLeft:
    def __init__(self) -> None:
        self.start = time.monotonic()

    def at(self, fraction: float) -> str:
        """Returns "about 40 s left", or nothing in the first half second of progress and at the end."""
        if fraction <= 0:
            self.start = time.monotonic()
        elapsed = time.monotonic() - self.start
        if elapsed < 0.5 or not 0 < fraction < 1:
            return ""
        seconds = elapsed * (1 - fraction) / fraction
        if seconds <= 90:
            return f"about {5 * math.ceil(seconds / 5)} s left"
        return f"about {seconds / 60:.0f} min left" if seconds <= 90 * 60 else f"about {seconds / 3600:.0f} h left"
