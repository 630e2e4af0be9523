/// The vertices and edges of some geodesics, each once.
#pragma once

#include <array>

#include "globe/geodesy/geodesic_tree.h"

namespace sepcircle::globe {

/// A vertex, or an edge without its ends.
struct Element {
  /// A direction that is known worse than this is of no use. It decides only the speed.
  static constexpr double max_direction_error = 1e-6;

  [[nodiscard]] bool is_edge() const { return ends[0] != ends[1]; }
  [[nodiscard]] bool is_line() const { return is_edge() && direction_error < max_direction_error; }
  [[nodiscard]] bool ends_at(std::uint32_t vertex) const { return ends[0] == vertex || ends[1] == vertex; }
  [[nodiscard]] Geodesic as_geodesic() const;

  Vector3 origin;
  /// The element is nearer than its neighbours only from locations that lie ahead of two planes. The first
  /// holds the origin, and the second is `shift` behind it.
  std::array<Vector3, 2> ahead{};
  double shift = 0;
  double length = 0;                    ///< The length of the longest edge that it takes a direction from.
  double direction_error = 0;           ///< How far rounding may have turned those directions.
  double clearance = 0;                 ///< The greatest clearance of the geodesics that share it.
  Vector3 left{};                       ///< For an edge, the normal of its plane, which points to its left.
  std::array<std::uint32_t, 2> ends{};  ///< The positions of its vertices among the elements.
  const Geodesic* geodesic = nullptr;   ///< The first geodesic that has this element.
};

std::vector<Element> elements_of(const Earth& earth, const GeodesicTree& tree,
                                 std::span<const std::uint32_t> ids);

}  // namespace sepcircle::globe
