/// Doubles only rule boxes and obstacles out, by the bound of geometry/bounding_shapes.h. The step from an
/// obstacle's nearest point changes by no more than the centre moves, and so does its distance.
#include "pack/empty_circle_search.h"

#include "plane/search/maxima.h"
#include "plane/search/site_triples.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::pack {
namespace {

boost::container::small_vector<Box, 4> parts_of(const Box& box) {
  const Point middle = box.center();
  if (box.width() > 2 * box.height())
    return {{box.low, {middle.x, box.high.y}}, {{middle.x, box.low.y}, box.high}};
  if (box.height() > 2 * box.width())
    return {{box.low, {box.high.x, middle.y}}, {{box.low.x, middle.y}, box.high}};
  const std::array<Box, 4> quarters = box.quarters();
  return {quarters.begin(), quarters.end()};
}

}  // namespace

std::vector<EmptyCircle> EmptyCircleSearch::run(double fraction, const Box& box, double max_radius,
                                                const Segment* obstacle) {
  const ProgressScope progress{fraction};
  max_radius_ = max_radius;
  obstacle_ = obstacle;
  lists_.clear();
  seeds_.clear();
  found_.clear();
  const Box reach = box.grown(max_radius);
  ground_.obstacles().search(reach, [&](std::uint32_t slot, const Segment& segment) {
    if (reach.meets(Box::around(segment))) lists_.push_back({slot});
  });
  if (!lists_.empty()) visit(box, 0, false);
  return found_;
}

void EmptyCircleSearch::visit(const Box& box, std::size_t first, bool is_admitted) {
  check_stop();
  const Point middle = box.center();
  const double half_diagonal = std::sqrt(dot(box.high - box.low, box.high - box.low)) / 2;
  const double max_error = rounding * (norm1(box.low) + norm1(box.high)) + underflow_bound;
  const Range own = obstacle_ != nullptr ? distance_range(middle, *obstacle_) : Range{-infinity, infinity};
  if (own.upper + half_diagonal + max_error < min_radius_ ||
      own.lower - half_diagonal - max_error > max_radius_)
    return;

  const SegmentSet& set = *ground_.obstacles().set;
  Listed nearest{.clearance_radius = infinity};
  double size = 0;
  for (Listed& listed : std::span{lists_}.subspan(first)) {
    const Segment& segment = set[listed.slot];
    const Point a = middle - segment.a;
    const Point b = middle - segment.b;
    listed.away = nearest_to_zero(a, b);
    listed.clearance_radius = std::sqrt(dot(listed.away, listed.away)) - segment.clearance;
    size = std::max(size, norm1(a) + norm1(b) + segment.clearance);
    if (listed.clearance_radius < nearest.clearance_radius) nearest = listed;
  }
  const double spread = half_diagonal + max_error + rounding * size;
  const Range radii{std::max({min_radius_, nearest.clearance_radius - spread, own.lower - spread}),
                    std::min(max_radius_, nearest.clearance_radius + spread)};
  if (radii.lower > radii.upper) return;

  const std::size_t end = lists_.size();
  const double lean = spread * std::sqrt(dot(nearest.away, nearest.away));
  // If so, a step away from the nearest gives a larger circle everywhere in the box.
  bool is_one_sided = true;
  for (std::size_t i = first; i < end; ++i) {
    const Listed listed = lists_[i];
    if (listed.clearance_radius - spread > radii.upper) continue;
    is_one_sided = is_one_sided && dot(listed.away, nearest.away) > lean;
    lists_.push_back(listed);
  }
  // An obstacle that was not listed at first is further than `max_radius_`.
  const bool is_in_one_face = !is_admitted && std::min(nearest.clearance_radius, max_radius_) > spread;
  const bool is_done = is_one_sided || (is_in_one_face && !ground_.enclosure().admits(middle)) ||
                       settle_by_triples(box, end, radii);
  // Every circle that is wanted holds all within this of the middle.
  const double held = radii.lower - spread;
  const auto covers = [&](const Point& seed) {
    return held > 0 && dot(seed - middle, seed - middle) < held * held;
  };
  if (!is_done &&
      std::ranges::none_of(std::span{seeds_}.last(std::min<std::size_t>(seeds_.size(), 32)), covers)) {
    // Many obstacles are about as near. The 64 decides only the speed.
    if (held > 64 * spread || (held > 0 && half_diagonal < max_error + rounding * size)) {
      walk_round(middle);
    } else if (half_diagonal > max_error) {
      const auto parts = parts_of(box);
      for (std::size_t left = parts.size(); const Box& part : parts) {
        const ProgressScope progress{one_of(left--)};
        visit(part, end, is_admitted || is_in_one_face);
      }
    } else {
      throw std::runtime_error{"the radius is too small beside the coordinates of the obstacles"};
    }
  }
  lists_.resize(end);
}

bool EmptyCircleSearch::settle_by_triples(const Box& box, std::size_t first, const Range& radii) {
  const std::span<const Listed> list = std::span{lists_}.subspan(first);
  const SegmentSet& set = *ground_.obstacles().set;
  SiteTriples triples{set, box, radii};
  // Nearly always, a longer list has too many sites.
  if (list.size() > 16 ||
      !std::ranges::all_of(list, [&](const Listed& listed) { return triples.add(listed.slot); }))
    return false;
  triples.offer_circles([&](const Disk& disk) {
    const Box centers = center_box(disk);
    const double smallest =
        disk.rough_radius() - disk.in<Interval>().radius.bound() - centers.width() - centers.height();
    const auto cuts = [&](const Listed& listed) {
      return distance_range(disk.rough_center(), set[listed.slot]).upper < smallest * (1 - rounding);
    };
    if (compare_radius(disk, min_radius_) < 0 || std::ranges::any_of(list, cuts)) return;
    const Circle circle = disk.rounded();
    found_.push_back({circle.radius, circle.center});
  });
  return true;
}

void EmptyCircleSearch::walk_round(const Point& seed) {
  diagram_.reset(ground_.obstacles());
  diagram_.begin_feature();
  MaximaCollector maxima{diagram_, {.count = all_maxima, .min_radius = min_radius_}};
  maxima.walk_round(seeds_.emplace_back(seed));
  for (const LocalMaximum& maximum : maxima.finish()) {
    const Circle circle = maximum.answer.disk.rounded();
    found_.push_back({circle.radius, circle.center});
  }
}

}  // namespace sepcircle::pack
