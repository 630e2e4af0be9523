#include "zones/share_out.h"

#include <map>

#include "overlay/noding.h"
#include "work/parallel.h"
#include "work/progress.h"
#include "zones/cells.h"

namespace sepcircle::zones {
namespace {

/// The least width between each pair of neighbours, the lesser first.
using Widths = std::map<std::pair<Label, Label>, double>;

struct Shares {
  overlay::Coverage coverage;
  Widths widths{};
};

void note_width(Widths& widths, Label one, Label other, double width) {
  double& least = widths.try_emplace(std::minmax(one, other), width).first->second;
  least = std::min(least, width);
}

/// The width along a gap's chain falls and then rises. So an edge that the region has cut off from the
/// narrowest point is narrowest at an end.
Widths widths_of(const Ground& ground, const overlay::Coverage& coverage, std::span<const Gap> gaps,
                 double max_distance) {
  Widths widths;
  const auto measure = [&](Index side, Label one, Label other) {
    const std::span<const Point> line = coverage.map.chains[side / 2];
    coverage.map.for_each_copy(side, [&](const Marks& marks) {
      // Rounding can make two fringes one line.
      if (marks.tag == none && max_distance != no_limit) note_width(widths, one, other, 2 * max_distance);
      if (marks.tag == none) return;
      const Gap& gap = marks.tag == Borders::party_wall ? Gap{.narrowest = line.front()} : gaps[marks.tag];
      const auto width_at = [&](const Point& point) {
        return ground.distance_between(point, gap.one) + ground.distance_between(point, gap.other);
      };
      const bool is_whole = Box::around(line).grown(0).holds({gap.narrowest, gap.narrowest});
      note_width(widths, one, other,
                 is_whole ? gap.width : std::min(width_at(line.front()), width_at(line.back())));
    });
  };
  for (Index side = 0; side < coverage.map.sides.size(); side += 2) {
    if (coverage.is_border(side) && coverage.left_of(side) != none && coverage.right_of(side) != none)
      measure(side, coverage.left_of(side), coverage.right_of(side));
  }
  for (const overlay::Seam& seam : ground.seams_of(coverage.map)) {
    if (!coverage.is_shared(seam)) continue;
    for (const Index side : {seam.one, seam.other})
      measure(side, coverage.left_of(seam.one), coverage.left_of(seam.other));
  }
  return widths;
}

/// The region may be null.
Shares shares_in(const Ground& ground, std::span<const Shape> features, const Chains* region,
                 const BorderOptions& options) {
  Borders borders = [&] {
    const ProgressScope progress{0.8};
    return borders_on(*ground.sheet_for(features, options.max_distance, region), options);
  }();
  Chains chains = ground.closed(std::move(borders.chains), borders.sole_owner);
  const auto count = static_cast<Label>(features.size());
  const auto moved = [&](Label label) { return label == none ? none : label + count; };
  if (region != nullptr)
    chains.append(*region, [&](const Marks& marks) { return Marks{moved(marks.left), moved(marks.right)}; });
  const ProgressScope progress{0.5};
  Shares shares{{std::move(chains), [&](const overlay::Windings& windings) {
                   const Label owner = overlay::first_winding(windings);
                   return owner < count && (region == nullptr || overlay::first_odd(windings, count) != none)
                              ? owner
                              : none;
                 }}};
  if (options.measures_gaps)
    shares.widths = widths_of(ground, shares.coverage, borders.gaps, options.max_distance);
  return shares;
}

/// Each cell is shared out by itself. The two sides of a barrier are then cut in different places, and are
/// welded.
Shares shares_in_cells(const Ground& ground, std::vector<BarredCell> cells, const BorderOptions& options) {
  std::vector<std::pair<Chains, Widths>> parts(cells.size());
  {
    const ProgressScope progress{0.8};
    parallel_for(cells.size(), [&](std::size_t first, std::size_t last) {
      for (; first < last; ++first) {
        const ProgressScope step{one_of(last - first)};
        BarredCell& cell = cells[first];
        try {
          Shares own = shares_in(ground, std::exchange(cell.features, {}), &cell.outline, options);
          parts[first] = {own.coverage.borders(), std::move(own.widths)};
        } catch (const FailureAt& failure) {
          throw FailureAt{cell.owners.at(failure.feature), failure.what()};
        }
      }
    });
  }
  Chains inner;
  Chains outer;
  Widths widths;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto [chains, own_widths] = std::exchange(parts[i], {});
    const auto owner_of = [&](Label label) { return label == none ? none : cells[i].owners[label]; };
    for (Index chain = 0; chain < chains.size(); ++chain) {
      const Marks marks{owner_of(chains.marks[chain].left), owner_of(chains.marks[chain].right)};
      (marks.left == none || marks.right == none ? outer : inner).add(chains[chain], marks);
    }
    for (const auto& [pair, width] : own_widths)
      note_width(widths, owner_of(pair.first), owner_of(pair.second), width);
  }
  inner.append(overlay::welded(outer), std::identity{});
  return {{std::move(inner), overlay::first_winding}, std::move(widths)};
}

/// Returns the region on the map, with a label for each polygon, unless there is none.
std::optional<Chains> region_for(const Ground& ground, std::span<const Shape> features,
                                 const ZoneOptions& options, BorderOptions drawing) {
  const ProgressScope progress{0.02};
  if (options.within) {
    Chains region;
    for (Label label = 0; const Polygon& polygon : *options.within)
      ground.add_polygon(polygon, {label++}, region);
    return region;
  }
  const std::optional<Hull> hull = options.max_distance == no_limit ? ground.hull_of(features) : std::nullopt;
  if (!hull) return std::nullopt;
  if (hull->diameter == 0) throw NoExtent{"all the features are one point, so their zones need a limit"};
  drawing.max_distance = hull->diameter / 10;
  drawing.measures_gaps = false;
  return shares_in(ground, std::vector<Shape>{{.polygons = {{hull->ring}}}}, nullptr, drawing)
      .coverage.borders();
}

Shares shares_for(const Ground& ground, std::span<const Shape> features, const ZoneOptions& options) {
  // At the default tolerance a vertex of the input gives no more than about thirty.
  std::atomic<std::int64_t> vertices_left = max_vertices;
  std::int64_t vertices = 0;
  for_each_vertex(features, [&](const Point& /*point*/, Label /*owner*/) { ++vertices; });
  vertices_left += 64 * vertices;
  const BorderOptions drawing{options.max_distance, options.tolerance, options.finds_borders, &vertices_left};
  std::optional<Chains> region = region_for(ground, features, options, drawing);
  if (region && region->size() == 0) return {{{}, overlay::first_winding}};
  if (options.barriers.lines.empty() && options.barriers.polygons.empty())
    return shares_in(ground, features, region ? &*region : nullptr, drawing);
  if (!region) region.emplace().add_ring(ring_of(ground.box_round(features, options.max_distance)), {0});
  std::vector<BarredCell> cells = [&] {
    const ProgressScope progress{0.15};
    return cells_of(ground, features, options.barriers, *region);
  }();
  return shares_in_cells(ground, std::move(cells), drawing);
}

}  // namespace

Zones share_out(const Ground& ground, std::span<const Shape> features, const ZoneOptions& options) {
  const auto count = static_cast<Label>(features.size());
  const auto [coverage, widths] = shares_for(ground, features, options);
  std::vector<overlay::MultiPolygon> areas = coverage.polygons(count);
  const std::vector<overlay::Seam> seams = ground.seams_of(coverage.map);
  const std::vector<Index> colors = coverage.colors(count, seams);
  Zones found{std::vector<Zone>(count)};
  parallel_for(count, [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      Zone& zone = found.zones[first] = {.polygons = std::move(areas[first]), .color = colors[first]};
      for (const Polygon& polygon : zone.polygons) {
        for (const Ring& ring : polygon) zone.area += ground.area_of(ring);
      }
    }
  });
  if (!options.finds_borders) return found;
  for (auto& [first, second, lines] : coverage.shared_lines(seams)) {
    std::erase_if(lines, [&](const std::vector<Point>& line) { return ground.is_junction(line); });
    if (lines.empty()) continue;
    const auto width = widths.find({first, second});
    found.borders.push_back({first, second, std::move(lines),
                             width == widths.end() ? std::nullopt : std::optional{width->second}});
  }
  return found;
}

}  // namespace sepcircle::zones
