#include "input/layer_reader.h"

#include <fmt/ranges.h>

#include "adapters/ogr_crs.h"
#include "input/attribute_filter.h"
#include "input/text.h"
#include "messages/secrets.h"
#include "sepcircle/ogr.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Returns a field as text, with every digit of a real.
std::string text_of(const OGRFeature& feature, int field) {
  const bool is_real =
      feature.GetFieldDefnRef(field)->GetType() == OFTReal && feature.IsFieldSetAndNotNull(field) != 0;
  return is_real ? fmt::format("{}", feature.GetFieldAsDouble(field)) : feature.GetFieldAsString(field);
}

/// Returns the first thing that `take` finds in a feature, or else what stands for nothing.
template <class Take>
auto first_in(OGRLayer& layer, const Take& take) {
  decltype(take(std::declval<OGRFeature&>())) found{};
  for (const auto& feature : layer) {
    if (found = take(*feature); found) break;
  }
  layer.ResetReading();
  return found;
}

}  // namespace

LayerReader::LayerReader(const LayerChoice& choice, const job::Request& request)
    : dataset{choice.dataset, choice.layer, request},
      layer{dataset.choose_layer(choice.layer_option, request)},
      facts{printable_layer_name(layer.GetName(), dataset.path), printable_name(dataset.name),
            field_names(*layer.GetLayerDefn()), dataset.clearance, dataset.provenance(layer)},
      is_inside_{choice.is_inside},
      encoding_{request.encoding},
      priority_{is_inside_ && !request.priority.empty()
                    ? layer.GetLayerDefn()->GetFieldIndex(request.priority.c_str())
                    : -1} {
  if (!choice.key.empty()) facts.key = layer.GetLayerDefn()->GetFieldIndex(choice.key.c_str());
  auto* table = dynamic_cast<TableLayer*>(&layer);
  table != nullptr ? read_table(*table) : choose_columns(request);
  filter(choice.where, choice.where_option);
}

/// A bare number is a code of the EPSG or of Esri, whose ranges do not overlap.
void LayerReader::take_crs(const std::string& definition) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  OGRSpatialReference& crs = facts.crs.emplace();
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const auto is_code_of = [&](const char* authority) {
    return crs.SetFromUserInput((authority + definition).c_str()) == OGRERR_NONE;
  };
  const bool is_code = CPLGetValueType(definition.c_str()) == CPL_VALUE_INTEGER;
  const bool is_known =
      is_code ? is_code_of("EPSG:") || is_code_of("ESRI:")
              : (definition.starts_with('+') ? crs.importFromProj4(definition.c_str())
                                             : crs.importFromWkt(definition.c_str())) == OGRERR_NONE;
  if (!is_known || !describe_crs(&crs)) facts.crs.reset();
  if (!is_known)
    facts.crs_doubt =
        is_code ? fmt::format("the SRID {} of {} is no code that PROJ knows", definition, title())
                : fmt::format("the CRS of {}, in its .prj file or its database, cannot be read", title());
}

void LayerReader::read_table(TableLayer& table) {
  if (!table.table.sheet)
    throw error_of("cannot read {} of {}: {}", facts.name, facts.location, table.table.fault);
  const Spreadsheet& sheet = *table.table.sheet;
  facts.has_requested_columns = sheet.columns.are_requested;
  reading_.step = [&table](RawFeature& raw) { raw.fault = table.fault; };
  // A shapefile of the same name owns the .prj file, so that does not outweigh what the table says.
  const std::optional<std::string> projection = sidecar(dataset.path, "prj");
  table.heeds_zones = !projection || (table.srid != 0 && sidecar(dataset.path, "shp"));
  if (!table.heeds_zones) take_crs(bytes_of(projection.value()));
  if (table.heeds_zones && table.srid != 0) take_crs(std::to_string(table.srid));
  const auto is_no_latitude = [&](const Cells& row) {
    return std::abs(sheet.coordinate(row, Ordinate::y).value_or(0)) > 90;
  };
  if (!sheet.columns.is_in_degrees || !facts.crs || facts.crs->IsGeographic() != 0 ||
      sheet.any_row(is_no_latitude))
    return;
  facts.crs_doubt = fmt::format("{} has degrees, but its .prj file is of {}", title(), facts.crs->GetName());
  facts.crs.reset();
}

