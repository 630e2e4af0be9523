#include "walk/edge.h"

#include "geometry/convex_hull.h"
#include "walk/adjacency.h"

namespace sepcircle {
namespace {

/// Returns the sign of the contact's way along an arc, from one circle to another.
int advance_along(const Site& arc, const Disk& from, const Disk& to) {
  const int anticlockwise = sign_of([&]<class T>(NumberType<T>) {
    return cross(from.center_from_focus<T>(arc), to.center_from_focus<T>(arc));
  });
  if (anticlockwise != 0) return arc.is_concave() ? anticlockwise : -anticlockwise;
  const int agreement = sign_of([&]<class T>(NumberType<T>) {
    return dot(from.center_from_focus<T>(arc), to.center_from_focus<T>(arc));
  });
  if (agreement > 0) return 0;
  return sign_of([&]<class T>(NumberType<T>) { return dot(to.center_from_focus<T>(arc), arc.along<T>()); });
}

}  // namespace

int Edge::advance(const Disk& from, const Disk& to) const {
  if (rolls()) {
    const int anticlockwise =
        sign_of([&]<class T>(NumberType<T>) { return cross(from.in<T>().center, to.in<T>().center); });
    return a.is_infinity() ? anticlockwise : -anticlockwise;
  }
  if (const Site arc = gauge(); arc.is_arc())
    return a.is_arc() ? advance_along(arc, from, to) : -advance_along(arc, from, to);
  if (from.is_half_plane() || to.is_half_plane()) return 1;
  // The centre moves steadily along a straight site, and steadily across the chord between two points.
  return compare_centers(to, from, [&]<class T>(NumberType<T>) {
    if (a.is_straight()) return a.along<T>();
    return b.is_straight() ? b.reversed().along<T>() : turned_left(between<T>(*b.from, *a.from));
  });
}

namespace {

[[gnu::always_inline]] inline bool has_end(const Site& site, const Point& point, double weight) {
  return site.weight == weight && (*site.from == point || (site.is_line() && *site.to == point));
}

/// Returns whether `other` lies wholly in the shadow of `line`, where no circle on that line can reach it.
[[gnu::flatten]] bool is_behind(const Site& line, const Site& other) {
  if (!line.is_straight() || other.is_arc() || other.weight > line.weight) return false;
  if (other.is_point()) return orientation(*line.from, *line.to, *other.from) < 0;
  return orientation(*line.from, *line.to, *other.from) <= 0 &&
         orientation(*line.from, *line.to, *other.to) <= 0;
}

/// Returns whether two lines, of which the second starts where the first ends, make a corner that is convex
/// towards their circles.
bool turns_left_at_joint(const Site& first, const Site& second) {
  return sign_of([&]<class T>(NumberType<T>) {
           return cross(second.heading<T>(), first.reversed().heading<T>());
         }) > 0;
}

/// Returns whether the circle that touches three lines anticlockwise is just the end that they share. It is
/// so for straight ones. Arcs have a second circle, and the order of their normals there says which is which.
bool touches_only_at(const Point& end, const Site& a, const Site& b, const Site& c) {
  if (!a.is_arc() && !b.is_arc() && !c.is_arc()) return true;
  return sign_of([&]<class T>(NumberType<T>) {
           const std::array normals{a.normal_at<T>(end), b.normal_at<T>(end), c.normal_at<T>(end)};
           const auto term = [&](std::size_t i) {
             return sqrt(dot(normals[i], normals[i])) * cross(normals[(i + 1) % 3], normals[(i + 2) % 3]);
           };
           return term(0) + term(1) + term(2);
         }) >= 0;
}

/// Returns an upper bound on how far a concave wall stands off the chord between two of its contacts. With
/// half that chord h and the wall's radius R, it is R - sqrt(R^2 - h^2), which is at most h^2 / R and h.
double bulge_between(const Site& wall, const Vector<Interval>& first, const Vector<Interval>& last) {
  if (!wall.is_concave()) return 0;
  const Interval square = dot(last - first, last - first) * Interval{0.25};
  const Interval bulge = square / -wall.focal_weight<Interval>();
  return std::fmin(bulge.estimate() + bulge.bound(), std::sqrt(square.estimate() + square.bound())) *
         (1 + rounding);
}

void keep_touching(const SegmentSet& set, const BoundingDisk& query, Slots& near) {
  near.erase(
      std::remove_if(near.begin(), near.end(), [&](std::uint32_t slot) { return !query.meets(set[slot]); }),
      near.end());
}

/// A circle moving along an edge. Whatever it meets up to `end` lies in the part of the last disk that is
/// ahead of its two contacts or, where the contacts slide, in the quadrilateral of the first and last
/// contacts, or between that and a concave wall. Leaving out the rest of that disk matters most where many
/// obstacles nearly touch it.
class CircleSweep {
 public:
  /// `on_a` and `on_b` are the touches of the first disk with the edge's two sites.
  CircleSweep(const Edge& edge, const Disk& start, const Touch& on_a, const Touch& on_b)
      : edge_{edge}, start_{start} {
    if (!(edge.a.is_point() && edge.b.is_point() && edge.a.weight == 0 && edge.b.weight == 0)) {
      const Vector<Interval> origin = between<Interval>(*edge.a.from, start.origin());
      first_contacts_ = start.is_half_plane() ? std::array{start.contact_from(*edge.a.from, edge.b),
                                                           start.contact_from(*edge.a.from, edge.a)}
                                              : std::array{origin + on_b.point, origin + on_a.point};
    }
    find_own_end(on_a.arc == FreeArcKind::longer);
    update_bounds();
  }

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard, gnu::flatten]] bool meets(const Box& box) const {
    return (last_.meets(box) && ahead_.meets(box)) || (between_ && between_->meets(box));
  }
  [[nodiscard, gnu::flatten]] bool meets(const Segment& segment) const {
    return (ahead_.meets(segment) && last_.meets(segment)) || (between_ && between_->meets(segment));
  }
  [[nodiscard]] const BoundingDisk& last_disk() const { return last_; }
  [[nodiscard]] Disk& end() { return *end_; }

