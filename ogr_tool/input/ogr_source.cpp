#include "input/ogr_source.h"

#include "adapters/ogr_crs.h"
#include "input/attribute_filter.h"
#include "input/drivers.h"
#include "input/field_geometry.h"
#include "input/gdal_errors.h"
#include "input/header.h"
#include "input/secrets.h"
#include "input/text.h"
#include "sepcircle/ogr.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

OgrSource::Crs known_crs(const OGRSpatialReference* crs) {
  return describe_crs(crs) ? OgrSource::Crs{*crs} : std::nullopt;
}

OgrSource::Crs crs_of_srid(int srid) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  OGRSpatialReference crs;
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return crs.importFromEPSG(srid) == OGRERR_NONE ? OgrSource::Crs{crs} : std::nullopt;
}

/// Returns a field as text, with every digit of a real.
std::string text_of(const OGRFeature& feature, int field) {
  const bool is_real =
      feature.GetFieldDefnRef(field)->GetType() == OFTReal && feature.IsFieldSetAndNotNull(field) != 0;
  return is_real ? fmt::format("{}", feature.GetFieldAsDouble(field)) : feature.GetFieldAsString(field);
}

}  // namespace

OGRSpatialReference parse_crs(const std::string& text, std::string_view option) {
  const ErrorTrap trap;
  OGRSpatialReference crs;
  const std::array<const char*, 2> offline{"ALLOW_NETWORK_ACCESS=NO", nullptr};
  if (crs.SetFromUserInput(text.c_str(), offline.data()) != OGRERR_NONE)
    throw error_of<job::UsageError>("{} {} is no CRS that PROJ knows: give one such as EPSG:4326", option,
                                    text);
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

job::Transform checked_transform(const OGRSpatialReference& from, const OGRSpatialReference& to,
                                 std::string_view what, std::string_view cure) {
  const ErrorTrap trap;
  job::Transform transform = transform_between(from, to);
  trap.check(transform != nullptr,
             fmt::format("cannot reproject {} from {} to {}", what, from.GetName(), to.GetName()));
  if (is_datum_shift_guessed(from, to))
    throw error_of(
        "cannot reproject {} from {} to {}, as the shift between their datums could only be guessed: {}",
        what, from.GetName(), to.GetName(), cure);
  return transform;
}

OgrSource::OgrSource(std::shared_ptr<Dataset> dataset, OGRLayer& layer, const job::Request& request)
    : dataset_{std::move(dataset)},
      layer_{layer},
      name_{printable_layer_name(layer.GetName(), dataset_->path)},
      provenance_{dataset_->provenance(layer)},
      encoding_{request.encoding},
      loss_{dataset_->loss},
      driver_{dataset_->gdal->GetDriverName()},
      chord_turns_{chord_turns_of(driver_)} {
  if (const auto sheet = dataset_->sheets.find(layer_.GetName()); sheet != dataset_->sheets.end()) {
    has_requested_columns_ = sheet->second.has_requested_columns;
    crs_ = known_crs(layer.GetSpatialRef());
    srid_ = sheet->second.srid;
  } else {
    is_json_ = driver_.find("JSON") != std::string::npos;
    choose_columns(request);
  }
  if (srid_ != 0) crs_ = crs_of_srid(srid_);
  clearance = dataset_->clearance;
  attribute_names = field_names(fields());
}

void OgrSource::choose_columns(const job::Request& request) {
  if (!request.geometry_field.empty()) {
    const int geometry = fields().GetGeomFieldIndex(request.geometry_field.c_str());
    if (geometry >= 0) geometry_ = geometry;
    if (geometry < 0) wkt_ = fields().GetFieldIndex(request.geometry_field.c_str());
    has_requested_columns_ = geometry >= 0 || wkt_ >= 0;
  }
  if (!has_requested_columns_ && fields().GetGeomFieldCount() > 1)
    throw error_of("the geometry of {} could be in '{}', or in '{}': choose with --geometry-field", title(),
                   fields().GetGeomFieldDefn(0)->GetNameRef(), fields().GetGeomFieldDefn(1)->GetNameRef());
  if (geometry_ < fields().GetGeomFieldCount())
    crs_ = known_crs(fields().GetGeomFieldDefn(geometry_)->GetSpatialRef());
  if (wkt_ >= 0) take_srid_from_text();
  if (has_requested_columns_ || request.x_field.empty()) return;
  const std::array columns{fields().GetFieldIndex(request.x_field.c_str()),
                           fields().GetFieldIndex(request.y_field.c_str())};
  if (columns[0] < 0 || columns[1] < 0 || has_own_geometry()) return;
  coordinates_ = columns;
  has_requested_columns_ = true;
  if (are_named_for_degrees(request.x_field, request.y_field) && !claims_degrees())
    crs_ = parse_crs("EPSG:4326", "");
}

/// Some formats, such as GeoJSON, give every layer a geometry field, even if all its values are null.
bool OgrSource::has_own_geometry() {
  if (layer_.GetGeomType() == wkbNone) return false;
  bool has_one = false;
  for (const auto& feature : layer_) {
    has_one = feature->GetGeometryRef() != nullptr;
    if (has_one) break;
  }
  layer_.ResetReading();
  return has_one;
}

void OgrSource::take_srid_from_text() {
  CellGeometry first;
  for (const auto& feature : layer_) {
    std::string fault;
    first = geometry_from_text(feature->GetFieldAsString(wkt_), fault);
    if (first.geometry) break;
  }
  layer_.ResetReading();
  srid_ = first.srid;
}

void OgrSource::refuse_unknown_srid(std::string_view option) const {
  if (srid_ != 0 && !crs_)
    throw error_of(
        "the SRID {} of {} is no EPSG code that PROJ knows: state the CRS with {}, or give --planar", srid_,
        title(), option);
}

std::optional<Box> OgrSource::bounds() {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  OGREnvelope box;
  if (wkt_ >= 0 || coordinates_[0] >= 0 || layer_.TestCapability(OLCFastGetExtent) == 0 ||
      layer_.GetExtent(geometry_, &box, FALSE) != OGRERR_NONE)
    return std::nullopt;
  // Some formats keep bounds to only seven digits.
  return Box{{box.MinX, box.MinY}, {box.MaxX, box.MaxY}}.grown(1e-6 *
                                                               (std::abs(box.MinX) + std::abs(box.MinY)));
}

std::optional<std::size_t> OgrSource::size() {
  const GIntBig count = layer_.TestCapability(OLCFastFeatureCount) != 0 ? layer_.GetFeatureCount() : -1;
  return count < 0 ? std::nullopt : std::optional{static_cast<std::size_t>(count)};
}

/// The driver compares a filter with the bytes that it has, so letters beyond ASCII match only in UTF-8.
void OgrSource::refuse_text_that_a_filter_misses(std::string_view option) {
  const DriverSettings settings;
  for (const auto& feature : layer_) {
    for (int i = 0; i < feature->GetFieldCount(); ++i) {
      const OGRFieldDefn& field = *feature->GetFieldDefnRef(i);
      if (field.GetType() != OFTString || CPLIsUTF8(feature->GetFieldAsString(i), -1) != 0) continue;
      throw error_of("{} of feature {} of {} is not UTF-8, so {} cannot match it: {}", field.GetNameRef(),
                     feature->GetFID(), title(), option,
                     driver_ == "ESRI Shapefile" && encoding_.empty()
                         ? "name its encoding, most likely with --encoding CP1252"
                         : "convert the file to UTF-8");
    }
  }
  layer_.ResetReading();
}

void OgrSource::filter(const std::string& where, std::string_view option) {
  const std::string& subset = dataset_->subset;
  if (where.empty() && subset.empty()) return;
  if (where.empty()) option = "the subset";
  filtered_ = fmt::format(" with {}", option);
  const bool is_ascii =
      std::ranges::all_of(where + subset, [](unsigned char letter) { return letter < 0x80; });
  if (!is_ascii && (is_json_ || layer_.TestCapability(OLCStringsAsUTF8) == 0))
    refuse_text_that_a_filter_misses(option);
  // Each is tried alone first, so that a complaint names the right one.
  set_attribute_filter(*dataset_->gdal, layer_, subset, "the subset");
  set_attribute_filter(*dataset_->gdal, layer_, where, option);
  if (!subset.empty() && !where.empty())
    set_attribute_filter(*dataset_->gdal, layer_, fmt::format("({}) AND ({})", subset, where), option);
}

void OgrSource::project_to(const OgrSource& target, std::string_view own_option,
                           std::string_view target_option) {
  if (!crs_ && !target.crs_) return;
  if (!crs_ || !target.crs_) {
    const OgrSource& known = crs_ ? *this : target;
    throw error_of("{} has no CRS but {} is in {}: state it with {}", crs_ ? target.name() : name(),
                   known.name(), known.crs_->GetName(), crs_ ? target_option : own_option);
  }
  if (crs_->IsSame(&*target.crs_) != 0) return;
  own_crs = {describe_crs(&*crs_).value(),
             checked_transform(*crs_, *target.crs_, name(),
                               fmt::format("state a CRS with a known datum, with {} or {}; or reproject it "
                                           "with ogr2ogr, which takes the guess",
                                           own_option, target_option))};
}

Geometry OgrSource::read_geometry(OGRFeature& feature, job::Record& record) {
  Geometry geometry;
  if (wkt_ >= 0) {
    CellGeometry cell = geometry_from_text(feature.GetFieldAsString(wkt_), record.fault);
    zone_.check(zone_of_srid(cell.srid), title());
    geometry = std::move(cell.geometry);
  } else if (const auto [x, y] = coordinates_; x >= 0) {
    geometry = point_from({fields().GetFieldDefn(x)->GetNameRef(), text_of(feature, x)},
                          {fields().GetFieldDefn(y)->GetNameRef(), text_of(feature, y)}, claims_degrees(), {},
                          record.fault);
  } else {
    geometry.reset(feature.StealGeometry(geometry_));
    if (geometry) record.fault = dataset_->kml.fault_of(*geometry);
    if (geometry && chord_turns_) geometry = with_arcs(std::move(geometry), *chord_turns_);
    if (!geometry && driver_ == "CSV") {
      if (!csv_cells_) csv_cells_.emplace(*dataset_->gdal, layer_);
      record.fault = csv_cells_->fault_of(record.fid);
    }
    // A VRT makes geometry of a column's text, and says nothing if it cannot.
    for (int i = 0; !geometry && driver_ == "OGR_VRT" && i < feature.GetFieldCount() && record.fault.empty();
         ++i) {
      if (looks_like_geometry(feature.GetFieldAsString(i)))
        geometry_from_text(feature.GetFieldAsString(i), record.fault);
    }
    if (!record.fault.empty()) geometry.reset();
  }
  if (const auto sheet = dataset_->sheets.find(layer_.GetName()); sheet != dataset_->sheets.end()) {
    if (const auto& zones = sheet->second.zones; geometry && !zones.empty())
      zone_.check(zones.at(static_cast<std::size_t>(record.fid - 1)), title());
    if (const auto doubt = sheet->second.doubts.find(record.fid); doubt != sheet->second.doubts.end())
      throw error_of("feature {} of {} {}", record.fid, title(), doubt->second);
    if (const auto fault = sheet->second.faults.find(record.fid); fault != sheet->second.faults.end())
      record.fault = fault->second;
  }
  return geometry;
}

std::optional<job::Record> OgrSource::next() {
  ErrorTrap trap{is_json_};
  std::optional<DriverSettings> settings;
  if (DriverSettings::matter_to(driver_)) settings.emplace();
  OGRFeatureUniquePtr feature{layer_.GetNextFeature()};
  if (!feature) {
    trap.check(true, fmt::format("cannot read {} of {}{}", name(), location(), filtered_));
    return std::nullopt;
  }
  job::Record record{feature->GetFID()};
  Geometry geometry = read_geometry(*feature, record);
  // GDAL reads JSON ahead, so what it reports may be about a later feature.
  if (is_json_ && loss_.empty()) loss_ = trap.loss();
  if (is_json_ && !geometry && !loss_.empty()) {
    record.fault = fmt::format("cannot be read ({})", loss_);
  } else if (!is_json_ && (trap.has_failed() || (trap.has_warned() && !geometry))) {
    if (geometry)
      trap.check(false, fmt::format("cannot read feature {} of {}{}", record.fid, name(), filtered_));
    record.fault = fmt::format("cannot be read ({})", trap.cause());
    trap.forget();
  }
  for (const std::size_t field : compared)
    record.values.push_back(text_of(*feature, static_cast<int>(field)));
  if (geometry) take_shape(*geometry, record);
  if (key_ >= 0 && feature->IsFieldSetAndNotNull(key_) != 0) record.key = text_of(*feature, key_);
  if (priority_ >= 0 && feature->IsFieldSetAndNotNull(priority_) != 0)
    record.priority = text_of(*feature, priority_);
  if (keeps_attributes_) {
    recode(*feature);
    record.attributes = SourceFeature{std::move(feature)};
  }
  return record;
}

void OgrSource::recode(OGRFeature& feature) const {
  for (int i = 0; i < feature.GetFieldCount(); ++i) {
    const OGRFieldDefn& field = *feature.GetFieldDefnRef(i);
    if (field.GetType() != OFTString || CPLIsUTF8(feature.GetFieldAsString(i), -1) != 0) continue;
    try {
      feature.SetField(i, decoded_value(feature.GetFieldAsString(i), encoding_).c_str());
    } catch (const std::runtime_error& error) {
      throw error_of("{} of feature {} of {} {}", field.GetNameRef(), feature.GetFID(), title(),
                     error.what());
    }
  }
}

void OgrSource::take_shape(const OGRGeometry& geometry, job::Record& record) {
  try {
    record.has_heights = geometry.Is3D() != FALSE ||
                         OGR_GT_IsSubClassOf(geometry.getGeometryType(), wkbPolyhedralSurface) != 0;
    if (record.fault.empty()) record.shape = to_shape(geometry, &record.curves);
  } catch (const std::length_error& error) {
    record.fault = error.what();
  }
}

}  // namespace sepcircle::tool
