#include "plane/box_search.h"

#include "geometry/area.h"
#include "plane/candidate_lists.h"
#include "plane/site_triples.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

class BoxSearch {
 public:
  explicit BoxSearch(MaximaCollector& maxima)
      : maxima_{maxima}, obstacles_{maxima.diagram().obstacles()}, centers_{maxima.options().centers} {}

  bool run(const Box& bounds, std::size_t most_boxes) {
    Patch whole{
        .box = bounds, .middle = bounds.center(), .room = {0, 0}, .is_in_region = centers_ == nullptr};
    if (obstacles_.set->size() <= CandidateLists::most_obstacles && obstacles_.set->has_one_clearance())
      whole.list = candidate_lists_.emplace(*obstacles_.set, bounds).everything();
    split(whole);
    smallest_ = 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high));
    for (std::size_t boxes = 0; !queue_.empty() && queue_.top().most >= maxima_.floor(); ++boxes) {
      check_stop();
      if (boxes > most_boxes) return false;
      const auto [most, position] = queue_.top();
      const Patch patch = patches_[position];
      vacant_.push_back(position);
      queue_.pop();
      if (!settle(patch, most)) split(patch);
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
    std::uint32_t nearest = 0;  // The place of the obstacle nearest to the middle.
    CandidateLists::List list{};
    bool is_admitted = false;
    bool is_in_region = false;  // Wholly.
  };

  static double distance(const Point& a, const Point& b) {
    return std::sqrt(dot(a - b, a - b)) * (1 + rounding) + underflow_bound;
  }

  /// Fills in a patch whose room is known. Returns a bound on its circles; nothing if none is wanted.
  std::optional<double> appraise(Patch& patch, const Patch& parent) {
    double most = patch.room.most + patch.spread;
    bool middle_in_region = patch.is_in_region;
    if (!patch.is_in_region) {
      middle_in_region = centers_->holds_center_of(dot_at(patch.middle));
      if (nearest_range({&centers_->outline()}, patch.middle).least > patch.spread) {
        if (!middle_in_region) return std::nullopt;
        patch.is_in_region = true;
      }
    }
    if (patch.room.least > 0) {
      const Point step = patch.middle - parent.middle;
      const double both = (parent.room.least + patch.room.least) * (1 - rounding);
      const bool same_face = parent.room.least > 0 && both * both > dot(step, step) + underflow_bound;
      patch.is_admitted = same_face ? parent.is_admitted : maxima_.admits(dot_at(patch.middle));
      if (!patch.is_admitted) most = patch.spread - patch.room.least;
      if (patch.is_admitted && middle_in_region) maxima_.note_radius(patch.room.least);
    }
    return most > 0 && most >= maxima_.floor() ? std::optional{most} : std::nullopt;
  }

  /// Into quarters, or into four slices if the box is long.
  void split(const Patch& patch) {
    const auto& [low, high] = patch.box;
    const Point& middle = patch.middle;
    std::array<Box, 4> boxes = patch.box.quarters();
    const bool is_wide = patch.box.width() > 2 * patch.box.height();
    if (is_wide || patch.box.height() > 2 * patch.box.width()) {
      const auto axis = is_wide ? &Point::x : &Point::y;
      const std::array cuts{(low.*axis + middle.*axis) / 2, middle.*axis, (middle.*axis + high.*axis) / 2};
      boxes.fill(patch.box);
      for (std::size_t i = 0; i < cuts.size(); ++i) boxes[i].high.*axis = boxes[i + 1].low.*axis = cuts[i];
    }
    const std::array middles{boxes[0].center(), boxes[1].center(), boxes[2].center(), boxes[3].center()};
    std::array<Range, 4> rooms;
    if (candidate_lists_) rooms = candidate_lists_->measure(patch.list, middles);
    // The four are alike but for the rounding of their corners and middles.
    const double spread = distance(boxes[0].low, boxes[0].high) / 2 + rounding * (norm1(low) + norm1(high));
    // Those that are hopeless are passed over with no branch for each.
    unsigned hopeful = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i)
      hopeful |= static_cast<unsigned>(rooms[i].most + spread >= maxima_.floor()) << i;
    for (; hopeful != 0; hopeful &= hopeful - 1) {
      const auto i = static_cast<std::size_t>(std::countr_zero(hopeful));
      std::uint32_t nearest = patch.nearest;
      const double enough = (maxima_.floor() - spread) * (1 - rounding);
      const Range room = candidate_lists_ ? rooms[i] : nearest_range(obstacles_, middles[i], nearest, enough);
      if (room.most + spread < maxima_.floor() || room.most + spread <= 0) continue;
      Patch part{boxes[i], middles[i], spread, room, nearest, {}, false, patch.is_in_region};
      const std::optional<double> most = appraise(part, patch);
      if (!most) continue;
      // The room changes by at most the spread across the box, and so does an obstacle's distance.
      if (candidate_lists_) part.list = candidate_lists_->narrow(i, part.room.most + 2 * part.spread);
      enqueue(part, *most);
    }
  }

  void enqueue(const Patch& patch, double most) {
    if (vacant_.empty()) {
      queue_.push({most, patches_.size()});
      patches_.push_back(patch);
      return;
    }
    queue_.push({most, vacant_.back()});
    patches_[vacant_.back()] = patch;
    vacant_.pop_back();
  }

  void offer(const Patch& patch, Disk disk) {
    if (maxima_.is_below_floor(disk)) return;
    // What is known of the patch holds only for a centre that is surely in it.
    const bool is_within = patch.box.holds(center_box(disk));
    Places near = is_within ? Places{} : obstacles_near(obstacles_, disk);
    if (is_within) {
      const BoundingDisk query{disk};
      std::ranges::copy_if(candidate_lists_->places(patch.list), std::back_inserter(near),
                           [&](std::uint32_t place) { return query.meets((*obstacles_.set)[place]); });
    }
    // An empty circle lies in the face of any point that it holds.
    const bool is_admitted = patch.is_admitted && side_of(disk, Seed::at(patch.middle)) < 0;
    maxima_.offer(std::move(disk), std::move(near), is_admitted);
  }

  bool settle_by_triples(const Patch& patch, double most) {
    SiteTriples triples{*obstacles_.set, patch.box, {maxima_.floor(), most}};
    const auto adds = [&](std::uint32_t place) { return triples.add(place); };
    if (!std::ranges::all_of(candidate_lists_->places(patch.list), adds)) return false;
    triples.offer_circles([&](Disk disk) { offer(patch, std::move(disk)); });
    return true;
  }

  /// Whether the patch needs no more splitting.
  bool settle(const Patch& patch, double most) {
    const bool tries_triples = candidate_lists_ && centers_ == nullptr;
    // The share of a list that is in play goes with the box's size. This decides only the speed.
    if (tries_triples && patch.list.size * patch.spread < 2 * most && settle_by_triples(patch, most))
      return true;
    const double least = std::max(maxima_.floor(), patch.room.least - patch.spread);
    const auto recent = std::span{walked_}.last(std::min<std::size_t>(walked_.size(), 32));
    const auto covers = [&](const Point& seed) {
      return distance(seed, patch.middle) + patch.spread < least;
    };
    if (std::ranges::any_of(recent, covers)) return true;
    // A walk costs as much as dozens of boxes, so boxes first get the chance to rule it out.
    const double worth_a_walk = maxima_.options().count == 1 ? least / (tries_triples ? 256 : 24) : least;
    if (patch.spread < worth_a_walk && patch.room.least > 0) {
      if (patch.is_admitted) maxima_.walk_round(walked_.emplace_back(patch.middle));
      return true;
    }
    is_stuck_ = patch.spread < smallest_ || !(patch.box.width() + patch.box.height() > 0);
    return is_stuck_;
  }

  MaximaCollector& maxima_;
  const ObstacleView& obstacles_;
  const CenterRegion* centers_;
  std::optional<CandidateLists> candidate_lists_;
  boost::container::small_vector<Patch, 64> patches_;
  struct Entry {
    double most = 0;
    std::size_t position = 0;
    bool operator<(const Entry& other) const { return most < other.most; }
  };
  std::priority_queue<Entry, boost::container::small_vector<Entry, 64>> queue_;
  boost::container::small_vector<std::size_t, 32> vacant_;  // Positions whose patches have left the queue.
  std::vector<Point> walked_;
  double smallest_ = 0;
  bool is_stuck_ = false;
};

}  // namespace

bool search_boxes(MaximaCollector& maxima, const Box& bounds, std::size_t most_boxes) {
  return BoxSearch{maxima}.run(bounds, most_boxes);
}

}  // namespace sepcircle
