"""The last step: joins the rows of one partition to its features."""

from collections.abc import Hashable
from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import pandas as pd

from .._frames import frame_of
from .._problem import Problem
from .._shapes import Array
from .parcels import packed, unpacked
from .steps import POSITION_BITS, Kind


def _new_positions(solved: Array, present: Array) -> Array:
    """Returns where each solved feature now is, given the identities of both.

    Dask may compute the inside twice, and a shuffle need not give the same order, nor a join the same labels.
    """
    before, after = np.lexsort(solved.T), np.lexsort(present.T)  # Both orders go by coordinates, and then by label.
    if not np.array_equal(solved[before, -1], present[after, -1]):
        raise RuntimeError(
            "a partition has other features than those that were solved, because Dask has rewritten the input or "
            "it differs each time that it is computed: call the input's persist() first"
        )
    positions = np.empty_like(before)
    positions[before] = after
    return positions


@dataclass
class Assembly:
    """In each method, `features` has the partition's attributes and `parcels` has its rows."""

    no_rows: list[pd.DataFrame]
    no_attributes: pd.DataFrame
    problem: Problem
    geometry_name: Hashable
    only_solved: bool

    def _attributes(self, features: pd.DataFrame) -> pd.DataFrame:
        return next(unpacked(features, Kind.ATTRIBUTES), self.no_attributes)

    def _tables(self, features: pd.DataFrame, parcels: pd.DataFrame) -> list[pd.DataFrame]:
        """Returns the tables, indexed and sorted by their features' positions."""
        if not (features["kind"] == Kind.ATTRIBUTES).any():  # Dask makes up arguments to learn the result's columns.
            parcels = packed([])
        pieces = list(unpacked(parcels, Kind.ROWS)) or [self.no_rows]
        tables = [pd.concat(own) for own in zip(*pieces)]
        for table in tables:
            table.index = pd.Index(table.index.to_numpy() & ((1 << POSITION_BITS) - 1))
        for solved, present in zip(unpacked(parcels, Kind.IDENTITIES), unpacked(features, Kind.IDENTITIES)):
            if not np.array_equal(solved, present):
                positions, labels = _new_positions(solved, present), self._attributes(features).index
                for table in tables:
                    table.index = pd.Index(positions[table.index])
                    if "inside_id" in table:
                        table["inside_id"] = pd.array(labels.take(table.index), table["inside_id"].dtype)
        tables = [table.sort_index(kind="stable") for table in tables]
        if not self.only_solved:
            return tables
        return [rows.loc[rows["geometry" if "geometry" in rows else "center_x"].notna()].copy() for rows in tables]

    def _frame(self, table: pd.DataFrame, attributes: pd.DataFrame) -> gpd.GeoDataFrame:
        return frame_of(table, attributes.take(table.index), self.problem.result_crs, self.geometry_name)

    def assembled(self, table: int, features: pd.DataFrame, parcels: pd.DataFrame) -> gpd.GeoDataFrame:
        attributes = self.problem.listed(self._attributes(features))
        has_attributes = table == 0 or any(
            map(self.problem.description["details"].get, ("lists_features", "copies_attributes"))
        )
        return self._frame(self._tables(features, parcels)[table], attributes if has_attributes else attributes[[]])

    def count(self, features: pd.DataFrame, parcels: pd.DataFrame) -> pd.Series:
        return pd.Series([len(self._tables(features, parcels)[0])])

    def contacts(self, features: pd.DataFrame, parcels: pd.DataFrame, rows_so_far: pd.Series) -> gpd.GeoDataFrame:
        rows, contacts = self._tables(features, parcels)
        first_rows = np.searchsorted(rows.index, contacts.index) + rows_so_far.iloc[0] - len(rows)
        contacts["circle_id"] = contacts["rank"] + first_rows
        return self._frame(contacts, self._attributes(features)[[]])
