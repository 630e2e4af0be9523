#include "c/option_text.h"

#include <iomanip>
#include <set>
#include <sstream>

#include "text/ascii.h"
#include "work/errors.h"

namespace sepcircle::c {
namespace {

/// Reads the name of the next option, in the command's spelling.
std::string read_option_name(std::istream& words) {
  std::string name;
  while (words.peek() != EOF && words.peek() != '=' && std::isspace(words.peek()) == 0)
    name += static_cast<char>(words.get());
  std::ranges::replace(name, '_', '-');
  return lower_case(name.starts_with("--") ? name.substr(2) : name);
}

}  // namespace

OptionText set_options(Setup& setup, const std::string& given) {
  using enum job::Option::Type;
  const std::vector<job::Option> options = setup.request.command->all_options();
  OptionText said;
  std::set<std::string> seen;
  for (std::istringstream words{given}; (words >> std::ws).peek() != EOF;) {
    const std::string name = read_option_name(words);
    std::string value;
    const bool has_value = (words >> std::ws).peek() == '=';
    if (has_value) words.ignore() >> std::quoted(value);
    job::require(seen.insert(name).second, fmt::format("{} is given twice", name));
    const auto option = std::ranges::find(options, name, &job::Option::name);
    const bool is_offered = option != options.end() && option->scope == job::Option::Scope::solving;
    if (!is_offered && name != "own" && name != "crs")
      throw error_of<job::UsageError>("there is no option '{}' here", name);
    const auto is = [&](job::Option::Type type) { return option != options.end() && option->type == type; };
    if (is(region) || is(points)) {
      job::require(!has_value,
                   fmt::format("{} takes no value here: its layer is an argument after the options", name));
      said.roles.push_back(name);
    } else if (name == "own") {
      job::require(lower_case(value) == "yes" || lower_case(value) == "no", "own takes yes or no");
      setup.finds_own = lower_case(value) == "yes";
    } else if (value.empty() && (has_value || !is(flag))) {
      throw error_of<job::UsageError>("{0} needs a value, as in {0}={1}", name,
                                      name == "crs" ? "EPSG:4326" : option->value);
    } else if (name == "crs") {
      said.crs = value;
    } else {
      job::require(!is(crs), fmt::format("{} is not offered here: reproject the result", name));
      job::require(!is(inside_fields) && !is(inside_field) && !is(obstacle_field),
                   fmt::format("{} names a field, and a geometry has none", name));
      setup.set_option(name, has_value ? value : "YES");
    }
  }
  return said;
}

}  // namespace sepcircle::c
