/// What an obstacle index does, in the plane or on the globe. Its arguments are valid and not empty.
#pragma once

#include "sepcircle/cell.h"

namespace sepcircle {

class ObstacleIndex::Surface {
 public:
  Surface() = default;
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;
  virtual ~Surface() = default;

  [[nodiscard]] virtual bool is_globe() const = 0;
  [[nodiscard]] virtual Solution largest(std::span<const Point> points, const Options& options) const = 0;
  [[nodiscard]] virtual Solution smallest(std::span<const Point> points, const Options& options) const = 0;
  [[nodiscard]] virtual Solution empty(const EmptyOptions& options) const = 0;
  [[nodiscard]] virtual CellSolution cell(std::span<const Point> points,
                                          const CellOptions& options) const = 0;
};

using Surface = ObstacleIndex::Surface;

}  // namespace sepcircle
