/// Brings a job's rows into the CRS of --output-crs.
#pragma once

#include "job/task.h"

namespace sepcircle::job {

class Reprojection {
 public:
  /// The inputs must have an `output_crs`. Throws UsageError if they have no CRS of their own.
  Reprojection(const Request& request, const Inputs& inputs);

  /// Returns the type that a table's geometry has afterwards.
  [[nodiscard]] GeometryType type_for(GeometryType type) const {
    return type == GeometryType::polygon && is_in_degrees_ ? GeometryType::multipolygon : type;
  }

  /// Throws if a geometry lies where the CRS does not reach.
  void apply(std::span<Task> tasks);

 private:
  void cut_or_join(RowGeometry& geometry);

  const OutputCrs& target_;
  std::optional<Crs> crs_;  // The seams point at it.
  ProjectedSeams seams_;
  bool was_in_degrees_ = false;
  bool is_in_degrees_ = false;
};

}  // namespace sepcircle::job
