/// The command `smallest`: the smallest circle that holds each feature and crosses no obstacle.
#include "job/circle_solver.h"

namespace sepcircle::job::smallest_command {
namespace {

class Smallest final : public CircleSolver {
 public:
  using CircleSolver::CircleSolver;

 private:
  Solution circles_for(Task& task, std::span<const Point> points) const override {
    return smallest_circle(points, obstacles_for(task), {.margin = margin, .ignored = task.ignored});
  }
};

}  // namespace

Command describe() {
  return {.name = "smallest",
          .title = "Smallest separating circle",
          .summary = "The smallest circle that holds each feature and crosses no obstacle",
          .help = "Use it for the shortest round fence that holds a grove and crosses no path.",
          .example = "groves.shp fences.shp rings.gpkg --margin 2",
          .tags = "minimum,bounding,enclosing,fence,ring",
          .result = "Smallest circles",
          .input = Command::Input::hull,
          .obstacles = Command::Obstacles::required,
          .options = {options::margin, options::clearance, options::solid, options::within, options::group_by,
                      options::whole, options::clearance_field, options::outlines, options::both},
          .table = circles_table(),
          .details = contacts_table(),
          .distribution = Command::Distribution::growing,
          .make_solver = make<Smallest>};
}

}  // namespace sepcircle::job::smallest_command
