#include "paper/junction.h"

#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

Box ends_box(const Segment& segment) { return Box::around(Segment{segment.a, segment.b}); }

Box corner_box(const Corner& corner) {
  if (!corner.is_crossing()) return {corner.point, corner.point};
  const Box one = ends_box(*corner.first);
  const Box other = ends_box(*corner.second);
  return {{std::max(one.low.x, other.low.x), std::max(one.low.y, other.low.y)},
          {std::min(one.high.x, other.high.x), std::min(one.high.y, other.high.y)}};
}

/// Returns the step from `origin` to a corner, times a positive scale.
template <class T>
std::pair<Vector<T>, T> scaled_step(const Point& origin, const Corner& corner) {
  if (!corner.is_crossing()) return {between<T>(origin, corner.point), T{1.0}};
  const Vector<T> first = between<T>(corner.first->a, corner.first->b);
  const Vector<T> second = between<T>(corner.second->a, corner.second->b);
  const T scale = cross(first, second);
  const T along = cross(between<T>(corner.first->a, corner.second->a), second);
  return {between<T>(origin, corner.first->a) * scale + first * along, scale};
}

/// Returns 1 if `second` is further along the heading than `first`, and -1 if it is behind. Both must be on
/// the heading's line.
int order_along(const Heading& heading, const Corner& first, const Corner& second) {
  if (first == second) return 0;
  if (!first.is_crossing() && !second.is_crossing())
    return precedes(first.point, second.point) == precedes(*heading.from, *heading.to) ? 1 : -1;
  return sign_of([&]<class T>(NumberType<T>) {
    const auto [to_first, first_scale] = scaled_step<T>(*heading.from, first);
    const auto [to_second, second_scale] = scaled_step<T>(*heading.from, second);
    return dot(to_second * first_scale - to_first * second_scale, between<T>(*heading.from, *heading.to));
  });
}

Corner crossing_of(const Segment& one, const Segment& other) {
  return turn({0, &one.a, &one.b}, {1, &other.a, &other.b}) > 0 ? Corner{{}, &one, &other}
                                                                : Corner{{}, &other, &one};
}

bool holds_corner(const Segment& segment, const Corner& corner) {
  if (!ends_box(segment).meets(corner_box(corner))) return false;
  if (!corner.is_crossing()) return orientation(segment.a, segment.b, corner.point) == 0;
  if (&segment == corner.first || &segment == corner.second) return true;
  const Heading along{0, &segment.a, &segment.b};
  return sign_of([&]<class T>(NumberType<T>) {
           return cross(between<T>(segment.a, segment.b), scaled_step<T>(segment.a, corner).first);
         }) == 0 &&
         order_along(along, {segment.a}, corner) >= 0 && order_along(along, corner, {segment.b}) >= 0;
}

/// Calls `offer(corner)` where `other` meets the line of `own`, or where it ends if it lies along that.
template <class Offer>
void offer_meetings(const Segment& own, const Segment& other, bool has_met, const Offer& offer) {
  const int a_side = orientation(own.a, own.b, other.a);
  const int b_side = orientation(own.a, own.b, other.b);
  if (a_side == 0) offer(Corner{other.a});
  if (b_side == 0) offer(Corner{other.b});
  if (a_side * b_side < 0 && !has_met &&
      orientation(other.a, other.b, own.a) * orientation(other.a, other.b, own.b) < 0)
    offer(crossing_of(own, other));
}

/// Returns the sign of the seed's y less the point's.
int height_over(const Seed& seed, const Point& point) {
  if (seed.fraction == 0)
    return static_cast<int>(seed.from->y > point.y) - static_cast<int>(seed.from->y < point.y);
  return sign_of([&]<class T>(NumberType<T>) { return seed.seen_from<T>(point).y; });
}

int side_of_seed(const Heading& heading, const Seed& seed) {
  if (seed.fraction == 0) return orientation(*heading.from, *heading.to, *seed.from);
  return sign_of([&]<class T>(NumberType<T>) {
    return cross(between<T>(*heading.from, *heading.to), seed.seen_from<T>(*heading.from));
  });
}

/// Returns the sign of the seed's progress past the heading's start. The seed must be on the heading's line.
int progress_of_seed(const Heading& heading, const Seed& seed) {
  if (seed.fraction == 0) return order_along(heading, {*heading.from}, {*seed.from});
  return sign_of([&]<class T>(NumberType<T>) {
    return dot(between<T>(*heading.from, *heading.to), seed.seen_from<T>(*heading.from));
  });
}

/// Compares two falling segments west of the seed. Returns 1 if the first is nearer just above the seed, and
/// 0 if they overlap.
int compare_walls(const Heading& first, const Heading& second, const Seed& seed) {
  const int nearer = sign_of([&]<class T>(NumberType<T>) {
    // The distance to each is its cross product over its fall.
    const Vector<T> one = between<T>(*first.from, *first.to);
    const Vector<T> other = between<T>(*second.from, *second.to);
    return cross(one, seed.seen_from<T>(*first.to)) * other.y -
           cross(other, seed.seen_from<T>(*second.to)) * one.y;
  });
  return nearer != 0 ? nearer : turn(first, second);
}

}  // namespace

int turn(const Heading& first, const Heading& second) {
  if (first.slot == second.slot) return 0;
  if (*first.from == *second.from || *first.to == *second.from)
    return orientation(*first.from, *first.to, *second.to);
  if (*first.from == *second.to || *first.to == *second.to)
    return -orientation(*first.from, *first.to, *second.from);
  return sign_of([&]<class T>(NumberType<T>) {
    return cross(between<T>(*first.from, *first.to), between<T>(*second.from, *second.to));
  });
}

