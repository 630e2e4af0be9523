#include "job/request/command.h"

#include <algorithm>

#include "job/request/common_options.h"

namespace sepcircle::job {
namespace options {
namespace {

// clang-format off
constexpr auto for_inside = std::to_array<Option>({
  {"inside-layer", text, "NAME", "", "Read the features from this layer.", reading, &Request::inside_layer},
  {"inside-where", text, "SQL", "", "Read only the features that pass this attribute filter.", reading, &Request::inside_where},
  {"inside-crs", text, "CRS", "", "Set the features' CRS, if their file lacks it or has it wrong.", reading, &Request::inside_crs},
});

constexpr auto for_obstacles = std::to_array<Option>({
  {"obstacle-layer", text, "NAME", "", "Read obstacles from this layer.", reading, &Request::obstacle_layers},
  {"obstacle-where", text, "SQL", "", "Apply this attribute filter to every obstacle layer.", reading, &Request::obstacle_where},
  {"add-obstacles", text, "DATASET", "", "Also read obstacles from this dataset.", reading, &Request::more_obstacles},
  {"obstacle-crs", text, "CRS", "", "Set the CRS of the obstacle layers and regions that lack one. If none does, correct the obstacles' own.", reading, &Request::obstacle_crs},
  {"skip-invalid", flag, "", "Skip invalid obstacles",
   "Leave out obstacles whose coordinates cannot be used, with a warning, and do not stop.", solving, &Request::skip_invalid},
});

constexpr auto for_every_command = std::to_array<Option>({
  {"partial-layers", flag, "", "", "The layers are parts of larger ones, so nothing is said of them as wholes.", internal, &Request::partial_layers},
  {"surface", choice, "map|ground", "", "Solve a projected layer there, as has been decided for the whole that it is part of.", internal, &Request::surface},
  {"encoding", text, "NAME", "", "Read text in this encoding, such as CP1252, unless its file declares one. The default is UTF-8.", reading, &Request::encoding},
  Option{"x-field", text, "FIELD", "", "Read x or the longitude from this column, in each input that has it and no geometry of its own.", reading, &Request::x_field}.with_rule(check_x_field),
  {"y-field", text, "FIELD", "", "Read y or the latitude from this column, in each input that has it and no geometry of its own.", reading, &Request::y_field},
  {"geometry-field", text, "FIELD", "", "Read the geometry or its WKT from this column, in each input that has it.", reading, &Request::geometry_field},
  {"oo", text, "NAME=VALUE", "", "Open the inputs with this option of GDAL's.", reading, &Request::open_options},
  {"planar", flag, "", "Measure on the flat map",
   "Measure on the flat map in its own units, and not on the ellipsoid, even in degrees or where its scale is false.", solving, &Request::planar},
  threads,
  {"only-solved", flag, "", "Keep only solved features", "Leave out the rows that have no geometry.", solving, &Request::only_solved},
  {"explain", flag, "", "Explain rows with no geometry", "Add the field reason, which says in plain words why a row has no geometry.",
   solving, &Request::explain},
  {"plot", text, "FILE.svg", "", "Draw the inputs and the result in this file.", writing, &Request::plot},
  {"format", text, "FORMAT", "", "Write with this GDAL driver. The default follows the output's extension.", writing, &Request::format},
  {"output-layer", text, "NAME", "", "Give the output layer this name.", writing, &Request::output_layer},
  {"overwrite", flag, "", "", "Replace the output layer or file.", writing, &Request::overwrite},
  {"update", flag, "", "", "Add the layer to an existing GeoPackage or database.", writing, &Request::update},
  {"dsco", text, "NAME=VALUE", "", "Create the dataset with this option of GDAL's.", writing, &Request::dataset_options},
  {"lco", text, "NAME=VALUE", "", "Create the layer with this option of GDAL's.", writing, &Request::layer_options},
  {"no-formula-guard", flag, "", "", "In CSV, put no ' before text that a spreadsheet would run.", writing, &Request::no_formula_guard},
  {"quiet", flag, "", "", "Print only warnings and errors.", writing, &Request::quiet},
});
// clang-format on

}  // namespace
}  // namespace options

static bool has_name_of(std::span<const Option> all, const Option& option) {
  return std::ranges::count(all, std::string_view{option.name}, &Option::name) > 0;
}

std::vector<Option> Command::all_options() const {
  std::vector<Option> all = options;
  if (details) all.push_back(details->option);
  if (table.geometry_type == GeometryType::curve_polygon) all.push_back(options::geometry);
  if (input != Input::none) all.push_back(options::fields);
  all.push_back(options::output_crs);
  if (input != Input::none) std::ranges::copy(options::for_inside, std::back_inserter(all));
  if (takes_obstacles()) std::ranges::copy(options::for_obstacles, std::back_inserter(all));
  std::ranges::copy(options::for_every_command, std::back_inserter(all));
  return all;
}

bool Command::takes(const Option& option) const { return has_name_of(all_options(), option); }

std::vector<const Command*> commands() {
  std::vector<const Command*> offered;
  for (const Command& command : command_list()) {
    if (!command.is_internal) offered.push_back(&command);
  }
  return offered;
}

const Command* find_command(std::string_view name) {
  const auto found = std::ranges::find(command_list(), name, &Command::name);
  return found == command_list().end() ? nullptr : &*found;
}

const std::vector<Option>& every_option() {
  static const std::vector<Option> distinct = [] {
    std::vector<Option> all;
    for (const Command& command : command_list()) {
      for (const Option& option : command.all_options()) {
        if (!has_name_of(all, option)) all.push_back(option);
      }
    }
    return all;
  }();
  return distinct;
}

std::string with_keys(std::string message) {
  for (std::size_t at = message.find("--"); at != std::string::npos; at = message.find("--", at + 1)) {
    const std::size_t size =
        std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at), message.size()) - at;
    const auto option = std::ranges::find(every_option(), message.substr(at + 2, size - 2), &Option::name);
    if (option != every_option().end()) message.replace(at, size, option->key());
  }
  return message;
}

}  // namespace sepcircle::job
