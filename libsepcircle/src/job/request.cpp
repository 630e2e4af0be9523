#include "job/request.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "api/checks.h"
#include "job/ascii.h"
#include "job/distance.h"
#include "work/parallel.h"

namespace sepcircle::job {
namespace {

constexpr unsigned bit(Command command) { return 1U << static_cast<unsigned>(command); }

constexpr unsigned largest = bit(Command::largest);
constexpr unsigned enclosing = bit(Command::enclosing);
constexpr unsigned inscribed = bit(Command::inscribed);
constexpr unsigned empty = bit(Command::empty);
constexpr unsigned cell = bit(Command::cell);
constexpr unsigned pack = bit(Command::pack);
constexpr unsigned separating = largest | bit(Command::smallest);
constexpr unsigned circles = separating | enclosing | inscribed | empty;
constexpr unsigned every = circles | cell | pack;
constexpr unsigned with_inside = every & ~empty;
constexpr unsigned with_obstacles = separating | empty | cell | pack;

using enum OptionSpec::Scope;
using enum OptionSpec::Text;

// clang-format off
constexpr std::array<CommandSpec, 7> command_table{{
  {Command::largest, "largest", "Largest separating circle",
   "The largest circle round each feature that crosses no obstacle", "INSIDE", true,
   "town.gpkg town.gpkg zones.gpkg --inside-layer buildings --obstacle-layer roads"},
  {Command::smallest, "smallest", "Smallest separating circle",
   "The smallest circle round each feature that crosses no obstacle", "INSIDE", true,
   "groves.shp fences.shp rings.gpkg --margin 2"},
  {Command::enclosing, "enclosing", "Smallest enclosing circle",
   "The smallest circle round each feature", "INSIDE", false,
   "sightings.csv ranges.gpkg --group-by species"},
  {Command::inscribed, "inscribed", "Largest inscribed circle",
   "The largest circle in each polygon: its pole of inaccessibility", "POLYGONS", false,
   "lakes.gpkg labels.geojson --geometry center"},
  {Command::empty, "empty", "Largest empty circle",
   "The largest gap among points, lines and polygons", nullptr, true,
   "stations.gpkg gaps.gpkg --center-within county.gpkg --top 5"},
  {Command::cell, "cell", "Cell round each feature",
   "The cell of the obstacles' arrangement that holds each feature", "INSIDE", true,
   "houses.shp streets.shp blocks.gpkg"},
  {Command::pack, "pack", "Pack circles into polygons",
   "Circles that do not overlap, in each polygon", "POLYGONS", false,
   "farm.gpkg pivots.gpkg --radius 200 --add-obstacles roads.gpkg --clearance 5"},
}};

const auto option_table = std::to_array<OptionSpec>({
  {"inside-layer", "NAME", "Layer of the inside features", with_inside, reading, &Request::inside_layer},
  {"obstacle-layer", "NAME", "Layer of obstacles", with_obstacles, reading, &Request::obstacle_layers},
  {"inside-where", "SQL", "Attribute filter for the inside features", with_inside, reading, &Request::inside_where},
  {"obstacle-where", "SQL", "Attribute filter for every obstacle layer", with_obstacles, reading, &Request::obstacle_where},
  {"add-obstacles", "DATASET", "More obstacles", with_obstacles, reading, &Request::more_obstacles, dataset},
  {"inside-crs", "CRS", "CRS of the inside, where the file lacks it or has it wrong", with_inside, reading, &Request::inside_crs},
  {"obstacle-crs", "CRS", "CRS of the obstacles, where the files lack it or have it wrong", with_obstacles, reading, &Request::obstacle_crs},
  {"encoding", "NAME", "Code page of input text that is not UTF-8 (default: CP1252, with a warning)", every, reading, &Request::encoding},
  {"x-field", "FIELD", "Column with x or the longitude, in each input that has it", every, reading, &Request::x_field},
  {"y-field", "FIELD", "Column with y or the latitude, in each input that has it", every, reading, &Request::y_field},
  {"geometry-field", "FIELD", "Column with the geometry or its WKT, in each input that has it", every, reading, &Request::geometry_field},
  {"oo", "NAME=VALUE", "GDAL open option for the inputs", every, reading, &Request::open_options},

  {"radius", "R", "Radius of equal circles, as many as there is room for", pack, solving, &Request::radius},
  {"min-radius", "R", "Radius down to which to add the largest circle that fits", pack, solving, &Request::min_radius},
  {"all", "", "Every locally largest circle, not just the largest", largest | inscribed | empty, solving, &Request::all},
  {"top", "N", "Number of gaps to find", empty, solving, &Request::top},
  {"solid", "", "Obstacle polygons are areas, not just outlines", separating | empty | pack, solving, &Request::solid},
  {"outlines", "", "Obstacle polygons are outlines, and circles may lie inside them", separating | empty | pack, solving, &Request::outlines},
  {"within", "DATASET", "Polygons that hold the whole circle", separating | empty, solving, &Request::within, dataset},
  {"center-within", "DATASET", "Polygons that hold the centre", empty, solving, &Request::center_within, dataset},
  {"max-radius", "R", "Radius at which to stop growing", largest | inscribed | empty | pack, solving, &Request::max_radius},
  {"clearance", "D", "Distance to keep from every obstacle or outline", separating | inscribed | empty | pack, solving, &Request::clearance},
  {"margin", "D", "Distance to spare round the inside", separating | enclosing, solving, &Request::margin},
  {"disjoint", "", "Each circle also avoids those of the features before it", largest, solving, &Request::disjoint},
  {"priority", "FIELD", "Field by which disjoint circles are served, greatest first", largest, solving, &Request::priority, inside_field},
  {"spacing", "D", "Distance to keep between circles that must not overlap", largest | pack, solving, &Request::spacing},
  {"group-by", "FIELD", "Field whose equal values make one inside", separating | enclosing | cell, solving, &Request::group_by, inside_field},
  {"whole", "", "Make one inside from the whole layer", separating | enclosing | cell, solving, &Request::whole},
  {"clearance-field", "FIELD", "Field with each obstacle's own clearance", separating | empty | pack, rare, &Request::clearance_field, obstacle_field},
  {"both", "", "For the whole layer, also solve with the roles swapped", separating, rare, &Request::both},
  {"geometry", "circle|polygon|center", "Geometry to write (default: a circle where possible)", circles | pack, rare, &Request::geometry},
  {"planar", "", "Treat longitude and latitude as plane coordinates", every, rare, &Request::planar},
  {"skip-invalid", "", "Leave out obstacles with bad coordinates instead of stopping", with_obstacles, rare, &Request::skip_invalid},
  {"engine", "auto|voronoi", "Engine (voronoi is the paper's; the answers are the same)", largest, rare, &Request::engine},
  {"threads", "N", "Threads (default: all cores)", every, rare, &Request::threads},
  {"contacts", "", "Also write a point for each contact", circles, solving, &Request::contacts},
  {"pieces", "", "Also write each edge and point of the cells, with its source", cell, solving, &Request::pieces},
  {"only-solved", "", "Leave out the rows that have no geometry", every, rare, &Request::only_solved},

  {"plot", "FILE.svg", "Draw the inputs, circles and contacts", every, writing, &Request::plot},
  {"format", "FORMAT", "GDAL driver for the output (default: from its extension)", every, writing, &Request::format},
  {"output-layer", "NAME", "Name of the output layer", every, writing, &Request::output_layer},
  {"overwrite", "", "Replace the output layer or file", every, writing, &Request::overwrite},
  {"update", "", "Add the layer to an existing GeoPackage or database", every, writing, &Request::update},
  {"dsco", "NAME=VALUE", "GDAL dataset creation option", every, writing, &Request::dataset_options},
  {"lco", "NAME=VALUE", "GDAL layer creation option", every, writing, &Request::layer_options},
  {"no-formula-guard", "", "In CSV, put no ' before text that a spreadsheet would run", every, writing, &Request::no_formula_guard},
  {"quiet", "", "Print only warnings and errors", every, writing, &Request::quiet},
});
// clang-format on

int parse_whole_number(const OptionSpec& option, const std::string& text) {
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) {
    throw UsageError{fmt::format("--{} takes a whole number below 2^31, not '{}'", option.name, text)};
  }
  return number;
}

void require(bool holds, std::string_view complaint) {
  if (!holds) throw UsageError{std::string{complaint}};
}

void validate_packing(const Request& request) {
  if (request.command == Command::pack) {
    require(request.radius || request.min_radius,
            "give --radius for equal circles, or --min-radius for the largest that fit");
    require(!request.radius || !request.min_radius, "give --radius or --min-radius, not both");
    require(!request.radius || !request.max_radius, "--max-radius goes with --min-radius, not with --radius");
    // Distances can be compared once their units are converted.
    require(!request.metres_per_unit.empty() ||
                request.max_radius.value_or(max_coordinate) >= request.min_radius.value_or(0),
            "--max-radius must be at least --min-radius");
    return;
  }
  require(request.disjoint || request.priority.empty(), "--priority needs --disjoint");
  require(request.disjoint || request.spacing.value_or(0) == 0, "--spacing needs --disjoint");
  require(!request.disjoint || !request.all, "give --disjoint or --all, not both");
  require(!request.disjoint || !request.both, "give --disjoint or --both, not both");
  require(!request.disjoint || request.engine != "voronoi",
          "--engine voronoi cannot express an earlier circle: use --engine auto");
}

}  // namespace

