#include "axis/necks.h"

#include "axis/network.h"
#include "diagram/inset.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

/// A circle of the axis, and two sites that it touches.
struct Crossing {
  EmptyCircle circle;
  std::array<SiteRef, 2> sites;
};

/// A node, with all that can be reached from it without a change of radius.
struct Level {
  Index start = 0;
  std::vector<Index> edges{};
  bool is_minimum = true;
  bool has_end = false;
  int ways_up = 0;  ///< The number of edges that rise from it, other than drawn twigs.
};

class Levels {
 public:
  Levels(const Axis& axis, const EdgeSet& kept)
      : axis_{axis}, kept_{kept}, owners_(axis.node_count(), nobody) {}

  /// Visits at least each level that is a local minimum, and each among exact walls that has an edge.
  template <class Visit>
  void for_each(const Visit& visit) {
    std::vector<Index> starts;
    for (Index node = 0; node < axis_.node_count(); ++node) {
      int least = 2;
      bool slides = false;
      for (const Index edge : axis_.edges_at(node)) {
        if (kept_[edge] == 0) continue;
        least = std::min(least, slope_from(node, edge, node));
        slides = slides || (axis_.graph.edges[edge].slope == 0 && axis_.error_at(node) == 0);
      }
      if (least == 0 || least == 1 || slides) starts.push_back(node);
    }
    // Where radii have errors, a level is measured from its lowest node.
    if (!axis_.is_flat() || !axis_.metric.wall_errors.empty())
      std::ranges::stable_sort(starts, {}, [&](Index node) { return axis_.radius_at(node); });
    for (const Index start : starts) {
      check_stop();
      if (owners_[start] == nobody) visit(level_from(start));
    }
  }

 private:
  static constexpr Index nobody = UINT32_MAX;

  /// Returns whether an edge leads to a corner that only the drawing of an arc has made. Its circles then
  /// touch the two walls at nearly one point.
  [[nodiscard]] bool is_drawn_twig(const GraphEdge& edge) const {
    const double error = axis_.drawing_error({edge.left, edge.right});
    const auto touches_one_point = [&](Index node, double slack) {
      const EmptyCircle& circle = axis_.graph.nodes[node];
      const Point apart = contact_with(circle, axis_.walls.site(edge.left)) -
                          contact_with(circle, axis_.walls.site(edge.right));
      constexpr double widest_turn = 0.03;  // The chords of an arc turn by half a degree, or 0.009, at most.
      return length_of(apart) < widest_turn * circle.radius + slack;
    };
    // The wide end alone would not tell a twig from the way into a gap between two posts.
    const auto [wide, narrow] =
        edge.slope < 0 ? std::pair{edge.from, edge.to} : std::pair{edge.to, edge.from};
    return error > 0 && touches_one_point(wide, 0) && touches_one_point(narrow, error);
  }

  /// The slopes of a chart or a drawing are not the true ones. There a rise counts only if it is more than
  /// the radii may be off.
  [[nodiscard]] int slope_from(Index node, Index edge, Index start) const {
    const GraphEdge& own = axis_.graph.edges[edge];
    const double error = std::max(axis_.error_at(start), axis_.error_at(own.other(node)));
    if (error == 0) return own.from == node ? own.slope : -own.slope;
    const double rise = axis_.radius_at(own.other(node)) - axis_.radius_at(start);
    return rise > error || is_drawn_twig(own) ? 1 : rise < 0 ? -1 : 0;
  }

  Level level_from(Index start) {
    Level level{start};
    owners_[start] = start;
    for (std::vector<Index> waiting{start}; !waiting.empty();) {
      const Index node = waiting.back();
      waiting.pop_back();
      level.has_end = level.has_end || axis_.degree(node, kept_) == 1;
      for (const Index edge : axis_.edges_at(node)) {
        const Index next = axis_.graph.edges[edge].other(node);
        const int slope = kept_[edge] != 0 ? slope_from(node, edge, start) : 1;
        level.ways_up += slope > 0 && !is_drawn_twig(axis_.graph.edges[edge]) ? 1 : 0;
        if (slope > 0 || owners_[next] == start) continue;
        if (slope < 0 || owners_[next] != nobody) {
          level.is_minimum = false;
        } else {
          owners_[next] = start;
          level.edges.push_back(edge);
          waiting.push_back(next);
        }
      }
    }
    return level;
  }

