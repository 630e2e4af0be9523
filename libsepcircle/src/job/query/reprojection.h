/// Brings a job's rows into the CRS of --output-crs, or from the ground back onto the map.
#pragma once

#include "job/query/task.h"
#include "maps/result_map.h"

namespace sepcircle::job {

class Reprojection {
 public:
  /// Returns whether a job needs one. Throws UsageError if its rows cannot be brought into the output's CRS.
  static bool is_needed(const Inputs& inputs, const Frame& frame);

  Reprojection(const Request& request, const Inputs& inputs, const Frame& frame, const Table& table);

  [[nodiscard]] GeometryType type_for(GeometryType type) const { return map_.type_for(type); }
  /// Throws if a geometry lies where the CRS does not reach.
  void apply(std::span<Task> tasks);

 private:
  void put_centers_on_map(std::span<Task> tasks) const;

  const Inputs& inputs_;
  bool is_on_ground_;
  bool is_coverage_;
  std::optional<std::size_t>
      center_x_;  // The position of that field, if the table has it. The next is center_y.
  ResultMap map_;
};

}  // namespace sepcircle::job
