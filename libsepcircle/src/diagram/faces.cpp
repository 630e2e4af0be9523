#include "diagram/faces.h"

#include <cmath>

#include "diagram/free_outline.h"
#include "geometry/convex_hull.h"
#include "paper/junction.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

using Fractions = boost::container::small_vector<double, 8>;

/// Returns where along a segment others cross or touch it, roughly.
Fractions crossing_fractions(const ObstacleView& obstacles, const Segment& segment) {
  Fractions fractions{0, 1};
  const Point along = segment.b - segment.a;
  const Point across{-along.y, along.x};
  const Box box = Box::around(segment);
  obstacles.search(box, [&](std::uint32_t /*slot*/, const Segment& other) {
    if (&other == &segment || !box.meets(Box::around(other))) return;
    if (!cuts_hull(other.a, other.b, std::array{segment.a, segment.b})) return;
    const Point first = other.a - segment.a;
    const Point last = other.b - segment.a;
    const double cut = dot(first, across) / (dot(first, across) - dot(last, across));
    for (const double at : {std::isfinite(cut) ? cut : 0, std::isfinite(cut) ? cut : 1}) {
      const double fraction = ((1 - at) * dot(first, along) + at * dot(last, along)) / dot(along, along);
      if (fraction > 0 && fraction < 1) fractions.push_back(fraction);
    }
  });
  std::sort(fractions.begin(), fractions.end());
  fractions.erase(std::unique(fractions.begin(), fractions.end()), fractions.end());
  return fractions;
}

/// Walks round the Voronoi regions of the segments at some slots. Each piece of a segment, or of the outline
/// of its clearance, has a region with a connected border. That of an end leads on from those of the segments
/// there.
class Flood {
 public:
  Flood(const ObstacleView& obstacles, std::size_t first, std::size_t end, const FloodFrom& flood)
      : flood_{flood},
        obstacles_{obstacles},
        set_{*obstacles_.set},
        first_{static_cast<std::uint32_t>(first)},
        end_{static_cast<std::uint32_t>(end)},
        met_(4 * (end - first)) {
    hooks_.on_edge = [this](const Vertex& start, std::uint32_t free_arc, const Vertex& /*end*/) {
      note_met(start.touches[free_arc].after);
      note_met(start.end_of(free_arc).before);
    };
    hooks_.on_refusal = [this](const Disk& disk) { refused_.push_back(disk); };
    if (end - first < set_.size()) hooks_.is_wanted = [this](SiteRef site) { return is_on_own(site); };
    for (const Segment& segment : set_.segments().subspan(first, end - first))
      bounds_.add(Box::around(segment));
  }

  void run() {
    for (std::uint32_t slot = first_; slot < end_; ++slot) {
      check_stop();
      advance_progress(one_of(end_ - slot));
      if (set_.repeats().is_hidden(slot)) continue;
      const Segment& segment = set_[slot];
      const bool is_near_arc = set_.has_arcs() && meets_arc(Box::around(segment));
      if (segment.a == segment.b && segment.clearance == 0) {
        if (!has_met(slot, Site::point(segment.a, 0)) && !has_met(slot, Site::point(segment.b, 0)))
          enter(Seed::at(segment.a));
      } else if (set_.has_clearance() || is_near_arc) {
        enter_beside_outline(slot, is_near_arc);
      } else {
        enter_on_segment(slot);
      }
    }
  }

 private:
  [[nodiscard]] bool is_own(std::uint32_t slot) const { return slot >= first_ && slot < end_; }

  /// Returns whether a site may lie on one of the segments at those slots. Of equal sites, a walk names just
  /// one.
  [[nodiscard]] bool is_on_own(SiteRef ref) const {
    if (ref.is_infinity() || is_own(ref.slot())) return !ref.is_infinity();
    const Site site = set_.site(ref);
    const Box box = Box::around(std::array{*site.from, site.is_line() ? *site.to : *site.from});
    if (!bounds_.meets(box)) return false;
    bool meets = false;
    const auto note = [&](std::uint32_t slot) {
      meets = meets || (is_own(slot) && box.meets(Box::around(set_[slot])));
    };
    set_.tree().search(box, note);
    for (const PackedTree& annex : set_.annexes()) annex.search(box, note);
    return meets;
  }

  [[nodiscard]] bool meets_arc(const Box& box) const {
    bool meets = false;
    obstacles_.search(box, [&](std::uint32_t slot, const Segment& other) {
      meets = meets || (set_.is_arc(slot) && box.meets(Box::around(other)));
    });
    return meets;
  }

  [[nodiscard]] bool has_met(std::uint32_t slot, const Site& site) const {
    return is_own(slot) && met_[set_.ref(slot, site).code() - 4 * first_];
  }

  void note_met(SiteRef site) {
    if (is_own(site.slot())) met_[site.code() - 4 * first_] = true;
  }

  void enter(const Seed& seed, const Site& passed_over = {}) {
    hooks_.passed_over = passed_over;
    refused_.clear();
    flood_(seed, hooks_);
  }

