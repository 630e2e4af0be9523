/// What stands under a plot's map: its keys, and a scale bar.
#pragma once

#include "output/canvas.h"

namespace sepcircle::tool {

struct Key {
  enum class Mark : std::uint8_t { area, disk, line, dot };

  Mark mark = Mark::area;
  Style style;
  std::string label;
};

struct Scale {
  double pixels = 0;  ///< For each unit.
  std::string unit;
  std::string where{};  ///< If the scale holds only there.
};

/// Gives the height of the page.
double draw_legend(Canvas& canvas, std::span<const Key> keys, const Scale& scale);

}  // namespace sepcircle::tool
