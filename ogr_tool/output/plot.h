/// A picture of a job: its inputs and its rows, as SVG.
#pragma once

#include "job/query/task.h"
#include "job/request/command.h"
#include "output/legend.h"

namespace sepcircle::tool {

class Plot {
 public:
  /// Past this many vertices in a layer the rest is left out, and the picture says so.
  static constexpr std::size_t max_vertices = 2'000'000;

  explicit Plot(const job::Command& command)
      : has_lines_{command.table.geometry_type == GeometryType::line} {}

  void add_obstacle(const Shape& shape) { obstacles_.add(shape); }
  void add_region(const Shape& shape) { regions_.add(shape); }
  /// Tasks must come in the order of the rows.
  void add(const job::Task& task);

  [[nodiscard]] std::string to_svg(const std::string& title, const job::Request& request,
                                   const job::Frame& frame) const;

  /// Returns whether the file is a picture that this class has drawn.
  static bool is_plot(const std::string& path);

 private:
  struct Layer {
    Shape shape;
    Box bounds;
    std::size_t vertices = 0;

    void add(const Shape& more);
  };

  /// The geometry of one row.
  struct Mark {
    std::size_t row = 0;
    std::optional<FeatureId> feature{};
    RowGeometry geometry;
    std::optional<double> radius{};
    std::optional<std::uint32_t> color{};
  };

  void add_mark(Mark mark);
  [[nodiscard]] Box view() const;
  void draw_marks(Canvas& canvas, const job::Request& request, const std::string& unit, double pen) const;
  void draw_lines(Canvas& canvas, const job::Request& request, double pen) const;
  [[nodiscard]] bool is_short_list() const;
  [[nodiscard]] std::vector<Key> keys(const job::Request& request) const;

  bool has_lines_;
  Layer obstacles_;
  Layer details_;
  Layer regions_;
  std::array<Layer, job::statuses.size()> features_;  // There is one for each status.
  std::array<std::size_t, job::statuses.size()> counts_{};
  Layer obstacle_contacts_;
  Layer inside_contacts_;
  Shape centers_;  // The centres of circles that may overlap, which are hard to tell apart without them.
  std::vector<Mark> marks_;
  std::vector<Circle> ranked_;  // The first task's circles, if they are few enough to number.
  Box mark_bounds_;
  std::size_t mark_count_ = 0;
  std::size_t mark_vertices_ = 0;
  std::size_t figure_count_ = 0;
  std::size_t rows_ = 0;
};

}  // namespace sepcircle::tool
