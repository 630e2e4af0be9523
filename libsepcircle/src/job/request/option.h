/// An option of a command, described once for every front end.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace sepcircle::job {

struct Request;

struct Option {
  enum class Type : std::uint8_t {
    flag,
    distance,
    radius,   ///< A distance that must be above zero.
    integer,  ///< A whole number that must be at least 1.
    choice,
    region,  ///< A layer of polygons.
    inside_field,
    obstacle_field,
    text,
    radii,          ///< Several, with commas between them.
    crs,            ///< A front end reads it, and gives the job an OutputCrs.
    points,         ///< A layer whose vertices are taken in their order.
    inside_fields,  ///< A front end reads it, as it alone copies attributes.
  };

  /// The scope says which front ends offer an option.
  enum class Scope : std::uint8_t {
    reading,   ///< The option tells OGR how to read, so the command and the driver offer it.
    solving,   ///< Every front end offers it.
    writing,   ///< Only the command offers it.
    internal,  ///< Only the C interface takes it, and its description leaves it out.
  };

  const char* name;
  Type type;
  /// The placeholder for its value in help, such as "FIELD". For a choice, the choices joined by bars.
  const char* value;
  /// A few words for a dialog. They are the same in every command, since messages use them too.
  const char* label;
  /// Whole sentences, which a command may replace. They name other options by their flags.
  const char* help;
  Scope scope = Scope::solving;
  /// Where the request keeps it, if the job or a front end reads it. The others are kept by name.
  std::variant<std::monostate, bool Request::*, std::string Request::*, std::vector<std::string> Request::*>
      member{};
  /// Whether it makes one feature's answer depend on other features, so that a layer cannot be split.
  bool links_features = false;
  /// Throws UsageError if the option conflicts with the rest of a request. The rule may be null.
  void (*rule)(const Request&) = nullptr;

  [[nodiscard]] constexpr Option with_rule(void (*check)(const Request&)) const {
    Option copy = *this;
    copy.rule = check;
    return copy;
  }

  [[nodiscard]] constexpr Option with_help(const char* text) const {
    Option copy = *this;
    copy.help = text;
    return copy;
  }
  [[nodiscard]] bool repeats() const {
    return std::holds_alternative<std::vector<std::string> Request::*>(member);
  }
  [[nodiscard]] std::vector<std::string> choices() const;
  /// Returns the name of its open option in GDAL, such as MAX_RADIUS for max-radius.
  [[nodiscard]] std::string key() const;
};

}  // namespace sepcircle::job
