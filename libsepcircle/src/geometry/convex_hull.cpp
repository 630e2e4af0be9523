#include "geometry/convex_hull.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "geometry/box.h"

namespace sepcircle {

namespace {

using Points = boost::container::small_vector<Point, 32>;

Points sorted_once_each(std::span<const Point> points) {
  if (points.size() > 1 && points.front() == points.back()) points = points.first(points.size() - 1);
  Points sorted(points.begin(), points.end());
  std::sort(sorted.begin(), sorted.end(), [](const Point& a, const Point& b) { return precedes(a, b); });
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return sorted;
}

}  // namespace

std::vector<Point> convex_hull(std::span<const Point> points) {
  const Points sorted = sorted_once_each(points);
  if (sorted.size() < 3) return {sorted.begin(), sorted.end()};

  std::vector<Point> hull;
  hull.reserve(sorted.size() + 1);
  const auto add_chain = [&hull](auto first, auto last) {
    const std::size_t start = hull.size();
    for (; first != last; ++first) {
      while (hull.size() >= start + 2 && orientation(hull[hull.size() - 2], hull.back(), *first) <= 0) {
        hull.pop_back();
      }
      hull.push_back(*first);
    }
    hull.pop_back();
  };
  add_chain(sorted.begin(), sorted.end());
  add_chain(sorted.rbegin(), sorted.rend());
  return hull;
}

namespace {

/// Returns whether the closed segment meets the open one. All four points must be on one line.
bool overlaps_open(const Point& a, const Point& b, const Point& from, const Point& to) {
  const auto [closed_low, closed_high] = std::minmax(a, b, precedes);
  const auto [open_low, open_high] = std::minmax(from, to, precedes);
  return precedes(closed_low, open_high) && precedes(open_low, closed_high);
}

}  // namespace

bool cuts_hull(const Point& a, const Point& b, std::span<const Point> hull) {
  if (hull.size() < 2) return false;
  // Two convex sets are apart, or merely touch, only across the line of an edge of one of them.
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const Point& from = hull[i];
    const Point& to = hull[(i + 1) % hull.size()];
    const int a_side = orientation(from, to, a);
    if (a_side > 0) continue;
    const int b_side = orientation(from, to, b);
    if (b_side > 0) continue;
    if (a_side < 0 && b_side < 0) return false;
    return overlaps_open(a_side == 0 ? a : b, b_side == 0 ? b : a, from, to);
  }
  if (a == b) return true;
  const auto has_corner_on = [&](int side) {
    return std::ranges::any_of(hull, [&](const Point& corner) { return orientation(a, b, corner) == side; });
  };
  return has_corner_on(1) && has_corner_on(-1);
}

bool segments_meet(const Point& a, const Point& b, const Point& c, const Point& d) {
  return Box::around(Segment{a, b}).meets(Box::around(Segment{c, d})) &&
         orientation(a, b, c) * orientation(a, b, d) <= 0 && orientation(c, d, a) * orientation(c, d, b) <= 0;
}

}  // namespace sepcircle
