#include "job/reprojection.h"

#include "geometry/nesting.h"
#include "globe/drawing/map_polygons.h"
#include "globe/geodesy/degrees.h"
#include "job/onto_map.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

template <class Visit>
void for_each_geometry(std::span<Task> tasks, const Visit& visit) {
  for (Task& task : tasks) {
    for (std::vector<Row>* rows : {&task.rows, &task.details}) {
      for (Row& row : *rows) {
        check_stop();
        if (row.geometry) visit(*row.geometry, task);
      }
    }
  }
}

/// Cutting at the map's rim needs the area on the left of each ring.
void orient_rings(RowGeometry& geometry) {
  for (Polygon& polygon : polygons_of(geometry)) {
    for (Ring& ring : polygon) {
      if ((signed_area(ring) > 0) != (&ring == polygon.data())) std::ranges::reverse(ring);
    }
  }
}

}  // namespace

Reprojection::Reprojection(const Request& request, const Inputs& inputs, const Frame& frame,
                           const Table& table)
    : inputs_{inputs},
      is_on_ground_{frame.is_on_ground},
      crs_{inputs.output_crs ? inputs.output_crs->crs : inputs.crs},
      seams_{request, crs_},
      is_in_degrees_{crs_.value().has_degrees()},
      rim_{MapRim::of(*crs_)} {
  require(inputs.crs.has_value(), fmt::format("--output-crs needs to know the input's CRS: state it with {}",
                                              inputs.inside ? "--inside-crs" : "--obstacle-crs"));
  require(crs_->kind != Crs::Kind::geocentric,
          "--output-crs cannot be geocentric, as the rows have no heights");
  was_in_degrees_ = is_on_ground_ || inputs.crs->has_degrees();
  const auto found = std::ranges::find(table.fields, std::string_view{"center_x"}, &Field::name);
  if (found != table.fields.end()) center_x_ = static_cast<std::size_t>(found - table.fields.begin());
}

void Reprojection::put_centers_on_map(std::span<Task> tasks) const {
  if (!is_on_ground_ || !center_x_) return;
  std::vector<Value*> fields;
  std::vector<Point> centers;
  for (Task& task : tasks) {
    for (Row& row : task.rows) {
      if (!std::holds_alternative<double>(row.values[*center_x_])) continue;
      const Value* x = fields.emplace_back(&row.values[*center_x_]);
      centers.push_back({std::get<double>(x[0]), std::get<double>(x[1])});
    }
  }
  onto_map(centers, inputs_.crs.value());
  for (std::size_t i = 0; i < fields.size(); ++i)
    std::tie(fields[i][0], fields[i][1]) = std::pair{centers[i].x, centers[i].y};
}

void Reprojection::apply(std::span<Task> tasks) {
  // A front end in Python is called once for a batch, and not for each row.
  std::vector<Point> images;
  std::vector<std::size_t> ends{0};
  for_each_geometry(tasks, [&](RowGeometry& geometry, const Task& /*task*/) {
    if (has_rim() && !was_in_degrees_) orient_rings(geometry);
    for_each_vertex(geometry, [&](const Point& point) { images.push_back(point); });
    ends.push_back(images.size());
  });
  // Where the map runs on across the antimeridian, the two sides of a seam must get the very same image.
  if (was_in_degrees_ && rim_ && !rim_->is_antimeridian()) {
    for (Point& location : images) location.x = location.x == -180 ? 180 : location.x;
  }
  const std::vector<Point> degrees = was_in_degrees_ && rim_ ? images : std::vector<Point>{};
  if (is_on_ground_) {
    std::vector<std::span<Point>> geometries;
    for (std::size_t i = 1; i < ends.size(); ++i)
      geometries.push_back(std::span{images}.subspan(ends[i - 1], ends[i] - ends[i - 1]));
    onto_map(geometries, inputs_.crs.value());
  }
  put_centers_on_map(tasks);
  if (inputs_.output_crs && !images.empty()) inputs_.output_crs->reproject(images);
  std::size_t next = 0;
  for_each_geometry(tasks, [&](RowGeometry& geometry, const Task& task) {
    const std::size_t first = next;
    bool is_placed = true;
    for_each_vertex(geometry, [&](Point& point) {
      const Point& image = images[next++];
      is_placed = is_placed && std::isfinite(image.x + image.y);
      // What was cut at the antimeridian must stay on its side.
      point = {is_in_degrees_ && was_in_degrees_ ? longitude_nearest(image.x, point.x) : image.x, image.y};
    });
    if (auto* polygon = std::get_if<Polygon>(&geometry); polygon != nullptr && has_rim())
      geometry = MultiPolygon{std::move(*polygon)};
    const std::span own =
        degrees.empty() ? std::span{degrees} : std::span{degrees}.subspan(first, next - first);
    if (!is_placed || (rim_ && !rim_->mend(geometry, own)))
      throw error_of("cannot reproject the result for {} to {}: {}", task.name(), crs_->name,
                     is_on_ground_ || is_in_degrees_ ? "reproject the layers to longitude and latitude"
                                                     : "choose an --output-crs that covers it");
    cut_or_join(geometry);
  });
}

void Reprojection::cut_or_join(RowGeometry& geometry) {
  auto* polygons = std::get_if<MultiPolygon>(&geometry);
  if (was_in_degrees_ && polygons != nullptr) seams_.join_in_place(*polygons);
  if (was_in_degrees_ || !is_in_degrees_) return;
  if (auto* line = std::get_if<Line>(&geometry)) unwrap(*line);
  if (polygons == nullptr) return;
  for (Polygon& polygon : std::exchange(*polygons, {})) {
    if (crosses_antimeridian(polygon.front())) {
      std::ranges::move(globe::map_polygons(polygon), std::back_inserter(*polygons));
    } else {
      polygons->push_back(std::move(polygon));
    }
  }
}

}  // namespace sepcircle::job
