/// The guess takes the circle in a triangle of edges. The edge that cuts it deepest then replaces one of the
/// three, so that they still make a triangle, until no edge cuts it. That is the dual simplex method.
#include "plane/guess/incircle.h"

#include "geometry/bounding_shapes.h"

namespace sepcircle {
namespace {

/// An edge's line, measured from the ring's first corner.
struct Wall {
  Site site;
  Point inward;
  double level = 0;
};

/// Returns 1 if every corner seems to turn left, -1 if right, and otherwise 0.
int turning_of(std::span<const Segment> edges) {
  std::array<bool, 2> turns{};
  for (const Segment* before = &edges.back(); const Segment& edge : edges) {
    const double sine = cross(before->b - before->a, edge.b - edge.a);
    turns = {turns[0] || sine > 0, turns[1] || sine < 0};
    if (turns[0] && turns[1]) return 0;
    before = &edge;
  }
  return static_cast<int>(turns[0]) - static_cast<int>(turns[1]);
}

}  // namespace

std::optional<std::array<Site, 3>> guess_incircle(std::span<const Segment> edges) {
  const int turning = edges.size() < 3 ? 0 : turning_of(edges);
  if (turning == 0) return std::nullopt;
  const Point& origin = edges.front().a;
  std::vector<Wall> walls;
  walls.reserve(edges.size());
  for (const Segment& edge : edges) {
    const Site line =
        turning > 0 ? Site::line(edge.a, edge.b, edge.clearance) : Site::line(edge.b, edge.a, edge.clearance);
    const Point along = *line.to - *line.from;
    const double inverse = 1 / std::sqrt(dot(along, along));
    const Point inward{-along.y * inverse, along.x * inverse};
    walls.push_back({line, inward, dot(inward, edge.a - origin)});
  }
  if (turning < 0) std::ranges::reverse(walls);
  const auto is_under_half_turn = [&](const Wall* from, const Wall* to) {
    return cross(from->inward, to->inward) > 0;
  };
  // The first triangle has the two edges between which the ring has made a half turn.
  const auto beyond = std::find_if(walls.begin() + 1, walls.end(),
                                   [&](const Wall& wall) { return cross(walls[0].inward, wall.inward) < 0; });
  if (beyond == walls.end()) return std::nullopt;
  std::array<const Wall*, 3> basis{walls.data(), &*(beyond - 1), &*beyond};

  // A step mostly halves what is left to choose from, so this many serve for any ring but by ill luck.
  constexpr int most_steps = 64;
  for (int step = 0; step < most_steps; ++step) {
    std::array<Point, 6> ends;
    std::array<Site, 3> local;
    for (std::size_t i = 0; i < 3; ++i) {
      ends[2 * i] = *basis[i]->site.from - origin;
      ends[2 * i + 1] = *basis[i]->site.to - origin;
      local[i] = Site::line(ends[2 * i], ends[2 * i + 1], 0);
    }
    const std::optional<RoughCircle> circle = construct_rough({local[0], local[1], local[2]});
    if (!circle) return std::nullopt;
    const Wall* deepest = nullptr;
    // An edge that touches the circle seems to cut it by a few roundings.
    double least = circle->radius - rounding * (circle->radius + norm1(circle->center));
    for (const Wall& wall : walls) {
      const double distance = dot(wall.inward, circle->center) - wall.level;
      if (distance < least) std::tie(deepest, least) = std::pair{&wall, distance};
    }
    if (deepest == nullptr || std::ranges::count(basis, deepest) > 0)
      return std::array{basis[0]->site, basis[1]->site, basis[2]->site};
    // The two walls that stay lie to either side of the way back from the new one.
    std::size_t kept = 0;
    while (kept < 3 &&
           !(is_under_half_turn(deepest, basis[kept]) && is_under_half_turn(basis[(kept + 1) % 3], deepest)))
      ++kept;
    if (kept == 3) return std::nullopt;
    basis = {deepest, basis[kept], basis[(kept + 1) % 3]};
  }
  return std::nullopt;
}

}  // namespace sepcircle
