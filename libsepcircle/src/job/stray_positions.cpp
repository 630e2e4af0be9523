/// The thresholds here decide only a refusal.
#include "job/stray_positions.h"

#include <fmt/core.h>

#include "geometry/vector.h"

namespace sepcircle::job {
namespace {

double distance_from(const Box& box, const Point& point) {
  return std::max({box.low.x - point.x, point.x - box.high.x, box.low.y - point.y, point.y - box.high.y});
}

double size_of(const Box& box) { return std::max(box.width(), box.height()); }

}  // namespace

/// A table may show a sum to fewer digits than its terms, but hardly to fewer than four.
bool StrayPositions::is_total(const Point& point) const {
  return other_count_ > 2 && distance_from(others_, point) > 10 * size_of(others_) &&
         norm1(point - sum_) < 1e-3 * norm1(sum_);
}

void StrayPositions::add_run(std::span<const Point> points, FeatureId fid, bool is_line) {
  for (const Point& point : points) {
    if (point != Point{}) {
      others_.add(point);
      sum_ = {sum_.x + point.x, sum_.y + point.y};
      ++other_count_;
    } else if (!first_at_zero_) {
      first_at_zero_ = fid;
      is_zero_in_line_ = is_line;
    }
  }
}

void StrayPositions::add(const Shape& shape, FeatureId fid) {
  if (!first_point(shape)) return;
  total_ = shape.points.size() == 1 && is_total(shape.points.front()) ? std::optional{fid} : std::nullopt;
  add_run(shape.points, fid, false);
  for (const auto& line : shape.lines) add_run(line, fid, true);
  for (const Polygon& polygon : shape.polygons) add_run(polygon.front(), fid, true);
}

std::optional<std::string> StrayPositions::doubt(const std::string& title, bool is_in_degrees) const {
  if (total_)
    return fmt::format(
        "feature {} of {} looks like a row of totals, as it lies at the sum of the others' coordinates: if "
        "it "
        "is one, remove it or filter it out",
        *total_, title);
  // A drawing often starts a line at its origin, so that must be much farther off than a point.
  const double distance = distance_from(others_, {});
  if (!first_at_zero_ || other_count_ < 2 || distance < (is_in_degrees ? 5 : 10'000) ||
      distance < size_of(others_) * (is_zero_in_line_ ? 10 : 0.5))
    return std::nullopt;
  return fmt::format(
      "feature {} of {} has a position of exactly 0, 0, far from the rest: if that stands for a missing one, "
      "remove it or filter it out",
      *first_at_zero_, title);
}

}  // namespace sepcircle::job
