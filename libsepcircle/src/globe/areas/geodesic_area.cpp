#include "globe/areas/geodesic_area.h"

#include "globe/geodesy/degrees.h"
#include "globe/geodesy/geodesic.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

double wrapped(double longitude) {
  const double near_zero = std::abs(longitude) < 180 ? longitude : Math::AngNormalize(longitude);
  return near_zero == 180 ? -180 : near_zero;
}

bool is_pole(const Point& location) { return std::abs(location.y) >= 90; }

/// Returns the ring in short steps, with every move along a pole made a step of its own.
Ring stepped(const Earth& earth, const Ring& ring) {
  Ring way;
  for (std::size_t i = 0; i < ring.size(); ++i)
    earth.append_densified(ring[i], ring[(i + 1) % ring.size()], earth.in_proportion(Geodesic::longest), way);
  Ring steps;
  for (std::size_t i = 0; i < way.size(); ++i) {
    const Point& from = way[i];
    const Point& to = way[(i + 1) % way.size()];
    steps.push_back(from);
    const double turn = turn_between(from.x, to.x);
    if (is_pole(from) != is_pole(to) && turn != 0) {
      steps.push_back(is_pole(from) ? Point{from.x + turn, from.y} : Point{to.x - turn, to.y});
    } else if (!is_pole(from) && std::abs(turn) == 180) {
      steps.insert(steps.end(), {{from.x, std::copysign(90.0, from.y)}, {to.x, std::copysign(90.0, from.y)}});
    }
  }
  return steps;
}

}  // namespace

Box GeodesicArea::Edge::bounds() const {
  // The heading turns by no more than the longitude does, so a geodesic bulges towards a pole by at most half
  // its length times that turn. In degrees of latitude, its length is under 1.02 times the sum below.
  const double turn = east.x - west.x + (east.x < west.x ? 360 : 0);
  const double bulge = 0.51 * (turn + std::abs(east.y - west.y)) * std::min(turn * Math::degree(), 1.0);
  const bool wraps = east.x < west.x;
  return {{wraps ? -180 : west.x, std::min(west.y, east.y) - bulge},
          {wraps ? 180 : east.x, std::max(west.y, east.y) + bulge}};
}

GeodesicArea::GeodesicArea(const Earth& earth, std::span<const Area::Part> parts) : earth_{earth} {
  for (const Area::Part& part : parts) add(part.polygon, part.feature);
  tree_ = {parts_.size(), [&](std::size_t i) { return parts_[i].bounds; }};
}

void GeodesicArea::add(const Polygon& polygon, FeatureId feature) {
  check_stop();
  constexpr std::size_t edges_worth_a_tree = 64;
  Part part{feature};
  for (const Ring& ring : polygon) add_ring(ring, part);
  for (const Edge& edge : part.edges) part.bounds.add(edge.bounds());
  if (part.is_odd_at_pole) part.bounds.add(Box{{-180, 90}, {180, 90}});
  if (part.bounds.is_empty()) return;
  if (part.edges.size() > edges_worth_a_tree)
    part.tree.emplace(part.edges.size(), [&](std::size_t i) { return part.edges[i].bounds(); });
  parts_.push_back(std::move(part));
}

void GeodesicArea::add_ring(const Ring& ring, Part& part) const {
  const Ring steps = stepped(earth_, ring);
  double winding = 0;
  double northing = 0;  // The northing is positive if more of the Earth lies south of the ring.
  bool meets_north = false;
  bool meets_south = false;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Point from = clamped(steps[i]);
    const Point& next = steps[(i + 1) % steps.size()];
    const Point to = clamped(next);
    const bool is_along_pole = is_pole(from) && is_pole(to);
    const double turn = is_along_pole ? to.x - from.x : turn_between(from.x, to.x);
    winding += turn;
    northing += turn * unit_at((from.y + to.y) / 2).y;
    meets_north = meets_north || from.y == 90;
    meets_south = meets_south || from.y == -90;
    Edge edge{{wrapped(from.x), from.y}, {wrapped(to.x), to.y}};
    if (turn < 0) std::swap(edge.west, edge.east);
    if (is_along_pole) {
      const double spanned = edge.east.x - edge.west.x + (edge.east.x < edge.west.x ? 360 : 0);
      const bool has_whole_turn = std::lround((std::abs(turn) - spanned) / 360) % 2 != 0;
      if (has_whole_turn && from.y > 0) part.is_odd_at_pole = !part.is_odd_at_pole;
      if (has_whole_turn && from.y < 0) part.bounds.add(Box{{-180, -90}, {180, -90}});
    }
    if (edge.west != edge.east) part.edges.push_back(edge);
  }
  if (std::lround(winding / 360) % 2 == 0) return;
  const bool closes_north = meets_north || (!meets_south && northing * winding > 0);
  if (closes_north) part.is_odd_at_pole = !part.is_odd_at_pole;
  part.bounds.add(Point{0, closes_north ? 90.0 : -90.0});
}

