#include "engines/peak_search.h"

#include <cmath>
#include <stdexcept>

#include "geometry/convex_hull.h"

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
void flood_every_face(Peaks& peaks) {
  const ObstacleView& obstacles = peaks.diagram().obstacles();
  std::vector<std::uint8_t> met(obstacles.set->size());  // A bit for each side, or both for a point.
  const Peaks::EdgeWatcher note = [&](const Vertex& start, std::uint32_t gap, const Vertex& /*end*/) {
    for (const SiteRef site : {start.touches[gap].after, start.end_of(gap).before}) {
      if (site.is_line()) met[site.place()] |= site.starts_at_b() ? 2U : 1U;
      if (!site.is_infinity() && (*obstacles.set)[site.place()].a == (*obstacles.set)[site.place()].b)
        met[site.place()] = 3;
    }
  };
  peaks.diagram().begin_traversal();
  for (std::uint32_t place = 0; place < met.size(); ++place) {
    const Segment& segment = (*obstacles.set)[place];
    if (segment.a == segment.b) {
      if (met[place] == 0) peaks.flood(Seed::at(segment.a), note);
      continue;
    }
    const std::vector<double> shares = shares_cut(obstacles, segment);
    if (shares.size() == 2 && met[place] == 3) continue;
    for (std::size_t i = 1; i < shares.size(); ++i)
      peaks.flood({&segment.a, &segment.b, (shares[i - 1] + shares[i]) / 2}, note);
  }
}

/// One clearance for all obstacles moves no centre, so the peaks without it say where to walk.
void walk_round_bare_peaks(Peaks& peaks) {
  const std::span<const Segment> covered = peaks.diagram().set().segments();
  std::vector<Segment> segments{covered.begin(), covered.end()};
  for (Segment& segment : segments) segment.clearance = 0;
  const SegmentSet bare{std::move(segments)};
  Diagram diagram{{&bare}};
  Peaks guide{diagram, peaks.options()};
  flood_every_face(guide);
  for (const Peak& peak : guide.finish()) peaks.walk_round(peak.answer.disk.rounded().center);
}

class BoxSearch {
 public:
  /// If no flood can follow, it must finish by itself: it counts contacts to drop boxes, and stops at a least
  /// size.
  BoxSearch(Peaks& peaks, bool is_last_resort)
      : peaks_{peaks},
        obstacles_{peaks.diagram().obstacles()},
        centers_{peaks.options().centers},
        is_last_resort_{is_last_resort} {}

