#include "c/description.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "job/distance.h"
#include "job/rows.h"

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

const char* type_of(const job::OptionSpec& option) {
  constexpr std::array plain_types{"flag", "distance", "integer", "choice", "list"};
  constexpr std::array text_types{"", "region", "inside-field", "obstacle-field"};
  return option.text == job::OptionSpec::Text::plain ? plain_types.at(option.member.index())
                                                     : text_types.at(static_cast<std::size_t>(option.text));
}

std::string option_in_json(const job::OptionSpec& option) {
  std::vector<std::string> choices = option.choices();
  for (std::string& choice : choices) choice = json_text(choice);
  return fmt::format(R"({{"name":"{}","type":"{}","help":{},"choices":[{}],"advanced":{}}})", option.name,
                     type_of(option), json_text(option.help), fmt::join(choices, ","),
                     option.scope == job::OptionSpec::Scope::rare);
}

std::string command_in_json(const job::CommandSpec& spec) {
  std::vector<std::string> options;
  for (const job::OptionSpec& option : job::options()) {
    if (is_offered(option) && option.applies_to(spec.command)) options.push_back(option_in_json(option));
  }
  return fmt::format(
      R"({{"name":"{}","title":{},"summary":{},"inside":{},"has_obstacles":{},"takes_obstacles":{},"options":[{}]}})",
      spec.name, json_text(spec.title), json_text(spec.summary),
      spec.inside != nullptr ? json_text(spec.inside) : "null", spec.has_obstacles, spec.takes_obstacles(),
      fmt::join(options, ","));
}

}  // namespace

std::string description_in_json() {
  std::vector<std::string> commands;
  for (const job::CommandSpec& spec : job::commands()) commands.push_back(command_in_json(spec));
  std::vector<std::string> units;
  units.reserve(job::units_in_metres.size());
  for (const auto& [name, metres] : job::units_in_metres)
    units.push_back(fmt::format(R"("{}":{})", name, metres));
  std::vector<std::string> statuses;
  statuses.reserve(job::statuses.size());
  for (const Status status : job::statuses) statuses.push_back(json_text(to_string(status)));
  return fmt::format(R"({{"commands":[{}],"statuses":[{}],"units":{{{}}}}})", fmt::join(commands, ","),
                     fmt::join(statuses, ","), fmt::join(units, ","));
}

}  // namespace sepcircle::c
