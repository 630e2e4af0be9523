#include "engines/smallest.h"

#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

/// The sign of the cosine at `corner`: positive just when it is outside the circle with diameter a b.
int cosine_sign(const Site& a, const Site& corner, const Site& b) {
  return sign_of([&]<class T>(Rung<T>) {
    return dot(between<T>(*corner.from, *a.from), between<T>(*corner.from, *b.from));
  });
}

bool holds_all(const Disk& disk, const Sites& vertices) {
  return std::ranges::all_of(vertices, [&](const Site& vertex) { return side_of(disk, vertex) <= 0; });
}

/// The inside vertices that define an enclosing circle.
Sites basis_of(const Disk& disk) {
  const Recipe& recipe = disk.recipe();
  if (recipe.kind == Recipe::Kind::touching) return {recipe.a, recipe.b, recipe.c};
  return {recipe.a, recipe.b};
}

/// The smallest circle round the basis and an outlier, which must be on it.
Disk enclose(const Sites& basis, const Site& outlier) {
  for (const Site& opposite : basis) {
    const auto is_within = [&](const Site& other) {
      return other == opposite || cosine_sign(outlier, other, opposite) <= 0;
    };
    if (std::ranges::all_of(basis, is_within))
      return *Disk::from({outlier, opposite, {}, Recipe::Kind::diametral});
  }
  for (std::size_t i = 0;; ++i) {  // One of the pairs must do.
    const Site& a = basis[i];
    const Site& b = basis[(i + 1) % basis.size()];
    const bool is_last = basis.size() == 2 || i == 2;
    if (!is_last && (cosine_sign(a, outlier, b) < 0 || cosine_sign(outlier, a, b) < 0 ||
                     cosine_sign(outlier, b, a) < 0)) {
      continue;
    }
    const bool anticlockwise = orientation(*outlier.from, *a.from, *b.from) > 0;
    Disk disk = *Disk::from(anticlockwise ? Recipe{outlier, a, b} : Recipe{outlier, b, a});
    if (is_last || holds_all(disk, basis)) return disk;
  }
}

std::size_t furthest_from(std::span<const Point> points, const Point& from) {
  const auto furthest =
      std::ranges::max_element(points, {}, [&](const Point& p) { return dot(p - from, p - from); });
  return static_cast<std::size_t>(furthest - points.begin());
}

/// The smallest circle round a few vertices that touches two of them and the obstacle, and does not cut it.
std::optional<Disk> press_against(const Segment& obstacle, const Sites& vertices, Sites& pair) {
  const Site line = Site::line(obstacle.a, obstacle.b, obstacle.clearance);
  Sites sites{line.start()};
  if (obstacle.a != obstacle.b) sites.insert(sites.end(), {line.end(), line, line.reversed()});
  std::optional<Disk> smallest;
  for (const Site& a : vertices) {
    for (const Site& b : vertices) {
      for (const Site& site : sites) {
        if (a == b || a == site || b == site) continue;
        std::optional<Disk> disk = Disk::from(Recipe::touching(a, site, b));
        if (!disk || !holds_all(*disk, vertices) || (smallest && compare_radii(*disk, *smallest) >= 0))
          continue;
        if (side_of(*disk, nearest_site(*disk, obstacle)) < 0) continue;
        smallest = std::move(disk);
        pair = {a, b};
      }
    }
  }
  return smallest;
}

/// The smallest circle round the inside that avoids one obstacle, which cuts the circle of `basis`.
std::optional<Smallest> avoid(const Inside& inside, const Sites& basis, const Segment& obstacle) {
  Sites pair;
  std::optional<Disk> disk = press_against(obstacle, basis, pair);
  if (!disk) return std::nullopt;
  const Fit fit = inside.settle(*disk, [&](const Site& outlier) {
    Sites vertices = basis;
    for (const Site& vertex : {pair[0], pair[1], outlier}) {
      if (std::ranges::find(vertices, vertex) == vertices.end()) vertices.push_back(vertex);
    }
    std::optional<Disk> larger = press_against(obstacle, vertices, pair);
    if (!larger || compare_radii(*larger, *disk) <= 0) return false;
    *disk = std::move(*larger);
    return true;
  });
  if (!fit.holds()) return std::nullopt;
  return Smallest{std::move(*disk), fit};
}

}  // namespace

Smallest find_enclosing(const Inside& inside) {
  const std::span<const Point> points = inside.points();
  const std::size_t first = furthest_from(points, points.front());
  const std::size_t second = furthest_from(points, points[first]);
  Disk disk = *Disk::from({inside.site(first), inside.site(second), {}, Recipe::Kind::diametral});
  const Fit fit = inside.settle(disk, [&](const Site& outlier) {
    disk = enclose(basis_of(disk), outlier);
    return true;
  });
  return {std::move(disk), fit};
}

Smallest find_smallest(const Inside& inside, const ObstacleView& obstacles) {
  Smallest smallest = find_enclosing(inside);
  const Sites basis = basis_of(smallest.disk);
  while ((smallest.blocker = cutting_obstacle(obstacles, smallest.disk))) {
    std::optional<Smallest> larger = avoid(inside, basis, (*obstacles.set)[*smallest.blocker]);
    if (!larger || compare_radii(larger->disk, smallest.disk) <= 0) break;
    smallest = std::move(*larger);
  }
  return smallest;
}

}  // namespace sepcircle
