#include "output/canvas.h"

namespace sepcircle::tool {

Canvas::Canvas(Box view, double squeeze) : squeeze_{squeeze} {
  if (view.is_empty()) view = {{}, {}};
  const double size = std::max(view.width() * squeeze, view.height());
  view = view.grown(size > 0 ? size / 25 : 1);
  scale_ = std::min(width / (view.width() * squeeze), 0.8 * width / view.height());
  bottom_ = top + std::ceil(std::max(view.height() * scale_, 120.0));
  center_ = view.center();
}

Point Canvas::on_page(const Point& point) const {
  return {width / 2 + (point.x - center_.x) * pixels(), (top + bottom_) / 2 - (point.y - center_.y) * scale_};
}

std::string Canvas::steps(std::span<const Ring> rings, std::string_view ending) const {
  Box box;
  std::string text;
  for (const Ring& ring : rings) {
    Point last{infinity, infinity};
    for (const Point& vertex : ring) {
      const Point at = on_page(vertex);
      if (&vertex != &ring.back() && std::abs(at.x - last.x) + std::abs(at.y - last.y) < 0.4) continue;
      fmt::format_to(std::back_inserter(text), "{}{:.1f} {:.1f}", &vertex == &ring.front() ? 'M' : ' ', at.x,
                     at.y);
      box.add(last = at);
    }
    text += ending;
  }
  return box.meets({{0, top}, {width, bottom_}}) ? text : std::string{};
}

void Canvas::begin(const Style& style, std::string_view more) {
  write("<g stroke=\"{}\" stroke-width=\"{:.2f}\" fill=\"{}\" fill-opacity=\"{}\"{}>\n", style.stroke,
        style.width, style.fill, style.opacity, more);
}

void Canvas::draw(const Shape& shape, const Style& style) {
  if (!shape.polygons.empty() || !shape.lines.empty()) {
    begin(style);
    for (const Polygon& polygon : shape.polygons) {
      if (const std::string path = steps(polygon, "z"); !path.empty()) write("<path d=\"{}\"/>\n", path);
    }
    for (const auto& line : shape.lines) {
      if (const std::string path = steps({&line, 1}, ""); !path.empty())
        write("<path d=\"{}\" fill=\"none\"/>\n", path);
    }
    write("</g>\n");
  }
  if (shape.points.empty()) return;
  // A ring of the other colour lifts a dot off what is under it.
  const bool is_hollow = std::string_view{style.fill} == "white";
  begin({is_hollow ? style.stroke : "white", style.fill, 1, style.dot_radius / (is_hollow ? 2.5 : 4)});
  for (const Point& point : shape.points)
    write("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"/>\n", on_page(point).x, on_page(point).y,
          style.dot_radius);
  write("</g>\n");
}

void Canvas::circle(const Point& center, double radius, std::string_view hover) {
  write("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"><title>{}</title></circle>\n", on_page(center).x,
        on_page(center).y, radius * scale_, hover);
}

void Canvas::area(std::span<const Polygon> polygons, std::string_view hover, std::string_view fill) {
  std::string path;
  for (const Polygon& polygon : polygons) path += steps(polygon, "z");
  const std::string own_fill = fill.empty() ? "" : fmt::format(R"( fill="{}")", fill);
  if (!path.empty()) write("<path d=\"{}\"{}><title>{}</title></path>\n", path, own_fill, hover);
}

void Canvas::number(std::span<const Circle> circles, double pixels) {
  constexpr double badge = 9;
  write(R"(<g id="ranks" font-size="12" font-weight="bold" text-anchor="middle" fill="{}">)"
        "\n",
        ink);
  // The best come last, and so lie on top.
  for (std::size_t rank = circles.size(); rank > 0; --rank) {
    Point at = on_page(circles[rank - 1].center);
    // A badge stands beside a circle that it would hide.
    if (const double radius = circles[rank - 1].radius * pixels; radius < 1.5 * badge)
      at.x += radius + badge + 1;
    write(
        R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="{2}" fill="white" stroke="{3}"/><text x="{0:.1f}" y="{4:.1f}">{5}</text>)"
        "\n",
        at.x, at.y, badge, ink, at.y + 4.2, rank);
  }
  write("</g>\n");
}

}  // namespace sepcircle::tool
