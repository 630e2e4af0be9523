#include "output/format.h"

#include <fmt/core.h>

#include <cfloat>

#include "input/files.h"
#include "input/formats/formats.h"
#include "job/request/command.h"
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
    throw error_of<job::UsageError>("cannot write {}: {}", printable_name(request.output), error.what());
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
      printable_name(request.output));
}

void add_all(const std::vector<std::string>& pairs, CPLStringList& options) {
  for (const std::string& pair : pairs) {
    const std::size_t equals = pair.find('=');
    options.SetNameValue(pair.substr(0, equals).c_str(), pair.substr(equals + 1).c_str());
  }
}

}  // namespace

Format::Format(const job::Request& request) : request_{request}, driver_{find_driver(request)} {}

bool Format::is_any_of(std::initializer_list<std::string_view> names) const {
  return std::ranges::count(names, driver_->GetDescription()) > 0;
}

bool Format::names_crs_by_code() const {
  return is_any_of({"GML", "JML"}) || (is("GeoJSON") && !layer_options().FetchBool("RFC7946", false));
}

std::optional<OGRSpatialReference> Format::stored_crs(const std::optional<OGRSpatialReference>& crs) const {
  if (!crs) return is("GPKG") ? std::optional{undefined_plane()} : std::nullopt;
  if (!names_crs_by_code() || crs->GetAuthorityName(nullptr) != nullptr) return crs;
  // A .prj file often spells out a CRS that has a code. PROJ is 70% sure of one that differs only in its
  // names.
  const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> match{
      crs->FindBestMatch(70), [](OGRSpatialReference* own) { own->Release(); }};
  if (!match || match->IsSameGeogCS(&*crs) == 0) return crs;  // PROJ also matches a datum that is unknown.
  match->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return *match;
}

bool Format::can_name(const OGRSpatialReference& crs) const {
  if (is("MapInfo File")) {
    // GDAL writes a projection that MapInfo lacks as no projection.
    const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
    char* text = nullptr;
    OGRSpatialReference read;
    if (crs.exportToMICoordSys(&text) == OGRERR_NONE) read.importFromMICoordSys(text);
    CPLFree(text);
    return read.IsProjected() == crs.IsProjected();
  }
  if (!names_crs_by_code() || crs.IsLocal() != 0) return true;
  const char* authority = crs.GetAuthorityName(nullptr);
  if (authority != nullptr) return !is("JML") || EQUAL(authority, "EPSG");
  // GeoJSON that names no CRS is in WGS 84.
  return is("GeoJSON") && crs.IsGeographic() != 0 && crs.IsDerivedGeographic() == 0 &&
         crs.GetSemiMajor() == SRS_WGS84_SEMIMAJOR && crs.GetPrimeMeridian() == 0;
}

void Format::check(const std::optional<OGRSpatialReference>& crs, const job::Warn& warn) const {
  if (is("GPX") && (request_.geometry != "center" || !crs || crs->IsGeographic() == 0))
    throw job::UsageError{
        "GPX holds only points in degrees: give --geometry center, on layers in longitude and latitude"};
  const bool is_on_earth = is_any_of(
      {"GeoJSON", "GeoJSONSeq", "JSONFG", "KML", "LIBKML", "GeoRSS", "MapML", "MVT", "MBTiles", "PMTiles"});
  if (is_on_earth && (!crs || crs->IsLocal() != 0))
    throw error_of(
        "{} always lies on the Earth, but the input has no CRS that does: state one with {}, or write a "
        "GeoPackage or CSV",
        driver_->GetDescription(),
        request_.command->input_name() != nullptr ? "--inside-crs" : "--obstacle-crs");
  if (const auto stored = stored_crs(crs); stored && !can_name(*stored))
    throw error_of(
        "{} cannot name this CRS ({}): reproject with --output-crs EPSG:4326, or write a GeoPackage",
        driver_->GetDescription(), stored->GetName());
  if (!has_fields())
    warn(fmt::format("{} holds only the geometry, not the fields", driver_->GetDescription()));
}

bool Format::can(const char* capability) const { return has_item(*driver_, capability); }

bool Format::has_curves() const {
  // The GML and SQLite drivers claim curves, but turn them into chords in one of their dialects.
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
  if ((is("SQLite") || is("PostgreSQL")) && layer_options().FetchBool("LAUNDER", true))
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
  // By that standard GDAL would round to a centimetre, which can make a polygon invalid.
  if (options.FetchBool("RFC7946", false) && options["COORDINATE_PRECISION"] == nullptr)
    options.SetNameValue("COORDINATE_PRECISION", "15");
  options.SetNameValue("OVERWRITE", nullptr);  // With it, GDAL would drop a table that no guard has seen.
  return options;
}

std::vector<OGRFieldType> Format::types_as_text() const {
  const char* listed = driver_->GetMetadataItem(GDAL_DMD_CREATIONFIELDDATATYPES);
  const CPLStringList held{CSLTokenizeString(listed != nullptr ? listed : "")};
  std::vector<OGRFieldType> types;
  for (const OGRFieldType type : {OFTDate, OFTTime, OFTDateTime, OFTBinary, OFTIntegerList, OFTInteger64List,
                                  OFTRealList, OFTStringList}) {
    // GeoJSONSeq holds the times that it does not list.
    if (!is("GeoJSONSeq") && held.FindString(OGRFieldDefn::GetFieldTypeName(type)) < 0) types.push_back(type);
  }
  // The formats listed here drop a time's zone or its fraction of a second.
  if (is_any_of({"XLSX", "ODS", "MapInfo File", "netCDF", "ESRI Shapefile"}))
    types.insert(types.end(), {OFTTime, OFTDateTime});
  if (is("OpenFileGDB")) types.push_back(OFTTime);  // GDAL writes it as a date.
  if (is("netCDF")) types.push_back(OFTDate);       // GDAL writes a null date as a date.
  if (is("CSV")) types.push_back(OFTReal);          // GDAL would round it to 15 digits.
  return types;
}

Dialect Format::dialect() const {
  Dialect dialect{is("ESRI Shapefile"), is("CSV"), is("CSV") && !request_.no_formula_guard};
  dialect.format = driver_->GetDescription();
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
  dialect.lacks_null = is_any_of({"MapInfo File", "netCDF", "OGR_GMT"});
  dialect.lacks_long_integers = dialect.lacks_null || is_any_of({"OpenFileGDB", "Geoconcept"});
  dialect.types_as_text = types_as_text();
  if (is_any_of({"GeoJSON", "GeoJSONSeq", "XLSX", "ODS"})) dialect.largest_real = DBL_MAX;
  if (is("ESRI Shapefile")) {
    dialect.smallest_real = 1e-23;
    dialect.largest_real = 1e22;
  }
  dialect.is_mapinfo = is("MapInfo File");
  dialect.is_ods = is("ODS");
  return dialect;
}

}  // namespace sepcircle::tool
