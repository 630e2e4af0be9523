/// A tree of geodesics by their boxes in space, where the antimeridian and the poles need no special case.
#pragma once

#include <boost/sort/spreadsort/integer_sort.hpp>
#include <optional>

#include "geometry/repeats.h"
#include "globe/geodesy/closest_point.h"

namespace sepcircle::globe {

/// The features and the geodesics that a search passes over. Both lists are in ascending order.
struct Skipped {
  std::span<const FeatureId> features{};
  std::span<const std::uint32_t> geodesics{};
};

/// Lower bounds on the distance from a viewpoint to what lies in a box.
class BoxDistance {
 public:
  BoxDistance(const Earth& earth, const Viewpoint& view) : earth_{earth}, from_{view.location.position} {}

  /// A chord tells a long distance only to kilometres. Near a foot whose distance is known, that does better.
  void tighten_near(const ClosestPoint& closest) { known_ = closest; }
  /// Returns a lower bound on the distance to the box, and stops refining it once it is above `enough`.
  [[nodiscard]] double to(const Box3& box, double enough = infinity) const;

 private:
  const Earth& earth_;
  Vector3 from_;
  std::optional<ClosestPoint> known_;
};

class GeodesicTree {
 public:
  /// If the geodesics are stacked and `hides_repeats` is set, a search gives only the first of each set of
  /// identical geodesics whose feature is not skipped.
  GeodesicTree(const Earth& earth, std::vector<Geodesic> geodesics, bool hides_repeats = false);

  [[nodiscard]] std::span<const Geodesic> geodesics() const { return geodesics_; }
  [[nodiscard]] const Geodesic& operator[](std::uint32_t id) const { return geodesics_[id]; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(geodesics_.size()); }
  [[nodiscard]] const Box3& bounds() const { return bounds_; }
  [[nodiscard]] double max_clearance() const { return max_clearance_; }
  [[nodiscard]] bool has_hidden_repeats() const { return !repeats_.is_empty(); }
  /// Returns whether it is known that other features have a copy of each geodesic of this one.
  [[nodiscard]] bool is_repeated(FeatureId feature) const {
    return has_hidden_repeats() && !std::ranges::binary_search(unrepeated_, feature);
  }
  [[nodiscard]] bool has_clearance() const { return max_clearance_ > 0; }

  /// Adds a geodesic to a tree that no other thread is using. The ids of earlier geodesics do not change.
  void add(const Geodesic& geodesic);

  struct Hit {
    std::uint32_t id = 0;
    ClosestPoint closest;
    double radius = 0;  ///< A circle of this radius about the viewpoint touches the geodesic's clearance.
  };

  /// Returns the geodesic whose distance less its clearance is least, if that is under `limit`. The search is
  /// quicker if `likely` is that geodesic or one near it.
  [[nodiscard]] std::optional<Hit> nearest(const Viewpoint& view, double limit, const Skipped& skipped = {},
                                           const Accuracy& accuracy = {},
                                           std::optional<std::uint32_t> likely = {}) const;

  /// Asks `opens(box, max_clearance)` of each node and geodesic, those near `focus` first, and visits the ids
  /// of the geodesics that it opens.
  template <class Opens, class Visit>
  void search(const Vector3& focus, const Skipped& skipped, const Opens& opens, const Visit& visit) const {
    const auto visit_leaf = [&](std::uint32_t at) {
      visit_geodesics(nodes_[at], false, skipped, opens, visit);
    };
    for (const Root& root : roots_) descend(root.node, focus, opens, visit_leaf);
  }

  /// Visits at least the geodesics within `reach` of a position, clearances aside.
  template <class Visit>
  void search_near(const Vector3& position, double reach, const Skipped& skipped, const Visit& visit) const {
    search(
        position, skipped, [&](const Box3& box, double) { return box.distance_to(position) <= reach; },
        visit);
  }

