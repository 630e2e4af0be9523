"""What a layer really reads: GDAL's answers to the core's questions."""

import ctypes
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Union

from osgeo import gdal

from .._library import ROWS, Ask, Handle, columns_of, core, texts_in
from .gdal_calls import quiet_gdal
from .postgis import Query
from .sql import is_named_in, rows_of

Table = tuple[str, str]
"""A file's path, and a name that is empty if it is the file's only table."""


def is_same_file(one: str, other: str) -> bool:
    try:
        return os.path.samefile(one, other)
    except (OSError, ValueError):
        return False


@dataclass
class Provenance:
    files: list[str] = field(default_factory=list)
    """The layer's files, including sidecars and archives."""
    tables: list[Table] = field(default_factory=list)
    """The layer's own tables, and those behind a view or a VRT."""
    consulted: list[Table] = field(default_factory=list)
    """The further tables that the layer's subset or query reads."""
    datasets: list[tuple[str, str, str]] = field(default_factory=list)
    """The driver, dataset and layer of everything that GDAL opens for the layer. The layer's own comes first."""
    queries: list[Query] = field(default_factory=list)
    """The queries that the layer sends to PostgreSQL."""

    def reads_file(self, file: str) -> bool:
        return any(is_same_file(own, file) for own in self.files)

    def reads_table(self, table: Table) -> bool:
        return any(name.lower() == table[1].lower() and (store == table[0] or is_same_file(store, table[0]))
                   for store, name in self.tables)


def tables_behind(dataset: Any, view: str, sql: str = "") -> list[str]:
    """Returns the view, and the tables that its SQL or the given one names, which may be a few more than it reads."""
    rows = rows_of(dataset, "SELECT name, CASE type WHEN 'view' THEN sql ELSE '' END FROM sqlite_master "
                            "WHERE type IN ('table', 'view')")
    queries = {name: query for name, query in rows} | ({view: sql} if sql else {})
    found = [view]
    for name in found:
        found += [table for table in queries if table not in found and is_named_in(queries.get(name, ""), table)]
    return found


def kind_of(path: str) -> list[str]:
    status = gdal.VSIStatL(path)
    return [] if status is None else ["folder" if status.IsDirectory() else "file"]


def xml_of(vrt: str) -> list[str]:
    """GDAL's parser forgives more than the core's."""
    if "<OGRVRTDataSource" not in vrt:
        file = gdal.VSIFOpenL(vrt, "rb")
        try:
            vrt = gdal.VSIFReadL(1, gdal.VSIStatL(vrt).size, file).decode(errors="replace")
        finally:
            gdal.VSIFCloseL(file)
    return [gdal.SerializeXMLTree(gdal.ParseXMLString(vrt))]


def answer_from(dataset: Any, question: str, layer: str) -> list[str]:
    if question == "driver":
        return [dataset.GetDriver().ShortName, dataset.GetDriver().GetMetadataItem("DMD_EXTENSIONS") or ""]
    if question == "files":
        return list(dataset.GetFileList() or [])
    if question == "behind":
        return tables_behind(dataset, layer)[1:]
    layers = [dataset.GetLayerByName(layer)] if layer else map(dataset.GetLayer, range(dataset.GetLayerCount()))
    return [found.GetName() for found in layers if found is not None]


def rows_read_by(name: str, layer: str, sql: str, opened: Callable[[str], Any]) -> list[tuple[str, ...]]:
    """Returns the kind, store, table, driver and SQL of each thing that the core finds a layer to read."""
    answers: list[Any] = []
    failures: list[Exception] = []

    def ask(_user: object, *given: bytes) -> int:
        question, dataset, table = (text.decode(errors="surrogateescape") for text in given)
        texts: list[str] = []
        try:
            if question in ("kind", "xml"):
                texts = kind_of(dataset) if question == "kind" else xml_of(dataset)
            elif opened(dataset) is not None:
                texts = answer_from(opened(dataset), question, table)
        except RuntimeError:  # GDAL raises this error when it has no answer.
            pass
        except Exception as error:  # No exception can leave a callback.
            failures.append(error)
        answers[:] = [(ctypes.c_char_p * (len(texts) + 1))(*(text.encode(errors="surrogateescape") for text in texts))]
        return ctypes.addressof(answers[0])

    arguments = (text.encode(errors="surrogateescape") for text in (name, layer, sql))
    result = Handle("result", core.sepcircle_provenance, *arguments, Ask(ask), None)
    if failures:
        raise failures[0]
    columns = [column for key, column in columns_of(result, ROWS).items() if key != "geometry"]
    codes = [(ctypes.c_int64 * column.size).from_address(column.integers or 0) for column in columns]
    return list(zip(*(map(texts_in(column).__getitem__, own) for column, own in zip(columns, codes))))


def file_named_in(name: str) -> str:
    """The local file that a dataset's name leads to: "a.zip" for "/vsizip/a.zip/b.shp", say."""
    return next((row[1] for row in rows_read_by(name, "", "", lambda _name: None)), name)


def add_dataset(found: Provenance, dataset: Any, name: str, layer: str, driver: str, sql: str) -> None:
    if layer:
        found.datasets.append((driver, name, layer))
    if driver in ("GPKG", "SQLite") and is_named_in(sql, "SELECT"):
        # A text in single quotes names no table.
        found.consulted += [(name, table) for table in tables_behind(dataset, "", re.sub("'[^']*'", "", sql))[1:]]
    if driver == "PostgreSQL":
        found.queries.append(Query.of_gdal(name, dataset, layer, sql))


def provenance_of(name: str, layer: Union[str, int], sql: str) -> Provenance:
    """`sql` is the layer's subset, or its query."""
    found = Provenance()

    @lru_cache(None)
    def opened(dataset: str) -> Any:
        return gdal.OpenEx(dataset, gdal.OF_VECTOR)

    # The layer is open already, so whatever GDAL has to say has been said.
    with quiet_gdal(), suppress(RuntimeError):
        own = None if opened(name) is None else opened(name).GetLayer(layer)
        for kind, store, table, driver, query in rows_read_by(name, "" if own is None else own.GetName(), sql, opened):
            if kind == "file":
                found.files.append(store)
            elif kind == "table":
                found.tables.append((store, table))
            else:
                add_dataset(found, opened(store), store, table, driver, query)
    opened.cache_clear()
    return found