std::span<const CommandSpec> commands() { return command_table; }
const CommandSpec& spec_of(Command command) { return command_table.at(static_cast<std::size_t>(command)); }
std::span<const OptionSpec> options() { return option_table; }

std::vector<std::string> OptionSpec::choices() const {
  std::vector<std::string> parts(1);
  for (const char letter : std::string_view{value}) {
    if (letter == '|') parts.emplace_back();
    if (letter != '|') parts.back() += letter;
  }
  if (parts.size() == 1) parts.clear();
  return parts;
}

std::string OptionSpec::key() const {
  std::string key = upper_case(name);
  std::ranges::replace(key, '-', '_');
  return key;
}

std::string with_keys(std::string message) {
  for (std::size_t at = message.find("--"); at != std::string::npos; at = message.find("--", at + 1)) {
    const std::size_t size =
        std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at), message.size()) - at;
    const std::string name = message.substr(at + 2, size - 2);
    const auto option =
        std::ranges::find_if(option_table, [&](const OptionSpec& o) { return o.name == name; });
    if (option != option_table.end()) message.replace(at, size, option->key());
  }
  return message;
}

void set_option(Request& request, const OptionSpec& option, const std::string& value) {
  require(option.applies_to(request.command),
          fmt::format("--{} does not apply to {}", option.name, spec_of(request.command).name));
  const std::vector<std::string> choices = option.choices();
  require(choices.empty() || std::ranges::find(choices, value) != choices.end(),
          fmt::format("--{} takes {}, not '{}'", option.name, option.value, value));
  require(std::string_view{option.value} != "NAME=VALUE" || value.find('=') != std::string::npos,
          fmt::format("--{} takes NAME=VALUE, not '{}'", option.name, value));
  std::visit(
      [&]<class Value>(Value Request::*member) {
        if constexpr (std::is_same_v<Value, bool>) {
          const auto is = [&](std::initializer_list<std::string_view> words) {
            return std::ranges::count(words, lower_case(value)) > 0;
          };
          request.*member = is({"yes", "true", "on", "1"});
          require(request.*member || is({"no", "false", "off", "0"}),
                  fmt::format("--{} takes YES or NO, not '{}'", option.name, value));
        } else if constexpr (std::is_same_v<Value, std::optional<double>>) {
          const std::optional<Distance> distance = parse_distance(value);
          require(distance.has_value(),
                  fmt::format("--{} takes a number such as 2.5, with {} if you like, not '{}'", option.name,
                              distance_units, value));
          request.*member = distance->value;
          request.metres_per_unit.erase(option.name);
          if (distance->metres_per_unit) request.metres_per_unit[option.name] = *distance->metres_per_unit;
        } else if constexpr (std::is_same_v<Value, std::optional<int>>) {
          request.*member = parse_whole_number(option, value);
        } else if constexpr (std::is_same_v<Value, std::string>) {
          request.*member = value;
        } else {
          (request.*member).push_back(value);
        }
      },
      option.member);
}

