/// The command `diameter`: the line between each feature's two furthest vertices, in the plane. It is the
/// example of CONTRIBUTING.md, and the tests link it into a copy of each front end.
#include <cmath>

#include "geometry/convex_hull.h"
#include "job/query/solver.h"
#include "job/request/common_options.h"

namespace sepcircle::job::diameter_command {
namespace {

constexpr Option min_length{"min-length", Option::Type::distance, "D", "Minimum length",
                            "Give no line that is shorter than this."};

class Diameter final : public Solver {
 public:
  explicit Diameter(const Context& lent) : Solver{lent} {
    require(!context.frame.earth, "diameter works in the plane: reproject the layer, or give --planar");
  }

  void solve(Task& task) const override {
    const std::vector<Point> points = task.shape ? vertices(*task.shape) : std::vector<Point>{};
    const std::vector<Point> hull = points.empty() ? points : convex_hull(points);
    Line line;
    double length = -1;
    for (const Point& a : hull) {
      for (const Point& b : hull) {
        if (std::hypot(b.x - a.x, b.y - a.y) <= length) continue;
        length = std::hypot(b.x - a.x, b.y - a.y);
        line = {a, b};
      }
    }
    const bool is_long = length >= request.distance(min_length);
    task.status = !task.shape ? Status::invalid : is_long ? Status::ok : Status::empty;
    task.rows.push_back({{or_null(task.fid), to_string(task.status), is_long ? Value{length} : Value{}}});
    if (is_long) task.rows.back().geometry = line;
  }
};

}  // namespace

Command describe() {
  return {.name = "diameter",
          .title = "Diameter",
          .summary = "The line between each feature's two furthest vertices",
          .help = "Use it for the length and direction of a building or an island.",
          .example = "islands.gpkg lines.gpkg --min-length 1km",
          .tags = "longest,length",
          .result = "Diameters",
          .input = Command::Input::hull,
          .options = {min_length, options::group_by},
          .table = {"diameters",
                    {inside_id_field,
                     {"status", FieldType::text, "One of ok, empty (no line is long enough) and invalid."},
                     {"length", FieldType::real, "The length of the line."}},
                    GeometryType::line},
          .distribution = Command::Distribution::local,
          .make_solver = make<Diameter>};
}

// A command of the product has a line in job/commands/list.cpp instead.
const bool is_listed = (command_list().push_back(describe()), true);

}  // namespace sepcircle::job::diameter_command
