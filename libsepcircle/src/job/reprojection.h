/// Brings a job's rows into the CRS of --output-crs, or from the ground back onto the map.
#pragma once

#include "job/map_rim.h"
#include "job/task.h"

namespace sepcircle::job {

class Reprojection {
 public:
  /// The inputs must have an `output_crs`, unless the job is on the ground. Throws UsageError if they have no
  /// CRS.
  Reprojection(const Request& request, const Inputs& inputs, const Frame& frame, const Table& table);

  /// Returns the type that a table's geometry has afterwards.
  [[nodiscard]] GeometryType type_for(GeometryType type) const {
    return type == GeometryType::polygon && has_rim() ? GeometryType::multipolygon : type;
  }

  /// Throws if a geometry lies where the CRS does not reach.
  void apply(std::span<Task> tasks);

 private:
  [[nodiscard]] bool has_rim() const { return is_in_degrees_ || rim_; }
  void put_centers_on_map(std::span<Task> tasks) const;
  void cut_or_join(RowGeometry& geometry);

  const Inputs& inputs_;
  bool is_on_ground_;
  std::optional<std::size_t>
      center_x_;            // The position of that field, if the table has it. The next is center_y.
  std::optional<Crs> crs_;  // The seams and the rim point at it.
  ProjectedSeams seams_;
  bool was_in_degrees_ = false;
  bool is_in_degrees_ = false;
  std::optional<MapRim> rim_;
};

}  // namespace sepcircle::job
