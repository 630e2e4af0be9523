/// An overlap is bounded by edges of the two polygons, so it is looked for just beside their rings. The sizes
/// here decide only a warning.
#include "job/overlap.h"

#include <numeric>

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

  [[nodiscard]] std::optional<Pair> along(const Ring& ring) const {
    std::vector<double> lengths(ring.size());
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point& next = ring[(i + 1) % ring.size()];
      lengths[i] =
          earth_ ? earth_->distance(ring[i], next) : portable_hypot(next.x - ring[i].x, next.y - ring[i].y);
    }
    const double perimeter = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    const double step = std::clamp(step_, perimeter / 65536, perimeter / 8);
    double ahead = step / 2;  // This is the distance from the start of the edge to the next sample.
    for (std::size_t i = 0; i < ring.size(); ahead -= lengths[i++]) {
      const Point& next = ring[(i + 1) % ring.size()];
      while (ahead < lengths[i]) {
        check_stop();
        const double fraction = ahead / lengths[i];
        const Point sample =
            earth_ ? earth_->interpolate(ring[i], next, fraction) : Seed{&ring[i], &next, fraction}.rounded();
        if (const std::optional<Pair> pair = beside(sample)) return pair;
        ahead += step;
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr std::array<Point, 4> compass{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

  /// Whichever way the edge runs, one of the four locations tried lies at least a sliver to each side of it.
  [[nodiscard]] std::optional<Pair> beside(const Point& on_edge) const {
    for (const Point& way : compass) {
      const Point location = moved(on_edge, way, 2 * sliver_);
      const std::optional<Pair> pair = pair_at(location);
      const auto is_in_both = [&](const Point& further) {
        return pair_at(moved(location, further, sliver_)) == pair;
      };
      if (pair && std::ranges::all_of(compass, is_in_both)) return pair;
    }
    return std::nullopt;
  }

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
      if (const auto pair = finder.along(ring)) return pair;
    }
  }
  return std::nullopt;
}

}  // namespace sepcircle::job
