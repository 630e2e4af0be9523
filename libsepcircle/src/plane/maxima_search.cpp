#include "plane/maxima_search.h"

#include <cmath>
#include <stdexcept>

#include "geometry/convex_hull.h"
#include "plane/box_search.h"

namespace sepcircle {
namespace {

/// Where along a segment others cross or touch it, roughly.
std::vector<double> shares_cut(const ObstacleView& obstacles, const Segment& segment) {
  std::vector<double> shares{0, 1};
  const Point along = segment.b - segment.a;
  const Point across{-along.y, along.x};
  obstacles.search(Box::around(segment), [&](std::uint32_t /*place*/, const Segment& other) {
    if (!cuts_hull(other.a, other.b, std::array{segment.a, segment.b})) return;
    const Point first = other.a - segment.a;
    const Point last = other.b - segment.a;
    const double cut = dot(first, across) / (dot(first, across) - dot(last, across));
    for (const double at : {std::isfinite(cut) ? cut : 0, std::isfinite(cut) ? cut : 1}) {
      const double share = ((1 - at) * dot(first, along) + at * dot(last, along)) / dot(along, along);
      if (share > 0 && share < 1) shares.push_back(share);
    }
  });
  std::ranges::sort(shares);
  shares.erase(std::unique(shares.begin(), shares.end()), shares.end());
  return shares;
}

/// Every face borders on a piece of some obstacle, unless clearances cover the obstacles.
void flood_every_face(MaximaCollector& maxima) {
  const ObstacleView& obstacles = maxima.diagram().obstacles();
  std::vector<std::uint8_t> met(obstacles.set->size());  // A bit for each side, or both for a point.
  const MaximaCollector::EdgeWatcher note = [&](const Vertex& start, std::uint32_t gap,
                                                const Vertex& /*end*/) {
    for (const SiteRef site : {start.touches[gap].after, start.end_of(gap).before}) {
      if (site.is_line()) met[site.place()] |= site.starts_at_b() ? 2U : 1U;
      if (!site.is_infinity() && (*obstacles.set)[site.place()].a == (*obstacles.set)[site.place()].b)
        met[site.place()] = 3;
    }
  };
  maxima.diagram().begin_traversal();
  for (std::uint32_t place = 0; place < met.size(); ++place) {
    const Segment& segment = (*obstacles.set)[place];
    if (segment.a == segment.b) {
      if (met[place] == 0) maxima.flood(Seed::at(segment.a), note);
      continue;
    }
    const std::vector<double> shares = shares_cut(obstacles, segment);
    if (shares.size() == 2 && met[place] == 3) continue;
    for (std::size_t i = 1; i < shares.size(); ++i)
      maxima.flood({&segment.a, &segment.b, (shares[i - 1] + shares[i]) / 2}, note);
  }
}

/// One clearance for all obstacles moves no centre, so the maxima without it say where to walk.
void walk_round_bare_maxima(MaximaCollector& maxima) {
  const std::span<const Segment> covered = maxima.diagram().set().segments();
  std::vector<Segment> segments{covered.begin(), covered.end()};
  for (Segment& segment : segments) segment.clearance = 0;
  const SegmentSet bare{std::move(segments)};
  Diagram diagram{{&bare}};
  MaximaCollector guide{diagram, maxima.options()};
  flood_every_face(guide);
  for (const LocalMaximum& maximum : guide.finish()) maxima.walk_round(maximum.answer.disk.rounded().center);
}

}  // namespace

void search_maxima(MaximaCollector& maxima, const Box& bounds) {
  const SegmentSet& set = maxima.diagram().set();
  if (set.size() == 0 || bounds.is_empty()) return;
  if (std::ranges::any_of(set.segments(),
                          [&](const Segment& s) { return s.clearance != set[0].clearance; })) {
    if (search_boxes(maxima, bounds, 2'000'000 + 2000 * set.size(), true)) return;
    throw std::runtime_error{
        "the clearances leave gaps too long and thin to search: try slightly different ones"};
  }
  if (maxima.options().count != all_maxima && search_boxes(maxima, bounds, 200 + 4 * set.size(), false))
    return;
  if (set.has_clearance()) {
    walk_round_bare_maxima(maxima);
  } else {
    flood_every_face(maxima);
  }
}

}  // namespace sepcircle
