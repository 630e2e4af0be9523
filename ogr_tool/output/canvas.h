/// An SVG page with a map on it.
#pragma once

#include <fmt/format.h>

#include "geometry/box.h"
#include "sepcircle/shape.h"

namespace sepcircle::tool {

struct Style {
  const char* stroke = "none";
  const char* fill = "none";
  double opacity = 1;  ///< The opacity of the fill.
  double width = 1;
  double dot_radius = 0;
};

inline constexpr const char* ink = "#3b4048";

class Canvas {
 public:
  static constexpr double width = 900;
  static constexpr double top = 44;  ///< The map starts this far down the page.

  /// `squeeze` narrows degrees of longitude.
  Canvas(Box view, double squeeze);

  [[nodiscard]] double bottom() const { return bottom_; }
  /// Returns the number of pixels in one unit of x.
  [[nodiscard]] double pixels() const { return scale_ * squeeze_; }
  [[nodiscard]] const std::string& text() const { return text_; }

  template <class... Arguments>
  void write(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
  }

  /// Opens a group.
  void begin(const Style& style, std::string_view more = {});
  void draw(const Shape& shape, const Style& style);
  /// `hover` must be safe in XML.
  void circle(const Point& center, double radius, std::string_view hover);
  /// With no `fill`, the area has that of its group.
  void area(std::span<const Polygon> polygons, std::string_view hover, std::string_view fill = {});
  /// Numbers the circles from 1. `pixels` is the length of one unit of their radii.
  void number(std::span<const Circle> circles, double pixels);

 private:
  [[nodiscard]] Point on_page(const Point& point) const;
  /// Returns nothing if they are off the map.
  [[nodiscard]] std::string steps(std::span<const Ring> rings, std::string_view ending) const;

  std::string text_;
  Point center_;
  double squeeze_;
  double scale_ = 1;
  double bottom_ = 0;
};

}  // namespace sepcircle::tool
