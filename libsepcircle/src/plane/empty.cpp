/// The largest empty circles.
#include "geometry/convex_hull.h"
#include "plane/cap.h"
#include "plane/plane.h"

namespace sepcircle {
namespace {

/// Adds points along an arc. They lie just within its circle, as a corner of the hull that rounding had put
/// outside would hold a tiny empty circle.
void add_points_along(const CircularArc& arc, std::vector<Point>& points) {
  const double radius = std::hypot(arc.spoke.x, arc.spoke.y);
  const double inwards = std::min(rounding * (norm1(arc.start) / radius + std::abs(arc.sweep)), 1.0);
  const int steps = arc.steps(Drawing::fine);
  for (int i = 0; i < steps; ++i) points.push_back(arc.at(arc.sweep * i / steps, -inwards));
}

/// Returns the points that may be corners of the hull, by Akl and Toussaint's heuristic: it drops those that
/// lie strictly within the polygon of eight extreme ones.
std::vector<Point> outer_ends(const SegmentSet& set, std::span<const WholeCircle> disks) {
  std::array<Point, 8> extremes;
  extremes.fill(set[0].a);
  constexpr std::array<Point, 8> directions{
      {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
  for (const Segment& segment : set.segments()) {
    for (std::size_t i = 0; i < directions.size(); ++i) {
      if (dot(segment.a, directions[i]) > dot(extremes[i], directions[i])) extremes[i] = segment.a;
    }
  }
  const std::vector<Point> core = convex_hull(extremes);
  std::vector<Point> ends;
  const auto is_outer = [&](const Point& point) { return core.size() < 3 || !cuts_hull(point, point, core); };
  const auto has_outer_corner = [&](const Box& box) {
    return std::ranges::any_of(
        std::array{box.low, box.high, Point{box.low.x, box.high.y}, Point{box.high.x, box.low.y}}, is_outer);
  };
  for (std::uint32_t slot = 0; slot < set.size(); ++slot) {
    std::ranges::copy_if(std::array{set[slot].a, set[slot].b}, std::back_inserter(ends), is_outer);
    const Site line = set.line(slot);
    if (line.is_arc() && has_outer_corner(bounds_of_arc(line)))
      add_points_along(CircularArc::of(precedes(*line.from, *line.to) ? line : line.reversed()), ends);
  }
  for (const auto& [center, radius] : disks) {
    if (has_outer_corner(Box{center, center}.grown(radius)))
      add_points_along({{center.x + radius, center.y}, {radius, 0}, 2 * std::numbers::pi}, ends);
  }
  return ends;
}

}  // namespace

GapSearch Plane::gap_search(const EmptyOptions& options) const {
  std::optional<CenterRegion> centers;
  if (options.center_within) {
    centers.emplace(*options.center_within);
  } else if (!within_) {
    centers.emplace(std::vector<Polygon>{{convex_hull(outer_ends(set_, disks_))}});
  }
  const Box bounds = centers ? centers->outline().tree().bounds() : within_->bounds();
  return {[this](const Disk& disk) { return admits(disk, {}); }, std::move(centers), bounds,
          options.min_radius};
}

Solution Plane::empty(const EmptyOptions& options) const {
  if (set_.size() == 0) {
    if (within_) return {Status::not_separable, {}, {}};
    return {options.center_within ? Status::unbounded : Status::empty, {}, {}};
  }
  std::vector<Circle> circles = gap_search(options).largest(set_, options.count);
  circles.resize(std::min(circles.size(), options.count));
  return capped_circles(std::move(circles), options.max_radius);
}

}  // namespace sepcircle
