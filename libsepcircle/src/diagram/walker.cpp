#include "diagram/walker.h"

#include <set>

#include "work/stop.h"

namespace sepcircle {
namespace {

/// Tells a vertex with two touches from every other.
std::array<std::uint32_t, 7> key_of_passed(const Vertex& vertex) {
  const auto& [first, second] = std::tie(vertex.touches[0], vertex.touches[1]);
  return {first.at.code(),
          first.before.code(),
          first.after.code(),
          second.at.code(),
          second.before.code(),
          second.after.code(),
          quarter_of_pivot(vertex.disk, vertex.touches).value_or(0)};
}

/// Returns whether a walk that has come in through one free arc has just one way to go on.
bool leads_on(const Vertex& vertex, std::uint32_t back) {
  return vertex.arc_count() == 2 && vertex.has_edge(1 - back);
}

}  // namespace

void Walker::walk_round(std::size_t first, std::size_t end) {
  enter_faces(obstacles_, first, end,
              [this](const Seed& seed, const FloodHooks& hooks) { flood(seed, hooks); });
}

bool Walker::walk_simple_polygon() {
  return enter_simple_polygon(*obstacles_.set,
                              [this](const Seed& seed, const FloodHooks& hooks) { flood(seed, hooks); });
}

void Walker::flood(const Seed& seed, const FloodHooks& hooks) {
  thread_local Diagram entrance{{}};  // A diagram that serves only to grow the first disk.
  entrance.reset(obstacles_);
  const std::optional<Nearest> nearest = nearest_obstacle(obstacles_, seed);
  if (!nearest) return;
  // A seed that is clear of the obstacles tells its face, before a disk has been grown from it.
  if (obstacles_.set->has_clearance() && compare_radius(nearest->disk, 0) > 0 && !admits(nearest->disk))
    return;
  for (const Vertex* start : entrance.enter(seed, *nearest, hooks.passed_over)) {
    if (admits(start->disk)) {
      flood_from(*start, hooks);
    } else if (hooks.on_refusal) {
      hooks.on_refusal(start->disk);
    }
  }
}

/// Where collinear walls overlap, the vertices between two junctions depend on the direction. So the walk
/// first goes to a junction, and starts from there.
void Walker::flood_from(const Vertex& start, const FloodHooks& hooks) {
  if (start.arc_count() > 2) return spread_from(start, std::nullopt, hooks);
  for (std::uint32_t way = 0; way < start.arc_count(); ++way) {
    ++attempts_;
    Places places;
    std::uint32_t arc = way;
    for (const Vertex* vertex = &start; vertex->has_edge(arc); arc = 1 - arc) {
      Vertex& end = step(*vertex, arc, places);
      if (end.arc_count() > 2) return spread_from(std::move(end), arc, hooks);
      if (end.arc_count() < 2) break;
      const auto [earlier, is_new] = passed_.try_emplace(key_of_passed(end), attempts_);
      // Many seeds along one corridor come the same way.
      if (earlier->second + way < attempts_) return;
      if (!is_new) return roam(start, hooks);
      vertex = &end;
    }
  }
  roam(start, hooks);
}

/// Returns the end of the edge through a free arc, and sets `arc` to the free arc that leads back.
Vertex& Walker::step(const Vertex& start, std::uint32_t& arc, Places& places) const {
  check_stop();
  SweepEnd stop = sweep_edge(obstacles_, nullptr, start, arc);
  Vertex& end = places[places[0] && &start == &*places[0] ? 1 : 0].emplace(std::move(stop.disk));
  if (is_tip(end.disk)) return end;
  end.touches = find_touches(*obstacles_.set, end.disk, stop.near, start.touches[arc].after, arc);
  measure_touches(*obstacles_.set, end.disk, end.touches);
  return end;
}

/// `way_in` is the free arc that leads back to the seed. Its edges are wanted, whichever sites the first of
/// them has.
void Walker::spread_from(Vertex junction, std::optional<std::uint32_t> way_in, const FloodHooks& hooks) {
  const auto [entry, is_new] = junctions_.find_or_add(Junctions::key_of(junction), junction.arc_count(),
                                                      [&] { return meet(junction); });
  if (hooks.is_wanted && way_in && junctions_.claim(entry, *way_in))
    follow(junction, *way_in, entry.node, hooks);
  if (is_new) waiting_.push_back({std::move(junction), entry});
  while (!waiting_.empty()) {
    const Waiting next = std::move(waiting_.back());
    waiting_.pop_back();
    const std::size_t before = waiting_.size();
    for (std::uint32_t arc = 0; arc < next.vertex.arc_count(); ++arc) {
      const bool is_wanted = !hooks.is_wanted || hooks.is_wanted(next.vertex.touches[arc].after) ||
                             hooks.is_wanted(next.vertex.end_of(arc).before);
      if (is_wanted && next.vertex.has_edge(arc) && junctions_.claim(next.entry, arc))
        follow(next.vertex, arc, next.entry.node, hooks);
    }
    // A small circle is likely to be near the end of a twig. Taking it first keeps few waiting.
    if (waiting_.size() == before + 2 &&
        waiting_[before].vertex.disk.rough_radius() < waiting_.back().vertex.disk.rough_radius())
      std::swap(waiting_[before], waiting_.back());
  }
}

/// Goes all the way to a junction or an end.
void Walker::follow(const Vertex& junction, std::uint32_t arc, Index node, const FloodHooks& hooks) {
  Places places;
  for (const Vertex* start = &junction;;) {
    std::uint32_t back = arc;
    Vertex& end = step(*start, back, places);
    hooks.on_edge(*start, arc, end);
    if (end.arc_count() > 2) {
      const auto [entry, is_new] =
          junctions_.find_or_add(Junctions::key_of(end), end.arc_count(), [&] { return meet(end); });
      if (!junctions_.claim(entry, back))
        throw std::runtime_error{"an edge of the Voronoi diagram was met twice"};
      pass({*start, arc, end, back, node, entry.node});
      if (is_new) waiting_.push_back({std::move(end), entry});
      return;
    }
    const Index next = meet(end);
    pass({*start, arc, end, back, node, next});
    if (!leads_on(end, back)) return;
    std::tie(start, arc, node) = std::tuple{&end, 1 - back, next};
  }
}

/// Walks a face that has no junction, such as a lens, a ring, or the outside of a convex polygon.
void Walker::roam(const Vertex& start, const FloodHooks& hooks) {
  const Index first = meet(start);
  std::set<std::array<std::uint32_t, 7>> seen;
  for (std::uint32_t way = 0; way < start.arc_count(); ++way) {
    Places places;
    Index node = first;
    std::uint32_t arc = way;
    for (const Vertex* vertex = &start; vertex->has_edge(arc);) {
      std::uint32_t back = arc;
      const Vertex& end = step(*vertex, back, places);
      hooks.on_edge(*vertex, arc, end);
      const Index next = meet(end);
      pass({*vertex, arc, end, back, node, next});
      if (end.arc_count() != 2 || !seen.insert(key_of_passed(end)).second) break;
      std::tie(vertex, arc, node) = std::tuple{&end, 1 - back, next};
    }
  }
}

}  // namespace sepcircle
