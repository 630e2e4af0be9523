#include "output/feature_maker.h"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "input/text.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

bool is_list(OGRFieldType type) {
  return type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList || type == OFTStringList;
}

}  // namespace

OGRSpatialReference undefined_plane() {
  OGRSpatialReference crs;
  crs.SetLocalCS("Undefined Cartesian SRS");  // By this name GDAL knows the GeoPackage's srs_id -1.
  return crs;
}

FeatureMaker::FeatureMaker(const job::Table& table, const OGRFeatureDefn* source, std::vector<int> copied,
                           Dialect dialect, const std::string& encoding)
    : dialect_{std::move(dialect)}, copied_{std::move(copied)} {
  std::vector<std::string> taken = dialect_.reserved_names;
  for (const job::Field& field : table.fields) {
    constexpr std::array types{OFTInteger, OFTInteger64, OFTReal, OFTString};
    add_field(std::make_unique<OGRFieldDefn>(field.name, types.at(static_cast<std::size_t>(field.type))));
    taken.emplace_back(field.name);
  }
  std::vector<std::string> names;
  for (const int index : copied_) {
    try {
      names.push_back(guarded(decoded_value(source->GetFieldDefn(index)->GetNameRef(), encoding).c_str()));
    } catch (const std::runtime_error& error) {
      throw error_of("the name of field {} of {} {}", index + 1, source->GetName(), error.what());
    }
  }
  names = job::copied_names(names, taken, dialect_.longest_name);
  for (std::size_t i = 0; i < names.size(); ++i) {
    // Only the type carries over: a feature may give several rows, and a domain belongs to its dataset.
    const OGRFieldDefn& own = *source->GetFieldDefn(copied_[i]);
    auto field = std::make_unique<OGRFieldDefn>(names[i].c_str(), own.GetType());
    field->SetSubType(own.GetSubType());
    field->SetWidth(own.GetWidth());
    field->SetPrecision(own.GetPrecision());
    add_field(std::move(field));
  }
  if (dialect_.lacks_geometry) add_field(std::make_unique<OGRFieldDefn>("WKT", OFTString));
  if (fields_.size() > dialect_.max_fields)
    throw error_of(
        "the output would have {} columns, and {} holds {}: leave some out of the input, or "
        "write CSV or FlatGeobuf",
        fields_.size(), dialect_.format, dialect_.max_fields);
}

void FeatureMaker::add_field(std::unique_ptr<OGRFieldDefn> field) {
  const OGRFieldType type = field->GetType();
  if ((dialect_.lacks_long_integers && type == OFTInteger64) || (dialect_.lacks_null && type == OFTInteger)) {
    field = std::make_unique<OGRFieldDefn>(field->GetNameRef(), OFTReal);
  } else if (std::ranges::count(dialect_.types_as_text, type) > 0) {
    field = std::make_unique<OGRFieldDefn>(field->GetNameRef(), OFTString);
  } else if (dialect_.is_shapefile && type == OFTReal && field->GetWidth() == 0) {
    // A shapefile's numbers are fixed-point text. This keeps 17 digits from 1e-23 to 1e22.
    field->SetWidth(64);
    field->SetPrecision(40);
  }
  // MapInfo's widths count bytes where others count letters, and its decimals hold no NaN.
  if (dialect_.is_mapinfo && (type == OFTString || type == OFTReal)) {
    field->SetWidth(0);
    field->SetPrecision(0);
  }
  fields_.push_back(std::move(field));
}

std::string FeatureMaker::guarded(const char* text) const {
  // GDAL writes such text as a formula.
  if (dialect_.is_ods && STARTS_WITH(text, "of:=")) return fmt::format("'{}", text);
  const std::string_view start = std::string_view{text}.substr(0, 1);
  const bool is_formula = dialect_.guards_formulas && !start.empty() &&
                          std::string_view{"=+-@\t\r"}.find(start) != std::string_view::npos;
  return is_formula && CPLGetValueType(text) == CPL_VALUE_STRING ? fmt::format("'{}", text) : text;
}

