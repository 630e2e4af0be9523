/// What a GeoPackage or SQLite file has that bears on replacing a table. Each function throws
/// std::runtime_error with the cause.
#pragma once

#include <string>
#include <vector>

struct sqlite3;

namespace sepcircle::tool {

/// Returns "table" or "view", or nothing if the database has neither of that name.
std::string kind_of_table(sqlite3& connection, const std::string& table);

/// Describes something of the user's that would be lost with the table, or would point at the wrong rows of a
/// new one. Returns nothing if there is none. A view is neither, as it goes on to show the new table.
std::string dependent_of(sqlite3& connection, const std::string& table, const std::string& geometry_column);

/// Returns the views that have all the tables and columns that they need.
std::vector<std::string> working_views(sqlite3& connection);

}  // namespace sepcircle::tool
