#include "maps/result_map.h"

#include <algorithm>

#include "geometry/nesting.h"
#include "globe/drawing/map_polygons.h"
#include "globe/geodesy/degrees.h"
#include "maps/onto_map.h"
#include "overlay/coverage.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// Cutting at the map's rim needs the area on the left of each ring.
void orient_rings(RowGeometry& geometry) {
  for (Polygon& polygon : polygons_of(geometry)) {
    for (Ring& ring : polygon) {
      if ((signed_area(ring) > 0) != (&ring == polygon.data())) std::ranges::reverse(ring);
    }
  }
}

void mend(std::span<RowGeometry* const> geometries) {
  std::vector<MultiPolygon*> areas;
  for (RowGeometry* geometry : geometries) {
    if (auto* area = std::get_if<MultiPolygon>(geometry)) areas.push_back(area);
  }
  overlay::mend_coverage(areas);
}

}  // namespace

ResultMap::ResultMap(const Crs& crs, const std::optional<OtherCrs>& output, bool is_on_ground, bool is_planar)
    : crs_{crs},
      output_{output},
      is_on_ground_{is_on_ground},
      target_{output ? output->crs : crs},
      seams_{target_, is_planar},
      was_in_degrees_{is_on_ground || crs.has_degrees()},
      is_in_degrees_{target_->has_degrees()},
      rim_{MapRim::of(*target_)} {}

std::optional<std::size_t> ResultMap::move(std::span<RowGeometry* const> geometries, bool are_coverage) {
  std::vector<Point> images;
  std::vector<std::size_t> starts{0};
  for (RowGeometry* geometry : geometries) {
    check_stop();
    if (has_rim() && !was_in_degrees_) orient_rings(*geometry);
    for_each_vertex(*geometry, [&](const Point& point) { images.push_back(point); });
    starts.push_back(images.size());
  }
  const auto part_of = [&](std::vector<Point>& all, std::size_t i) {
    return all.empty() ? std::span{all} : std::span{all}.subspan(starts[i], starts[i + 1] - starts[i]);
  };
  // Where the map runs on across the antimeridian, the two sides of a seam must get the same image.
  if (was_in_degrees_ && rim_ && !rim_->is_antimeridian()) {
    for (Point& location : images) location.x = location.x == -180 ? 180 : location.x;
  }
  std::vector<Point> degrees = was_in_degrees_ && rim_ ? images : std::vector<Point>{};
  if (is_on_ground_ && are_coverage) {
    onto_map(images, crs_);  // Interpolating would give a shared vertex several images.
  } else if (is_on_ground_) {
    std::vector<std::span<Point>> runs(geometries.size());
    for (std::size_t i = 0; i < runs.size(); ++i) runs[i] = part_of(images, i);
    onto_map(runs, crs_);
  }
  if (output_ && !images.empty()) output_->reproject(images);

  for (std::size_t i = 0, next = 0; i < geometries.size(); ++i) {
    check_stop();
    RowGeometry& geometry = *geometries[i];
    bool is_placed = true;
    for_each_vertex(geometry, [&](Point& point) {
      const Point& image = images[next++];
      is_placed = is_placed && std::isfinite(image.x + image.y);
      // What was cut at the antimeridian must stay on its side.
      point = {is_in_degrees_ && was_in_degrees_ ? longitude_nearest(image.x, point.x) : image.x, image.y};
    });
    if (auto* polygon = std::get_if<Polygon>(&geometry); polygon != nullptr && has_rim())
      geometry = MultiPolygon{std::move(*polygon)};
    if (!is_placed || (rim_ && !rim_->mend(geometry, part_of(degrees, i)))) return i;
    cut_or_join(geometry);
  }
  if (are_coverage) mend(geometries);
  return std::nullopt;
}

void ResultMap::cut_or_join(RowGeometry& geometry) {
  auto* polygons = std::get_if<MultiPolygon>(&geometry);
  if (was_in_degrees_ && polygons != nullptr) seams_.join_in_place(*polygons);
  if (was_in_degrees_ || !is_in_degrees_) return;
  for (Line& line : lines_of(geometry)) unwrap(line);
  if (polygons == nullptr) return;
  for (Polygon& polygon : std::exchange(*polygons, {})) {
    if (crosses_antimeridian(polygon.front())) {
      std::ranges::move(globe::map_polygons(polygon), std::back_inserter(*polygons));
    } else {
      polygons->push_back(std::move(polygon));
    }
  }
}

}  // namespace sepcircle
