/// What a user asks for: a command, its datasets and its options.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>

#include "job/request/distance.h"
#include "job/request/option.h"

namespace sepcircle::job {

struct Command;

/// The request itself is wrong, whatever the data.
class UsageError : public std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// Throws a UsageError with the complaint unless the condition holds.
void require(bool holds, std::string_view complaint);

struct Request {
  const Command* command = nullptr;
  std::string inside{};
  std::string obstacles{};
  std::string output{};

  std::string inside_layer{};
  std::vector<std::string> obstacle_layers{};
  std::string inside_where{};
  std::string obstacle_where{};
  std::vector<std::string> more_obstacles{};
  std::string inside_crs{};
  std::string obstacle_crs{};
  std::string encoding{};
  std::string x_field{};
  std::string y_field{};
  std::string geometry_field{};
  std::vector<std::string> open_options{};
  std::string within{};
  std::string guide{};  ///< The dataset of --center-within or --through.

  bool whole = false;
  std::string group_by{};
  bool solid = false;
  bool outlines = false;
  std::string priority{};
  std::string clearance_field{};
  bool planar = false;
  bool skip_invalid = false;
  bool partial_layers = false;
  std::string surface{};
  std::string geometry{};
  bool only_solved = false;
  bool explain = false;
  std::string output_crs{};

  std::string plot{};
  std::string format{};
  std::string output_layer{};
  bool overwrite = false;
  bool update = false;
  std::vector<std::string> dataset_options{};
  std::vector<std::string> layer_options{};
  bool no_formula_guard = false;
  bool quiet = false;

  /// The values of the options that have no member above, by name.
  std::map<std::string, std::variant<bool, int, Distance, std::vector<Distance>, std::string>, std::less<>>
      values{};

  /// Parses the text of an option. Throws UsageError if it is wrong, or if the command lacks the option.
  void set(const Option& option, const std::string& text);

  /// Returns nothing if the option was not given.
  template <class Value>
  [[nodiscard]] std::optional<Value> get(const Option& option) const {
    const auto found = values.find(option.name);
    return found == values.end() ? std::nullopt : std::optional{std::get<Value>(found->second)};
  }
  /// Returns whether an option has been given, and is not a flag that is off.
  [[nodiscard]] bool has(const Option& option) const;
  [[nodiscard]] bool flag(const Option& option) const { return get<bool>(option).value_or(false); }
  /// The job converts it to the layer's units before a solver reads it.
  [[nodiscard]] double distance(const Option& option, double if_absent = 0) const {
    return get<Distance>(option).value_or(Distance{if_absent}).value;
  }
  [[nodiscard]] std::vector<double> distances(const Option& option) const;

  [[nodiscard]] bool is_grouped() const { return whole || !group_by.empty(); }
  /// Returns whether the command's second table is to be written.
  [[nodiscard]] bool wants_details() const;
  /// Returns whether the solver is given the areas of obstacle polygons. A result that holds its feature and
  /// crosses no outline can lie only in a polygon that holds the feature too, and that one is a fence.
  [[nodiscard]] bool has_solids() const;
};

/// Throws UsageError if a value is out of range, or if options conflict.
void validate(const Request& request);

}  // namespace sepcircle::job
