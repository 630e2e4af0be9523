#include "globe/geodesy/geodesic.h"

#include <tuple>

namespace sepcircle::globe {

double Geodesic::sag(const Earth& earth) const {
  // An arc of length l and radius r stays within l^2 / (8 r) of its chord; 7 in place of 8 covers the 1.5% by
  // which the tightest r is less than a, and the 0.1% by which l exceeds the chord.
  const Vector3 step = b.position - a.position;
  return dot(step, step) / (7 * earth.radius());
}

Box3 Geodesic::bounds(const Earth& earth) const {
  Box3 box{a.position, a.position};
  box.add({b.position, b.position});
  return box.grown(sag(earth) + earth.roundoff());
}

double Geodesic::min_chord_to(const Earth& earth, const Vector3& position) const {
  const Vector3 step = b.position - a.position;
  const Vector3 away = position - a.position;
  const double fraction = is_point() ? 0 : positive_part(std::min(dot(away, step) / dot(step, step), 1.0));
  return length(away - step * fraction) - sag(earth) - earth.roundoff();
}

Location middle_of(const Earth& earth, const Geodesic& geodesic) {
  const auto [from, to] = std::ranges::minmax(geodesic.a, geodesic.b, {}, [](const Location& end) {
    return std::tuple{end.position.z, end.position.x, end.position.y};
  });
  return earth.locate(earth.interpolate(from.degrees, to.degrees, 0.5));
}

std::vector<Geodesic> geodesics_of(const Earth& earth, std::span<const Segment> segments,
                                   std::span<const std::uint32_t> sources) {
  std::vector<Geodesic> geodesics;
  geodesics.reserve(segments.size());
  std::vector<Point> way;
  for (std::uint32_t i = 0; i < segments.size(); ++i) {
    const Segment& segment = segments[i];
    way.clear();
    earth.append_densified(segment.a, segment.b, earth.in_proportion(Geodesic::longest), way);
    way.push_back(segment.b);
    for (std::size_t k = 0; k + 1 < way.size(); ++k) {
      const bool continues = !geodesics.empty() && geodesics.back().b.degrees == way[k];
      geodesics.push_back({continues ? geodesics.back().b : earth.locate(way[k]), earth.locate(way[k + 1]),
                           segment.feature, segment.clearance, sources.empty() ? i : sources[i]});
    }
  }
  return geodesics;
}

}  // namespace sepcircle::globe
