#include "plane/inscribed.h"

#include "plane/cap.h"
#include "plane/guess/guess.h"
#include "plane/plane.h"
#include "plane/search/candidate_lists.h"
#include "plane/search/flood.h"
#include "plane/search/maxima_search.h"

namespace sepcircle {
namespace {

/// Moves a circle from the end of its slide to the middle, where it touches only the two walls.
void center_in_slide(Diagram& diagram, const FreeArc& slide, Circle& circle) {
  FreeArc end = diagram.follow(*slide.vertex, slide.index);
  while (end.vertex->arc_count() == 2 && slides_straight(diagram.set(), *end.vertex, 1 - end.index))
    end = diagram.follow(*end.vertex, 1 - end.index);
  const Point other = end.vertex->disk.rounded().center;
  circle.center = {(circle.center.x + other.x) / 2, (circle.center.y + other.y) / 2};
  circle.contacts.clear();
  const Edge walls = Edge::through(diagram.set(), *slide.vertex, slide.index);
  for (const Site& wall : {walls.a, walls.b}) {
    const Point point = contact_point(circle, wall);
    const SiteRef source = nearest_obstacle(diagram.obstacles(), Seed::at(point))->site;
    circle.contacts.push_back(
        {point, Side::obstacle, diagram.set().number(source.slot()), diagram.set()[source.slot()].feature});
  }
  std::ranges::sort(circle.contacts, {}, &Contact::segment);
}

BentSegments edges_of(const Polygon& polygon, double clearance) {
  BentSegments edges;
  edges.segments.reserve(polygon.empty() ? 0 : polygon.front().size());
  for (const Ring& ring : polygon) append_ring(ring, 0, clearance, edges.segments);
  return edges;
}

BentSegments edges_of(const CurvedPolygon& polygon, double clearance) {
  BentSegments edges;
  for (const Path& ring : polygon) append_path(ring, 0, clearance, edges.segments, edges.bends);
  return edges;
}

/// A quick test, which returns false when in doubt.
bool is_too_narrow(const Polygon& polygon, double radius) {
  if (polygon.size() != 1) return false;
  const Box box = Box::around(polygon.front()).grown(0);
  return std::min(box.width(), box.height()) < 2 * radius;
}

bool is_too_narrow(const CurvedPolygon& /*polygon*/, double /*radius*/) { return false; }

/// Returns the maxima among the walls that are centred in the bounds. `is_plain` says that the walls are one
/// polygon's rings with no clearance.
std::vector<Circle> find_inscribed(const SegmentSet& walls, const Box& bounds, bool is_plain,
                                   MaximaOptions options) {
  thread_local Diagram diagram{{}};
  diagram.reset({&walls});
  diagram.begin_feature();
  const bool floods = is_plain && options.count == all_maxima;
  MaximaCollector maxima{diagram, std::move(options)};
  if (!floods || !flood_simple_polygon(maxima)) search_maxima(maxima, bounds);

  std::vector<Circle> circles;
  for (const LocalMaximum& maximum : maxima.finish()) {
    circles.push_back(to_circle(maximum.answer, diagram.obstacles()));
    if (maximum.slide.vertex != nullptr) center_in_slide(diagram, maximum.slide, circles.back());
  }
  return circles;
}

MaximaOptions maxima_for(const InscribedOptions& options) { return {.count = options.all ? all_maxima : 1}; }

/// Contacts number the edges of the rings in order.
std::vector<Circle> inscribed_alone(BentSegments edges, std::size_t rings, const InscribedOptions& options,
                                    Guessing guessing) {
  if (guessing == Guessing::first && !options.all && rings == 1 && edges.bends.empty()) {
    if (std::optional<Circle> proven = proven_inscribed(edges.segments)) {
      std::vector<Circle> circles;
      circles.push_back(std::move(*proven));
      return circles;
    }
  }
  // Lists hardly use the tree.
  const bool is_listed = !options.all && edges.segments.size() <= CandidateLists::max_obstacles;
  const PackedTree::Order order =
      is_listed ? PackedTree::Order::given : order_for_rings(rings, edges.segments.size());
  const SegmentSet set{std::move(edges), order};
  MaximaOptions wanted = maxima_for(options);
  wanted.admits = [&set](const Disk& disk) { return is_within_rings(set, disk); };
  return find_inscribed(set, set.tree().bounds(), options.clearance == 0, std::move(wanted));
}

/// Contacts with obstacles number those as the index does.
std::vector<Circle> inscribed_among(BentSegments edges, const Plane& obstacles,
                                    const InscribedOptions& options) {
  const SegmentSet rings{edges};
  const Box& bounds = rings.tree().bounds();
  const SegmentSet& all = obstacles.obstacles();
  std::vector<std::uint32_t> numbers(edges.segments.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  for (Segment& edge : edges.segments) edge.feature = within_outline;
  for (const std::uint32_t slot : slots_meeting({&all, options.ignored}, bounds)) {
    const Site line = all.line(slot);
    if (line.is_arc()) {
      edges.bends.resize(edges.segments.size());
      edges.bends.push_back(line.bend);
    }
    edges.segments.push_back({*line.from, *line.to, all[slot].feature, line.weight});
    numbers.push_back(all.number(slot));
  }
  SegmentSet walls{std::move(edges)};
  walls.hide_repeats();
  MaximaOptions wanted = maxima_for(options);
  wanted.admits = [&](const Disk& disk) {
    return is_within_rings(rings, disk) && obstacles.admits(disk, options.ignored);
  };
  std::vector<Circle> circles = find_inscribed(walls, bounds, false, std::move(wanted));
  for (Circle& circle : circles) {
    for (Contact& contact : circle.contacts) contact.segment = numbers[contact.segment];
  }
  return circles;
}

template <class AnyPolygon>
Solution inscribed_in_any(std::span<const AnyPolygon> polygons, const Plane* obstacles,
                          const InscribedOptions& options, Guessing guessing) {
  std::vector<Circle> circles;
  const bool wants_one = !options.all && !options.per_part;
  for (std::size_t part = 0; part < polygons.size(); ++part) {
    if (wants_one && !circles.empty() && is_too_narrow(polygons[part], circles.front().radius)) continue;
    BentSegments edges = edges_of(polygons[part], options.clearance);
    if (obstacles != nullptr) {
      std::ranges::move(inscribed_among(std::move(edges), *obstacles, options), std::back_inserter(circles));
    } else {
      for (Circle& circle : inscribed_alone(std::move(edges), polygons[part].size(), options, guessing)) {
        for (Contact& contact : circle.contacts) contact.feature = static_cast<FeatureId>(part);
        circles.push_back(std::move(circle));
      }
    }
    if (wants_one && circles.size() > 1) {
      rank_and_merge(circles);
      circles.resize(1);
    }
  }
  if (circles.size() > 1) rank_and_merge(circles);
  return capped_circles(std::move(circles), options.max_radius);
}

}  // namespace

Solution inscribed_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options, Guessing guessing) {
  return inscribed_in_any(polygons, obstacles, options, guessing);
}

Solution inscribed_in_plane(std::span<const CurvedPolygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options) {
  return inscribed_in_any(polygons, obstacles, options, Guessing::first);
}

}  // namespace sepcircle
