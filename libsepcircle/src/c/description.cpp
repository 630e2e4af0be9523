#include "c/description.h"

#include <fmt/format.h>

#include "job/request/command.h"

namespace sepcircle::c {
namespace {

/// The tables hold no control characters.
std::string json_text(std::string_view text) {
  std::string result{'"'};
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
  }
  return result + '"';
}

template <class Items, class ToJson>
std::string json_items(const Items& items, const ToJson& to_json) {
  std::string joined;
  for (const auto& item : items) joined.append(joined.empty() ? "" : ",").append(to_json(item));
  return joined;
}

std::string option_in_json(const job::Option& option, const job::Command& command) {
  constexpr std::array types{"flag",   "distance",     "distance",       "integer", "choice",
                             "region", "inside-field", "obstacle-field", "text",    "distances",
                             "crs",    "points",       "inside-fields"};
  return fmt::format(
      R"({{"name":"{}","type":"{}","label":{},"help":{},"choices":[{}],"advanced":{},"links_features":{}}})",
      option.name, types.at(static_cast<std::size_t>(option.type)), json_text(option.label),
      json_text(option.help), json_items(option.choices(), json_text),
      std::ranges::count(command.main_options, option.name) == 0, option.links_features);
}

std::string table_in_json(const job::Table& table) {
  const auto field_in_json = [](const job::Field& field) {
    constexpr std::array types{"int32", "int64", "real", "text"};
    return fmt::format(R"({{"name":"{}","type":"{}","only_with":{},"help":{}}})", field.name,
                       types.at(static_cast<std::size_t>(field.type)),
                       field.only_with != nullptr ? json_text(field.only_with->name) : "null",
                       json_text(field.help));
  };
  constexpr std::array looks{"plain", "areas", "shares", "lines_along", "lines_across", "contacts", "mosaic"};
  return fmt::format(
      R"({{"name":"{}","geometry_type":{},"look":"{}","measure":"{}","lists_features":{},"copies_attributes":{},"fields":[{}]}})",
      table.name, static_cast<int>(table.geometry_type), looks.at(static_cast<std::size_t>(table.style.look)),
      table.style.measure, table.lists_features, table.copies_attributes,
      json_items(table.fields, field_in_json));
}

std::string command_in_json(const job::Command* command) {
  constexpr std::array distributions{"none", "local", "shrinking", "growing", "sharing"};
  std::vector<job::Option> options = command->all_options();
  std::erase_if(options,
                [](const job::Option& option) { return option.scope != job::Option::Scope::solving; });
  return fmt::format(
      R"({{"name":"{}","title":{},"summary":{},"help":{},"tags":{},"result":{},"inside":{},"needs_obstacles":{},)"
      R"("takes_one_feature":{},"takes_shapes":{},"takes_obstacles":{},"distribution":"{}","options":[{}],"needs_one_of":[{}],"table":{},"details":{}}})",
      command->name, json_text(command->title), json_text(command->summary), json_text(command->help),
      json_text(command->tags), json_text(command->result),
      command->input_name() != nullptr ? json_text(command->input_name()) : "null",
      command->needs_obstacles(), command->takes_one_feature(), command->takes_shapes(),
      command->takes_obstacles(), distributions.at(static_cast<std::size_t>(command->distribution)),
      json_items(options, [&](const job::Option& option) { return option_in_json(option, *command); }),
      json_items(command->needs.one_of, [](const job::Option& option) { return json_text(option.name); }),
      table_in_json(command->table), command->details ? table_in_json(command->details->table) : "null");
}

}  // namespace

std::string description_in_json() {
  return fmt::format(
      R"({{"commands":[{}],"statuses":[{}],"units":{{{}}}}})", json_items(job::commands(), command_in_json),
      json_items(job::statuses, [](Status status) { return json_text(to_string(status)); }),
      json_items(job::units_in_metres,
                 [](const auto& unit) { return fmt::format(R"("{}":{})", unit.first, unit.second); }));
}

}  // namespace sepcircle::c
