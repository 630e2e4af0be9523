"""Writes SQL, and has GDAL run it."""

import re
from typing import Any

from osgeo import gdal


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def is_named_in(sql: str, table: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(table)}(?!\w)", sql, re.IGNORECASE) is not None


def selection(table: str, subset: str) -> str:
    """Returns the query of a layer. To QGIS its subset is a condition, or else a whole query."""
    if subset.lstrip().upper().startswith("SELECT "):
        return subset.rstrip("; \n")
    return f"SELECT * FROM {table}" + (f" WHERE {subset}" if subset else "")


def rows_of(dataset: Any, sql: str) -> list[list[str]]:
    """Raises RuntimeError if GDAL cannot run it, whether or not GDAL has been asked to raise."""
    gdal.ErrorReset()
    result = dataset.ExecuteSQL(sql)
    if result is None:
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg())
        return []
    try:
        return [[row.GetFieldAsString(i) for i in range(row.GetFieldCount())] for row in result]
    finally:
        dataset.ReleaseResultSet(result)
