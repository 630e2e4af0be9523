#include "geometry/arc_drawing.h"

#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

/// Tangents that are drawn apart bulge by this factor more, which keeps them within 1e-5 of the radius.
constexpr double parting = 1.04;

/// Returns how far tangents that meet after twice this angle are from their arc, in radii. Chords are nearer.
double bulge_of(double half_step) { return 2 * std::pow(std::sin(half_step / 2), 2) / std::cos(half_step); }

/// Returns the sagitta in lengths of the chord: the radius less the offset, written so that nothing cancels.
double relative_sagitta(Bend bend) {
  const double offset = std::abs(bend.offset());
  return 0.25 / (std::sqrt(0.25 + offset * offset) + offset);
}

}  // namespace

double sagitta_of(const Site& arc) {
  const Point chord = *arc.to - *arc.from;
  return std::sqrt(dot(chord, chord)) * relative_sagitta(arc.bend) * (1 + rounding) + underflow_bound;
}

Box bounds_of_arc(const Site& arc) {
  const Point chord = *arc.to - *arc.from;
  const double out = arc.is_concave() ? relative_sagitta(arc.bend) : -relative_sagitta(arc.bend);
  Box box;
  for (const Point& end : {*arc.from, *arc.to}) {
    box.add(end);
    box.add(Point{end.x + out * chord.y, end.y - out * chord.x});
  }
  return box.grown(arc.weight + rounding * norm1(chord));
}

void CurveBounds::extend(const Point& point) {
  if (left.empty() || left.back() != point) left.push_back(point);
  if (right.empty() || right.back() != point) right.push_back(point);
}

CircularArc CircularArc::of(const Site& arc) {
  const Vector<double> spoke = arc.spoke<double>();
  const double sweep = 2 * std::atan2(0.5, std::abs(arc.bend.offset()));
  return {*arc.from, {-spoke.x, -spoke.y}, arc.is_concave() ? sweep : -sweep};
}

int CircularArc::steps(Drawing drawing) const {
  // The bulge of half a degree is 0.952e-5. The coarse step decides only the speed.
  const double step = std::numbers::pi / (drawing == Drawing::coarse ? 8 : 360);
  return std::max(static_cast<int>(std::ceil(std::abs(sweep) / step)), 2);
}

double CircularArc::error_of(Drawing drawing) const {
  const double own =
      parting * bulge_of(sweep / steps(drawing) / 2) * std::hypot(spoke.x, spoke.y) + rounding * norm1(start);
  return drawing == Drawing::coarse ? own + 2 * error_of(Drawing::apart) : own;
}

/// The point is measured from the start, with no 1 - cos, so that a nearly straight arc keeps its digits.
Point CircularArc::at(double angle, double outwards) const {
  const double back = 2 * std::pow(std::sin(angle / 2), 2);
  const Point step{-spoke.x * back - spoke.y * std::sin(angle), spoke.x * std::sin(angle) - spoke.y * back};
  return {start.x + (step.x + outwards * (spoke.x + step.x)),
          start.y + (step.y + outwards * (spoke.y + step.y))};
}

void CircularArc::draw(CurveBounds& bounds, Drawing drawing) const {
  const int count = steps(drawing);
  const double half = sweep / count / 2;
  const double room = drawing == Drawing::coarse
                          ? std::min(error_of(Drawing::apart) / std::hypot(spoke.x, spoke.y), 0.25)
                          : 0;
  const double bulge = bulge_of(half) * (drawing == Drawing::apart ? parting : 1);
  for (int i = 0; i < count; ++i) {
    (sweep > 0 ? bounds.right : bounds.left).push_back(at((2 * i + 1) * half, bulge + 2 * room));
    if (i > 0) (sweep > 0 ? bounds.left : bounds.right).push_back(at(2 * i * half, -2 * room));
  }
}

void draw_arc(const Site& arc, FeatureId feature, Drawing drawing, const Box& box,
              std::vector<Segment>& segments) {
  const Site forward = precedes(*arc.from, *arc.to) ? arc : arc.reversed();
  CurveBounds bounds;
  bounds.extend(*forward.from);
  CircularArc::of(forward).draw(bounds, drawing);
  bounds.extend(*forward.to);
  for (const std::vector<Point>* line : {&bounds.left, &bounds.right}) {
    for (std::size_t i = 1; i < line->size(); ++i) {
      const Segment piece{(*line)[i - 1], (*line)[i], feature, arc.weight};
      if (piece.a != piece.b && box.meets(Box::around(piece))) segments.push_back(piece);
    }
  }
}

void cover_arc(const Site& arc, FeatureId feature, double max_error, std::vector<Segment>& segments) {
  const CircularArc round = CircularArc::of(precedes(*arc.from, *arc.to) ? arc : arc.reversed());
  const double radius = std::hypot(round.spoke.x, round.spoke.y);
  // A chord over the angle t is under R t^2 / 8 from its arc.
  const double steps = std::ceil(std::min<double>(std::abs(round.sweep) * std::sqrt(radius / (8 * max_error)),
                                                  round.steps(Drawing::fine)));
  const double step = round.sweep / steps;
  const double clearance = arc.weight + radius * step * step / 8 + round.error_of(Drawing::apart);
  for (int i = 0; i < steps; ++i)
    segments.push_back({round.at(i * step, 0), round.at((i + 1) * step, 0), feature, clearance});
}

}  // namespace sepcircle
