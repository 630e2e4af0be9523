#include "globe/pack_attempts.h"

#include <mutex>

#include "globe/surface.h"
#include "pack/pack.h"
#include "work/parallel.h"
#include "work/progress.h"

namespace sepcircle {
namespace {

std::vector<Circle> pack_once(std::span<const Polygon> polygons, const PackOptions& options,
                              std::span<const Circle> earlier, std::size_t attempt) {
  std::vector<Circle> circles =
      options.ellipsoid
          ? globe::pack_on_globe(polygons, model_of<globe::Globe>(options.obstacles), options, earlier,
                                 attempt)
          : pack::pack_in_plane(polygons, model_of<Plane>(options.obstacles), options, earlier, attempt);
  std::ranges::sort(circles, {}, rank_key);
  return circles;
}

/// Of the attempts that cover most, the first is kept. So more effort changes a layout only to improve it.
std::vector<Circle> best_of_attempts(std::span<const Polygon> polygons, const PackOptions& options,
                                     std::span<const Circle> earlier) {
  // Only circles that are arranged depend on chance.
  if (options.effort == 1 || pack::arranged_radii(options).empty())
    return pack_once(polygons, options, earlier, 0);
  std::vector<Circle> best;
  std::pair<double, std::size_t> best_key{infinity, 0};
  std::mutex mutex;
  parallel_for(options.effort, [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      const ProgressScope progress{one_of(last - first)};
      std::vector<Circle> circles = pack_once(polygons, options, earlier, first);
      std::pair key{0.0, first};
      for (const Circle& circle : circles) key.first -= circle.radius * circle.radius;
      const std::scoped_lock lock{mutex};
      if (key < best_key) std::tie(best_key, best) = std::pair{key, std::move(circles)};
    }
  });
  return best;
}

}  // namespace

Solution pack_estimated(std::span<const Polygon> polygons, const PackOptions& options,
                        std::span<const Circle> earlier) {
  std::vector<Circle> circles = best_of_attempts(polygons, options, earlier);
  if (circles.empty()) return Solution{Status::not_separable, {}, {}};
  const Status status = circles.front().radius == options.max_radius ? Status::capped : Status::ok;
  return Solution{status, std::move(circles), {}};
}

}  // namespace sepcircle
