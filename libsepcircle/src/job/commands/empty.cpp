/// The command `empty`: the largest circles that hold no obstacle.
#include <fmt/core.h>

#include <utility>

#include "job/solvers/circle_solver.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::job::empty_command {
namespace {

using enum Option::Type;
using options::top;

// clang-format off
constexpr Option center_within{"center-within", region, "DATASET", "Keep centres within",
    "Keep each centre within these polygons. The default is the obstacles' convex hull.",
    Option::Scope::solving, &Request::guide};
// clang-format on

void check(const Request& request) {
  const std::optional<int> count = request.get<int>(top);
  require(!request.flag(options::disjoint) || count, "--disjoint needs --top, for the number of sites");
  require(!request.flag(options::disjoint) || std::cmp_less_equal(count.value_or(0), max_packed),
          fmt::format("with --disjoint, --top must be at most {}", max_packed));
}

Solution find(const CircleSolver& solver, Task& task, std::span<const Point> /*points*/) {
  const auto count = static_cast<std::size_t>(solver.request.get<int>(top).value_or(1));
  return empty_circles(solver.obstacles_for(task),
                       {.count = solver.wants_all ? SIZE_MAX : count,
                        .center_within = solver.context.center_within,
                        .max_radius = solver.max_radius,
                        .min_radius = solver.request.distance(options::min_radius),
                        .disjoint = solver.request.flag(options::disjoint),
                        .spacing = solver.request.distance(options::spacing)});
}

class Empty final : public CircleSolver {
 public:
  explicit Empty(const Context& lent)
      : CircleSolver{lent, find, {.may_overlap = !lent.request.flag(options::disjoint)}} {}

  void finish(Task& task, std::int64_t rows_before) override {
    CircleSolver::finish(task, rows_before);
    const auto found =
        std::ranges::count_if(task.rows, [](const Row& row) { return row.geometry.has_value(); });
    // With a least radius, fewer are what was asked for.
    if (found >= request.get<int>(top).value_or(0) || request.distance(options::min_radius) > 0) return;
    if (request.flag(options::disjoint)) {
      return context.warn(fmt::format(
          "--top asks for {}, but there is room for only {}: ask for fewer, or for less --spacing",
          *request.get<int>(top), found));
    }
    context.warn(fmt::format(
        "--top asks for {}, but only {} found, as each gap gives one circle: ask for fewer, or widen the "
        "search with --center-within",
        *request.get<int>(top), found == 1 ? "1 gap was" : fmt::format("{} gaps were", found)));
  }
};

}  // namespace

Command describe() {
  return {.name = "empty",
          .title = "Largest empty circle",
          .summary = "The largest gap among points, lines and polygons",
          .help =
              "Use it to find the places that are furthest from every station or road, or a short list of "
              "separate sites.",
          .example = "stations.gpkg gaps.gpkg --center-within county.gpkg --top 5",
          .tags =
              "maximum,gap,void,remote,furthest,farthest,site selection,open space,landing "
              "site,helicopter,helipad,drone",
          .result = "Empty circles",
          .input = Command::Input::none,
          .obstacles = Command::Obstacles::required,
          .options = {top.with_help("These circles may overlap, unless --disjoint is given. Find the largest "
                                    "circle of each of this many gaps, from the largest down."),
                      options::disjoint.with_help("With --top, find separate sites: the largest circle, then "
                                                  "the largest that avoids it, and so on."),
                      options::spacing.with_help("With --disjoint, keep the sites this far from each other."),
                      center_within, options::within, options::min_radius, options::max_radius,
                      options::clearance, options::solid, options::all, options::clearance_field,
                      options::edge_clearance, options::outlines},
          .main_options = {"top", "disjoint", "within", "clearance"},
          .check = check,
          .reason = why_none_fits,
          .table = circles_table(),
          .details = contacts_table(),
          .seeks_free_ground = true,
          .make_solver = make<Empty>};
}

}  // namespace sepcircle::job::empty_command
