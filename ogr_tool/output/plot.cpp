#include "output/plot.h"

#include <fmt/format.h>

#include "globe/circle_outline.h"
#include "output/xml.h"

namespace sepcircle::tool {
namespace {

constexpr double page_width = 900;
constexpr double header_height = 58;
constexpr const char* ink = "#3b4048";
constexpr const char* blue = "#1f78b4";
constexpr const char* orange = "#e8821e";
constexpr const char* red = "#d7263d";
constexpr const char* purple = "#7b3294";
constexpr const char* grey = "#a9adb3";

class Canvas {
 public:
  /// `squeeze` narrows degrees of longitude.
  Canvas(Box view, double squeeze) : squeeze_{squeeze} {
    if (view.is_empty()) view = {{}, {}};
    const double size = std::max(view.width() * squeeze, view.height());
    view = view.grown(size > 0 ? size / 25 : 1);
    scale_ = std::min(page_width / (view.width() * squeeze), 0.8 * page_width / view.height());
    height_ = std::ceil(std::max(view.height() * scale_, 120.0)) + header_height;
    center_ = view.center();
  }

  [[nodiscard]] double height() const { return height_; }
  [[nodiscard]] const std::string& text() const { return text_; }

  template <class... Arguments>
  void write(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
  }

  void circle(const Point& center, double radius) { dot(center, radius * scale_); }

  void dot(const Point& center, double pixels) {
    write("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"/>\n", on_page(center).x, on_page(center).y,
          pixels);
  }

  void draw(const Shape& shape, const char* stroke, const char* fill, double opacity, double width,
            double dot_size) {
    write("<g stroke=\"{}\" stroke-width=\"{:.2f}\" fill=\"{}\" fill-opacity=\"{}\">\n", stroke, width, fill,
          opacity);
    for (const Polygon& polygon : shape.polygons) path(polygon, "z", "");
    for (const auto& line : shape.lines) path({&line, 1}, "", " fill=\"none\"");
    write("</g>\n<g stroke=\"white\" stroke-width=\"{:.2f}\" fill=\"{}\">\n", dot_size / 4, stroke);
    for (const Point& point : shape.points) dot(point, dot_size);
    write("</g>\n");
  }

 private:
  [[nodiscard]] Point on_page(const Point& point) const {
    return {page_width / 2 + (point.x - center_.x) * squeeze_ * scale_,
            (height_ + header_height) / 2 - (point.y - center_.y) * scale_};
  }

  void path(std::span<const Ring> rings, std::string_view ending, std::string_view style) {
    Box box;
    std::string steps;
    for (const Ring& ring : rings) {
      Point last{infinity, infinity};
      for (const Point& vertex : ring) {
        const Point at = on_page(vertex);
        if (&vertex != &ring.back() && std::abs(at.x - last.x) + std::abs(at.y - last.y) < 0.4) continue;
        fmt::format_to(std::back_inserter(steps), "{}{:.1f} {:.1f}", &vertex == &ring.front() ? 'M' : ' ',
                       at.x, at.y);
        box.add(last = at);
      }
      steps += ending;
    }
    if (box.meets({{0, 0}, {page_width, height_}})) write("<path d=\"{}\"{}/>\n", steps, style);
  }