void LayerReader::choose_columns(const job::Request& request) {
  const OGRFeatureDefn& fields = *layer.GetLayerDefn();
  const auto field = [&](const std::string& name) {
    return name.empty() ? -1 : fields.GetFieldIndex(name.c_str());
  };
  const int chosen =
      request.geometry_field.empty() ? -1 : fields.GetGeomFieldIndex(request.geometry_field.c_str());
  const int text = chosen < 0 ? field(request.geometry_field) : -1;
  facts.has_requested_columns = chosen >= 0 || text >= 0 || dataset.has_chosen_geometry;
  std::set<std::string> choices =
      fields.GetGeomFieldCount() == 1 ? dataset.geometry_doubts[layer.GetName()] : std::set<std::string>{};
  for (int i = 0; chosen < 0 && text < 0 && fields.GetGeomFieldCount() > 1 && i < fields.GetGeomFieldCount();
       ++i)
    choices.insert(fields.GetGeomFieldDefn(i)->GetNameRef());
  if (!choices.empty())
    throw error_of("features of {} have several geometries, in '{}': {}", title(),
                   fmt::join(choices, "' and '"),
                   choices.size() > 1 ? "choose one that each has once, with --geometry-field"
                                      : "GDAL reads only the last, so export them as one");
  geometry_ = std::max(chosen, 0);
  // Some drivers, as that of MIF, have the CRS only on the layer.
  const OGRSpatialReference* crs =
      geometry_ > 0 ? fields.GetGeomFieldDefn(geometry_)->GetSpatialRef() : layer.GetSpatialRef();
  if (describe_crs(crs)) facts.crs = *crs;
  if (text >= 0) {
    geometry_ = -1;
    reading_.step = [text, zone = OneZone{}, title = title()](RawFeature& raw) mutable {
      CellGeometry cell = geometry_from_text(raw.feature.GetFieldAsString(text), raw.fault);
      zone.check(cell.srid, title);
      raw.geometry = std::move(cell.geometry);
    };
    const int srid = first_in(layer, [&](OGRFeature& feature) {
                       std::string fault;
                       const CellGeometry cell = geometry_from_text(feature.GetFieldAsString(text), fault);
                       return cell.geometry ? std::optional{cell.srid} : std::nullopt;
                     }).value_or(0);
    if (srid != 0) take_crs(std::to_string(srid));
  }
  const int x = field(request.x_field);
  const int y = field(request.y_field);
  // Some formats, such as GeoJSON, give every layer a geometry field, even if all its values are null.
  const auto has_geometry = [](OGRFeature& feature) { return feature.GetGeometryRef() != nullptr; };
  if (facts.has_requested_columns || x < 0 || y < 0 ||
      (layer.GetGeomType() != wkbNone && first_in(layer, has_geometry)))
    return;
  geometry_ = -1;
  facts.has_requested_columns = true;
  const auto has_degrees = [&] { return facts.crs && facts.crs->IsGeographic() != 0; };
  if (are_named_for_degrees(request.x_field, request.y_field) && !has_degrees()) take_crs("4326");
  reading_.step = [x, y, &fields,
                   is_in_degrees = has_degrees() || !request.inside_crs.empty() ||
                                   !request.obstacle_crs.empty()](RawFeature& raw) {
    raw.geometry = point_from({fields.GetFieldDefn(x)->GetNameRef(), text_of(raw.feature, x)},
                              {fields.GetFieldDefn(y)->GetNameRef(), text_of(raw.feature, y)}, is_in_degrees,
                              {}, raw.fault);
  };
}

std::optional<Box> LayerReader::bounds() {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  OGREnvelope box;
  if (geometry_ < 0 || layer.TestCapability(OLCFastGetExtent) == 0 ||
      layer.GetExtent(geometry_, &box, FALSE) != OGRERR_NONE)
    return std::nullopt;
  // Some formats keep bounds to only seven digits.
  return Box{{box.MinX, box.MinY}, {box.MaxX, box.MaxY}}.grown(1e-6 *
                                                               (std::abs(box.MinX) + std::abs(box.MinY)));
}

/// The driver compares a filter with the bytes that it has, so letters beyond ASCII match only in UTF-8.
void LayerReader::refuse_text_that_a_filter_misses(std::string_view option) {
  const DriverSettings settings;
  for (const auto& feature : layer) {
    for (int i = 0; i < feature->GetFieldCount(); ++i) {
      const OGRFieldDefn& field = *feature->GetFieldDefnRef(i);
      if (field.GetType() != OFTString || CPLIsUTF8(feature->GetFieldAsString(i), -1) != 0) continue;
      throw error_of("{} of feature {} of {} is not UTF-8, so {} cannot match it: {}", field.GetNameRef(),
                     feature->GetFID(), title(), option,
                     EQUAL(dataset.gdal->GetDriverName(), "ESRI Shapefile") && encoding_.empty()
                         ? "name its encoding, most likely with --encoding CP1252"
                         : "convert the file to UTF-8");
    }
  }
  layer.ResetReading();
}