void FeatureMaker::set_null(OGRFeature& feature, int index) const {
  if (dialect_.lacks_null && feature.GetFieldDefnRef(index)->GetType() == OFTReal) {
    feature.SetField(index, std::numeric_limits<double>::quiet_NaN());
  } else {
    feature.SetFieldNull(index);
  }
}

void FeatureMaker::set_real(OGRFeature& feature, int index, double value) const {
  if (dialect_.is_csv) {
    feature.SetField(index, fmt::format("{}", value).c_str());
  } else {
    feature.SetField(index, value);
  }
}

void FeatureMaker::copy_field(OGRFeature& feature, int index, const OGRFeature& source,
                              int source_index) const {
  const OGRFieldDefn& field = *source.GetFieldDefnRef(source_index);
  if (source.IsFieldSetAndNotNull(source_index) == 0) {
    set_null(feature, index);
  } else if (field.GetType() == OFTReal) {
    const double value = source.GetFieldAsDouble(source_index);
    if (std::abs(value) > dialect_.largest_real || (value != 0 && std::abs(value) < dialect_.smallest_real))
      throw error_of("{} of feature {} is {}, which {} cannot hold: write a GeoPackage", field.GetNameRef(),
                     source.GetFID(), value, dialect_.format);
    set_real(feature, index, value);
  } else if (field.GetType() != OFTString && field.GetType() == feature.GetFieldDefnRef(index)->GetType()) {
    feature.SetField(index, source.GetRawFieldRef(source_index));
  } else if (is_list(field.GetType())) {
    // GDAL's plain text for a list does not show where its items end.
    const std::unique_ptr<char, void (*)(void*)> list{source.GetFieldAsSerializedJSon(source_index), VSIFree};
    set_text(feature, index, list.get(), source.GetFID());
  } else {
    const char* text = source.GetFieldAsString(source_index);
    set_text(feature, index, dialect_.guards_formulas || dialect_.is_ods ? guarded(text).c_str() : text,
             source.GetFID());
  }
}

void FeatureMaker::set_text(OGRFeature& feature, int index, const char* text,
                            std::optional<GIntBig> fid) const {
  const auto refuse = [&](const std::string& cause) {
    throw error_of("{} of {} {}", feature.GetFieldDefnRef(index)->GetNameRef(),
                   fid ? fmt::format("feature {}", *fid) : "a row", cause);
  };
  if (std::string_view{text}.size() > dialect_.longest_text)
    refuse(fmt::format("is longer than the {} bytes that {} holds: write a GeoPackage", dialect_.longest_text,
                       dialect_.format));
  // A double holds every whole number of 15 digits.
  if (feature.GetFieldDefnRef(index)->GetType() == OFTReal && std::string_view{text}.size() > 15)
    refuse(fmt::format("has more digits than {} holds: write a GeoPackage", dialect_.format));
  feature.SetField(index, text);
}

void FeatureMaker::fill(OGRFeature& feature, const job::Row& row, const std::any& attributes) const {
  Geometry geometry = row.geometry ? ogr_geometry(*row.geometry) : nullptr;
  if (geometry && feature.GetGeomFieldCount() > 0)
    geometry->assignSpatialReference(feature.GetGeomFieldDefnRef(0)->GetSpatialRef());
  if (dialect_.lacks_geometry) {
    const int last = feature.GetFieldCount() - 1;
    feature.SetFieldNull(last);
    if (geometry) set_text(feature, last, geometry->exportToWkt().c_str(), std::nullopt);
  } else {
    feature.SetGeometryDirectly(geometry.release());
  }
  if (!first_) return;
  int index = *first_;
  for (const job::Value& value : row.values) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
      feature.SetField(index, static_cast<GIntBig>(*whole));
    } else if (const auto* real = std::get_if<double>(&value)) {
      set_real(feature, index, *real);
    } else if (const auto* text = std::get_if<std::string_view>(&value)) {
      feature.SetField(index, guarded(std::string{*text}.c_str()).c_str());
    } else {
      set_null(feature, index);
    }
    ++index;
  }
  for (const int source_index : copied_)
    copy_field(feature, index++, *std::any_cast<const SourceFeature&>(attributes), source_index);
}

}  // namespace sepcircle::tool
