/// A Diagram keeps every vertex whole, at half a kilobyte each. This walk follows each edge once, so it keeps
/// a vertex only until it has left it.
#include "axis/tracing.h"

#include <bit>
#include <set>

#include "axis/inset.h"
#include "plane/search/faces.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::axis {
namespace {

/// The vertices with three touches or more that have been met. The first three define the circle.
class Junctions {
 public:
  struct Entry {
    std::array<std::uint32_t, 3> sites{};
    Index node = 0;
    std::uint32_t first_arc = 0;  ///< Where its free arcs are among those of all junctions.

    [[nodiscard]] bool is_used() const { return sites[0] != sites[1]; }
  };

  /// The entry lasts until the next call.
  Entry& entry_for(const Vertex& vertex, bool& is_new) {
    if (2 * (used_ + 1) > entries_.size()) grow();
    const Touches& touches = vertex.touches;
    const std::array sites{touches[0].at.code(), touches[1].at.code(), touches[2].at.code()};
    Entry& entry = place_of(sites);
    is_new = !entry.is_used();
    used_ += is_new ? 1 : 0;
    entry.sites = sites;
    return entry;
  }

  void reserve(std::size_t count) { entries_.resize(std::bit_ceil(2 * count + 2)); }

 private:
  Entry& place_of(const std::array<std::uint32_t, 3>& sites) {
    std::uint64_t hash = 0;
    for (const std::uint32_t site : sites) hash = (hash + site) * 0x9E3779B97F4A7C15U;
    for (hash >>= 32U;; ++hash) {
      Entry& entry = entries_[hash & (entries_.size() - 1)];
      if (!entry.is_used() || entry.sites == sites) return entry;
    }
  }

  void grow() {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(2 * entries_.size()))) {
      if (entry.is_used()) place_of(entry.sites) = entry;
    }
  }

  std::vector<Entry> entries_;  // Its size is a power of two, and at most half of it is used.
  std::size_t used_ = 0;
};

/// Most disks know their circle to within 2^-40 of its size, and rounding one correctly takes far longer. But
/// where the radius may be a round number, as in a shape drawn by hand, its last digit would show.
AxisCircle circle_of(const Disk& disk) {
  const auto& [center, radius, scale] = disk.in<Interval>();
  const double size = std::abs(center.x.estimate()) + std::abs(center.y.estimate()) + radius.estimate();
  const double error = center.x.bound() + center.y.bound() + radius.bound();
  const bool may_be_round =
      std::abs(radius.estimate() - static_cast<float>(radius.estimate())) <= 0x1p-48 * radius.estimate();
  if (disk.construction().kind == Construction::Kind::diametral || (error <= 0x1p-40 * size && !may_be_round))
    return {disk.rough_center(), std::max(disk.rough_radius(), 0.0)};
  const Circle circle = disk.rounded();
  return {circle.center, circle.radius};
}

class Tracer {
 public:
  Tracer(const SegmentSet& walls, const Tracing& options) : walls_{walls}, options_{options} {
    junctions_.reserve(walls.size() / 2);
    graph.nodes.reserve(5 * walls.size() / 2);
    graph.edges.reserve(5 * walls.size() / 2);
  }

  void flood(const Seed& seed, const FloodHooks& hooks) {
    // It only finds the first disk.
    thread_local Diagram diagram{{}};
    diagram.reset(view_);
    const Nearest nearest = nearest_obstacle(view_, seed).value();
    // A seed that is clear of the walls tells its face, before a disk has been grown from it.
    if (walls_.has_clearance() && compare_radius(nearest.disk, 0) > 0 && !options_.admits(nearest.disk))
      return;
    for (const Vertex* start : diagram.enter(seed, nearest, hooks.passed_over)) {
      if (!start->disk.is_half_plane() && options_.admits(start->disk)) {
        if (std::optional<Vertex> root = junction_near(*start)) flood_from(std::move(*root), hooks);
      } else if (hooks.on_refusal) {
        hooks.on_refusal(start->disk);
      }
    }
  }

  Graph graph;

