#include "input/dataset.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstring>
#include <filesystem>

#include "input/cut_text.h"
#include "input/drivers.h"
#include "input/files.h"
#include "input/gdal_errors.h"
#include "input/secrets.h"
#include "input/spreadsheet_layer.h"
#include "input/text.h"
#include "input/workbook.h"
#include "input/xml_coordinates.h"
#include "work/errors.h"
#include "work/lazy.h"

namespace sepcircle::tool {
namespace {

bool is_workbook(const std::string& path) { return has_extension(path, {"xlsx", "xlsm", "xls", "ods"}); }

/// Drivers rewind, which a pipe cannot, so standard input is kept in memory.
std::string spooled_input() {
  constexpr const char* path = "/vsimem/sepcircle/stdin";
  static const Lazy<std::string> input;
  const std::string& bytes = input.get([] {
    std::string all;
    std::array<char, 1U << 16U> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), stdin))
      all.append(block.data(), size);
    return all;
  });
  if (bytes.empty()) throw std::runtime_error{"standard input is empty"};
  // GDAL only reads them.
  if (!exists(path))
    VSIFCloseL(VSIFileFromMemBuffer(path, reinterpret_cast<GByte*>(const_cast<char*>(bytes.data())),
                                    bytes.size(), FALSE));
  return path;
}

std::string first_bytes(const std::string& path) {
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file{VSIFOpenL(path.c_str(), "rb"), VSIFCloseL};
  std::array<char, 512> block{};
  return {block.data(), file ? VSIFReadL(block.data(), 1, block.size(), file.get()) : 0};
}

/// Excel's own formats have zero bytes from the start, as only UTF-16 has among texts.
bool is_text(const std::string& path) {
  const std::string start = first_bytes(path);
  return start.find('\0') == std::string::npos || marked_encoding(start) != nullptr;
}

/// GDAL reads JSON in UTF-8 only.
std::string json_in_utf8(const std::string& path) {
  const char* marked = marked_encoding(first_bytes(path));
  if (marked == nullptr || EQUAL(marked, "UTF-8")) return path;
  std::string copy = name_for_copy(path);
  write_bytes(copy, decoded_file(bytes_of(path), ""));
  return copy;
}

/// GDAL can rebuild a missing .shx, but writes it beside the .shp. So it is given a copy in memory.
std::string copy_to_restore(const std::string& path, Dataset& dataset) {
  const std::string copy = name_for_copy(path);
  for (const char* extension : {"shp", "dbf", "prj", "cpg"}) {
    const std::optional<std::string> part = sidecar(path, extension);
    if (!part) continue;
    write_bytes(std::string{CPLResetExtension(copy.c_str(), extension)}, bytes_of(*part));
    dataset.mended_files.push_back(*part);
  }
  return CPLResetExtension(copy.c_str(), "shp");
}

std::string projection_beside(const std::string& path, Dataset& dataset) {
  const std::optional<std::string> file = sidecar(path, "prj");
  if (file) dataset.mended_files.push_back(*file);
  return file ? bytes_of(*file) : "";
}

void open_spreadsheet(const std::string& path, const job::Request& request, Dataset& dataset) {
  load_spreadsheet(parse_spreadsheet(decoded_file(bytes_of(path), request.encoding), request),
                   CPLGetBasename(path.c_str()), projection_beside(path, dataset), dataset);
}

void open_workbook(const std::string& path, const job::Request& request, Dataset& dataset) {
  for (const auto& [name, sheet, fault] : read_workbook(path, request)) {
    load_spreadsheet(sheet.value_or(Spreadsheet{{}, {}, '\t'}), name, projection_beside(path, dataset),
                     dataset);
    dataset.sheets[name].refusal = fault;
  }
}

void open_named(const job::Request& request, Dataset& dataset) {
  refuse_missing_format(dataset.name);
  decoded_file("", request.encoding);  // Of an unknown encoding, GDAL would only warn.
  const bool is_piped = dataset.name == "/vsistdin/";
  std::string path = is_piped ? spooled_input() : dataset.name;
  if (has_extension(path, {"zip"}) && !path.starts_with("/vsi") && exists(path)) path = inside_zip(path);
  // GDAL keeps SQLite's locks on a file that it opens twice only if it is spelt the same.
  if (has_extension(path, {"gpkg", "sqlite", "db"}) && exists(path) &&
      has_extension(canonical_name(path), {"gpkg", "sqlite", "db"}))
    path = canonical_name(path);
  dataset.path = path;
  if (std::error_code ignored; std::filesystem::file_size(path, ignored) == 0)
    throw std::runtime_error{"it is empty"};
  const bool is_json = has_extension(path, {"geojson", "json", "geojsonl", "geojsons"}) && exists(path);
  if (is_json) path = json_in_utf8(path);
  const bool is_for_gdal =
      !request.open_options.empty() || (has_extension(path, {"csv"}) && sidecar(path, "csvt"));
  if (has_extension(path, {"csv", "tsv", "txt"}) && !is_for_gdal && exists(path))
    return open_spreadsheet(path, request, dataset);
  // Web sites often save plain text under Excel's old extension.
  if (has_extension(path, {"xls"}) && exists(path) && is_text(path))
    return open_spreadsheet(path, request, dataset);
  if (is_workbook(path) && exists(path)) return open_workbook(path, request, dataset);
  if (has_extension(path, {"kml", "kmz"}) && exists(path)) path = dataset.kml.mend(path);

  note_secrets_behind(path);
  CPLStringList options;
  for (const std::string& option : request.open_options) options.AddString(option.c_str());
  options.SetNameValue("INTERLEAVED_READING", nullptr);
  const DriverSettings settings;
  const bool is_shapefile = has_extension(path, {"shp"}) && exists(path);
  if (is_shapefile && !request.encoding.empty() && !sidecar(path, "cpg"))
    options.SetNameValue("ENCODING", request.encoding.c_str());
  const bool lacks_index = is_shapefile && !sidecar(path, "shx");
  if (lacks_index) path = copy_to_restore(path, dataset);
  const CPLConfigOptionSetter restore{"SHAPE_RESTORE_SHX", lacks_index ? "YES" : "NO", true};

  ErrorTrap trap{is_json || is_piped || has_extension(path, {"gz", "topojson"})};
  dataset.gdal.reset(
      GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, nullptr, options.List()));
  if (dataset.gdal && std::strstr(dataset.gdal->GetDriverName(), "JSON") != nullptr)
    dataset.loss = trap.loss();
  if (dataset.gdal) {
    try {
      const std::string_view driver = dataset.gdal->GetDriverName();
      if (driver == "GML" || driver == "NAS" || driver == "GPX") check_xml_coordinates(path);
      refuse_cut_text(*dataset.gdal, path, trap);
      return refuse_unread_log(*dataset.gdal, path);
    } catch (const std::runtime_error&) {
      trap.forget();
      throw;
    }
  }
  if (!is_piped) throw std::runtime_error{CPLString{trap.cause()}.replaceAll(path, dataset.name)};
  trap.forget();
  open_spreadsheet(path, request, dataset);
}

