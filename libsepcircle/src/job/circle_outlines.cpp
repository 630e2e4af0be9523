#include "job/circle_outlines.h"

#include <numbers>
#include <set>

#include "api/shape_builder.h"
#include "api/surface.h"

namespace sepcircle::job {
namespace {

/// A circle's drawing strays by under 1e-5 of its radius. Twice that covers the tests in doubles below, with
/// the rounding of its coordinates.
double drawing_error(const WholeCircle& circle) {
  return 2e-5 * circle.radius + 2 * rounding * norm1(circle.center);
}

constexpr std::size_t segments_in_a_circle = 1440;

const SegmentSet& segments_of(const ObstacleIndex& index) { return index.surface().as<Plane>()->obstacles(); }

Box bounds_of(const Cell& cell) {
  Box box;
  for (const CellPiece& piece : cell.shell) box.add(piece.a);
  return box.grown(0);
}

}  // namespace

Shape drawn_coarsely(std::span<const WholeCircle> circles) {
  constexpr int sides = 16;
  Shape shape;
  for (const WholeCircle& circle : circles) {
    const double inner = std::max(circle.radius - drawing_error(circle), 0.0);
    const double outer = (circle.radius + drawing_error(circle)) / std::cos(std::numbers::pi / sides);
    std::array<Ring, 2> rings;
    for (int i = 0; i <= sides; ++i) {
      const double angle = 2 * std::numbers::pi * (i % sides) / sides;
      const Point way{std::cos(angle), std::sin(angle)};
      rings[0].push_back({circle.center.x + inner * way.x, circle.center.y + inner * way.y});
      rings[1].push_back({circle.center.x + outer * way.x, circle.center.y + outer * way.y});
    }
    (circle.is_area ? shape.polygons.emplace_back() : shape.lines).push_back(std::move(rings[0]));
    shape.lines.push_back(std::move(rings[1]));
  }
  return shape;
}

double CircleOutlines::Outline::width() const { return drawing_error(circle) + clearance; }

Box CircleOutlines::Outline::bounds() const {
  return Box{circle.center, circle.center}.grown(circle.radius + width());
}

bool CircleOutlines::Outline::may_meet(const Box& box) const {
  const Point low = box.low - circle.center;
  const Point high = box.high - circle.center;
  const double furthest = std::hypot(std::max(-low.x, high.x), std::max(-low.y, high.y));
  return bounds().meets(box) && furthest >= circle.radius - width();
}

void CircleOutlines::add(std::vector<WholeCircle> circles, FeatureId feature, double clearance) {
  for (WholeCircle& circle : circles) outlines_.push_back({std::move(circle), feature, clearance});
}

void CircleOutlines::finish(const std::optional<std::vector<Polygon>>& within) {
  tree_ = {outlines_.size(), [this](std::size_t i) { return outlines_[i].bounds(); }};
  if (!outlines_.empty()) within_ = within;
}

std::vector<std::uint32_t> CircleOutlines::positions_near(const Box& box) const {
  std::vector<std::uint32_t> near;
  tree_.search(box, [&](std::uint32_t slot) {
    if (outlines_[tree_.item_at(slot)].may_meet(box)) near.push_back(tree_.item_at(slot));
  });
  std::ranges::sort(near);
  return near;
}

std::vector<Segment> CircleOutlines::draw(const Box& box, const IsDrawn& is_drawn, bool keeps_repeats) const {
  Obstacles drawn;
  std::set<std::array<double, 4>> known;
  for (const std::uint32_t position : positions_near(box)) {
    check_stop();
    const Outline& outline = outlines_[position];
    if (!is_drawn(outline.feature)) continue;
    const auto [x, y] = outline.circle.center;
    if (!keeps_repeats && !known.insert({x, y, outline.circle.radius, outline.clearance}).second) continue;
    add_obstacle(drawn, ShapeBuilder::drawn({&outline.circle, 1}), {outline.feature, outline.clearance});
  }
  std::erase_if(drawn.segments, [&](const Segment& segment) { return !box.meets(Box::around(segment)); });
  return std::move(drawn.segments);
}

ObstacleIndex CircleOutlines::index_with(std::vector<Segment> drawn, const ObstacleIndex& stand_ins,
                                         const Box& box, const IsDrawn& is_drawn) const {
  for (const Segment& segment : obstacles_meeting({&segments_of(stand_ins)}, box)) {
    if (segment.feature != within_outline && !is_drawn(segment.feature)) drawn.push_back(segment);
  }
  // A contact that several obstacles share belongs to the first.
  std::ranges::stable_sort(drawn, {}, &Segment::feature);
  return ObstacleIndex::from({.segments = std::move(drawn), .within = within_});
}

Solution CircleOutlines::separate(Separate solve, std::span<const Point> inside, const ObstacleIndex& disks,
                                  const Options& options) const {
  if (outlines_.empty() || inside.empty()) return solve(inside, disks, options);
  // A separating circle holds this point, so it lies in each obstacle that does, and outside all others.
  const Point& point = inside.front();
  std::vector<FeatureId> round;
  Box box = Box::everything();
  const auto narrow_to = [&](const Box& other) { box = other.width() < box.width() ? other : box; };
  tree_.search(Box{point, point}, [&](std::uint32_t slot) {
    const Outline& outline = outlines_[tree_.item_at(slot)];
    const Point step = point - outline.circle.center;
    if (portable_hypot(step.x, step.y) >= outline.circle.radius ||
        std::ranges::binary_search(options.ignored, outline.feature))
      return;
    round.push_back(outline.feature);
    narrow_to(outline.bounds());
  });
  if (round.empty()) return solve(inside, disks, options);

  // More obstacles only take circles away, so the largest without those features bounds all circles.
  std::vector<FeatureId> ignored = round;
  ignored.insert(ignored.end(), options.ignored.begin(), options.ignored.end());
  std::ranges::sort(ignored);
  std::ranges::sort(round);
  Options without = options;
  without.ignored = ignored;
  const Solution largest = largest_circles(inside, disks, {.margin = options.margin, .ignored = ignored});
  if (largest.status == Status::not_separable) return solve(inside, disks, without);
  if (largest.status == Status::ok)
    narrow_to(Box{point, point}.grown(2 * largest.circles.front().radius * (1 + rounding)));

  const auto is_round = [&](FeatureId feature) { return std::ranges::binary_search(round, feature); };
  std::vector<Segment> drawn = draw(box, is_round, /*keeps_repeats=*/false);
  if (drawn.empty()) return solve(inside, disks, without);
  return solve(inside, index_with(std::move(drawn), disks, box, is_round), options);
}

CellSolution CircleOutlines::cell(std::span<const Point> inside, const ObstacleIndex& enclosed,
                                  const CellOptions& options) const {
  if (outlines_.empty() || inside.empty()) return find_cell(inside, enclosed, options);
  // The true cell holds the one among the enclosures.
  const CellOptions quickly{false, options.ignored};
  CellSolution coarse = find_cell(inside, enclosed, quickly);
  if (coarse.status == Status::unbounded && !options.outline_if_unbounded) return coarse;

  const auto is_circle = [this](FeatureId feature) {
    return std::ranges::binary_search(outlines_, feature, {}, &Outline::feature);
  };
  const Box& all = segments_of(enclosed).tree().bounds();
  Box box = coarse.status == Status::ok ? bounds_of(*coarse.cell) : Box::around(inside);
  const auto is_of_circle = [&](const Segment& segment) { return is_circle(segment.feature); };
  if (coarse.status == Status::ok &&
      ObstacleView{&segments_of(enclosed)}.first_in(box, is_of_circle) == nullptr &&
      positions_near(box).empty())
    return coarse;
  // Indexes for single features are made until they have cost as much as one for all. That decides no answer.
  const std::size_t budget = segments_of(enclosed).size() + segments_in_a_circle * outlines_.size();
  while (coarse.status != Status::unbounded && work_on_cells_ < budget && !box.holds(all)) {
    box = box.grown((box.width() + box.height()) / 4 + 0x1p-20 * all.width());
    const ObstacleIndex near = index_with(draw(box, is_circle), enclosed, box, is_circle);
    work_on_cells_ += segments_of(near).size() + segments_in_a_circle / 8;
    CellSolution found = find_cell(inside, near, quickly);
    if (found.status == Status::not_separable ||
        (found.status == Status::ok && box.holds(bounds_of(*found.cell))))
      return found;
  }
  const auto draw_all = [&] { return index_with(draw(all, is_circle), enclosed, all, is_circle); };
  return find_cell(inside, all_drawn_.get(draw_all), options);
}

}  // namespace sepcircle::job