  const Axis& axis_;
  const EdgeSet& kept_;
  std::vector<Index> owners_;  // For each node it has the start of its level.
};

/// Of the node's kept edges, this takes the one whose contacts are furthest apart.
Crossing crossing_at(Index node, const Axis& axis, const EdgeSet& kept) {
  const EmptyCircle& circle = axis.graph.nodes[node];
  const Index widest = std::ranges::max(axis.edges_at(node), {}, [&](Index edge) {
    const auto [left, right] = axis.sites_of({edge});
    return kept[edge] == 0 ? -1
                           : length_of(contact_with(circle, axis.walls.site(left)) -
                                       contact_with(circle, axis.walls.site(right)));
  });
  return {circle, axis.sites_of({widest})};
}

Crossing middle_of(const Level& level, const Axis& axis, const EdgeSet& kept) {
  const std::vector<EmptyCircle>& nodes = axis.graph.nodes;
  const Point& origin = nodes[level.start].center;
  const auto ends_of = [&](Index edge) {
    return std::pair{nodes[axis.graph.edges[edge].from].center - origin,
                     nodes[axis.graph.edges[edge].to].center - origin};
  };
  Point sum;
  double total = 0;
  for (const Index edge : level.edges) {
    const auto [from, to] = ends_of(edge);
    sum = moved_by(sum, moved_by(from, to, 1), length_of(to - from) / 2);
    total += length_of(to - from);
  }
  if (total == 0) return crossing_at(level.start, axis, kept);
  const Point middle = moved_by({}, sum, 1 / total);
  const Index edge = std::ranges::min(level.edges, {}, [&](Index own) {
    return length_of(nearest_to_zero(ends_of(own).first - middle, ends_of(own).second - middle));
  });
  const auto [from, to] = ends_of(edge);
  const double fraction =
      from == to ? 0 : std::clamp(dot(middle - from, to - from) / dot(to - from, to - from), 0.0, 1.0);
  return {axis.curve_of({edge}).at(fraction), axis.sites_of({edge})};
}

/// Returns a crossing's place, as near to the true one as can be had. It returns nothing if the walls may
/// meet there.
std::optional<Place> open_place_of(const Crossing& crossing, const Axis& axis) {
  Place place = axis.metric.place_of(crossing.circle);
  axis.metric.settle(place, crossing.circle, std::array{crossing.sites[0].slot(), crossing.sites[1].slot()},
                     0);
  const double error = axis.metric.max_error + axis.drawing_error(crossing.sites);
  return error == 0 || place.radius > error / 2 ? std::optional{place} : std::nullopt;
}

/// Returns nothing if the crossing is not narrower than `below`, or is where walls meet.
std::optional<Neck> neck_across(const Crossing& crossing, NeckKind kind, double below, const Axis& axis,
                                const std::function<bool(const Point&)>& is_wanted = {}) {
  auto [first, second] = crossing.sites;
  const double error = axis.metric.max_error + axis.drawing_error(crossing.sites);
  if (2 * axis.metric.place_of(crossing.circle).radius > below * (1 + 0x1p-6) + 2 * error)
    return std::nullopt;
  const std::optional<Place> open = open_place_of(crossing, axis);
  if (!open) return std::nullopt;
  const Place& place = *open;
  const bool is_exact = error == 0 && kind == NeckKind::neck;
  const bool is_narrow =
      below == no_limit ||
      (is_exact ? compare_gap(axis.walls.site(first), axis.walls.site(second), below, axis.metric.inset) < 0
                : 2 * place.radius < below);
  if (!is_narrow || (!is_exact && place.radius == 0) || (is_wanted && !is_wanted(place.location)))
    return std::nullopt;
  const auto key_of = [&](SiteRef site) {
    const Point contact = axis.contact_of(crossing.circle, site);
    return std::tuple{axis.walls[site.slot()].feature, contact.x, contact.y};
  };
  if (key_of(second) < key_of(first)) std::swap(first, second);
  Neck neck{{axis.contact_of(crossing.circle, first), axis.contact_of(crossing.circle, second)},
            // A width that is exactly under the limit may have been rounded up to it.
            std::min(2 * place.radius, std::nextafter(below, 0.0)),
            kind,
            axis.walls[first.slot()].feature,
            axis.walls[second.slot()].feature};
  if (kind != NeckKind::neck) neck.points.insert(neck.points.begin() + 1, place.location);
  axis.metric.unwrap(neck.points);
  return neck;
}

