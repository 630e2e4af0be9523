/// PostgreSQL's tables, which are found and dropped in SQL. GDAL matches a name whatever its letter case, and
/// drops a table with all that depends on it.
///
/// A new table is filled under a name of its own, and takes the old one's place just before the commit. Until
/// then the old one is not locked, so neither other sessions nor this run's inputs wait for it.
#pragma once

#include "output/database.h"

namespace sepcircle::tool {

/// The dataset must be in a transaction.
std::unique_ptr<Database> postgresql_database(GDALDataset& dataset, CPLStringList layer_options);

}  // namespace sepcircle::tool
