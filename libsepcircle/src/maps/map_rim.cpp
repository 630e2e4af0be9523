#include "maps/map_rim.h"

#include <numeric>

#include "geometry/bounding_shapes.h"
#include "globe/drawing/map_polygons.h"
#include "globe/geodesy/degrees.h"
#include "maps/onto_map.h"

namespace sepcircle {
namespace {

/// An edge from one side of a map to the other is longer than this many metres, but within sight of a pole.
constexpr double shortest_torn = 10'000;
/// The rim is found to this many degrees, a tenth of a millimetre, and vertices keep that far within it.
constexpr double rim_width = 1e-9;
/// The rim may be curved. With a vertex at each such step of latitude, Mollweide's is right to a few metres.
constexpr double rim_step = 0.1;

bool is_on_rim(const Point& location) { return std::abs(location.x) == 180; }

/// Projecting keeps a centimetre from a pole, so this takes in ten.
bool is_pole(const Point& location) { return std::abs(location.y) > 90 - 1e-6; }

bool meets_rim(const Ring& ring) {
  return std::ranges::any_of(ring, is_on_rim) || crosses_antimeridian(ring);
}

Ring along_rim(const Ring& ring) {
  Ring dense;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& from = ring[i];
    const double rise = ring[(i + 1) % ring.size()].y - from.y;
    const bool follows_rim = is_on_rim(from) && ring[(i + 1) % ring.size()].x == from.x;
    const int steps = follows_rim ? 1 + static_cast<int>(std::abs(rise) / rim_step) : 1;
    for (int step = 0; step < steps; ++step) dense.push_back({from.x, from.y + rise * step / steps});
  }
  return dense;
}

}  // namespace

std::optional<MapRim> MapRim::of(const Crs& crs) {
  if (crs.kind != Crs::Kind::projected || !crs.from_degrees || !crs.to_degrees) return std::nullopt;
  const auto lengths_between = [&](const std::vector<double>& longitudes) {
    std::vector<Point> images;
    images.reserve(longitudes.size());
    for (const double longitude : longitudes) images.push_back({std::remainder(longitude, 360), 0});
    crs.from_degrees(images);
    std::vector<double> lengths;
    for (std::size_t i = 1; i < images.size(); ++i) lengths.push_back(norm1(images[i] - images[i - 1]));
    return lengths;
  };
  std::vector<double> longitudes;
  for (int longitude = -175; longitude <= 185; longitude += 10) longitudes.push_back(longitude);
  const std::vector<double> lengths = lengths_between(longitudes);
  const auto longest = std::ranges::max_element(lengths);
  // On a world map one step goes back over all the others, so it is about half of the sum.
  const double sum = std::reduce(lengths.begin(), lengths.end());
  if (!std::isfinite(sum) || *longest < sum / 3) return std::nullopt;
  double west = longitudes[static_cast<std::size_t>(longest - lengths.begin())];
  double east = west + 10;
  while (east - west > rim_width / 10) {
    const double middle = (west + east) / 2;
    const std::vector<double> halves = lengths_between({west, middle, east});
    (halves[0] > halves[1] ? east : west) = middle;
  }
  return MapRim{crs, std::remainder(std::round(west / rim_width) / std::round(1 / rim_width) + 180, 360)};
}

/// Unprojecting can fail on the rim itself. So a vertex keeps its degrees, unless a datum shift has moved it.
std::vector<Point> MapRim::located(std::span<const Point> images, std::span<const Point> degrees) const {
  const auto from_middle = [&](Point location) {
    return Point{std::remainder(location.x - middle_, 360), location.y};
  };
  std::vector<Point> locations{degrees.begin(), degrees.end()};
  onto_map(locations, *crs_);
  bool keeps_degrees = !degrees.empty();
  for (std::size_t i = 0; keeps_degrees && i < images.size(); ++i)
    keeps_degrees = is_on_rim(from_middle(degrees[i])) || is_pole(degrees[i]) ||
                    norm1(locations[i] - images[i]) * crs_->unit < 1e-3;
  locations.assign((keeps_degrees ? degrees : images).begin(), (keeps_degrees ? degrees : images).end());
  if (!keeps_degrees) crs_->to_degrees(locations);
  std::ranges::transform(locations, locations.begin(), from_middle);
  return locations;
}

bool MapRim::is_near_any(std::vector<Point> places, double degrees) const {
  crs_->unproject(places);
  return !std::ranges::all_of(places, [&](const Point& location) {
    return std::abs(std::remainder(location.x - middle_, 360)) < 180 - degrees;
  });
}

void MapRim::project(std::span<Point> locations) const {
  for (Point& location : locations)
    location.x = std::remainder(middle_ + std::clamp(location.x, rim_width - 180, 180 - rim_width), 360);
  onto_map(locations, *crs_);
}

/// A vertex past the rim is as far beyond it as its mirror image is within.
void MapRim::run_past(Line& line, std::vector<Point> locations) const {
  unwrap(locations);
  std::vector<Point> pairs;
  for (const Point& location : locations) {
    const double rim = std::copysign(180, location.x);
    pairs.insert(pairs.end(), {{rim, location.y}, {2 * rim - location.x, location.y}});
  }
  project(pairs);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Point& rim = pairs[2 * i];
    if (std::abs(locations[i].x) >= 180)
      line[i] = {2 * rim.x - pairs[2 * i + 1].x, 2 * rim.y - pairs[2 * i + 1].y};
  }
}

MultiPolygon MapRim::cut(Polygon locations) const {
  // A ring that was closed through a pole is closed anew, along this rim.
  for (Ring& ring : locations) std::erase_if(ring, is_pole);
  MultiPolygon parts = globe::map_polygons(locations);
  for (Polygon& part : parts) {
    for (Ring& ring : part) project(ring = along_rim(ring));
  }
  return parts;
}

bool MapRim::mend(RowGeometry& geometry, std::span<const Point> degrees) const {
  const auto is_long = [&](const Point& a, const Point& b) {
    return norm1(a - b) * crs_->unit > shortest_torn;
  };
  std::vector<Point> images;
  for_each_vertex(geometry, [&](const Point& point) { images.push_back(point); });
  if (std::ranges::adjacent_find(images, is_long) == images.end()) return true;
  const std::vector<Point> locations = located(images, degrees);
  if (!std::ranges::all_of(locations, [](const Point& point) { return std::isfinite(point.x + point.y); }))
    return false;
  for (auto location = locations.begin(); Line & line : lines_of(geometry)) {
    const std::vector<Point> own(location, location + std::ssize(line));
    if (meets_rim(own)) run_past(line, own);
    location += std::ssize(line);
  }
  if (!lines_of(geometry).empty()) return true;
  auto& polygons = std::get<MultiPolygon>(geometry);
  for (auto location = locations.begin(); Polygon & polygon : std::exchange(polygons, {})) {
    Polygon on_earth = polygon;
    for (Ring& ring : on_earth) std::ranges::generate(ring, [&] { return *location++; });
    std::ranges::move(
        meets_rim(on_earth.front()) ? cut(std::move(on_earth)) : MultiPolygon{std::move(polygon)},
        std::back_inserter(polygons));
  }
  return true;
}

}  // namespace sepcircle
