#include "paper/cone_hierarchy.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <random>

namespace sepcircle {
namespace {

constexpr std::uint32_t none = ~0U;
/// The mean degree in a triangulated polygon is under 4, so over half the vertices have at most this.
constexpr std::size_t low_degree = 5;

/// Returns whether `d` is outside the circle through a, b and c, which are anticlockwise.
bool is_outside_circle(const Point& a, const Point& b, const Point& c, const Point& d) {
  return sign_of([&]<class T>(NumberType<T>) {
           const Vector<T> p = between<T>(d, a);
           const Vector<T> q = between<T>(d, b);
           const Vector<T> r = between<T>(d, c);
           return dot(p, p) * cross(q, r) + dot(q, q) * cross(r, p) + dot(r, r) * cross(p, q);
         }) < 0;
}

/// The furthest-site Delaunay triangulation by Chew's method: take the vertices out in random order, then put
/// them back in reverse.
class FurthestTriangulation {
 public:
  explicit FurthestTriangulation(std::span<const Point> hull) : hull_{hull}, outer_(hull.size(), none) {
    const auto count = static_cast<std::uint32_t>(hull.size());
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), std::mt19937{count});
    // Rounds that double in size keep the randomness that matters, and each can run along the hull, in memory
    // order.
    for (std::uint32_t end = count; end > 1; end /= 2)
      std::sort(order.begin() + end / 2, order.begin() + end);
    std::vector<std::uint32_t> previous(count);
    std::vector<std::uint32_t> next(count);
    for (std::uint32_t i = 0; i < count; ++i) previous[next[i] = (i + 1) % count] = i;
    for (std::uint32_t i = count - 1; i >= 2; --i) {
      next[previous[order[i]]] = next[order[i]];
      previous[next[order[i]]] = previous[order[i]];
    }
    for (std::uint32_t i = 2; i < count; ++i) insert(previous[order[i]], order[i], next[order[i]]);
  }

  [[nodiscard]] std::vector<std::pair<std::uint32_t, std::uint32_t>> links() const {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> links;
    for (std::uint32_t side = 0; side < starts_.size(); ++side) {
      if (twins_[side] > side) links.emplace_back(starts_[side], starts_[following(side)]);
    }
    return links;
  }

 private:
  static std::uint32_t following(std::uint32_t side) { return side % 3 == 2 ? side - 2 : side + 1; }

  void pair_up(std::uint32_t side, std::uint32_t twin) {
    twins_[side] = twin;
    (twin == none ? outer_[starts_[side]] : twins_[twin]) = side;
  }

  std::uint32_t add_triangle(const std::array<std::uint32_t, 3>& corners) {
    if (vacant_.empty()) {
      vacant_.push_back(static_cast<std::uint32_t>(starts_.size()));
      starts_.resize(starts_.size() + 3);
      twins_.resize(starts_.size());
    }
    const std::uint32_t first = vacant_.back();
    vacant_.pop_back();
    std::ranges::copy(corners, starts_.begin() + first);
    return first;
  }

  void insert(std::uint32_t before, std::uint32_t vertex, std::uint32_t after) {
    std::uint32_t spoke = none;
    for (pending_ = {{before, after, outer_[before]}}; !pending_.empty();) {
      const auto [from, to, side] = pending_.back();
      pending_.pop_back();
      if (side != none) {
        const std::uint32_t last = following(following(side));
        if (is_outside_circle(hull_[from], hull_[to], hull_[starts_[last]], hull_[vertex])) {
          pending_.push_back({starts_[last], to, twins_[following(side)]});
          pending_.push_back({from, starts_[last], twins_[last]});
          vacant_.push_back(side - side % 3);
          continue;
        }
      }
      const std::uint32_t first = add_triangle({from, vertex, to});
      pair_up(first, spoke);
      pair_up(first + 2, side);
      spoke = first + 1;
    }
    pair_up(spoke, none);
  }

  std::span<const Point> hull_;
  std::vector<std::uint32_t> starts_;  // Each triangle has three sides here.
  std::vector<std::uint32_t> twins_;
  std::vector<std::uint32_t> outer_;  // The side on the outline that starts at each vertex.
  std::vector<std::uint32_t> vacant_;
  std::vector<std::array<std::uint32_t, 3>> pending_;
};

/// Has the sign of how much further `to` is from the centre than `from`.
template <class T>
T gain(const Disk& disk, const Point& from, const Point& to) {
  const Vector<T> step = between<T>(from, to);
  if (disk.is_half_plane()) return -dot(step, disk.in<T>().center);
  return disk.scaled(dot(step, step)) - dot(step, disk.center_from<T>(from)) * T{2.0};
}

}  // namespace

