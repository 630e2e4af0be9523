/// Without a schema, GDAL keeps only one of a GML feature's geometries. It also gives a layer one CRS, or
/// none, whatever its geometries say.
#include <fmt/ranges.h>

#include "input/formats/xml.h"

namespace sepcircle::tool {
namespace {

bool is_geometry(const Element& element) {
  constexpr std::array endings{"Point",   "LineString", "Curve", "Polygon",
                               "Surface", "Tin",        "Solid", "Geometry"};
  for (const char* start : {"", "Multi", "Composite", "Orientable", "Polyhedral", "Triangulated"}) {
    if (element.name.starts_with(start) &&
        std::ranges::count(endings, element.name.substr(std::strlen(start))) > 0)
      return true;
  }
  return false;
}

/// Returns the position of the feature among the open elements of GML, or else that of the root.
std::size_t feature_among(std::span<const Element> open) {
  for (std::size_t i = 1; i < open.size(); ++i) {
    const std::string& parent = open[i - 1].name;
    if ((parent.ends_with("ember") || parent.ends_with("embers")) &&
        !open[i].name.ends_with("FeatureCollection"))
      return i;
  }
  return 2;
}

/// Returns why an element within a geometry, or a point of GPX, would be misread; or nothing.
std::string fault_of(std::span<const Element> open, bool is_in_geometry) {
  const auto& [name, start, end, text, attributes] = open.back();
  const bool is_fix = is_among(name, " wpt trkpt rtept ");
  if (is_in_geometry && attributes["href"] != nullptr)
    return "a geometry refers to another: convert it with ogr2ogr --config GML_SKIP_RESOLVE_ELEMS NONE";
  if (!is_fix && !(is_in_geometry && is_among(name, " pos posList coordinates X Y "))) return {};
  const CPLStringList words = is_fix ? words_in(fmt::format("{} {}", attributes.FetchNameValueDef("lat", ""),
                                                            attributes.FetchNameValueDef("lon", "")))
                                     : words_in(text, " \t\r\n,;");
  if (const std::string bad = bad_number_in(words); !bad.empty())
    return fmt::format("it has '{:.40}' for a coordinate, which is not a plain number: mend it", bad);
  const auto closes = [&](int size) {
    return words.size() > 3 * size && words.size() % size == 0 &&
           EQUAL(words[0], words[words.size() - size]) && EQUAL(words[1], words[words.size() - size + 1]);
  };
  const auto has_dimension = [](const Element& element) {
    return element.attributes["srsDimension"] != nullptr;
  };
  return name == "posList" && closes(3) && !closes(2) && std::ranges::none_of(open, has_dimension)
             ? "its positions have heights but no srsDimension: convert it with ogr2ogr --config "
               "GML_SRS_DIMENSION_IF_MISSING 3"
             : "";
}

}  // namespace

std::string mend_gml(const std::string& path, const std::string& chosen, Dataset& dataset) {
  const std::string file =
      has_extension(path, {"gz"}) && !path.starts_with("/vsi") ? "/vsigzip/" + path : path;
  const auto is_chosen = [&](const Element& geometry) {
    return EQUAL(geometry.name.c_str(), chosen.c_str());
  };
  std::string fault;
  std::vector<Element> geometries;  // The current feature's geometries, each named for its property.
  // The geometries that are not chosen, by kind of feature.
  std::map<std::string, std::vector<Element>> others;
  std::set<std::string> choosers;
  scan_xml(file, [&](std::span<const Element> open) {
    const Element& own = open.back();
    const std::span feature = open.subspan(feature_among(open));
    const auto geometry = std::find_if(feature.begin() + std::min<std::ptrdiff_t>(2, std::ssize(feature)),
                                       feature.end(), is_geometry);
    if (fault.empty()) fault = fault_of(open, geometry != feature.end());
    if (geometry != feature.end() && own.attributes["srsName"] != nullptr &&
        (chosen.empty() || is_chosen(geometry[-1])))
      dataset.crs_names[feature.front().name].insert(own.attributes["srsName"]);
    if (geometry == feature.end() - 1) geometries.push_back({geometry[-1].name, own.start, own.end});
    if (feature.size() > 1) return;
    const std::ptrdiff_t count = std::ranges::count_if(geometries, is_chosen);
    if (count > 0) choosers.insert(own.name);
    if (!chosen.empty())
      std::ranges::remove_copy_if(geometries, std::back_inserter(others[own.name]), is_chosen);
    for (std::size_t i = 0; count != 1 && geometries.size() > 1 && i < geometries.size(); ++i)
      dataset.geometry_doubts[own.name].insert(geometries[i].name);
    geometries.clear();
  });
  if (!fault.empty()) throw std::runtime_error{fault};
  std::vector<Element> edits;
  for (const std::string& kind : choosers) std::ranges::move(others[kind], std::back_inserter(edits));
  dataset.has_chosen_geometry = !choosers.empty();
  return edits.empty() ? path
                       : dataset.copies.write(CPLResetExtension(path.c_str(), "gml"), edited(file, edits));
}

Reading gml_reading(Dataset& dataset, OGRLayer& layer) {
  Reading reading{.needs_settings = true, .drops = Reading::Drops::features};
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const auto is_same = [](const OGRSpatialReference& one, const OGRSpatialReference* other) {
    constexpr std::array<const char*, 3> loosely{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                                 "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
    return other != nullptr && one.IsSame(other, loosely.data()) != 0;
  };
  const std::set<std::string>& names = dataset.crs_names[layer.GetName()];
  std::vector<OGRSpatialReference> named;
  for (const std::string& name :
       layer.GetLayerDefn()->GetGeomFieldCount() == 1 ? names : std::set<std::string>{}) {
    OGRSpatialReference& crs = named.emplace_back();
    const std::string code =
        name.find("epsg.xml#") != std::string::npos ? "EPSG:" + name.substr(name.find('#') + 1) : name;
    const bool is_known =
        crs.SetFromUserInput(code.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) ==
        OGRERR_NONE;
    crs.DemoteTo2D(nullptr);
    if (named.size() > 1 && !is_same(crs, &named.front()))
      throw error_of("{} has geometries in {}, but a layer has one CRS: export it in one", layer.GetName(),
                     fmt::join(names, " and in "));
    OGRSpatialReference given =
        layer.GetSpatialRef() != nullptr ? *layer.GetSpatialRef() : OGRSpatialReference{};
    given.DemoteTo2D(nullptr);
    // GDAL may not have exchanged the axes where it has found no CRS.
    const char* number = crs.GetAuthorityCode(nullptr);
    if (given.IsEmpty() && number != nullptr && crs.IsProjected() != 0 &&
        crs.EPSGTreatsAsNorthingEasting() == 0)
      reading.crs = number;
    else if (given.IsEmpty() || (is_known && !is_same(crs, &given)))
      reading.crs_doubt =
          fmt::format("{} names the CRS {}, which GDAL does not take from it, or a .gfs file overrides",
                      layer.GetName(), name);
  }
  return reading;
}

}  // namespace sepcircle::tool
