#include "walk/nearest.h"

#include "work/stop.h"

namespace sepcircle {
namespace {

/// A disk about an exact point, cheaper to shrink than a BoundingDisk. The bound is that of
/// geometry/bounding_shapes.h.
class Reach {
 public:
  explicit Reach(const Point& center) : center_{center}, size_{norm1(center)} {}

  void set(double radius) {
    radius_ = radius * (1 + rounding) + 2 * underflow_bound;
    const double step = radius_ + rounding * size_;
    bounds_ = {{center_.x - step, center_.y - step}, {center_.x + step, center_.y + step}};
  }
  void close() {
    radius_ = -1;
    bounds_ = {};
  }

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool meets(const Box& box) const {
    const double x = std::max(std::max(box.low.x - center_.x, center_.x - box.high.x), 0.0);
    const double y = std::max(std::max(box.low.y - center_.y, center_.y - box.high.y), 0.0);
    return x * x + y * y <= radius_ * std::abs(radius_);
  }
  [[nodiscard]] bool meets(const Segment& segment) const {
    return radius_ >= 0 && distance_range(center_, segment).lower <= radius_;
  }

 private:
  Point center_;
  double size_;
  double radius_ = infinity;
  Box bounds_ = Box::everything();
};

Range distance_range(const Point& point, const SegmentSet& set, std::uint32_t slot) {
  return set.is_arc(slot) ? distance_range(point, set.line(slot)) : distance_range(point, set[slot]);
}

/// Visits every segment that may be within `max_error` of the nearest, starting from what is known of that.
template <class Visit>
Range search_nearest(const ObstacleView& obstacles, const Point& point, Range nearest, double max_error,
                     double enough, const Visit& visit) {
  Reach query{point};
  query.set(std::max(nearest.upper, 0.0) + max_error);
  obstacles.search(query, point, [&](std::uint32_t slot, const Segment& segment) {
    if (!query.meets(Box::around(segment))) return;
    const Range range = distance_range(point, *obstacles.set, slot);
    if (range.lower > nearest.upper + max_error) return;
    visit(slot, range, range.upper < nearest.upper);
    nearest.lower = std::min(nearest.lower, range.lower);
    if (range.upper >= nearest.upper) return;
    nearest.upper = range.upper;
    if (range.upper < enough) return query.close();
    query.set(std::max(range.upper, 0.0) + max_error);
  });
  return nearest;
}

template <class List>
List slots_meeting(const ObstacleView& obstacles, const BoundingDisk& query, const Point& focus) {
  List slots;
  obstacles.search(query, focus, [&](std::uint32_t slot, const Segment& segment) {
    if (query.meets(segment)) slots.push_back(slot);
  });
  return slots;
}

}  // namespace

Range distance_range(const Point& point, const Segment& segment) {
  const Point a = segment.a - point;
  const Point b = segment.b - point;
  const Point offset = nearest_to_zero(a, b);
  const double distance = std::sqrt(dot(offset, offset)) - segment.clearance;
  const double error = rounding * (norm1(a) + norm1(b) + segment.clearance) + 2 * underflow_bound;
  return {distance - error, distance + error};
}

/// An arc is no nearer than its circle and no further than its ends, which serves where it is in doubt which
/// of the two decides.
Range distance_range(const Point& point, const Site& line) {
  if (!line.is_arc()) return distance_range(point, Segment{*line.from, *line.to, 0, line.weight});
  const auto range_of = [&](const Interval& distance) {
    const double error = distance.bound() + rounding * (std::abs(distance.estimate()) + line.weight);
    return Range{std::abs(distance.estimate()) - line.weight - error,
                 std::abs(distance.estimate()) - line.weight + error};
  };
  const Vector<Interval> from_start = between<Interval>(*line.from, point);
  const Vector<Interval> from_end = between<Interval>(*line.to, point);
  const Interval past_start = dot(from_start, line.heading<Interval>());
  const Interval before_end = dot(from_end, line.reversed().heading<Interval>());
  const auto to_ends = [&] {
    const Range a = range_of(sqrt(dot(from_start, from_start)));
    const Range b = range_of(sqrt(dot(from_end, from_end)));
    return Range{std::min(a.lower, b.lower), std::min(a.upper, b.upper)};
  };
  if (past_start.surely_negative() || before_end.surely_negative()) return to_ends();
  const Vector<Interval> spoke = line.spoke<Interval>();
  const Vector<Interval> from_center = from_start - spoke;
  // The distance to the circle is the difference of two lengths, written so that a large radius does not
  // cancel.
  const Range to_circle = range_of(dot(from_start, from_center - spoke) /
                                   (sqrt(dot(from_center, from_center)) + sqrt(dot(spoke, spoke))));
  const bool faces_arc = past_start.surely_positive() && before_end.surely_positive();
  return faces_arc ? to_circle : Range{to_circle.lower, to_ends().upper};
}

Range nearest_range(const ObstacleView& obstacles, const Point& point) {
  return search_nearest(obstacles, point, {}, 0, -infinity,
                        [](std::uint32_t /*slot*/, const Range& /*range*/, bool /*is_nearest*/) {});
}

Range nearest_range(const ObstacleView& obstacles, const Point& point, std::uint32_t& hint, double enough) {
  const Range known = distance_range(point, *obstacles.set, hint);
  if (known.upper < enough) return known;
  return search_nearest(
      obstacles, point, known, 0, enough,
      [&](std::uint32_t slot, const Range& /*range*/, bool is_nearest) { hint = is_nearest ? slot : hint; });
}

std::optional<Nearest> nearest_obstacle(const ObstacleView& obstacles, const Seed& seed) {
  // Rounding the seed moves it by under four roundings of its ends, and two distances by that much each.
  const double max_error = rounding * (norm1(*seed.from) + norm1(*seed.to));
  boost::container::small_vector<std::pair<std::uint32_t, double>, 16> found;
  const Range range = search_nearest(obstacles, seed.rounded(), {}, max_error, -infinity,
                                     [&](std::uint32_t slot, const Range& own, bool /*is_nearest*/) {
                                       found.emplace_back(slot, own.lower);
                                     });
  if (found.empty()) return std::nullopt;

  const SegmentSet& set = *obstacles.set;
  const auto centered = [&](const Site& site) {
    return *Disk::from(Construction::from_seed(Construction::Kind::centered, seed, site));
  };
  const Disk at_seed = centered(Site::point(*seed.from, 0));
  std::optional<Nearest> nearest;
  for (const auto& [slot, lower_bound] : found) {
    if (lower_bound > range.upper + max_error) continue;
    const Site site = nearest_site(at_seed, set.line(slot));
    const SiteRef ref = set.ref(slot, site);
    if (!nearest || site != nearest->disk.construction().a) {
      Disk disk = centered(site);
      const int order = nearest ? compare_radii(disk, nearest->disk) : -1;
      if (order > 0) continue;
      if (order < 0) {
        nearest.emplace(Nearest{std::move(disk), ref, {ref}});
        continue;
      }
      if (set.number(slot) < set.number(nearest->site.slot())) nearest->disk = std::move(disk);
    }
    if (set.number(slot) < set.number(nearest->site.slot())) nearest->site = ref;
    nearest->ties.push_back(ref);
  }
  return nearest;
}

DrawArc draw_within(const Box& box, Drawing drawing) {
  return [box, drawing](const Site& arc, FeatureId feature, std::vector<Segment>& segments) {
    draw_arc(arc, feature, drawing, box, segments);
  };
}

std::vector<Segment> obstacles_meeting(const ObstacleView& obstacles, const Box& box) {
  return obstacles_meeting(obstacles, box,
                           obstacles.set->has_arcs() ? draw_within(box, Drawing::apart) : DrawArc{});
}

std::vector<std::uint32_t> slots_meeting(const ObstacleView& obstacles, const Box& box) {
  std::vector<std::uint32_t> slots;
  obstacles.search(box, [&](std::uint32_t slot, const Segment& segment) {
    if (box.meets(Box::around(segment))) slots.push_back(slot);
  });
  std::ranges::sort(slots, {}, [&](std::uint32_t slot) { return obstacles.set->number(slot); });
  return slots;
}

std::vector<Segment> obstacles_meeting(const ObstacleView& obstacles, const Box& box, const DrawArc& draw) {
  return straight_segments(*obstacles.set, slots_meeting(obstacles, box), draw);
}

std::vector<Segment> straight_segments(const SegmentSet& set, std::vector<std::uint32_t> slots,
                                       const DrawArc& draw) {
  std::ranges::sort(slots, {}, [&](std::uint32_t slot) { return set.number(slot); });
  std::vector<Segment> segments;
  segments.reserve(slots.size());
  for (const std::uint32_t slot : slots) {
    if (set.is_arc(slot)) {
      check_stop();
      draw(set.line(slot), set[slot].feature, segments);
    } else {
      segments.push_back(set[slot]);
    }
  }
  return segments;
}

std::optional<std::uint32_t> cutting_obstacle(const ObstacleView& obstacles, const Disk& disk) {
  const Point center = disk.rough_center();
  const BoundingDisk query{disk};
  std::optional<std::uint32_t> deepest;
  double lower_bound = infinity;
  obstacles.search(query, center, [&](std::uint32_t slot, const Segment& segment) {
    if (!query.meets(segment)) return;
    const double distance = distance_range(center, *obstacles.set, slot).upper;
    if (distance < lower_bound && side_of(disk, nearest_site(disk, obstacles.set->line(slot))) < 0) {
      lower_bound = distance;
      deepest = slot;
    }
  });
  return deepest;
}

std::vector<std::uint32_t> slots_within(const ObstacleView& obstacles, const Point& center, double radius) {
  return slots_meeting<std::vector<std::uint32_t>>(obstacles, {center, radius}, center);
}

Slots obstacles_near(const ObstacleView& obstacles, const Disk& disk) {
  return slots_meeting<Slots>(obstacles, BoundingDisk{disk}, disk.origin());
}

}  // namespace sepcircle
