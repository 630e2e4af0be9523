/// The axis is burnt inwards from its tips, the branch of least reach first. Loops do not burn, and in a tree
/// the last stretch is left standing.
#include "axis/network.h"

#include <queue>

#include "axis/paths.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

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

class Fire {
 public:
  Fire(const Axis& axis, std::optional<double> min_branch)
      : axis_{axis},
        min_branch_{min_branch},
        is_burnt_(axis.graph.edges.size()),
        unburnt_(axis.node_count()) {}

  EdgeSet run() {
    std::vector<Branch> tips;
    for (Index node = 0; node < axis_.node_count(); ++node) {
      unburnt_[node] = static_cast<Index>(axis_.edges_at(node).size());
      if (unburnt_[node] == 1) tips.push_back(branch_from(node, axis_.radius_at(node)));
    }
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
      if (--unburnt_[branch.junction] == 1) queue.push(branch_from(branch.junction, branch.reach));
    }
    EdgeSet kept = without_spurs();
    keep_lines_across_round_parts(kept);
    return kept;
  }

 private:
  template <class Visit>
  Index follow(Index node, Index edge, const Visit& visit) const {
    for (;;) {
      visit(edge);
      node = axis_.graph.edges[edge].other(node);
      const std::span<const Index> edges = axis_.edges_at(node);
      if (edges.size() != 2) return node;
      edge = edges[0] == edge ? edges[1] : edges[0];
    }
  }

  [[nodiscard]] Branch branch_from(Index start, double reach) const {
    const Index first =
        *std::ranges::find(axis_.edges_at(start), 0, [&](Index edge) { return is_burnt_[edge]; });
    Branch branch{reach, start, first};
    branch.junction = follow(start, first, [&](Index edge) {
      branch.reach += axis_.length_of(edge);
      branch.last_edge = edge;
    });
    return branch;
  }

  [[nodiscard]] bool is_spur(const Branch& branch) const {
    const double radius = axis_.radius_at(branch.junction);
    return min_branch_ != 0.0 && branch.reach - radius < min_branch_.value_or(radius);
  }

  /// A spur takes all that lies beyond it along.
  [[nodiscard]] EdgeSet without_spurs() const {
    EdgeSet kept(is_burnt_.size(), 1);
    std::vector<bool> is_cut_off(axis_.node_count());
    for (auto branch = burnt_.rbegin(); branch != burnt_.rend(); ++branch) {
      if (!is_cut_off[branch->junction] && !is_spur(*branch)) continue;
      is_cut_off[branch->start] = true;
      follow(branch->start, branch->first_edge, [&](Index edge) { kept[edge] = 0; });
    }
    return kept;
  }

  /// In a square or a disk every branch is a spur. What is left is the one that happened to burn last, or a
  /// speck that rounding has made, which a thousandth of the radius is far above.
  [[nodiscard]] bool is_no_line(const Branch& trunk, const EdgeSet& kept) const {
    if (axis_.degree(trunk.start, kept) > 1 || axis_.degree(trunk.junction, kept) > 1) return false;
    if (axis_.edges_at(trunk.start).size() == 1) return is_spur(trunk);
    return chord_between(axis_.place_of(trunk.start), axis_.place_of(trunk.junction)) <
           axis_.radius_at(trunk.start) / 1000;
  }

  /// Such a part gets the way from its furthest tip to the tip that is furthest from that.
  void keep_lines_across_round_parts(EdgeSet& kept) const {
    EdgeSet all;
    std::optional<Paths> paths;
    for (const Branch& trunk : trunks_) {
      if (!is_no_line(trunk, kept)) continue;
      all.resize(kept.size(), 1);
      if (!paths) paths.emplace(axis_, all);
      const Index first = paths->search_from(trunk.junction).back();
      const Index last = std::ranges::max(paths->search_from(first), {}, [&](Index node) {
        return chord_between(axis_.place_of(first), axis_.place_of(node));
      });
      follow(trunk.start, trunk.first_edge, [&](Index edge) { kept[edge] = 0; });
      for (const Index edge : paths->way_back(last)) kept[edge] = 1;
    }
  }

  const Axis& axis_;
  std::optional<double> min_branch_;
  EdgeSet is_burnt_;  // Each burnt branch is marked at its junction.
  std::vector<Index> unburnt_;
  std::vector<Branch> burnt_;
  std::vector<Branch> trunks_;  // A tree's last stretch is here once from each of its ends.
};

}  // namespace

EdgeSet network_of(const Axis& axis, std::optional<double> min_branch) {
  return Fire{axis, min_branch}.run();
}

}  // namespace sepcircle::axis
