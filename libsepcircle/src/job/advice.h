/// Doubts about whole layers. Where the input can be read in two ways the run is refused, and otherwise there
/// is one warning. Each names the cure. Their thresholds change no answer.
#pragma once

#include "job/task.h"

namespace sepcircle::job {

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
  /// How many features lie among the obstacles, as they are and with their two coordinates exchanged.
  struct Placement {
    Box obstacles;
    std::size_t among = 0;
    std::size_t among_if_exchanged = 0;

    void note(const Point& point);
    [[nodiscard]] bool is_exchanged(std::size_t features) const {
      return among == 0 && 2 * among_if_exchanged > features;
    }
  };

  [[nodiscard]] const Source& first_layer() const;
  void check_for_degrees() const;
  void check_for_exchange() const;
  [[nodiscard]] bool is_exchanged_in_degrees() const;

  const Request& request_;
  const Inputs& inputs_;
  Warn warn_;
  CoordinateSurvey survey_;  // It covers all the layers.
  Placement placement_;
  Point first_location_;
  std::size_t features_ = 0;  // It counts the features that have vertices.
  std::size_t bare_features_ = 0;
  bool has_polygons_ = false;
  bool is_read_ = false;
};

}  // namespace sepcircle::job
