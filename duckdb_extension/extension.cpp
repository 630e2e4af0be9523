/// What DuckDB calls when it loads the extension.
#include "api/self_check.h"
#include "functions.h"

DUCKDB_EXTENSION_ENTRYPOINT(duckdb_connection connection, duckdb_extension_info info,
                            duckdb_extension_access* access)
try {
  using namespace sepcircle;
  self_check();
  bool are_taken = sql::register_layer_aggregate(connection);
  for (const job::Command* command : job::commands())
    are_taken = are_taken && sql::register_command(connection, *command);
  if (!are_taken) throw std::runtime_error{"DuckDB has refused one of sepcircle's functions"};
  return true;
} catch (const std::exception& error) {
  access->set_error(info, error.what());
  return false;
}
