#include "output/legend.h"

#include <cmath>

namespace sepcircle::tool {
namespace {

constexpr double side_margin = 14;
constexpr double line_height = 22;
constexpr double longest_bar = 160;

void draw_scale_bar(Canvas& canvas, const Scale& scale, double y) {
  const double most = longest_bar / scale.pixels;
  const double power = std::pow(10, std::floor(std::log10(most)));
  const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  const double pixels = length * scale.pixels;
  if (!std::isfinite(pixels)) return;
  const double right = Canvas::width - side_margin;
  const bool is_in_km = scale.unit == "m" && length >= 1000;
  canvas.write(
      "<g id=\"scale\"><rect x=\"{0:.1f}\" y=\"{1}\" width=\"{2:.1f}\" height=\"6\" fill=\"white\" "
      "stroke=\"{4}\"/>"
      "<rect x=\"{0:.1f}\" y=\"{1}\" width=\"{3:.1f}\" height=\"6\" fill=\"{4}\"/>\n",
      right - pixels, y - 8, pixels, pixels / 2, ink);
  canvas.write("<text x=\"{}\" y=\"{}\" text-anchor=\"end\">{:g} {}{}</text></g>\n", right, y + 16,
               is_in_km ? length / 1000 : length, is_in_km ? "km" : scale.unit, scale.where);
}

void draw_mark(Canvas& canvas, const Key& key, double x, double y) {
  Style style = key.style;
  style.width = key.mark == Key::Mark::line ? 2 : 1.3;
  canvas.begin(style);
  switch (key.mark) {
    case Key::Mark::area:
      canvas.write(R"(<rect x="{}" y="{}" width="12" height="12"/>)", x + 1, y - 6);
      break;
    case Key::Mark::line: canvas.write(R"(<path d="M{} {}l14 -6"/>)", x, y + 3); break;
    default:
      canvas.write(R"(<circle cx="{}" cy="{}" r="{}"/>)", x + 7, y, key.mark == Key::Mark::dot ? 3 : 7);
  }
  canvas.write("</g>");
}

}  // namespace

double draw_legend(Canvas& canvas, std::span<const Key> keys, const Scale& scale) {
  const double first_line = canvas.bottom() + line_height;
  canvas.write("<g font-size=\"13\" fill=\"{}\">\n", ink);
  draw_scale_bar(canvas, scale, first_line);
  canvas.write("<g id=\"legend\">\n");
  Point at{side_margin, first_line};
  for (const Key& key : keys) {
    // About the widest that letters are on average, as the font is the reader's.
    const double size = 20 + 7 * static_cast<double>(key.label.size());
    if (at.x + size > Canvas::width - longest_bar - 3 * side_margin) at = {side_margin, at.y + line_height};
    draw_mark(canvas, key, at.x, at.y - 4.5);
    canvas.write("<text x=\"{}\" y=\"{}\">{}</text>\n", at.x + 20, at.y, key.label);
    at.x += size + 14;
  }
  canvas.write("</g>\n</g>\n");
  return std::max(at.y, first_line + 16) + 12;
}

}  // namespace sepcircle::tool
