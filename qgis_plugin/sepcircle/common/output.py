"""One output of a run, from before its sink is opened until it is known to be whole."""

import itertools
from dataclasses import dataclass
from typing import NoReturn

from qgis.core import QgsProcessingException

from ..presentation import tr
from . import written
from .destination import Destination


@dataclass
class Output:
    destination: Destination
    rows_before: int

    @staticmethod
    def at(destination: Destination) -> "Output":
        return Output(destination, written.count_rows(destination) if destination.appends else 0)

    def names_for(self, copied: list[str], own: list[str]) -> list[str]:
        """Names for the copied fields, which follow the table's own. Refuses more fields than the format holds.

        As in the command, no two names differ only in the case of ASCII letters, and one is changed only if it must be.
        """
        most, count = self.destination.most_fields(), len(own) + len(copied)
        if most is not None and count > most:
            raise QgsProcessingException(tr(
                "the output would have {} columns, and its format holds {}: drop some from the input, or write CSV or "
                "FlatGeobuf").format(count, most))
        used = {name.encode().lower() for name in ["", *own, *self.destination.reserved_names()]}

        def claim(name: str) -> bool:
            is_free = name.encode().lower() not in used
            used.add(name.encode().lower())
            return is_free

        is_kept = [claim(name) for name in copied]
        return [name if kept else next(filter(claim, (f"{name}_{number}" for number in itertools.count(2))))
                for name, kept in zip(copied, is_kept)]

    def fail(self, cause: str, has_bare_rows: bool) -> NoReturn:
        """Raises the error for a row that the sink has refused."""
        raise written.cannot_write(self.destination, cause, has_bare_rows)

    def finish(self, sink_id: str, rows: int, has_bare_rows: bool) -> None:
        """Checks that every row has arrived. The sink must have been closed."""
        if self.destination.provider != "memory":
            written.check_written(written.as_opened(self.destination, sink_id), self.rows_before + rows, has_bare_rows)

    def discard(self, sink_id: str) -> None:
        """Removes the file that the sink made. The sink must have been closed."""
        written.discard(written.as_opened(self.destination, sink_id))
