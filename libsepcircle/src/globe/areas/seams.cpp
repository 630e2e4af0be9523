#include "globe/areas/seams.h"

#include <map>

#include "globe/areas/geodesic_area.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

/// Natural Earth's seams are up to 0.0008 degrees off the antimeridian and 0.0011 off the pole. Those that
/// are off are over 0.01 degrees long, which tells them from the walls of buildings that stand as close.
constexpr double off_the_cut = 0.001;
constexpr double off_the_pole = 0.002;
constexpr double shortest_inexact_seam = 0.01;
/// Antarctica spans 26 degrees of latitude. A band that spans under one is drawn finely enough to mean its
/// hole.
constexpr double min_continent = 1;

bool reaches_pole(const Point& location) { return std::abs(location.y) >= 90; }

bool is_on_meridian(const Point& location, double longitude) {
  return reaches_pole(location) || Math::AngDiff(location.x, longitude) == 0;
}

}  // namespace

bool is_round_pole(const Point& location) { return std::abs(location.y) >= 90 - off_the_pole; }

std::optional<double> cut_near(double longitude) {
  const double cut = 180 * std::round(longitude / 180);
  return std::abs(longitude - cut) <= off_the_cut && cut >= -180 && cut <= 360 ? std::optional{cut}
                                                                               : std::nullopt;
}

double back_on_cut(double longitude) {
  constexpr double centimetre = 1e-7;  // Unprojecting is good to that many degrees.
  const std::optional<double> cut = cut_near(longitude);
  return cut && std::abs(longitude - *cut) < centimetre ? *cut : longitude;
}

std::optional<double> cut_along(const Point& a, const Point& b) {
  const std::optional<double> cut = cut_near(a.x);
  if (!cut || cut != cut_near(b.x) || a.y == b.y) return std::nullopt;
  const bool is_exact = a.x == *cut && b.x == *cut;
  return is_exact || std::abs(a.y - b.y) > shortest_inexact_seam ? cut : std::nullopt;
}

bool may_have_seam(const Polygon& polygon) {
  for (const Ring& ring : polygon) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      if (reaches_pole(ring[i]) || cut_along(ring[i], ring[i + 1 < ring.size() ? i + 1 : 0])) return true;
    }
  }
  return false;
}

Polygon closed_through_poles(Polygon polygon) {
  for (Ring& ring : polygon) {
    for (const double pole : {-90.0, 90.0}) {
      const auto is_there = [pole](const Point& location) {
        return is_round_pole(location) && location.y * pole > 0;
      };
      Box arrivals;  // The range of longitudes of the ring's edges that run along a cut.
      int visits = 0;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point& next = ring[(i + 1) % ring.size()];
        if (is_there(ring[i]) == is_there(next)) continue;
        visits += is_there(next) ? 1 : 0;
        if (const std::optional<double> cut = cut_along(ring[i], next)) arrivals.add(Point{*cut, 0});
      }
      if (visits != 1 || arrivals.width() != 360 || Box::around(ring).height() < min_continent) continue;
      for (Point& location : ring) location.y = is_there(location) ? pole : location.y;
    }
  }
  return polygon;
}

Point Seams::Side::at(double latitude) const {
  if (latitude == south.y || latitude == north.y) return latitude == south.y ? south : north;
  return {south.x + (north.x - south.x) * (latitude - south.y) / (north.y - south.y), latitude};
}

Seams::Seams(const Earth& earth, std::span<const Area::Part> parts) {
  const GeodesicArea area{earth, parts};
  const auto has_area_towards = [&](const Point& location, double azimuth) {
    // A side that slants is not quite straight in degrees, but it sags by far less than it is off the cut.
    const double off =
        std::abs(location.x - cut_near(location.x).value_or(location.x)) * Math::degree() * earth.radius();
    return area.holds(
        earth.travel(location, azimuth, earth.min_radius() + off * Math::cosd(location.y) / 100));
  };
  const auto side = [](const Point& a, const Point& b, FeatureId feature) {
    return a.y < b.y ? Side{a, b, feature} : Side{b, a, feature};
  };
  std::map<double, std::vector<Side>> cuts;
  for (const Area::Part& part : parts) {
    const FeatureId feature = part.feature;
    for (const Ring& ring : part.polygon) {
      const auto at = [&ring, size = std::ssize(ring)](std::ptrdiff_t i) {
        return ring[(i % size + size) % size];
      };
      for (std::ptrdiff_t i = 0; i < std::ssize(ring); ++i) {
        if (const auto cut = cut_along(at(i), at(i + 1)))
          cuts[*cut].push_back(side(at(i), at(i + 1), feature));
        if (reaches_pole(at(i)) || !reaches_pole(at(i + 1))) continue;
        // A ring may also go to a pole and come back along any one meridian.
        polar_features_.push_back(feature);
        const double meridian = at(i).x;
        const auto sides_from = [&](std::ptrdiff_t k, std::ptrdiff_t step) {
          std::vector<Side> sides;
          for (; is_on_meridian(at(k + step), meridian) && std::abs(at(k + step).y) <= 90 &&
                 k - i < std::ssize(ring) && i - k < std::ssize(ring);
               k += step) {
            if (at(k).y != at(k + step).y)
              sides.push_back(side({meridian, at(k).y}, {meridian, at(k + step).y}, feature));
          }
          return sides;
        };
        match(sides_from(i + 1, -1), sides_from(i + 1, 1), has_area_towards);
      }
    }
  }
  match(cuts[180], cuts[-180], has_area_towards);
  match(cuts[360], cuts[0], has_area_towards);
  std::ranges::sort(stretches_, {}, [](const Stretch& s) {
    return std::pair{s.side.feature, s.side.south.y};
  });
  std::ranges::sort(polar_features_);
}