 private:
  struct Waiting {
    Vertex vertex;
    Junctions::Entry entry;
  };

  /// Returns the end of the edge through a free arc, and sets `arc` to the free arc that leads back.
  Vertex& step(const Vertex& start, std::uint32_t& arc, std::optional<Vertex>& place) {
    check_stop();
    SweepEnd stop = sweep_edge(view_, nullptr, start, arc);
    Vertex& end = place.emplace(std::move(stop.disk));
    if (is_tip(end.disk)) return end;
    if (end.disk.is_half_plane()) throw std::runtime_error{"the outline is not closed"};
    end.touches = find_touches(walls_, end.disk, stop.near, start.touches[arc].after, arc);
    measure_touches(walls_, end.disk, end.touches);
    return end;
  }

  /// No wall curves round a circle, so a bounded face has three corners or more, and so a junction. This
  /// returns nothing if it has come the same way before, which many seeds along one corridor would.
  std::optional<Vertex> junction_near(const Vertex& start) {
    for (std::uint32_t way = 0; way < 2; ++way) {
      Vertex vertex = start;
      for (std::uint32_t arc = way; vertex.arc_count() == 2; arc = 1 - arc) {
        std::optional<Vertex> next;
        vertex = step(vertex, arc, next);
        if (vertex.arc_count() == 2 && !passed_.insert(sites_of(vertex)).second) return std::nullopt;
      }
      if (vertex.arc_count() > 2) return vertex;
    }
    throw std::runtime_error{"a face of the outline has no junction"};
  }

  static std::array<std::uint32_t, 6> sites_of(const Vertex& vertex) {
    const auto& [first, second] = std::tie(vertex.touches[0], vertex.touches[1]);
    return {first.at.code(),  first.before.code(),  first.after.code(),
            second.at.code(), second.before.code(), second.after.code()};
  }

  Index add_node(const Disk& disk) {
    return add_node(circle_of(disk), options_.inset == 0 || compare_radius(disk, options_.inset) > 0);
  }

  Index add_node(AxisCircle circle, bool is_above_inset) {
    const double inset = options_.inset;
    if (inset > 0 && is_above_inset != (circle.radius > inset))
      circle.radius = is_above_inset ? std::nextafter(inset, infinity) : inset;
    graph.nodes.push_back(circle);
    return static_cast<Index>(graph.nodes.size() - 1);
  }

  /// Makes a new junction wait for its turn.
  Junctions::Entry meet(const Vertex& vertex, bool& is_new) {
    Junctions::Entry& entry = junctions_.entry_for(vertex, is_new);
    if (!is_new) return entry;
    entry.node = add_node(vertex.disk);
    entry.first_arc = static_cast<std::uint32_t>(is_traced_.size());
    for (std::uint32_t arc = 0; arc < vertex.arc_count(); ++arc) is_traced_.push_back(0);
    if (options_.finds_diameters) add_diameters(vertex, entry.node);
    return entry;
  }

  void add_diameters(const Vertex& vertex, Index node) {
    const Touches& touches = vertex.touches;
    const auto turn_to = [&](std::size_t from, std::size_t to) {
      return turn(vertex.disk, walls_.site(touches[from].at), walls_.site(touches[to].at));
    };
    // The touch that is half a turn on from the first only moves forwards.
    for (std::uint32_t first = 0, second = 1; first < touches.size(); ++first) {
      second = std::max(second, first + 1);
      while (second < touches.size() && turn_to(first, second) > 0) ++second;
      if (second == touches.size()) return;
      const bool ends_slide = (second == first + 1 && vertex.slides_into(first)) ||
                              (first == 0 && second + 1 == touches.size() && vertex.slides_into(second));
      if (!ends_slide && turn_to(first, second) == 0)
        graph.diameters.push_back({node, touches[first].at, touches[second].at});
    }
  }

