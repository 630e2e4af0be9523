#include "walk/edge.h"

#include "geometry/convex_hull.h"
#include "walk/adjacency.h"

namespace sepcircle {

int Edge::advance(const Disk& from, const Disk& to) const {
  if (rolls()) {
    const int anticlockwise =
        sign_of([&]<class T>(NumberType<T>) { return cross(from.in<T>().center, to.in<T>().center); });
    return a.is_infinity() ? anticlockwise : -anticlockwise;
  }
  if (from.is_half_plane() || to.is_half_plane()) return 1;
  // The centre moves steadily along a line site, and steadily across the chord between two points.
  return compare_centers(to, from, [&]<class T>(NumberType<T>) {
    if (a.is_line()) return a.along<T>();
    return b.is_line() ? b.reversed().along<T>() : turned_left(between<T>(*b.from, *a.from));
  });
}

namespace {

bool has_end(const Site& site, const Point& point, double weight) {
  return site.weight == weight && (*site.from == point || (site.is_line() && *site.to == point));
}

/// Returns whether `other` lies wholly in the shadow of `line`, where no circle on that line can reach it.
bool is_behind(const Site& line, const Site& other) {
  if (!line.is_line() || other.weight > line.weight) return false;
  if (other.is_point()) return orientation(*line.from, *line.to, *other.from) < 0;
  return orientation(*line.from, *line.to, *other.from) <= 0 &&
         orientation(*line.from, *line.to, *other.to) <= 0;
}

Site line_of(const Segment& segment) { return Site::line(segment.a, segment.b, segment.clearance); }

void keep_touching(const SegmentSet& set, const BoundingDisk& query, Slots& near) {
  near.erase(
      std::remove_if(near.begin(), near.end(), [&](std::uint32_t slot) { return !query.meets(set[slot]); }),
      near.end());
}

/// A circle moving along an edge. Whatever it meets up to `end` lies in the part of the last disk that is
/// ahead of its two contacts or, where the contacts slide, in the quadrilateral of the first and last
/// contacts. Leaving out the rest of that disk matters most where many obstacles nearly touch it.
class CircleSweep {
 public:
  CircleSweep(const Edge& edge, const Disk& start) : edge_{edge}, start_{start} {
    if (!(edge.a.is_point() && edge.b.is_point() && edge.a.weight == 0 && edge.b.weight == 0)) {
      first_contacts_ = {start.contact_from(*edge.a.from, edge.b), start.contact_from(*edge.a.from, edge.a)};
    }
    find_own_end();
    update_bounds();
  }

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool meets(const Box& box) const {
    return (last_.meets(box) && ahead_.meets(box)) || (between_ && between_->meets(box));
  }
  [[nodiscard]] bool meets(const Segment& segment) const {
    return (ahead_.meets(segment) && last_.meets(segment)) || (between_ && between_->meets(segment));
  }
  [[nodiscard]] const BoundingDisk& last_disk() const { return last_; }
  [[nodiscard]] Disk& end() { return *end_; }

  void offer(const Segment& segment) {
    const Site line = line_of(segment);
    if (is_behind(edge_.a, line) || is_behind(edge_.b, line)) return;
    offer_point(line.start());
    if (segment.a == segment.b) return;
    offer_point(line.end());
    offer_line(line);
    offer_line(line.reversed());
  }

 private:
  /// Finds where the edge would end if its two sites were alone.
  void find_own_end() {
    const auto& [a, b] = edge_;
    if (a.is_line() && b.is_line() && a.end() == b.start()) {
      end_ = Disk::from(a.weight == 0 ? Construction{a.end(), a.end(), {}, Construction::Kind::diametral}
                                      : Construction{a, {}, b, Construction::Kind::tip});
      return;
    }
    if ((a.is_line() || a.weight > 0) && (b.is_line() || b.weight > 0))
      accept(Disk::from({a, {}, b, Construction::Kind::tip}));
    if (a.is_line()) accept(Disk::from(Construction::turning(a.end(), a, b)));
    if (b.is_line()) accept(Disk::from(Construction::turning(b.start(), b, a)));
    if (!end_) end_ = edge_.entry_of({});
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
    if (is_on_both(*line.from) || is_on_both(*line.to)) return;
    const bool leaves_a = line.start() == a;
    const bool joins_b = line.end() == b;
    if (leaves_a && joins_b) return;
    const bool moved =
        leaves_a || joins_b
            ? accept(Disk::from(Construction::turning(leaves_a ? a : b, line, leaves_a ? b : a)))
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
    between_.emplace(base,
                     std::array{(*first_contacts_)[0], (*first_contacts_)[1], contacts[0], contacts[1]});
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

/// A half-plane rolling round a point, no further than the next axis. Every direction on the way is a
/// positive mix of the first and the last, so what is behind the pivot in both cannot be met.
class RollingSweep {
 public:
  RollingSweep(const Edge& edge, const Disk& start)
      : edge_{edge},
        pivot_{edge.a.is_infinity() ? edge.b : edge.a},
        start_{start},
        end_{*Disk::from({pivot_, {}, {}, Construction::Kind::facing, next_quarter()})},
        last_{end_} {}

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

  void offer(const Segment& segment) {
    for (const Site& point : {line_of(segment).start(), line_of(segment).end()}) {
      if (end_.construction().names(point) || start_.construction().names(point)) continue;
      std::optional<Disk> disk = edge_.entry_of(point);
      if (disk && edge_.advance(*disk, end_) > 0 && edge_.advance(start_, *disk) > 0) {
        end_ = std::move(*disk);
        last_ = BoundingDisk{end_};
      }
    }
  }

 private:
  static Halfspace ahead(const Disk& half_plane) {
    const auto& [x, y] = half_plane.in<Interval>().center;
    return {{x.estimate(), y.estimate()}, -underflow_bound, x.bound() + y.bound() + rounding};
  }

  [[nodiscard]] std::uint8_t next_quarter() const {
    const int x = sign_of([&]<class T>(NumberType<T>) { return start_.in<T>().center.x; });
    const int y = sign_of([&]<class T>(NumberType<T>) { return start_.in<T>().center.y; });
    // It is even on an axis, and odd between two.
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
SweepEnd run(Sweep sweep, const ObstacleView& obstacles, const Adjacency* adjacency, const Point& focus,
             SiteRef a, SiteRef b) {
  Slots near;
  std::size_t work = 0;
  const auto offer = [&](std::uint32_t slot, const Segment& segment) {
    ++work;
    if (slot == a.slot() || slot == b.slot()) {
      sweep.offer(segment);
    } else if (sweep.meets(segment)) {
      near.push_back(slot);
      sweep.offer(segment);
    }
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
  return run(CircleSweep{edge, start.disk}, obstacles, adjacency, focus, first.after, second.before);
}

SweepEnd sweep_ray(const ObstacleView& obstacles, const Seed& seed, SiteRef site) {
  const Site base = obstacles.set->site(site);
  SweepEnd stop{*Disk::from(Construction::from_seed(Construction::Kind::open, seed, base)), {site.slot()}};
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
    const Site line = line_of(segment);
    if (is_behind(base, line) || has_end(line, *base.from, base.is_point() ? base.weight : -1)) return;
    if (segment.a != segment.b) {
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
