#include "geometry/packed_tree.h"

#include <algorithm>
#include <cstring>
#include <span>

#include "numbers/processor.h"
#include "work/parallel.h"
#include "work/progress.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace sepcircle {
namespace {

struct Entry {
  Point center;
  std::uint32_t item = 0;
};

/// Moves the `count` least entries along an axis to the front. It does what std::nth_element does in half the
/// time, since no branch depends on a comparison.
void select_least(std::span<Entry> entries, std::size_t count, double Point::*axis) {
  const auto is_less = [axis](const Entry& a, const Entry& b) {
    const double own = a.center.*axis;
    return all_true(own <= b.center.*axis, !all_true(own == b.center.*axis, a.item >= b.item));
  };
  // Where the pivots are unlucky, the standard library takes over, and bounds the time.
  for (auto rounds = 2 * std::bit_width(entries.size()); count > 0 && count < entries.size(); --rounds) {
    if (rounds == 0)
      return void(
          std::ranges::nth_element(entries, entries.begin() + std::ssize(entries.first(count)), is_less));
    Entry& one = entries[entries.size() / 6];
    Entry& two = entries[entries.size() / 2];
    Entry& three = entries[entries.size() * 5 / 6];
    std::swap(is_less(one, two) != is_less(one, three)   ? one
              : is_less(one, two) == is_less(two, three) ? two
                                                         : three,
              entries.back());
    const Entry pivot = entries.back();
    std::size_t less = 0;
    for (Entry& entry : entries.first(entries.size() - 1)) {
      const bool goes_first = is_less(entry, pivot);
      std::swap(entry, entries[less]);
      less += static_cast<std::size_t>(goes_first);
    }
    std::swap(entries.back(), entries[less]);
    entries = count <= less ? entries.first(less) : entries.subspan(less + 1);
    if (count > less) count -= less + 1;
  }
}

/// Halves the entries across their longer side, at a boundary between subtrees. Unlike a space-filling
/// curve on a grid, this is not upset by a few far-off items. No tie is left to the standard library, as
/// packing's choices follow the order, and must be the same on every platform.
void partition(std::span<Entry> entries) {
  if (entries.size() <= PackedTree::leaf_size) {
    std::ranges::sort(entries, {}, &Entry::item);
    return;
  }
  std::size_t subtree = PackedTree::leaf_size;
  while (subtree * PackedTree::fan_out < entries.size()) subtree *= PackedTree::fan_out;
  const std::size_t subtrees = (entries.size() + subtree - 1) / subtree;
  const std::size_t cut = subtrees / 2 * subtree;

  Box box;
  for (const Entry& entry : entries) box.add(entry.center);
  select_least(entries, cut, box.width() > box.height() ? &Point::x : &Point::y);
  const std::array halves{entries.first(cut), entries.subspan(cut)};
  constexpr std::size_t worth_a_thread = 1U << 14U;
  if (entries.size() < worth_a_thread) return void(std::ranges::for_each(halves, partition));
  const ProgressScope no_progress{0.0};
  parallel_for(2, [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) partition(halves.at(first));
  });
}

/// Two doubles fill one register of NEON or SSE2.
using Lanes [[gnu::vector_size(16)]] = double;

Lanes lanes_at(const double& first) {
  Lanes lanes;
  std::memcpy(&lanes, &first, sizeof lanes);
  return lanes;
}

Lanes larger_of(Lanes a, Lanes b) { return a > b ? a : b; }

template <class Node>
unsigned meeting_portably(const Node& node, const Box& box) {
  using Mask = decltype(Lanes{} < Lanes{});
  Mask open{};
  for (unsigned i = 0; i < PackedTree::fan_out; i += 2) {
    open |= (lanes_at(node.low_x[i]) <= box.high.x) & (lanes_at(node.high_x[i]) >= box.low.x) &
            (lanes_at(node.low_y[i]) <= box.high.y) & (lanes_at(node.high_y[i]) >= box.low.y) &
            Mask{1U << i, 2U << i};
  }
  return static_cast<unsigned>(open[0] | open[1]);
}

template <class Node>
unsigned survey_portably(const Node& node, const Box& box, const Point& focus, double* distances) {
  const unsigned open = meeting_portably(node, box);
  const auto gap = [](const double& low, const double& high, double at) {
    return larger_of(larger_of(lanes_at(low) - at, at - lanes_at(high)), Lanes{});
  };
  for (unsigned i = 0; i < PackedTree::fan_out; i += 2) {
    const Lanes x = gap(node.low_x[i], node.high_x[i], focus.x);
    const Lanes y = gap(node.low_y[i], node.high_y[i], focus.y);
    const Lanes squared = x * x + y * y;
    std::memcpy(distances + i, &squared, sizeof squared);
  }
  return open;
}

