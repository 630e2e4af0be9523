/// By Green's theorem, the area that a disk shares with a polygon is a sum over its boundary: a triangle with
/// the centre for each piece of an edge in the disk, and a sector for each arc in the polygon. These areas
/// are measurements, which decide nothing.
#include "measure/coverage.h"

#include <GeographicLib/PolygonArea.hpp>
#include <map>
#include <numbers>

#include "geometry/nesting.h"
#include "geometry/packed_tree.h"
#include "measure/polygon_set.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// A plane about a circle's centre in which areas are true. On the globe it is Lambert's azimuthal map, of
/// the sphere that has the ellipsoid's curvature there.
class DiskMap {
 public:
  DiskMap(const Circle& circle, const std::optional<Earth>& earth) : circle_{circle}, earth_{earth} {
    if (earth)
      diameter_ =
          2 * earth->polar_radius() /
          (1 - earth->eccentricity_squared() * std::pow(GeographicLib::Math::sind(circle.center.y), 2));
  }

  [[nodiscard]] double radius() const { return on_map(circle_.radius); }
  [[nodiscard]] double disk_area() const { return std::numbers::pi * radius() * radius(); }

  [[nodiscard]] Point image_of(const Point& point) const {
    if (!earth_) return point - circle_.center;
    const InverseSolution way = earth_->inverse(circle_.center, point);
    const double distance = on_map(way.distance);
    return {distance * GeographicLib::Math::sind(way.departure),
            distance * GeographicLib::Math::cosd(way.departure)};
  }

  /// Returns the point of the circle at this angle from the map's x axis.
  [[nodiscard]] Point on_circle(double angle) const {
    if (earth_)
      return earth_->travel(circle_.center, 90 - angle / GeographicLib::Math::degree(), circle_.radius);
    return {circle_.center.x + circle_.radius * std::cos(angle),
            circle_.center.y + circle_.radius * std::sin(angle)};
  }

 private:
  [[nodiscard]] double on_map(double distance) const {
    return earth_ ? diameter_ * std::sin(distance / diameter_) : distance;
  }

  const Circle& circle_;
  const std::optional<Earth>& earth_;
  double diameter_ = 0;
};

/// What the edges of one feature that are near a disk add to the sum.
struct Boundary {
  double triangles = 0;
  /// The circle enters or leaves the feature only at these angles.
  std::vector<double> angles{};
  double distance = infinity;

  /// The ends are on the disk's map, and the feature is on their left.
  void add(const Point& a, const Point& b, double radius) {
    const Point along = b - a;
    const double squared_length = dot(along, along);
    if (squared_length == 0) return;
    const auto at = [&](double fraction) {
      const double t = std::clamp(fraction, 0.0, 1.0);
      return Point{a.x + t * along.x, a.y + t * along.y};
    };
    const double foot = -dot(a, along) / squared_length;
    distance = std::min(distance, std::sqrt(dot(at(foot), at(foot))));
    const double squared_height = cross(a, along) * cross(a, along) / squared_length;
    // An edge that dips in by under a millionth of the radius, which is more than the map errs by, only
    // touches. That leaves out 2e-9 of the disk, where a chord and its arc might both have been counted.
    const double squared_half_chord = radius * radius - squared_height;
    const double half =
        squared_half_chord > 2e-6 * radius * radius ? std::sqrt(squared_half_chord / squared_length) : 0;
    triangles += cross(at(foot - half), at(foot + half)) / 2;
    // An edge that only comes near gives an angle too, so that no arc is tested just where it is touched.
    for (const Point& end : {at(foot - half), at(foot + half)}) angles.push_back(std::atan2(end.y, end.x));
  }

  double shared_area(const DiskMap& map, const PolygonSet& feature) {
    std::ranges::sort(angles);
    angles.push_back(angles.front() + full_turn);
    double inside = 0;
    for (std::size_t i = 1; i < angles.size(); ++i) {
      if (angles[i] > angles[i - 1] && feature.feature_at(map.on_circle((angles[i - 1] + angles[i]) / 2), {}))
        inside += angles[i] - angles[i - 1];
    }
    return std::clamp(triangles + inside / full_turn * map.disk_area(), 0.0, map.disk_area());
  }
};

bool is_anticlockwise(const Ring& ring, const std::optional<Earth>& earth) {
  if (!earth) return signed_area(ring) > 0;
  GeographicLib::PolygonArea measure{earth->geodesic()};
  for (const Point& place : ring) measure.AddPoint(clamped(place.y), place.x);
  double perimeter = 0;
  double area = 0;
  measure.Compute(false, true, perimeter, area);
  return area > 0;
}