/// The subset comes last, as SQL may hold any letter. The other two may come in either order.
Dataset with_settings(const std::string& name) {
  Dataset dataset{name};
  const auto take = [&](std::string_view marker, std::size_t at) -> std::optional<std::string> {
    if (at == std::string::npos) return std::nullopt;
    std::string value = dataset.name.substr(at + marker.size());
    dataset.name.erase(at);
    return value;
  };
  constexpr std::string_view subset = "|subset=";
  constexpr std::string_view layer = "|layername=";
  constexpr std::string_view clearance = "|clearance=";
  dataset.subset = take(subset, name.find(subset)).value_or("");
  const std::size_t layer_at = dataset.name.rfind(layer);
  const std::size_t clearance_at = dataset.name.rfind(clearance);
  if (clearance_at > layer_at) dataset.clearance = take(clearance, clearance_at);
  dataset.layer = take(layer, layer_at).value_or("");
  if (clearance_at < layer_at) dataset.clearance = take(clearance, clearance_at);
  return dataset;
}

bool has_geometry(OGRLayer& layer, const job::Request& request) {
  const auto has = [&](const std::string& field) {
    return !field.empty() && layer.GetLayerDefn()->GetFieldIndex(field.c_str()) >= 0;
  };
  return layer.GetGeomType() != wkbNone || has(request.geometry_field) ||
         (has(request.x_field) && has(request.y_field));
}

}  // namespace

std::shared_ptr<Dataset> open_dataset(const std::string& name, const job::Request& request) {
  auto dataset = std::make_shared<Dataset>(with_settings(name));
  try {
    open_named(request, *dataset);
  } catch (const std::runtime_error& error) {
    std::string_view cause = error.what();
    if (cause.starts_with(dataset->name + ": ")) cause.remove_prefix(dataset->name.size() + 2);
    throw error_of("cannot open {}: {}", job::printable_name(dataset->name), cause);
  }
  return dataset;
}

OGRLayer& Dataset::choose_layer(const std::string& wanted, std::string_view option,
                                const job::Request& request) const {
  const std::string& chosen = wanted.empty() ? layer : wanted;
  std::vector<OGRLayer*> layers;
  for (OGRLayer* candidate : gdal->GetLayers()) layers.push_back(candidate);
  // Looking at a server's other tables could wait for another session's lock.
  const auto named = std::ranges::find(layers, chosen, [](OGRLayer* each) { return each->GetDescription(); });
  if (!chosen.empty() && named != layers.end() && has_geometry(**named, request)) layers = {*named};
  std::erase_if(layers, [&](OGRLayer* candidate) { return !has_geometry(*candidate, request); });
  if (chosen.empty()) drop_idle_layers(*gdal, layers);
  std::vector<std::string> names(layers.size());
  std::ranges::transform(layers, names.begin(), [](OGRLayer* candidate) { return candidate->GetName(); });
  const std::string shown = job::printable_name(name);
  if (layers.empty())
    throw error_of(
        "{} has no layer with geometry: if columns hold it, name them with --x-field and "
        "--y-field, or --geometry-field",
        shown);
  if (chosen.empty() && layers.size() > 1)
    throw error_of<job::UsageError>("{} has {} layers ({}): choose one with {}", shown, layers.size(),
                                    fmt::join(names, ", "), option);
  OGRLayer* found = chosen.empty() ? layers.front() : gdal->GetLayerByName(chosen.c_str());
  if (found == nullptr || !has_geometry(*found, request))
    throw error_of("{} has no layer {} with geometry: it has {}", shown, chosen, fmt::join(names, ", "));
  if (const auto sheet = sheets.find(found->GetName());
      sheet != sheets.end() && !sheet->second.refusal.empty())
    throw error_of("cannot read {} of {}: {}", sheet->first, shown, sheet->second.refusal);
  read_only(*gdal, *found);
  return *found;
}

Provenance Dataset::provenance(OGRLayer& chosen) const {
  Provenance found = provenance_of(path, *gdal, chosen);
  for (const std::string& file : mended_files)
    std::ranges::copy(files_named_in(file), std::back_inserter(found.files));
  std::ranges::copy(files_named_in(name), std::back_inserter(found.files));
  // A file of text is one table, whatever it is called.
  if (!sheets.empty() && !is_workbook(path)) found.tables.front().name.clear();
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
