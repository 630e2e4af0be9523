#include "maps/onto_map.h"

#include "geometry/box.h"
#include "geometry/vector.h"

namespace sepcircle {
namespace {

/// A geometry's box is projected at three by three places, and two of its vertices are as a check.
constexpr std::size_t samples_in_a_patch = 11;
/// Parabolas over a box of this many degrees are off by 0.02 mm in Mercator's map at 60 degrees.
constexpr double widest_patch = 0.02;
constexpr double greatest_miss_in_metres = 2e-5;

bool is_patch(std::span<const Point> vertices, const Box& box) {
  return vertices.size() > 2 * samples_in_a_patch && std::min(box.width(), box.height()) > 0 &&
         std::max(box.width(), box.height()) < widest_patch;
}

/// Returns two vertices to check. On a circle they lie an eighth of a turn apart, so one of them is well off
/// the lines through the nine projected places.
std::array<Point, 2> checked_in(std::span<const Point> vertices) {
  return {vertices[vertices.size() / 16], vertices[3 * vertices.size() / 16]};
}

/// Returns the point at `t`, from -1 to 1, of the parabola through three.
Point along_parabola(std::span<const Point> three, double t) {
  const Point before = three[0] - three[1];
  const Point after = three[2] - three[1];
  return {three[1].x + t * (after.x - before.x + t * (after.x + before.x)) / 2,
          three[1].y + t * (after.y - before.y + t * (after.y + before.y)) / 2};
}

Point interpolated(const Point& location, const Box& box, std::span<const Point> images) {
  const double across = 2 * (location.x - box.low.x) / box.width() - 1;
  return along_parabola(
      std::array{along_parabola(images.subspan(0, 3), across), along_parabola(images.subspan(3, 3), across),
                 along_parabola(images.subspan(6, 3), across)},
      2 * (location.y - box.low.y) / box.height() - 1);
}

}  // namespace

void onto_map(std::span<Point> locations, const Crs& crs) {
  constexpr double highest =
      90 - 1e-7;  // Mercator's map has no pole, but has the place a centimetre from it.
  for (Point& location : locations) location.y = std::clamp(location.y, -highest, highest);
  if (!locations.empty()) crs.from_degrees(locations);
}

void onto_map(std::span<const std::span<Point>> geometries, const Crs& crs) {
  std::vector<std::pair<std::span<Point>, Box>> patches;
  std::vector<std::span<Point>> others;
  std::vector<Point> points;
  for (const std::span<Point> vertices : geometries) {
    const Box box = Box::around(vertices);
    if (!is_patch(vertices, box)) {
      others.push_back(vertices);
      continue;
    }
    patches.emplace_back(vertices, box);
    for (const double y : {box.low.y, box.center().y, box.high.y})
      points.insert(points.end(), {{box.low.x, y}, {box.center().x, y}, {box.high.x, y}});
    std::ranges::copy(checked_in(vertices), std::back_inserter(points));
  }
  onto_map(points, crs);
  for (std::size_t number = 0; const auto& [vertices, box] : patches) {
    const std::span images = std::span{points}.subspan(samples_in_a_patch * number++, samples_in_a_patch);
    const auto [first, second] = checked_in(vertices);
    const double miss = norm1(interpolated(first, box, images) - images[9]) +
                        norm1(interpolated(second, box, images) - images[10]);
    if (miss * crs.unit < greatest_miss_in_metres) {
      for (Point& vertex : vertices) vertex = interpolated(vertex, box, images);
    } else {
      others.push_back(vertices);
    }
  }
  points.clear();
  for (const std::span<Point> vertices : others)
    points.insert(points.end(), vertices.begin(), vertices.end());
  onto_map(points, crs);
  for (auto image = points.begin(); const std::span<Point> vertices : others) {
    for (Point& vertex : vertices) vertex = *image++;
  }
}

}  // namespace sepcircle