void validate(const Request& request) {
  for (const OptionSpec& option : option_table) {
    const auto* distance = std::get_if<std::optional<double> Request::*>(&option.member);
    require(distance == nullptr || is_distance((request.**distance).value_or(0)),
            fmt::format("--{} must be from 0 to {:g}", option.name, max_coordinate));
  }
  require(request.max_radius != 0.0, "--max-radius must be above 0");
  require(request.radius != 0.0, "--radius must be above 0");
  require(request.min_radius != 0.0, "--min-radius must be above 0");
  validate_packing(request);
  require(request.top.value_or(1) >= 1, "--top must be at least 1");
  require(request.threads.value_or(1) >= 1 && request.threads.value_or(1) <= static_cast<int>(most_threads),
          fmt::format("--threads must be from 1 to {}", most_threads));
  require(request.x_field.empty() == request.y_field.empty(), "give --x-field and --y-field together");
  require(!request.solid || !request.outlines, "give --solid or --outlines, not both");
  require(!request.top || !request.all, "give --top or --all, not both");
  require(!request.whole || request.group_by.empty(), "give --whole or --group-by, not both");
  require(!request.both || request.whole, "--both needs --whole");
  require(!request.both || request.clearance_field.empty(),
          "--both cannot swap the roles of a --clearance-field: use --clearance");
  require(
      request.engine != "voronoi" || (request.clearance.value_or(0) == 0 && request.clearance_field.empty()),
      "--engine voronoi cannot express a clearance: use --engine auto");
}

}  // namespace sepcircle::job
