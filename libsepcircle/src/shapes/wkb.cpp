#include "shapes/wkb.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "shapes/shape_builder.h"

namespace sepcircle {
namespace {

enum Code : std::uint8_t {
  wkb_point = 1,
  wkb_line = 2,
  wkb_polygon = 3,
  wkb_multipoint = 4,
  wkb_multiline = 5,
  wkb_multipolygon = 6,
  wkb_collection = 7,
  wkb_circular_string = 8,
  wkb_compound_curve = 9,
  wkb_curve_polygon = 10,
  wkb_multicurve = 11,
  wkb_multisurface = 12,
  wkb_polyhedral_surface = 15,
  wkb_tin = 16,
  wkb_triangle = 17,
};

constexpr char own_byte_order = std::endian::native == std::endian::little ? 1 : 0;

class WkbReader {
 public:
  explicit WkbReader(std::string_view bytes) : rest_{bytes} {}

  Shape shape(std::optional<CurvedShape>* curves) {
    read(0);
    return builder_.take(curves);
  }

  bool has_heights = false;  ///< Whether any part has Z, or is a surface of faces.

 private:
  [[noreturn]] static void refuse(const char* cause) {
    throw std::invalid_argument{std::string{"cannot be read (its WKB "} + cause + ")"};
  }

  template <class T>
  T next() {
    std::array<char, sizeof(T)> bytes{};
    if (rest_.size() < bytes.size()) refuse("is cut short");
    std::memcpy(bytes.data(), rest_.data(), bytes.size());
    rest_.remove_prefix(bytes.size());
    if (is_swapped_) std::ranges::reverse(bytes);
    return std::bit_cast<T>(bytes);
  }

  /// ISO adds 1000 to the code for Z and 2000 for M. PostGIS sets its three highest bits for Z, M and a SRID.
  std::uint32_t next_code() {
    const char order = next<char>();
    if (order != 0 && order != 1) refuse("has no byte order");
    is_swapped_ = order != own_byte_order;
    const auto word = next<std::uint32_t>();
    const std::uint32_t code = word & 0x1FFFFFFFU;
    if (code >= 4000) refuse("has an unknown type");
    extra_coordinates_ = std::popcount((code / 1000) | (word >> 31U) | (word >> 29U & 2U));
    if ((word >> 29U & 1U) != 0) next<std::uint32_t>();
    has_heights = has_heights || (code / 1000 & 1U) != 0 || word >> 31U != 0 ||
                  code == wkb_polyhedral_surface || code == wkb_tin;
    return code % 1000;
  }

  Point next_point() {
    const Point point{next<double>(), next<double>()};
    for (int i = 0; i < extra_coordinates_; ++i) next<double>();
    return point;
  }

  std::vector<Point> next_points() {
    const std::size_t size = next<std::uint32_t>();
    if (size > rest_.size() / sizeof(Point)) refuse("is cut short");
    builder_.count(size);
    std::vector<Point> points(size);
    for (Point& point : points) point = next_point();
    return points;
  }

  Curve next_curve(std::uint32_t code) {
    if (code == wkb_line) return {next_points()};
    Curve curve;
    const auto append = [&](std::uint32_t part) {
      if (part != wkb_line && part != wkb_circular_string) refuse("has another type where a curve should be");
      curve.append(next_points(), part == wkb_circular_string);
    };
    if (code != wkb_compound_curve) append(code);
    for (auto parts = code == wkb_compound_curve ? next<std::uint32_t>() : 0; parts > 0; --parts)
      append(next_code());
    return curve;
  }

  void read(int depth) {
    ShapeBuilder::check_depth(depth);
    switch (const std::uint32_t code = next_code()) {
      case wkb_point:
        // Two NaNs are how an empty point is stored.
        if (const Point point = next_point(); !std::isnan(point.x) || !std::isnan(point.y))
          builder_.add_point(point);
        return;
      case wkb_line:
      case wkb_circular_string:
      case wkb_compound_curve: return builder_.add_line(next_curve(code));
      case wkb_polygon:
      case wkb_triangle:
      case wkb_curve_polygon:
        for (auto rings = next<std::uint32_t>(); rings > 0; --rings)
          builder_.add_ring(code == wkb_curve_polygon ? next_curve(next_code()) : next_curve(wkb_line));
        return builder_.close_polygon();
      case wkb_multipoint:
      case wkb_multiline:
      case wkb_multipolygon:
      case wkb_collection:
      case wkb_multicurve:
      case wkb_multisurface:
      case wkb_polyhedral_surface:
      case wkb_tin:
        for (auto parts = next<std::uint32_t>(); parts > 0; --parts) read(depth + 1);
        return;
      default: refuse("has an unknown type");
    }
  }

  std::string_view rest_;
  bool is_swapped_ = false;
  int extra_coordinates_ = 0;
  ShapeBuilder builder_;
};

class WkbWriter {
 public:
  explicit WkbWriter(std::string& bytes) : bytes_{bytes} {}

  void operator()(const Point& point) const {
    put_code(wkb_point);
    put_points({&point, 1});
  }

  void operator()(const Line& line) const {
    put_code(wkb_line);
    put_number(line.size());
    put_points(line);
  }

  void operator()(const MultiLine& several) const {
    put_code(wkb_multiline);
    put_number(several.lines.size());
    std::ranges::for_each(several.lines, *this);
  }

  void operator()(const Polygon& polygon) const {
    put_code(wkb_polygon);
    put_number(polygon.size());
    for (const Ring& ring : polygon) {
      const std::size_t closing = ring.empty() || ring.front() == ring.back() ? 0 : 1;
      put_number(ring.size() + closing);
      put_points(ring);
      put_points({ring.data(), closing});
    }
  }

  void operator()(const MultiPolygon& polygons) const {
    put_code(wkb_multipolygon);
    put_number(polygons.size());
    std::ranges::for_each(polygons, *this);
  }

  void operator()(const TrueCircle& circle) const {
    put_code(wkb_curve_polygon);
    put_number(1);
    put_code(wkb_circular_string);
    put_number(circle.points().size());
    put_points(circle.points());
  }

 private:
  void put_code(Code code) const {
    bytes_ += own_byte_order;
    put_number(code);
  }

  void put_number(std::size_t number) const {
    bytes_.append(std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(number)).data(), 4);
  }

  void put_points(std::span<const Point> points) const {
    if (!points.empty()) bytes_.append(reinterpret_cast<const char*>(points.data()), points.size_bytes());
  }

  std::string& bytes_;
};

}  // namespace

Shape shape_from_wkb(std::string_view bytes, std::optional<CurvedShape>* curves) {
  return WkbReader{bytes}.shape(curves);
}

void read_wkb(std::string_view bytes, GivenShape& given) try {
  WkbReader reader{bytes};
  given.shape = reader.shape(&given.curves);
  given.has_heights = reader.has_heights;
} catch (const std::logic_error& error) {
  given.fault = error.what();
}

void append_wkb(const RowGeometry& geometry, std::string& bytes) { std::visit(WkbWriter{bytes}, geometry); }

}  // namespace sepcircle
