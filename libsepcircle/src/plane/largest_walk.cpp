#include "plane/largest_walk.h"

namespace sepcircle {
namespace {

class Walk {
 public:
  Walk(Diagram& diagram, const Inside& inside, const WalkOptions& options)
      : diagram_{diagram}, set_{diagram.set()}, inside_{inside}, seed_{inside.seed()}, options_{options} {}

  void explore(Vertex& start) {
    if ((options_.admits && !options_.admits(start.disk)) || !diagram_.is_first_visit(start)) return;
    pending_.push_back({&start, start.arc_count(), inside_.containment(start.disk)});
    while (!pending_.empty() && !(found_.opening && options_.goal == Goal::best)) {
      const Step step = pending_.back();
      pending_.pop_back();
      diagram_.remember(*step.vertex);
      if (step.containment.holds()) consider(*step.vertex, step.containment);
      for (std::uint32_t free_arc = 0; free_arc < step.vertex->arc_count(); ++free_arc) {
        if (free_arc != step.arrival && is_promising(*step.vertex, free_arc, step.containment))
          cross_arc(step, free_arc);
      }
    }
  }

  WalkResult take() { return std::move(found_); }

 private:
  struct Step {
    Vertex* vertex = nullptr;
    std::uint32_t arrival = 0;
    Containment containment;
  };

  void cross_arc(const Step& step, std::uint32_t free_arc) {
    const auto [next, arrival] = diagram_.follow(*step.vertex, free_arc);
    if (options_.on_edge) options_.on_edge(step.vertex->disk, next->disk);
    if (!step.containment.holds()) retreat(*step.vertex, free_arc, next->disk);
    if (next->arc_count() == 0) return;
    const Containment containment = inside_.containment(next->disk);
    if (!containment.holds()) retreat(*next, arrival, step.vertex->disk);
    if ((containment.holds() || side_of(next->disk, seed_) <= 0) && diagram_.is_first_visit(*next)) {
      pending_.push_back({next, arrival, containment});
    }
  }

  [[nodiscard]] bool is_promising(const Vertex& vertex, std::uint32_t free_arc,
                                  const Containment& containment) const {
    if (vertex.disk.is_half_plane()) return true;
    if (!vertex.has_edge(free_arc)) return false;
    if (!containment.holds() && !may_lead_to(vertex, free_arc, containment.vertex)) return false;
    const bool wants_smaller =
        options_.goal != Goal::best || (!containment.holds() && !is_surely_beaten(vertex.disk));
    return wants_smaller || !leads_only_to_smaller(vertex, free_arc);
  }

  /// Any point of the inside can show that. The vertex that is furthest from the chord's middle is tried.
  [[nodiscard]] bool leads_only_to_smaller(const Vertex& vertex, std::uint32_t free_arc) const {
    if (vertex.touches[free_arc].arc != FreeArcKind::shorter) return false;
    const Point& origin = vertex.disk.origin();
    const Vector<Interval>& first = vertex.touches[free_arc].point;
    const Vector<Interval>& last = vertex.end_of(free_arc).point;
    const Point middle{(first.x.estimate() + last.x.estimate()) / 2,
                       (first.y.estimate() + last.y.estimate()) / 2};
    if (inside_.points().size() > Inside::few_vertices)
      return only_smaller_beyond(vertex, free_arc, seed_.seen_from<Interval>(origin));
    const Point& furthest = inside_.points()[inside_.furthest_from(origin, middle).position];
    return only_smaller_beyond(vertex, free_arc, between<Interval>(origin, furthest));
  }

  /// A separating circle holds the seed and the outlier, so it pokes through the free arc by which the
  /// segment between them leaves this disk. If that is uncertain, this returns true.
  [[nodiscard]] bool may_lead_to(const Vertex& vertex, std::uint32_t free_arc, const Site& outlier) const {
    const Disk& disk = vertex.disk;
    const Vector<Interval> seed = seed_.seen_from<Interval>(disk.origin());
    Vector<Interval> way = between<Interval>(disk.origin(), *outlier.from) - seed;
    if (inside_.margin() > 0) {
      const Vector<Interval> outward = disk.towards<Interval>(outlier);
      way = way + outward * (Interval{inside_.margin()} / sqrt(dot(outward, outward)));
    }
    const Vector<Interval> first = vertex.touches[free_arc].point - seed;
    const Vector<Interval> last = vertex.end_of(free_arc).point - seed;
    const bool before_first = cross(first, way).surely_negative();
    const bool after_last = cross(way, last).surely_negative();
    if (before_first == after_last) return !before_first;
    return !cross(first, last).surely_positive();
  }

