/// The command `enclosing`: the smallest circle that holds each feature.
#include "job/circle_solver.h"

namespace sepcircle::job::enclosing_command {
namespace {

class Enclosing final : public CircleSolver {
 public:
  explicit Enclosing(const Context& lent) : CircleSolver{lent} { is_drawn_outside = true; }

 private:
  Solution circles_for(Task& /*task*/, std::span<const Point> points) const override {
    return enclosing_circle(points, {margin, context.frame.ellipsoid});
  }
};

}  // namespace

Command describe() {
  return {
      .name = "enclosing",
      .title = "Smallest enclosing circle",
      .summary = "The smallest circle that holds each feature",
      .help =
          "Use it for the range of a set of sightings, or for the place whose furthest customer is nearest.",
      .example = "sightings.csv ranges.gpkg --group-by species",
      .tags = "minimum,bounding,circumscribed,extent,home range,coverage",
      .result = "Enclosing circles",
      .input = Command::Input::hull,
      .options = {options::margin, options::group_by, options::whole},
      .table = circles_table(),
      .details = contacts_table(),
      .distribution = Command::Distribution::local,
      .make_solver = make<Enclosing>};
}

}  // namespace sepcircle::job::enclosing_command