#if defined(__x86_64__)
template <class Node>
[[gnu::target("avx")]] inline unsigned meeting_with_avx(const Node& node, const Box& box) {
  unsigned open = 0;
  for (unsigned i = 0; i < PackedTree::fan_out; i += 4) {
    const __m256d meets_x =
        _mm256_and_pd(_mm256_cmp_pd(_mm256_loadu_pd(&node.low_x[i]), _mm256_set1_pd(box.high.x), _CMP_LE_OQ),
                      _mm256_cmp_pd(_mm256_loadu_pd(&node.high_x[i]), _mm256_set1_pd(box.low.x), _CMP_GE_OQ));
    const __m256d meets_y =
        _mm256_and_pd(_mm256_cmp_pd(_mm256_loadu_pd(&node.low_y[i]), _mm256_set1_pd(box.high.y), _CMP_LE_OQ),
                      _mm256_cmp_pd(_mm256_loadu_pd(&node.high_y[i]), _mm256_set1_pd(box.low.y), _CMP_GE_OQ));
    open |= static_cast<unsigned>(_mm256_movemask_pd(_mm256_and_pd(meets_x, meets_y))) << i;
  }
  return open;
}

template <class Node>
[[gnu::target("avx")]] unsigned survey_with_avx(const Node& node, const Box& box, const Point& focus,
                                                double* distances) {
  const unsigned open = meeting_with_avx(node, box);
  for (unsigned i = 0; i < PackedTree::fan_out; i += 4) {
    const __m256d low_x = _mm256_loadu_pd(&node.low_x[i]);
    const __m256d low_y = _mm256_loadu_pd(&node.low_y[i]);
    const __m256d high_x = _mm256_loadu_pd(&node.high_x[i]);
    const __m256d high_y = _mm256_loadu_pd(&node.high_y[i]);
    const __m256d x = _mm256_max_pd(_mm256_max_pd(low_x - focus.x, focus.x - high_x), _mm256_setzero_pd());
    const __m256d y = _mm256_max_pd(_mm256_max_pd(low_y - focus.y, focus.y - high_y), _mm256_setzero_pd());
    _mm256_storeu_pd(distances + i, x * x + y * y);
  }
  return open;
}
#endif

}  // namespace

std::vector<std::uint32_t> PackedTree::spatial_order(std::size_t count,
                                                     const std::function<Box(std::size_t)>& box_of) {
  std::vector<Entry> entries(count);
  for (std::uint32_t item = 0; item < count; ++item) entries[item] = {box_of(item).center(), item};
  partition(entries);
  std::vector<std::uint32_t> order(count);
  std::ranges::transform(entries, order.begin(), &Entry::item);
  return order;
}

void PackedTree::build(Boxes boxes) {
  // NaN fails every comparison, so no search opens a child that is empty or is not there.
  Node vacant{};
  vacant.low_x.fill(std::numeric_limits<double>::quiet_NaN());
  nodes_.clear();
  level_starts_.clear();
  nodes_.reserve(boxes.size() / (fan_out - 1) + std::bit_width(boxes.size()));
  while (boxes.size() > 1) {
    Boxes parents((boxes.size() + fan_out - 1) / fan_out);
    level_starts_.push_back(nodes_.size());
    nodes_.resize(nodes_.size() + parents.size(), vacant);
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (boxes[i].is_empty()) continue;
      Node& node = nodes_[level_starts_.back() + i / fan_out];
      node.low_x[i % fan_out] = boxes[i].low.x;
      node.low_y[i % fan_out] = boxes[i].low.y;
      node.high_x[i % fan_out] = boxes[i].high.x;
      node.high_y[i % fan_out] = boxes[i].high.y;
      parents[i / fan_out].add(boxes[i]);
    }
    boxes = std::move(parents);
  }
  if (!boxes.empty()) bounds_ = boxes.front();
}

unsigned PackedTree::survey(const Node& node, const Box& box) {
#if defined(__x86_64__)
  if (uses_avx_and_fma) return meeting_with_avx(node, box);
#endif
  return meeting_portably(node, box);
}

unsigned PackedTree::survey(const Node& node, const Box& box, const Point& focus,
                            std::array<double, fan_out>& distances) {
#if defined(__x86_64__)
  if (uses_avx_and_fma) return survey_with_avx(node, box, focus, distances.data());
#endif
  return survey_portably(node, box, focus, distances.data());
}

}  // namespace sepcircle
