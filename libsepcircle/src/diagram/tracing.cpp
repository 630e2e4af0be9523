#include "diagram/tracing.h"

#include "diagram/edge_curve.h"
#include "diagram/inset.h"
#include "diagram/walker.h"

namespace sepcircle {
namespace {

/// Most disks know their circle to within 2^-40 of its size, and rounding one correctly takes far longer. But
/// where the radius may be a round number, as in a shape drawn by hand, its last digit would show.
EmptyCircle circle_of(const Disk& disk) {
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

/// What one walker has found, with what it takes to join that to the parts of other walkers.
struct GraphPart {
  struct Junction {
    Junctions::Key key;
    std::uint32_t arc_count = 0;
    Index node = 0;
  };
  /// The edges from one junction to the next, or to a tip. They end where those of the next chain begin.
  struct Chain {
    std::uint32_t arc = 0;   ///< The free arc through which the chain leaves its first node.
    std::uint32_t back = 0;  ///< The same for its last node, if that is a junction.
    std::size_t end = 0;     ///< The position after that of its last edge.
  };

  Graph graph;
  std::vector<Junction> junctions;
  std::vector<Chain> chains;
};

class GraphWalker final : public Walker {
 public:
  GraphWalker(const SegmentSet& walls, const Tracing& options, std::size_t size)
      : Walker{{&walls}, size}, walls_{walls}, options_{options}, is_chunk_{size < walls.size()} {
    part.graph.nodes.reserve(5 * size / 2);
    part.graph.edges.reserve(5 * size / 2);
  }

  GraphPart part;

 private:
  [[nodiscard]] bool admits(const Disk& disk) const override {
    return !disk.is_half_plane() && options_.admits(disk);
  }

  Index meet(const Vertex& vertex) override {
    if (vertex.disk.is_half_plane()) throw std::runtime_error{"the outline is not closed"};
    const Index node = add_node(vertex.disk);
    if (vertex.arc_count() <= 2) return node;
    if (options_.finds_diameters) add_diameters(vertex, node);
    if (is_chunk_) part.junctions.push_back({Junctions::key_of(vertex), vertex.arc_count(), node});
    return node;
  }

  /// No straight wall curves round a circle, so a bounded face has three corners or more, and each chain has
  /// a junction.
  void pass(const Leg& leg) override {
    const Touch& touch = leg.start.touches[leg.arc];
    add_edge({leg.from, leg.to, touch.after, leg.start.end_of(leg.arc).before}, touch.arc,
             leg.end.touches.empty() ? FreeArcKind::longer : leg.end.touches[leg.back].arc);
    if (!is_chunk_) return;
    if (leg.start.arc_count() > 2) part.chains.push_back({leg.arc});
    part.chains.at(part.chains.size() - 1).back = leg.back;
    part.chains.back().end = part.graph.edges.size();
  }

  Index add_node(const Disk& disk) {
    return add_node(circle_of(disk), options_.inset == 0 || compare_radius(disk, options_.inset) > 0);
  }

  Index add_node(EmptyCircle circle, bool is_above_inset) {
    const double inset = options_.inset;
    if (inset > 0 && is_above_inset != (circle.radius > inset))
      circle.radius = is_above_inset ? std::nextafter(inset, infinity) : inset;
    part.graph.nodes.push_back(circle);
    return static_cast<Index>(part.graph.nodes.size() - 1);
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
        part.graph.diameters.push_back({node, touches[first].at, touches[second].at});
    }
  }

  /// An edge that shrinks from both ends is cut in two where it is narrowest.
  void add_edge(GraphEdge edge, FreeArcKind onward, FreeArcKind back) {
    edge.slope = static_cast<std::int8_t>(onward == FreeArcKind::slide     ? 0
                                          : onward == FreeArcKind::shorter ? -1
                                                                           : 1);
    if (onward == FreeArcKind::shorter && back == FreeArcKind::shorter) {
      const auto [right, left] = std::pair{walls_.site(edge.right), walls_.site(edge.left)};
      const Index waist =
          add_node(narrowest_between(right, left), compare_gap(right, left, 0, options_.inset) > 0);
      part.graph.edges.push_back(
          {std::exchange(edge.from, waist), waist, edge.right, edge.left, std::exchange(edge.slope, 1)});
    }
    part.graph.edges.push_back(edge);
    if (counts_steps_ && ++steps_ % 4096 == 0) advance_progress(4096 * one_of(3 * walls_.size()));
  }

  const SegmentSet& walls_;
  const Tracing& options_;
  const bool is_chunk_;
  const bool counts_steps_ = options_.is_plain_polygon && !is_chunk_;
  std::size_t steps_ = 0;
};

/// Puts the parts together. Of a chain that several have, the first part's is kept.
class GraphJoiner {
 public:
  explicit GraphJoiner(std::size_t wall_count) : junctions_{wall_count} {
    graph_.nodes.reserve(5 * wall_count / 2);
    graph_.edges.reserve(5 * wall_count / 2);
  }

  void add(const GraphPart& part) {
    const auto first_new = static_cast<Index>(graph_.nodes.size());
    const auto copy_node = [&](Index node) {
      graph_.nodes.push_back(part.graph.nodes[node]);
      return static_cast<Index>(graph_.nodes.size() - 1);
    };
    std::vector<Junctions::Entry> entries(part.graph.nodes.size());
    for (const GraphPart::Junction& junction : part.junctions)
      entries[junction.node] =
          junctions_.find_or_add(junction.key, junction.arc_count, [&] { return copy_node(junction.node); })
              .first;
    for (Diameter diameter : part.graph.diameters) {
      diameter.node = entries[diameter.node].node;
      if (diameter.node >= first_new) graph_.diameters.push_back(diameter);
    }
    for (std::size_t first = 0; const GraphPart::Chain& chain : part.chains) {
      const auto edges = std::span{part.graph.edges}.subspan(first, chain.end - first);
      first = chain.end;
      const Junctions::Entry& start = entries[edges.front().from];
      if (!junctions_.claim(start, chain.arc)) continue;
      Index node = start.node;
      for (GraphEdge edge : edges) {
        const Junctions::Entry& end = entries[edge.to];
        if (end.is_used()) junctions_.claim(end, chain.back);
        edge.to = end.is_used() ? end.node : copy_node(edge.to);
        edge.from = std::exchange(node, edge.to);
        graph_.edges.push_back(edge);
      }
    }
  }

  Graph take() {
    if (!junctions_.are_all_followed()) throw std::runtime_error{"an edge of the Voronoi diagram was missed"};
    return std::move(graph_);
  }

 private:
  Junctions junctions_;
  Graph graph_;
};

}  // namespace

Graph trace(const SegmentSet& walls, const Tracing& options) {
  if (walls.size() == 0) return {};
  const ProgressScope progress{0.8};
  const auto walk = [&](std::size_t first, std::size_t end) {
    GraphWalker walker{walls, options, end - first};
    walker.walk_round(first, end);
    return std::move(walker.part);
  };
  if (walls.size() <= options.most_in_one_walk) {
    if (options.is_plain_polygon) {
      GraphWalker walker{walls, options, walls.size()};
      if (walker.walk_simple_polygon()) return std::move(walker.part.graph);
    }
    return walk(0, walls.size()).graph;
  }
  // Smaller chunks would keep more threads busy, but the edges along their borders are walked twice.
  GraphJoiner joiner{walls.size()};
  for (GraphPart& part : walk_in_chunks(walls.size(), (options.most_in_one_walk + 2) / 3, walk))
    joiner.add(std::exchange(part, {}));
  return joiner.take();
}

}  // namespace sepcircle
