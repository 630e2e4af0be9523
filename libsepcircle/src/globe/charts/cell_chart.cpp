/// The geodesics are first cut where they meet. Each is then drawn as strokes that sag away from it by far
/// less than it is from any other, so that drawing moves nothing past anything else.
#include "globe/charts/cell_chart.h"

#include "geometry/convex_hull.h"
#include "globe/areas/noding.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// A hundredth of the millimetre that is promised. Geodesics that come closer without meeting may be drawn
/// crossing.
constexpr double min_sag = 1e-5;
/// A feature that is closer than this to an obstacle may need a chart of its own, which is slow.
constexpr double max_sag_allowed = 0.25;
/// The source of the geodesics that only mark a location.
constexpr std::uint32_t no_source = ~0U;

std::vector<Geodesic> noded_with(const Earth& earth, std::span<const Geodesic> obstacles,
                                 std::span<const Point> marks) {
  std::vector<Geodesic> geodesics{obstacles.begin(), obstacles.end()};
  for (const Point& mark : marks)
    geodesics.emplace_back(Geodesic::point(earth.locate(mark))).source = no_source;
  return noded(earth, {earth, std::move(geodesics)});
}

}  // namespace

CellChart::CellChart(const Earth& earth, std::span<const Geodesic> obstacles, const Point& center,
                     double empty_radius, std::span<const Point> marks, Drawing drawing)
    : earth_{earth},
      center_{earth.locate(center)},
      empty_radius_{empty_radius},
      is_faithful_{drawing == Drawing::faithful},
      chart_{earth, {center.x + 180, -center.y}, Chart::Extent::global},
      geodesics_{earth, is_faithful_ ? noded_with(earth, obstacles, marks)
                                     : std::vector<Geodesic>{obstacles.begin(), obstacles.end()}} {
  const Geodesic* last = nullptr;
  for (const Geodesic& geodesic : geodesics_.geodesics()) {
    bool continues = is_faithful_ && last != nullptr && last->source == geodesic.source &&
                     last->b.position == geodesic.a.position;
    if (continues) {
      geodesics_.search_near(geodesic.a.position, 0, {}, [&](std::uint32_t id) {
        const Geodesic& other = geodesics_[id];
        // Another obstacle ends here, unless it only runs along with this one.
        if (other.source != no_source && other.ends_at(geodesic.a.position) && !other.has_ends_of(geodesic) &&
            !other.has_ends_of(*last))
          continues = false;
      });
    }
    sags_.push_back(geodesic.source == no_source ? 0 : draw(geodesic, continues));
    last = &geodesic;
  }
  std::vector<Segment> segments;
  for (const PreparedSegment& stroke : prepared_) segments.push_back(stroke.flat);
  plane_.emplace(Obstacles{std::move(segments)});
}

/// A geodesic is drawn with a curvature of the slope of the chart's log scale at most: cot(r / 2) / b at an
/// angle r from the centre, which is under 2 / chord, and e^2 / b for the ellipsoid.
double CellChart::sag_of(const Geodesic& piece) const {
  const double chord = piece.chord();
  const double away = std::max(piece.bounds(earth_).distance_to(center_.position), empty_radius_ / 2);
  return chord * chord / 8 * (2 / away + earth_.eccentricity_squared() / earth_.polar_radius()) * 1.1;
}

/// Two geodesics that do not cross come closest at an end of one of them. An end that they share does not
/// count: there the other ends tell the angle between them, which the strokes then turn by a quarter at most.
bool CellChart::is_crowded(const Geodesic& piece, const Geodesic& whole, double reach) const {
  const auto has_end_near = [&](const Geodesic& one, const Geodesic& other) {
    return std::ranges::any_of(std::array{one.a, one.b}, [&](const Location& end) {
      return !other.ends_at(end.position) && other.bounds(earth_).distance_to(end.position) <= reach &&
             closest_point(earth_, {earth_, end.degrees}, other, {reach / 4}).distance <= reach;
    });
  };
  bool is_near = false;
  const Box3 bounds = piece.bounds(earth_).grown(reach);
  const auto opens = [&](const Box3& box, double /*clearance*/) { return !is_near && box.meets(bounds); };
  geodesics_.search(piece.a.position, {}, opens, [&](std::uint32_t id) {
    const Geodesic& other = geodesics_[id];
    is_near =
        is_near || (!other.has_ends_of(whole) && (has_end_near(piece, other) || has_end_near(other, piece)));
  });
  return is_near;
}

