/// Distances from a point to the obstacles.
#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>

#include "walk/segment_set.h"

namespace sepcircle {

/// Places of segments.
using Places = boost::container::small_vector<std::uint32_t, 32>;

/// Bounds on a distance less a clearance.
struct Range {
  double least = infinity;
  double most = infinity;
};

Range distance_range(const Point& point, const Segment& segment);

/// Where the point is within some clearance, this is negative but need not be the least.
Range nearest_range(const ObstacleView& obstacles, const Point& point);

/// The same, but quicker for knowing the place of an obstacle nearby, which it updates to the nearest. It
/// gives up as soon as the distance is known to be under `enough`; only `most` then holds.
Range nearest_range(const ObstacleView& obstacles, const Point& point, std::uint32_t& hint, double enough);

struct Nearest {
  Disk disk;     ///< Centred on the seed; its construction names the nearest site.
  SiteRef site;  ///< Among equals, of the first segment given.
  boost::container::small_vector<SiteRef, 2> ties;  ///< One for each segment at that distance.
};

/// Exact. Nothing if there are no obstacles.
std::optional<Nearest> nearest_obstacle(const ObstacleView& obstacles, const Seed& seed);

/// In the order that they were given, the obstacles that may meet a box with their clearances.
std::vector<Segment> obstacles_meeting(const ObstacleView& obstacles, const Box& box);

/// The place of an obstacle that cuts the disk, a deep one for choice.
std::optional<std::uint32_t> cutting_obstacle(const ObstacleView& obstacles, const Disk& disk);

/// The places of the obstacles that may come within `radius` of `center`.
std::vector<std::uint32_t> places_within(const ObstacleView& obstacles, const Point& center, double radius);

/// The places of all segments that may touch the disk.
Places obstacles_near(const ObstacleView& obstacles, const Disk& disk);

}  // namespace sepcircle
