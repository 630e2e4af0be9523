/// The thresholds here decide only a refusal.
#include "measure/stray_positions.h"

#include <fmt/core.h>

#include "geometry/bounding_shapes.h"

namespace sepcircle {
namespace {

double distance_from(const Box& box, const Point& point) {
  return std::max({box.low.x - point.x, point.x - box.high.x, box.low.y - point.y, point.y - box.high.y});
}

double size_of(const Box& box) { return std::max(box.width(), box.height()); }

}  // namespace

/// A table may show a sum to fewer digits than its terms, but hardly to fewer than four. One of the other
/// rows may be their average, which is no term.
bool StrayPositions::has_total() const {
  const auto is_sum_of = [&](double terms) {
    const Point sum{sum_.x * terms / summed_, sum_.y * terms / summed_};
    return terms > 1 && norm1(farthest_.first - sum) < 1e-3 * norm1(sum);
  };
  return (is_sum_of(summed_) || is_sum_of(summed_ - 1)) &&
         distance_from(terms_, farthest_.first) > 10 * size_of(terms_);
}

void StrayPositions::add_term(std::pair<Point, FeatureId> row) {
  if (norm1(row.first) > norm1(farthest_.first)) std::swap(row, farthest_);
  if (row.first == Point{}) return;
  terms_.add(row.first);
  sum_ = {sum_.x + row.first.x, sum_.y + row.first.y};
  ++summed_;
}

void StrayPositions::add_run(std::span<const Point> points, FeatureId fid, bool is_line) {
  for (const Point& point : points) {
    if (point != Point{}) {
      others_.add(point);
      ++other_count_;
    } else if (!first_at_zero_) {
      first_at_zero_ = fid;
      is_zero_in_line_ = is_line;
    }
  }
}

void StrayPositions::add(const Shape& shape, FeatureId fid) {
  if (shape.points.size() == 1) add_term({shape.points.front(), fid});
  add_run(shape.points, fid, false);
  for (const auto& line : shape.lines) add_run(line, fid, true);
  for (const Polygon& polygon : shape.polygons) add_run(polygon.front(), fid, true);
}

std::optional<std::string> StrayPositions::doubt(const std::string& title, bool is_in_degrees) const {
  if (has_total())
    return fmt::format(
        "feature {} of {} looks like a row of totals, as it lies at the sum of the others' coordinates: if "
        "it is one, remove it or filter it out",
        farthest_.second, title);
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

}  // namespace sepcircle