  void flood_from(Vertex root, const FloodHooks& hooks) {
    bool is_new = false;
    const Junctions::Entry entry = meet(root, is_new);
    if (is_new) waiting_.push_back({std::move(root), entry});
    while (!waiting_.empty()) {
      const Waiting next = std::move(waiting_.back());
      waiting_.pop_back();
      const std::size_t before = waiting_.size();
      for (std::uint32_t arc = 0; arc < next.vertex.arc_count(); ++arc) {
        if (std::exchange(is_traced_[next.entry.first_arc + arc], 1) == 0)
          follow(next.vertex, arc, next.entry.node, hooks);
      }
      // A small circle is likely to be near the end of a twig. Taking it first keeps few waiting.
      if (waiting_.size() == before + 2 &&
          waiting_[before].vertex.disk.rough_radius() < waiting_.back().vertex.disk.rough_radius())
        std::swap(waiting_[before], waiting_.back());
    }
  }

  /// Goes all the way to a junction or a tip. Where collinear walls overlap, the vertices between those
  /// depend on the direction, so no walk may start from one.
  void follow(const Vertex& junction, std::uint32_t arc, Index node, const FloodHooks& hooks) {
    // A vertex is too large to move cheaply, so two places take turns.
    std::array<std::optional<Vertex>, 2> passed;
    for (const Vertex* start = &junction;;) {
      std::uint32_t back = arc;
      Vertex& end = step(*start, back, passed[passed[0] && start == &*passed[0] ? 1 : 0]);
      hooks.on_edge(*start, arc, end);
      bool is_new = false;
      const Junctions::Entry entry =
          end.arc_count() > 2 ? meet(end, is_new) : Junctions::Entry{{}, add_node(end.disk)};
      add_edge({node, entry.node, start->touches[arc].after, start->end_of(arc).before},
               start->touches[arc].arc, end.touches.empty() ? Arc::longer : end.touches[back].arc);
      if (end.arc_count() > 2 && std::exchange(is_traced_[entry.first_arc + back], 1) != 0)
        throw std::runtime_error{"an edge of the Voronoi diagram was met twice"};
      if (end.arc_count() != 2) {
        if (is_new) waiting_.push_back({std::move(end), entry});
        return;
      }
      start = &end;
      arc = 1 - back;
      node = entry.node;
    }
  }

  /// An edge that shrinks from both ends is cut in two where it is narrowest.
  void add_edge(AxisEdge edge, Arc onward, Arc back) {
    edge.slope = static_cast<std::int8_t>(onward == Arc::slide ? 0 : onward == Arc::shorter ? -1 : 1);
    if (onward == Arc::shorter && back == Arc::shorter) {
      const auto [right, left] = std::pair{walls_.site(edge.right), walls_.site(edge.left)};
      const Index waist =
          add_node(narrowest_between(right, left), compare_gap(right, left, 0, options_.inset) > 0);
      graph.edges.push_back(
          {std::exchange(edge.from, waist), waist, edge.right, edge.left, std::exchange(edge.slope, 1)});
    }
    graph.edges.push_back(edge);
    if (options_.is_plain_polygon && ++steps_ % 4096 == 0) advance_progress(4096 * one_of(3 * walls_.size()));
  }

  const SegmentSet& walls_;
  const ObstacleView view_{&walls_};
  const Tracing& options_;
  Junctions junctions_;
  std::vector<std::uint8_t> is_traced_;
  std::vector<Waiting> waiting_;
  std::set<std::array<std::uint32_t, 6>> passed_;
  std::size_t steps_ = 0;
};

}  // namespace

Graph trace(const SegmentSet& walls, const Tracing& options) {
  if (walls.size() == 0) return {};
  const ProgressScope progress{0.8};
  std::optional<Tracer> tracer{std::in_place, walls, options};
  const FloodFrom flood = [&](const Seed& seed, const FloodHooks& hooks) { tracer->flood(seed, hooks); };
  if (options.is_plain_polygon) {
    if (enter_simple_polygon(walls, flood)) return std::move(tracer->graph);
    tracer.emplace(walls, options);
  }
  enter_faces({&walls}, 0, walls.size(), flood);
  return std::move(tracer->graph);
}

}  // namespace sepcircle::axis