double CellChart::draw(const Geodesic& geodesic, bool continues) {
  double max_sag = 0;
  bisect(earth_, geodesic, [&](const Geodesic& piece) {
    check_stop();
    const double sag = sag_of(piece);
    if (sag > earth_.in_proportion(max_sag_allowed) ||
        (is_faithful_ && sag > earth_.in_proportion(min_sag) && is_crowded(piece, geodesic, 16 * sag)))
      return true;
    prepared_.push_back({{chart_.project(piece.a), chart_.project(piece.b), piece.feature},
                         piece.a.degrees,
                         piece.b.degrees,
                         piece.source,
                         std::exchange(continues, true)});
    max_sag = std::max(max_sag, sag);
    return false;
  });
  return max_sag;
}

bool CellChart::is_accurate_at(const Point& location) const {
  const Viewpoint view{earth_, location};
  bool is_accurate = true;
  geodesics_.search_near(view.location.position, earth_.in_proportion(max_sag_allowed), {},
                         [&](std::uint32_t id) {
                           if (!geodesics_[id].ends_at(view.location.position) &&
                               closest_point(earth_, view, geodesics_[id]).distance <=
                                   sags_[id] + incidence_factor * earth_.roundoff())
                             is_accurate = false;
                         });
  return is_accurate;
}

std::vector<CellPiece> CellChart::lifted(std::vector<CellPiece> pieces, bool is_ring) const {
  const auto lift = [&](const Point& flat, const PreparedSegment& stroke) {
    return flat == stroke.flat.a ? stroke.a : flat == stroke.flat.b ? stroke.b : chart_.unproject(flat);
  };
  const auto follows = [&](const CellPiece& before, const CellPiece& after) {
    const std::size_t later = std::max(before.segment, after.segment);
    return before.b == after.a && later == std::min(before.segment, after.segment) + 1 &&
           prepared_[later].continues;
  };
  if (is_ring) {
    // A ring starts at the same corner on any chart, so that a cell's pieces always come in the same order.
    const auto rank = [&](const CellPiece& piece) {
      const CellPiece& before = &piece == &pieces.front() ? pieces.back() : *(&piece - 1);
      const Point corner = lift(piece.a, prepared_[piece.segment]);
      return std::tuple{follows(before, piece), corner.x, corner.y};
    };
    std::rotate(pieces.begin(), std::ranges::min_element(pieces, {}, rank), pieces.end());
  } else {
    for (CellPiece& piece : pieces) {
      if (piece.b == prepared_[piece.segment].flat.a) std::swap(piece.a, piece.b);
    }
    std::ranges::stable_sort(pieces, {}, &CellPiece::segment);
  }
  std::vector<CellPiece> joined;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const PreparedSegment& stroke = prepared_[pieces[i].segment];
    if (i == 0 || !follows(pieces[i - 1], pieces[i]))
      joined.push_back({lift(pieces[i].a, stroke), {}, stroke.source, stroke.flat.feature});
    joined.back().b = lift(pieces[i].b, stroke);
  }
  return joined;
}

std::shared_ptr<const Cell> CellChart::lifted(const std::shared_ptr<const Cell>& flat) const {
  return lifted_.get(flat, [&] {
    auto cell = std::make_shared<Cell>(
        Cell{lifted(flat->shell, true), {}, lifted(flat->dangling, false), lifted(flat->points, false)});
    for (const auto& hole : flat->holes) cell->holes.push_back(lifted(hole, true));
    return cell;
  });
}

CellSolution CellChart::cell(std::span<const Point> locations, const CellOptions& options) const {
  std::vector<Point> points;
  for (const Point& location : locations) {
    const bool is_near_center =
        length(earth_.locate(location).position - center_.position) < empty_radius_ / 2;
    points.push_back(
        chart_.project(is_near_center ? earth_.travel(center_.degrees, 0, empty_radius_ / 2) : location));
  }
  CellSolution solution = plane_->cell(points, options);
  // If every corner of the feature is on an obstacle, the planar engine tests the middle of a diagonal. A
  // triangle has only edges, which may be on obstacles too, so its centroid is tried.
  if (const std::vector<Point> hull = convex_hull(points);
      solution.status == Status::not_separable && hull.size() == 3) {
    points.push_back({(hull[0].x + hull[1].x + hull[2].x) / 3, (hull[0].y + hull[1].y + hull[2].y) / 3});
    if (CellSolution inner = plane_->cell(points, options); inner.status != Status::not_separable)
      solution = std::move(inner);
  }
  if (solution.cell) solution.cell = lifted(solution.cell);
  return solution;
}

bool CellChart::holds(std::span<const Point> locations, const Point& other,
                      std::span<const FeatureId> ignored) const {
  std::vector<Point> together{other};
  together.insert(together.end(), locations.begin(), locations.end());
  return cell(together, {false, ignored}).status != Status::not_separable;
}

}  // namespace sepcircle::globe