  /// Returns the geodesics that `opens` accepts, as in `search`, by their ids in ascending order. It must
  /// accept all that lie within `sure_reach` of the focus, and need not be asked about each of those.
  template <class Opens>
  [[nodiscard]] std::vector<std::uint32_t> find_all(const Vector3& focus, const Skipped& skipped,
                                                    const Opens& opens, double sure_reach = -1) const {
    // Leaves are fewer than geodesics, and so quicker to sort. An entry is a leaf's first geodesic above its
    // position.
    std::vector<std::uint64_t> leaves;
    const auto keep = [&](std::size_t at) { leaves.push_back(std::uint64_t{nodes_[at].first} << 32U | at); };
    for (const Root& root : roots_) descend(root.node, focus, opens, keep);
    boost::sort::spreadsort::integer_sort(leaves.begin(), leaves.end());
    std::vector<std::uint32_t> ids;
    for (const std::uint64_t entry : leaves) {
      const Node& leaf = nodes_[static_cast<std::uint32_t>(entry)];
      const bool is_sure = leaf.box.furthest_from(focus) <= sure_reach;
      visit_geodesics(leaf, is_sure, skipped, opens, [&](std::uint32_t id) { ids.push_back(id); });
    }
    if (has_hidden_repeats()) std::ranges::sort(ids);
    return ids;
  }

  /// Returns the geodesics that may come within `reach` of `focus` with their clearances, as `find_all` does
  /// but with every repeat.
  [[nodiscard]] std::vector<std::uint32_t> find_near(const Vector3& focus, double reach) const;

 private:
  /// A leaf holds a run of geodesics that follow on from each other. Any other node is followed by its first
  /// child.
  struct Node {
    Box3 box{};
    double max_clearance = 0;
    std::uint32_t first = 0;  // A leaf's first geodesic, or another node's second child.
    std::uint32_t count = 0;  // The number of geodesics, which is zero unless it is a leaf.
  };

  /// The geodesics given at first have one root, and those added later a few more.
  struct Root {
    std::uint32_t node = 0;
    std::uint32_t first_geodesic = 0;
    bool may_merge = false;
  };

  /// Returns the new leaves, with those that are near each other together.
  std::vector<Node> index_from(std::uint32_t first, bool may_merge);
  void build(std::span<Node> leaves);
  [[nodiscard]] bool is_skipped(std::uint32_t id, const Skipped& skipped) const {
    return std::ranges::binary_search(skipped.features, geodesics_[id].feature) ||
           std::ranges::binary_search(skipped.geodesics, id);
  }

  /// Calls `visit` with the position of each leaf that `opens` accepts.
  template <class Opens, class Visit>
  void descend(std::uint32_t at, const Vector3& focus, const Opens& opens, const Visit& visit) const {
    const Node& node = nodes_[at];
    if (!opens(node.box, node.max_clearance)) return;
    if (node.count > 0) return visit(at);
    const bool swaps =
        nodes_[node.first].box.squared_distance_to(focus) < nodes_[at + 1].box.squared_distance_to(focus);
    descend(swaps ? node.first : at + 1, focus, opens, visit);
    descend(swaps ? at + 1 : node.first, focus, opens, visit);
  }

  template <class Opens, class Visit>
  void visit_geodesics(const Node& leaf, bool is_sure, const Skipped& skipped, const Opens& opens,
                       const Visit& visit) const {
    const auto is_ignored = [&](std::uint32_t id) {
      return std::ranges::binary_search(skipped.features, geodesics_[id].feature);
    };
    for (std::uint32_t first = leaf.first; first < leaf.first + leaf.count; ++first) {
      const std::optional<std::uint32_t> copy = repeats_.first_copy(first, is_ignored);
      if (!copy || std::ranges::binary_search(skipped.geodesics, *copy)) continue;
      const std::uint32_t id = *copy;
      if (is_sure || leaf.count == 1 || opens(geodesics_[id].bounds(earth_), geodesics_[id].clearance))
        visit(id);
    }
  }

  Earth earth_;
  std::vector<Geodesic> geodesics_;
  Repeats repeats_;
  std::vector<FeatureId> unrepeated_;  // Where repeats are hidden, these features alone have some geodesic.
  std::vector<Node> nodes_;
  std::vector<Root> roots_;
  Box3 bounds_;
  double max_clearance_ = 0;
};

/// Returns the largest radius, up to `limit`, that keeps a circle at `center` clear of the obstacles, however
/// its distances are rounded.
double radius_that_fits(const Earth& earth, const GeodesicTree& obstacles, const Point& center, double limit,
                        std::span<const FeatureId> ignored = {});

}  // namespace sepcircle::globe
