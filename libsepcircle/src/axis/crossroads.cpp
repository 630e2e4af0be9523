#include "axis/crossroads.h"

#include <map>

#include "axis/polyline.h"

namespace sepcircle::axis {
namespace {

/// Smoothing may add 0.23, and the two together are half of the radius.
constexpr double farthest_from_axis = 0.27;
/// A dent ends where the circles stop touching the corners of the crossroads, which is within this many
/// radii.
constexpr double longest_dent = 1.3;

constexpr double longest_link = 2;  // Roads that cross at 40 degrees have junctions so many radii apart.

/// One end of a road.
struct Arm {
  Road* road = nullptr;
  bool is_start = true;

  [[nodiscard]] Index& node() const { return is_start ? road->from : road->to; }
  /// Calls `change` with the road's circles, from this end on.
  template <class Change>
  void outwards(const Change& change) const {
    if (!is_start) std::ranges::reverse(road->circles);
    change(road->circles);
    if (!is_start) std::ranges::reverse(road->circles);
  }
};

/// A road's other end may need a part of it too.
double dent_length(const Polyline& line, double radius) {
  return std::min(longest_dent * radius, 0.4 * line.length());
}

/// Returns the point that is nearest to the lines on which the roads come in, by least squares.
Point aim_of(std::span<const Arm> arms, const EmptyCircle& middle, double room) {
  constexpr double pull_to_middle = 0.02;  // Roads that are parallel aim at no point.
  std::array<Point, 2> matrix{{{pull_to_middle, 0}, {0, pull_to_middle}}};
  Point wanted;
  for (const Arm& arm : arms) {
    arm.outwards([&](const std::vector<EmptyCircle>& circles) {
      const Polyline line{circles};
      const double from = dent_length(line, middle.radius);
      const Point along = line.heading(from, std::min(from + 2 * middle.radius, 0.6 * line.length()));
      const Point across{-along.y, along.x};
      const double weight = line.at(from).radius / middle.radius;
      matrix = {moved_by(matrix[0], across, weight * across.x),
                moved_by(matrix[1], across, weight * across.y)};
      wanted = moved_by(wanted, across, weight * dot(across, line.at(from).center - middle.center));
    });
  }
  const Point step =
      moved_by({}, {cross(wanted, matrix[1]), cross(matrix[0], wanted)}, 1 / cross(matrix[0], matrix[1]));
  return moved_by(middle.center, step,
                  step == Point{} ? 0 : std::min(1.0, farthest_from_axis * room / length_of(step)));
}

/// Makes a line start at the node, and run straight from there as far as it may.
void run_straight_from(const EmptyCircle& node, std::vector<EmptyCircle>& circles, const Axis& axis) {
  const Polyline line{circles};
  for (const double share : {1.0, 0.5, 0.0}) {
    const double length = share * dent_length(line, node.radius);
    const EmptyCircle rejoin = line.at(length);
    std::size_t passed = 1;
    bool is_near = true;
    for (; passed + 1 < circles.size() && line.station_of(passed) <= length; ++passed) {
      const Point& center = circles[passed].center;
      is_near = is_near && length_of(nearest_to_zero(node.center - center, rejoin.center - center)) <=
                               farthest_from_axis * axis.room_in(circles[passed]);
    }
    if (!is_near && share > 0) continue;
    circles.erase(circles.begin(), circles.begin() + static_cast<std::ptrdiff_t>(passed));
    circles.insert(circles.begin(), {node, rejoin});
    return;
  }
}

/// The junctions that have become one, and the ends of the roads that leave them.
struct Crossroads {
  std::vector<Index> nodes;
  std::vector<Arm> arms;
};

/// Joins the junctions at the ends of short roads, the shortest first, while all of a crossroads stay within
/// a radius. Roads that cross aslant have junctions further apart, which aim at one point.
void merge_near_junctions(std::span<Road> roads, const Axis& axis, std::map<Index, Crossroads>& all) {
  std::vector<std::pair<double, Road*>> links;
  for (Road& road : roads) {
    if (all.contains(road.from) && all.contains(road.to))
      links.emplace_back(Polyline{road.circles}.length(), &road);
  }
  std::ranges::sort(links);
  std::map<Index, Point> aims;
  for (const auto& [node, own] : all) aims[node] = aim_of(own.arms, axis.graph.nodes[node], infinity);
  for (const auto& [length, road] : links) {
    const auto [kept, dropped] = std::pair{road->from, road->to};
    const double room = std::max(axis.room_in(road->circles.front()), axis.room_in(road->circles.back()));
    const auto is_near_all = [&, &others = all.at(dropped).nodes](Index node) {
      return std::ranges::all_of(others, [&](Index other) {
        return length_of(axis.graph.nodes[node].center - axis.graph.nodes[other].center) <= room ||
               length_of(aims.at(node) - aims.at(other)) <= room / 4;
      });
    };
    if (kept == dropped || length > longest_link * room ||
        !std::ranges::all_of(all.at(kept).nodes, is_near_all))
      continue;
    road->circles.clear();
    const Crossroads other = std::move(all.extract(dropped).mapped());
    Crossroads& own = all.at(kept);
    for (const Arm& arm : other.arms) own.arms.emplace_back(arm).node() = kept;
    own.nodes.insert(own.nodes.end(), other.nodes.begin(), other.nodes.end());
    std::erase_if(own.arms, [](const Arm& arm) { return arm.road->circles.empty(); });
  }
}

}  // namespace

void straighten_crossroads(std::span<Road> roads, const Axis& axis) {
  std::map<Index, Crossroads> all;
  for (Road& road : roads) {
    for (const Arm arm : {Arm{&road, true}, Arm{&road, false}})
      all.try_emplace(arm.node(), Crossroads{{arm.node()}, {}}).first->second.arms.push_back(arm);
  }
  std::erase_if(all, [](const auto& entry) { return entry.second.arms.size() < 3; });
  merge_near_junctions(roads, axis, all);
  for (const auto& [node, crossroads] : all) {
    EmptyCircle middle = axis.graph.nodes[node];
    const Point origin = middle.center;
    for (const Index member : crossroads.nodes) {
      middle.center = moved_by(middle.center, axis.graph.nodes[member].center - origin,
                               1 / static_cast<double>(crossroads.nodes.size()));
      middle.radius = std::min(middle.radius, axis.graph.nodes[member].radius);
    }
    middle.center = aim_of(crossroads.arms, middle, axis.room_in(middle));
    for (const Arm& arm : crossroads.arms)
      arm.outwards([&](std::vector<EmptyCircle>& circles) { run_straight_from(middle, circles, axis); });
  }
}

}  // namespace sepcircle::axis
