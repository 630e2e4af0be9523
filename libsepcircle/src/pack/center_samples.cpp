/// The steps here decide only how many circles are found. Nothing uses trigonometry, so every platform gives
/// the same samples.
#include "pack/center_samples.h"

#include <set>

#include "pack/empty_circle_search.h"
#include "pack/lattice_choice.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle::pack {
namespace {

constexpr int steps_in_a_radius = 14;
constexpr int grid_steps_in_a_radius = 3;

/// Returns the direction that is a fraction of the way round, by the outline of a square.
Point direction_at(double fraction) {
  const double side = std::floor(4 * fraction);
  Point way{1, 2 * (4 * fraction - side) - 1};
  for (int turn = 0; turn < side; ++turn) way = {-way.y, way.x};
  const double length = std::sqrt(dot(way, way));
  return {way.x / length, way.y / length};
}

class Sampler {
 public:
  Sampler(const Enclosure& enclosure, const SegmentSet& walls, double radius)
      : enclosure_{enclosure},
        walls_{walls},
        max_error_{max_error_in(enclosure.bounds)},
        radius_{radius + max_error_} {}

  void follow(const Segment& wall, std::vector<Point>& samples) {
    const double reach = wall.clearance + radius_ + 4 * max_error_;
    for (const Point& end : {wall.a, wall.b}) {
      if (!ends_.insert({end.x, end.y, wall.clearance}).second) continue;
      follow(8 * reach, samples, [&](double fraction) {
        const Point way = direction_at(fraction);
        return Point{end.x + reach * way.x, end.y + reach * way.y};
      });
    }
    const Point along = wall.b - wall.a;
    const double length = std::sqrt(dot(along, along));
    // A wall that only passes through the enclosure may be of any length.
    const auto [first, last] = part_near_enclosure(wall, reach);
    for (const double aside : {reach / length, -reach / length}) {
      if (!(first < last)) return;
      follow(length * (last - first), samples, [&, first = first, last = last](double fraction) {
        const double at = first + fraction * (last - first);
        return Point{wall.a.x + at * along.x - aside * along.y, wall.a.y + at * along.y + aside * along.x};
      });
    }
  }

  [[nodiscard]] bool has_room(const Point& center) {
    return enclosure_.bounds.holds({center, center}) &&
           nearest_range({&walls_}, center, hint_, radius_).lower >= radius_ && enclosure_.admits(center);
  }

 private:
  [[nodiscard]] std::pair<double, double> part_near_enclosure(const Segment& wall, double reach) const {
    const Point along = wall.b - wall.a;
    const double middle = dot(enclosure_.bounds.center() - wall.a, along) / dot(along, along);
    const double half =
        (enclosure_.bounds.width() + enclosure_.bounds.height() + reach) / std::sqrt(dot(along, along));
    return wall.a == wall.b ? std::pair{0.0, 0.0}
                            : std::pair{std::max(middle - half, 0.0), std::min(middle + half, 1.0)};
  }

  /// Takes the points of a line that have room, and those where it runs out of room.
  template <class At>
  void follow(double length, std::vector<Point>& samples, const At& at) {
    const double steps = std::ceil(std::min(length / radius_ * steps_in_a_radius, 0x1p16));
    bool had_room = false;
    for (int step = 0; step <= steps; ++step) {
      const bool fits = has_room(at(step / steps));
      if (fits) add_if_new(at(step / steps), steps_in_a_radius, samples);
      if (step > 0 && fits != had_room) {
        double in = (fits ? step : step - 1) / steps;
        double out = (fits ? step - 1 : step) / steps;
        for (int halving = 0; halving < 12; ++halving)
          (has_room(at((in + out) / 2)) ? in : out) = (in + out) / 2;
        add_if_new(at(in), 16 * steps_in_a_radius, samples);
      }
      had_room = fits;
    }
  }

  /// Short walls would give many more samples than are of use, so a square of the ground takes only one.
  void add_if_new(const Point& center, int squares_in_a_radius, std::vector<Point>& samples) {
    const Point step = center - enclosure_.bounds.low;
    const double scale = squares_in_a_radius / radius_;
    if (squares_.insert({std::floor(step.x * scale), std::floor(step.y * scale), scale}).second)
      samples.push_back(center);
  }

  const Enclosure& enclosure_;
  const SegmentSet& walls_;
  double max_error_;
  double radius_;
  std::uint32_t hint_ = 0;
  std::set<std::array<double, 3>> ends_;
  std::set<std::array<double, 3>> squares_;
};

}  // namespace

std::vector<Point> widest_centers(const Enclosure& enclosure, double radius) {
  const Ground bare{enclosure};
  std::vector<Point> widest;
  for (const EmptyCircle& empty : EmptyCircleSearch{bare, radius}.run(
           0.01, enclosure.bounds, enclosure.bounds.width() + enclosure.bounds.height())) {
    if (enclosure.admits(empty.center)) widest.push_back(empty.center);
  }
  return widest;
}

std::vector<Point> sample_centers(const Enclosure& enclosure, const SegmentSet& walls, double radius,
                                  std::span<const Point> widest, Grounds wanted, std::size_t limit) {
  const double step = radius / grid_steps_in_a_radius;
  const double columns = std::ceil(enclosure.bounds.width() / step);
  const double rows = std::ceil(enclosure.bounds.height() / step);
  if (walls.size() == 0 || columns * rows > 16 * static_cast<double>(limit)) return {};
  Sampler sampler{enclosure, walls, radius};
  std::vector<Point> samples;
  std::vector<bool> below(static_cast<std::size_t>(columns));
  std::size_t perimeter = 0;  // The perimeter of the grid's squares that have room.
  for (int row = 0; row < rows && samples.size() <= limit; ++row) {
    check_stop();
    for (std::size_t column = 0; column < below.size(); ++column) {
      const Point center{enclosure.bounds.low.x + static_cast<double>(column) * step,
                         enclosure.bounds.low.y + row * step};
      const bool fits = sampler.has_room(center);
      if (fits) samples.push_back(center);
      if (fits) perimeter += (below[column] ? 0 : 2) + (column > 0 && below[column - 1] ? 0 : 2);
      below[column] = fits;
    }
  }
  // The square of the perimeter over the area is 16 for a square, and 100 for a strip 23 times as long as
  // wide.
  if (wanted == Grounds::irregular && perimeter * perimeter <= 100 * samples.size()) return {};
  for (const Segment& wall : enclosure.walls) {
    check_stop();
    if (samples.size() > limit) return {};
    sampler.follow(wall, samples);
  }
  std::ranges::copy_if(widest, std::back_inserter(samples),
                       [&](const Point& center) { return nearest_range({&walls}, center).lower >= radius; });
  return samples.size() > limit ? std::vector<Point>{} : samples;
}

}  // namespace sepcircle::pack
