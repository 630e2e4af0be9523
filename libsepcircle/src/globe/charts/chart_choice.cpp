#include "globe/charts/chart_choice.h"

#include <numbers>

#include "globe/areas/geodesic_area.h"
#include "globe/charts/chart_metric.h"
#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {
namespace {

/// Takes the latitude for one on a sphere.
Vector3 direction_of(const Point& location) {
  const auto [east, north] = std::pair{unit_at(location.x), unit_at(location.y)};
  return {north.x * east.x, north.x * east.y, north.y};
}

/// The angle between two locations differs by less than this factor from that sphere to the chart's.
constexpr double sphere_error = 1.02;

Point location_of(const Vector3& direction) {
  using GeographicLib::Math;
  return {Math::atan2d(direction.y, direction.x),
          Math::atan2d(direction.z, std::hypot(direction.x, direction.y))};
}

double angle_between(const Vector3& a, const Vector3& b) {
  return std::atan2(length(cross(a, b)), dot(a, b));
}

}  // namespace

ChartChoice::ChartChoice(const Earth& earth, std::span<const Shape> features, double max_distance,
                         std::optional<double> tolerance)
    : earth_{earth},
      features_{features},
      max_distance_{max_distance},
      tolerance_{tolerance.value_or(infinity)} {
  for (const double x : {-1, 0, 1}) {
    for (const double y : {-1, 0, 1}) {
      for (const double z : {-1, 0, 1}) {
        if (x != 0 || y != 0 || z != 0) outermost_.push_back({unit(Vector3{x, y, z})});
      }
    }
  }
  Box3 box;
  zones::for_each_vertex(features, [&](const Point& location, zones::Label owner) {
    const Vector3 direction = direction_of(location);
    box.add({direction, direction});
    for (Outermost& own : outermost_) {
      if (const double cosine = dot(direction, own.towards); cosine > own.cosine)
        own = {own.towards, cosine, direction, location, owner};
    }
  });
  // The vertices lie where the ball round the box meets the sphere.
  middle_ = unit(box.center());
  const double height = length(box.center());
  const double square = (box.radius() - (1 - height)) * (box.radius() + (1 - height)) / (4 * height);
  reach_ = square < 1 ? 2 * std::asin(std::sqrt(std::max(square, 0.0))) : std::numbers::pi;
}

double ChartChoice::max_sag() const {
  return max_sag_within(earth_, std::min(reach_, 2.0) * earth_.radius(),
                        std::min(tolerance_ / 8, max_distance_ / 1000));
}

/// The frame must take no ground that a zone should have. So it keeps twice `max_distance` from the features,
/// or is further from all of the region than some feature is.
std::vector<ChartPlan> ChartChoice::about_middle(const zones::Chains* region) const {
  // A cap that is smaller than a hemisphere holds the edges and the areas between its vertices too.
  constexpr double widest_cap = 1.5;
  constexpr double furthest_frame = 2.9;
  const auto with_room = [&](double angle) {
    return sphere_error * angle + angle_for(earth_.in_proportion(1));
  };
  double frame = with_room(reach_ + 2 * angle_for(max_distance_));
  if (frame > furthest_frame && region != nullptr) {
    double furthest = reach_;
    for (const Point& location : region->points)
      furthest = std::max(furthest, angle_between(middle_, direction_of(location)));
    double nearest = reach_;
    zones::for_each_vertex(features_, [&](const Point& location, zones::Label /*owner*/) {
      nearest = std::min(nearest, angle_between(middle_, direction_of(location)));
    });
    if (furthest < widest_cap) frame = with_room(2 * furthest + nearest);
  }
  if (reach_ > widest_cap || frame > furthest_frame) return {};
  return {{location_of(middle_), std::numbers::pi - frame, std::numbers::pi - frame, zones::none, true}};
}

std::vector<ChartPlan> ChartChoice::in_free_ground(const zones::Chains* /*region*/) const {
  const Outermost& loneliest = *std::ranges::min_element(outermost_, {}, &Outermost::cosine);
  const double needed = 2 * angle_for(max_distance_);
  const double spare = angle_between(loneliest.towards, loneliest.direction) / sphere_error - needed;
  if (!(spare > angle_for(earth_.in_proportion(1e3)))) return {};
  // An edge may pass nearer than its ends do, so most of the room is left to that.
  return {{antipode_of(location_of(loneliest.towards)), spare / 8, spare / 8 + needed}};
}

/// Returns a lower bound on the distance from a vertex to the other features.
double ChartChoice::gap_at(const Outermost& vertex) const {
  double gap = infinity;
  Vector3 last;
  zones::Label last_owner = zones::none;
  zones::for_each_vertex(features_, [&](const Point& location, zones::Label owner) {
    const Vector3 direction = direction_of(location);
    const double step = std::exchange(last_owner, owner) == owner ? length(direction - last) : 0;
    if (owner != vertex.owner) gap = std::min(gap, length(direction - vertex.direction) - step);
    last = direction;
  });
  return std::max(gap, 0.0) * earth_.radius();
}

/// The step moves no border by more than its own length. The shorter it is, the more the chart's scale
/// varies, and the more decisions need slow arithmetic.
std::vector<ChartPlan> ChartChoice::beside_vertex(const zones::Chains* /*region*/) const {
  const Outermost* vertex = &*std::ranges::min_element(
      outermost_, {}, [&](const Outermost& own) { return dot(own.direction, middle_); });
  double widest = 0;
  const bool may_see_all = max_distance_ >= earth_.radius() / 64;
  // One gap of a hundredth of the Earth's radius is enough.
  for (std::size_t i = 0; may_see_all && i < outermost_.size() && widest < earth_.radius() / 100; ++i) {
    if (const double gap = gap_at(outermost_[i]); gap > widest)
      std::tie(widest, vertex) = std::pair{gap, &outermost_[i]};
  }
  const double step = std::max(
      max_sag(), std::min({std::min(widest, max_distance_) / 1000, tolerance_ / 8, earth_.radius() / 1000}));
  std::vector<ChartPlan> plans;
  // The azimuths are unlike any that data is drawn along.
  for (const double azimuth : {37.3, 161.9, 283.1, 97.7, 222.5}) {
    const double frame_angle = step / 8 / earth_.radius();
    plans.push_back({antipode_of(earth_.travel(clamped(vertex->location), azimuth, step)), frame_angle,
                     2 * frame_angle, vertex->owner});
  }
  return plans;
}

}  // namespace sepcircle::globe
