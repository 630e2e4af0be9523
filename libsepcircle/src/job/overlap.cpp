/// An overlap is bounded by edges of the two polygons, so it is looked for just beside every edge. The sizes
/// here decide only a warning.
#include "job/overlap.h"

#include "job/polygon_set.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

class OverlapFinder {
 public:
  using Pair = std::pair<std::size_t, std::size_t>;

  OverlapFinder(const Frame& frame, std::span<const Area::Part> parts, double radius)
      : earth_{frame.earth},
        polygons_{frame, {parts.begin(), parts.end()}},
        step_{radius / 2},
        sliver_{radius / 100} {}

  [[nodiscard]] std::optional<Pair> along(const Point& from, const Point& to) const {
    constexpr double most_samples = 1024;
    const double length = earth_ ? earth_->distance(from, to) : portable_hypot(to.x - from.x, to.y - from.y);
    const auto samples = static_cast<int>(std::min(std::ceil(length / step_), most_samples));
    for (int i = 0; i < samples; ++i) {
      const double fraction = (i + 0.5) / samples;
      const Point on_edge =
          earth_ ? earth_->part_way(from, to, fraction) : Seed{&from, &to, fraction}.rounded();
      // Whichever way the edge runs, one of these lies at least a sliver to each side of it.
      for (const Point& way : compass) {
        const Point beside = moved(on_edge, way, 2 * sliver_);
        const std::optional<Pair> pair = pair_at(beside);
        const auto is_in_both = [&](const Point& further) {
          return pair_at(moved(beside, further, sliver_)) == pair;
        };
        if (pair && std::ranges::all_of(compass, is_in_both)) return pair;
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr std::array<Point, 4> compass{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

  [[nodiscard]] Point moved(const Point& from, const Point& way, double distance) const {
    if (earth_) return earth_->travel(from, GeographicLib::Math::atan2d(way.x, way.y), distance);
    return {from.x + distance * way.x, from.y + distance * way.y};
  }

  [[nodiscard]] std::optional<Pair> pair_at(const Point& point) const {
    const std::optional<FeatureId> first = polygons_.feature_at(point, {});
    const std::optional<FeatureId> second = first ? polygons_.feature_at(point, {&*first, 1}) : std::nullopt;
    return second ? std::optional{Pair{*first, *second}} : std::nullopt;
  }

  const std::optional<Earth>& earth_;
  PolygonSet polygons_;
  double step_;
  double sliver_;
};

}  // namespace

std::optional<std::pair<std::size_t, std::size_t>> find_overlap(std::span<const Task> tasks,
                                                                const Frame& frame, double radius,
                                                                bool are_obstacles_solid) {
  if (tasks.size() < 2) return std::nullopt;
  std::vector<Area::Part> parts;
  for (FeatureId position = 0; position < std::ssize(tasks); ++position) {
    const Task& task = tasks[static_cast<std::size_t>(position)];
    // A feature that is also a solid obstacle keeps the others' circles out.
    if (!task.shape || (are_obstacles_solid && !task.ignored.empty())) continue;
    for (const Polygon& polygon : task.shape->polygons) parts.push_back({polygon, position});
  }
  const OverlapFinder finder{frame, parts, radius};
  for (const Area::Part& part : parts) {
    for (const Ring& ring : part.polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        check_stop();
        if (const auto pair = finder.along(ring[i], ring[(i + 1) % ring.size()])) return pair;
      }
    }
  }
  return std::nullopt;
}

}  // namespace sepcircle::job