template <class IsAhead>
Junction JunctionFinder::first_ahead(const Heading& heading, const Box& start, const Junction& passed,
                                     const IsAhead& is_ahead) {
  const SegmentSet& set = *obstacles_.set;
  Junction next{{*heading.to}};
  ShrinkingBox query{start};
  query.box.add(*heading.to);
  const auto offer = [&](const Corner& corner) {
    if (order_along(heading, corner, next.corner) <= 0 || !is_ahead(corner)) return;
    next.corner = corner;
    query.box = start;
    query.box.add(corner_box(corner));
  };
  Slots near;
  obstacles_.search(query, start.low, [&](std::uint32_t slot, const Segment& segment) {
    ++work_;
    if (segment.a == segment.b || !query.meets(ends_box(segment))) return;
    near.push_back(slot);
    const bool has_met = std::ranges::find(passed.through, slot) != passed.through.end();
    if (slot != heading.slot) offer_meetings(set[heading.slot], segment, has_met, offer);
  });
  std::ranges::copy_if(near, std::back_inserter(next.through),
                       [&](std::uint32_t slot) { return holds_corner(set[slot], next.corner); });
  if (!next.corner.is_crossing()) return next;

  std::ranges::sort(next.through);
  const auto forwards = [&](std::uint32_t slot) { return Heading{slot, &set[slot].a, &set[slot].b}; };
  for (const std::uint32_t slot : next.through) {
    for (const Point& end : {set[slot].a, set[slot].b}) {
      if (order_along(forwards(slot), {end}, next.corner) == 0) return {{end}, next.through};
    }
  }
  const Heading first = forwards(next.through.front());
  const auto across = [&](std::uint32_t slot) { return turn(first, forwards(slot)) != 0; };
  next.corner = crossing_of(set[first.slot], set[*std::ranges::find_if(next.through, across)]);
  return next;
}

Junction JunctionFinder::after(const Junction& start, const Heading& heading) {
  return first_ahead(heading, corner_box(start.corner), start,
                     [&](const Corner& corner) { return order_along(heading, start.corner, corner) > 0; });
}

Junction JunctionFinder::below(const Seed& seed, const Heading& falling) {
  return first_ahead(falling, {*falling.from, *falling.from}, {}, [&](const Corner& corner) {
    if (!corner.is_crossing()) return height_over(seed, corner.point) >= 0;
    return sign_of([&]<class T>(NumberType<T>) {
             const auto [step, scale] = scaled_step<T>(*seed.from, corner);
             return seed.seen_from<T>(*seed.from).y * scale - step.y;
           }) >= 0;
  });
}

Heading JunctionFinder::sharpest_left(const Junction& junction, const Heading& arrival) const {
  const SegmentSet& set = *obstacles_.set;
  // The sectors go from a turn to the left, through straight on and a turn to the right, to the way back.
  const auto sector = [&](const Heading& way) {
    if (const int side = turn(arrival, way); side != 0) return 1 - side;
    return precedes(*way.from, *way.to) == precedes(*arrival.from, *arrival.to) ? 1 : 3;
  };
  Heading best = arrival.reversed();
  int best_sector = 3;
  for (const std::uint32_t slot : junction.through) {
    const Heading forwards{slot, &set[slot].a, &set[slot].b};
    for (const Heading& way : {forwards, forwards.reversed()}) {
      if (junction.corner == Corner{*way.to}) continue;
      const int own = sector(way);
      const int sharper = own != best_sector ? best_sector - own : turn(best, way);
      if (sharper < 0 || (sharper == 0 && set.number(slot) > set.number(best.slot))) continue;
      best = way;
      best_sector = own;
    }
  }
  return best;
}

JunctionFinder::View JunctionFinder::look_west(const Seed& seed) {
  View view;
  const Box spot = Box::around(Segment{*seed.from, seed.fraction == 0 ? *seed.from : *seed.to});
  ShrinkingBox query{{{-infinity, spot.low.y}, spot.high}};
  obstacles_.search(query, spot.high, [&](std::uint32_t slot, const Segment& segment) {
    ++work_;
    if (segment.a == segment.b || !query.meets(ends_box(segment))) return;
    const Heading forwards{slot, &segment.a, &segment.b};
    const Heading falling = segment.a.y > segment.b.y ? forwards : forwards.reversed();
    const int side = side_of_seed(falling, seed);
    if (side == 0) {
      const Heading onward = precedes(segment.a, segment.b) ? forwards : forwards.reversed();
      const int past_start = progress_of_seed(onward, seed);
      if (past_start < 0 || progress_of_seed(onward.reversed(), seed) < 0) return;
      view.is_on_obstacle = true;
      view.is_past_start = view.is_past_start || past_start > 0;
    }
    if (side <= 0 || height_over(seed, *falling.from) >= 0 || height_over(seed, *falling.to) < 0) return;
    const int nearer = view.wall ? compare_walls(falling, *view.wall, seed) : 1;
    if (nearer < 0 || (nearer == 0 && obstacles_.set->number(slot) > obstacles_.set->number(view.wall->slot)))
      return;
    view.wall = falling;
    query.box.low.x = std::min(segment.a.x, segment.b.x);
  });
  return view;
}

}  // namespace sepcircle
