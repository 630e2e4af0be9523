/// One face of the obstacles' arrangement, with exact vertices.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "paper/traced_face.h"

namespace sepcircle {

enum class PointLocation : std::uint8_t { inside, outline, outside };

class ExactCell {
 public:
  struct Piece {
    std::uint32_t from = 0;  ///< Positions in `vertices`; the same for an isolated point.
    std::uint32_t to = 0;
    std::uint32_t slot = 0;  ///< The slot of its obstacle. Where obstacles overlap, that is the first given.
  };

  struct Outline {
    std::vector<Point> vertices;            ///< Each coordinate within a unit in the last place.
    std::vector<std::vector<Piece>> rings;  ///< The cell is on their left. A shell, if any, comes first.
    std::vector<Piece> loose;               ///< The dangling edges and the isolated points.
    bool is_bounded = true;
    bool is_one_face = true;
    Box bounds;  ///< A box that holds the exact vertices.
  };

  /// The face that holds the seed among the segments at `slots`. If the seed is on one of them, the outlines
  /// of all faces round it, whose `rings` then are just the pieces between them and the rest.
  ExactCell(const SegmentSet& set, std::span<const std::uint32_t> slots, const Seed& seed);
  /// Makes the same cell from a face that has been traced.
  ExactCell(const ObstacleView& obstacles, const TracedFace& face);
  ExactCell(const ExactCell&) = delete;
  ExactCell& operator=(const ExactCell&) = delete;
  ~ExactCell();

  [[nodiscard]] const Outline& outline() const { return outline_; }
  [[nodiscard]] PointLocation locate(const Seed& seed) const;

  /// Defined in exact_vertices.h, so that only two files compile CGAL's kernel.
  struct ExactVertices;
  [[nodiscard]] const ExactVertices& exact_vertices() const { return *exact_; }

 private:
  void round_vertices();
  void index_pieces();
  void add_isolated_points(const SegmentSet& set, std::span<const std::uint32_t> slots);

  Outline outline_;
  std::unique_ptr<ExactVertices> exact_;
  std::vector<std::pair<Piece, bool>> pieces_;  // Every piece, and whether that is in a ring.
  PackedTree tree_;
};

}  // namespace sepcircle
