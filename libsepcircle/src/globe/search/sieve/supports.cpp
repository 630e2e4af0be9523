#include "globe/search/sieve/supports.h"

#include <algorithm>

namespace sepcircle::globe {
namespace {

const DistanceBounds& most_opposed(std::span<const DistanceBounds> all, const DistanceBounds& to) {
  return *std::ranges::min_element(all, {},
                                   [&](const DistanceBounds& g) { return dot(g.direction, to.direction); });
}

/// Sines and cosines change by no more than their angles do.
bool all_lean(std::span<const DistanceBounds> all, const Vector2& way, double turn) {
  return std::ranges::all_of(all,
                             [&](const DistanceBounds& g) { return dot(g.direction, way) > g.turn + turn; });
}

/// Returns whether `c`, or the way opposite to it, may close a ring round the centre with the other two.
bool may_surround(const DistanceBounds& a, const DistanceBounds& b, const DistanceBounds& c, double sign) {
  if (a.is_crossed || b.is_crossed || c.is_crossed) return true;
  const Vector2 third = c.direction * sign;
  const std::array turns{a.turn + b.turn, b.turn + c.turn, c.turn + a.turn};
  const std::array sines{cross(a.direction, b.direction), cross(b.direction, third),
                         cross(third, a.direction)};
  const auto may_turn = [&](double way) {
    return way * sines[0] >= -turns[0] && way * sines[1] >= -turns[1] && way * sines[2] >= -turns[2];
  };
  // The sines are small too where all three lie together, but one angle between them must be 120 degrees or
  // more.
  return (may_turn(1) || may_turn(-1)) &&
         std::min({dot(a.direction, b.direction) - turns[0], dot(b.direction, third) - turns[1],
                   dot(third, a.direction) - turns[2]}) <= -0.5;
}

/// An edge and its end touch a circle at the same point, if both do.
bool are_one(const Element& a, const Element& b) {
  return a.is_edge() != b.is_edge() && a.clearance == b.clearance &&
         (a.is_edge() ? a.ends_at(b.ends[0]) : b.ends_at(a.ends[0]));
}

/// Returns whether three elements share an end. They then support no circle, as a step away from that end
/// leads away from all of them.
bool share_an_end(const Element& a, const Element& b, const Element& c) {
  return std::ranges::any_of(a.ends, [&](std::uint32_t end) { return b.ends_at(end) && c.ends_at(end); });
}

}  // namespace

bool may_support(std::span<const DistanceBounds> obstacles, std::span<const DistanceBounds> vertices) {
  if (obstacles.size() < 2) return false;
  if (std::ranges::any_of(obstacles, &DistanceBounds::is_crossed)) return true;
  const DistanceBounds& first = most_opposed(obstacles, obstacles.front());
  const Vector2 between = unit(first.direction + most_opposed(obstacles, first).direction);
  return !all_lean(obstacles, between, 0) || std::ranges::any_of(vertices, [&](const DistanceBounds& vertex) {
    const Vector2 left = left_of(vertex.direction);
    return !all_lean(obstacles, left, vertex.turn) && !all_lean(obstacles, -left, vertex.turn);
  });
}

/// In the plane, take the chain for the graph of a function, with the centre above it. A contact that is not
/// below the centre would have a nearer point before it, where the chain passes the centre's level.
///
/// Map the globe with true distances and directions from the centre. Within s of it, the ground tilts by
/// under s / b, and the map turns a direction by under s^2 / b^2. A cosine changes by under three times that.
bool lie_on_monotone_chain(const Earth& earth, std::span<const DistanceBounds> obstacles, double reach) {
  const auto geodesic_of = [](const DistanceBounds& site) { return site.element->geodesic; };
  const auto [first, last] = std::ranges::minmax_element(obstacles, {}, geodesic_of);
  const Geodesic* low = geodesic_of(*first);
  const Geodesic* high = geodesic_of(*last);
  // A longer chain is unlikely to pass.
  if (static_cast<std::size_t>(high - low) > 4 * obstacles.size() + 16) return false;
  const Vector3 axis = unit(high->b.position - low->a.position);
  double min_cosine = 1;
  double span = reach;
  for (const Geodesic* geodesic = low; geodesic <= high; ++geodesic) {
    const Vector3 step = geodesic->b.position - geodesic->a.position;
    const double forward = dot(step, axis) - earth.roundoff();
    if (forward <= 0 || geodesic->feature != low->feature || geodesic->clearance != low->clearance ||
        (geodesic != low && geodesic->a.position != (geodesic - 1)->b.position))
      return false;
    const double chord = length(step);
    min_cosine = std::min(min_cosine, forward / chord);
    span += earth.max_distance(chord);
  }
  const auto is_alike = [&](const DistanceBounds& site) { return site.element->clearance == low->clearance; };
  return min_cosine > 3 * std::pow(span / earth.polar_radius(), 2) &&
         std::ranges::all_of(obstacles, is_alike);
}

bool may_be_walls(const DistanceBounds& a, const DistanceBounds& b) {
  const double turn = a.turn + b.turn;
  return std::abs(cross(a.direction, b.direction)) <= turn &&
         (a.is_crossed || b.is_crossed || dot(a.direction, b.direction) < turn) && a.element->is_edge() &&
         b.element->is_edge() && !share_an_end(*a.element, *b.element, *b.element);
}

bool all_supports(std::span<const DistanceBounds> obstacles, std::span<const DistanceBounds> vertices,
                  const std::function<bool(const Triple&)>& passes) {
  for (std::size_t i = 0; i < obstacles.size(); ++i) {
    for (std::size_t j = i + 1; j < obstacles.size(); ++j) {
      const DistanceBounds& a = obstacles[i];
      const DistanceBounds& b = obstacles[j];
      if (are_one(*a.element, *b.element)) continue;
      for (const DistanceBounds& c : obstacles.subspan(j + 1)) {
        if (may_surround(a, b, c, 1) && !are_one(*a.element, *c.element) &&
            !are_one(*b.element, *c.element) && !share_an_end(*a.element, *b.element, *c.element) &&
            !passes({&a, &b, &c}))
          return false;
      }
      for (const DistanceBounds& vertex : vertices) {
        if (may_surround(a, b, vertex, -1) && !passes({&a, &b, &vertex})) return false;
      }
    }
  }
  return true;
}

}  // namespace sepcircle::globe
