/// The arrangement takes the best lattice and fills what that leaves empty. It then adds one circle at a
/// time: first in windows along the walls, where a lattice wastes ground, and then with all circles free to
/// move if they are few. On irregular ground a local search among sampled centres follows, and then trades
/// that it could only make with some overlap.
#include "pack/equal_circles.h"

#include "pack/center_grid.h"
#include "pack/center_samples.h"
#include "pack/greedy_filling.h"
#include "pack/hopping.h"
#include "pack/independent_set.h"
#include "pack/lattice_choice.h"
#include "pack/tight_trades.h"
#include "walk/nearest.h"
#include "work/progress.h"

namespace sepcircle::pack {
namespace {

class Arranger {
 public:
  Arranger(const Enclosure& enclosure, double radius)
      : enclosure_{enclosure},
        walls_{enclosure.walls},
        radius_{radius},
        unit_{radius + enclosure.spacing / 2},
        allowance_{std::max(usual_allowance, 8 * max_error_in(enclosure.bounds) / unit_)},
        lattices_{enclosure, radius},
        random_{enclosure.attempt} {}

  /// `widest` has a centre in each piece of the ground that has room, however small.
  std::vector<Point> run(std::span<const Point> widest) {
    return improved_by_swaps(optimised_lattice(), widest);
  }

 private:
  // The effort, which decides only the count and the time. Lengths are in units.
  static constexpr std::size_t few = 30;
  static constexpr std::size_t max_at_once = 300;
  static constexpr double window_radius = 7;
  static constexpr double between_windows = 5;
  static constexpr std::size_t max_windows = 10'000;
  static constexpr Effort window_effort{100'000, 5};
  static constexpr std::array overlaps{0.03, 0.06, 0.1,
                                       0.15};  // The circles of a trade overlap by this part of the pitch.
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
    const FreshStart lattice = [&](std::size_t wanted) { return lattices_.squeezed(wanted, random_); };
    while (auto more = one_more(centers, {}, enclosure_.bounds, effort, lattice)) centers = std::move(*more);
    return centers;
  }

  std::vector<Point> improved_by_swaps(std::vector<Point> centers, std::span<const Point> widest) {
    if (centers.empty() || centers.size() > max_chosen) return centers;
    const std::vector<Point> samples =
        sample_centers(enclosure_, walls_, radius_, widest, Grounds::irregular, max_samples);
    if (samples.empty()) return centers;
    CircleChoice choice{with_size(centers, 0),
                        with_size(samples, 0),
                        {&radius_, 1},
                        enclosure_.spacing + 2 * max_error_in(enclosure_.bounds)};
    const std::size_t work = 100'000 * std::min<std::size_t>(centers.size(), 60);
    // Where a short search finds no more, a long one seldom does.
    if (choice.improve(5 * work, random_)) {
      choice.improve(5 * work, random_);
      centers = centers_of(choice.best());
    }
    // One more circle matters most where circles are few, but a handful of circles have few layouts to try.
    const std::size_t patience = centers.size() > 2 * few ? 6 : std::min<std::size_t>(centers.size(), 20);
    for (std::size_t round = 0, in_vain = 0; round < 2 * patience && in_vain < patience; ++round) {
      const double pitch = 2 * unit_ * (1 - overlaps.at(round % overlaps.size()));
      const std::size_t before = centers.size();
      for (const std::vector<Point>& trade : tight_trades(centers, samples, pitch, work, random_))
        centers = improved_by_trade(std::move(centers), trade, pitch);
      in_vain = centers.size() > before ? 0 : in_vain + 1;
    }
    return filled_greedily(std::move(centers));
  }

  /// Only the circles near the trade are let loose.
  std::vector<Point> improved_by_trade(std::vector<Point> centers, std::span<const Point> trade,
                                       double pitch) {
    std::vector<Point> fixed = clear_of(trade, centers, 5 * unit_);
    std::vector<Point> loose = centers;
    std::erase_if(loose, [&](const Point& center) { return std::ranges::count(fixed, center) > 0; });
    const FreshStart with_trade = [&](std::size_t count) {
      std::vector<Point> layout = clear_of(trade, loose, pitch);
      std::vector<Point> taken{trade.begin(), trade.end()};
      while (layout.size() + taken.size() > count)
        taken.erase(taken.begin() + static_cast<std::ptrdiff_t>(random_.below(taken.size())));
      layout.insert(layout.end(), taken.begin(), taken.end());
      return layout;
    };
    const std::size_t count = std::clamp<std::size_t>(loose.size(), 10, 30);
    const auto more = loose.empty()
                          ? std::nullopt
                          : one_more(loose, fixed, enclosure_.bounds, {1200 * count * count, 5}, with_trade);
    if (!more) return centers;
    fixed.insert(fixed.end(), more->begin(), more->end());
    return fixed;
  }

  [[nodiscard]] std::vector<Point> filled_greedily(std::vector<Point> centers) const {
    Enclosure rest = enclosure_;
    for (const Point& center : centers)
      rest.walls.push_back({center, center, 0, radius_ + enclosure_.spacing});
    const ProgressScope progress{0.3};
    Ground ground{rest};
    fill_greedily(ground, radius_, radius_);
    for (const Circle& circle : ground.circles()) centers.push_back(circle.center);
    return centers;
  }

  std::vector<Point> improved_along_walls(const std::vector<Point>& centers) {
    CenterGrid grid{enclosure_.bounds.low, window_radius * unit_};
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
    const auto more = loose.empty() ? std::nullopt : one_more(loose, fixed, box, window_effort, {});
    grid.add(more ? *more : loose);
    return more.has_value();
  }

  std::optional<std::vector<Point>> one_more(const std::vector<Point>& loose, const std::vector<Point>& fixed,
                                             const Box& box, const Effort& effort,
                                             const FreshStart& fresh_start) {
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
    const FreshStart fresh = [&](std::size_t count) { return all_scaled(fresh_start(count)); };
    auto more = fit_one_more(cluster, all_scaled(loose), effort, random_, fresh_start ? fresh : FreshStart{});
    if (!more) return more;
    for (Point& center : *more) {
      const bool strays = !fresh_start && dot(center, center) > (window_radius + 2) * (window_radius + 2);
      center = {origin.x + center.x * unit_, origin.y + center.y * unit_};
      if (strays || !enclosure_.admits(center)) return std::nullopt;
    }
    return more;
  }

  const Enclosure& enclosure_;
  SegmentSet walls_;
  double radius_;
  double unit_;
  double allowance_;
  LatticeChoice lattices_;
  Random random_;
};

}  // namespace

std::vector<Point> arrange_equal_circles(const Enclosure& enclosure, double radius) {
  const ProgressScope progress{0.8};
  // Finding that none fits is far quicker than trying every lattice.
  const std::vector<Point> widest = widest_centers(enclosure, radius);
  return widest.empty() ? widest : Arranger{enclosure, radius}.run(widest);
}

}  // namespace sepcircle::pack
