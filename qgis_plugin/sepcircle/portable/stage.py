"""A stretch of the progress bar, which is also where a run learns that it is cancelled."""

from typing import Any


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
