#include "output/detail_layers.h"

#include <algorithm>
#include <set>

namespace sepcircle::tool {

std::string details_name(const job::Command& command, const std::string& main_layer) {
  return (main_layer == command.table.name ? "" : main_layer + '_') + command.details->table.name;
}

std::vector<std::string> layer_names(const job::Request& request) {
  const job::Command& command = *request.command;
  std::vector<std::string> names{request.output_layer.empty() ? command.table.name : request.output_layer};
  if (request.wants_details()) names.push_back(details_name(command, names.front()));
  return names;
}

bool holds_details(std::vector<std::string> fields, const job::Command& command) {
  // CSV and GML add a field of their own.
  std::erase_if(fields, [](const std::string& name) { return name == "WKT" || name == "gml_id"; });
  const job::Table& table = command.details->table;
  if (table.has_attributes()) fields.resize(table.fields.size());
  return std::ranges::equal(fields, table.fields, {}, {}, &job::Field::name);
}

std::vector<const job::Command*> commands_with_details() {
  std::vector<const job::Command*> all = job::commands();
  std::set<std::string_view> seen;
  std::erase_if(all, [&](const job::Command* command) {
    return !command->details || !seen.insert(command->details->table.name).second;
  });
  return all;
}

}  // namespace sepcircle::tool
