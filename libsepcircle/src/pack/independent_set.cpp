#include "pack/independent_set.h"

#include "geometry/packed_tree.h"
#include "work/stop.h"

namespace sepcircle::pack {
namespace {

/// Centres, each with those that are too close to it, and a choice of them of which no two are.
class ConflictGraph {
 public:
  /// The first `known` centres count as apart.
  ConflictGraph(std::span<const Point> centers, std::size_t known, double pitch)
      : blockers_(centers.size()), is_chosen_(centers.size()) {
    const PackedTree tree{centers.size(), [&](std::size_t i) { return Box{centers[i], centers[i]}; }};
    starts_.push_back(0);
    for (std::size_t i = 0; i < centers.size(); ++i) {
      check_stop();
      tree.search(Box{centers[i], centers[i]}.grown(pitch), [&](std::uint32_t slot) {
        const std::uint32_t other = tree.item_at(slot);
        const Point step = centers[other] - centers[i];
        if (other != i && std::max<std::size_t>(other, i) >= known && dot(step, step) < pitch * pitch)
          neighbours_.push_back(static_cast<Index>(other));
      });
      starts_.push_back(neighbours_.size());
    }
  }

  [[nodiscard]] std::size_t work() const { return work_; }
  [[nodiscard]] bool is_chosen(std::size_t center) const { return is_chosen_[center] != 0; }
  /// Returns how many chosen centres are too close to this one.
  [[nodiscard]] int blockers(std::size_t center) const { return blockers_[center]; }

  /// Chooses a centre, and drops those that are too close to it.
  void choose(std::size_t center) {
    for (const Index other : neighbours_of(center)) {
      if (blockers_[center] == 0) break;
      if (is_chosen_[other] != 0) set(other, false);
    }
    set(center, true);
  }

 private:
  using Index = std::uint16_t;
  static_assert(2 * max_samples <= UINT16_MAX);

  [[nodiscard]] std::span<const Index> neighbours_of(std::size_t center) const {
    return std::span{neighbours_}.subspan(starts_[center], starts_[center + 1] - starts_[center]);
  }

  void set(std::size_t center, bool is_chosen) {
    is_chosen_[center] = is_chosen ? 1 : 0;
    for (const Index other : neighbours_of(center)) blockers_[other] += is_chosen ? 1 : -1;
    work_ += neighbours_of(center).size();
  }

  std::vector<Index> neighbours_;
  std::vector<std::size_t> starts_;
  std::vector<int> blockers_;
  std::vector<std::uint8_t> is_chosen_;
  std::size_t work_ = 0;
};

}  // namespace

/// It adds a centre that is free, or swaps one for the only centre that blocks it. So the count never falls.
std::vector<Point> choose_apart(std::span<const Point> start, std::span<const Point> samples, double pitch,
                                std::size_t work, Random& random) {
  std::vector<Point> centers{start.begin(), start.end()};
  centers.insert(centers.end(), samples.begin(), samples.end());
  ConflictGraph graph{centers, start.size(), pitch};
  for (std::size_t i = 0; i < start.size(); ++i) graph.choose(i);
  for (std::size_t looked = 0; graph.work() + looked < work; looked += 2 * centers.size()) {
    check_stop();
    for (std::size_t look = 0; look < centers.size(); ++look) {
      const std::size_t center = random.below(centers.size());
      if (graph.blockers(center) <= 1 && !graph.is_chosen(center)) graph.choose(center);
    }
  }
  std::vector<Point> chosen;
  for (std::size_t i = 0; i < centers.size(); ++i) {
    if (graph.is_chosen(i)) chosen.push_back(centers[i]);
  }
  if (chosen.size() == start.size()) chosen.assign(start.begin(), start.end());
  return chosen;
}

}  // namespace sepcircle::pack