  void offer(const Site& line, unsigned passed_over) {
    if (is_behind(edge_.a, line) || is_behind(edge_.b, line) || is_own_arc(line)) return;
    if (*line.from == *line.to) return offer_point(line.start());
    // A side that ends the edge rules out both of its ends cheaply, so the sides come first.
    if ((passed_over & 4U) == 0) offer_line(line);
    if ((passed_over & 8U) == 0) offer_line(line.reversed());
    if ((passed_over & 1U) == 0) offer_point(line.start());
    if ((passed_over & 2U) == 0) offer_point(line.end());
  }

 private:
  [[nodiscard]] bool is_own_arc(const Site& line) const {
    return line.is_arc() && (edge_.a.shares_circle_with(line) || edge_.b.shares_circle_with(line));
  }

  /// Finds where the edge would end if its two sites were alone. It also ends where the radius peaks, so that
  /// on every edge the radius is greatest at an end.
  void find_own_end(bool grows) {
    const auto& [a, b] = edge_;
    const Construction tip{a, {}, b, Construction::Kind::tip};
    const bool is_joined = a.is_line() && b.is_line() && a.end() == b.start();
    const auto corner = [&] {
      return Construction{edge_.a.end(), edge_.a.end(), {}, Construction::Kind::diametral};
    };
    if (is_joined && !a.is_arc() && !b.is_arc()) {
      end_ = Disk::from(a.weight == 0 ? corner() : tip);
      return;
    }
    const Site gauge = edge_.gauge();
    if (is_joined && a.weight == 0 && turns_left_at_joint(a, b)) {
      accept(Disk::from(corner()));
    } else if ((a.is_line() || a.weight > 0) && (b.is_line() || b.weight > 0)) {
      accept(Disk::from(tip), gauge);
    }
    if (a.is_line() && !is_joined) accept(Disk::from(Construction::turning(a.end(), a, b)), gauge);
    if (b.is_line() && !is_joined) accept(Disk::from(Construction::turning(b.start(), b, a)), gauge);
    if (grows && (a.is_concave() || b.is_concave())) accept(Disk::from(Construction::peak(a, b)), gauge);
    if (a.curves_away() && b.curves_away() && (!end_ || gauge.is_arc())) accept(edge_.entry_of({}), gauge);
    if (!end_) throw std::runtime_error{"an edge of the Voronoi diagram has no end"};
  }

