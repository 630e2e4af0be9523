/// The obstacles that an empty disk round a location can touch, on the globe.
///
/// On a sphere of radius R, a disk of radius t through the location, with its centre in the direction u,
/// holds the point at distance d in the direction v just if k(d / 2) v . u >= k(t), where k(x) = cot(x / R) /
/// R. So k(d / 2) v is that point's inversion. The ellipsoid's curvature lies between those of the spheres of
/// radii b and a^2 / b. By Rauch's comparison a point in a disk meets the condition for the first, and by
/// Toponogov's one that meets it for the second is in the disk. So obstacles are inverted for the first and
/// witnesses for the second, and the difference of their k(t) is allowed for. That difference grows with t,
/// and the second k(t) is above 0 up to 10,000 km.
#include "geometry/inverted_hull.h"
#include "globe/globe.h"

namespace sepcircle::globe {
namespace {

double circle_curvature(double radius, double sphere_radius) {
  return 1 / (std::tan(radius / sphere_radius) * sphere_radius);
}

class PolarInversion {
 public:
  PolarInversion(const Earth& earth, const Point& pole)
      : earth_{earth},
        pole_{pole},
        tight_{earth.polar_radius()},
        flat_{earth.radius() * earth.radius() / tight_},
        allowance_{circle_curvature(earth.unbounded_radius(), flat_) -
                   circle_curvature(earth.unbounded_radius(), tight_)} {}

  /// Returns a disk that holds the inversions of the locations in a box, with a clearance round them.
  [[nodiscard]] InvertedHull::Image of_obstacles(const Box3& box, double clearance) const {
    if (!(box.radius() + clearance < tight_ / 4)) return {{}, infinity};
    const Location middle = earth_.locate(earth_.under(box.center()));
    const double reach = earth_.max_distance(box.furthest_from(middle.position)) + clearance + slip();
    InvertedHull::Image image = image_of(earth_.inverse(pole_, middle.degrees), reach, tight_);
    image.radius += allowance_;
    return image;
  }

  [[nodiscard]] InvertedHull::Image of_witness(const Point& location) const {
    const InverseSolution inverse = earth_.inverse(pole_, location);
    // A nearer one would have an error above `allowance_` on the Earth, and so blunt the whole hull.
    if (inverse.distance < earth_.in_proportion(20)) return {{}, infinity};
    return image_of(inverse, slip(), flat_);
  }

 private:
  /// More than GeographicLib's error at either end, and the roundings here.
  [[nodiscard]] double slip() const { return 10 * earth_.roundoff(); }

  /// The inversion stretches lengths by 1 / (2 b^2 sin^2(d / 2b)) at most, as no reduced length is under the
  /// tight sphere's. Rauch's comparison needs a perimeter under 2 pi b, which d < 3 b leaves with t = 10,000
  /// km.
  [[nodiscard]] InvertedHull::Image image_of(const InverseSolution& inverse, double reach,
                                             double sphere_radius) const {
    if (!(inverse.distance > reach && inverse.distance + reach < 3 * tight_)) return {{}, infinity};
    Point direction;
    GeographicLib::Math::sincosd(inverse.departure, direction.x, direction.y);
    const double size = circle_curvature(inverse.distance / 2, sphere_radius);
    const double half_chord = tight_ * std::sin((inverse.distance - reach) / (2 * tight_));
    return {{direction.x * size, direction.y * size}, reach / (2 * half_chord * half_chord)};
  }

  const Earth& earth_;
  Point pole_;
  double tight_;
  double flat_;
  double allowance_;
};

}  // namespace

std::vector<FeatureId> Globe::neighbours(const Point& point, std::span<const FeatureId> ignored) const {
  const PolarInversion inversion{earth_, point};
  InvertedHull hull;
  std::vector<std::pair<FeatureId, InvertedHull::Image>> seen;
  obstacles_.search(
      earth_.locate(point).position, {ignored},
      [&](const Box3& box, double clearance) { return !hull.hides(inversion.of_obstacles(box, clearance)); },
      [&](std::uint32_t id) {
        const Geodesic& geodesic = obstacles_[id];
        seen.emplace_back(geodesic.feature,
                          inversion.of_obstacles(geodesic.bounds(earth_), geodesic.clearance));
        hull.add(inversion.of_witness(geodesic.a.degrees));
        if (!geodesic.is_point()) hull.add(inversion.of_witness(geodesic.b.degrees));
      });
  std::vector<FeatureId> features;
  for (const auto& [feature, image] : seen) {
    if (!hull.hides(image)) features.push_back(feature);
  }
  return features;
}

}  // namespace sepcircle::globe
