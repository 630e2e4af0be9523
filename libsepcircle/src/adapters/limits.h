/// Keeps a geometry within the stated limits while it is read.
#pragma once

#include <fmt/core.h>

#include <stdexcept>

#include "sepcircle/shape.h"

namespace sepcircle {

class ShapeLimits {
 public:
  void count(std::size_t vertices) {
    vertices_ += vertices;
    if (vertices_ > max_vertices)
      throw std::length_error{fmt::format("has more than {} vertices", max_vertices)};
  }

  static void check_depth(int depth) {
    if (depth > max_nesting)
      throw std::length_error{fmt::format("has collections nested more than {} deep", max_nesting)};
  }

 private:
  std::size_t vertices_ = 0;
};

}  // namespace sepcircle