  /// False if that many boxes were not enough.
  bool run(const Box& bounds, std::size_t most_boxes) {
    add(bounds, nullptr);
    smallest_ = 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high));
    if (is_last_resort_) smallest_ = std::max(smallest_, 0x1p-27 * (bounds.width() + bounds.height()));
    for (std::size_t boxes = 0; !queue_.empty() && queue_.top().most >= peaks_.floor(); ++boxes) {
      if (boxes > most_boxes) return false;
      const Patch patch = queue_.top();
      queue_.pop();
      if (!settle(patch)) split(patch);
      if (is_stuck_) return false;
    }
    return true;
  }

 private:
  struct Patch {
    Box box;
    Point middle;
    double spread = 0;          // No point of the box is further from the middle.
    Range room{};               // Round the middle.
    double most = 0;            // No circle centred in the box is larger.
    std::uint32_t nearest = 0;  // The place of the obstacle nearest to the middle.
    bool is_admitted = false;
    bool is_in_region = false;  // Wholly.

    friend bool operator<(const Patch& a, const Patch& b) { return a.most < b.most; }
  };

  static double distance(const Point& a, const Point& b) {
    return std::sqrt(dot(a - b, a - b)) * (1 + rounding) + underflow_bound;
  }

  void add(const Box& box, const Patch* parent) {
    Patch patch{box, box.center()};
    patch.spread = distance(box.low, box.high) / 2 + rounding * norm1(patch.middle);
    patch.is_in_region = centers_ == nullptr || (parent != nullptr && parent->is_in_region);
    bool middle_in_region = patch.is_in_region;
    if (!patch.is_in_region) {
      middle_in_region = centers_->holds_center_of(dot_at(patch.middle));
      if (nearest_range({&centers_->outline()}, patch.middle).least > patch.spread) {
        if (!middle_in_region) return;
        patch.is_in_region = true;
      }
    }
    patch.nearest = parent != nullptr ? parent->nearest : 0;
    patch.room = nearest_range(obstacles_, patch.middle, patch.nearest,
                               (peaks_.floor() - patch.spread) * (1 - rounding));
    patch.most = patch.room.most + patch.spread;
    if (patch.most < peaks_.floor() || patch.most <= 0) return;
    if (patch.room.least > 0) {
      const bool same_face = parent != nullptr && parent->room.least + patch.room.least > parent->spread &&
                             parent->room.least > 0;
      patch.is_admitted = same_face ? parent->is_admitted : peaks_.admits(dot_at(patch.middle));
      if (!patch.is_admitted) patch.most = patch.spread - patch.room.least;
      if (patch.is_admitted && middle_in_region) peaks_.note_radius(patch.room.least);
    }
    if (patch.most > 0 && patch.most >= peaks_.floor()) queue_.push(patch);
  }

  void split(const Patch& patch) {
    const Box& box = patch.box;
    const bool across = box.width() > box.height() / 2;
    const bool along = box.height() > box.width() / 2;
    for (int column = 0; column <= static_cast<int>(across); ++column) {
      for (int row = 0; row <= static_cast<int>(along); ++row) {
        Box part = box;
        if (across) (column == 0 ? part.high : part.low).x = patch.middle.x;
        if (along) (row == 0 ? part.high : part.low).y = patch.middle.y;
        add(part, &patch);
      }
    }
  }

  /// Whether the patch needs no more splitting.
  bool settle(const Patch& patch) {
    const double least = std::max(peaks_.floor(), patch.room.least - patch.spread);
    const auto recent = std::span{walked_}.last(std::min<std::size_t>(walked_.size(), 32));
    const auto covers = [&](const Point& seed) {
      return distance(seed, patch.middle) + patch.spread < least;
    };
    if (std::ranges::any_of(recent, covers)) return true;
    // A walk costs as much as dozens of boxes, so boxes first get the chance to rule it out.
    const double worth_a_walk = peaks_.options().count == 1 ? least / 12 : least;
    if (patch.spread < worth_a_walk && patch.room.least > 0) {
      if (patch.is_admitted) peaks_.walk_round(walked_.emplace_back(patch.middle));
      return true;
    }
    if (patch.spread < smallest_ || !(patch.box.width() + patch.box.height() > 0)) {
      is_stuck_ = !is_last_resort_;
      return true;
    }
    return is_last_resort_ && patch.spread > peaks_.floor() && !has_enough_contacts(patch);
  }

  /// A peak touches three obstacles, or two if its centre is on the region's outline.
  [[nodiscard]] bool has_enough_contacts(const Patch& patch) const {
    const std::size_t enough = patch.is_in_region ? 3 : 2;
    boost::container::small_vector<Segment, 3> distinct;
    DiskZone zone{patch.middle, std::max(patch.room.most, 0.0) + 2 * patch.spread};
    obstacles_.search(zone, patch.middle, [&](std::uint32_t /*place*/, const Segment& segment) {
      if (distinct.size() == enough) return;
      if (distance_range(patch.middle, segment).least > std::max(patch.room.most, 0.0) + 2 * patch.spread)
        return;
      const auto overlaps = [&](const Segment& seen) {
        return seen.clearance == segment.clearance && seen.a != seen.b &&
               orientation(seen.a, seen.b, segment.a) == 0 && orientation(seen.a, seen.b, segment.b) == 0 &&
               segments_meet(seen.a, seen.b, segment.a, segment.b);
      };
      if (std::ranges::none_of(distinct, overlaps)) distinct.push_back(segment);
      if (distinct.size() == enough) zone = {patch.middle, 0};
    });
    return distinct.size() == enough;
  }

  Peaks& peaks_;
  const ObstacleView& obstacles_;
  const CenterRegion* centers_;
  bool is_last_resort_;
  std::priority_queue<Patch> queue_;
  std::vector<Point> walked_;
  double smallest_ = 0;
  bool is_stuck_ = false;
};

/// The middle of the polygon's widest stretch along one level line: in it, unless rounding spoils that.
Point interior_guess(const SegmentSet& set) {
  const Box& bounds = set.tree().bounds();
  const double y =
      bounds.low.y + 0.4871 * bounds.height();  // Off the middle, where shapes are often degenerate.
  boost::container::small_vector<double, 16> cuts;
  for (const Segment& edge : set.segments()) {
    if ((edge.a.y > y) != (edge.b.y > y))
      cuts.push_back(edge.a.x + (y - edge.a.y) / (edge.b.y - edge.a.y) * (edge.b.x - edge.a.x));
  }
  std::sort(cuts.begin(), cuts.end());
  Point guess = bounds.center();
  double widest = 0;
  for (std::size_t i = 0; i + 1 < cuts.size(); i += 2) {
    if (cuts[i + 1] - cuts[i] > widest) {
      widest = cuts[i + 1] - cuts[i];
      guess = {cuts[i] + 0.4871 * widest, y};
    }
  }
  return guess;
}

