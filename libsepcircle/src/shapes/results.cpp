#include "shapes/results.h"

#include <algorithm>

#include "globe/drawing/circle_outline.h"
#include "globe/drawing/map_polygons.h"
#include "plane/circle_outline.h"
#include "plane/written_circles.h"
#include "shapes/union.h"

namespace sepcircle {
namespace {

Polygon rings_of(const Cell& cell) {
  Polygon polygon;
  const auto add = [&](const std::vector<CellPiece>& pieces) {
    std::ranges::transform(pieces, std::back_inserter(polygon.emplace_back()), &CellPiece::a);
  };
  add(cell.shell);
  std::ranges::for_each(cell.holes, add);
  return polygon;
}

/// A circle that touches nothing gets the radius that points east.
Point end_of_radius(const Circle& circle, const std::optional<Earth>& earth) {
  if (!circle.contacts.empty()) return circle.contacts.front().point;
  return earth ? earth->travel(circle.center, 90, circle.radius)
               : Point{circle.center.x + circle.radius, circle.center.y};
}

}  // namespace

RowGeometry draw_circle(const Circle& circle, GeometryType type, std::span<const Point> held,
                        bool lies_outside, const std::optional<Earth>& earth) {
  if (type == GeometryType::point) return circle.center;
  if (type == GeometryType::line) return draw_line(circle.center, end_of_radius(circle, earth), earth);
  if (type == GeometryType::curve_polygon) return TrueCircle{circle.center, circle.radius};
  if (earth) return globe::circle_outline(*earth, circle, held, lies_outside);
  Polygon polygon(1);
  polygon.front() = lies_outside ? polygon_round(circle) : circle_polygon(circle, held);
  return polygon;
}

Line draw_line(const Point& from, const Point& to, const std::optional<Earth>& earth) {
  return earth ? globe::geodesic_line(*earth, from, to) : Line{from, to};
}

RowGeometry draw_cell(const Cell& cell, const std::optional<Earth>& earth) {
  return draw_area(rings_of(cell), earth);
}

RowGeometry draw_area(Polygon rings, const std::optional<Earth>& earth) {
  if (!earth) return rings;
  // Where two geodesics pass very close, their straight forms in degrees may cross.
  return made_valid(globe::geodesic_polygons(*earth, std::move(rings)));
}

Fingerprint fingerprint_of_pieces(const Cell& cell) {
  std::vector<std::array<double, 4>> pieces;
  const auto add = [&](const Point& a, const Point& b) {
    pieces.push_back({a.x + 0.0, a.y + 0.0, b.x + 0.0, b.y + 0.0});  // Adding zero turns -0 into 0.
  };
  for (const CellPiece& piece : cell.shell) add(piece.a, piece.b);
  for (const auto& hole : cell.holes) {
    for (const CellPiece& piece : hole) add(piece.a, piece.b);
  }
  for (const CellPiece& piece : cell.dangling) {
    add(piece.a, piece.b);
    add(piece.b, piece.a);
  }
  for (const CellPiece& piece : cell.points) add(piece.a, piece.b);
  std::ranges::sort(pieces);
  const auto* bytes = reinterpret_cast<const char*>(pieces.data());
  return fingerprint_of({bytes, bytes + std::span{pieces}.size_bytes()});
}

double margin_round_centers(double margin, double radius) { return sum_rounded_up(margin, radius); }

}  // namespace sepcircle
