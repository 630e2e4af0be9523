#include "output/plot.h"

#include "globe/circle_outline.h"
#include "output/xml.h"

namespace sepcircle::tool {
namespace {

constexpr const char* blue = "#1f78b4";
/// By status. They differ in lightness too, for print and for the colour-blind.
constexpr std::array status_colours{"#eda032", "#8e5fb5", "#1b9e77", "#c0182f", "#a9adb3", "#a9adb3"};

/// Polygons that hold their circles are pale, and lie under them.
Style style_of(std::size_t status, const job::Request& request, double pen) {
  const char* colour = status_colours.at(status);
  return {colour, colour, job::spec_of(request.command).takes_polygons() ? 0.18 : 0.55, pen, 4.5 * pen};
}

/// With more circles, their centres and contacts would hide the features.
constexpr std::size_t most_with_dots = 500;

double pen_for(std::size_t marks) {
  return std::clamp(12 / std::sqrt(static_cast<double>(marks + 1)), 0.2, 1.5);
}

Style zone_style(double pen) { return {blue, blue, 0.18, pen}; }
Style obstacle_style(const job::Request& request, double width, double pen) {
  return {ink, ink, request.solid ? 0.25 : 0, width, 3 * pen};
}
Style contact_style(Side side, double pen) {
  return {ink, side == Side::inside ? "white" : ink, 1, 0, 2.6 * pen};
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
  const Vector3 position = frame.earth->place({0, latitude}).position;
  return {canvas.pixels() / (position.x * GeographicLib::Math::degree()), "m",
          latitude == 0 ? " at the equator"
                        : fmt::format(" at {:.0f}° {}", std::abs(latitude), latitude > 0 ? 'N' : 'S')};
}

}  // namespace

void Plot::Layer::add(const Shape& more) {
  const std::vector<Point> points = sepcircle::vertices(more);
  if ((vertices += points.size()) > most_vertices) return;
  bounds.add(Box::around(points));
  shape.points.insert(shape.points.end(), more.points.begin(), more.points.end());
  shape.lines.insert(shape.lines.end(), more.lines.begin(), more.lines.end());
  shape.polygons.insert(shape.polygons.end(), more.polygons.begin(), more.polygons.end());
}

void Plot::add_zone(Zone zone) {
  ++zone_count_;
  const std::vector<Point> points = vertices({.polygons = zone.polygons});
  if ((zone_vertices_ += points.size() + 1) > most_vertices) return;
  zone_bounds_.add(points.empty() ? Box{zone.center, zone.center}.grown(zone.radius) : Box::around(points));
  zones_.push_back(std::move(zone));
}

void Plot::add(const job::Task& task, const job::Frame& frame) {
  const auto status = static_cast<std::size_t>(task.status);
  if (!task.is_swapped) ++counts_.at(status);
  if (task.shape && !task.is_swapped) features_.at(status).add(*task.shape);
  if (task.cell && task.status == Status::ok)
    add_zone({.row = rows_ + 1, .feature = task.fid, .polygons = job::polygons_of(*task.cell, frame)});
  for (std::size_t row = rows_; const Circle& circle : task.circles) {
    Zone zone{++row, task.fid, circle.center, circle.radius};
    if (frame.earth && zone_vertices_ <= most_vertices)
      zone.polygons = globe::circle_outline(*frame.earth, circle, {}, false);
    add_zone(std::move(zone));
    for (const Contact& contact : circle.contacts)
      (contact.side == Side::inside ? inside_contacts_ : obstacle_contacts_).add({{contact.point}});
  }
  rows_ += task.rows.size();
}

Box Plot::view() const {
  Box view = zone_bounds_;
  for (const Layer& layer : features_) view.add(layer.bounds);
  // All the obstacles are shown unless they would dwarf the rest.
  Box whole = view;
  whole.add(obstacles_.bounds);
  return view.is_empty() || whole.width() + whole.height() < 5 * (view.width() + view.height()) ? whole
                                                                                                : view;
}

void Plot::draw_zones(Canvas& canvas, const job::Request& request, const std::string& unit,
                      double pen) const {
  // The smaller lie on top, where the pointer can reach them.
  std::vector<const Zone*> order;
  order.reserve(zones_.size());
  for (const Zone& zone : zones_) order.push_back(&zone);
  std::ranges::stable_sort(order, std::greater{}, &Zone::radius);
  Style style = zone_style(pen);
  // Where many overlap, each must be fainter.
  if (zones_.size() > 200 && request.command != job::Command::pack && !request.disjoint) style.opacity = 0.04;
  canvas.begin(style, R"( id="zones" pointer-events="all")");
  for (const Zone* zone : order) {
    const std::string owner = zone->feature ? fmt::format(" of feature {}", *zone->feature) : "";
    const std::string hover =
        request.command == job::Command::cell
            ? fmt::format("cell{}", owner)
            : fmt::format("circle {}{}: radius {:.7g} {}", zone->row, owner, zone->radius, unit);
    if (zone->polygons.empty()) {
      canvas.circle(zone->center, zone->radius, hover);
    } else {
      canvas.area(zone->polygons, hover);
    }
  }
  canvas.write("</g>\n");
}

std::vector<Key> Plot::keys(const job::Request& request) const {
  using enum Key::Mark;
  std::vector<Key> keys;
  const job::CommandSpec& spec = job::spec_of(request.command);
  for (std::size_t status = 0; status < counts_.size() && spec.inside != nullptr; ++status) {
    if (counts_.at(status) > 0)
      keys.push_back({area, style_of(status, request, 1),
                      fmt::format("{} ({})", to_string(job::statuses.at(status)), counts_.at(status))});
  }
  const bool are_cells = request.command == job::Command::cell;
  if (zone_count_ > 0)
    keys.push_back({are_cells ? area : disk, zone_style(1),
                    are_cells ? "cell" : fmt::format("circle ({})", zone_count_)});
  if (obstacles_.vertices > 0) keys.push_back({line, obstacle_style(request, 1, 1), "obstacle"});
  if (zone_count_ > most_with_dots) return keys;
  if (obstacle_contacts_.vertices > 0)
    keys.push_back({dot, contact_style(Side::obstacle, 1),
                    spec.takes_polygons() ? "touches the outline" : "touches an obstacle"});
  if (inside_contacts_.vertices > 0)
    keys.push_back({dot, contact_style(Side::inside, 1), "touches the inside"});
  return keys;
}

std::string Plot::to_svg(const std::string& title, const job::Request& request,
                         const job::Frame& frame) const {
  const Box box = view();
  const double latitude =
      frame.earth && !box.is_empty() && box.width() < 180 ? std::clamp(box.center().y, -78.0, 78.0) : 0;
  Canvas canvas{box, GeographicLib::Math::cosd(latitude)};
  std::size_t marks = zones_.size();
  std::size_t most = std::max(obstacles_.vertices, zone_vertices_);
  for (const Layer& layer : features_) {
    marks += layer.shape.polygons.size() + layer.shape.points.size();
    most = std::max(most, layer.vertices);
  }
  const double pen = pen_for(marks);
  const auto draw_features = [&] {
    for (std::size_t status = 0; status < features_.size(); ++status)
      canvas.draw(features_.at(status).shape, style_of(status, request, pen));
  };

  const bool hold_circles = job::spec_of(request.command).takes_polygons();
  canvas.write("<g clip-path=\"url(#map)\" pointer-events=\"none\">\n");
  if (hold_circles) draw_features();
  draw_zones(canvas, request, unit_of(frame), hold_circles ? pen_for(zones_.size()) : pen);
  const double width = std::min(1.5 * pen, 4000 / (1000 + static_cast<double>(obstacles_.vertices)) + 0.4);
  canvas.draw(obstacles_.shape, obstacle_style(request, std::max(width, 0.35), pen));
  if (!hold_circles) draw_features();
  if (zone_count_ <= most_with_dots) {
    Shape centers;
    if (request.command != job::Command::cell && request.command != job::Command::pack)
      std::ranges::transform(zones_, std::back_inserter(centers.points), &Zone::center);
    canvas.draw(centers, {blue, blue, 1, 0, 1.5 * pen});
    canvas.draw(obstacle_contacts_.shape, contact_style(Side::obstacle, pen));
    canvas.draw(inside_contacts_.shape, contact_style(Side::inside, pen));
  }
  canvas.write("</g>\n<path d=\"M0 {1}h{0}M0 {2}h{0}\" stroke=\"#d5d8dc\"/>\n", Canvas::width, Canvas::top,
               canvas.bottom());
  canvas.write("<text x=\"14\" y=\"28\" font-size=\"17\" font-weight=\"bold\" fill=\"{}\">{}{}</text>\n", ink,
               xml_escaped(title), most > most_vertices ? " (too large to draw whole)" : "");
  const double height = draw_legend(canvas, keys(request), scale_of(canvas, frame, latitude));
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" font-family="sans-serif" )"
      R"(fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">
<style>#zones > :hover {{ fill-opacity: 0.5 }}</style>
<clipPath id="map"><rect y="{2}" width="{0}" height="{3}"/></clipPath>
<rect width="{0}" height="{1}" fill="white"/>
{4}</svg>
)",
      Canvas::width, height, Canvas::top, canvas.bottom() - Canvas::top, canvas.text());
}

}  // namespace sepcircle::tool
