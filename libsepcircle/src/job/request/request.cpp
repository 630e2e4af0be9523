#include "job/request/request.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "job/request/command.h"
#include "job/request/common_options.h"
#include "shapes/limits.h"
#include "text/ascii.h"
#include "work/parallel.h"

namespace sepcircle::job {
namespace {

int parse_integer(const Option& option, const std::string& text) {
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  require(error == std::errc{} && end == text.data() + text.size(),
          fmt::format("--{} takes a whole number below 2^31, not '{}'", option.name, text));
  return number;
}

bool parse_flag(const Option& option, const std::string& text) {
  const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, lower_case(text)) > 0;
  };
  if (is_one_of({"yes", "true", "on", "1"})) return true;
  require(is_one_of({"no", "false", "off", "0"}),
          fmt::format("--{} takes YES or NO, not '{}'", option.name, text));
  return false;
}

Distance parse_one_distance(const Option& option, std::string_view text) {
  const std::optional<Distance> given = parse_distance(text);
  require(given.has_value(), fmt::format("--{} takes a number such as 2.5, with {} if you like, not '{}'",
                                         option.name, distance_units, text));
  return *given;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else if (letter != ' ' || !parts.back().empty()) {
      parts.back() += letter;
    }
  }
  return parts;
}

/// Returns whether a list such as 182,5 or 182,25 is as likely one number. Sizes of 60,40 or 45,25 are not.
bool may_have_decimal_comma(const std::string& text) {
  const std::size_t comma = text.find_first_not_of("0123456789");
  if (comma == 0 || comma == std::string::npos || text[comma] != ',') return false;
  const std::string_view rest = std::string_view{text}.substr(comma + 1);
  const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
  if (digits.empty() || rest.find_first_of(",.") != std::string_view::npos) return false;
  return digits.size() == 1 || (digits.size() == 2 && digits[1] != '0' && comma > 2);
}

void check_range(const Request& request, const Option& option) {
  using enum Option::Type;
  if (option.type == integer) {
    const int number = request.get<int>(option).value_or(1);
    const bool is_threads = std::string_view{option.name} == options::threads.name;
    require(!is_threads || (number >= 1 && number <= static_cast<int>(max_threads)),
            fmt::format("--threads must be from 1 to {}", max_threads));
    require(number >= 1, fmt::format("--{} must be at least 1", option.name));
  } else if (option.type == distance || option.type == radius || option.type == radii) {
    for (const double value :
         option.type == radii ? request.distances(option) : std::vector{request.distance(option, 1)}) {
      require(is_distance(value), fmt::format("--{} must be from 0 to {:g}", option.name, max_coordinate));
      require(option.type == distance || value > 0, fmt::format("--{} must be above 0", option.name));
    }
  }
}

}  // namespace

void require(bool holds, std::string_view complaint) {
  if (!holds) throw UsageError{std::string{complaint}};
}

std::vector<std::string> Option::choices() const {
  return type == Type::choice ? split(value, '|') : std::vector<std::string>{};
}

std::string Option::key() const {
  std::string key = upper_case(name);
  std::ranges::replace(key, '-', '_');
  return key;
}

void Request::set(const Option& option, const std::string& text) {
  using Type = Option::Type;
  require(command->takes(option), fmt::format("--{} does not apply to {}", option.name, command->name));
  require(option.type != Type::choice || std::ranges::count(option.choices(), text) > 0,
          fmt::format("--{} takes {}, not '{}'", option.name, option.value, text));
  require(std::string_view{option.value} != "NAME=VALUE" || text.find('=') != std::string::npos,
          fmt::format("--{} takes NAME=VALUE, not '{}'", option.name, text));
  if (const auto* is_on = std::get_if<bool Request::*>(&option.member)) {
    this->** is_on = parse_flag(option, text);
  } else if (const auto* one = std::get_if<std::string Request::*>(&option.member)) {
    this->** one = text;
  } else if (const auto* list = std::get_if<std::vector<std::string> Request::*>(&option.member)) {
    (this->**list).push_back(text);
  } else if (option.type == Type::flag) {
    values[option.name] = parse_flag(option, text);
  } else if (option.type == Type::integer) {
    values[option.name] = parse_integer(option, text);
  } else if (option.type == Type::distance || option.type == Type::radius) {
    values[option.name] = parse_one_distance(option, text);
  } else if (option.type == Type::radii) {
    require(!may_have_decimal_comma(text),
            fmt::format(
                "--{} '{}' may be one size with a decimal comma, or two: write a point for one, or a space "
                "after the comma for two",
                option.name, text));
    auto& radii = values[option.name].emplace<std::vector<Distance>>();
    for (const std::string& part : split(text, ',')) radii.push_back(parse_one_distance(option, part));
  } else {
    values[option.name] = text;
  }
}

std::vector<double> Request::distances(const Option& option) const {
  std::vector<double> lengths;
  for (const Distance& given : get<std::vector<Distance>>(option).value_or(std::vector<Distance>{}))
    lengths.push_back(given.value);
  return lengths;
}

bool Request::has(const Option& option) const {
  if (const auto* is_on = std::get_if<bool Request::*>(&option.member)) return this->**is_on;
  if (const auto* one = std::get_if<std::string Request::*>(&option.member)) return !(this->**one).empty();
  return option.type == Option::Type::flag ? flag(option) : values.contains(option.name);
}

bool Request::wants_details() const { return command->details && has(command->details->option); }

bool Request::has_solids() const { return solid || (command->seeks_free_ground && !outlines); }

void validate(const Request& request) {
  const std::vector<Option> options = request.command->all_options();
  for (const Option& option : options) check_range(request, option);
  const auto& [needed, complaint] = request.command->needs;
  const auto is_given = [&](const Option& option) { return request.values.contains(option.name); };
  require(needed.empty() || std::ranges::any_of(needed, is_given), complaint);
  if (request.command->check != nullptr) request.command->check(request);
  for (const Option& option : options) {
    if (option.rule != nullptr) option.rule(request);
  }
}

}  // namespace sepcircle::job
