/// The extension's functions. Each of these returns whether DuckDB has taken it.
#pragma once

#include "job/request/command.h"
#include "vectors.h"

namespace sepcircle::sql {

bool register_command(duckdb_connection connection, const job::Command& command);
bool register_layer_aggregate(duckdb_connection connection);

}  // namespace sepcircle::sql
