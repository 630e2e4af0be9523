/// What a user asks for, described once for the command, the GDAL driver and QGIS.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace sepcircle::job {

/// The request itself is wrong, whatever the data.
class UsageError : public std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

enum class Command : std::uint8_t { largest, smallest, enclosing, inscribed, empty, cell, pack };

struct CommandSpec {
  Command command;
  const char* name;
  const char* title;
  const char* summary;
  const char* inside;  ///< What its first argument is called; null if it has no inside.
  bool has_obstacles;
  const char* example;

  /// Whether obstacles may be given, even if it needs none.
  [[nodiscard]] bool takes_obstacles() const { return has_obstacles || command == Command::pack; }
  [[nodiscard]] bool takes_polygons() const {
    return command == Command::inscribed || command == Command::pack;
  }
};

std::span<const CommandSpec> commands();
const CommandSpec& spec_of(Command command);

struct Request {
  Command command = Command::largest;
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
  std::string center_within{};

  bool all = false;
  bool whole = false;
  std::string group_by{};
  bool both = false;
  bool solid = false;
  bool outlines = false;
  bool disjoint = false;
  std::string priority{};
  std::optional<double> spacing{};
  std::optional<double> radius{};
  std::optional<double> min_radius{};
  std::optional<double> max_radius{};
  std::optional<double> clearance{};
  std::string clearance_field{};
  std::optional<double> margin{};
  std::map<std::string, double> metres_per_unit{};  ///< By option, for the distances that were given a unit.
  std::optional<int> top{};
  bool planar = false;
  bool skip_invalid = false;
  std::string geometry{};
  std::string engine{};
  std::optional<int> threads{};
  bool contacts = false;
  bool pieces = false;
  bool only_solved = false;
  bool lists_neighbours = false;  ///< For `largest`: the obstacles that could matter, instead of circles.

  std::string plot{};
  std::string format{};
  std::string output_layer{};
  bool overwrite = false;
  bool update = false;
  std::vector<std::string> dataset_options{};
  std::vector<std::string> layer_options{};
  bool no_formula_guard = false;
  bool quiet = false;

  [[nodiscard]] bool is_grouped() const { return whole || !group_by.empty(); }
  /// Whether a circle inside an obstacle polygon is likely to be a mistake. Round a feature it is not: a
  /// parcel may fence in its own well.
  [[nodiscard]] bool doubts_outlines() const {
    return (command == Command::empty || command == Command::pack) && !solid && !outlines;
  }
};

struct OptionSpec {
  /// Which front ends offer it.
  enum class Scope : std::uint8_t {
    reading,  ///< Says how OGR reads: the command and the driver.
    solving,  ///< All three.
    rare,     ///< All three; in QGIS under Advanced.
    writing,  ///< The command alone.
  };
  /// What a text is.
  enum class Text : std::uint8_t { plain, dataset, inside_field, obstacle_field };

  const char* name;
  const char* value;  ///< Its argument in help, or its choices joined by bars; empty for a flag.
  const char* help;
  unsigned commands;  ///< A bit for each.
  Scope scope;
  std::variant<bool Request::*, std::optional<double> Request::*, std::optional<int> Request::*,
               std::string Request::*, std::vector<std::string> Request::*>
      member;
  Text text = Text::plain;

  [[nodiscard]] bool applies_to(Command command) const {
    return (commands >> static_cast<unsigned>(command) & 1U) != 0;
  }
  [[nodiscard]] bool is_flag() const { return std::holds_alternative<bool Request::*>(member); }
  [[nodiscard]] bool repeats() const {
    return std::holds_alternative<std::vector<std::string> Request::*>(member);
  }
  [[nodiscard]] std::vector<std::string> choices() const;
  /// MAX_RADIUS for max-radius: the name of the open option and of the QGIS parameter.
  [[nodiscard]] std::string key() const;
};

std::span<const OptionSpec> options();

/// A message with the flags that it names, such as --max-radius, as their keys.
std::string with_keys(std::string message);

/// Both throw UsageError.
void set_option(Request& request, const OptionSpec& option, const std::string& value);
void validate(const Request& request);

}  // namespace sepcircle::job
