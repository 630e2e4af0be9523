#include "input/gdal_errors.h"

namespace sepcircle::tool {

std::string without_sql(std::string message) {
  // PostgreSQL gives its reason on a line of its own.
  if (const std::size_t start = message.find("ERROR:  "); start != std::string::npos) {
    message.erase(0, start + std::strlen("ERROR:  "));
    return message.substr(0, message.find('\n'));
  }
  std::size_t statement = std::string::npos;
  for (const char* verb :
       {"SELECT ", "CREATE ", "INSERT ", "UPDATE ", "DELETE ", "ALTER ", "DROP ", "PRAGMA "})
    statement = std::min(statement, message.find(verb));
  if (statement == std::string::npos || statement == 0) return message;
  // SQLite's follows the call that held the statement, as in "sqlite3_exec(...) failed: REASON".
  for (const std::string_view end : {") failed: ", "):\n  ", "): "}) {
    if (const std::size_t at = message.rfind(end); at != std::string::npos && at > statement)
      return message.substr(at + end.size());
  }
  return message.substr(0, message.find_last_not_of(" :(\n", statement - 1) + 1);
}

}  // namespace sepcircle::tool
