#include "zones/cells.h"

#include <map>
#include "zones/banks.h"

namespace sepcircle::zones {
namespace {

constexpr Index barrier_tag = none - 1;
constexpr Label barred = none - 1;  // The label of a face that is in a solid, or outside the region.

overlay::Coverage barred_coverage(const Ground& ground, std::span<const Shape> features,
                                  const Shape& barriers, const Chains& region) {
  FeatureChains all;
  all.add(features, ground);
  const auto first_solid = static_cast<Label>(all.owners.size());
  Label first_region = first_solid;
  for (const auto& line : barriers.lines) ground.add_line(line, {.tag = barrier_tag}, all.chains);
  for (const Polygon& polygon : barriers.polygons) ground.add_polygon(polygon, {first_region++}, all.chains);
  const auto moved = [&](Label label) { return label == none ? none : label + first_region; };
  all.chains.append(region, [&](const Marks& marks) { return Marks{moved(marks.left), moved(marks.right)}; });
  return {std::move(all.chains), [&](const overlay::Windings& windings) {
            const Label beyond = overlay::first_odd(windings, first_solid);
            if (beyond == none || beyond < first_region) return barred;
            const Label polygon = overlay::first_odd(windings);
            return polygon < first_solid ? all.owners[polygon] : none;
          }};
}

/// Returns each face's cell, or `none`. Cells are numbered by one of their faces.
std::vector<Index> cells_of_faces(const Ground& ground, const overlay::Coverage& coverage) {
  const overlay::RoundedMap& map = coverage.map;
  const auto is_open = [&](Index side) {
    bool is_barrier = false;
    map.for_each_copy(side, [&](const Marks& marks) { is_barrier = is_barrier || marks.tag == barrier_tag; });
    return !is_barrier && coverage.left_of(side) != barred;
  };
  std::vector<std::pair<Index, Index>> across_cut;
  for (const auto& [one, other, along] : ground.seams_of(map)) {
    if (is_open(one) && is_open(other)) across_cut.emplace_back(map.sides[one].face, map.sides[other].face);
  }
  std::vector<Index> cells = joined_faces(
      map, [&](Index side) { return is_open(side) && coverage.right_of(side) != barred; }, across_cut);
  for (Index face = 0; face < map.face_count; ++face) {
    if (coverage.labels[face] == barred) cells[face] = none;
  }
  return cells;
}

/// The features' parts, by cell and then by feature.
using CellParts = std::map<std::pair<Index, Label>, Shape>;

void add_lines_and_points(const overlay::Coverage& coverage, std::span<const Index> cells, CellParts& parts) {
  const overlay::RoundedMap& map = coverage.map;
  const auto free_cell = [&](Index side) {
    return coverage.left_of(side) == none ? cells[map.sides[side].face] : none;
  };
  for (Index side = 0; side < map.sides.size(); ++side) {
    const std::span<const Point> line = map.chains[side / 2];
    if (map.is_edge(side / 2)) {
      if (free_cell(side) == none || (side % 2 == 1 && free_cell(side) == free_cell(side ^ 1U))) continue;
      const Label owner = line_along(map, side);
      if (owner < barrier_tag) parts[{free_cell(side), owner}].lines.emplace_back(line.begin(), line.end());
    } else if (const Label owner = owner_along(map, side); side % 2 == 0 && owner < barrier_tag) {
      const Index first = map.sides[side].next == none ? side : map.sides[side].next;
      for (Index other = first; other != none;) {
        if (free_cell(other) != none) parts[{free_cell(other), owner}].points.push_back(line.front());
        other = other == side || map.sides[other ^ 1U].next == first ? none : map.sides[other ^ 1U].next;
      }
    }
  }
}

/// Leaves the coverage with other labels.
void add_polygons(overlay::Coverage& coverage, std::span<const Index> cells, CellParts& parts) {
  std::map<std::pair<Index, Label>, Label> numbers;
  for (Index face = 0; face < cells.size(); ++face) {
    Label& label = coverage.labels[face];
    label = label >= barred ? none : numbers.try_emplace({cells[face], label}, numbers.size()).first->second;
  }
  std::vector<overlay::MultiPolygon> areas = coverage.polygons(static_cast<Label>(numbers.size()));
  for (const auto& [key, number] : numbers) parts[key].polygons = std::move(areas[number]);
}

}  // namespace

std::vector<BarredCell> cells_of(const Ground& ground, std::span<const Shape> features, const Shape& barriers,
                                 const Chains& region) {
  overlay::Coverage coverage = barred_coverage(ground, features, barriers, region);
  const std::vector<Index> cells = cells_of_faces(ground, coverage);
  CellParts parts;
  add_lines_and_points(coverage, cells, parts);
  add_polygons(coverage, cells, parts);

  std::vector<BarredCell> found;
  std::vector<Index> positions(cells.size(), none);
  for (auto& [key, shape] : parts) {
    if (positions[key.first] == none) {
      positions[key.first] = static_cast<Index>(found.size());
      found.emplace_back();
    }
    found.back().features.push_back(std::move(shape));
    found.back().owners.push_back(key.second);
  }
  coverage.labels = cells;
  for (Index side = 0; side < coverage.map.sides.size(); ++side) {
    if (coverage.is_border(side) && coverage.left_of(side) != none &&
        positions[coverage.left_of(side)] != none)
      found[positions[coverage.left_of(side)]].outline.add(coverage.map.chains[side / 2],
                                                           side % 2 == 0 ? Marks{0, none} : Marks{none, 0});
  }
  return found;
}

}  // namespace sepcircle::zones
