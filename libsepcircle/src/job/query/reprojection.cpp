#include "job/query/reprojection.h"

#include <algorithm>

#include "maps/onto_map.h"
#include "work/errors.h"

namespace sepcircle::job {

bool Reprojection::is_needed(const Inputs& inputs, const Frame& frame) {
  if (!inputs.output_crs) return frame.is_on_ground;
  require(inputs.crs.has_value(), fmt::format("--output-crs needs to know the input's CRS: state it with {}",
                                              inputs.inside ? "--inside-crs" : "--obstacle-crs"));
  require(inputs.output_crs->crs.kind != Crs::Kind::geocentric,
          "--output-crs cannot be geocentric, as the rows have no heights");
  return true;
}

Reprojection::Reprojection(const Request& request, const Inputs& inputs, const Frame& frame,
                           const Table& table)
    : inputs_{inputs},
      is_on_ground_{frame.is_on_ground},
      is_coverage_{table.is_coverage()},
      map_{inputs.crs.value(), inputs.output_crs, frame.is_on_ground, request.planar} {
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
  std::vector<RowGeometry*> geometries;
  std::vector<const Task*> owners;
  for (Task& task : tasks) {
    for (std::vector<Row>* rows : {&task.rows, &task.details}) {
      for (Row& row : *rows) {
        if (row.geometry) geometries.push_back(&*row.geometry);
      }
    }
    owners.resize(geometries.size(), &task);
  }
  put_centers_on_map(tasks);
  if (const std::optional<std::size_t> lost = map_.move(geometries, is_coverage_))
    throw error_of("cannot reproject the result for {} to {}: {}", owners[*lost]->name(), map_.crs().name,
                   is_on_ground_ || map_.crs().has_degrees()
                       ? "reproject the layers to longitude and latitude"
                       : "choose an --output-crs that covers it");
}

}  // namespace sepcircle::job
