#include "plane/nearby_order.h"

#include "geometry/packed_tree.h"
#include "work/parallel.h"
#include "work/stop.h"

namespace sepcircle {

void solve_nearby_together(std::span<const Point> locations, const std::function<void(std::size_t)>& solve) {
  const std::vector<std::uint32_t> order = tour_of(locations);
  parallel_for(order.size(), [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      check_stop();
      solve(order[first]);
    }
  });
}

}  // namespace sepcircle
