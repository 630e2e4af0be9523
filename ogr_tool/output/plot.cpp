#include "output/plot.h"

#include <fstream>

#include "job/request/command.h"
#include "job/request/common_options.h"
#include "output/xml.h"
#include "shapes/curve.h"

namespace sepcircle::tool {
namespace {

/// Every plot has this near its start, and is known by it.
constexpr const char* hover_style = "<style>#zones > :hover { fill-opacity: 0.5 }</style>";

constexpr const char* blue = "#1f78b4";
constexpr const char* red = "#d7263d";
constexpr const char* green = "#4d9221";
/// Each status has a colour. The colours differ in lightness too, for print and for the colour-blind.
constexpr std::array status_colours{"#eda032", "#8e5fb5", "#1b9e77", "#c0182f", "#a9adb3", "#a9adb3"};

/// Polygons that hold their circles are pale, and lie under them.
Style style_of(std::size_t status, const job::Request& request, double pen) {
  // On a mosaic, only a dark grey stands out from every colour.
  const char* colour = status == 0 && request.command->table.is_coverage() ? ink : status_colours.at(status);
  return {colour, colour, request.command->takes_polygons() ? 0.18 : 0.55, pen, 4.5 * pen};
}

/// With more circles, their centres and contacts would hide the features.
constexpr std::size_t max_with_dots = 500;

/// More numbers than this would hide each other.
constexpr std::size_t max_numbered = 30;

double pen_for(std::size_t marks) {
  return std::clamp(12 / std::sqrt(static_cast<double>(marks + 1)), 0.2, 1.5);
}

/// The more lines there are, the thinner they must be.
double line_width(std::size_t vertices, double pen) {
  return std::max(std::min(1.5 * pen, 4000 / (1000 + static_cast<double>(vertices)) + 0.4), 0.35);
}

Style mark_style(double pen) { return {blue, blue, 0.18, pen}; }
Style mosaic_style(double pen) { return {"#5b6470", "#a9cdef", 1, 0.8 * pen}; }
/// Each number turns the hue on by the golden angle, so that the first few are far apart and none comes back.
std::string pastel_of(std::uint32_t number) {
  const auto channel = [hue = 210 + 137.5 * number](double own) {
    return std::lround(205 + 40 * GeographicLib::Math::cosd(hue - own));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(120), channel(240));
}
/// The lines that run across a polygon are red, and those along it blue.
Style line_style(const job::Request& request, double pen) {
  const bool is_across = request.command->table.style.look == job::Style::Look::lines_across;
  return {is_across ? red : blue, "none", 1, (is_across ? 2.5 : 1.3) * pen};
}
Style detail_style(double pen) { return {red, red, 0.35, 0.6 * pen}; }
Style region_style(double width) { return {green, green, 0.1, width}; }
Style obstacle_style(const job::Request& request, double width, double pen) {
  return {ink, ink, request.solid ? 0.25 : 0, width, 3 * pen};
}
Style contact_style(Side side, double pen) {
  return {ink, side == Side::inside ? "white" : ink, 1, 0, 2.6 * pen};
}

/// A true circle gives its centre.
Shape shape_of(const RowGeometry& geometry) {
  if (const auto* line = std::get_if<Line>(&geometry)) return {.lines = {*line}};
  if (const auto* several = std::get_if<MultiLine>(&geometry)) return {.lines = several->lines};
  if (const auto* polygon = std::get_if<Polygon>(&geometry)) return {.polygons = {*polygon}};
  if (const auto* polygons = std::get_if<MultiPolygon>(&geometry)) return {.polygons = *polygons};
  const auto* circle = std::get_if<TrueCircle>(&geometry);
  return {.points = {circle != nullptr ? circle->center : std::get<Point>(geometry)}};
}

std::string unit_of(const job::Frame& frame) {
  for (const auto& [name, metres] : job::units_in_metres) {
    if (frame.metres_per_unit && std::abs(*frame.metres_per_unit / metres - 1) < 1e-9)
      return std::string{name};
  }
  return "units";
}

Scale scale_of(const Canvas& canvas, const job::Frame& frame, double latitude) {
  if (!frame.earth) return {canvas.pixels(), unit_of(frame)};
  const Vector3 position = frame.earth->locate({0, latitude}).position;
  return {canvas.pixels() / (position.x * GeographicLib::Math::degree()), unit_of(frame),
          latitude == 0 ? " at the equator"
                        : fmt::format(" at {:.0f}° {}", std::abs(latitude), latitude > 0 ? 'N' : 'S')};
}

}  // namespace

void Plot::Layer::add(const Shape& more) {
  const std::vector<Point> points = sepcircle::vertices(more);
  if ((vertices += points.size()) > max_vertices) return;
  bounds.add(Box::around(points));
  shape.points.insert(shape.points.end(), more.points.begin(), more.points.end());
  shape.lines.insert(shape.lines.end(), more.lines.begin(), more.lines.end());
  shape.polygons.insert(shape.polygons.end(), more.polygons.begin(), more.polygons.end());
}

void Plot::add_mark(Mark mark) {
  ++mark_count_;
  const std::vector<Point> points = vertices(shape_of(mark.geometry));
  if ((mark_vertices_ += points.size()) > max_vertices) return;
  const auto* circle = std::get_if<TrueCircle>(&mark.geometry);
  mark_bounds_.add(Box::around(points).grown(circle != nullptr ? circle->radius : 0));
  marks_.push_back(std::move(mark));
}

void Plot::add(const job::Task& task) {
  const auto status = static_cast<std::size_t>(task.status);
  if (task.records > 0) ++counts_.at(status);
  if (task.shape && task.records > 0)
    features_.at(status).add(task.curves ? drawn(*task.curves) : *task.shape);
  for (std::size_t row = rows_; const auto& [outline, circle, may_overlap] : task.figures) {
    add_mark({++row, task.fid, outline, circle.radius});
    if (may_overlap && mark_count_ <= max_with_dots) centers_.points.push_back(circle.center);
    for (const Contact& contact : circle.contacts)
      (contact.side == Side::inside ? inside_contacts_ : obstacle_contacts_).add({{contact.point}});
  }
  if (figure_count_ == 0 && task.figures.size() <= max_numbered)
    std::ranges::transform(task.figures, std::back_inserter(ranked_), &job::Figure::circle);
  figure_count_ += task.figures.size();
  for (const job::Row& row : task.details) {
    if (has_lines_ && row.geometry) details_.add(shape_of(*row.geometry));
  }
  for (const job::Row& row : task.rows) {
    ++rows_;
    if (task.figures.empty() && row.geometry) add_mark({rows_, task.fid, *row.geometry, {}, task.color});
  }
}

Box Plot::view() const {
  Box view = mark_bounds_;
  for (const Layer& layer : features_) view.add(layer.bounds);
  Box whole = view;
  whole.add(obstacles_.bounds);
  whole.add(regions_.bounds);
  if (view.is_empty()) return whole;
  // The obstacles round the result show why it is as it is, so a margin of them stays in view.
  const Box near = view.grown(std::max(view.width(), view.height()) / 8);
  const bool has_size = view.width() + view.height() > 0;
  return !has_size ? whole
                   : Box{{std::max(whole.low.x, near.low.x), std::max(whole.low.y, near.low.y)},
                         {std::min(whole.high.x, near.high.x), std::min(whole.high.y, near.high.y)}};
}

/// A short list is all the circles of one task, where their ranks tell them apart.
bool Plot::is_short_list() const { return ranked_.size() > 1 && ranked_.size() == figure_count_; }

void Plot::draw_marks(Canvas& canvas, const job::Request& request, const std::string& unit,
                      double pen) const {
  // The smaller lie on top, where the pointer can reach them.
  std::vector<const Mark*> order;
  order.reserve(marks_.size());
  for (const Mark& mark : marks_) order.push_back(&mark);
  std::ranges::stable_sort(order, std::greater{}, &Mark::radius);
  Style style = mark_style(pen);
  // Where many may overlap, each must be fainter.
  if (marks_.size() > 200 && (figure_count_ == 0 || !centers_.points.empty())) style.opacity = 0.04;
  if (request.command->table.is_coverage()) style = mosaic_style(pen);
  canvas.begin(style, R"( id="zones" pointer-events="all")");
  for (const Mark* mark : order) {
    const std::string owner = mark->feature ? fmt::format(" of feature {}", *mark->feature) : "";
    const std::string hover = mark->radius
                                  ? fmt::format("{} {}{}: radius {:.7g} {}", request.command->table.noun(),
                                                mark->row, owner, *mark->radius, unit)
                                  : fmt::format("{}{}", request.command->table.noun(), owner);
    const Shape shape = shape_of(mark->geometry);
    if (const auto* circle = std::get_if<TrueCircle>(&mark->geometry)) {
      canvas.circle(circle->center, circle->radius, hover);
    } else if (shape.polygons.empty()) {
      canvas.draw(shape, {blue, blue, 1, 1.5 * pen, 3 * pen});
    } else {
      canvas.area(shape.polygons, hover, mark->color ? pastel_of(*mark->color) : "");
    }
  }
  canvas.write("</g>\n");
}

/// A line across a gap may be far shorter than a pixel, so its round ends make it a dot that can be seen.
void Plot::draw_lines(Canvas& canvas, const job::Request& request, double pen) const {
  Shape lines;
  for (const Mark& mark : marks_) lines.lines.push_back(std::get<Line>(mark.geometry));
  canvas.draw(lines, line_style(request, std::max(pen, 0.6)));
}

std::vector<Key> Plot::keys(const job::Request& request) const {
  using enum Key::Mark;
  std::vector<Key> keys;
  for (std::size_t status = 0; status < counts_.size() && request.command->input_name() != nullptr;
       ++status) {
    if (counts_.at(status) > 0)
      keys.push_back({area, style_of(status, request, 1),
                      fmt::format("{} ({})", to_string(job::statuses.at(status)), counts_.at(status))});
  }
  if (figure_count_ > 0) {
    keys.push_back(
        {disk, mark_style(1), fmt::format("{} ({})", request.command->table.noun(), figure_count_)});
  } else if (mark_count_ > 0 && request.command->table.is_coverage()) {
    keys.push_back({area, mosaic_style(1), std::string{request.command->table.noun()}});
  } else if (mark_count_ > 0) {
    keys.push_back({has_lines_ ? line : area, has_lines_ ? line_style(request, 1) : mark_style(1),
                    std::string{request.command->table.noun()}});
  }
  if (!details_.shape.lines.empty()) keys.push_back({line, detail_style(1), "section"});
  if (!details_.shape.polygons.empty()) keys.push_back({area, detail_style(1), "part"});
  if (obstacles_.vertices > 0) keys.push_back({line, obstacle_style(request, 1, 1), "obstacle"});
  if (regions_.vertices > 0) keys.push_back({area, region_style(1), "region"});
  if (mark_count_ > max_with_dots) return keys;
  if (obstacle_contacts_.vertices > 0)
    keys.push_back({dot, contact_style(Side::obstacle, 1),
                    request.command->takes_polygons() && obstacles_.vertices == 0 ? "touches the outline"
                                                                                  : "touches an obstacle"});
  if (inside_contacts_.vertices > 0)
    keys.push_back({dot, contact_style(Side::inside, 1), "touches the feature"});
  return keys;
}

std::string Plot::to_svg(const std::string& title, const job::Request& request,
                         const job::Frame& frame) const {
  const Box box = view();
  const double latitude =
      frame.earth && !box.is_empty() && box.width() < 180 ? std::clamp(box.center().y, -78.0, 78.0) : 0;
  Canvas canvas{box, GeographicLib::Math::cosd(latitude)};
  std::size_t marks = marks_.size();
  std::size_t most = std::max({obstacles_.vertices, regions_.vertices, mark_vertices_});
  for (const Layer& layer : features_) {
    marks += layer.shape.polygons.size() + layer.shape.points.size();
    most = std::max(most, layer.vertices);
  }
  const double pen = pen_for(marks);
  const auto draw_features = [&] {
    for (std::size_t status = 0; status < features_.size(); ++status)
      canvas.draw(features_.at(status).shape, style_of(status, request, pen));
  };

  const Scale scale = scale_of(canvas, frame, latitude);
  const bool hold_circles = request.command->takes_polygons();
  canvas.write("<g clip-path=\"url(#map)\" pointer-events=\"none\">\n");
  canvas.draw(regions_.shape, region_style(line_width(regions_.vertices, pen)));
  if (hold_circles) draw_features();
  canvas.draw(details_.shape, detail_style(pen));
  if (!has_lines_) draw_marks(canvas, request, unit_of(frame), hold_circles ? pen_for(marks_.size()) : pen);
  canvas.draw(obstacles_.shape, obstacle_style(request, line_width(obstacles_.vertices, pen), pen));
  if (!hold_circles) draw_features();
  if (has_lines_) draw_lines(canvas, request, pen);
  if (mark_count_ <= max_with_dots) {
    canvas.draw(centers_, {blue, blue, 1, 0, 1.5 * pen});
    canvas.draw(obstacle_contacts_.shape, contact_style(Side::obstacle, pen));
    canvas.draw(inside_contacts_.shape, contact_style(Side::inside, pen));
  }
  // Packed circles are no list to choose from.
  if (is_short_list() && request.command->takes(job::options::all)) canvas.number(ranked_, scale.pixels);
  canvas.write("</g>\n<path d=\"M0 {1}h{0}M0 {2}h{0}\" stroke=\"#d5d8dc\"/>\n", Canvas::width, Canvas::top,
               canvas.bottom());
  canvas.write("<text x=\"14\" y=\"28\" font-size=\"17\" font-weight=\"bold\" fill=\"{}\">{}{}</text>\n", ink,
               xml_escaped(title), most > max_vertices ? " (too large to draw whole)" : "");
  const double height = draw_legend(canvas, keys(request), scale);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" font-family="sans-serif" )"
      R"(fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">
{5}
<clipPath id="map"><rect y="{2}" width="{0}" height="{3}"/></clipPath>
<rect width="{0}" height="{1}" fill="white"/>
{4}</svg>
)",
      Canvas::width, height, Canvas::top, canvas.bottom() - Canvas::top, canvas.text(), hover_style);
}

bool Plot::is_plot(const std::string& path) {
  std::string start(1024, '\0');
  std::ifstream{path, std::ios::binary}.read(start.data(), std::ssize(start));
  return start.find(hover_style) != std::string::npos;
}

}  // namespace sepcircle::tool
