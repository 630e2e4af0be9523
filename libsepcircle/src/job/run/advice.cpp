#include "job/run/advice.h"

#include <fmt/core.h>

#include <utility>

#include "job/request/command.h"
#include "work/errors.h"

namespace sepcircle::job {
void Advice::note_obstacles(const ObstacleTable& obstacles) {
  survey_ = obstacles.survey();
  placement_ = Placement{survey_.bounds()};
}

void Advice::note_read(const Task& task) {
  if (is_read_ || !task.shape || task.records == 0) return;
  const std::optional<Point> location = task.on_map ? task.on_map : first_point(*task.shape);
  if (!location) {
    ++bare_features_;
    return;
  }
  ++features_;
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
  if (command.takes_polygons() && request_.is_grouped() && features_ > 0 && !has_polygons_) {
    throw error_of(
        "{} has no polygons, and its lines enclose no area: if they are two banks, add a line across each "
        "end; otherwise mend the gap in their outline, or choose a layer of polygons",
        first_layer().title());
  }
  if (command.takes_polygons() && features_ + bare_features_ > 0 && !has_polygons_) {
    warn_(fmt::format("{} has no polygons, which {} needs: choose a layer of polygons or closed lines{}",
                      first_layer().title(), command.name,
                      request_.is_grouped() ? "" : ", or give --whole if its lines make one outline"));
  }
}

const Source& Advice::first_layer() const {
  return inputs_.inside ? *inputs_.inside : *inputs_.obstacles.front();
}

void check_not_degrees(const CoordinateSurvey& survey, std::string_view what, std::string_view crs_flag) {
  if (!survey.look_like_degrees()) return;
  throw error_of(
      "{} has no CRS, and its coordinates look like degrees: state its CRS with {}, or give --planar if it "
      "is a plane",
      what, crs_flag);
}

void Advice::check_for_degrees() const {
  if (inputs_.crs || (inputs_.inside && features_ == 0)) return;
  check_not_degrees(survey_, first_layer().title(), inputs_.inside ? "--inside-crs" : "--obstacle-crs");
}

void Advice::check_for_exchange() const {
  if (!placement_.are_all_far()) return;
  const bool has_angles = inputs_.crs ? inputs_.crs->has_angles() : survey_.look_like_degrees();
  const bool is_exchanged = (has_angles || inputs_.crs) && placement_.is_exchanged();
  if (!is_exchanged && !(inputs_.crs && placement_.is_exchanged_in_degrees(*inputs_.crs))) return;
  throw error_of(
      "the features of {} lie far from every obstacle, and would lie among them with {} exchanged: put the "
      "two in the right order in the layer that has them wrong{}",
      first_layer().title(), is_exchanged && !has_angles ? "x and y" : "latitude and longitude",
      inputs_.crs && has_angles ? "" : ", or give --planar if both are right");
}

}  // namespace sepcircle::job