void LayerReader::filter(const std::string& where, std::string_view option) {
  const std::string& subset = dataset.subset;
  const std::string both =
      where.empty() || subset.empty() ? where + subset : fmt::format("({}) AND ({})", subset, where);
  if (where.empty()) option = "the subset";
  if (!both.empty()) filtered_ = fmt::format(" with {}", option);
  const bool is_ascii = std::ranges::all_of(both, [](unsigned char letter) { return letter < 0x80; });
  const bool is_json = std::strstr(dataset.gdal->GetDriverName(), "JSON") != nullptr;
  if (!is_ascii && (is_json || layer.TestCapability(OLCStringsAsUTF8) == 0))
    refuse_text_that_a_filter_misses(option);
  // Each is tried alone first, so that a complaint names the right one.
  if (!where.empty()) set_attribute_filter(*dataset.gdal, layer, subset, "the subset");
  set_attribute_filter(*dataset.gdal, layer, both, option);
  if (reading_.step) return;
  reading_ = reading_for(dataset, layer, geometry_, both);
  if (!reading_.crs.empty()) take_crs(reading_.crs);
  if (!reading_.crs_doubt.empty())
    std::tie(facts.crs, facts.crs_doubt) = std::pair{std::nullopt, reading_.crs_doubt};
}

std::optional<job::Record> LayerReader::next(std::span<const std::size_t> compared) {
  using enum Reading::Drops;
  std::optional<DriverSettings> settings;
  if (reading_.needs_settings) settings.emplace();
  for (;;) {
    ErrorTrap trap{reading_.drops != nothing};
    OGRFeatureUniquePtr feature{layer.GetNextFeature()};
    if (reading_.drops != nothing && (feature ? !trap.loss().empty() : trap.has_told_of_loss())) {
      if (dataset.loss.empty()) dataset.loss = trap.loss();
      trap.forget();
    }
    if (is_inside_ && reading_.drops == features && !dataset.loss.empty())
      throw error_of(
          "a feature of {} cannot be read ({}): mend it, or keep the rest by converting the file with "
          "ogr2ogr",
          title(), dataset.loss);
    if (!feature)
      return (trap.check(true, fmt::format("cannot read {} of {}{}", facts.name, facts.location, filtered_)),
              std::nullopt);
    RawFeature raw{*feature, Geometry{geometry_ >= 0 ? feature->StealGeometry(geometry_) : nullptr}};
    if (reading_.step) reading_.step(raw);
    if (raw.is_annotation && !is_inside_) continue;
    if (raw.geometry && trap.has_failed())
      trap.check(false,
                 fmt::format("cannot read feature {} of {}{}", feature->GetFID(), facts.name, filtered_));
    const std::string cause = reading_.drops == geometry               ? dataset.loss
                              : trap.has_failed() || trap.has_warned() ? trap.cause()
                                                                       : "";
    if (!raw.geometry && !raw.is_annotation && !cause.empty()) {
      raw.fault = fmt::format("cannot be read ({})", cause);
      trap.forget();
    }
    job::Record record = record_of(raw, compared);
    if (is_inside_) record.attributes = SourceFeature{std::move(feature)};
    return record;
  }
}

job::Record LayerReader::record_of(RawFeature& raw, std::span<const std::size_t> compared) const {
  OGRFeature& feature = raw.feature;
  job::Record record{feature.GetFID()};
  record.fault = raw.fault;
  for (const std::size_t field : compared) record.values.push_back(text_of(feature, static_cast<int>(field)));
  if (facts.key >= 0 && feature.IsFieldSetAndNotNull(facts.key) != 0)
    record.key = text_of(feature, facts.key);
  if (priority_ >= 0 && feature.IsFieldSetAndNotNull(priority_) != 0)
    record.priority = text_of(feature, priority_);
  for (int i = 0; is_inside_ && i < feature.GetFieldCount(); ++i) {
    const OGRFieldDefn& field = *feature.GetFieldDefnRef(i);
    if (field.GetType() != OFTString || CPLIsUTF8(feature.GetFieldAsString(i), -1) != 0) continue;
    try {
      feature.SetField(i, decoded_value(feature.GetFieldAsString(i), encoding_).c_str());
    } catch (const std::runtime_error& error) {
      throw error_of("{} of feature {} of {} {}", field.GetNameRef(), record.fid, title(), error.what());
    }
  }
  if (!raw.geometry || !raw.fault.empty()) return record;
  record.has_heights = raw.geometry->Is3D() != FALSE ||
                       OGR_GT_IsSubClassOf(raw.geometry->getGeometryType(), wkbPolyhedralSurface) != 0;
  try {
    record.shape = to_shape(*raw.geometry, &record.curves);
  } catch (const std::length_error& error) {
    record.fault = error.what();
  }
  return record;
}

}  // namespace sepcircle::tool
