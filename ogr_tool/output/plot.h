/// A picture of a job: inputs, circles and contacts, as SVG.
#pragma once

#include "job/task.h"
#include "output/legend.h"

namespace sepcircle::tool {

class Plot {
 public:
  /// Past this many vertices in a layer the rest is left out, and the picture says so.
  static constexpr std::size_t most_vertices = 2'000'000;

  void add_obstacle(const Shape& shape) { obstacles_.add(shape); }
  /// In the order of the rows.
  void add(const job::Task& task, const job::Frame& frame);

  [[nodiscard]] std::string to_svg(const std::string& title, const job::Request& request,
                                   const job::Frame& frame) const;

 private:
  struct Layer {
    Shape shape;
    Box bounds;
    std::size_t vertices = 0;

    void add(const Shape& more);
  };

  /// A circle or a cell.
  struct Zone {
    std::size_t row = 0;
    std::optional<FeatureId> feature{};
    Point center{};
    double radius = 0;
    std::vector<Polygon> polygons{};  // For cells, and circles on the globe.
  };

  void add_zone(Zone zone);
  [[nodiscard]] Box view() const;
  void draw_zones(Canvas& canvas, const job::Request& request, const std::string& unit, double pen) const;
  [[nodiscard]] std::vector<Key> keys(const job::Request& request) const;

  Layer obstacles_;
  std::array<Layer, job::statuses.size()> features_;  // By status.
  std::array<std::size_t, job::statuses.size()> counts_{};
  Layer obstacle_contacts_;
  Layer inside_contacts_;
  std::vector<Zone> zones_;
  Box zone_bounds_;
  std::size_t zone_count_ = 0;
  std::size_t zone_vertices_ = 0;
  std::size_t rows_ = 0;
};

}  // namespace sepcircle::tool