void Seams::match(std::span<const Side> western, std::span<const Side> eastern,
                  const std::function<bool(const Point&, double)>& has_area_towards) {
  const auto span_of = [](const Side& side) { return Box{{0, side.south.y}, {0, side.north.y}}; };
  const PackedTree tree{eastern.size(), [&](std::size_t i) { return span_of(eastern[i]); }};
  // The ends of the fillers. An end that two fillers share is reset.
  std::map<std::array<double, 3>, std::optional<std::size_t>> ends;
  for (const Side& west : western) {
    tree.search(span_of(west), [&](std::uint32_t location) {
      const Side& east = eastern[tree.item_at(location)];
      const double south = std::max(west.south.y, east.south.y);
      const double north = std::min(west.north.y, east.north.y);
      const double middle = (south + north) / 2;
      if (south >= north || !has_area_towards(west.at(middle), -90) || !has_area_towards(east.at(middle), 90))
        return;
      joins_.emplace_back(west.feature, east.feature);
      stretches_.push_back({{east.at(south), east.at(north), east.feature}});
      stretches_.push_back({{west.at(south), west.at(north), west.feature}});
      bool has_gap = false;
      for (const double latitude : {south, north}) {
        if (Math::AngDiff(west.at(latitude).x, east.at(latitude).x) == 0) continue;
        has_gap = true;
        if (std::abs(latitude) >= 90) continue;
        const auto [end, is_new] =
            ends.try_emplace({latitude, west.at(latitude).x, east.at(latitude).x}, stretches_.size() - 1);
        if (!is_new) end->second.reset();
      }
      if (has_gap)
        fillers_.push_back(
            {{{west.at(south), east.at(south), east.at(north), west.at(north)}}, west.feature});
    });
  }
  for (const auto& [end, stretch] : ends) {
    if (stretch) stretches_[*stretch].closings.push_back({{end[1], end[0]}, {end[2], end[0]}});
  }
}

void Seams::append_trimmed(const Segment& segment, std::vector<Segment>& segments) const {
  const bool is_along_pole = reaches_pole(segment.a) && segment.a.y == segment.b.y;
  if (is_along_pole && std::ranges::binary_search(polar_features_, segment.feature)) return;
  const auto feature_of = [](const Stretch& stretch) { return stretch.side.feature; };
  const std::span own{std::ranges::lower_bound(stretches_, segment.feature, {}, feature_of),
                      std::ranges::upper_bound(stretches_, segment.feature, {}, feature_of)};
  if (own.empty() || segment.a.y == segment.b.y) return segments.push_back(segment);

  Side side = segment.a.y < segment.b.y ? Side{segment.a, segment.b} : Side{segment.b, segment.a};
  if (reaches_pole(side.south)) side.south.x = side.north.x;
  if (reaches_pole(side.north)) side.north.x = side.south.x;
  const auto add = [&](const Point& a, const Point& b) {
    segments.push_back({a, b, segment.feature, segment.clearance});
  };
  double done = side.south.y;
  for (const auto& [stretch, closings] : own) {
    if (stretch.south.y < side.south.y || stretch.north.y > side.north.y || stretch.north.y <= done) continue;
    // Both come from one edge by the same interpolation, give or take a rounding of the longitude.
    const auto is_on_side = [&](const Point& location) {
      return reaches_pole(location) || std::abs(Math::AngDiff(side.at(location.y).x, location.x)) <= 0x1p-43;
    };
    const Point middle = stretch.at((stretch.south.y + stretch.north.y) / 2);
    if (!is_on_side(stretch.south) || !is_on_side(stretch.north) ||
        std::abs(Math::AngDiff(side.at(middle.y).x, middle.x)) > off_the_cut) {
      continue;
    }
    if (stretch.south.y > done) add(side.at(done), side.at(stretch.south.y));
    for (const Segment& closing : closings) add(closing.a, closing.b);
    done = stretch.north.y;
  }
  if (done == side.south.y) return segments.push_back(segment);
  if (done < side.north.y) add(side.at(done), side.north);
}

std::vector<std::uint32_t> remove_seams(Obstacles& obstacles, std::span<const Obstacles::Solid> polygons,
                                        std::size_t first) {
  if (polygons.empty()) return {};
  const Seams seams{Earth{obstacles.ellipsoid.value_or(Ellipsoid{})}, polygons};
  std::vector<Segment> kept;
  std::vector<std::uint32_t> sources;
  for (std::size_t i = first; i < obstacles.segments.size(); ++i) {
    seams.append_trimmed(obstacles.segments[i], kept);
    sources.resize(kept.size(), static_cast<std::uint32_t>(i));
  }
  obstacles.segments.resize(first);
  obstacles.segments.insert(obstacles.segments.end(), kept.begin(), kept.end());
  for (const Area::Part& filler : seams.fillers()) {
    if (std::ranges::count(obstacles.solids, filler.feature, &Area::Part::feature) > 0)
      obstacles.solids.push_back(filler);
  }
  return sources;
}

}  // namespace sepcircle::globe
