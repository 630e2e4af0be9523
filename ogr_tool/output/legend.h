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
  double pixels = 0;  ///< The number of pixels in one unit.
  std::string unit;
  std::string where{};  ///< Where the scale holds, unless it holds everywhere.
};

/// Returns the height of the page.
double draw_legend(Canvas& canvas, std::span<const Key> keys, const Scale& scale);

}  // namespace sepcircle::tool
