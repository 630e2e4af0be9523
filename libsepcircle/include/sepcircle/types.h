/// The values that go into sepcircle and come out of it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#ifdef _WIN32
#define SEPCIRCLE_API
#else
#define SEPCIRCLE_API __attribute__((visibility("default")))
#endif

namespace sepcircle {

/// The largest magnitude that a coordinate, clearance, margin or radius limit may have.
inline constexpr double max_coordinate = 1e15;

/// A place in the plane, or longitude and latitude in degrees. Taken as the exact doubles it holds.
struct Point {
  double x = 0;
  double y = 0;
  friend bool operator==(const Point&, const Point&) = default;
};

/// The caller's name for a feature. It comes back in contacts and blockers.
using FeatureId = std::int64_t;

/// An obstacle: the closed segment from `a` to `b`, or a point where they are equal.
struct Segment {
  Point a;
  Point b;
  FeatureId feature = 0;
  double clearance = 0;  ///< Circles stay this far away.
};

/// A ring, in either direction. The closing vertex may be left out.
using Ring = std::vector<Point>;

/// A shell and then its holes. Where rings cross, the even-odd rule says what is in the polygon.
using Polygon = std::vector<Ring>;

/// The surface on which longitudes and latitudes lie. The default is WGS 84.
struct Ellipsoid {
  double semi_major_axis = 6378137;  ///< The equatorial radius, in metres.
  double flattening = 1 / 298.257223563;
};

enum class Status : std::uint8_t {
  ok,             ///< The circle exists.
  unbounded,      ///< Circles grow without limit.
  capped,         ///< A circle of radius `Options::max_radius` fits.
  not_separable,  ///< No circle fits.
  empty,          ///< There is no geometry.
  invalid,        ///< A coordinate is not finite or is out of range.
};

/// Why a circle cannot grow: the cases of Boissonnat et al., pictured in docs/algorithm.md.
enum class Configuration : std::uint8_t {
  none,              ///< The circle is not a local maximum of that kind.
  one,               ///< 1: three obstacles surround the centre.
  one_prime,         ///< 1': parallel walls and a third obstacle.
  one_double_prime,  ///< 1'': two pairs of opposite obstacles.
  two,               ///< 2: two obstacles, with an inside vertex on the short arc between them.
  two_prime,         ///< 2': parallel walls and an inside vertex.
  two_double_prime,  ///< 2'': opposite obstacles, with an inside vertex on each side.
};

enum class Side : std::uint8_t { inside, obstacle };

/// A place where a circle touches an obstacle or a vertex of the inside's hull.
struct Contact {
  /// The point on the circle, which is a clearance or a margin away from what the circle touches.
  Point point{};
  Side side = Side::obstacle;
  /// For an obstacle, these are its position among the segments given, and its feature. Where several touch
  /// at one point, they name the first.
  std::size_t segment = 0;
  FeatureId feature = 0;
};

/// In the plane, centre and radius are the doubles nearest to the exact values.
struct Circle {
  Point center;
  double radius = 0;
  Configuration configuration = Configuration::none;
  std::vector<Contact> contacts;  ///< Contacts with obstacles come first.
};

struct Solution {
  Status status = Status::empty;
  /// Largest first. Among equal radii the least x of the centre comes first, then the least y.
  std::vector<Circle> circles;
  /// If the status is `not_separable`, this obstacle takes part in the conflict. It is unset if none does.
  std::optional<FeatureId> blocker;
};

/// "ok", "unbounded" and so on: the value of the `status` field.
SEPCIRCLE_API std::string_view to_string(Status status);
/// "1", "1'" and so on: the value of the `config` field. It returns an empty result for `none`.
SEPCIRCLE_API std::string_view to_string(Configuration configuration);

}  // namespace sepcircle
