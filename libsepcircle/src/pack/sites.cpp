/// Sites are placed as a packing's circles are. Their gaps come from the search of `empty`, which knows arcs,
/// contacts and a region for the centres, and needs no least radius.
#include "pack/sites.h"

#include "pack/greedy_filling.h"
#include "work/progress.h"

namespace sepcircle::pack {
namespace {

class SiteFinder {
 public:
  SiteFinder(const Plane& plane, const EmptyOptions& options)
      : options_{options},
        search_{plane.gap_search(options)},
        enclosure_{{},
                   [&plane](const Point& point) { return plane.admits(dot_at(point), {}); },
                   search_.bounds,
                   options.spacing},
        ground_{enclosure_, plane.obstacles()} {}

  std::vector<Circle> run() {
    while (sites_.size() < options_.count && take_from_largest_gaps()) {
    }
    return std::move(sites_);
  }

 private:
  /// Finds a batch of the largest gaps, and places sites, largest first, down to the radius of the smallest
  /// gap in the batch. Returns whether smaller gaps may be left for another batch.
  bool take_from_largest_gaps() {
    const std::size_t before = sites_.size();
    const ProgressScope progress{0.7};
    // A site spoils some gaps beside it. How many more are sought for that decides only the speed.
    const std::size_t wanted = 4 * (options_.count - before) + 16;
    std::vector<Circle> gaps = search_.largest(*ground_.obstacles().set, wanted);
    const bool has_all = gaps.size() < wanted;
    const double least = has_all ? options_.min_radius : gaps[wanted - 1].radius;
    const auto find_gaps = [&](const EmptyCircle& taken, const Segment& placed, double largest) {
      keep_site(taken);
      return noted(search_.touching(*ground_.obstacles().set, slot_of(placed), {least, largest}), least);
    };
    gaps_.clear();
    take_largest_gaps(
        ground_, noted(std::move(gaps), least), find_gaps,
        {std::max(options_.min_radius, std::numeric_limits<double>::min()), options_.max_radius},
        options_.count);
    return !has_all && sites_.size() > before;
  }

  /// Keeps the contacts of the gaps from a radius up, and returns those gaps without them.
  std::vector<EmptyCircle> noted(std::vector<Circle> gaps, double least) {
    std::vector<EmptyCircle> bare;
    for (Circle& gap : gaps) {
      if (gap.radius < least) continue;
      bare.push_back({gap.radius, gap.center});
      gaps_[bare.back()] = std::move(gap);
    }
    return bare;
  }

  void keep_site(const EmptyCircle& taken) {
    Circle& site = sites_.emplace_back(gaps_.at(taken));
    site.center = ground_.circles().back().center;
    site.radius = ground_.circles().back().radius;
  }

  [[nodiscard]] std::uint32_t slot_of(const Segment& placed) const {
    std::uint32_t found = 0;
    ground_.obstacles().search(Box{placed.a, placed.a}, [&](std::uint32_t slot, const Segment& segment) {
      if (segment.a == placed.a) found = slot;
    });
    return found;
  }

  const EmptyOptions& options_;
  GapSearch search_;
  Enclosure enclosure_;
  Ground ground_;
  std::map<EmptyCircle, Circle> gaps_;
  std::vector<Circle> sites_;
};

}  // namespace

std::vector<Circle> sites_in_plane(const Plane& plane, const EmptyOptions& options) {
  return SiteFinder{plane, options}.run();
}

}  // namespace sepcircle::pack
