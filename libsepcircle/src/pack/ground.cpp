#include "pack/ground.h"

#include "plane/written_circles.h"
#include "sepcircle/disjoint.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::pack {

void check_count(std::size_t circles) {
  if (circles > 2 * max_packed)
    throw error_of<std::length_error>("it holds more than {} circles", max_packed);
}

bool Ground::place(const Point& center, double min_radius, double max_radius) {
  check_stop();
  const double radius = radius_that_fits(obstacles(), center, max_radius);
  if (radius < min_radius) return false;
  circles_.push_back({center, radius, Configuration::none, {}});
  check_count(circles_.size());
  set_.add(as_obstacle(center, radius, enclosure_.spacing, earlier_site));
  return true;
}

}  // namespace sepcircle::pack
