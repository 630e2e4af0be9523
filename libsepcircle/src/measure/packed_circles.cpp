#include "measure/packed_circles.h"

#include "plane/written_circles.h"
#include "work/stop.h"

namespace sepcircle {

Point PackedCircles::in_view(const Point& point) const {
  if (!earth_) return point;
  const Vector3 position = earth_->locate(point).position;
  return {dot(position, axes_[0]), dot(position, axes_[1])};
}

void PackedCircles::add(std::span<const Circle> circles) {
  if (earth_ && circles_.empty() && !circles.empty()) {
    Vector3& east = axes_[0];
    GeographicLib::Math::sincosd(circles.front().center.x + 90, east.y, east.x);
    axes_[1] = cross(earth_->up_at(earth_->locate(circles.front().center).position), east);
  }
  for (const Circle& circle : circles) {
    check_stop();
    index_.add(as_obstacle(in_view(circle.center), circle.radius, spacing_, std::ssize(circles_)));
    circles_.emplace_back(circle.center, circle.radius);
  }
}

std::vector<Circle> PackedCircles::meeting(const Box& box) const {
  std::vector<Segment> dots =
      obstacles_meeting(ObstacleView{&index_}, earth_ ? box.grown(earth_->roundoff()) : box);
  // Their order in the index depends on circles far away, which must not change a layout.
  std::ranges::sort(dots, {}, &Segment::feature);
  std::vector<Circle> found;
  for (const Segment& dot : dots) {
    const auto& [center, radius] = circles_[static_cast<std::size_t>(dot.feature)];
    found.push_back({center, radius, Configuration::none, {}});
  }
  return found;
}

bool PackedCircles::leave_room_for(std::span<const Circle> circles) const {
  return circles_.empty() || std::ranges::all_of(circles, [&](const Circle& circle) {
           check_stop();
           if (!earth_)
             return radius_that_fits(ObstacleView{&index_}, circle.center, circle.radius) >= circle.radius;
           const Point center = in_view(circle.center);
           return std::ranges::all_of(meeting(Box{center, center}.grown(circle.radius)),
                                      [&](const Circle& other) {
                                        return earth_->distance(circle.center, other.center) >=
                                               circle.radius + other.radius + spacing_ + earth_->roundoff();
                                      });
         });
}

std::vector<Circle> PackedCircles::near(std::span<const Polygon> polygons) const {
  Box box;
  double reach = 0;
  const Point& first = polygons.front().front().front();
  for (const Polygon& polygon : polygons) {
    for (const Point& vertex : polygon.front()) {
      box.add(in_view(vertex));
      if (earth_)
        reach = std::max(reach, length(earth_->locate(vertex).position - earth_->locate(first).position));
    }
  }
  // The ground within a chord c of a vertex rises by under c^2 / r from the hull of the vertices.
  return meeting(earth_ ? box.grown(reach * reach / earth_->polar_radius()) : box);
}

}  // namespace sepcircle