ConeHierarchy::ConeHierarchy(std::span<const Point> hull) : hull_{hull}, levels_(1) {
  levels_[0].vertices.resize(hull.size());
  std::iota(levels_[0].vertices.begin(), levels_[0].vertices.end(), 0);
  levels_[0].connect(FurthestTriangulation{hull}.links());
  while (levels_.back().vertices.size() > 6) levels_.push_back(coarsen(levels_.back()));
}

void ConeHierarchy::Level::connect(const std::vector<Link>& links) {
  fan_starts.assign(vertices.size() + 1, 0);
  for (const auto& [a, b] : links) {
    ++fan_starts[a];
    ++fan_starts[b];
  }
  std::partial_sum(fan_starts.begin(), fan_starts.end(), fan_starts.begin());
  fans.resize(2 * links.size());
  for (const auto& [a, b] : links) {
    fans[--fan_starts[a]] = b;
    fans[--fan_starts[b]] = a;
  }
  for (std::uint32_t i = 0; i < vertices.size(); ++i) {
    std::sort(fans.begin() + fan_starts[i], fans.begin() + fan_starts[i + 1],
              // The subtraction wraps round on purpose.
              [i](std::uint32_t a, std::uint32_t b) { return a - i < b - i; });
  }
}

void ConeHierarchy::fill_hole(const Level& level, std::span<const std::uint32_t> rim,
                              std::vector<Link>& links) const {
  if (rim.size() < 3) return;
  links.emplace_back(rim.front(), rim.back());
  const auto point = [&](std::size_t i) { return hull_[level.vertices[rim[i]]]; };
  std::size_t apex = 1;
  for (std::size_t i = 2; i + 1 < rim.size(); ++i) {
    if (is_outside_circle(point(0), point(apex), point(rim.size() - 1), point(i))) apex = i;
  }
  fill_hole(level, rim.first(apex + 1), links);
  fill_hole(level, rim.subspan(apex), links);
}

ConeHierarchy::Level ConeHierarchy::coarsen(const Level& fine) const {
  Level coarse;
  std::vector<std::uint32_t> above(fine.vertices.size(), 0);
  std::vector<Link> links;
  for (std::uint32_t i = 0; i < above.size(); ++i) {
    const auto fan = fine.fan(i);
    if (fan.size() <= low_degree &&
        std::ranges::none_of(fan, [&](std::uint32_t j) { return above[j] == none; })) {
      above[i] = none;
      fill_hole(fine, fan, links);
    } else {
      above[i] = static_cast<std::uint32_t>(coarse.below.size());
      coarse.below.push_back(i);
      coarse.vertices.push_back(fine.vertices[i]);
    }
  }
  for (const std::uint32_t i : coarse.below) {
    for (const std::uint32_t j : fine.fan(i)) {
      if (i < j && above[j] != none) links.emplace_back(i, j);
    }
  }
  for (auto& [a, b] : links) std::tie(a, b) = std::pair{above[a], above[b]};
  coarse.connect(links);
  return coarse;
}

bool ConeHierarchy::descend(Cursor& at) const {
  if (at.level == 0) return false;
  at = {at.level - 1, levels_[at.level].below[at.index]};
  return true;
}

void ConeHierarchy::climb(Cursor& at, const Disk& disk) const {
  const Level& level = levels_[at.level];
  const auto point = [&](std::uint32_t index) -> const Point& { return hull_[level.vertices[index]]; };
  for (;;) {
    const Point& from = point(at.index);
    std::span<const std::uint32_t> fan = level.fan(at.index);
    std::array<std::uint32_t, 3> extremes{};
    if (fan.size() > 2 * low_degree) {
      // Inverted about the vertex, its neighbours form a convex chain, along which gain over squared distance
      // is linear. So the greatest is at an end or at the one peak.
      const auto rises = [&](const std::uint32_t& index) {
        const Point& here = point(index);
        const Point& next = point(*(&index + 1));
        return sign_of([&]<class T>(NumberType<T>) {
                 return gain<T>(disk, from, next) * dot(between<T>(from, here), between<T>(from, here)) -
                        gain<T>(disk, from, here) * dot(between<T>(from, next), between<T>(from, next));
               }) > 0;
      };
      extremes = {*std::partition_point(fan.begin(), fan.end() - 1, rises), fan.front(), fan.back()};
      fan = extremes;
    }
    const auto further = std::ranges::find_if(fan, [&](std::uint32_t index) {
      return sign_of([&]<class T>(NumberType<T>) { return gain<T>(disk, from, point(index)); }) > 0;
    });
    if (further == fan.end()) return;
    at.index = *further;
  }
}

}  // namespace sepcircle
