#include "globe/charts/charted_obstacles.h"

#include "work/stop.h"

namespace sepcircle::globe {
namespace {

double longitude_of(const Point& location) {
  if (std::abs(location.x) < 180) return location.x;
  const double longitude = GeographicLib::Math::AngNormalize(location.x);
  return longitude == -180 ? 180 : longitude;
}

double longitude_of_start(const Segment& segment) { return segment.a.x; }

}  // namespace

ChartedObstacles::ChartedObstacles(const Earth& earth, const GeodesicTree& obstacles, const Point& middle,
                                   double reach)
    : chart_{earth, middle, Chart::Extent::local}, reach_{reach} {
  const Vector3 position = earth.locate(middle).position;
  // The geodesics are drawn in the order given, since a contact that several share belongs to the first.
  const std::vector<std::uint32_t> ids = obstacles.find_near(position, reach);
  if (obstacles.has_clearance())
    for (const std::uint32_t id : ids) max_clearance_ = std::max(max_clearance_, obstacles[id].clearance);
  if (!Chart::is_accurate_for_offset(earth, max_clearance_, reach)) return;

  std::vector<Segment> segments;
  segments.reserve(ids.size());
  sources_.reserve(ids.size());
  const Geodesic* last = nullptr;
  for (const std::uint32_t id : ids) {
    check_stop();
    const Geodesic& geodesic = obstacles[id];
    if (std::max(std::abs(geodesic.a.degrees.y), std::abs(geodesic.b.degrees.y)) >= 90 ||
        longitude_of(geodesic.a.degrees) == longitude_of(geodesic.b.degrees)) {
      const auto [south, north] = std::ranges::minmax(geodesic.a.degrees, geodesic.b.degrees, {}, &Point::y);
      meridians_.push_back({{longitude_of(south.y <= -90 ? north : south), south.y}, north});
    }
    if (geodesic.chord() > earth.in_proportion(Chart::max_step)) {
      chart_.draw(geodesic, position, reach, earth.in_proportion(Chart::max_step), segments);
      last = nullptr;
    } else {
      const bool continues = last != nullptr && last->b.position == geodesic.a.position;
      segments.push_back({continues ? segments.back().b : chart_.project(geodesic.a),
                          chart_.project(geodesic.b), geodesic.feature, geodesic.clearance});
      last = &geodesic;
    }
    sources_.resize(segments.size(), geodesic.source);
  }
  // Nearly collinear pieces are slow work for exact arithmetic, and a few long edges are quick to search
  // among.
  if (segments.size() > 6 * ids.size()) return;
  std::ranges::sort(meridians_, {}, longitude_of_start);
  plane_.emplace(Obstacles{std::move(segments)});
}

bool ChartedObstacles::may_lie_along_obstacle(const Point& location) const {
  if (location.y == 0 || std::abs(location.y) >= 90) return true;
  return std::any_of(std::ranges::lower_bound(meridians_, longitude_of(location), {}, longitude_of_start),
                     std::ranges::upper_bound(meridians_, longitude_of(location), {}, longitude_of_start),
                     [&](const Segment& s) { return s.a.y < location.y && location.y < s.b.y; });
}

void ChartedObstacles::unproject(Solution& solution) const {
  chart_.unproject(solution);
  for (Circle& circle : solution.circles) {
    for (Contact& contact : circle.contacts) {
      if (contact.side == Side::obstacle) contact.segment = sources_[contact.segment];
    }
    // Two pieces of one segment are one contact.
    const auto repeats =
        std::unique(circle.contacts.begin(), circle.contacts.end(), [](const Contact& a, const Contact& b) {
          return a.side == Side::obstacle && b.side == Side::obstacle && a.segment == b.segment;
        });
    circle.contacts.erase(repeats, circle.contacts.end());
  }
}

}  // namespace sepcircle::globe