  bool accept(std::optional<Disk> disk, const Site& line = {}) {
    if (!disk || (line.is_line() && !faces(*disk, line))) return false;
    if ((end_ && edge_.advance(*disk, *end_) <= 0) || edge_.advance(start_, *disk) <= 0) return false;
    end_ = std::move(disk);
    return true;
  }

  void offer_point(const Site& point) {
    if (has_end(edge_.a, *point.from, point.weight) || has_end(edge_.b, *point.from, point.weight)) return;
    if (end_->construction().names(point)) return;
    if (!(last_.meets(*point.from, point.weight) && ahead_.meets(*point.from, point.weight)) &&
        !(between_ && between_->meets(Segment{*point.from, *point.from, 0, point.weight}))) {
      return;
    }
    // No circle passes through three points in a row, which constructing one would prove far more slowly.
    const auto is_plain = [](const Site& site) { return site.is_point() && site.weight == 0; };
    if (is_plain(edge_.a) && is_plain(edge_.b) && is_plain(point) &&
        orientation(*edge_.a.from, *edge_.b.from, *point.from) == 0)
      return;
    if (accept(edge_.entry_of(point))) update_bounds();
  }

  void offer_line(const Site& line) {
    const Site& a = edge_.a;
    const Site& b = edge_.b;
    if (line.end() == a || line.start() == b || end_->construction().names(line)) return;
    if (is_behind(line, a) || is_behind(line, b)) return;
    const auto is_on_both = [&](const Point& end) {
      return has_end(a, end, line.weight) && has_end(b, end, line.weight);
    };
    for (const Point* end : {line.from, line.to}) {
      if (is_on_both(*end) && touches_only_at(*end, a, line, b)) return;
    }
    const bool leaves_a = line.start() == a;
    const bool joins_b = line.end() == b;
    if (leaves_a && joins_b && !line.is_concave()) return;
    const bool moved = leaves_a && joins_b ? accept(Disk::from(Construction::osculating(line)))
                       : leaves_a          ? accept(Disk::from(Construction::turning(a, line, b)))
                       : joins_b           ? accept(Disk::from(Construction::turning(b, line, a)))
                                           : accept(edge_.entry_of(line), line);
    if (moved) update_bounds();
  }

  void update_bounds() {
    last_ = BoundingDisk{*end_};
    bounds_ = last_.bounds();
    if (end_->is_half_plane() && !first_contacts_) return;
    const Point& base = *edge_.a.from;
    const std::array contacts{end_->contact_from(base, edge_.a), end_->contact_from(base, edge_.b)};
    if (!end_->is_half_plane()) ahead_ = {base, contacts[0], contacts[1]};
    if (!first_contacts_) return;
    const auto& [first_on_b, first_on_a] = *first_contacts_;
    between_.emplace(base, std::array{first_on_b, first_on_a, contacts[0], contacts[1]},
                     std::max(bulge_between(edge_.a, first_on_a, contacts[0]),
                              bulge_between(edge_.b, first_on_b, contacts[1])));
    bounds_.add(between_->bounds());
  }

  Edge edge_;
  const Disk& start_;
  std::optional<std::array<Vector<Interval>, 2>> first_contacts_;
  std::optional<Disk> end_;
  BoundingDisk last_;
  BoundingSide ahead_;
  std::optional<BoundingQuad> between_;
  Box bounds_;
};

