/// The inside as the engines see it: points that a circle must hold, each with the margin round it.
#pragma once

#include <optional>
#include <span>

#include "paper/cone_hierarchy.h"
#include "walk/vertex.h"

namespace sepcircle {

/// How a disk holds the inside.
struct Containment {
  /// The side is -1 if every vertex is strictly within the disk, 0 if one is on it, and 1 if one is outside.
  int side = -1;
  Site vertex{};  ///< Unless `side` is -1, this vertex touches the disk or sticks out of it.

  [[nodiscard]] bool holds() const { return side <= 0; }
};

class Inside {
 public:
  /// Up to this many vertices a scan is quicker than the hierarchy.
  static constexpr std::size_t few_vertices = 48;

  /// Takes any points, and always scans them all. The points must outlive the Inside.
  Inside(std::span<const Point> points, double margin) : points_{points}, margin_{margin} {}

  /// A hull from `convex_hull`, searched through the hierarchy if it has more than `scanned` vertices.
  static Inside from_hull(std::span<const Point> hull, double margin, std::size_t scanned = few_vertices);

  [[nodiscard]] std::span<const Point> points() const { return points_; }
  [[nodiscard]] double margin() const { return margin_; }
  [[nodiscard]] Site site(std::size_t index) const { return Site::point(points_[index], -margin_); }

  /// Returns a point of the hull that, unless `is_bare_point`, lies strictly within every circle that holds
  /// it.
  [[nodiscard]] Seed seed() const {
    return {&points_.front(), &points_[points_.size() / 2], points_.size() > 1 ? 0.5 : 0};
  }
  [[nodiscard]] bool is_bare_point() const { return points_.size() == 1 && margin_ == 0; }

  struct Furthest {
    std::size_t position = 0;
    double squared_distance = -1;
  };
  /// Returns the vertex that is furthest, in plain doubles, from the point at `step` from `origin`.
  [[nodiscard]] Furthest furthest_from(const Point& origin, const Point& step = {}) const;

  [[nodiscard]] Containment containment(const Disk& disk) const {
    return settle(disk, [](const Site& /*vertex*/) { return false; });
  }

  /// Calls `mend(vertex)` for vertices that stick out. It changes `disk` and returns true, or gives up. With
  /// the hierarchy this is the paper's descent, which meets a curve of circles with the envelope of cones.
  template <class Mend>
  Containment settle(const Disk& disk, const Mend& mend) const {
    if (!hierarchy_) {
      Containment containment = scan(disk);
      while (!containment.holds() && mend(containment.vertex)) containment = scan(disk);
      return containment;
    }
    for (ConeHierarchy::Cursor at = hierarchy_->top();;) {
      hierarchy_->climb(at, disk);
      const Site furthest = site(hierarchy_->vertex(at));
      const Containment containment{side_of(disk, furthest), furthest};
      if (containment.holds() ? !hierarchy_->descend(at) : !mend(furthest)) return containment;
    }
  }

  /// Returns the distinct vertices on a disk that holds the inside.
  [[nodiscard]] Sites touching(const Disk& disk, const Containment& containment) const;

 private:
  [[nodiscard]] Containment scan(const Disk& disk) const;

  std::span<const Point> points_;
  double margin_;
  std::optional<ConeHierarchy> hierarchy_;
};

}  // namespace sepcircle
