/// For a search by boxes: where few sites can touch a box's circles, their triples give its maxima directly.
#pragma once

#include <boost/container/static_vector.hpp>
#include <functional>

#include "walk/nearest.h"

namespace sepcircle {

class SiteTriples {
 public:
  /// The search looks for the circles that are centred in the box, and have a radius in this range.
  SiteTriples(const SegmentSet& set, const Box& box, const Range& radii);

  /// Call this for each segment that is nearest anywhere in the box. Returns false once the sites are too
  /// many.
  bool add(std::uint32_t slot);

  /// Offers circles that touch three sites, among which is every local maximum. They need not be empty.
  void offer_circles(const std::function<void(Disk)>& offer) const;

 private:
  /// With more sites than this, splitting the box is quicker.
  static constexpr std::size_t max_sites = 6;

  /// At middle + step, the site's distance less its clearance is `clearance_radius - way . step`, give or
  /// take `error`.
  struct Touching {
    Site site;
    Point way;  // A unit vector.
    double clearance_radius = 0;
    double error = 0;
    double turn = 0;  // How far the way from a centre in the box can differ.
  };

  [[nodiscard]] double extent(const Point& way) const {
    return std::abs(way.x) * half_.x + std::abs(way.y) * half_.y;
  }
  /// Returns the range of (centre - origin) . way over the box.
  [[nodiscard]] Range projection(const Point& origin, const Point& way) const;
  void add_point(const Site& site);
  void add_sides(const Site& line, const Point& along);
  void keep_if_in_range(const Touching& touching);
  [[nodiscard]] bool may_share_circle(const Touching& a, const Touching& b) const;

  const SegmentSet& set_;
  Box box_;
  Point middle_;
  Point half_;
  double spread_;
  Range radii_;
  boost::container::static_vector<Touching, max_sites + 4> sites_;
};

}  // namespace sepcircle
