#include "output/format.h"

#include <fmt/core.h>

#include "input/drivers.h"
#include "input/files.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

bool has_item(GDALDriver& driver, const char* item) { return driver.GetMetadataItem(item) != nullptr; }
bool writes_vectors(GDALDriver& driver) {
  return has_item(driver, GDAL_DCAP_VECTOR) && has_item(driver, GDAL_DCAP_CREATE);
}

bool claims(GDALDriver& driver, const std::string& name) {
  const char* prefix = driver.GetMetadataItem(GDAL_DMD_CONNECTION_PREFIX);
  if (prefix != nullptr && STARTS_WITH_CI(name.c_str(), prefix)) return true;
  const char* extensions = driver.GetMetadataItem(GDAL_DMD_EXTENSIONS);
  const CPLStringList endings{CSLTokenizeString(extensions != nullptr ? extensions : "")};
  return std::any_of(endings.List(), endings.List() + endings.size(), [&](const char* ending) {
    return CPLString{name}.tolower().endsWith(fmt::format(".{}", ending));
  });
}

GDALDriver* find_driver(const job::Request& request) {
  GDALDriverManager& drivers = *GetGDALDriverManager();
  try {
    refuse_missing_format(request.output, request.format);
  } catch (const std::runtime_error& error) {
    throw error_of<job::UsageError>("cannot write {}: {}", job::printable_name(request.output), error.what());
  }
  std::string name = request.format;
  if (name.empty() && request.output.starts_with("postgresql://")) name = "PostgreSQL";
  if (!name.empty()) {
    GDALDriver* driver = drivers.GetDriverByName(name.c_str());
    if (driver != nullptr && writes_vectors(*driver)) return driver;
    throw error_of<job::UsageError>("GDAL cannot write vectors as {}: see ogrinfo --formats", name);
  }
  for (int i = 0; i < drivers.GetDriverCount(); ++i) {
    if (writes_vectors(*drivers.GetDriver(i)) && claims(*drivers.GetDriver(i), request.output))
      return drivers.GetDriver(i);
  }
  throw error_of<job::UsageError>(
      "cannot tell the format of {}: end it in .gpkg, .shp or the like, or give -f",
      job::printable_name(request.output));
}

void add_all(const std::vector<std::string>& pairs, CPLStringList& options) {
  for (const std::string& pair : pairs) {
    const std::size_t equals = pair.find('=');
    options.SetNameValue(pair.substr(0, equals).c_str(), pair.substr(equals + 1).c_str());
  }
}

}  // namespace

Format::Format(const job::Request& request) : request_{request}, driver_{find_driver(request)} {}

void Format::check(const std::optional<OGRSpatialReference>& crs, const job::Warn& warn) const {
  const char* authority = crs ? crs->GetAuthorityName(nullptr) : nullptr;
  const bool has_code = authority != nullptr && (EQUAL(authority, "EPSG") || EQUAL(authority, "OGC"));
  const bool is_degrees_on_earth =
      crs && crs->IsGeographic() != 0 && crs->GetSemiMajor() == SRS_WGS84_SEMIMAJOR;
  if (is("GeoJSON") && crs && !has_code && !is_degrees_on_earth &&
      !layer_options().FetchBool("RFC7946", false))
    warn(
        "GeoJSON cannot name a CRS that has no EPSG code, so the output will be read as WGS 84 degrees: "
        "write a GeoPackage, or give --lco RFC7946=YES to reproject it");
  if (is("GPX") && (request_.geometry != "center" || !crs || crs->IsGeographic() == 0))
    throw job::UsageError{
        "GPX holds only points in degrees: give --geometry center, on layers in longitude and latitude"};
}

bool Format::can(const char* capability) const { return has_item(*driver_, capability); }

bool Format::has_curves() const {
  // These drivers claim curves, but turn them into chords in one of their dialects.
  if (is("GML") && EQUAL(dataset_options().FetchNameValueDef("FORMAT", ""), "GML2")) return false;
  if (!is("SQLite")) return can(GDAL_DCAP_CURVE_GEOMETRIES);
  if (EQUAL(layer_options().FetchNameValueDef("FORMAT", ""), "SPATIALITE")) return false;
  const std::string path = canonical_name(request_.output);
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const GDALDatasetUniquePtr existing{exists(path) ? GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR)
                                                   : nullptr};
  return existing ? existing->TestCapability(ODsCCurveGeometries) != 0
                  : !dataset_options().FetchBool("SPATIALITE", false);
}

