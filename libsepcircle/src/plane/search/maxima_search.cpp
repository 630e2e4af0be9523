#include "plane/search/maxima_search.h"

#include "geometry/area.h"
#include "plane/search/box_search.h"
#include "plane/search/flood.h"
#include "plane/search/site_triples.h"

namespace sepcircle {
namespace {

/// The goal of a search over boxes that finds the largest maxima exactly. A box that few sites can touch is
/// settled by their triples. One far smaller than its circles is settled by one walk, as they all hold its
/// middle.
class ExactMaxima {
 public:
  explicit ExactMaxima(MaximaCollector& maxima) : maxima_{maxima}, obstacles_{maxima.diagram().obstacles()} {}

  [[nodiscard]] double lower_bound() const { return maxima_.lower_bound(); }
  [[nodiscard]] bool admits(const Point& point) const { return maxima_.admits(dot_at(point)); }
  void note_radius(double radius) { maxima_.note_radius(radius); }

  bool settle(const CenterBox& part, double upper_bound, const CandidateLists* lists) {
    const bool tries_triples = lists != nullptr && maxima_.options().centers == nullptr;
    // The fraction of a list that matters goes with the box's size. This test decides only the speed.
    if (tries_triples && part.list.size * part.spread < 2 * upper_bound &&
        settle_by_triples(part, upper_bound, *lists))
      return true;
    const double min_radius = std::max(maxima_.lower_bound(), part.clearance_radius.lower - part.spread);
    const auto recent = std::span{walked_}.last(std::min<std::size_t>(walked_.size(), 32));
    const auto covers = [&](const Point& seed) {
      return distance_rounded_up(seed, part.middle) + part.spread < min_radius;
    };
    if (std::ranges::any_of(recent, covers)) return true;
    // A walk costs as much as dozens of boxes, so boxes first get the chance to rule it out.
    const double worth_a_walk =
        maxima_.options().count == 1 ? min_radius / (tries_triples ? 256 : 24) : min_radius;
    if (part.spread < worth_a_walk && part.clearance_radius.lower > 0) {
      if (part.is_admitted) maxima_.walk_round(walked_.emplace_back(part.middle));
      // Walks that overlap have then followed as many edges as a flood does.
      if (maxima_.diagram().steps() > 1000 + 4 * obstacles_.set->size()) throw OverBudget{};
      return true;
    }
    return false;
  }

 private:
  void offer(const CenterBox& part, const CandidateLists& lists, Disk disk) {
    if (maxima_.is_below_lower_bound(disk)) return;
    // What is known of the box holds only for a centre that is surely in it.
    const bool is_within = part.box.holds(center_box(disk));
    Slots near = is_within ? Slots{} : obstacles_near(obstacles_, disk);
    if (is_within) {
      const BoundingDisk query{disk};
      std::ranges::copy_if(lists.slots(part.list), std::back_inserter(near),
                           [&](std::uint32_t slot) { return query.meets((*obstacles_.set)[slot]); });
    }
    // An empty circle lies in the face of any point that it holds.
    const bool is_admitted = part.is_admitted && side_of(disk, Seed::at(part.middle)) < 0;
    maxima_.offer(std::move(disk), std::move(near), is_admitted);
  }

  bool settle_by_triples(const CenterBox& part, double upper_bound, const CandidateLists& lists) {
    SiteTriples triples{*obstacles_.set, part.box, {maxima_.lower_bound(), upper_bound}};
    const auto adds = [&](std::uint32_t slot) { return triples.add(slot); };
    if (!std::ranges::all_of(lists.slots(part.list), adds)) return false;
    triples.offer_circles([&](Disk disk) { offer(part, lists, std::move(disk)); });
    return true;
  }

  MaximaCollector& maxima_;
  const ObstacleView& obstacles_;
  std::vector<Point> walked_;
};

/// Returns false if a flood is likely to be quicker. Where most obstacles nearly touch one circle, each walk
/// looks at them all. The budget for that decides only the speed.
bool search_boxes(MaximaCollector& maxima, const Box& bounds) {
  Diagram& diagram = maxima.diagram();
  // If one circle is wanted, the first walk sets a bound that spares nearly all others.
  if (maxima.options().count > 1) diagram.set_budget(16 * diagram.set().size());
  ExactMaxima goal{maxima};
  bool is_done = false;
  try {
    is_done = BoxSearch{goal, diagram.obstacles(), maxima.options().centers}.run(bounds);
  } catch (const OverBudget&) {  // NOLINT(bugprone-empty-catch): the flood takes over.
  }
  diagram.set_budget(SIZE_MAX);
  return is_done;
}

/// One clearance for all obstacles moves no centre, so the maxima without it say where to walk.
void walk_round_bare_maxima(MaximaCollector& maxima) {
  const std::span<const Segment> covered = maxima.diagram().set().segments();
  std::vector<Segment> segments{covered.begin(), covered.end()};
  for (Segment& segment : segments) segment.clearance = 0;
  SegmentSet bare{std::move(segments)};
  bare.hide_repeats();
  Diagram diagram{{&bare}};
  MaximaCollector guide{diagram, maxima.options()};
  flood_every_face(guide);
  for (const LocalMaximum& maximum : guide.finish()) maxima.walk_round(maximum.answer.disk.rounded().center);
}

}  // namespace

void search_maxima(MaximaCollector& maxima, const Box& bounds) {
  const SegmentSet& set = maxima.diagram().set();
  if (set.size() == 0 || bounds.is_empty()) return;
  if (maxima.options().count != all_maxima && search_boxes(maxima, bounds)) return;
  if (set.has_clearance() && set.has_one_clearance()) {
    walk_round_bare_maxima(maxima);
  } else {
    flood_every_face(maxima);
  }
}

}  // namespace sepcircle
