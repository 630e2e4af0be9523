/// Makes a task of one record.
#pragma once

#include "job/query/shape_reader.h"
#include "job/query/solver.h"
#include "shapes/areas.h"

namespace sepcircle::job {

/// A reader is for one thread at a time.
class FeatureReader {
 public:
  /// The context must have its obstacles.
  FeatureReader(const Context& context, ArcFeatures arcs, Warn warn);

  /// The record must be in the job's frame. A member of a group gives its area to the `group`, and keeps it
  /// only if a table lists it.
  Task task_of(Record& record, OwnFeatures::Claims& claims, AreaCollector* group = nullptr);

  ShapeReader shapes;

 private:
  [[nodiscard]] bool keeps_curves(const CurvedShape& curves) const;

  const Context& context_;
  const bool takes_polygons_;
  const bool lists_features_;
  const ArcFeatures arcs_;
  std::size_t records_ = 0;
};

}  // namespace sepcircle::job
