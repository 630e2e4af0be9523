/// The axis is burnt inwards from its tips, the branch of least reach first. Loops do not burn, and in a tree
/// the last stretch is left standing.
#include "axis/network.h"

#include <algorithm>
#include <queue>

#include "axis/chains.h"
#include "axis/paths.h"
#include "axis/wedges.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

/// A twig reaches less than this fraction of the radius beyond its junction's circle. A wall makes one where
/// it turns by under 16 degrees: at a vertex on a straight wall, after rounding, or along a drawn curve.
constexpr double longest_twig = 0.01;

/// A stretch from a node whose other edges have burnt, up to the next junction.
struct Branch {
  double reach = 0;
  Index start = 0;
  Index first_edge = 0;
  Index last_edge = 0;
  Index junction = 0;

  friend bool operator>(const Branch& a, const Branch& b) {
    return std::tie(a.reach, a.start) > std::tie(b.reach, b.start);
  }
};

/// What lies beyond a node, as far as it has burnt.
struct Beyond {
  double widest = 0;
  bool has_neck = false;
};

class Fire {
 public:
  Fire(const Axis& axis, const Pruning& pruning)
      : axis_{axis},
        pruning_{pruning},
        is_burnt_(axis.graph.edges.size()),
        unburnt_(axis.node_count()),
        arms_(axis.node_count()),
        beyond_(pruning.keeps_necks_below ? axis.node_count() : 0),
        has_neck_(beyond_.size()) {}

  EdgeSet run() {
    std::vector<Branch> tips;
    for (Index node = 0; node < axis_.node_count(); ++node)
      arms_[node] = unburnt_[node] = static_cast<Index>(axis_.edges_at(node).size());
    for (Index node = 0; node < axis_.node_count(); ++node) {
      if (unburnt_[node] == 1) tips.push_back(branch_from(node, axis_.radius_at(node)));
    }
    burnt_.reserve(2 * tips.size());
    for (std::priority_queue queue{std::greater{}, std::move(tips)}; !queue.empty();) {
      check_stop();
      const Branch branch = queue.top();
      queue.pop();
      if (unburnt_[branch.junction] == 1) {
        trunks_.push_back(branch);
        continue;
      }
      burnt_.push_back(branch);
      is_burnt_[branch.last_edge] = 1;
      if (is_twig(branch)) --arms_[branch.junction];
      if (--unburnt_[branch.junction] == 1) queue.push(branch_from(branch.junction, branch.reach));
    }
    EdgeSet kept = without_spurs();
    const bool has_round_part = keep_lines_across_round_parts(kept);
    if (!pruning_.min_branch && !has_round_part) cut_wedges(axis_, arms_, kept);
    // Rounding decides where a round part is widest, and must not give it a branch.
    reach_widest_place(kept, has_round_part ? 0.98 : 0.9992);
    return kept;
  }

 private:
  /// Calls `visit(edge, node)` with each edge up to the next junction, and with the node that it leads to.
  template <class Visit>
  Index follow(Index node, Index edge, const Visit& visit) const {
    for (;;) {
      node = axis_.graph.edges[edge].other(node);
      visit(edge, node);
      const std::span<const Index> edges = axis_.edges_at(node);
      if (edges.size() != 2) return node;
      edge = edges[0] == edge ? edges[1] : edges[0];
    }
  }

  [[nodiscard]] Branch branch_from(Index start, double reach) {
    const Index first =
        *std::ranges::find(axis_.edges_at(start), 0, [&](Index edge) { return is_burnt_[edge]; });
    Branch branch{reach, start, first};
    Beyond seen = beyond_.empty() ? Beyond{} : beyond_[start];
    seen.widest = std::max(seen.widest, axis_.radius_at(start));
    branch.junction = follow(start, first, [&](Index edge, Index node) {
      branch.reach += axis_.length_of(edge);
      branch.last_edge = edge;
      if (beyond_.empty()) return;
      const double radius = axis_.radius_at(node);
      const double below = *pruning_.keeps_necks_below;
      seen.has_neck = seen.has_neck || (radius > axis_.error_at(node) && seen.widest >= 2 * radius) ||
                      (2 * radius < below && branch.reach > below);
      seen.widest = std::max(seen.widest, radius);
    });
    if (beyond_.empty()) return branch;
    has_neck_[start] = seen.has_neck;
    Beyond& merged = beyond_[branch.junction];
    merged = {std::max(merged.widest, seen.widest), merged.has_neck || seen.has_neck};
    return branch;
  }

  [[nodiscard]] double excess_of(const Branch& branch) const {
    return branch.reach - axis_.radius_at(branch.junction);
  }
  [[nodiscard]] double least_excess_at(Index junction) const {
    return pruning_.min_branch.value_or(axis_.radius_at(junction));
  }

  [[nodiscard]] bool is_twig(const Branch& branch) const {
    return excess_of(branch) <
           std::min(longest_twig * axis_.radius_at(branch.junction), least_excess_at(branch.junction));
  }

  [[nodiscard]] bool is_short(const Branch& branch) const {
    return pruning_.min_branch != 0.0 && excess_of(branch) < least_excess_at(branch.junction);
  }

