#include "plane/search/candidate_lists.h"

#include <cstring>
#include <numeric>

#include "numbers/processor.h"

namespace sepcircle {
namespace {

using Four = std::array<double, 4>;

/// `nearest_to_zero` for as many of the four points as a vector holds, from the `first`.
template <class Lanes>
[[gnu::always_inline]] inline void measure_lanes(const CandidateLists::PreparedSegment* prepared,
                                                 std::span<const std::uint16_t> list, const Four& xs,
                                                 const Four& ys, std::size_t first, Four* each,
                                                 Four& smallest) {
  const Lanes zero{};
  const Lanes one = zero + 1;
  Lanes x;
  Lanes y;
  Lanes best = zero + infinity;
  std::memcpy(&x, &xs[first], sizeof x);
  std::memcpy(&y, &ys[first], sizeof y);
  for (const std::uint16_t entry : list) {
    const auto& [start, along, inverse] = prepared[entry];
    const Lanes step_x = x - start.x;
    const Lanes step_y = y - start.y;
    Lanes fraction = (step_x * along.x + step_y * along.y) * inverse;
    fraction = fraction > zero ? fraction : zero;
    fraction = fraction < one ? fraction : one;
    const Lanes offset_x = step_x - fraction * along.x;
    const Lanes offset_y = step_y - fraction * along.y;
    const Lanes squared = offset_x * offset_x + offset_y * offset_y;
    best = squared < best ? squared : best;
    std::memcpy(&(*each++)[first], &squared, sizeof squared);
  }
  std::memcpy(&smallest[first], &best, sizeof best);
}

#if defined(__x86_64__)
[[gnu::target("avx")]] void measure_with_avx(const CandidateLists::PreparedSegment* prepared,
                                             std::span<const std::uint16_t> list, const Four& xs,
                                             const Four& ys, Four* each, Four& smallest) {
  using Lanes [[gnu::vector_size(32)]] = double;
  measure_lanes<Lanes>(prepared, list, xs, ys, 0, each, smallest);
}
#endif

void measure_four(const CandidateLists::PreparedSegment* prepared, std::span<const std::uint16_t> list,
                  const Four& xs, const Four& ys, Four* each, Four& smallest) {
#if defined(__x86_64__)
  if (uses_avx_and_fma) return measure_with_avx(prepared, list, xs, ys, each, smallest);
#endif
  using Lanes [[gnu::vector_size(16)]] = double;
  for (const std::size_t first : {0U, 2U})
    measure_lanes<Lanes>(prepared, list, xs, ys, first, each, smallest);
}

}  // namespace

CandidateLists::CandidateLists(const SegmentSet& set, const Box& bounds)
    : entries_(16 * set.size(), boost::container::default_init),
      used_{set.size()},
      squared_distances_(set.size(), boost::container::default_init),
      clearance_{set[0].clearance} {
  prepared_.reserve(set.size());
  for (const Segment& segment : set.segments()) {
    const Point along = segment.b - segment.a;
    prepared_.push_back({segment.a, along, 1 / (dot(along, along) + 0x1p-1020)});
  }
  std::iota(entries_.begin(), entries_.begin() + std::ssize(prepared_), 0);
  // The bound of `distance_range`, for the furthest that both ends can be from a point.
  Box all = bounds;
  all.add(set.tree().bounds());
  error_ = rounding * (2 * (all.width() + all.height()) + clearance_) + 2 * underflow_bound;
}

std::array<Range, 4> CandidateLists::measure(const List& list, const std::array<Point, 4>& points) {
  measured_ = list;
  Four smallest{};
  measure_four(prepared_.data(), slots(list), {points[0].x, points[1].x, points[2].x, points[3].x},
               {points[0].y, points[1].y, points[2].y, points[3].y}, squared_distances_.data(), smallest);
  std::array<Range, 4> clearance_radii;
  std::ranges::transform(smallest, clearance_radii.begin(), [&](double squared) {
    const double clearance_radius = std::sqrt(squared) - clearance_;
    return Range{clearance_radius - error_, clearance_radius + error_};
  });
  return clearance_radii;
}

CandidateLists::List CandidateLists::narrow(std::size_t point, double reach) {
  if (used_ + measured_.size > entries_.size())
    entries_.resize(2 * entries_.size(), boost::container::default_init);
  const double distance = (reach + clearance_ + error_) * (1 + rounding);
  List list{static_cast<std::uint32_t>(used_), 0};
  std::uint16_t* const kept = entries_.data() + used_;
  for (const Four* squared = squared_distances_.data(); const std::uint16_t slot : slots(measured_)) {
    kept[list.size] = slot;
    list.size += static_cast<std::uint32_t>((*squared++)[point] <= distance * distance);
  }
  used_ += list.size;
  return list;
}

}  // namespace sepcircle
