#include "globe/earth.h"

#include <GeographicLib/GeodesicLine.hpp>
#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace sepcircle {
namespace {

using GeographicLib::Math;

double clamped(double latitude) { return std::clamp(latitude, -90.0, 90.0); }

const Ellipsoid& checked(const Ellipsoid& shape) {
  if (shape.semi_major_axis > 0 && shape.semi_major_axis <= max_coordinate && shape.flattening >= 0 &&
      shape.flattening <= 1 / 150.0) {
    return shape;
  }
  throw std::invalid_argument{"the ellipsoid must have a positive size and a flattening from 0 to 1/150"};
}

}  // namespace

double angle_between(const Direction& a, const Direction& b) {
  return 2 * std::atan2(length(a - b), length(a + b));
}

Earth::Earth(const Ellipsoid& ellipsoid)
    : geodesic_{checked(ellipsoid).semi_major_axis, checked(ellipsoid).flattening},
      eccentricity_{std::sqrt(ellipsoid.flattening * (2 - ellipsoid.flattening))} {}

Course Earth::course(const Point& from, const Point& to) const {
  Course course;
  geodesic_.Inverse(clamped(from.y), from.x, clamped(to.y), to.x, course.distance, course.departure,
                    course.arrival);
  return course;
}

Point Earth::travel(const Point& from, double azimuth, double distance) const {
  Point to;
  geodesic_.Direct(clamped(from.y), from.x, azimuth, distance, to.y, to.x);
  return to;
}

Point Earth::part_way(const Point& from, const Point& to, double share) const {
  const Course way = course(from, to);
  return travel(from, way.departure, share * way.distance);
}

double Earth::furthest(const Point& from, std::span<const Point> places) const {
  double most = 0;
  for (const Point& place : places) most = std::max(most, course(from, place).distance);
  return most;
}

void Earth::append_way(const Point& from, const Point& to, double step, std::vector<Point>& places) const {
  places.push_back(from);
  if ((std::abs(to.x - from.x) + std::abs(to.y - from.y)) * Math::degree() * radius() * 1.01 <= step) return;
  const auto line = geodesic_.InverseLine(clamped(from.y), from.x, clamped(to.y), to.x);
  const int steps = static_cast<int>(std::ceil(line.Distance() / step));
  for (int i = 1; i < steps; ++i) {
    Point& place = places.emplace_back();
    line.Position(line.Distance() * i / steps, place.y, place.x);
  }
}

Direction Earth::to_sphere(const Point& place) const {
  double sine = 0;
  double cosine = 0;
  Math::sincosd(clamped(place.y), sine, cosine);
  // The sphere's isometric latitude is less by e atanh(e sin), and a shift of that acts on the sine like
  // this.
  const double shift = std::tanh(eccentricity_ * std::atanh(eccentricity_ * sine));
  const double level = cosine * std::sqrt(1 - shift * shift) / (1 - sine * shift);
  Direction direction{.z = (sine - shift) / (1 - sine * shift)};
  Math::sincosd(place.x, direction.y, direction.x);
  return {direction.x * level, direction.y * level, direction.z};
}

Point Earth::from_sphere(const Direction& direction) const {
  const double level = std::max(std::sqrt(direction.x * direction.x + direction.y * direction.y), 1e-30);
  return {Math::atan2d(direction.y, direction.x),
          Math::atand(Math::tauf(direction.z / level, eccentricity_))};
}

double Earth::scale_at(double latitude) const {
  const double sine = Math::sind(clamped(latitude));
  const double shift = std::tanh(eccentricity_ * std::atanh(eccentricity_ * sine));
  return radius() * (1 - sine * shift) /
         std::sqrt((1 - shift * shift) * (1 - std::pow(eccentricity_ * sine, 2)));
}

Point Earth::middle_of(std::span<const Point> places) const {
  Direction sum;
  for (const Point& place : places) sum = sum + to_sphere(place);
  return length(sum) > 1e-6 ? from_sphere(sum * (1 / length(sum))) : places.front();
}

}  // namespace sepcircle
