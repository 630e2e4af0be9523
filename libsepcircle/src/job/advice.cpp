#include "job/advice.h"

#include <fmt/core.h>

#include <utility>

#include "job/command.h"
#include "work/errors.h"

namespace sepcircle::job {
namespace {

/// A feature within this counts as among the obstacles.
Box surroundings_of(const Box& obstacles) {
  return obstacles.is_empty() ? obstacles
                              : obstacles.grown(std::max(obstacles.width(), obstacles.height()) / 4);
}

}  // namespace

void Advice::Placement::note(const Point& point) {
  const Point exchanged{point.y, point.x};
  // A feature is far only if the box would fit in between.
  among += !obstacles.is_empty() &&
                   obstacles.grown(std::max(obstacles.width(), obstacles.height()) / 2).holds({point, point})
               ? 1
               : 0;
  among_if_exchanged += obstacles.holds({exchanged, exchanged}) ? 1 : 0;
}

void Advice::note_obstacles(const ObstacleTable& obstacles) {
  survey_ = obstacles.survey();
  placement_.obstacles = surroundings_of(survey_.bounds());
}

void Advice::note_read(const Task& task) {
  if (is_read_ || !task.shape || task.is_swapped) return;
  const std::optional<Point> location = task.on_map ? task.on_map : first_point(*task.shape);
  if (!location) {
    ++bare_features_;
    return;
  }
  if (features_++ == 0) first_location_ = *location;
  has_polygons_ = has_polygons_ || !task.shape->polygons.empty();
  placement_.note(*location);
  if (!inputs_.crs) survey_.add(*task.shape);
}

void Advice::finish_reading() {
  if (std::exchange(is_read_, true)) return;
  if (!request_.partial_layers && !request_.planar) {
    check_for_degrees();
    check_for_exchange();
  }
  const Command& command = *request_.command;
  if (command.takes_polygons() && features_ + bare_features_ > 0 && !has_polygons_) {
    warn_(fmt::format("{} has no polygons, which {} needs: choose a layer of polygons or closed lines{}",
                      first_layer().title(), command.name,
                      request_.is_grouped() ? ", or mend the gap in its outline"
                                            : ", or give --whole if its lines make one outline"));
  }
}

const Source& Advice::first_layer() const {
  return inputs_.inside ? *inputs_.inside : *inputs_.obstacles.front();
}

void Advice::check_for_degrees() const {
  if (inputs_.crs || (inputs_.inside && features_ == 0) || !survey_.look_like_degrees()) return;
  throw error_of(
      "{} has no CRS, and its coordinates look like degrees: state its CRS with {}, or give --planar if it "
      "is a plane",
      first_layer().title(), inputs_.inside ? "--inside-crs" : "--obstacle-crs");
}

void Advice::check_for_exchange() const {
  if (features_ == 0 || placement_.among > 0 || placement_.obstacles.is_empty()) return;
  const bool has_angles = inputs_.crs ? inputs_.crs->has_angles() : survey_.look_like_degrees();
  const bool is_exchanged = (has_angles || inputs_.crs) && placement_.is_exchanged(features_);
  if (!is_exchanged && !is_exchanged_in_degrees()) return;
  throw error_of(
      "the features of {} lie far from every obstacle, and would lie among them with {} exchanged: put the "
      "two in the right order in the layer that has them wrong{}",
      first_layer().title(), is_exchanged && !has_angles ? "x and y" : "latitude and longitude",
      inputs_.crs && has_angles ? "" : ", or give --planar if both are right");
}

/// A layer may have had its latitude and longitude exchanged before it was projected.
bool Advice::is_exchanged_in_degrees() const {
  if (!inputs_.crs || inputs_.crs->kind != Crs::Kind::projected || !inputs_.crs->to_degrees) return false;
  const auto& [low, high] = placement_.obstacles;
  std::array<Point, 5> points{first_location_, low, high, {low.x, high.y}, {high.x, low.y}};
  if (!inputs_.crs->to_degrees(points)) return false;
  Placement in_degrees{Box::around(std::span{points}.subspan(1))};
  in_degrees.note(points.front());
  return in_degrees.is_exchanged(1);
}

}  // namespace sepcircle::job
