/// A picture of a job: inputs, circles and contacts, as SVG.
#pragma once

#include <string>

#include "geometry/box.h"
#include "job/task.h"

namespace sepcircle::tool {

class Plot {
 public:
  /// Past this many vertices in a layer the rest is left out, and the picture says so.
  static constexpr std::size_t most_vertices = 2'000'000;

  void add_obstacle(const Shape& shape) { obstacles_.add(shape); }
  void add(const job::Task& task, const job::Frame& frame);

  [[nodiscard]] std::string to_svg(const std::string& title, const job::Request& request,
                                   const job::Frame& frame) const;

  struct Layer {
    Shape shape;
    Box bounds;
    std::size_t vertices = 0;

    void add(const Shape& more);
  };

 private:
  Layer obstacles_;
  Layer solved_;
  Layer unsolved_;
  Layer zones_;  // Cells, and circles on the globe.
  Layer obstacle_contacts_;
  Layer inside_contacts_;
  Layer centers_;
  std::vector<double> radii_;  // For the centres, in the plane.
};

}  // namespace sepcircle::tool