  /// Backs away from a vertex that does not hold the inside, to the first circle on the edge that does. That
  /// can be a local maximum only if the circle was growing, or sliding, towards the vertex.
  void retreat(const Vertex& vertex, std::uint32_t free_arc, const Disk& other_end) {
    if (!vertex.disk.is_half_plane()) {
      if (vertex.touches[free_arc].arc == FreeArcKind::longer) return;
      if (options_.goal == Goal::best && is_surely_beaten(vertex.disk)) return;
    }
    const Edge edge = Edge::through(set_, vertex, free_arc);
    Disk disk = vertex.disk;
    const Containment containment = inside_.settle(disk, [&](const Site& outlier) {
      std::optional<Disk> entry = edge.entry_of(outlier);
      if (!entry || edge.advance(disk, *entry) <= 0 || edge.advance(*entry, other_end) <= 0) return false;
      disk = std::move(*entry);
      return true;
    });
    if (!containment.holds()) return;
    const SiteRef a = vertex.touches[free_arc].after;
    const SiteRef b = vertex.end_of(free_arc).before;
    Vertex stop{std::move(disk), {{a, a, a}, {b, b, b}}};
    measure_touches(set_, stop.disk, stop.touches);
    consider(stop, containment);
  }

  [[nodiscard]] bool is_surely_beaten(const Disk& disk) const {
    return !found_.answers.empty() &&
           (found_.answers.front().disk.in<Interval>().radius - disk.in<Interval>().radius).surely_positive();
  }

  /// Takes a disk that holds the inside.
  void consider(const Vertex& vertex, const Containment& containment) {
    if (options_.goal == Goal::best && !vertex.disk.is_half_plane() && is_surely_beaten(vertex.disk)) return;
    Sites touching = inside_.touching(vertex.disk, containment);
    if (vertex.disk.is_half_plane()) {
      if (!found_.opening && is_limit_of_circles(vertex, touching)) found_.opening = vertex.disk;
      return;
    }
    const Configuration configuration = configuration_of(set_, vertex, touching);
    if (configuration == Configuration::none) return;
    if (options_.goal == Goal::best && !found_.answers.empty()) {
      if (!ranks_before(vertex.disk, found_.answers.front().disk)) return;
      found_.answers.clear();
    }
    found_.answers.push_back(Answer::at(set_, vertex, std::move(touching), configuration));
  }

  /// Where two inside vertices lie on a half-plane's edge, circles bulge out between them. No obstacle may be
  /// there, nor curve away from either vertex so that it fixes the circles' tangent.
  [[nodiscard]] bool is_limit_of_circles(const Vertex& vertex, Sites& touching) const {
    if (touching.size() < 2) return true;
    if (compare_along_edge(vertex.disk, touching[0], touching[1]) > 0) std::swap(touching[0], touching[1]);
    const auto is_past = [&](const Site& first, const Site& second) {
      const int order = compare_along_edge(vertex.disk, first, second);
      return order > 0 ||
             (order == 0 && (first.weight != second.weight || first.is_arc() || second.is_arc()));
    };
    return std::ranges::none_of(vertex.touches, [&](const Touch& touch) {
      return !touch.at.is_infinity() && is_past(set_.site(touch.after), touching[0]) &&
             is_past(touching[1], set_.site(touch.before));
    });
  }

  Diagram& diagram_;
  const SegmentSet& set_;
  const Inside& inside_;
  Seed seed_;
  const WalkOptions& options_;
  boost::container::small_vector<Step, 16> pending_;
  WalkResult found_;
};

}  // namespace

WalkResult find_largest(Diagram& diagram, const Inside& inside, Vertex& start, const WalkOptions& options) {
  Walk walk{diagram, inside, options};
  diagram.begin_traversal();
  walk.explore(start);
  return walk.take();
}

WalkResult find_largest(Diagram& diagram, const Inside& inside, const Nearest& nearest,
                        const WalkOptions& options) {
  if (!inside.is_bare_point() && compare_radius(nearest.disk, inside.margin()) < 0) return {};
  if (inside.points().size() > 1 && compare_radius(nearest.disk, inside.margin()) == 0) return {};
  Walk walk{diagram, inside, options};
  diagram.begin_traversal();
  for (Vertex* start : diagram.enter(inside.seed(), nearest)) walk.explore(*start);
  return walk.take();
}

}  // namespace sepcircle
