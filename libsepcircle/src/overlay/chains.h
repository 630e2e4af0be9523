/// Many short lines in one block of memory, each with what lies on its two sides.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle::overlay {

using Index = std::uint32_t;
/// The name of an area. The chains that have it on one side must join up into closed rings.
using Label = std::uint32_t;
/// No position, or no area.
inline constexpr std::uint32_t none = UINT32_MAX;

struct Marks {
  Label left = none;
  Label right = none;
  Index tag = none;  ///< The caller's own number, which all pieces of the chain keep.
  friend bool operator==(const Marks&, const Marks&) = default;
};

/// No chain repeats a point at once. A chain of just one point is a dot.
struct Chains {
  std::vector<Point> points;
  std::vector<Index> starts{0};  ///< The position of each chain's first point, and then the number of points.
  std::vector<Marks> marks;

  [[nodiscard]] Index size() const { return static_cast<Index>(marks.size()); }
  [[nodiscard]] std::span<const Point> operator[](Index chain) const {
    return {points.data() + starts[chain], points.data() + starts[chain + 1]};
  }

  void start(const Point& point, const Marks& own) {
    points.push_back(point);
    starts.push_back(static_cast<Index>(points.size()));
    marks.push_back(own);
  }

  /// Continues the last chain.
  void extend(const Point& point) {
    if (point == points.back()) return;
    points.push_back(point);
    ++starts.back();
  }

  void add(std::span<const Point> line, const Marks& own) {
    if (line.empty()) return;
    start(line.front(), own);
    for (const Point& point : line) extend(point);
  }

  void add_ring(std::span<const Point> ring, const Marks& own) {
    add(ring, own);
    if (!ring.empty()) extend(ring.front());
  }

  /// Adds all of some other chains, with the marks that `convert` makes of theirs.
  template <class Convert>
  void append(const Chains& more, const Convert& convert) {
    const Index before = starts.back();
    points.insert(points.end(), more.points.begin(), more.points.end());
    for (Index chain = 0; chain < more.size(); ++chain) {
      starts.push_back(before + more.starts[chain + 1]);
      marks.push_back(convert(more.marks[chain]));
    }
  }
};

/// A few consecutive points of one chain. Trees hold runs, since there are far fewer of them than segments.
struct Run {
  Index first = 0;
  Index last = 0;
  Index chain = 0;

  [[nodiscard]] std::span<const Point> in(const Chains& chains) const {
    return std::span{chains.points}.subspan(first, last - first + 1);
  }
};

/// Returns the runs of the chains that pass a test, in order.
template <class Test>
std::vector<Run> runs_of(const Chains& chains, const Test& is_wanted) {
  constexpr Index most_segments = 8;  // The number decides only the speed.
  std::vector<Run> runs;
  for (Index chain = 0; chain < chains.size(); ++chain) {
    if (!is_wanted(chain)) continue;
    const Index last = chains.starts[chain + 1] - 1;
    Index first = chains.starts[chain];
    do {
      runs.push_back({first, std::min(first + most_segments, last), chain});
    } while ((first += most_segments) < last);
  }
  return runs;
}

}  // namespace sepcircle::overlay
