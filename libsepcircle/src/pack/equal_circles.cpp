/// This takes the best lattice and fills what that leaves empty. It then adds one circle at a time: first in
/// windows along the walls, where a lattice wastes ground, and then with all circles free to move if they are
/// few. On irregular ground a local search among sampled centres follows.
#include "pack/equal_circles.h"

#include "pack/center_grid.h"
#include "pack/center_samples.h"
#include "pack/empty_circle_search.h"
#include "pack/greedy_filling.h"
#include "pack/hopping.h"
#include "pack/independent_set.h"
#include "pack/lattice_choice.h"
#include "walk/nearest.h"
#include "work/progress.h"

namespace sepcircle::pack {
namespace {

class Arranger {
 public:
  Arranger(const Field& field, double radius)
      : field_{field},
        walls_{field.walls},
        radius_{radius},
        unit_{radius + field.spacing / 2},
        allowance_{std::max(usual_allowance, 8 * max_error_in(field.bounds) / unit_)},
        lattices_{field, radius} {}

  /// `widest` has a centre in each piece of the ground that has room, however small.
  std::vector<Point> run(std::span<const Point> widest) {
    return improved_by_swaps(optimised_lattice(), widest);
  }

 private:
  // The effort, which decides only the count and the time. Lengths are in units.
  static constexpr std::size_t few = 30;
  static constexpr std::size_t max_at_once = 300;
  static constexpr std::size_t max_swapped = 500;
  static constexpr double window_radius = 7;
  static constexpr double between_windows = 5;
  static constexpr std::size_t max_windows = 10'000;
  static constexpr Effort window_effort{100'000, 5};
  static constexpr double usual_allowance = 5e-4;

  std::vector<Point> optimised_lattice() {
    std::vector<Point> centers = filled_greedily(lattices_.best());
    if (centers.size() > few) centers = improved_along_walls(centers);
    return improved_all_at_once(std::move(centers));
  }

  std::vector<Point> improved_all_at_once(std::vector<Point> centers) {
    if (centers.empty() || centers.size() > max_at_once) return centers;
    const std::size_t count = std::min<std::size_t>(centers.size(), 50);
    const Effort effort{8000 * count * count, 15};
    while (auto more = one_more(centers, {}, field_.bounds, effort, true)) centers = std::move(*more);
    return centers;
  }

  std::vector<Point> improved_by_swaps(std::vector<Point> centers, std::span<const Point> widest) {
    if (centers.empty() || centers.size() > max_swapped || widest.size() > max_samples / 2) return centers;
    std::vector<Point> samples =
        sample_irregular_ground(field_, walls_, radius_, max_samples - widest.size());
    if (samples.empty()) return centers;
    samples.insert(samples.end(), widest.begin(), widest.end());
    const double pitch = 2 * unit_ + 2 * max_error_in(field_.bounds);
    // Where a short search finds no more, a long one seldom does.
    const std::size_t work = 500'000 * std::min<std::size_t>(centers.size(), 60);
    const std::vector<Point> more = choose_apart(centers, samples, pitch, work, random_);
    if (more.size() == centers.size()) return centers;
    return improved_all_at_once(filled_greedily(choose_apart(more, samples, pitch, 6 * work, random_)));
  }

  [[nodiscard]] std::vector<Point> filled_greedily(std::vector<Point> centers) const {
    Field rest = field_;
    for (const Point& center : centers) rest.walls.push_back({center, center, 0, radius_ + field_.spacing});
    const ProgressScope progress{0.3};
    Ground ground{rest};
    fill_greedily(ground, radius_, radius_);
    for (const Circle& circle : ground.circles()) centers.push_back(circle.center);
    return centers;
  }

  std::vector<Point> improved_along_walls(const std::vector<Point>& centers) {
    CenterGrid grid{field_.bounds.low, window_radius * unit_};
    CenterGrid done = grid;
    grid.add(centers);
    std::size_t left = centers.size();
    for (std::size_t windows = 0; const Point& middle : grid.all()) {
      advance_progress(one_of(left--));
      if (nearest_range({&walls_}, middle).lower > radius_ + 2 * unit_ ||
          !done.within(middle, between_windows * unit_).empty())
        continue;
      if (++windows > max_windows) break;
      done.add({&middle, 1});
      while (improve_window(grid, middle)) {
      }
    }
    return grid.all();
  }

  bool improve_window(CenterGrid& grid, const Point& middle) {
    // Centres that stray two units from the window are refused, so what is two units further cannot matter.
    const Box box = Box{middle, middle}.grown((window_radius + 2) * unit_);
    const std::vector<Point> loose = grid.within(middle, window_radius * unit_);
    grid.remove(loose);
    const std::vector<Point> fixed = grid.within(middle, (window_radius + 4) * unit_);
    const auto more = loose.empty() ? std::nullopt : one_more(loose, fixed, box, window_effort, false);
    grid.add(more ? *more : loose);
    return more.has_value();
  }

  std::optional<std::vector<Point>> one_more(const std::vector<Point>& loose, const std::vector<Point>& fixed,
                                             const Box& box, const Effort& effort, bool starts_afresh) {
    const Point origin = box.center();
    const auto scaled = [&](const Point& point) {
      return Point{(point.x - origin.x) / unit_, (point.y - origin.y) / unit_};
    };
    const auto all_scaled = [&](std::vector<Point> points) {
      std::ranges::transform(points, points.begin(), scaled);
      return points;
    };
    std::vector<Segment> walls;
    for (const Segment& wall : obstacles_meeting({&walls_}, box.grown(radius_)))
      walls.push_back({scaled(wall.a), scaled(wall.b), 0, (wall.clearance + radius_) / unit_});
    for (const Point& center : fixed) walls.push_back({scaled(center), scaled(center), 0, 2});
    Cluster cluster{std::move(walls), allowance_};
    const FreshStart fresh = [&](std::size_t count) {
      return all_scaled(lattices_.squeezed(count, random_));
    };
    auto more =
        fit_one_more(cluster, all_scaled(loose), effort, random_, starts_afresh ? fresh : FreshStart{});
    if (!more) return more;
    for (Point& center : *more) {
      const bool strays = !starts_afresh && dot(center, center) > (window_radius + 2) * (window_radius + 2);
      center = {origin.x + center.x * unit_, origin.y + center.y * unit_};
      if (strays || !field_.admits(center)) return std::nullopt;
    }
    return more;
  }

  const Field& field_;
  SegmentSet walls_;
  double radius_;
  double unit_;
  double allowance_;
  LatticeChoice lattices_;
  Random random_;
};

}  // namespace

std::vector<Point> arrange_equal_circles(const Field& field, double radius) {
  const ProgressScope progress{0.8};
  // Finding that none fits is far quicker than trying every lattice.
  const Ground bare{field};
  EmptyCircleSearch search{bare, radius};
  std::vector<Point> widest;
  bool has_room = false;
  for (const EmptyCircle& empty :
       search.run(0.01, field.bounds, field.bounds.width() + field.bounds.height())) {
    if (!field.admits(empty.center)) continue;
    has_room = true;
    if (nearest_range(bare.obstacles(), empty.center).lower >= radius) widest.push_back(empty.center);
  }
  return has_room ? Arranger{field, radius}.run(widest) : std::vector<Point>{};
}

}  // namespace sepcircle::pack