std::string Format::stored_name(std::string layer) const {
  const auto replace = [&](const auto& is_refused) { std::ranges::replace_if(layer, is_refused, '_'); };
  if (is("SQLite") && layer_options().FetchBool("LAUNDER", true))
    replace([](char letter) { return letter == '-' || letter == '#' || letter == '\''; });
  if (is("OpenFileGDB")) {
    replace([](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; });
    if (layer.find_first_of("0123456789") == 0) layer.insert(0, "_");
  }
  return layer;
}

bool Format::has_layers() const {
  return is_container() || is_connection(request_.output) ||
         (can(GDAL_DCAP_MULTIPLE_VECTOR_LAYERS) && has_fields() && !is("ESRI Shapefile") &&
          !is("MapInfo File"));
}

std::vector<std::string> Format::sidecar_extensions() const {
  if (is("ESRI Shapefile")) return {"shp", "shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx"};
  if (is("MapInfo File") && EQUAL(CPLGetExtension(request_.output.c_str()), "tab"))
    return {"dat", "map", "id", "ind"};
  if (is("MapInfo File")) return {"mif", "mid"};
  if (is("GML")) return {"xsd", "gfs"};
  if (is("CSV")) return {"csvt"};
  return {};
}

CPLStringList Format::dataset_options() const {
  CPLStringList options;
  if (is("GPX")) add_all({"GPX_USE_EXTENSIONS=YES"}, options);  // Without this, GPX takes no fields.
  add_all(request_.dataset_options, options);
  return options;
}

CPLStringList Format::layer_options() const {
  CPLStringList options;
  if (is("CSV")) add_all({"GEOMETRY=AS_WKT", "STRING_QUOTING=IF_NEEDED"}, options);
  if (is("ESRI Shapefile")) add_all({"ENCODING=UTF-8"}, options);
  // With 17 digits GDAL takes a run of zeros or nines for noise, and drops the digit after it.
  if (is("GeoJSON") || is("GeoJSONSeq")) add_all({"SIGNIFICANT_FIGURES=20"}, options);
  if (is("GeoJSONSeq")) add_all({"COORDINATE_PRECISION=15"}, options);
  if (is("FlatGeobuf")) add_all({"SPATIAL_INDEX=NO"}, options);  // FlatGeobuf's index would reorder the rows.
  add_all(request_.layer_options, options);
  options.SetNameValue("OVERWRITE", nullptr);  // With it, GDAL would drop a table that no guard has seen.
  return options;
}

Dialect Format::dialect() const {
  Dialect dialect{is("ESRI Shapefile"), is("CSV"), is("CSV") && !request_.no_formula_guard};
  dialect.lacks_geometry = is("XLSX") || is("ODS");
  if (is("CSV") || dialect.lacks_geometry) dialect.reserved_names = {"WKT"};
  const auto limit = [&](const char* format, std::size_t name, std::size_t text) {
    dialect.format = format;
    dialect.longest_name = name;
    dialect.longest_text = text;
  };
  if (is("ESRI Shapefile")) limit("a shapefile", 10, 254);
  if (is("MapInfo File")) limit("MapInfo", 31, 254);
  if (is("XLSX")) limit("a cell of Excel", 63, 32767);
  if (is("OpenFileGDB") || is("Geoconcept")) dialect.format = driver_->GetDescription();
  const auto limit_fields = [&](const char* format, std::size_t most) {
    dialect.format = format;
    dialect.max_fields = most;
  };
  // In a database, the key and the geometry take two of the columns.
  if (is("GPKG")) limit_fields("a GeoPackage", 2000 - 2);
  if (is("SQLite")) limit_fields("SQLite", 2000 - 3);  // GDAL reads the rowid too.
  if (is("PostgreSQL")) limit_fields("PostgreSQL", 1600 - 2);
  // The header of a dBASE file takes 33 bytes and 32 for each field. Its length has 16 bits, or for
  // MapInfo 15.
  if (is("ESRI Shapefile")) dialect.max_fields = 2046;
  if (is("MapInfo File") && EQUAL(CPLGetExtension(request_.output.c_str()), "tab")) dialect.max_fields = 1022;
  dialect.lacks_long_integers = is("MapInfo File") || is("OpenFileGDB") || is("Geoconcept");
  dialect.is_mapinfo = is("MapInfo File");
  dialect.is_ods = is("ODS");
  return dialect;
}

}  // namespace sepcircle::tool
