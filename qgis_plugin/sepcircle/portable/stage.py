"""A stretch of the progress bar, which is also where a run learns that it is cancelled."""

import time
from typing import Any

from .._time_left import TimeLeft


class Stage:
    def __init__(self, feedback: Any, start: float, end: float, name: str = "") -> None:
        """A stage with a name says how long it will still take."""
        self.feedback, self.start, self.end, self.name = feedback, start, end, name
        self.time_left, self.next_text = TimeLeft(), 0.0

    def report(self, fraction: float) -> bool:
        """Returns False if the run is to stop."""
        if self.feedback.isCanceled():
            return False
        self.feedback.setProgress(self.start + (self.end - self.start) * min(fraction, 1))
        # The dialog copies each text to its log, so they must be few.
        if self.name and (left := self.time_left.at(fraction)) and time.monotonic() >= self.next_text:
            self.feedback.setProgressText(f"{self.name}: {left}")
            self.next_text = time.monotonic() + 15
        return not self.feedback.isCanceled()

    def reach(self, fraction: float) -> None:
        if not self.report(fraction):
            raise RuntimeError("cancelled")