/// Returns the members' edges, each with its member's position as its feature and on its left.
std::vector<Segment> edges_of(std::span<const Area::Part> parts, const std::optional<Earth>& earth) {
  std::vector<Segment> edges;
  for (const auto& [polygon, member] : parts) {
    for (const Ring& given : polygon) {
      Ring ring = earth ? Ring{} : given;
      // A geodesic of length l at a distance d bends on the map by under d (l / b)^2 / 8: here, d /
      // 3,000,000.
      for (std::size_t i = 0; earth && i < given.size(); ++i)
        earth->append_densified(given[i], given[(i + 1) % given.size()], earth->in_proportion(10'000), ring);
      if (is_anticlockwise(ring, earth) != (&given == polygon.data())) std::ranges::reverse(ring);
      for (std::size_t i = 0; i < ring.size(); ++i)
        edges.push_back({ring[i], ring[(i + 1) % ring.size()], member});
    }
  }
  return edges;
}

std::vector<Area::Part> parts_of(std::span<const Parcel> members) {
  std::vector<Area::Part> parts;
  for (const Parcel& member : members) {
    for (const Polygon& polygon : member) parts.push_back({polygon, &member - members.data()});
  }
  return parts;
}

class Parcels {
 public:
  Parcels(std::span<const Parcel> members, const std::optional<Earth>& earth, const Point& somewhere)
      : earth_{earth}, all_{earth, parts_of(members)}, edges_{edges_of(parts_of(members), earth_)} {
    if (earth_) view_.emplace(*earth_, somewhere);
    for (const Parcel& member : members) each_.emplace_back(earth, parts_of({&member, 1}));
    tree_ =
        PackedTree{edges_.size(), [&](std::size_t i) {
                     const Box box = Box::around(std::array{flattened(edges_[i].a), flattened(edges_[i].b)});
                     // An edge of 10 km rises 2 m above its chord.
                     return earth_ ? box.grown(earth_->in_proportion(2)) : box;
                   }};
  }

  void add(const Circle& circle, std::span<Coverage> coverage) const {
    const DiskMap map{circle, earth_};
    std::map<FeatureId, Boundary> near = boundaries_near(circle.center, circle.radius, map);
    std::vector<FeatureId> holders;
    while (const std::optional<FeatureId> member = all_.feature_at(circle.center, holders)) {
      holders.push_back(*member);
      if (!near.contains(*member)) coverage[static_cast<std::size_t>(*member)].area += map.disk_area();
    }
    for (auto& [member, boundary] : near) {
      const auto position = static_cast<std::size_t>(member);
      coverage[position].area += boundary.shared_area(map, each_[position]);
    }
    ++coverage[static_cast<std::size_t>(holders.empty() ? nearest_to(circle, map) : holders.front())].circles;
  }

 private:
  /// On the globe this is the view from far above, in which nothing is further apart than on the ground.
  [[nodiscard]] Point flattened(const Point& point) const {
    if (!view_) return point;
    const Vector2 seen = view_->flattened(earth_->locate(point).position);
    return {seen.x, seen.y};
  }

  [[nodiscard]] std::map<FeatureId, Boundary> boundaries_near(const Point& center, double reach,
                                                              const DiskMap& map) const {
    std::map<FeatureId, Boundary> near;
    tree_.search(Box{flattened(center), flattened(center)}.grown(reach), [&](std::uint32_t slot) {
      const Segment& edge = edges_[tree_.item_at(slot)];
      if (edge.a != edge.b) near[edge.feature].add(map.image_of(edge.a), map.image_of(edge.b), map.radius());
    });
    std::erase_if(near, [](const auto& entry) { return entry.second.angles.empty(); });
    return near;
  }

  [[nodiscard]] FeatureId nearest_to(const Circle& circle, const DiskMap& map) const {
    for (double reach = circle.radius;; reach *= 2) {
      const std::map<FeatureId, Boundary> near = boundaries_near(circle.center, reach, map);
      const auto nearest =
          std::ranges::min_element(near, {}, [](const auto& entry) { return entry.second.distance; });
      if (nearest != near.end() && nearest->second.distance <= reach) return nearest->first;
    }
  }

  const std::optional<Earth>& earth_;
  PolygonSet all_;
  std::vector<PolygonSet> each_;
  std::vector<Segment> edges_;
  std::optional<Viewpoint> view_;
  PackedTree tree_;
};

}  // namespace

double disk_area(const Circle& circle, const std::optional<Earth>& earth) {
  return DiskMap{circle, earth}.disk_area();
}

std::vector<Coverage> coverage_of(std::span<const Parcel> members, std::span<const Circle> circles,
                                  const std::optional<Earth>& earth, bool may_cross) {
  std::vector<Coverage> coverage(members.size());
  if (circles.empty()) return coverage;
  if (!may_cross) {
    coverage.front().circles = std::ssize(circles);
    for (const Circle& circle : circles) coverage.front().area += disk_area(circle, earth);
    return coverage;
  }
  const Parcels parcels{members, earth, circles.front().center};
  for (const Circle& circle : circles) {
    check_stop();
    parcels.add(circle, coverage);
  }
  return coverage;
}

}  // namespace sepcircle