bool GeodesicArea::passes_north_of(const Edge& edge, const Point& location) const {
  const bool after_west = location.x >= edge.west.x;
  const bool before_east = location.x < edge.east.x;
  if (edge.west.x <= edge.east.x ? !(after_west && before_east) : !(after_west || before_east)) return false;
  if (is_pole(edge.west)) return edge.west.y > 0;
  if (is_pole(location)) return location.y < 0;
  if (location.x == edge.west.x) return location.y < edge.west.y;
  const Box box = edge.bounds();
  if (location.y < box.low.y || location.y > box.high.y) return location.y < box.low.y;
  // Both ways set out eastwards, and shortest ways from one location do not cross.
  return std::abs(earth_.inverse(edge.west, location).departure) >
         std::abs(earth_.inverse(edge.west, edge.east).departure);
}

template <class Visit>
void GeodesicArea::visit_edges(const Part& part, const Box& box, const Visit& visit) {
  if (part.tree) {
    part.tree->search(box, [&](std::uint32_t at) { visit(part.edges[part.tree->item_at(at)]); });
  } else {
    std::ranges::for_each(part.edges, visit);
  }
}

bool GeodesicArea::holds(const Part& part, const Point& location) const {
  bool is_odd = part.is_odd_at_pole;
  visit_edges(part, {location, {location.x, 90}},
              [&](const Edge& edge) { is_odd = is_odd != passes_north_of(edge, location); });
  return is_odd;
}

bool GeodesicArea::covers(const Point& location, double radius) const {
  // No meridian bends more than a circle of radius b^2 / a, and no parallel is shorter than on a sphere of
  // radius a.
  const Point at{wrapped(location.x), location.y};
  const double degrees = (radius + earth_.roundoff()) / Math::degree();
  const double north = degrees * earth_.radius() / (earth_.polar_radius() * earth_.polar_radius());
  if (std::abs(at.y) + north >= 90) return false;
  const double east = degrees / (earth_.radius() * Math::cosd(std::abs(at.y) + north));
  if (std::abs(at.x) + east >= 180) return false;
  const Box box{{at.x - east, at.y - north}, {at.x + east, at.y + north}};
  bool is_covered = false;
  tree_.search(Box{at, at}, [&](std::uint32_t position) {
    const Part& part = parts_[tree_.item_at(position)];
    if (is_covered || !part.bounds.holds(box)) return;
    bool is_crossed = false;
    visit_edges(part, box, [&](const Edge& edge) { is_crossed = is_crossed || edge.bounds().meets(box); });
    is_covered = !is_crossed && holds(part, at);
  });
  return is_covered;
}

std::optional<FeatureId> GeodesicArea::feature_at(const Point& location,
                                                  std::span<const FeatureId> ignored) const {
  const Point at{wrapped(location.x), clamped(location.y)};
  std::optional<FeatureId> smallest;
  tree_.search(Box{at, at}, [&](std::uint32_t position) {
    const Part& part = parts_[tree_.item_at(position)];
    if (!part.bounds.meets({at, at}) || (smallest && *smallest <= part.feature)) return;
    if (!std::ranges::binary_search(ignored, part.feature) && holds(part, at)) smallest = part.feature;
  });
  return smallest;
}

std::optional<Point> chart_middle_for(const Earth& earth, const Vector3& towards, const GeodesicArea& area) {
  Point middle = length(towards) > 0 ? earth.from_sphere(towards * (1 / length(towards))) : Point{};
  constexpr int columns = 12;
  for (int step = 0; area.holds(antipode_of(middle)); ++step) {
    if (step == 5 * columns) return std::nullopt;
    // The grid's irregular numbers keep it clear of the round coordinates on which outlines lie.
    const int row = step / columns;
    middle = {(step % columns) * 29.7 - 163.3, row * 31.1 - 61.9};
  }
  return middle;
}

}  // namespace sepcircle::globe
