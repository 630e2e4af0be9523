/// The faces into which the rings of a few layers cut the plane. They are found exactly.
#pragma once

#include <array>
#include <vector>

#include <memory>
#include <span>
#include "sepcircle/types.h"

namespace sepcircle {

struct PlanarMap {
  /// For each layer, how often its rings run anticlockwise round a face.
  using Windings = std::array<int, 3>;

  struct RingEdge {
    Point from;
    Point to;
    std::size_t layer = 0;
    FeatureId label = 0;
    /// If set, the rings with this label wind once round all that the even-odd rule puts in them, however
    /// they run.
    bool is_even_odd = false;
  };

  /// One side of an edge. The other side is at the position that differs in the last bit.
  struct HalfEdge {
    Point from;            ///< The start, which is rounded if edges cross there.
    std::size_t face = 0;  ///< The face on the left.
    std::size_t next = 0;  ///< The next half-edge round that face.
    FeatureId label = 0;   ///< The greatest label among the rings' edges that run along here.
  };

  /// The outline of an area, with its crossings not yet rounded. It counts as closed rings of the first
  /// layer.
  struct ExactOutline;
  using Outline = std::shared_ptr<const ExactOutline>;

  PlanarMap() = default;
  /// The windings of a layer mean something only if its edges form closed rings.
  explicit PlanarMap(std::vector<RingEdge> edges, std::span<const Outline> outlines = {})
      : PlanarMap{std::move(edges), outlines, nullptr} {}

  /// Returns the outline of all that the first layer of such a map would wind round.
  static Outline outline_of(std::vector<RingEdge> edges, std::span<const Outline> outlines);

  [[nodiscard]] std::size_t face_across(std::size_t half_edge) const {
    return half_edges[half_edge ^ 1U].face;
  }

  std::vector<HalfEdge> half_edges;
  std::vector<Windings> faces;
  std::size_t outside = 0;  ///< The unbounded face.

 private:
  PlanarMap(std::vector<RingEdge> edges, std::span<const Outline> outlines, ExactOutline* outline);
};

}  // namespace sepcircle