/// A half-plane rolling round a point or an arc, no further than the next axis. Every direction on the way is
/// a positive mix of the first and the last, so what is behind the pivot in both cannot be met.
class RollingSweep {
 public:
  RollingSweep(const Edge& edge, const Disk& start)
      : edge_{edge},
        pivot_{edge.a.is_infinity() ? edge.b : edge.a},
        start_{start},
        end_{*Disk::from({pivot_, {}, {}, Construction::Kind::facing, next_quarter()})},
        last_{end_} {
    if (pivot_.is_arc()) accept(grazing(edge.a.is_infinity() ? pivot_.start() : pivot_.end(), pivot_));
  }

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool meets(const Box& box) const {
    const auto misses = [&](const Disk& disk) {
      return ahead(disk).misses(box.low - *pivot_.from, box.high - *pivot_.from);
    };
    return !misses(start_) || !misses(end_);
  }
  [[nodiscard]] bool meets(const Segment& segment) const { return meets(Box::around(segment)); }
  [[nodiscard]] const BoundingDisk& last_disk() const { return last_; }
  [[nodiscard]] Disk& end() { return end_; }

  void offer(const Site& line, unsigned /*passed_over*/) {
    for (const Site& point : {line.start(), line.end()}) {
      // A pivot that only just stands out of a wider clearance soon rolls back onto it.
      const bool has_left = point.weight <= pivot_.weight && start_.construction().names(point);
      if (end_.construction().names(point) || has_left || has_end(pivot_, *point.from, point.weight))
        continue;
      accept(edge_.entry_of(point));
    }
    if (!line.is_arc()) return;
    const Site convex = line.is_concave() ? line.reversed() : line;
    if (pivot_ == convex.start() || pivot_ == convex.end()) {
      if (edge_.a == convex.start() || edge_.b == convex.end()) accept(grazing(pivot_, convex));
    } else if (convex != pivot_ && !end_.construction().names(convex)) {
      std::optional<Disk> disk = edge_.entry_of(convex);
      if (disk && faces(*disk, convex)) accept(std::move(disk));
    }
  }

 private:
  static std::optional<Disk> grazing(const Site& end, const Site& arc) {
    return Disk::from({end, arc, {}, Construction::Kind::grazing});
  }

  void accept(std::optional<Disk> disk) {
    if (!disk || edge_.advance(*disk, end_) <= 0 || edge_.advance(start_, *disk) <= 0) return;
    end_ = std::move(*disk);
    last_ = BoundingDisk{end_};
  }

  static Halfspace ahead(const Disk& half_plane) {
    const auto& [x, y] = half_plane.in<Interval>().center;
    return {{x.estimate(), y.estimate()}, -underflow_bound, x.bound() + y.bound() + rounding};
  }

  [[nodiscard]] std::uint8_t next_quarter() const {
    const int x = sign_of([&]<class T>(NumberType<T>) { return start_.in<T>().center.x; });
    const int y = sign_of([&]<class T>(NumberType<T>) { return start_.in<T>().center.y; });
    // `eighth` is even on an axis, and odd between two.
    const int eighth = y == 0 ? 2 - 2 * x : 4 - y * (2 + x);
    return static_cast<std::uint8_t>(edge_.a.is_infinity() ? (eighth / 2 + 1) % 4 : (eighth + 7) / 2 % 4);
  }

  Edge edge_;
  Site pivot_;
  const Disk& start_;
  Disk end_;
  BoundingDisk last_;
  Box bounds_ = Box::everything();
};

