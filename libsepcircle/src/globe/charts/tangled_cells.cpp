#include "globe/charts/tangled_cells.h"

#include <set>

namespace sepcircle::globe {
namespace {

using GeodesicIds = std::set<std::uint32_t>;

std::vector<CellPiece> pieces_of(const Cell& cell) {
  std::vector<CellPiece> pieces = cell.shell;
  for (const auto& hole : cell.holes) pieces.insert(pieces.end(), hole.begin(), hole.end());
  pieces.insert(pieces.end(), cell.dangling.begin(), cell.dangling.end());
  pieces.insert(pieces.end(), cell.points.begin(), cell.points.end());
  return pieces;
}

std::vector<Geodesic> outline_of(const Earth& earth, const Cell& cell) {
  std::vector<Segment> segments;
  for (const CellPiece& piece : pieces_of(cell)) segments.push_back({piece.a, piece.b});
  return geodesics_of(earth, segments);
}

/// Adds at least the obstacles that come within a millimetre of a geodesic, which is far more than a faithful
/// chart moves anything that is near another.
void add_meeting(const Earth& earth, const GeodesicTree& obstacles, const Geodesic& geodesic,
                 const Skipped& skipped, GeodesicIds& ids) {
  const double near = earth.in_proportion(1e-3);
  const Box3 bounds = geodesic.bounds(earth).grown(near);
  const auto meets = [&](const Box3& box, double /*clearance*/) { return box.meets(bounds); };
  obstacles.search(geodesic.a.position, skipped, meets, [&](std::uint32_t id) {
    const Geodesic& other = obstacles[id];
    const auto [low, high] =
        other.is_point()
            ? std::pair{0.0, 0.0}
            : std::minmax({offset_from(earth, other, geodesic.a), offset_from(earth, other, geodesic.b)});
    if (low <= near && high >= -near) ids.insert(id);
  });
}

/// Returns a box that holds the cell within an outline, if that is small and does not hold `outside`.
std::optional<Box3> box_round(const Earth& earth, std::span<const Geodesic> outline, const Point& outside) {
  Box3 box;
  for (const Geodesic& geodesic : outline) box.add(geodesic.bounds(earth));
  if (!(box.radius() < earth.polar_radius() / 4)) return std::nullopt;
  // A cap of the ground rises above its rim by no more than a chord across it sags.
  box = box.grown(box.radius() * box.radius() / earth.polar_radius());
  return box.distance_to(earth.locate(outside).position) > 0 ? std::optional{box} : std::nullopt;
}

}  // namespace

/// Counts the boxes that are met by those of a sample of the geodesics. The numbers here decide only the
/// speed.
bool are_tangled(const Earth& earth, const GeodesicTree& obstacles) {
  constexpr std::uint32_t samples = 256;
  if (obstacles.size() < samples) return false;
  if (obstacles.has_hidden_repeats()) return true;
  constexpr std::size_t enough = std::size_t{32} * samples;
  std::size_t pairs = 0;
  for (std::uint32_t i = 0; i < samples && pairs < enough; ++i) {
    const Geodesic& geodesic = obstacles[i * (obstacles.size() / samples)];
    const auto meets = [bounds = geodesic.bounds(earth)](const Box3& box, double /*clearance*/) {
      return box.meets(bounds);
    };
    obstacles.search(geodesic.a.position, {}, meets, [&](std::uint32_t /*id*/) { ++pairs; });
  }
  return pairs >= enough;
}

TangledCells::TangledCells(const Earth& earth, const GeodesicTree& obstacles, const Point& center,
                           double empty_radius)
    : earth_{earth},
      obstacles_{obstacles},
      center_{center},
      empty_radius_{empty_radius},
      rough_{earth, obstacles.geodesics(), center, empty_radius, {}, CellChart::Drawing::rough} {}

std::shared_ptr<const CellChart> TangledCells::chart_for(std::span<const Point> locations,
                                                         std::span<const FeatureId> ignored) const {
  const std::span<const Point> first = locations.first(1);
  const std::shared_ptr<const Cell> rough = rough_.cell(first, {true, ignored}).cell;
  if (!rough) return chart_cell(locations, rough_.cell(locations, {true, ignored}).cell.get(), ignored).chart;
  const auto& [chart, cell] =
      by_rough_cell_.get(rough, [&] { return chart_cell(first, rough.get(), ignored); });
  const auto is_accurate = [&known = *chart](const Point& location) {
    return known.is_accurate_at(location);
  };
  if (std::ranges::all_of(locations, is_accurate)) {
    const CellSolution found = chart->cell(locations, {true, ignored});
    if (found.status == Status::not_separable || (ignored.empty() ? found.cell == cell : cell != nullptr))
      return chart;
  }
  return chart_cell(locations, rough.get(), ignored).chart;
}

TangledCells::ChartedCell TangledCells::chart_cell(std::span<const Point> locations, const Cell* rough,
                                                   std::span<const FeatureId> ignored) const {
  GeodesicIds drawn;
  for (const Point& location : locations)
    add_meeting(earth_, obstacles_, Geodesic::point(earth_.locate(location)), {ignored}, drawn);
  for (const CellPiece& piece : rough != nullptr ? pieces_of(*rough) : std::vector<CellPiece>{}) {
    const std::span<const Geodesic> all = obstacles_.geodesics();
    auto geodesic = std::ranges::lower_bound(all, piece.segment, {}, &Geodesic::source);
    for (; geodesic != all.end() && geodesic->source == piece.segment; ++geodesic)
      drawn.insert(static_cast<std::uint32_t>(geodesic - all.begin()));
  }
  for (;;) {
    std::vector<Geodesic> geodesics;
    for (const std::uint32_t id : drawn) geodesics.push_back(obstacles_[id]);
    const auto chart =
        std::make_shared<const CellChart>(earth_, geodesics, center_, empty_radius_, locations);
    const CellSolution found = chart->cell(locations, {});
    if (!found.cell) return {chart, nullptr};

    const std::vector<Geodesic> outline = outline_of(earth_, *found.cell);
    for (const Geodesic& geodesic : outline) add_meeting(earth_, obstacles_, geodesic, {ignored}, drawn);
    if (drawn.size() > geodesics.size()) continue;

    // The rest do not meet the outline, so those that follow on from each other are all in the cell or all
    // out.
    const auto box = found.status == Status::ok ? box_round(earth_, outline, center_) : std::nullopt;
    const auto may_be_within = [&](const Box3& other, double /*clearance*/) {
      return !box || other.meets(*box);
    };
    const Geodesic* last = nullptr;
    bool is_within = false;
    for (const std::uint32_t id : obstacles_.find_all({}, {ignored}, may_be_within)) {
      check_stop();
      if (drawn.contains(id)) continue;
      const Geodesic& geodesic = obstacles_[id];
      if (last == nullptr || last->b.position != geodesic.a.position)
        is_within = chart->holds(locations, geodesic.a.degrees);
      if (is_within) drawn.insert(id);
      last = &geodesic;
    }
    if (drawn.size() == geodesics.size()) return {chart, found.cell};
  }
}

}  // namespace sepcircle::globe
