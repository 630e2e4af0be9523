/// Vectors in a tangent plane and in space.
#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/box.h"

namespace sepcircle {

struct Vector2 {
  double x = 0;
  double y = 0;

  friend bool operator==(const Vector2&, const Vector2&) = default;
  friend Vector2 operator+(const Vector2& a, const Vector2& b) { return {a.x + b.x, a.y + b.y}; }
  friend Vector2 operator-(const Vector2& a, const Vector2& b) { return {a.x - b.x, a.y - b.y}; }
  friend Vector2 operator-(const Vector2& a) { return {-a.x, -a.y}; }
  friend Vector2 operator*(const Vector2& a, double k) { return {a.x * k, a.y * k}; }
  friend double dot(const Vector2& a, const Vector2& b) { return a.x * b.x + a.y * b.y; }
  friend double cross(const Vector2& a, const Vector2& b) { return a.x * b.y - a.y * b.x; }
  friend double length(const Vector2& a) { return std::sqrt(dot(a, a)); }
  friend Vector2 left_of(const Vector2& a) { return {-a.y, a.x}; }
  friend double angle_of(const Vector2& a) { return std::atan2(a.y, a.x); }
  /// Returns the x axis for a vector that has no length.
  friend Vector2 unit(const Vector2& a) { return dot(a, a) > 0 ? a * (1 / length(a)) : Vector2{1, 0}; }
};

struct Vector3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend bool operator==(const Vector3&, const Vector3&) = default;
  friend Vector3 operator+(const Vector3& a, const Vector3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vector3 operator-(const Vector3& a, const Vector3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vector3 operator*(const Vector3& a, double k) { return {a.x * k, a.y * k, a.z * k}; }
  friend double dot(const Vector3& a, const Vector3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend Vector3 cross(const Vector3& a, const Vector3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend double length(const Vector3& a) { return std::sqrt(dot(a, a)); }
  friend Vector3 unit(const Vector3& a) { return dot(a, a) > 0 ? a * (1 / length(a)) : a; }
};

/// A closed box in space. It is empty until something is added.
struct Box3 {
  Vector3 low{infinity, infinity, infinity};
  Vector3 high{-infinity, -infinity, -infinity};

  void add(const Box3& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y), std::min(low.z, other.low.z)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y), std::max(high.z, other.high.z)};
  }

  [[nodiscard]] Box3 grown(double by) const {
    return {low - Vector3{by, by, by}, high + Vector3{by, by, by}};
  }
  friend bool operator==(const Box3&, const Box3&) = default;
  [[nodiscard]] Vector3 center() const { return (low + high) * 0.5; }
  [[nodiscard]] double radius() const { return length(high - low) / 2; }

  [[nodiscard]] bool meets(const Box3& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y &&
           low.z <= other.high.z && other.low.z <= high.z;
  }

  [[nodiscard]] double squared_distance_to(const Vector3& p) const {
    // Half of x + |x| is max(x, 0), with no branch.
    const auto outside = [](double below, double above) {
      const double greatest = std::max(below, above);
      return greatest + std::abs(greatest);
    };
    const Vector3 twice{outside(low.x - p.x, p.x - high.x), outside(low.y - p.y, p.y - high.y),
                        outside(low.z - p.z, p.z - high.z)};
    return dot(twice, twice) / 4;
  }
  [[nodiscard]] double distance_to(const Vector3& p) const { return std::sqrt(squared_distance_to(p)); }

  [[nodiscard]] double furthest_from(const Vector3& p) const {
    return length(Vector3{std::max(p.x - low.x, high.x - p.x), std::max(p.y - low.y, high.y - p.y),
                          std::max(p.z - low.z, high.z - p.z)});
  }

  /// Returns the least of (q - origin) . direction over its points q.
  [[nodiscard]] double min_along(const Vector3& direction, const Vector3& origin) const {
    const Vector3 corner{direction.x > 0 ? low.x : high.x, direction.y > 0 ? low.y : high.y,
                         direction.z > 0 ? low.z : high.z};
    return dot(corner - origin, direction);
  }
};

}  // namespace sepcircle