template <class Sweep>
SweepEnd run(Sweep sweep, const ObstacleView& obstacles, const Adjacency* adjacency, Point focus, SiteRef a,
             SiteRef b) {
  Slots near;
  std::size_t work = 0;
  const auto offer = [&](std::uint32_t slot, const Segment& segment) {
    ++work;
    if (slot == a.slot() || slot == b.slot()) {
      sweep.offer(obstacles.set->line(slot), obstacles.set->passed_over(slot));
    } else if (sweep.meets(segment)) {
      near.push_back(slot);
      sweep.offer(obstacles.set->line(slot), obstacles.set->passed_over(slot));
    }
    // Between points in a row nothing else would end the half-plane, and the search would reach the frame
    // last.
    if (work == Strips::usual_visits && sweep.end().is_half_plane()) {
      for (const std::uint32_t side : obstacles.set->frame())
        sweep.offer(obstacles.set->line(side), obstacles.set->passed_over(side));
    }
    // Along a round outline each segment would beat the one before. Those deepest in the circle beat many.
    if (work >= Strips::usual_visits && !sweep.end().is_half_plane()) focus = sweep.end().rough_center();
  };
  if (adjacency != nullptr) {
    for (const std::uint32_t slot : adjacency->candidates(a, b)) offer(slot, (*obstacles.set)[slot]);
    if (!is_tip(sweep.end())) adjacency->add_touching(sweep.end(), a, b, near);
  } else {
    obstacles.search(sweep, focus, offer);
  }
  keep_touching(*obstacles.set, sweep.last_disk(), near);
  for (const SiteRef own : {a, b}) {
    if (!own.is_infinity()) near.push_back(own.slot());
  }
  return {std::move(sweep.end()), std::move(near), work};
}

}  // namespace

SweepEnd sweep_edge(const ObstacleView& obstacles, const Adjacency* adjacency, const Vertex& start,
                    std::uint32_t free_arc) {
  const Touch& first = start.touches[free_arc];
  const Touch& second = start.end_of(free_arc);
  const Edge edge = Edge::through(*obstacles.set, start, free_arc);
  const Point& origin = start.disk.origin();
  if (edge.rolls())
    return run(RollingSweep{edge, start.disk}, obstacles, adjacency, origin, first.after, second.before);
  const Point focus{origin.x + (first.point.x.estimate() + second.point.x.estimate()) / 2,
                    origin.y + (first.point.y.estimate() + second.point.y.estimate()) / 2};
  return run(CircleSweep{edge, start.disk, first, second}, obstacles, adjacency, focus, first.after,
             second.before);
}

SweepEnd sweep_ray(const ObstacleView& obstacles, const Seed& seed, SiteRef site) {
  const Site base = obstacles.set->site(site);
  const Construction unhindered = base.is_concave()
                                      ? Construction::osculating(base)
                                      : Construction::from_seed(Construction::Kind::open, seed, base);
  SweepEnd stop{*Disk::from(unhindered), {site.slot()}};
  BoundingDisk query{stop.disk};
  const auto offer = [&](const Site& other) {
    if (stop.disk.construction().names(other)) return;
    std::optional<Disk> disk =
        Disk::from(Construction::from_seed(Construction::Kind::grown, seed, base, other));
    if (!disk || (other.is_line() && !faces(*disk, other))) return;
    if (!stop.disk.is_half_plane() && compare_radii(*disk, stop.disk) >= 0) return;
    stop.disk = std::move(*disk);
    query = BoundingDisk{stop.disk};
  };
  obstacles.search(query, seed.rounded(), [&](std::uint32_t slot, const Segment& segment) {
    ++stop.work;
    if (!query.meets(segment)) return;
    stop.near.push_back(slot);
    const Site line = obstacles.set->line(slot);
    const bool ends_at_base = base.is_point() && has_end(line, *base.from, base.weight);
    if (is_behind(base, line) || (ends_at_base && !line.is_arc())) return;
    if (line.is_arc()) {
      if (!ends_at_base && !base.shares_circle_with(line)) {
        offer(line);
        offer(line.reversed());
      }
    } else if (segment.a != segment.b) {
      // The seed is outside every obstacle, and a growing circle keeps it, so only its side can be met.
      const int side = sign_of(
          [&]<class T>(NumberType<T>) { return cross(line.along<T>(), seed.seen_from<T>(segment.a)); });
      if (side != 0) offer(side > 0 ? line : line.reversed());
    }
    for (const Site& end : {line.start(), line.end()}) {
      if (query.meets(*end.from, end.weight) && !has_end(base, *end.from, end.weight)) offer(end);
    }
  });
  keep_touching(*obstacles.set, query, stop.near);
  return stop;
}

}  // namespace sepcircle
