"""Keeps Dask from fusing a result's steps, which `persist` would otherwise spend many seconds on.

For each run of steps that it fuses, Dask rebuilds the expression once along every path to them, and the rounds have
thousands of paths. Fusing gains nothing here, as each step is long, and `compute` does not do it.
"""

from typing import Any

from dask.dataframe.dask_expr._expr import Expr


class _Unfused(Expr):
    """It has the partitions of its frame."""

    _parameters = ["frame"]  # noqa: RUF012 (Dask declares it as a list.)

    @property
    def _meta(self) -> Any:
        return self.frame._meta

    def _divisions(self) -> Any:
        return self.frame.divisions

    def _layer(self) -> dict[Any, Any]:
        return {(self._name, number): (self.frame._name, number) for number in range(self.npartitions)}

    def _substitute(self, old: Any, new: Any, _seen: Any) -> Any:
        """Fusion replaces expressions through this method, so it changes nothing below here."""
        return new if isinstance(old, Expr) and old._name == self._name else self


def unfused(frame: Any) -> Any:
    return type(frame)(_Unfused(frame.expr))  # type: ignore[no-untyped-call]
