#include "plane/maxima.h"

namespace sepcircle {
namespace {

/// Holds the centres along an edge. A curved edge bends towards its sites, so they bound it.
Box path_box(const Edge& edge, const Disk& start, const Disk& end) {
  if (start.is_half_plane() || end.is_half_plane()) return Box::everything();
  Box box = center_box(start);
  box.add(center_box(end));
  const bool is_straight =
      edge.a.is_line() == edge.b.is_line() && (edge.a.is_line() || edge.a.weight == edge.b.weight);
  if (is_straight) return box;
  for (const Site& site : {edge.a, edge.b}) {
    box.add(Box::around(Segment{*site.from, site.is_line() ? *site.to : *site.from, 0, site.weight}));
  }
  return box;
}

double least_radius(const Disk& disk) {
  return (disk.rough_radius() - disk.in<Interval>().radius.bound()) * (1 - rounding);
}

}  // namespace

void MaximaCollector::walk_round(const Point& seed) {
  diagram_.begin_traversal();
  traverse(Seed::at(seed), true, {});
}

void MaximaCollector::offer(Disk disk, Places near, bool is_admitted) {
  const auto cuts = [&](std::uint32_t place) {
    return side_of(disk, nearest_site(disk, diagram_.set()[place])) < 0;
  };
  if (std::ranges::any_of(near, cuts) || !(is_admitted || admits(disk))) return;
  std::uint32_t gap = 0;
  Touches touches = find_touches(diagram_.set(), disk, near, {}, gap);
  if (touches.size() >= 3) consider(diagram_.find_or_add(std::move(disk), std::move(touches)));
}

void MaximaCollector::flood(const Seed& seed, const FloodHooks& hooks) { traverse(seed, false, hooks); }

void MaximaCollector::traverse(const Seed& seed, bool stays_on_seed, const FloodHooks& hooks) {
  const std::optional<Nearest> nearest = nearest_obstacle(diagram_.obstacles(), seed);
  if (!nearest) return;
  boost::container::small_vector<Gap, 16> pending;
  for (Vertex* start : diagram_.enter(seed, *nearest)) {
    if (!admits(start->disk)) {
      if (hooks.on_refusal) hooks.on_refusal(start->disk);
    } else if (diagram_.is_first_visit(*start)) {
      pending.push_back({start, start->gaps()});
    }
  }
  const auto is_wanted = [&](SiteRef site) {
    if (site.is_infinity()) return false;
    const Point& start = *diagram_.set().site(site).from;
    return hooks.sites.meets({start, start});
  };
  while (!pending.empty()) {
    const auto [vertex, arrival] = pending.back();
    pending.pop_back();
    consider(*vertex);
    const bool is_small = stays_on_seed && !vertex->disk.is_half_plane() && is_below_floor(vertex->disk);
    // With one maximum wanted and no region, this vertex itself sets the floor.
    const bool may_prune = is_small || (stays_on_seed && options_.count == 1 && options_.centers == nullptr);
    for (std::uint32_t gap = 0; gap < vertex->gaps(); ++gap) {
      if (gap == arrival || !(is_wanted(vertex->touches[gap].after) || is_wanted(vertex->end_of(gap).before)))
        continue;
      if (may_prune && only_smaller_beyond(*vertex, gap, seed.seen_from<Interval>(vertex->disk.origin())))
        continue;
      const Gap next = diagram_.follow(*vertex, gap);
      if (hooks.on_edge) hooks.on_edge(*vertex, gap, *next.vertex);
      if (options_.centers != nullptr) meet_outline(*vertex, gap, next.vertex->disk);
      if (next.vertex->gaps() == 0 || (stays_on_seed && side_of(next.vertex->disk, seed) > 0)) continue;
      if (diagram_.is_first_visit(*next.vertex)) pending.push_back(next);
    }
  }
}

void MaximaCollector::meet_outline(const Vertex& start, std::uint32_t gap, const Disk& end) {
  const Edge edge = Edge::through(diagram_.set(), start, gap);
  const auto is_small = [&](const Disk& disk) { return !disk.is_half_plane() && is_below_floor(disk); };
  if (edge.rolls() || (is_small(start.disk) && is_small(end))) return;
  const SegmentSet& outline = options_.centers->outline();
  const Box path = path_box(edge, start.disk, end);
  outline.tree().search(path, [&](std::uint32_t place) {
    if (outline[place].a == outline[place].b || !path.meets(Box::around(outline[place]))) return;
    const Site rail = Site::line(outline[place].a, outline[place].b, 0);
    for (const Site& way : {rail, rail.reversed()}) {
      const std::optional<Disk> disk = Disk::from({edge.a, way, edge.b, Construction::Kind::crossing});
      if (!disk || is_below_floor(*disk) || !faces(*disk, rail)) continue;
      if (edge.advance(start.disk, *disk) >= 0 && edge.advance(*disk, end) >= 0) consider_on_outline(*disk);
    }
  });
}

void MaximaCollector::consider_on_outline(const Disk& disk) {
  Vertex vertex = describe_disk(diagram_.obstacles(), disk);
  consider(vertex);
}

void MaximaCollector::consider(Vertex& vertex) {
  const Disk& disk = vertex.disk;
  if (disk.is_half_plane() || is_below_floor(disk)) return;
  if (options_.centers != nullptr && !options_.centers->holds_center_of(disk)) return;
  note_radius(least_radius(disk));
  const Configuration configuration = configuration_of(diagram_.set(), vertex, {});
  const bool is_maximum =
      configuration != Configuration::none ||
      (options_.centers != nullptr && options_.centers->pins(diagram_.set(), vertex).value_or(false));
  const bool is_entrance = disk.construction().kind == Construction::Kind::grown;
  if (is_entrance || !is_maximum || !makes_room_for(disk)) return;
  LocalMaximum& maximum =
      found_.emplace_back(LocalMaximum{Answer::at(diagram_.set(), vertex, {}, configuration)});
  for (std::uint32_t gap = 0; gap < vertex.gaps() && vertex.is_shared; ++gap) {
    if (vertex.slides_into(gap)) maximum.slide = {&vertex, gap};
  }
}

/// False if the maximum is known or beaten.
bool MaximaCollector::makes_room_for(const Disk& disk) {
  if (options_.count == 1) {
    if (!found_.empty() && !ranks_before(disk, found_.front().answer.disk)) return false;
    found_.clear();
    return true;
  }
  const Circle circle = disk.rounded();
  if (!known_.insert({circle.radius, circle.center.x, circle.center.y}).second) return false;
  leading_radii_.push(least_radius(disk));
  if (leading_radii_.size() > options_.count) leading_radii_.pop();
  if (leading_radii_.size() == options_.count) floor_ = leading_radii_.top();
  return true;
}

void MaximaCollector::absorb(std::vector<LocalMaximum> maxima) {
  for (LocalMaximum& maximum : maxima) {
    const Disk& disk = maximum.answer.disk;
    if (!is_below_floor(disk) && makes_room_for(disk)) found_.push_back({std::move(maximum.answer)});
  }
}

std::vector<LocalMaximum> MaximaCollector::finish() {
  if (options_.centers != nullptr) {
    for (const Segment& edge : options_.centers->outline().segments()) {
      if (nearest_range(diagram_.obstacles(), edge.a).most < floor_) continue;
      const std::optional<Nearest> nearest = nearest_obstacle(diagram_.obstacles(), Seed::at(edge.a));
      if (nearest && compare_radius(nearest->disk, 0) > 0 && admits(nearest->disk))
        consider_on_outline(nearest->disk);
    }
  }
  std::erase_if(found_, [&](const LocalMaximum& maximum) { return is_below_floor(maximum.answer.disk); });
  return std::move(found_);
}

}  // namespace sepcircle
