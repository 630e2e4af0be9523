/// The numbers of lattices and walls here decide only how good the start is.
#include "pack/lattice_choice.h"

#include <numbers>

#include "plane/written_circles.h"

namespace sepcircle::pack {
namespace {

Point way_of(const Segment& wall) {
  const Point step = wall.b - wall.a;
  const double size = std::sqrt(dot(step, step));
  return {step.x / size, step.y / size};
}

Point beside(const Segment& wall, double distance) {
  const Point way = way_of(wall);
  return {(wall.a.x + wall.b.x) / 2 - distance * way.y, (wall.a.y + wall.b.y) / 2 + distance * way.x};
}

/// Terms that are each at least a step apart, and otherwise as low as doubles can be.
class Progression {
 public:
  Progression(double first, double step) : terms_{first}, step_{step} {}

  double operator[](std::int64_t index) {
    while (std::ssize(terms_) <= index) terms_.push_back(sum_rounded_up(terms_.back(), step_));
    return terms_[static_cast<std::size_t>(index)];
  }

 private:
  std::vector<double> terms_;
  double step_;
};

}  // namespace

LatticeChoice::LatticeChoice(const Enclosure& enclosure, double radius)
    : enclosure_{enclosure}, radius_{radius}, max_error_{max_error_in(enclosure.bounds)}, cutter_{enclosure} {
  constexpr std::size_t max_walls = 16;
  std::vector<Segment> walls = enclosure.walls;
  std::ranges::stable_sort(walls, {},
                           [](const Segment& wall) { return -dot(wall.b - wall.a, wall.b - wall.a); });
  walls.resize(std::min(walls.size(), 4 * max_walls));
  for (const Segment& wall : walls) {
    if (long_walls_.size() >= max_walls || norm1(wall.b - wall.a) < radius / 8) break;
    for (const Segment& side : {wall, Segment{wall.b, wall.a, 0, wall.clearance}}) {
      if (enclosure.admits(beside(side, wall.clearance + radius))) long_walls_.push_back(side);
    }
  }
}

Lattice LatticeChoice::through(const Point& origin, const Point& along, double stretch, double scale) const {
  const double pitch = (2 * radius_ + enclosure_.spacing) * scale + 2 * max_error_;
  const double radius = radius_ * scale + max_error_;
  if (stretch == 0) return {origin, along, pitch, pitch, 0, radius};
  return {origin, along, pitch * stretch, pitch * std::sqrt(1 - stretch * stretch / 4), 0.5, radius};
}

Lattice LatticeChoice::along(const Segment& wall, double stretch, double scale) const {
  return through(beside(wall, wall.clearance + radius_ * scale + 4 * max_error_), way_of(wall), stretch,
                 scale);
}

Lattice LatticeChoice::at_random(double stretch, double scale, Random& random) const {
  const Point step = random.in_disk(2 * radius_ + enclosure_.spacing);
  return through(enclosure_.bounds.center() - step, random.on_circle(1), stretch, scale);
}

std::vector<Point> LatticeChoice::best() {
  constexpr std::size_t max_work = 5'000'000;
  Lattice best;
  std::size_t greatest = 0;
  const auto offer = [&](Lattice lattice) {
    if (cutter_.work() > max_work) return;
    const std::size_t count = cutter_.shift_best(lattice);
    if (count > greatest) std::tie(best, greatest) = std::pair{lattice, count};
  };
  const Box& bounds = enclosure_.bounds;
  offer(along({bounds.low, {bounds.high.x, bounds.low.y}}, 1));
  for (const Segment& wall : long_walls_) {
    for (const double stretch : {1.0, 0.0, 1.02, 1.05, 1.1}) offer(along(wall, stretch));
  }
  Random random{enclosure_.attempt};
  for (int i = 0; i < 300; ++i) offer(at_random(i % 10 == 0 ? 0 : 1, 1, random));
  // Near the best so far, turned so that its far side moves by under a radius.
  for (int i = 0; i < 100 && greatest > 0; ++i) {
    Lattice near = best;
    const Point way = best.along - random.in_disk(radius_ / (bounds.width() + bounds.height()));
    near.along = way_of({{}, way});
    near.origin = best.origin - random.in_disk(radius_ / 2);
    offer(near);
  }

  std::vector<Point> centers = greatest > 0 ? cutter_.centers(best) : std::vector<Point>{};
  for (const bool is_square : {false, true}) {
    for (const bool is_upright : {false, true}) {
      if (std::vector<Point> candidate = tight(is_upright, is_square, centers.size()); !candidate.empty())
        centers = std::move(candidate);
    }
  }
  return centers;
}

/// Five circles of radius 10 fit across 100, but not if any error is allowed for.
std::vector<Point> LatticeChoice::tight(bool is_upright, bool is_square, std::size_t to_beat) {
  const auto is_outer = [&](const Segment& wall) {
    return std::min(wall.a.x, wall.b.x) == enclosure_.bounds.low.x;
  };
  const auto outer = std::ranges::find_if(enclosure_.walls, is_outer);
  const double inset = sum_rounded_up(radius_, outer == enclosure_.walls.end() ? 0 : outer->clearance);
  const double pitch = sum_rounded_up(sum_rounded_up(radius_, enclosure_.spacing), radius_);
  if (enclosure_.bounds.width() + enclosure_.bounds.height() > max_crossings * pitch) return {};
  const double height = is_square ? pitch : pitch * std::numbers::sqrt3 / 2 + max_error_;
  const Point corner{sum_rounded_up(enclosure_.bounds.low.x, inset),
                     sum_rounded_up(enclosure_.bounds.low.y, inset)};
  // Upright rows are numbered leftwards, from 0 down.
  const std::vector<Lattice::Index> indices =
      cutter_.indices({corner, is_upright ? Point{0, 1} : Point{1, 0}, pitch, height, is_square ? 0 : 0.5,
                       radius_ - max_error_});
  if (indices.size() <= to_beat) return {};

  const double start = is_upright ? corner.y : corner.x;
  std::array columns{Progression{start, pitch}, Progression{is_square ? start : start + pitch / 2, pitch}};
  Progression rows{is_upright ? corner.x : corner.y, height};
  Ground ground{enclosure_};
  std::vector<Point> centers;
  for (const auto& [signed_row, column] : indices) {
    const std::int64_t row = is_upright ? -signed_row : signed_row;
    if (row < 0 || column < 0) continue;
    const double along = columns.at(static_cast<std::size_t>(row % 2))[column];
    const Point center = is_upright ? Point{rows[row], along} : Point{along, rows[row]};
    if (ground.place(center, radius_, radius_)) centers.push_back(center);
  }
  return centers.size() > to_beat ? centers : std::vector<Point>{};
}

std::vector<Point> LatticeChoice::squeezed(std::size_t count, Random& random) {
  const double roll = random.between(0, 1);
  const double stretch =
      roll < 0.1 ? 0 : 1 + (std::numbers::sqrt2 - 1) * std::max(roll - 0.4, 0.0) * (roll - 0.4);
  const std::size_t wall = random.below(long_walls_.size() + long_walls_.size() / 3 + 1);
  const Lattice loose = at_random(stretch, 1, random);
  for (int percent = 99; percent >= 70; --percent) {
    const double scale = percent / 100.0;
    Lattice lattice = wall < long_walls_.size() ? along(long_walls_[wall], stretch, scale)
                                                : through(loose.origin, loose.along, stretch, scale);
    if (cutter_.shift_best(lattice) < count) continue;
    std::vector<Point> centers = cutter_.centers(lattice);
    while (centers.size() > count) {
      centers[random.below(centers.size())] = centers.back();
      centers.pop_back();
    }
    return centers;
  }
  return {};
}

}  // namespace sepcircle::pack
