/// Doubts about whole layers. Where the input can be read in two ways the run is refused, and otherwise there
/// is one warning. Each names the cure. Their thresholds change no answer.
#pragma once

#include "job/query/task.h"
#include "measure/placement.h"

namespace sepcircle::job {

/// Throws if coordinates that have no CRS look like degrees.
void check_not_degrees(const CoordinateSurvey& survey, std::string_view what, std::string_view crs_flag);

class Advice {
 public:
  Advice(const Request& request, const Inputs& inputs, Warn warn)
      : request_{request}, inputs_{inputs}, warn_{std::move(warn)} {}

  /// Comes first. The obstacles must outlive the other calls.
  void note_obstacles(const ObstacleTable& obstacles);
  /// Sees each task before it is solved.
  void note_read(const Task& task);
  /// Call this when all the tasks have been read. It throws if they are to be refused.
  void finish_reading();

 private:
  [[nodiscard]] const Source& first_layer() const;
  void check_for_degrees() const;
  void check_for_exchange() const;

  const Request& request_;
  const Inputs& inputs_;
  Warn warn_;
  CoordinateSurvey survey_;  // The survey covers all the layers.
  Placement placement_;
  std::size_t features_ = 0;  // The number of features that have vertices.
  std::size_t bare_features_ = 0;
  bool has_polygons_ = false;
  bool is_read_ = false;
};

}  // namespace sepcircle::job