/// Floods one face, and tells whether it was the whole polygon: it met every edge, and no two that cross.
bool flood_simple_polygon(Peaks& peaks) {
  const SegmentSet& set = peaks.diagram().set();
  struct {
    std::vector<bool> met;
    bool crossed = false;
  } seen{std::vector<bool>(set.size())};
  const Point guess = interior_guess(set);
  peaks.diagram().begin_traversal();
  peaks.flood(Seed::at(guess), [&seen](const Vertex& start, std::uint32_t gap, const Vertex& end) {
    for (const SiteRef site : {start.touches[gap].after, start.end_of(gap).before}) {
      if (site.is_line()) seen.met[site.place()] = true;
    }
    seen.crossed = seen.crossed || end.disk.recipe().kind == Recipe::Kind::tip;
  });
  return !seen.crossed && std::ranges::find(seen.met, false) == seen.met.end();
}

/// By the even-odd rule, for a centre that is on no edge.
bool is_within_rings(const SegmentSet& edges, const Disk& disk) {
  if (disk.is_half_plane()) return false;
  Box ray = center_box(disk);
  ray.high.x = infinity;
  bool odd = false;
  edges.tree().search(ray, [&](std::uint32_t place) {
    if (ray.meets(Box::around(edges[place]))) odd = odd != ray_crosses(disk, edges[place]).value_or(false);
  });
  return odd;
}

/// Moves a circle from the end of its slide to the middle, where it touches only the two walls.
void center_in_slide(Diagram& diagram, const Gap& slide, Circle& circle) {
  Gap end = diagram.follow(*slide.vertex, slide.index);
  while (end.vertex->gaps() == 2 && end.vertex->slides_into(1 - end.index))
    end = diagram.follow(*end.vertex, 1 - end.index);
  const Point other = end.vertex->disk.rounded().center;
  circle.center = {(circle.center.x + other.x) / 2, (circle.center.y + other.y) / 2};
  circle.contacts.clear();
  const Edge walls = Edge::through(diagram.set(), *slide.vertex, slide.index);
  for (const Site& wall : {walls.a, walls.b}) {
    const Point point = contact_point(circle, wall);
    const SiteRef source = nearest_obstacle(diagram.obstacles(), Seed::at(point))->site;
    circle.contacts.push_back({point, Side::obstacle, diagram.set().number(source.place())});
  }
  std::ranges::sort(circle.contacts, {}, &Contact::segment);
}

}  // namespace

void search_peaks(Peaks& peaks, const Box& bounds) {
  const SegmentSet& set = peaks.diagram().set();
  if (set.size() == 0 || bounds.is_empty()) return;
  if (std::ranges::any_of(set.segments(),
                          [&](const Segment& s) { return s.clearance != set[0].clearance; })) {
    if (BoxSearch{peaks, true}.run(bounds, 2'000'000 + 2000 * set.size())) return;
    throw std::runtime_error{
        "the clearances leave gaps too long and thin to search: try slightly different ones"};
  }
  if (peaks.options().count != every_peak && BoxSearch{peaks, false}.run(bounds, 200 + 4 * set.size()))
    return;
  if (set.has_clearance()) {
    walk_round_bare_peaks(peaks);
  } else {
    flood_every_face(peaks);
  }
}

std::vector<Circle> find_inscribed(const Polygon& polygon, double clearance, PeakOptions options,
                                   const std::stop_token& stop) {
  constexpr std::size_t edges_worth_boxes = 12;
  std::vector<Segment> edges;
  edges.reserve(polygon.empty() ? 0 : polygon.front().size());
  for (const Ring& ring : polygon) append_ring(ring, 0, clearance, edges);
  const SegmentSet set{std::move(edges)};
  options.admits = [&set](const Disk& disk) { return is_within_rings(set, disk); };

  thread_local Diagram diagram{{}};
  diagram.reset({&set});
  diagram.begin_feature(stop);
  const bool floods = clearance == 0 && (set.size() <= edges_worth_boxes || options.count == every_peak);
  Peaks peaks{diagram, std::move(options)};
  if (!floods || !flood_simple_polygon(peaks)) search_peaks(peaks, set.tree().bounds());

  std::vector<Circle> circles;
  for (const Peak& peak : peaks.finish()) {
    circles.push_back(to_circle(peak.answer, diagram.obstacles()));
    if (peak.slide.vertex != nullptr) center_in_slide(diagram, peak.slide, circles.back());
  }
  return circles;
}

}  // namespace sepcircle