  /// Where only twigs leave a branch, there is no junction at which to judge it.
  [[nodiscard]] bool is_spur(const Branch& branch) const {
    return (has_neck_.empty() || !has_neck_[branch.start]) && is_short(branch) &&
           (arms_[branch.junction] > 2 || is_twig(branch));
  }

  /// A spur takes all that lies beyond it along.
  [[nodiscard]] EdgeSet without_spurs() const {
    EdgeSet kept(is_burnt_.size(), 1);
    std::vector<bool> is_cut_off(axis_.node_count());
    for (auto branch = burnt_.rbegin(); branch != burnt_.rend(); ++branch) {
      if (!is_cut_off[branch->junction] && !is_spur(*branch)) continue;
      is_cut_off[branch->start] = true;
      follow(branch->start, branch->first_edge, [&](Index edge, Index /*node*/) { kept[edge] = 0; });
    }
    return kept;
  }

  /// Returns the one line that is left of a trunk's part, unless that is too long to be a spur or has a
  /// junction.
  [[nodiscard]] std::vector<Step> short_line_through(const Branch& trunk, const EdgeSet& kept) const {
    const double longest = std::max(2 * axis_.radius_at(trunk.junction), 2 * least_excess_at(trunk.junction));
    const Step back = axis_.step_from(trunk.start, trunk.first_edge);
    const std::vector<Step> to_end = steps_on(axis_, kept, {back.edge, !back.is_forward}, longest);
    if (axis_.degree(axis_.end_of(to_end.back()), kept) != 1) return {};
    std::vector<Step> line = steps_on(axis_, kept, {to_end.back().edge, !to_end.back().is_forward}, longest);
    if (axis_.degree(axis_.end_of(line.back()), kept) != 1) line.clear();
    return line;
  }

  /// In a square or a disk every branch is a spur. What is left is the one that happened to burn last, or a
  /// speck that rounding has made.
  [[nodiscard]] bool is_no_line(std::span<const Step> line) const {
    double length = 0;
    for (const Step& step : line) length += axis_.length_of(step.edge);
    const auto [thin, wide] =
        std::minmax({axis_.start_of(line.front()), axis_.end_of(line.back())},
                    [&](Index a, Index b) { return axis_.radius_at(a) < axis_.radius_at(b); });
    return length < 2 * longest_twig * axis_.radius_at(wide) ||
           (axis_.edges_at(thin).size() == 1 &&
            is_short({.reach = length + axis_.radius_at(thin), .junction = wide}));
  }

  /// Such a part gets the way from its furthest tip to the tip that is furthest from that. Returns whether
  /// there is one.
  bool keep_lines_across_round_parts(EdgeSet& kept) const {
    EdgeSet all;
    std::optional<Paths> paths;
    std::vector<bool> is_done;
    for (const Branch& trunk : trunks_) {
      if (paths && is_done[trunk.start]) continue;
      const std::vector<Step> line = short_line_through(trunk, kept);
      if (line.empty() || !is_no_line(line)) continue;
      all.resize(kept.size(), 1);
      is_done.resize(axis_.node_count());
      if (!paths) paths.emplace(axis_, all);
      is_done[trunk.junction] = true;
      const Index middle = std::ranges::max(paths->search_from(trunk.junction), {},
                                            [&](Index node) { return axis_.radius_at(node); });
      const Index first = paths->search_from(middle).back();
      const Index last = std::ranges::max(paths->search_from(first), {}, [&](Index node) {
        return chord_between(axis_.place_of(first), axis_.place_of(node));
      });
      for (const Step& step : line) kept[step.edge] = 0;
      for (const Step& step : paths->way_to(last)) kept[step.edge] = 1;
    }
    return paths.has_value();
  }

  /// Adds the way to the widest place, unless the network comes within this fraction of its width.
  void reach_widest_place(EdgeSet& kept, double fraction) const {
    const Index widest = axis_.widest_node();
    const auto is_wide_enough = [&](Index node) {
      return axis_.radius_at(node) >= fraction * axis_.radius_at(widest);
    };
    for (Index edge = 0; edge < kept.size(); ++edge) {
      if (kept[edge] != 0 &&
          (is_wide_enough(axis_.graph.edges[edge].from) || is_wide_enough(axis_.graph.edges[edge].to)))
        return;
    }
    const EdgeSet all(kept.size(), 1);
    Paths paths{axis_, all};
    const std::span<const Index> nodes = paths.search_from(widest);
    const auto nearest =
        std::ranges::find_if(nodes, [&](Index node) { return axis_.degree(node, kept) > 0; });
    if (nearest == nodes.end()) return;
    for (const Step& step : paths.way_to(*nearest)) kept[step.edge] = 1;
  }

  const Axis& axis_;
  const Pruning& pruning_;
  EdgeSet is_burnt_;  // Each burnt branch is marked at its junction.
  std::vector<Index> unburnt_;
  std::vector<Index> arms_;  // The number of a node's branches that are no twigs.
  std::vector<Beyond> beyond_;
  std::vector<bool> has_neck_;  // Whether the branch that starts at a node must stay for a neck.
  std::vector<Branch> burnt_;
  std::vector<Branch> trunks_;  // A tree's last stretch is here once from each of its ends.
};

}  // namespace

EdgeSet network_of(const Axis& axis, const Pruning& pruning) { return Fire{axis, pruning}.run(); }

}  // namespace sepcircle::axis
