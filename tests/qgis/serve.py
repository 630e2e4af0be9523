"""Runs algorithms for tests/python/front_ends.py: a line of JSON in, and one out."""

import json
import os
import resource
import signal
import sys

from in_qgis import processing
from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback


class Listener(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.infos = [], []

    def pushWarning(self, text):
        self.warnings.append(text)

    def pushInfo(self, text):
        self.infos.append(text)


def answer(command, parameters, most_bytes):
    listener, error = Listener(), None
    resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, -1))
    try:
        processing.run(f"sepcircle:{command}", parameters, feedback=listener, context=QgsProcessingContext())
    except QgsProcessingException as failure:
        error = str(failure)
    resource.setrlimit(resource.RLIMIT_FSIZE, (-1, -1))
    return {"error": error, "warnings": listener.warnings, "count": next(iter(listener.infos), None),
            "log": listener.textLog()}


signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
for line in sys.stdin:
    print("answer:", json.dumps(answer(**json.loads(line))), flush=True)
os._exit(0)
