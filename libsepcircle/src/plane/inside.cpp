#include "plane/inside.h"

#include <algorithm>
#include <unordered_set>

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

/// Tells in doubles which vertices are surely well within a disk, by the bound of geometry/bounding_shapes.h.
class Core {
 public:
  Core(const Disk& disk, double margin) : origin_{disk.origin()} {
    const Coordinates<Interval>& circle = disk.in<Interval>();
    center_ = {circle.center.x.estimate(), circle.center.y.estimate()};
    const double radius = circle.radius.estimate();
    const double safe = radius - margin - circle.radius.bound() - circle.center.x.bound() -
                        circle.center.y.bound() - rounding * (radius + margin + norm1(center_)) -
                        2 * underflow_bound;
    if (safe > 0 && !disk.is_half_plane()) squared_radius_ = safe * safe;
  }

  [[nodiscard]] const Point& center() const { return center_; }
  [[nodiscard]] double squared_distance(const Point& point) const {
    const Point step = (point - origin_) - center_;
    return dot(step, step);
  }
  [[nodiscard]] bool holds(double squared_distance) const { return squared_distance < squared_radius_; }

 private:
  Point origin_;
  Point center_;
  double squared_radius_ = -1;
};

}  // namespace

Inside Inside::from_hull(std::span<const Point> hull, double margin, std::size_t scanned) {
  Inside inside{hull, margin};
  if (hull.size() > std::max<std::size_t>(scanned, 2)) inside.hierarchy_.emplace(hull);
  return inside;
}

Inside::Furthest Inside::furthest_from(const Point& origin, const Point& step) const {
  std::size_t furthest = 0;
  double greatest = -1;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    const Point apart = (points_[i] - origin) - step;
    // Multiplying by the comparison avoids a branch.
    furthest = std::max(furthest, i * static_cast<std::size_t>(dot(apart, apart) > greatest));
    greatest = std::max(greatest, dot(apart, apart));
  }
  return {furthest, greatest};
}

Containment Inside::scan(const Disk& disk) const {
  const Core core{disk, margin_};
  const auto [furthest, greatest] = furthest_from(disk.origin(), core.center());
  if (core.holds(greatest)) return {};
  Containment containment{side_of(disk, site(furthest)), site(furthest)};
  for (std::size_t i = 0; i < points_.size() && containment.holds(); ++i) {
    if (i == furthest || core.holds(core.squared_distance(points_[i]))) continue;
    if (const int side = side_of(disk, site(i)); side > containment.side) containment = {side, site(i)};
  }
  return containment;
}

Sites Inside::touching(const Disk& disk, const Containment& containment) const {
  Sites sites;
  if (containment.side != 0) return sites;
  if (hierarchy_) {  // Vertices that tie for furthest are connected in the triangulation.
    sites.push_back(containment.vertex);
    std::unordered_set<const Point*> seen{containment.vertex.from};
    for (std::size_t done = 0; done < sites.size(); ++done) {
      for (const std::uint32_t next :
           hierarchy_->neighbours(static_cast<std::uint32_t>(sites[done].from - points_.data()))) {
        if (seen.insert(&points_[next]).second && side_of(disk, site(next)) == 0) sites.push_back(site(next));
      }
    }
  } else {
    const Core core{disk, margin_};
    for (std::size_t i = 0; i < points_.size(); ++i) {
      if (!core.holds(core.squared_distance(points_[i])) && side_of(disk, site(i)) == 0)
        sites.push_back(site(i));
    }
  }
  std::sort(sites.begin(), sites.end(),
            [](const Site& a, const Site& b) { return precedes(*a.from, *b.from); });
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  return sites;
}

}  // namespace sepcircle
