#include "plane/search/maxima.h"

#include "work/stop.h"

namespace sepcircle {
namespace {

double max_radius(const Disk& disk) {
  return (disk.rough_radius() + disk.in<Interval>().radius.bound()) * (1 + rounding);
}

/// Returns an upper bound on how far the direction to a contact moves between two circles, as a vector of
/// length 1. That to a point may go all the way round.
double max_swing(const Site& site, const Disk& start, const Disk& end) {
  if (!site.is_arc()) return site.is_line() ? 0 : infinity;
  const Vector<Interval> step = start.unit_towards(site, 0x1p-12) - end.unit_towards(site, 0x1p-12);
  return (std::hypot(step.x.estimate(), step.y.estimate()) + step.x.bound() + step.y.bound()) *
         (1 + rounding);
}

/// Holds the centres along an edge, as far as they are in `bounds`.
BoundingQuad path_of(const Edge& edge, const Disk& start, const Disk& end, const Box& bounds) {
  const Point origin = bounds.center();
  const bool has_arc = edge.a.is_arc() || edge.b.is_arc();
  const bool is_straight = !has_arc && edge.a.is_line() == edge.b.is_line() &&
                           (edge.a.is_line() || edge.a.weight == edge.b.weight);
  const bool is_endless = start.is_half_plane() || end.is_half_plane();
  if (is_straight && !(start.is_half_plane() && end.is_half_plane())) {
    const auto [one, other] = start.is_half_plane() ? std::tie(end, start) : std::tie(start, end);
    const Vector<Interval> from = one.center_from<Interval>(origin);
    // A half-plane's normal has length 1, and this is twice as far along it as any point of the bounds can
    // be.
    const double far = 2 * (norm1(one.rough_center() - origin) + bounds.width() + bounds.height());
    const Vector<Interval> to =
        is_endless ? from + other.in<Interval>().center * Interval{far} : other.center_from<Interval>(origin);
    return {origin, {from, from, to, to}};
  }
  Box box = bounds;
  if (!is_endless && has_arc) {
    // The edge bisects its contacts, so it turns by no more than they do. If that is t, under a right angle,
    // it stays within half its chord times tan(t / 2) of the chord, and the swing is more than that factor.
    const double swing = std::max(max_swing(edge.a, start, end), max_swing(edge.b, start, end));
    if (swing < 1) {
      const Vector<Interval> from = start.center_from<Interval>(origin);
      const Vector<Interval> to = end.center_from<Interval>(origin);
      const Interval chord = sqrt(dot(to - from, to - from));
      return {origin, {from, from, to, to}, swing * (chord.estimate() + chord.bound()) / 2};
    }
    // The radius is greatest at an end.
    box =
        bounds_of_arc(edge.a.is_arc() ? edge.a : edge.b).grown(std::max(max_radius(start), max_radius(end)));
  } else if (!is_endless) {
    // A curved edge bends towards its sites, so they bound it.
    box = center_box(start);
    box.add(center_box(end));
    for (const Site& site : {edge.a, edge.b})
      box.add(Box::around(Segment{*site.from, site.is_line() ? *site.to : *site.from, 0, site.weight}));
  }
  const auto corner = [&](double x, double y) { return between<Interval>(origin, {x, y}); };
  const auto& [low, high] = box;
  return {origin,
          {corner(low.x, low.y), corner(high.x, low.y), corner(high.x, high.y), corner(low.x, high.y)}};
}

double min_radius(const Disk& disk) {
  return (disk.rough_radius() - disk.in<Interval>().radius.bound()) * (1 - rounding);
}

/// Returns whether a disk is the answer's own circle, met again. This spares an exact comparison of equals.
bool is_known_circle(const Disk& disk, const Answer& answer) {
  const Construction& made = disk.construction();
  const Construction& known = answer.disk.construction();
  return made.kind == Construction::Kind::touching && known.kind == made.kind &&
         std::ranges::any_of(
             std::array{std::tie(known.a, known.b, known.c), std::tie(known.b, known.c, known.a),
                        std::tie(known.c, known.a, known.b)},
             [&](const auto& sites) { return sites == std::tie(made.a, made.b, made.c); });
}

}  // namespace

void MaximaCollector::offer(Disk disk, Slots near, bool is_admitted) {
  const auto cuts = [&](std::uint32_t slot) {
    return side_of(disk, nearest_site(disk, diagram_.set().line(slot))) < 0;
  };
  if (std::ranges::any_of(near, cuts) || !(is_admitted || admits(disk))) return;
  std::uint32_t free_arc = 0;
  Touches touches = find_touches(diagram_.set(), disk, near, {}, free_arc);
  if (touches.size() >= 3) consider(diagram_.find_or_add(std::move(disk), std::move(touches)));
}

void MaximaCollector::offer(const Vertex& vertex) {
  // Whoever follows a slide to its other end needs its vertex in the diagram.
  const bool slides =
      std::ranges::any_of(vertex.touches, [](const Touch& touch) { return touch.arc == FreeArcKind::slide; });
  const bool is_kept = slides && vertex.disk.construction().kind != Construction::Kind::grown;
  consider(vertex, is_kept ? &diagram_.find_or_add(vertex.disk, vertex.touches) : nullptr);
}

void MaximaCollector::walk_round(const Point& point) {
  diagram_.begin_traversal();
  const Seed seed = Seed::at(point);
  const std::optional<Nearest> nearest = nearest_obstacle(diagram_.obstacles(), seed);
  if (!nearest) return;
  boost::container::small_vector<FreeArc, 16> pending;
  for (Vertex* start : diagram_.enter(seed, *nearest)) {
    if (admits(start->disk) && diagram_.is_first_visit(*start))
      pending.push_back({start, start->arc_count()});
  }
  while (!pending.empty()) {
    const auto [vertex, arrival] = pending.back();
    pending.pop_back();
    consider(*vertex);
    const bool is_small = !vertex->disk.is_half_plane() && is_below_lower_bound(vertex->disk);
    // The smaller disks beyond a short free arc are no local maxima, unless a region's outline holds them.
    const bool may_prune = is_small || options_.centers == nullptr;
    for (std::uint32_t free_arc = 0; free_arc < vertex->arc_count(); ++free_arc) {
      if (free_arc == arrival || !vertex->has_edge(free_arc)) continue;
      if (may_prune &&
          only_smaller_beyond(*vertex, free_arc, seed.seen_from<Interval>(vertex->disk.origin())))
        continue;
      const FreeArc next = diagram_.follow(*vertex, free_arc);
      meet_outline(*vertex, free_arc, next.vertex->disk);
      if (next.vertex->arc_count() == 0 || side_of(next.vertex->disk, seed) > 0) continue;
      if (diagram_.is_first_visit(*next.vertex)) pending.push_back(next);
    }
  }
}

void MaximaCollector::meet_outline(const Vertex& start, std::uint32_t free_arc, const Disk& end) {
  if (options_.centers == nullptr) return;
  const Edge edge = Edge::through(diagram_.set(), start, free_arc);
  const auto is_small = [&](const Disk& disk) { return !disk.is_half_plane() && is_below_lower_bound(disk); };
  if (edge.rolls() || (is_small(start.disk) && is_small(end))) return;
  const SegmentSet& outline = options_.centers->outline();
  if (outline.size() == 0) return;
  const BoundingQuad path = path_of(edge, start.disk, end, outline.tree().bounds());
  outline.tree().search(path, path.bounds().low, [&](std::uint32_t slot) {
    if (outline[slot].a == outline[slot].b || !path.meets(outline[slot])) return;
    const Site rail = Site::line(outline[slot].a, outline[slot].b, 0);
    for (const Site& way : {rail, rail.reversed()}) {
      const std::optional<Disk> disk = Disk::from({edge.a, way, edge.b, Construction::Kind::crossing});
      if (!disk || is_below_lower_bound(*disk) || !faces(*disk, rail)) continue;
      if (edge.advance(start.disk, *disk) >= 0 && edge.advance(*disk, end) >= 0) consider_on_outline(*disk);
    }
  });
}

void MaximaCollector::consider_on_outline(const Disk& disk) {
  Vertex vertex = describe_disk(diagram_.obstacles(), disk);
  consider(vertex);
}

void MaximaCollector::consider(const Vertex& vertex, Vertex* held) {
  const Disk& disk = vertex.disk;
  if (disk.is_half_plane() || is_below_lower_bound(disk)) return;
  if (options_.centers != nullptr && !options_.centers->holds_center_of(disk)) return;
  note_radius(min_radius(disk));
  const Configuration configuration = configuration_of(diagram_.set(), vertex, {});
  const bool is_maximum =
      configuration != Configuration::none ||
      (options_.centers != nullptr && options_.centers->pins(diagram_.set(), vertex).value_or(false));
  const bool is_entrance = disk.construction().kind == Construction::Kind::grown;
  if (is_entrance || !is_maximum) return;
  keep(disk, [&] {
    LocalMaximum maximum{Answer::at(diagram_.set(), vertex, {}, configuration)};
    for (std::uint32_t free_arc = 0; free_arc < vertex.arc_count() && held != nullptr; ++free_arc) {
      if (slides_straight(diagram_.set(), vertex, free_arc)) maximum.slide = {held, free_arc};
    }
    return maximum;
  });
}

/// Of maxima that round alike, the one that ranks first is kept, so that the order of the search does not
/// matter. When one maximum is wanted, all compete for one position.
template <class Describe>
void MaximaCollector::keep(const Disk& disk, const Describe& describe) {
  std::size_t position = 0;
  if (options_.count > 1) {
    const Circle circle = disk.rounded();
    position =
        known_.try_emplace({circle.radius, circle.center.x, circle.center.y}, found_.size()).first->second;
    if (position == found_.size()) count_towards_lower_bound(disk, circle);
  }
  if (position == found_.size()) {
    found_.push_back(describe());
  } else if (!is_known_circle(disk, found_[position].answer) &&
             ranks_before(disk, found_[position].answer.disk)) {
    found_[position] = describe();
  }
}

/// Only circles that will never be merged with each other count, or too few would be left above the lower
/// bound.
void MaximaCollector::count_towards_lower_bound(const Disk& disk, const Circle& circle) {
  if (options_.count == all_maxima || !counted_.add(circle)) return;
  leading_radii_.push(min_radius(disk));
  if (leading_radii_.size() > options_.count) leading_radii_.pop();
  if (leading_radii_.size() == options_.count) lower_bound_ = std::max(lower_bound_, leading_radii_.top());
}

void MaximaCollector::absorb(std::vector<LocalMaximum> maxima) {
  for (LocalMaximum& maximum : maxima) {
    check_stop();
    const Disk& disk = maximum.answer.disk;
    if (!is_below_lower_bound(disk)) keep(disk, [&] { return LocalMaximum{std::move(maximum.answer)}; });
  }
}

/// Along a straight line, only the distance to a concave arc has a maximum of its own, on no Voronoi edge.
void MaximaCollector::meet_outline(const Site& concave) {
  const SegmentSet& outline = options_.centers->outline();
  const Vector<Interval> spoke = concave.spoke<Interval>();
  const Point focus{concave.from->x + spoke.x.estimate(), concave.from->y + spoke.y.estimate()};
  Box sector = Box{focus, focus}.grown(spoke.x.bound() + spoke.y.bound());
  sector.add(bounds_of_arc(concave));
  outline.tree().search(sector, [&](std::uint32_t slot) {
    if (!sector.meets(Box::around(outline[slot]))) return;
    const Site rail = outline.line(slot);
    const std::optional<Disk> disk = Disk::from({concave, rail, {}, Construction::Kind::peak_on_rail});
    if (disk && !is_below_lower_bound(*disk) && faces(*disk, rail) && faces(*disk, concave) &&
        !cutting_obstacle(diagram_.obstacles(), *disk) && admits(*disk))
      consider_on_outline(*disk);
  });
}

std::vector<LocalMaximum> MaximaCollector::finish(const Box& near) {
  if (options_.centers != nullptr) {
    const SegmentSet& set = diagram_.set();
    for (std::size_t slot = 0; set.has_arcs() && options_.centers->outline().size() > 0 && slot < set.size();
         ++slot) {
      check_stop();
      const Site line = set.line(slot);
      if (line.is_arc() && near.meets(Box::around(set[slot])))
        meet_outline(line.is_concave() ? line : line.reversed());
    }
    for (const Segment& edge : options_.centers->outline().segments()) {
      if (!near.holds({edge.a, edge.a}) || nearest_range(diagram_.obstacles(), edge.a).upper < lower_bound_)
        continue;
      const std::optional<Nearest> nearest = nearest_obstacle(diagram_.obstacles(), Seed::at(edge.a));
      if (nearest && compare_radius(nearest->disk, 0) > 0 && admits(nearest->disk))
        consider_on_outline(nearest->disk);
    }
  }
  std::erase_if(found_,
                [&](const LocalMaximum& maximum) { return is_below_lower_bound(maximum.answer.disk); });
  return std::move(found_);
}

}  // namespace sepcircle
