#include "messages/gdal_errors.h"

#include <array>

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

std::string loss_in(std::string_view message) {
  const auto has = [&](std::string_view sign) { return message.find(sign) != std::string_view::npos; };
  if (has("Invalid coord") || has("null object") || has("parsing failure") || has("Unsupported geometry"))
    return std::string{message};
  if (message.starts_with("Block ") && has("does not exist")) return std::string{message};
  if (has("Skipping to next feature")) return std::string{message.substr(0, message.rfind(". Skipping"))};
  if (!has("Ignoring one or more of entity '") && !has("3D mode is off; ignoring all '")) return {};
  // The DXF entities listed here are pictures, lights and aids to drawing.
  constexpr std::array idle{"'VIEWPORT'",  "'IMAGE'", "'WIPEOUT'", "'OLE2FRAME'", "UNDERLAY'", "'ACAD_TABLE'",
                            "'TOLERANCE'", "'LIGHT'", "'XLINE'",   "'RAY'",       "'SEQEND'",  "DIMENSION'"};
  const std::size_t start = message.find('\'') + 1;
  return std::ranges::any_of(idle, has) ? ""
                                        : fmt::format("GDAL passes over its {} entities",
                                                      message.substr(start, message.rfind('\'') - start));
}

}  // namespace sepcircle::tool
