#include "job/rows.h"

#include <fmt/core.h>

#include <algorithm>

#include "globe/circle_outline.h"
#include "globe/map_polygons.h"
#include "job/ascii.h"
#include "plane/circle_outline.h"

namespace sepcircle::job {

using enum FieldType;

CircleForm choose_form(const Request& request, const Frame& frame, bool output_has_curves) {
  if (request.geometry == "center") return CircleForm::center;
  if (request.geometry == "circle" && !output_has_curves) {
    throw UsageError{"the output format has no curves: use --geometry polygon, or write a GeoPackage"};
  }
  return request.geometry == "polygon" || frame.earth || !output_has_curves ? CircleForm::polygon
                                                                            : CircleForm::circle;
}

Table main_table(const Request& request, const Frame& frame, CircleForm form) {
  if (request.lists_neighbours)
    return {"neighbours",
            {{"inside_id", big_integer}, {"source_id", big_integer}, {"layer", text}},
            GeometryType::point};
  if (request.command == Command::cell) {
    return {
        "cells",
        {{"inside_id", big_integer}, {"status", text}, {"blocker_id", big_integer}, {"cell_id", big_integer}},
        frame.earth ? GeometryType::multipolygon : GeometryType::polygon};
  }
  Table table{"circles",
              {{"inside_id", big_integer},
               {"status", text},
               {"rank", integer},
               {"center_x", real},
               {"center_y", real},
               {"radius", real},
               {"contacts", integer},
               {"config", text},
               {"blocker_id", big_integer}},
              GeometryType::curve_polygon};
  if (request.both) table.fields.push_back({"encloses", text});
  if (form == CircleForm::polygon)
    table.geometry_type = frame.earth ? GeometryType::multipolygon : GeometryType::polygon;
  if (form == CircleForm::center) table.geometry_type = GeometryType::point;
  return table;
}

std::optional<Table> detail_table(const Request& request) {
  if (request.pieces) {
    return Table{"pieces",
                 {{"cell_id", big_integer}, {"role", text}, {"source_id", big_integer}, {"layer", text}},
                 GeometryType::line};
  }
  if (!request.contacts) return std::nullopt;
  return Table{"contacts",
               {{"circle_id", big_integer},
                {"inside_id", big_integer},
                {"rank", integer},
                {"side", text},
                {"source_id", big_integer},
                {"layer", text}},
               GeometryType::point};
}

std::vector<std::string> copied_names(std::span<const std::string> names, std::vector<std::string> taken,
                                      std::size_t longest) {
  const auto is_free = [&](const std::string& name) {
    return !name.empty() && name.size() <= longest &&
           std::ranges::none_of(
               taken, [&](const std::string& other) { return lower_case(other) == lower_case(name); });
  };
  const auto cut = [](const std::string& name, std::size_t size) {
    while (size < name.size() && (static_cast<unsigned char>(name[size]) & 0xC0U) == 0x80U)
      --size;  // Not within a letter.
    return name.substr(0, size);
  };
  std::vector<std::string> result(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (is_free(names[i])) result[i] = taken.emplace_back(names[i]);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (int number = 1; result[i].empty(); ++number) {
      const std::string suffix = number == 1 ? "" : fmt::format("_{}", number);
      const std::string name = cut(names[i], longest - suffix.size()) + suffix;
      if (is_free(name)) result[i] = taken.emplace_back(name);
    }
  }
  return result;
}

RowGeometry draw(const Circle& circle, std::span<const Point> inside, const Request& request,
                 const Frame& frame, CircleForm form) {
  if (form == CircleForm::center) return circle.center;
  if (form == CircleForm::circle) return TrueCircle{circle.center, circle.radius};
  const bool outside = request.command == Command::enclosing;
  if (!frame.earth) {
    Polygon polygon(1);
    polygon.front() = outside ? polygon_round(circle) : circle_polygon(circle, inside);
    return polygon;
  }
  return globe::circle_outline(*frame.earth, circle, inside, outside);
}

MultiPolygon polygons_of(const Cell& cell, const Frame& frame) {
  Polygon polygon;
  const auto add = [&](const std::vector<CellPiece>& pieces) {
    std::ranges::transform(pieces, std::back_inserter(polygon.emplace_back()), &CellPiece::a);
  };
  add(cell.shell);
  std::ranges::for_each(cell.holes, add);
  if (!frame.earth) return {polygon};
  const double tolerance = globe::straightening_tolerance(*frame.earth, polygon);
  for (Ring& ring : polygon) {
    Ring dense;
    for (std::size_t i = 0; i < ring.size(); ++i)
      globe::append_straightened(*frame.earth, ring[i], ring[(i + 1) % ring.size()], tolerance, dense);
    ring = std::move(dense);
  }
  return globe::map_polygons(polygon);
}

RowGeometry draw(const CellPiece& piece, const Frame& frame) {
  if (!frame.earth) return Line{piece.a, piece.b};
  Ring line;
  const Polygon ends{{piece.a, piece.b}};
  globe::append_straightened(*frame.earth, piece.a, piece.b,
                             globe::straightening_tolerance(*frame.earth, ends), line);
  line.push_back(piece.b);
  // A line cannot be cut, so one across the antimeridian runs on past it.
  for (std::size_t i = 1; i < line.size(); ++i)
    line[i].x -= 360 * std::round((line[i].x - line[i - 1].x) / 360);
  return line;
}

}  // namespace sepcircle::job