bool is_corner(const Level& level, const Axis& axis) {
  return level.has_end && axis.radius_at(level.start) <= axis.error_at(level.start);
}

/// Returns whether a level stands for a stretch between parallel or concentric walls.
bool is_slide(const Level& level, const Axis& axis) {
  if (axis.error_at(level.start) == 0) return !level.edges.empty();
  if (axis.drawing_error(level.start) == 0) return false;
  // The width of a drawing is level for a short way round any smooth maximum too.
  double length = 0;
  for (const Index edge : level.edges) length += axis.length_of(edge);
  return length > 2 * axis.radius_at(level.start);
}

/// Appends the local minima of the width along the network that are under `below`. Returns whether there is
/// any, however wide.
bool add_narrow_places(const Axis& axis, const EdgeSet& network, double below, std::vector<Neck>& necks) {
  bool has_any = false;
  Levels{axis, network}.for_each([&](const Level& level) {
    if (!level.is_minimum || is_corner(level, axis)) return;
    const Crossing crossing = middle_of(level, axis, network);
    // Where a clearance just closes a gap, the two sides of it are corners.
    has_any = has_any || open_place_of(crossing, axis);
    if (auto neck = neck_across(crossing, level.has_end ? NeckKind::end : NeckKind::neck, below, axis))
      necks.push_back(std::move(*neck));
  });
  return has_any;
}

/// Returns the line across the axis's largest circle. The axis must have an edge.
Neck widest_place(const Axis& axis) {
  const Index widest = axis.widest_node();
  return neck_across(crossing_at(widest, axis, EdgeSet(axis.graph.edges.size(), 1)), NeckKind::widest,
                     no_limit, axis)
      .value_or(Neck{});
}

}  // namespace

void add_passages(const Axis& axis, double below, const std::function<bool(const Point&)>& is_wanted,
                  std::vector<Neck>& necks) {
  const auto add = [&](const Crossing& crossing) {
    if (auto neck = neck_across(crossing, NeckKind::neck, below, axis, is_wanted))
      necks.push_back(std::move(*neck));
  };
  const EdgeSet all(axis.graph.edges.size(), 1);
  Levels{axis, all}.for_each([&](const Level& level) {
    // Twigs do not count as ways down, so where they merge there is only the one way up.
    const double error = axis.drawing_error(level.start);
    if (level.has_end || (error > 0 && axis.radius_at(level.start) <= error / 2)) return;
    if ((level.is_minimum && (error == 0 || level.ways_up > 1)) || is_slide(level, axis))
      add(middle_of(level, axis, all));
  });
  for (const auto& [node, first, second] : axis.graph.diameters) {
    if (axis.drawing_error({first, second}) == 0) add({axis.graph.nodes[node], {first, second}});
  }
}

void NeckCollector::add(const Axis& axis) {
  const EdgeSet network = network_of(axis, {min_branch_, below_ == no_limit ? 0 : below_});
  if (parts_ != nullptr) add_narrow_parts(axis, network, below_, *parts_);
  has_minimum_ = add_narrow_places(axis, network, below_, necks_) || has_minimum_;
  if (!has_minimum_) widest_ = std::ranges::max(widest_, widest_place(axis), {}, &Neck::width);
}

Necks NeckCollector::finish() {
  if (!has_minimum_ && widest_.points.empty()) return {Status::not_separable};
  if (!has_minimum_ && widest_.width < below_) necks_.push_back(std::move(widest_));
  return ranked(std::move(necks_));
}

Necks ranked(std::vector<Neck> necks) {
  std::ranges::sort(necks, {}, [](const Neck& neck) {
    return std::tie(neck.width, neck.points.front().x, neck.points.front().y, neck.points.back().x,
                    neck.points.back().y);
  });
  return {necks.empty() ? Status::unbounded : Status::ok, std::move(necks)};
}

}  // namespace sepcircle::axis
