/// Distances from a point to the obstacles.
#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>
#include <optional>

#include "walk/segment_set.h"

namespace sepcircle {

/// A list of the slots of segments.
using Slots = boost::container::small_vector<std::uint32_t, 32>;

/// Bounds on a distance less a clearance.
struct Range {
  double lower = infinity;
  double upper = infinity;
};

Range distance_range(const Point& point, const Segment& segment);
/// Returns the same range for a line that may be an arc.
Range distance_range(const Point& point, const Site& line);

/// Where the point is within some clearance, this is negative but need not be the least.
Range nearest_range(const ObstacleView& obstacles, const Point& point);

/// Does the same, but starts from `hint`, the slot of an obstacle nearby, and updates that to the nearest.
/// The search gives up as soon as the distance is known to be under `enough`, and only `upper` then holds.
Range nearest_range(const ObstacleView& obstacles, const Point& point, std::uint32_t& hint, double enough);

struct Nearest {
  Disk disk;     ///< Centred on the seed; its construction names the nearest site.
  SiteRef site;  ///< If several are equally near, it belongs to the first segment given.
  boost::container::small_vector<SiteRef, 2> ties;  ///< There is one for each segment at that distance.
};

/// Finds the nearest obstacle exactly. Returns nothing if there are no obstacles.
std::optional<Nearest> nearest_obstacle(const ObstacleView& obstacles, const Seed& seed);

/// Returns the slots of the obstacles that may meet a box with their clearances, in the order that they were
/// given.
std::vector<std::uint32_t> slots_meeting(const ObstacleView& obstacles, const Box& box);
/// Returns those obstacles. Arcs are drawn.
std::vector<Segment> obstacles_meeting(const ObstacleView& obstacles, const Box& box);

/// Adds the straight segments that stand for an arc of a feature.
using DrawArc = std::function<void(const Site& arc, FeatureId feature, std::vector<Segment>& segments)>;
std::vector<Segment> obstacles_meeting(const ObstacleView& obstacles, const Box& box, const DrawArc& draw);

/// Returns the obstacles at some slots, in the order that they were given.
std::vector<Segment> straight_segments(const SegmentSet& set, std::vector<std::uint32_t> slots,
                                       const DrawArc& draw);

/// Returns a function that draws arcs where they may meet the box.
DrawArc draw_within(const Box& box, Drawing drawing);

/// Returns the slot of an obstacle that cuts the disk, a deep one for choice.
std::optional<std::uint32_t> cutting_obstacle(const ObstacleView& obstacles, const Disk& disk);

/// Returns the slots of the obstacles that may come within `radius` of `center`.
std::vector<std::uint32_t> slots_within(const ObstacleView& obstacles, const Point& center, double radius);

/// Returns the slots of all segments that may touch the disk.
Slots obstacles_near(const ObstacleView& obstacles, const Disk& disk);

}  // namespace sepcircle
