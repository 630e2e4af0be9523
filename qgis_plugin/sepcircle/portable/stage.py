"""A stretch of the progress bar, which is also where a run learns that it is cancelled."""

import time
from typing import Any

from .._time_left import TimeLeft


class Stage:
    def __init__(self, feedback: Any, start: float, end: float) -> None:
        self.feedback, self.start, self.end = feedback, start, end

    def part(self, start: float, end: float) -> "Stage":
        return Stage(self.feedback, self.percent(start), self.percent(end))

    def percent(self, fraction: float) -> float:
        return self.start + (self.end - self.start) * min(fraction, 1)

    def report(self, fraction: float) -> bool:
        """Returns False if the run is to stop."""
        if not self.feedback.isCanceled():
            self.feedback.setProgress(self.percent(fraction))
        return not self.feedback.isCanceled()

    def reach(self, fraction: float) -> None:
        if not self.report(fraction):
            raise RuntimeError("cancelled")


class SolvingStage(Stage):
    """It also says how long the core will still take."""

    def __init__(self, feedback: Any, start: float, end: float) -> None:
        super().__init__(feedback, start, end)
        self.time_left, self.next_text = TimeLeft(), 0.0

    def report(self, fraction: float) -> bool:
        # The dialog copies each text to its log, so they must be few.
        if (left := self.time_left.at(fraction)) and time.monotonic() >= self.next_text:
            self.feedback.setProgressText(left)
            self.next_text = time.monotonic() + 15
        return super().report(fraction)
