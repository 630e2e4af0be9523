#include "measure/placement.h"

#include <array>

namespace sepcircle {
namespace {

Box grown_by_fraction(const Box& box, double fraction) {
  return box.is_empty() ? box : box.grown(fraction * std::max(box.width(), box.height()));
}

}  // namespace

Placement::Placement(const Box& obstacles) : surroundings_{grown_by_fraction(obstacles, 0.25)} {}

void Placement::note(const Point& point) {
  if (features_++ == 0) first_ = point;
  const Point exchanged{point.y, point.x};
  // A feature is far only if the box would fit in between.
  among_ += grown_by_fraction(surroundings_, 0.5).holds({point, point}) ? 1 : 0;
  among_if_exchanged_ += surroundings_.holds({exchanged, exchanged}) ? 1 : 0;
}

bool Placement::is_exchanged_in_degrees(const Crs& crs) const {
  if (crs.kind != Crs::Kind::projected || !crs.to_degrees) return false;
  const auto& [low, high] = surroundings_;
  std::array<Point, 5> points{first_, low, high, {low.x, high.y}, {high.x, low.y}};
  if (!crs.to_degrees(points)) return false;
  Placement in_degrees;
  in_degrees.surroundings_ = Box::around(std::span{points}.subspan(1));
  in_degrees.note(points.front());
  return in_degrees.is_exchanged();
}

}  // namespace sepcircle
