#include "input/dataset.h"

#include <fmt/ranges.h>

#include "input/formats/formats.h"
#include "input/text.h"
#include "messages/secrets.h"
#include "work/errors.h"
#include "work/lazy.h"

namespace sepcircle::tool {
namespace {

/// Drivers rewind, which a pipe cannot, so standard input is kept in memory.
std::string spooled_input() {
  constexpr const char* path = "/vsimem/sepcircle/stdin";
  static const Lazy<std::string> input;
  const std::string& bytes = input.get([] { return bytes_of("/vsistdin/"); });
  if (bytes.empty()) throw std::runtime_error{"standard input is empty"};
  // GDAL only reads them.
  if (!exists(path))
    VSIFCloseL(VSIFileFromMemBuffer(path, reinterpret_cast<GByte*>(const_cast<char*>(bytes.data())),
                                    bytes.size(), FALSE));
  return path;
}

/// Web sites often save plain text under Excel's old extension. Excel's own formats have zero bytes from the
/// start, as only UTF-16 has among texts.
bool is_workbook(const std::string& path) {
  if (!has_extension(path, {"xls"})) return has_extension(path, {"xlsx", "xlsm", "ods"});
  const std::string start = BlockReader{path}.next().substr(0, 512);
  return start.find('\0') != std::string::npos && marked_encoding(start) == nullptr;
}

void open_tables(Dataset& dataset, const job::Request& request) {
  GDALDriver* memory = GetGDALDriverManager()->GetDriverByName(gdal_memory_driver);
  if (memory == nullptr) throw std::runtime_error{"GDAL has no memory driver"};
  dataset.gdal.reset(memory->Create("", 0, 0, 0, GDT_Unknown, nullptr));
  for (NamedSheet& sheet : read_tables(dataset.path, request))
    dataset.tables.push_back(std::make_unique<TableLayer>(std::move(sheet), printable_name(dataset.name)));
  if (const std::optional<std::string> projection = sidecar(dataset.path, "prj"))
    dataset.more_files.push_back(*projection);
}

void open_named(Dataset& dataset, const job::Request& request) {
  converter_from(request.encoding);  // Of an unknown encoding, GDAL would only warn.
  const bool is_piped = dataset.name == "/vsistdin/";
  std::string& path = dataset.path;
  path = is_piped                      ? spooled_input()
         : is_connection(dataset.name) ? dataset.name
                                       : dataset_within(dataset.name, dataset.layer, request);
  refuse_missing_format(path);
  // GDAL keeps SQLite's locks on a file that it opens twice only if it is spelt the same.
  if (has_extension(path, {"gpkg", "sqlite", "db"}) && exists(path) &&
      has_extension(canonical_name(path), {"gpkg", "sqlite", "db"}))
    path = canonical_name(path);
  if (std::error_code ignored; std::filesystem::file_size(path, ignored) == 0)
    throw std::runtime_error{"it is empty"};
  const bool is_for_gdal =
      !request.open_options.empty() || (has_extension(path, {"csv"}) && sidecar(path, "csvt"));
  if (is_table(path) && exists(path) && (!is_for_gdal || !has_extension(path, {"csv", "tsv", "txt"})))
    return open_tables(dataset, request);

  note_secrets_behind(path);
  ErrorTrap trap{is_piped ||
                 has_extension(path, {"geojson", "json", "geojsonl", "geojsons", "topojson", "gz", "dxf"})};
  try {
    if (open_with_driver(dataset, request, trap)) return;
    if (!is_piped) throw std::runtime_error{CPLString{trap.cause()}.replaceAll(path, dataset.name)};
  } catch (const std::runtime_error&) {
    trap.forget();
    throw;
  }
  trap.forget();
  open_tables(dataset, request);
}

bool has_geometry(OGRLayer& layer, const job::Request& request) {
  const auto has = [&](const std::string& field) {
    return !field.empty() && layer.GetLayerDefn()->GetFieldIndex(field.c_str()) >= 0;
  };
  return layer.GetGeomType() != wkbNone || has(request.geometry_field) ||
         (has(request.x_field) && has(request.y_field));
}

}  // namespace

/// The subset comes last, as SQL may hold any letter. The other two may come in either order.
DatasetName::DatasetName(std::string whole) : name{std::move(whole)} {
  const auto take = [&](std::string_view marker) -> std::optional<std::string> {
    const std::size_t at = name.find(marker);
    if (at == std::string::npos) return std::nullopt;
    const std::string value = name.substr(at + marker.size());
    name.erase(at);
    return value;
  };
  subset = take("|subset=").value_or("");
  if (name.find("|clearance=") > name.find("|layername=")) clearance = take("|clearance=");
  layer = take("|layername=").value_or("");
  if (!clearance) clearance = take("|clearance=");
}

bool is_table(const std::string& path) {
  return has_extension(path, {"csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"});
}

std::vector<NamedSheet> read_tables(const std::string& path, const job::Request& request) {
  if (is_workbook(path)) return read_workbook(path, request);
  return {{CPLGetBasename(path.c_str()), read_delimited_text(path, request)}};
}

Dataset::Dataset(const std::string& whole_name, const std::string& chosen_layer, const job::Request& request)
    : DatasetName{whole_name} {
  if (!chosen_layer.empty()) layer = chosen_layer;
  try {
    open_named(*this, request);
  } catch (const std::runtime_error& error) {
    std::string_view cause = error.what();
    if (cause.starts_with(name + ": ")) cause.remove_prefix(name.size() + 2);
    throw error_of("cannot open {}: {}", printable_name(name), cause);
  }
}

OGRLayer& Dataset::choose_layer(std::string_view option, const job::Request& request) const {
  std::vector<OGRLayer*> layers;
  for (OGRLayer* candidate : gdal->GetLayers()) layers.push_back(candidate);
  for (const auto& table : tables) layers.push_back(table.get());
  // Looking at a server's other tables could wait for another session's lock.
  const auto named = std::ranges::find(layers, layer, [](OGRLayer* each) { return each->GetDescription(); });
  if (!layer.empty() && named != layers.end() && has_geometry(**named, request)) layers = {*named};
  std::erase_if(layers, [&](OGRLayer* candidate) { return !has_geometry(*candidate, request); });
  if (layer.empty()) drop_idle_layers(*gdal, layers);
  std::vector<std::string> names(layers.size());
  std::ranges::transform(layers, names.begin(), [](OGRLayer* candidate) { return candidate->GetName(); });
  const std::string shown = printable_name(name);
  if (layers.empty())
    throw error_of(
        "{} has no layer with geometry: if columns hold it, name them with --x-field and "
        "--y-field, or --geometry-field",
        shown);
  if (layer.empty() && layers.size() > 1)
    throw error_of<job::UsageError>("{} has {} layers ({}): choose one with {}", shown, layers.size(),
                                    fmt::join(names, ", "), option);
  // A driver may know a layer by another spelling, or list only some.
  const auto spelt = std::ranges::find_if(
      layers, [&](OGRLayer* each) { return layer.empty() || EQUAL(each->GetName(), layer.c_str()); });
  OGRLayer* found = spelt != layers.end() ? *spelt : gdal->GetLayerByName(layer.c_str());
  if (found == nullptr || !has_geometry(*found, request))
    throw error_of("{} has no layer {} with geometry: it has {}", shown, layer, fmt::join(names, ", "));
  return *found;
}

Provenance Dataset::provenance(OGRLayer& chosen) const {
  Provenance found = provenance_of(path, *gdal, chosen);
  for (const std::string& file : more_files)
    std::ranges::copy(files_named_in(file), std::back_inserter(found.files));
  std::ranges::copy(files_named_in(name), std::back_inserter(found.files));
  // A file of text is one table, whatever it is called.
  if (!tables.empty() && !is_workbook(path)) found.tables.front().name.clear();
  return found;
}

std::string canonical_name(const std::string& name) {
  if (name.starts_with("/vsi") || is_connection(name)) return name;
  std::error_code error;
  const std::filesystem::path path =
      std::filesystem::weakly_canonical(std::filesystem::absolute(name, error), error);
  return error ? name : path.string();
}

bool is_connection(const std::string& name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string::npos || colon < 2 || name.find('/') < colon) return false;
  if (name.compare(colon, 3, "://") == 0) return true;
  const auto is_prefix_letter = [](unsigned char letter) {
    return std::isupper(letter) != 0 || std::isdigit(letter) != 0;
  };
  bool has_prefix = std::ranges::all_of(name.substr(0, colon), is_prefix_letter);
  // Drivers take their prefixes in any letter case.
  for (int i = 0; i < GDALGetDriverCount() && !has_prefix; ++i) {
    const char* prefix = GDALGetMetadataItem(GDALGetDriver(i), GDAL_DMD_CONNECTION_PREFIX, nullptr);
    has_prefix = prefix != nullptr && EQUAL(name.substr(0, colon + 1).c_str(), prefix);
  }
  return has_prefix && !exists(name);
}

}  // namespace sepcircle::tool
