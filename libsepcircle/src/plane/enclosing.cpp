#include "plane/enclosing.h"

#include "geometry/convex_hull.h"
#include "plane/answer.h"

namespace sepcircle {
namespace {

/// Returns the sign of the cosine at `corner`: positive just when it is outside the circle with diameter a b.
int cosine_sign(const Site& a, const Site& corner, const Site& b) {
  return sign_of([&]<class T>(NumberType<T>) {
    return dot(between<T>(*corner.from, *a.from), between<T>(*corner.from, *b.from));
  });
}

/// Returns the smallest circle round the basis and an outlier, which must be on it.
Disk enclose(const Sites& basis, const Site& outlier) {
  for (const Site& opposite : basis) {
    const auto is_within = [&](const Site& other) {
      return other == opposite || cosine_sign(outlier, other, opposite) <= 0;
    };
    if (std::ranges::all_of(basis, is_within))
      return *Disk::from({outlier, opposite, {}, Construction::Kind::diametral});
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
    Disk disk = *Disk::from(anticlockwise ? Construction{outlier, a, b} : Construction{outlier, b, a});
    if (is_last || holds_all(disk, basis)) return disk;
  }
}

}  // namespace

bool holds_all(const Disk& disk, const Sites& vertices) {
  return std::ranges::all_of(vertices, [&](const Site& vertex) { return side_of(disk, vertex) <= 0; });
}

Sites basis_of(const Disk& disk) {
  const Construction& construction = disk.construction();
  if (construction.kind == Construction::Kind::touching)
    return {construction.a, construction.b, construction.c};
  return {construction.a, construction.b};
}

Smallest find_enclosing(const Inside& inside) {
  const std::size_t first = inside.furthest_from(inside.points().front()).position;
  const std::size_t second = inside.furthest_from(inside.points()[first]).position;
  Disk disk = *Disk::from({inside.site(first), inside.site(second), {}, Construction::Kind::diametral});
  const Containment containment = inside.settle(disk, [&](const Site& outlier) {
    disk = enclose(basis_of(disk), outlier);
    return true;
  });
  return {std::move(disk), containment};
}

Solution enclosing_in_plane(std::span<const Point> points, double margin) {
  const Inside inside{points, margin};
  const Smallest found = find_enclosing(inside);
  Solution solution{Status::ok, {}, {}};
  solution.circles.push_back(to_circle({found.disk, {}, inside.touching(found.disk, found.containment)}, {}));
  return solution;
}

}  // namespace sepcircle
