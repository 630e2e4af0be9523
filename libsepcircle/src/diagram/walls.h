/// Straight walls, made ready to have their diagram traced.
///
///     const Walls walls{std::move(segments), reach};
///     const Graph graph = walls.trace({});
///     for (const GraphEdge& edge : graph.edges) draw(graph.nodes[edge.from], graph.nodes[edge.to]);
#pragma once

#include "diagram/tracing.h"

namespace sepcircle {

class Walls {
 public:
  /// The diagram is to lie in a polygon, whose rings have the first `outline_size` of the walls for their
  /// edges.
  Walls(std::vector<Segment> walls, std::size_t outline_size, std::size_t ring_count);
  /// The diagram is to cover the open ground. A frame at this margin round the walls closes its unbounded
  /// faces, and has the feature `within_outline`.
  Walls(std::vector<Segment> walls, double margin);

  /// The numbers of the walls are their positions as they were given. Those of a frame come after.
  [[nodiscard]] const SegmentSet& all() const { return framed_ ? *framed_ : *rings_; }

  /// Traces the faces in the polygon or the frame, as far as the options admit them. `admits` may be unset.
  [[nodiscard]] Graph trace(Tracing options) const;

 private:
  void add_frame(std::vector<Segment> walls, double margin);

  std::optional<SegmentSet> rings_;
  std::optional<SegmentSet> framed_;
  Box frame_;
};

}  // namespace sepcircle
