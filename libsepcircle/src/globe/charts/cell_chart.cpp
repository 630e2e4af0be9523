/// The arcs are first cut where they meet. Each is then drawn as strokes that bow away from it by far less
/// than it is from any other, so that drawing moves nothing past anything else.
#include "globe/charts/cell_chart.h"

#include "geometry/convex_hull.h"
#include "globe/areas/noding.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// A hundredth of the millimetre that is promised. Arcs that come closer without meeting may be drawn
/// crossing.
constexpr double least_bow = 1e-5;
/// A feature that is closer than this to an obstacle may need a chart of its own, which is slow.
constexpr double most_bow = 0.25;
/// The source of the arcs that only mark a place.
constexpr std::uint32_t no_source = ~0U;

std::vector<Arc> noded_with(const Earth& earth, std::span<const Arc> obstacles,
                            std::span<const Point> marks) {
  std::vector<Arc> arcs{obstacles.begin(), obstacles.end()};
  for (const Point& mark : marks) arcs.emplace_back(Arc::point(earth.place(mark))).source = no_source;
  return noded(earth, {earth, std::move(arcs)});
}

}  // namespace

CellChart::CellChart(const Earth& earth, std::span<const Arc> obstacles, const Point& center, double room,
                     std::span<const Point> marks)
    : earth_{earth},
      center_{earth.place(center)},
      room_{room},
      chart_{earth, {center.x + 180, -center.y}, Chart::Extent::global},
      arcs_{earth, noded_with(earth, obstacles, marks)} {
  const Arc* last = nullptr;
  for (const Arc& arc : arcs_.arcs()) {
    bool continues = last != nullptr && last->source == arc.source && last->b.position == arc.a.position;
    if (continues) {
      arcs_.search_near(arc.a.position, 0, {}, [&](std::uint32_t id) {
        const Arc& other = arcs_[id];
        // Another obstacle ends here, unless it only runs along with this one.
        if (other.source != no_source && other.ends_at(arc.a.position) && !other.has_ends_of(arc) &&
            !other.has_ends_of(*last))
          continues = false;
      });
    }
    bows_.push_back(arc.source == no_source ? 0 : draw(arc, continues));
    last = &arc;
  }
  std::vector<Segment> segments;
  for (const PreparedSegment& stroke : prepared_) segments.push_back(stroke.flat);
  plane_.emplace(Obstacles{std::move(segments)});
}

/// A geodesic is drawn with a curvature of the slope of the chart's log scale at most: cot(r / 2) / b at an
/// angle r from the centre, which is under 2 / chord, and e^2 / b for the ellipsoid.
double CellChart::bow_of(const Arc& piece) const {
  const double chord = piece.chord();
  const double away = std::max(piece.bounds(earth_).distance_to(center_.position), room_ / 2);
  return chord * chord / 8 * (2 / away + earth_.eccentricity_squared() / earth_.polar_radius()) * 1.1;
}

/// Arcs that do not cross are nearest at an end of one. An end that they share does not count: there the
/// other ends tell the angle between them, which the strokes then turn by a quarter at most.
bool CellChart::is_crowded(const Arc& piece, const Arc& whole, double reach) const {
  const auto has_end_near = [&](const Arc& one, const Arc& other) {
    return std::ranges::any_of(std::array{one.a, one.b}, [&](const Place& end) {
      return !other.ends_at(end.position) && other.bounds(earth_).distance_to(end.position) <= reach &&
             sight_of(earth_, {earth_, end.degrees}, other, {reach / 4}).distance <= reach;
    });
  };
  bool is_near = false;
  const Box3 bounds = piece.bounds(earth_).grown(reach);
  const auto opens = [&](const Box3& box, double /*clearance*/) { return !is_near && box.meets(bounds); };
  arcs_.search(piece.a.position, {}, opens, [&](std::uint32_t id) {
    const Arc& other = arcs_[id];
    is_near =
        is_near || (!other.has_ends_of(whole) && (has_end_near(piece, other) || has_end_near(other, piece)));
  });
  return is_near;
}

double CellChart::draw(const Arc& arc, bool continues) {
  double greatest_bow = 0;
  bisect(earth_, arc, [&](const Arc& piece) {
    check_stop();
    const double bow = bow_of(piece);
    if (bow > earth_.in_proportion(most_bow) ||
        (bow > earth_.in_proportion(least_bow) && is_crowded(piece, arc, 16 * bow)))
      return true;
    prepared_.push_back({{chart_.project(piece.a), chart_.project(piece.b), piece.feature},
                         piece.a.degrees,
                         piece.b.degrees,
                         piece.source,
                         std::exchange(continues, true)});
    greatest_bow = std::max(greatest_bow, bow);
    return false;
  });
  return greatest_bow;
}

bool CellChart::is_true_at(const Point& place) const {
  const Viewpoint view{earth_, place};
  bool is_true = true;
  arcs_.search_near(view.place.position, earth_.in_proportion(most_bow), {}, [&](std::uint32_t id) {
    if (!arcs_[id].ends_at(view.place.position) &&
        sight_of(earth_, view, arcs_[id]).distance <= bows_[id] + touching_noise * earth_.noise())
      is_true = false;
  });
  return is_true;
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
    // From the same corner on any chart, so that a cell can be told by its first piece.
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

CellSolution CellChart::cell(std::span<const Point> places, const CellOptions& options) const {
  std::vector<Point> points;
  for (const Point& place : places) {
    const bool is_near_center = length(earth_.place(place).position - center_.position) < room_ / 2;
    points.push_back(chart_.project(is_near_center ? earth_.travel(center_.degrees, 0, room_ / 2) : place));
  }
  CellSolution solution = plane_->cell(points, options);
  // With every corner on an obstacle, the plane goes by a diagonal. A triangle's is an edge, which may be on
  // one too.
  if (const std::vector<Point> hull = convex_hull(points);
      solution.status == Status::not_separable && hull.size() == 3) {
    points.push_back({(hull[0].x + hull[1].x + hull[2].x) / 3, (hull[0].y + hull[1].y + hull[2].y) / 3});
    if (CellSolution inner = plane_->cell(points, options); inner.status != Status::not_separable)
      solution = std::move(inner);
  }
  if (solution.cell) solution.cell = lifted(solution.cell);
  return solution;
}

}  // namespace sepcircle::globe