  void enter_on_segment(std::uint32_t slot) {
    const Segment& segment = set_[slot];
    const Site left = Site::line(segment.a, segment.b, 0);
    const Fractions fractions = crossing_fractions(obstacles_, segment);
    const auto is_done = [&](const Site& side) { return has_met(slot, side) || has_twin_that_met(side); };
    // No edge names the outer side of a segment on the hull, so that alone must not lead in again on the
    // other.
    const bool is_left_done = fractions.size() == 2 && is_done(left);
    const bool is_right_done = fractions.size() == 2 && is_done(left.reversed());
    if (is_left_done && is_right_done) return;
    const Site done = is_left_done ? left : is_right_done ? left.reversed() : Site{};
    for (std::size_t i = 1; i < fractions.size(); ++i)
      enter({&segment.a, &segment.b, (fractions[i - 1] + fractions[i]) / 2}, done);
    if (fractions.size() > 2 || set_.has_arcs()) return;
    for (const Disk& disk : refused_) {
      if (disk.is_half_plane()) continue;
      const Site side = center_side(disk, segment.a, segment.b) > 0 ? left : left.reversed();
      if (!has_met(slot, side)) pass_over_face({slot, side.from, side.to});
    }
  }

  /// Of equal sites, a walk names just one. The free part of a circle round an end lies on every cap there.
  [[nodiscard]] bool has_twin_that_met(const Site& site) const {
    bool has_twin = false;
    obstacles_.search(Box{*site.from, *site.from}, [&](std::uint32_t slot, const Segment& /*other*/) {
      const Site line = set_.line(slot);
      for (const Site& own : {line, line.reversed(), line.start(), line.end()})
        has_twin = has_twin || (own == site && has_met(slot, own));
    });
    return has_twin;
  }

  /// A face that is refused, such as the inside of a solid, need not be tried from its other edges nearby.
  void pass_over_face(const Heading& start) {
    JunctionFinder finder{obstacles_};
    Junction junction = finder.after({{*start.from}}, start);
    const Corner first_corner = junction.corner;
    const Heading first = finder.sharpest_left(junction, start);
    Heading way = first;
    do {
      const Site side = Site::line(*way.from, *way.to, 0);
      for (const std::uint32_t slot : junction.through) {
        const Site own = Site::line(set_[slot].a, set_[slot].b, 0);
        if (own == side || own.reversed() == side)
          note_met(set_.ref(slot, own == side ? own : own.reversed()));
      }
      junction = finder.after(junction, way);
      way = finder.sharpest_left(junction, way);
    } while ((junction.corner != first_corner || way != first) && bounds_.meets(Box::around(set_[way.slot])));
  }

  /// Near an arc, one stretch may border two faces, as a cut at a joint is left out. So having met its site
  /// is not enough there.
  void enter_beside_outline(std::uint32_t slot, bool is_near_arc) {
    const Site left = set_.line(slot);
    const bool is_dot = *left.from == *left.to;
    for (const Site& site : {left.start(), left.end(), left, left.reversed()}) {
      if (site.is_line() ? is_dot : left.weight == 0) continue;
      const FreeOutline outline{obstacles_, site, slot};
      if (outline.size() == 1 && !is_near_arc &&
          (has_met(slot, site) || (site.is_point() && has_twin_that_met(site))))
        continue;
      for (std::size_t stretch = 0; stretch < outline.size(); ++stretch) {
        if (const std::optional<Point> seed = outline.seed_beside(stretch)) enter(Seed::at(*seed));
      }
      if (is_dot) return;
    }
  }

  const FloodFrom& flood_;
  const ObstacleView& obstacles_;
  const SegmentSet& set_;
  std::uint32_t first_;
  std::uint32_t end_;
  std::vector<bool> met_;  // For each site's code, it says whether a region of that site is done.
  Box bounds_;             // The bounds of the segments at those slots.
  FloodHooks hooks_;
  std::vector<Disk> refused_;  // The disks that were refused at the last seed.
};

/// Returns the middle of the polygon's widest stretch along one level line: in it, unless rounding spoils
/// that.
Point interior_guess(const SegmentSet& set) {
  const Box& bounds = set.tree().bounds();
  constexpr double off_middle = 0.4871;  // At the very middle, shapes are often degenerate.
  const double y = bounds.low.y + off_middle * bounds.height();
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
      guess = {cuts[i] + off_middle * widest, y};
    }
  }
  return guess;
}

}  // namespace

void enter_faces(const ObstacleView& obstacles, std::size_t first, std::size_t end, const FloodFrom& flood) {
  Flood{obstacles, first, end, flood}.run();
}

/// The face was the whole polygon if the flood met every edge, and no two that cross.
bool enter_simple_polygon(const SegmentSet& edges, const FloodFrom& flood) {
  struct {
    std::vector<bool> met;
    bool crossed = false;
  } seen{std::vector<bool>(edges.size())};
  const Point guess = interior_guess(edges);
  const auto note = [&seen](const Vertex& start, std::uint32_t free_arc, const Vertex& end) {
    for (const SiteRef site : {start.touches[free_arc].after, start.end_of(free_arc).before}) {
      if (site.is_line()) seen.met[site.slot()] = true;
    }
    seen.crossed = seen.crossed || end.disk.construction().kind == Construction::Kind::tip;
  };
  flood(Seed::at(guess), {note});
  return !seen.crossed && std::ranges::find(seen.met, false) == seen.met.end();
}

}  // namespace sepcircle
