"""Estimates how long a run will still take, as libsepcircle/src/job/run/time_left.h does, which has the reasons.

The QGIS plugin has this file too, so it needs only the standard library of Python 3.9.
"""

import bisect
import math
import time


class TimeLeft:
    def __init__(self) -> None:
        self.start = time.monotonic()
        self.done_by = [(0.0, 0.0)]
        """Each sample is a time in seconds, and the fraction that was done by then."""

    def at(self, fraction: float) -> str:
        """Returns "about 40 s left", or nothing while the pace cannot be trusted and at the end."""
        now = time.monotonic()
        if fraction <= 0:
            self.start = now
        elapsed = now - self.start
        if elapsed > 1.02 * self.done_by[-1][0]:
            self.done_by.append((elapsed, fraction))
        if fraction >= 1 or not self.is_trusted(fraction, elapsed):
            return ""
        seconds = elapsed * (1 - fraction) / fraction
        if seconds <= 90:
            return f"about {5 * math.ceil(seconds / 5)} s left"
        return f"about {seconds / 60:.0f} min left" if seconds <= 90 * 60 else f"about {seconds / 3600:.0f} h left"

    def is_trusted(self, fraction: float, elapsed: float) -> bool:
        if elapsed < (60 if fraction < 0.1 else 3):
            return False
        _, first_half = self.done_by[bisect.bisect(self.done_by, (elapsed / 2, math.inf)) - 1]
        return 0.4 * fraction <= first_half <= 0.6 * fraction