  std::string text_;
  Point center_;
  double squeeze_;
  double scale_ = 1;
  double height_ = 0;
};

}  // namespace

void Plot::Layer::add(const Shape& more) {
  const std::vector<Point> points = sepcircle::vertices(more);
  if ((vertices += points.size()) > most_vertices) return;
  bounds.add(Box::around(points));
  shape.points.insert(shape.points.end(), more.points.begin(), more.points.end());
  shape.lines.insert(shape.lines.end(), more.lines.begin(), more.lines.end());
  shape.polygons.insert(shape.polygons.end(), more.polygons.begin(), more.polygons.end());
}

void Plot::add(const job::Task& task, const job::Frame& frame) {
  if (task.shape && !task.is_swapped)
    (task.circles.empty() && task.status != Status::ok ? unsolved_ : solved_).add(*task.shape);
  if (task.cell && task.status == Status::ok) zones_.add({.polygons = job::polygons_of(*task.cell, frame)});
  for (const Circle& circle : task.circles) {
    centers_.add({{circle.center}});
    if (frame.earth) {
      zones_.add({.polygons = globe::circle_outline(*frame.earth, circle, {}, false)});
    } else if (radii_.size() < centers_.shape.points.size()) {
      radii_.push_back(circle.radius);
      zones_.bounds.add(Box{circle.center, circle.center}.grown(circle.radius));
    }
    for (const Contact& contact : circle.contacts)
      (contact.side == Side::inside ? inside_contacts_ : obstacle_contacts_).add({{contact.point}});
  }
}

std::string Plot::to_svg(const std::string& title, const job::Request& request,
                         const job::Frame& frame) const {
  Box view = zones_.bounds;
  view.add(solved_.bounds);
  view.add(unsolved_.bounds);
  // All the obstacles are shown unless they would dwarf the rest.
  Box whole = view;
  whole.add(obstacles_.bounds);
  if (view.is_empty() || whole.width() + whole.height() < 5 * (view.width() + view.height())) view = whole;
  const bool is_regional = frame.earth && !view.is_empty() && view.width() < 180;
  Canvas canvas{view, is_regional ? std::max(GeographicLib::Math::cosd(view.center().y), 0.2) : 1};
  const double pen = std::clamp(
      10 / std::sqrt(static_cast<double>(solved_.shape.polygons.size() + centers_.vertices + 1)), 0.15, 1.5);

  canvas.write(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" height=\"{1}\" "
      "font-family=\"sans-serif\" "
      "fill-rule=\"evenodd\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<rect width=\"{0}\" "
      "height=\"{1}\" fill=\"white\"/>\n",
      page_width, canvas.height());
  const bool is_inscribed = request.command == job::Command::inscribed;
  if (is_inscribed) canvas.draw(solved_.shape, orange, orange, 0.15, pen, 3 * pen);
  canvas.draw(zones_.shape, blue, blue, 0.14, pen, 0);
  canvas.write("<g stroke=\"{0}\" stroke-width=\"{1:.2f}\" fill=\"{0}\" fill-opacity=\"0.14\">\n", blue, pen);
  for (std::size_t i = 0; i < radii_.size(); ++i) canvas.circle(centers_.shape.points[i], radii_[i]);
  canvas.write("</g>\n");
  canvas.draw(obstacles_.shape, ink, ink, request.solid ? 0.25 : 0,
              std::min(1.5 * pen, 4000 / (1000 + static_cast<double>(obstacles_.vertices)) + 0.4), 3 * pen);
  canvas.draw(unsolved_.shape, grey, grey, 0.9, pen, 3.5 * pen);
  if (!is_inscribed) canvas.draw(solved_.shape, orange, orange, 0.85, pen, 4.8 * pen);
  canvas.draw(centers_.shape, blue, blue, 1, 0, 1.5 * pen);
  canvas.draw(obstacle_contacts_.shape, red, red, 1, 0, 2.7 * pen);
  canvas.draw(inside_contacts_.shape, purple, purple, 1, 0, 2.7 * pen);

  const bool is_cut = std::max({obstacles_.vertices, solved_.vertices, unsolved_.vertices, zones_.vertices,
                                centers_.vertices}) > most_vertices;
  canvas.write(
      "<rect width=\"{}\" height=\"{}\" fill=\"white\"/>\n<text x=\"14\" y=\"24\" font-size=\"17\" "
      "font-weight=\"bold\" fill=\"{}\">{}{}</text>\n",
      page_width, header_height, ink, xml_escaped(title), is_cut ? " (too large to draw whole)" : "");
  double x = 20;
  const auto key = [&](const Box& drawn, const char* colour, std::string_view label) {
    if (drawn.is_empty()) return;
    canvas.write(
        "<circle cx=\"{}\" cy=\"43\" r=\"5\" fill=\"{}\"/><text x=\"{}\" y=\"48\" font-size=\"14\" "
        "fill=\"{}\">{}</text>\n",
        x, colour, x + 10, ink, label);
    x += 34 + 7.6 * static_cast<double>(label.size());
  };
  key(solved_.bounds, orange, is_inscribed ? "polygon" : "inside");
  key(obstacles_.bounds, ink, "obstacle");
  key(zones_.bounds, blue, request.command == job::Command::cell ? "cell" : "circle");
  key(obstacle_contacts_.bounds, red, is_inscribed ? "touches the outline" : "touches an obstacle");
  key(inside_contacts_.bounds, purple, "touches the inside");
  key(unsolved_.bounds, grey, "has none");
  return canvas.text() + "</svg>\n";
}

}  // namespace sepcircle::tool
