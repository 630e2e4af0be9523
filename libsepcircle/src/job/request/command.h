/// All that is particular to one command. Each is made by one file in job/commands, and the rest of the
/// program knows commands only through this description.
#pragma once

#include <memory>

#include "job/request/table.h"

namespace sepcircle::job {

struct Context;
class Solver;
struct Task;

struct Command {
  /// What it reads from the features of its first layer.
  enum class Input : std::uint8_t {
    none,      ///< The command has no such layer, and solves one task.
    hull,      ///< Only the convex hull of a feature matters.
    vertices,  ///< Every vertex matters.
    /// Points, lines and polygons each count as what they are, and the obstacles are barriers. Arcs become
    /// chords.
    shapes,
    polygons,  ///< The command needs areas, so closed lines become polygons.
  };

  enum class Obstacles : std::uint8_t { none, optional, required };

  /// How a layer that is in partitions, as on Dask, can be solved. docs/python.md describes each method.
  enum class Distribution : std::uint8_t {
    none,       ///< Partitions cannot be solved apart, as the command needs everything at once.
    local,      ///< Only the obstacles that reach a feature matter to it, if any do.
    shrinking,  ///< The result is a circle round the feature, which more obstacles can only shrink.
    growing,    ///< The result is such a circle, which more obstacles can only enlarge.
    sharing,  ///< The features share out the ground, so only those within twice `max-distance` matter to one.
  };

  /// A second table, which is written only if its option is set. The two have the same name.
  struct Details {
    Option option;
    Table table;
  };

  /// Options of which one at least must be given, and what to say if none is.
  struct Needed {
    std::vector<Option> one_of{};
    const char* complaint = "";
  };

  const char* name;
  const char* title;
  const char* summary;  ///< One line, without a full stop.
  const char* help;     ///< Sentences that say what it is for, and what to expect of it.
  const char* example;  ///< The arguments of a command line.
  const char* tags;     ///< Words that people search for, with commas between them.
  const char* result;   ///< What QGIS calls its output.

  Input input;
  Obstacles obstacles = Obstacles::none;
  /// The options that say what to solve, the most used first. `all_options` adds those of every command.
  std::vector<Option> options{};
  /// The names of the few options that a dialog opens on. It keeps the others under Advanced.
  std::vector<std::string_view> main_options{};
  Needed needs{};
  /// Throws UsageError if its options conflict. It may be null.
  void (*check)(const Request&) = nullptr;

  /// Says in a few plain words why a task that is `unbounded` or `not_separable` has no geometry. It may be
  /// null.
  std::string_view (*reason)(const Task&, const Context&) = nullptr;
  Table table;
  std::optional<Details> details{};

  Distribution distribution = Distribution::none;
  /// Whether a feature gets one row, unless an option asks for more. SQL then gives a struct, and no list.
  bool has_one_answer = false;
  /// Whether it measures lengths, so that it is solved on the ground where the scale is false.
  bool measures = true;
  /// Whether it looks for unused ground, so that obstacle polygons are solid unless the user says not.
  bool seeks_free_ground = false;
  /// Whether it is a step of other programs, which only the C interface offers.
  bool is_internal = false;

  std::unique_ptr<Solver> (*make_solver)(const Context&);

  /// Returns what its first layer is called in usage, or null if it has none.
  [[nodiscard]] const char* input_name() const {
    return input == Input::none ? nullptr : input == Input::polygons ? "POLYGONS" : "INSIDE";
  }
  [[nodiscard]] bool takes_polygons() const { return input == Input::polygons; }
  /// Returns whether it can be given one feature at a time, and not only a whole layer.
  [[nodiscard]] bool takes_one_feature() const {
    return input != Input::none && distribution != Distribution::sharing;
  }
  [[nodiscard]] bool takes_shapes() const { return input == Input::shapes; }
  [[nodiscard]] bool takes_obstacles() const { return obstacles != Obstacles::none; }
  [[nodiscard]] bool needs_obstacles() const { return obstacles == Obstacles::required; }
  /// Returns its own options, and those for reading its layers and writing its tables.
  [[nodiscard]] std::vector<Option> all_options() const;
  [[nodiscard]] bool takes(const Option& option) const;
};

/// Every command, with the internal ones. A program that adds one must do so before it uses any.
std::vector<Command>& command_list();

/// Returns the commands that users can run.
std::vector<const Command*> commands();

/// Returns null if there is no such command.
const Command* find_command(std::string_view name);

/// Returns the options of all commands, each once, with the help that the first command gives it.
const std::vector<Option>& every_option();

/// Replaces the flags that a message names, such as --max-radius, by their keys.
std::string with_keys(std::string message);

}  // namespace sepcircle::job
