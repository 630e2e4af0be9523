#include "walk/diagram.h"

#include <algorithm>

#include "work/stop.h"

namespace sepcircle {
namespace {

/// Enough for a neighbourhood, and small enough to stay in the processor's cache.
constexpr std::size_t vertices_kept = 8192;
/// Segments that one edge may look at without charge to the budget.
constexpr std::size_t usual_work = 256;

std::uint64_t hash_of(const Disk& disk, const Touches& touches) {
  std::uint64_t hash = 0;
  for (const Touch& touch : touches)
    hash = (hash + touch.at.code()) * 0x9E3779B97F4A7C15U + touch.after.code();
  return ((hash * 0x9E3779B97F4A7C15U) >> 32U) * 4 + quarter_of_pivot(disk, touches).value_or(hash % 4);
}

bool same_sites(const Touch& a, const Touch& b) {
  return a.at == b.at && a.before == b.before && a.after == b.after;
}

/// Returns whether a circle can grow from the seed, straight away from `site`, without cutting the obstacle
/// of `other`, which also touches the seed.
bool can_grow_beside(const SegmentSet& set, const Seed& seed, const Site& site, SiteRef other) {
  const auto way = [&](const Site& base) {
    return *Disk::from(Construction::from_seed(Construction::Kind::open, seed, base));
  };
  const Disk own = way(site);
  const Site obstacle = set.line(other.slot());
  if (obstacle.weight > 0) {
    const Disk forced = way(set.site(other));
    return sign_of([&]<class T>(NumberType<T>) {
             return cross(own.in<T>().center, forced.in<T>().center);
           }) == 0 &&
           sign_of([&]<class T>(NumberType<T>) { return dot(own.in<T>().center, forced.in<T>().center); }) >
               0;
  }
  if (site.is_line() && (site.from == obstacle.from || site.from == obstacle.to)) return true;
  if (obstacle.is_arc() && other.is_line()) {
    return sign_of([&]<class T>(NumberType<T>) {
             return cross(own.in<T>().center, seed.seen_from<T>(*obstacle.from) - obstacle.spoke<T>());
           }) == 0;
  }
  if (obstacle.is_arc()) {
    const Site away = other.starts_at_b() ? obstacle.reversed() : obstacle;
    return sign_of([&]<class T>(NumberType<T>) { return dot(own.in<T>().center, away.heading<T>()); }) <= 0;
  }
  const auto is_behind = [&](const Point& end) {
    return sign_of([&]<class T>(NumberType<T>) { return dot(own.in<T>().center, seed.seen_from<T>(end)); }) >=
           0;
  };
  return is_behind(*obstacle.from) && is_behind(*obstacle.to);
}

/// Describes a circle by its touches alone, if it is a vertex. Among arcs one with two touches can be a local
/// maximum: at a joint, where it runs along an arc, or at a peak.
std::optional<Construction> as_vertex(const SegmentSet& set, const Disk& disk, Touches touches) {
  const auto at = [&](std::size_t i) { return set.site(touches[i].at); };
  if (touches.size() >= 3) return Construction::touching(at(0), at(1), at(2));
  if (!set.has_arcs() || touches.size() < 2) return std::nullopt;
  measure_touches(set, disk, touches);
  for (const Touch& touch : touches) {
    if (touch.arc == FreeArcKind::closed) return Construction::osculating(set.site(touch.after));
  }
  for (std::size_t i = 0; i < 2; ++i) {
    const Site after = set.site(touches[i].after);
    const Site before = set.site(touches[i].before);
    if (after.is_line() && progress(disk, after) == 0)
      return Construction::turning(after.start(), after, at(1 - i));
    if (before.is_line() && progress(disk, before.reversed()) == 0)
      return Construction::turning(before.end(), before, at(1 - i));
  }
  if (touches[0].arc != FreeArcKind::shorter || touches[1].arc != FreeArcKind::shorter) return std::nullopt;
  return Construction::peak(set.site(touches[0].after), set.site(touches[1].before));
}

}  // namespace

void Diagram::reset(const ObstacleView& obstacles, std::size_t excess_work) {
  obstacles_ = obstacles;
  for (std::size_t i = 0; i < used_; ++i) bucket_for(pool_[i]->hash) = nullptr;
  used_ = 0;
  recent_.clear();
  max_steps_ = 0;
  excess_work_ = excess_work;
}

void Diagram::begin_feature(std::size_t budget) {
  budget_ = budget;
  // Long walks are the ones worth keeping, so the limit on what is kept grows with the longest.
  max_steps_ = std::max(max_steps_, std::exchange(steps_, 0));
  if (used_ > vertices_kept + 16 * max_steps_) reset(obstacles_, excess_work_);
}

void Diagram::charge(std::size_t work) {
  if (work > usual_work && (excess_work_ += work) > budget_) throw OverBudget{};
}

Vertex& Diagram::add(Disk disk, Touches touches) {
  measure_touches(set(), disk, touches);
  if (used_ == pool_.size()) {
    pool_.push_back(std::make_unique<Vertex>(Vertex{std::move(disk), std::move(touches)}));
  } else {
    *pool_[used_] = Vertex{std::move(disk), std::move(touches)};
  }
  return *pool_[used_++];
}

void Diagram::link(Vertex& vertex) {
  vertex.next_in_bucket = std::exchange(bucket_for(vertex.hash), &vertex);
}

Vertex& Diagram::find_or_add(Disk disk, Touches touches) {
  const std::uint64_t hash = hash_of(disk, touches);
  for (Vertex* known = bucket_for(hash); known != nullptr; known = known->next_in_bucket) {
    if (known->hash == hash && std::ranges::equal(known->touches, touches, same_sites)) return *known;
  }
  if (used_ > buckets_.size()) {
    buckets_.assign(std::bit_ceil(4 * used_), nullptr);
    for (std::size_t i = 0; i < used_; ++i) {
      if (pool_[i]->is_shared) link(*pool_[i]);
    }
  }
  Vertex& vertex = add(std::move(disk), std::move(touches));
  vertex.is_shared = true;
  vertex.hash = hash;
  link(vertex);
  return vertex;
}

void Diagram::remember(Vertex& vertex) {
  if (vertex.is_shared && !vertex.disk.is_half_plane() && !std::exchange(vertex.is_recent, true))
    recent_.add(vertex);
}

Vertex* Diagram::recent_round(const Seed& seed) const {
  Vertex* best = recent_.largest_round(seed.rounded());
  return best != nullptr && side_of(best->disk, seed) < 0 ? best : nullptr;
}

FreeArc Diagram::follow(Vertex& vertex, std::uint32_t free_arc) {
  ++steps_;
  Touch& touch = vertex.touches[free_arc];
  if (touch.far_end.vertex != nullptr) return touch.far_end;
  check_stop();
  SweepEnd stop = sweep_edge(obstacles_, adjacency_, vertex, free_arc);
  charge(stop.work);
  FreeArc& end = touch.far_end;
  if (is_tip(stop.disk)) return end = {&add(std::move(stop.disk), {})};
  Touches touches = find_touches(set(), stop.disk, stop.near, touch.after, end.index);
  end.vertex = &find_or_add(std::move(stop.disk), std::move(touches));
  if (vertex.is_shared) {
    // Where collinear obstacles overlap, the way back may follow another of them and stop elsewhere.
    const Edge there = Edge::through(set(), vertex, free_arc);
    const Edge back = Edge::through(set(), *end.vertex, end.index);
    if (there.a == back.b && there.b == back.a) end.vertex->touches[end.index].far_end = {&vertex, free_arc};
  }
  return end;
}

Vertex& Diagram::grow(const Seed& seed, SiteRef site) {
  SweepEnd stop = sweep_ray(obstacles_, seed, site);
  charge(stop.work);
  std::uint32_t free_arc = 0;
  Touches touches = find_touches(set(), stop.disk, stop.near, site, free_arc);
  // A true vertex is described anew without the seed, which it will outlive.
  const auto vertex = stop.disk.is_half_plane() ? std::nullopt : as_vertex(set(), stop.disk, touches);
  if (!vertex) return add(std::move(stop.disk), std::move(touches));
  return find_or_add(Disk::from(*vertex).value(), std::move(touches));
}

boost::container::small_vector<Vertex*, 2> Diagram::enter(const Seed& seed, const Nearest& nearest,
                                                          const Site& passed_over) {
  const int radius_sign = compare_radius(nearest.disk, 0);
  if (radius_sign < 0) return {};
  if (radius_sign > 0) return {&grow(seed, nearest.site)};

  // The free directions form a cone, whose edges are normals of the obstacles at the seed.
  boost::container::small_vector<Vertex*, 2> starts;
  const auto try_site = [&](std::uint32_t slot, const Site& site) {
    const auto is_clear = [&](SiteRef other) { return can_grow_beside(set(), seed, site, other); };
    if (site != passed_over && std::ranges::all_of(nearest.ties, is_clear))
      starts.push_back(&grow(seed, set().ref(slot, site)));
  };
  for (const SiteRef tie : nearest.ties) {
    const Site line = set().line(tie.slot());
    if (line.weight > 0 || *line.from == *line.to) {
      try_site(tie.slot(), set().site(tie));
    } else {
      try_site(tie.slot(), line);
      try_site(tie.slot(), line.reversed());
    }
  }
  return starts;
}

}  // namespace sepcircle
