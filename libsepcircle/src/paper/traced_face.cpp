#include "paper/traced_face.h"

#include <boost/container_hash/hash.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <unordered_map>

#include "geometry/convex_hull.h"
#include "walk/diagram.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

struct CornerHash {
  std::size_t operator()(const Corner& corner) const {
    // Adding zero makes -0 into 0, which it equals.
    return boost::hash_value(std::tuple{std::bit_cast<std::uint64_t>(corner.point.x + 0.0),
                                        std::bit_cast<std::uint64_t>(corner.point.y + 0.0), corner.first,
                                        corner.second});
  }
};

class FaceTracer {
 public:
  explicit FaceTracer(const ObstacleView& obstacles) : obstacles_{obstacles}, finder_{obstacles} {}

  std::optional<TracedFace> trace(const Seed& seed) {
    const JunctionFinder::View view = finder_.look_west(seed);
    if (view.is_on_obstacle) return std::nullopt;
    find_shell(seed, view.wall);
    find_holes();
    for (TracedFace::Step& step : face_.steps) {
      step.is_loose =
          has_step_to(step.from, [&](const TracedFace::Step& back) { return back.from == step.to; });
    }
    return std::move(face_);
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  /// The limit keeps a walk linear before the overlay takes over. Its factor decides only the speed.
  void check_effort() const {
    check_stop();
    if (finder_.work() > 200 * (obstacles_.set->size() + 16)) throw OverBudget{};
  }

  std::uint32_t number(const Corner& corner) {
    const auto [entry, is_new] = numbers_.try_emplace(corner, face_.corners.size());
    if (is_new) {
      face_.corners.push_back(corner);
      last_arrival_.push_back(none);
    }
    return entry->second;
  }

  template <class Test>
  [[nodiscard]] bool has_step_to(std::uint32_t corner, const Test& test) const {
    for (std::uint32_t i = last_arrival_[corner]; i != none; i = earlier_arrival_[i]) {
      if (test(face_.steps[i])) return true;
    }
    return false;
  }

  /// Adds the closed walk that goes on from an arrival. Returns whether it is the shell.
  bool walk(Junction junction, const Heading& arrival) {
    const std::uint32_t start = number(junction.corner);
    const Heading first = finder_.sharpest_left(junction, arrival);
    // Each change between onward and backward is half a turn. A shell turns left in all, and a hole right.
    int half_turns = 0;
    std::uint32_t from = start;
    Heading way = first;
    do {
      check_effort();
      junction = finder_.after(junction, way);
      const std::uint32_t to = number(junction.corner);
      earlier_arrival_.push_back(std::exchange(last_arrival_[to], face_.steps.size()));
      face_.steps.push_back({from, to, way.slot, precedes(*way.from, *way.to)});
      const Heading next = finder_.sharpest_left(junction, way);
      if (face_.steps.back().is_onward != precedes(*next.from, *next.to))
        half_turns += turn(way, next) > 0 ? 1 : -1;
      from = to;
      way = next;
    } while (from != start || way != first);
    return half_turns > 0;
  }

  /// If a hole is in the way, the search goes on from that hole's first point.
  void find_shell(Seed seed, std::optional<Heading> wall) {
    Point first_point;
    while (wall) {
      const std::size_t known = face_.corners.size();
      face_.is_bounded = walk(finder_.below(seed, *wall), *wall);
      if (face_.is_bounded) return;
      first_point = {infinity, infinity};
      for (const Corner& corner : std::span{face_.corners}.subspan(known)) {
        if (!corner.is_crossing() && precedes(corner.point, first_point)) first_point = corner.point;
      }
      seed = Seed::at(first_point);
      wall = finder_.look_west(seed).wall;
    }
  }

  /// Returns, in order, the ends that may be a hole's first point. Segments that share ends are in one hole
  /// or none, so each such network has one.
  [[nodiscard]] std::vector<Point> first_ends() const {
    Box bounds = face_.is_bounded ? Box{} : Box::everything();
    for (const Corner& corner : face_.corners)
      bounds.add(corner.is_crossing() ? Box::around(*corner.first) : Box{corner.point, corner.point});
    std::vector<std::pair<Point, std::size_t>> ends;  // Each has the number of its segment.
    obstacles_.search(bounds, [&](std::uint32_t /*slot*/, const Segment& segment) {
      const std::size_t number = ends.size() / 2;
      if (segment.a != segment.b) ends.insert(ends.end(), {{segment.a, number}, {segment.b, number}});
    });
    std::ranges::sort(ends, [](const auto& a, const auto& b) { return precedes(a.first, b.first); });
    boost::disjoint_sets_with_storage<> networks{ends.size() / 2};
    for (std::size_t i = 1; i < ends.size(); ++i) {
      if (ends[i - 1].first == ends[i].first) networks.union_set(ends[i - 1].second, ends[i].second);
    }
    std::vector<bool> is_passed_over(ends.size() / 2);
    for (const auto& [point, number] : ends) {
      if (!bounds.holds({point, point})) is_passed_over[networks.find_set(number)] = true;
    }
    std::vector<Point> firsts;
    for (const auto& [point, number] : ends) {
      const std::size_t network = networks.find_set(number);
      if (!is_passed_over[network]) firsts.push_back(point);
      is_passed_over[network] = true;
    }
    return firsts;
  }

  /// What a first point sees to its west has an earlier first point, and so is known if it is on the face.
  void find_holes() {
    for (const Point& point : first_ends()) {
      if (numbers_.contains(Corner{point})) continue;
      check_effort();
      const Seed seed = Seed::at(point);
      const JunctionFinder::View view = finder_.look_west(seed);
      if (!view.is_past_start && (view.wall ? is_walked(seed, *view.wall) : !face_.is_bounded))
        walk_round(point);
    }
  }

  bool is_walked(const Seed& seed, const Heading& wall) {
    const auto end = numbers_.find(finder_.below(seed, wall).corner);
    const bool is_onward = precedes(*wall.from, *wall.to);
    return end != numbers_.end() && has_step_to(end->second, [&](const TracedFace::Step& step) {
             return step.slot == wall.slot && step.is_onward == is_onward;
           });
  }

  /// A hole's outside comes to its first point by the segment that leaves it most to the right.
  void walk_round(const Point& first_point) {
    Junction junction{{first_point}};
    std::optional<Heading> lowest;
    obstacles_.search(Box{first_point, first_point}, [&](std::uint32_t slot, const Segment& segment) {
      if ((segment.a == first_point) == (segment.b == first_point)) return;
      junction.through.push_back(slot);
      const Heading forwards{slot, &segment.a, &segment.b};
      const Heading away = segment.a == first_point ? forwards : forwards.reversed();
      if (!lowest || turn(*lowest, away) < 0) lowest = away;
    });
    walk(std::move(junction), lowest.value().reversed());
  }

  ObstacleView obstacles_;
  JunctionFinder finder_;
  TracedFace face_;
  std::unordered_map<Corner, std::uint32_t, CornerHash> numbers_;
  // The steps to each corner, as a list: its last, and for each step the one before.
  std::vector<std::uint32_t> last_arrival_;
  std::vector<std::uint32_t> earlier_arrival_;
};

}  // namespace

std::optional<TracedFace> trace_face(const ObstacleView& obstacles, const Seed& seed) {
  try {
    return FaceTracer{obstacles}.trace(seed);
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

}  // namespace sepcircle
